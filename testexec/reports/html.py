"""Self-contained HTML pages."""

import base64
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2

from testexec.files.replace import replace
from testexec.reports.compose import compose
from testexec.reports.model import Graph, Report
from testexec.store.stored import StoredRun

MOST_DRAWN_POINTS = 40_000
"""A graph of more, such as that of a lot, is far smaller as pixels than as lines."""


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("testexec.reports")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.globals.update(picture=_picture)
    return environment


def _picture(graph: Graph, language: str) -> str:
    from testexec.reports.charts import png, svg

    if sum(len(curve.x) for curve in graph.plot.curves) > MOST_DRAWN_POINTS:
        return "data:image/png;base64," + base64.b64encode(png(graph, language, dpi=180)).decode("ascii")
    return "data:image/svg+xml;base64," + base64.b64encode(svg(graph, language).encode("utf-8")).decode("ascii")


def write_whole(path: Path, content: str | bytes) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)
        replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def filled(template: str, **values: object) -> str:
    return _templates().get_template(template).render(**values)


def html(report: Report) -> str:
    return filled("report.html", report=report, language=report.language)


def write_report(runs: Sequence[StoredRun], path: Path, language: str = "en") -> None:
    """`runs` are one unit's."""
    write_whole(path, html(compose(runs, language)))
