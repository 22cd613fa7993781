"""Self-contained HTML pages."""

import base64
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from urllib.parse import quote

import jinja2

from testexec.files.replace import replace
from testexec.reports import cells
from testexec.reports.compose import compose
from testexec.reports.model import Graph, Report
from testexec.store.stored import REPORT, StoredRun
from testexec.verdicts.measurement import Verdict, worst


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("testexec.reports")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.globals.update(cells=cells, worst=worst, picture=_picture)
    return environment


def _picture(graph: Graph, language: str) -> str:
    from testexec.reports.charts import svg

    return "data:image/svg+xml;base64," + base64.b64encode(svg(graph, language).encode("utf-8")).decode("ascii")


def write_whole(path: Path, content: str | bytes) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)
        replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def html(report: Report) -> str:
    return _templates().get_template("report.html").render(report=report, language=report.language)


def write_report(runs: Sequence[StoredRun], path: Path, language: str = "en") -> None:
    """`runs` are one unit's."""
    write_whole(path, html(compose(runs, language)))


def write_index(runs: Sequence[StoredRun], path: Path) -> None:
    """A batch's runs at a glance, each linked to its report."""
    links = [quote(f"{run.path.parent.relative_to(path.parent).as_posix()}/{REPORT}") for run in runs]
    verdict, simulated = Verdict.of(run.verdict for run in runs), any(run.simulated for run in runs)
    page = _templates().get_template("index.html")
    write_whole(
        path,
        page.render(rows=zip(runs, links, strict=True), verdict=verdict, simulated=simulated, name=path.parent.name),
    )
