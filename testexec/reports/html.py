"""Self-contained HTML pages."""

import base64
from collections.abc import Sequence
from datetime import datetime
from functools import cache
from pathlib import Path
from urllib.parse import quote

import jinja2

from testexec.reports import cells
from testexec.store.stored import REPORT, StoredRun
from testexec.text import duration, hertz, say
from testexec.verdicts.measurement import Verdict, worst
from testexec.verdicts.sheets import Plot


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("testexec.reports")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.globals.update(cells=cells, worst=worst, say=say, hertz=hertz, duration=duration, picture=_picture)
    environment.filters["clock"] = lambda seconds: f"{datetime.fromtimestamp(seconds):%Y-%m-%d %H:%M:%S}"
    return environment


def _picture(plot: Plot, language: str) -> str:
    from testexec.reports.charts import svg

    return "data:image/svg+xml;base64," + base64.b64encode(svg(plot, language).encode("utf-8")).decode("ascii")


def write_whole(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".part")
    draft.write_text(text, encoding="utf-8", errors="replace")
    draft.replace(path)


def write_report(runs: Sequence[StoredRun], path: Path, language: str = "en") -> None:
    write_whole(path, _templates().get_template("report.html").render(runs=runs, language=language))


def write_index(runs: Sequence[StoredRun], path: Path) -> None:
    """A batch's runs at a glance, each linked to its report."""
    links = [quote(f"{run.path.parent.relative_to(path.parent).as_posix()}/{REPORT}") for run in runs]
    verdict, simulated = Verdict.of(run.verdict for run in runs), any(run.simulated for run in runs)
    page = _templates().get_template("index.html")
    write_whole(
        path,
        page.render(rows=zip(runs, links, strict=True), verdict=verdict, simulated=simulated, name=path.parent.name),
    )
