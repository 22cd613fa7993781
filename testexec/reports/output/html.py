"""Self-contained HTML pages."""

import base64
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import jinja2

from testexec.reports import drawing_formats
from testexec.reports.compose import compose
from testexec.reports.model import Drawing, Graph, Picture, Report
from testexec.reports.saving import write_whole
from testexec.store.stored import StoredRun

MOST_DRAWN_POINTS = 40_000
"""A graph of more, such as that of a lot, is far smaller as pixels than as lines."""


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("testexec.reports")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.globals.update(picture=_picture)
    return environment


def _picture(block: Graph | Picture | Drawing, language: str) -> str:
    if isinstance(block, Picture):
        printable = block.load()
        return _data(printable.format, printable.content)
    if isinstance(block, Drawing):
        return _data("svg+xml", drawing_formats.svg(block.diagram).encode("utf-8"))
    from testexec.reports.charts import png, svg

    if sum(len(curve.x) for curve in block.plot.curves) > MOST_DRAWN_POINTS:
        return _data("png", png(block, language, dpi=180))
    return _data("svg+xml", svg(block, language).encode("utf-8"))


def _data(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64," + base64.b64encode(content).decode("ascii")


def filled(template: str, **values: object) -> str:
    return _templates().get_template(template).render(**values)


def html(report: Report) -> str:
    return filled("report.html", report=report, language=report.language)


def write_report(runs: Sequence[StoredRun], path: Path, language: str = "en") -> None:
    """`runs` are one unit's."""
    write_whole(path, html(compose(runs, language)))
