"""evaluate."""

import shutil
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from testexec.cli import options as o

if TYPE_CHECKING:
    from testexec.store.stored import StoredRun

MOST_ROWS = 30


def evaluate(
    path: o.OneRun,
    station: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Take the tables and budgets from this station file, as they are now."),
    ] = None,
    limits: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A lab's limit file, in place of those of the DUT file.")
    ] = None,
    out: o.Out = o.RUNS,
    as_json: o.Json = False,
) -> None:
    """Judge a stored run again, with no bench. The result is a new run, and the original stays as it is."""
    from testexec.cli.outcome import conclude
    from testexec.reports import attachments
    from testexec.reports.output.html import write_report
    from testexec.store.stored import REPORT
    from testexec.workflows.evaluate import judge_again

    old, new = judge_again(path, out, station, limits or ())
    if attachments.folder(old).is_dir():
        shutil.copytree(attachments.folder(old), attachments.folder(new))
    write_report([new], new.path.with_name(REPORT))
    if not as_json:
        _print_changes(old, new)
    conclude(new.path, [new], as_json)


def _print_changes(old: "StoredRun", new: "StoredRun") -> None:
    from testexec.cli.output import show, table
    from testexec.cli.voice import voice
    from testexec.reports import cells, glossary
    from testexec.reports.changes import pairs
    from testexec.text import Text, say
    from testexec.verdicts.measurement import Measurement

    verdict = partial(glossary.verdict, language=voice.language)

    def summary(m: Measurement | None) -> str:
        return f"{cells.value(m)}, margin {cells.figure(m.margin)}, {verdict(m.verdict)}" if m else "–"

    inputs = [say(Text(*pair), voice.language) for pair in new.header["judged_again"]["inputs"]]
    both = list(zip(old.results, new.results, strict=True))
    changed = [(after.procedure, was, now) for before, after in both for was, now in pairs(before, after)]
    changed.sort(key=lambda row: bool(row[1] and row[2] and row[1].verdict == row[2].verdict))
    rows = [
        (
            name,
            Text(m.quantity, glossary.quantity(m.quantity, "ja")),
            summary(was),
            summary(now),
            Text(cells.where(m), cells.where(m, "ja")),
        )
        for name, was, now in changed
        if (m := now or was)
    ]
    show(
        *inputs
        or [
            "The tables, limits and decision rules are those that the run stored. To read a station afresh, give --station."
        ]
    )
    show(
        table(("Procedure", "Quantity", "Was", "Is", "Where"), rows[:MOST_ROWS]) if rows else "No measurement changes."
    )
    if rows[MOST_ROWS:]:
        show(f"{len(rows) - MOST_ROWS} more differ: --json lists all.")
    show(
        *(
            f"{a.procedure} was {verdict(a.verdict)}, and is {verdict(b.verdict)}."
            for a, b in both
            if a.verdict != b.verdict
        ),
        "",
    )


def register(app: typer.Typer) -> None:
    app.command()(evaluate)
