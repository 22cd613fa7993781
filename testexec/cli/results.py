"""A run's or a batch's results on the terminal. What failed comes last, a line each, and then the verdict."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rich.text import Text

from testexec.cli.output import console, plain, show, verdict_text
from testexec.cli.voice import said, voice
from testexec.reports import progress_words, redone, traceability
from testexec.reports.bench_names import in_words
from testexec.reports.lots import batch, spread
from testexec.store.stored import REPORT, StoredRun
from testexec.text import duration
from testexec.verdicts.measurement import Measurement, Verdict, worst
from testexec.verdicts.result import Result

MOST_ROWS = 12
SOUND = (Verdict.PASS, Verdict.RECORDED)
Row = tuple[Verdict, str]


def remarks(run: StoredRun) -> list[str]:
    """Why a procedure stopped or is in doubt, and what its station could not check."""
    lines = []
    for result in run.results:
        unmade = [
            said(f"Not checked: {said(each.title)}. {said(each.not_made)}") for each in result.checks if each.not_made
        ]
        reasons = (in_words(result.reason, voice.language), *unmade, *(said(m.doubt) for m in result.measurements))
        lines += [f"{result.procedure}: {reason}" for reason in reasons if reason]
    return list(dict.fromkeys(lines))[:MOST_ROWS]


def print_run(run: StoredRun) -> None:
    few = sum(len(result.measurements) for result in run.results) <= MOST_ROWS
    rows = [row for result in run.results for row in _rows(result, few, named=len(run.results) > 1)]
    _show_rows(row for row in rows if row[0] in SOUND)
    show(*remarks(run))
    bench_time = duration(run.header["bench_seconds"])
    show(f"{run.label}: readings {run.steps}, bench time {bench_time}, operator actions {run.operator_actions}")
    if not run.altered:
        show(*(plain(text, "bold yellow") for text in (*traceability.warnings(run), *redone.warnings(run))))
    if run.path.exists():
        show(f"Data:   {run.path}")
    if run.path.with_name(REPORT).exists():
        show(f"Report: {run.path.with_name(REPORT)}")
    _show_trouble([row for row in rows if row[0] not in SOUND])


def print_batch(folder: Path, runs: Sequence[StoredRun]) -> None:
    rows = []
    for run in runs:
        for result in run.results:
            found = in_words(result.reason, voice.language)
            found = found or (describe(worst(result.measurements)) if result.measurements else "")
            rows.append(
                (result.verdict, "{type} {serial}".format(**run.header["dut"]) + f"  {result.procedure}  {found}")
            )
    _show_rows(row for row in rows if row[0] in SOUND)
    if (folder / batch.INDEX).exists():
        show(f"Summary: {folder / batch.INDEX}")
    _show_trouble([row for row in rows if row[0] not in SOUND])
    show(spread.yield_line(runs, voice.language))


def describe(measurement: Measurement) -> str:
    return progress_words.measurement(measurement, voice.language)


def _rows(result: Result, every: bool, named: bool) -> Iterator[Row]:
    """Unless there are few, the worst sound value of a quantity stands for the others."""
    name = f"{result.procedure} " if named else ""
    groups: dict[object, list[Measurement]] = {}
    for index, m in enumerate(result.measurements):
        groups.setdefault(index if every or m.verdict not in SOUND else m.quantity, []).append(m)
    for m in map(worst, groups.values()):
        yield m.verdict, name + describe(m)
    if result.stopped:
        yield result.verdict, result.procedure


def _show_trouble(rows: list[Row]) -> None:
    """If they do not all fit on a screen, the fails are kept."""
    shown = sorted(rows, key=lambda row: row[0] is Verdict.FAIL)[-MOST_ROWS:] if console().is_terminal else rows
    if len(shown) < len(rows):
        show(f"{len(rows) - len(shown)} more rows did not pass. The report has them all.")
    _show_rows(shown)


def _show_rows(rows: Iterable[Row]) -> None:
    for verdict, words in rows:
        line = Text.assemble(verdict_text(verdict), " ", plain(words))
        if console().is_terminal:
            line.truncate(console().width - 1, overflow="ellipsis")
        show(line)
