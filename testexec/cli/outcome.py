"""Carrying work out from the command line, and saying what came of it."""

import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NoReturn

import typer
from rich.text import Text

from testexec.cli.live import TerminalView
from testexec.cli.output import plain, print_json, show, table, verdict_text, warn
from testexec.cli.person import Person, at_a_terminal
from testexec.engine.session import Options
from testexec.files.errors import Refused
from testexec.planning.work import Work
from testexec.reports import batch, cells, traceability
from testexec.store.folders import is_run
from testexec.store.stored import REPORT, StoredRun
from testexec.text import duration
from testexec.verdicts.measurement import Verdict, worst
from testexec.workflows.run import Outcome, execute

SIMULATED = "SIMULATED: no real unit is measured."
MOST_ROWS = 12


def carry_out(work: Work, out: Path, unattended: bool, language: str, as_json: bool) -> NoReturn:
    for notice in (*work.notices, *[SIMULATED] * work.station.simulated):
        warn(notice)
    conduct(partial(execute, work, out), unattended, language, as_json)


@contextmanager
def attended(unattended: bool, language: str) -> Iterator[Options]:
    """The terminal as the view, and as the operator if there is one."""
    if language not in ("en", "ja"):
        raise Refused(f"there is no language {language}. Choose en or ja.")
    person = partial(Person, language=language) if at_a_terminal() else None
    with TerminalView() as view:
        yield Options(unattended=unattended, view=view, person=person)


def conduct(action: Callable[[Options], Outcome], unattended: bool, language: str, as_json: bool) -> NoReturn:
    with attended(unattended, language) as options:
        outcome = action(options)
    if not is_run(outcome.folder):
        try:
            batch.write_summaries(outcome.folder, outcome.runs)
        except OSError as error:
            warn(f"The summary cannot be written to {outcome.folder}: {error.strerror}.")
    conclude(outcome.folder, outcome.runs, as_json)


def conclude(path: Path, runs: Sequence[StoredRun], as_json: bool) -> NoReturn:
    single, verdict = is_run(path), Verdict.of(run.verdict for run in runs)
    for run in runs:
        if run.altered:
            show(plain(f"{run.path}: {run.altered} Do not use its results.", "bold white on red"), stderr=True)
        complain_of_unsafe(run)
    if as_json:
        print_json(runs[0].as_json() if single else batch.summary(path, runs))
    else:
        _print_run(runs[0]) if single else _print_batch(path, runs)
        mark = " (SIMULATED)" if any(run.simulated for run in runs) else ""
        show(Text.assemble("Verdict: ", verdict_text(verdict), mark))
        unfinished = (run for run in runs if run.verdict in (Verdict.INCOMPLETE, Verdict.ERROR))
        if any(not run.altered and "judged_again" not in run.header for run in unfinished):
            command = ["testexec", "resume", str(path)]
            show(
                f"To finish it: {subprocess.list2cmdline(command) if sys.platform == 'win32' else shlex.join(command)}"
            )
    raise typer.Exit(verdict.exit_status)


def complain_of_unsafe(run: StoredRun) -> None:
    for role, reason in run.unsafe.items():
        show(plain(f"The {role} could NOT be made safe: {reason}. Check it by hand.", "bold white on red"), stderr=True)


def remarks(run: StoredRun) -> list[str]:
    """Why a procedure stopped or is in doubt, and what its station could not check."""
    lines = []
    for result in run.results:
        unmade = [f"Not checked: {check.title}. {check.not_made}" for check in result.checks if check.not_made]
        reasons = (result.reason, *unmade, *(str(m.doubt) for m in result.measurements))
        lines += [f"{result.procedure}: {reason}" for reason in reasons if reason]
    return list(dict.fromkeys(lines))[:MOST_ROWS]


def _print_run(run: StoredRun) -> None:
    every_row = sum(len(result.measurements) for result in run.results) <= MOST_ROWS
    rows: list[tuple[object, ...]] = []
    for result in run.results:
        groups: dict[object, list] = {}
        for index, measurement in enumerate(result.measurements):
            groups.setdefault(index if every_row else measurement.quantity, []).append(measurement)
        for m in map(worst, groups.values()):
            figures = (cells.value(m), cells.limit(m), cells.figure(m.margin))
            rows.append((result.procedure, m.quantity, *figures, verdict_text(m.verdict), cells.where(m)))
        if result.stopped:
            rows.append((result.procedure, "", "", "", "", verdict_text(result.verdict), ""))
    show(
        table(("Procedure", "Quantity", "Value", "Limit", "Margin", "Verdict", "Where"), rows),
        *remarks(run),
    )
    effort = f"{run.steps} steps, {duration(run.header['bench_seconds'])} of bench time, {run.operator_actions} operator actions"
    show(
        f"\n{run.label}: {effort}",
        *(plain(text, "bold yellow") for text in traceability.warnings(run) if not run.altered),
    )
    show(
        *(
            f"{name} {file}"
            for name, file in (("Data:  ", run.path), ("Report:", run.path.with_name(REPORT)))
            if file.exists()
        )
    )


def _print_batch(folder: Path, runs: Sequence[StoredRun]) -> None:
    rows = (
        (
            run.label,
            each.procedure,
            verdict_text(each.verdict),
            cells.figure(worst(each.measurements).margin) if each.measurements else "",
            each.reason,
        )
        for run in runs
        for each in run.results
    )
    show(table(("Unit", "Procedure", "Verdict", "Worst margin", "Remarks"), rows))
    if (folder / batch.INDEX).exists():
        show(f"\nSummary: {folder / batch.INDEX}")
