"""budget."""

from pathlib import Path
from typing import Annotated

import typer

from testexec.cli import options as o


def budget(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The building file.")],
    out: o.Out = o.RUNS,
    as_json: o.Json = False,
) -> None:
    """Work out the level and CIN at a building's outlet, as the annex of BLE TV does."""
    from rich.text import Text

    from testexec.budget.chain import work_out
    from testexec.cli.output import plain, print_json, show, table, verdict_text, warn
    from testexec.cli.voice import said, voice
    from testexec.planning.work import example_or_own
    from testexec.reports import budget as report, cells
    from testexec.reports.saving import save
    from testexec.store.folders import new_folder, stamp
    from testexec.text import hertz

    found = work_out(example_or_own(file, warn))
    page = new_folder(out, stamp(), "budget", file.stem) / "budget.html"
    save(page, report.page(found, found.file.name or file.stem, voice.language), warn)
    if as_json:
        print_json(found.as_json() | {"file": str(page)})
        raise typer.Exit(found.verdict.exit_status)
    rows = (
        (
            hertz(m.frequency_hz) if m.frequency_hz else "CIN",
            cells.value(m, voice.language),
            cells.limit(m),
            verdict_text(m.verdict),
        )
        for m in (*found.levels(), *filter(None, [found.cin()]))
    )
    show(table(("At the outlet", "Value", "Limit", ""), rows), "")
    show(*map(plain, report.costs(found)), *(plain(text, "bold red") for text in report.overdrives(found)))
    mark = f" {said('(SIMULATED)')}" if found.simulated else ""
    show(f"Page: {page}", Text.assemble(said("Verdict:"), " ", verdict_text(found.verdict), mark))
    raise typer.Exit(found.verdict.exit_status)


def register(app: typer.Typer) -> None:
    app.command()(budget)
