"""Carrying work out from the command line, and saying what came of it."""

import shlex
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NoReturn

import typer
from rich.text import Text

from testexec.cli import results
from testexec.cli.attending import Attending
from testexec.cli.output import plain, print_json, show, verdict_text, warn
from testexec.cli.status import print_status
from testexec.cli.voice import said, voice
from testexec.engine.session import Options
from testexec.planning.work import Work
from testexec.reports.lots import batch
from testexec.store.folders import is_run
from testexec.store.status import Status
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.workflows.run import Outcome, execute

SIMULATED = "SIMULATED: no real unit is measured."


def introduce(work: Work, attending: Attending) -> None:
    attending.require_simulation(work.station.simulated)
    for notice in work.notices:
        warn(notice)
    if work.station.simulated:
        warn(SIMULATED)


def carry_out(work: Work, out: Path, attending: Attending, as_json: bool) -> NoReturn:
    introduce(work, attending)
    conduct(partial(execute, work, out), attending, as_json)


def conduct(action: Callable[[Options], Outcome], attending: Attending, as_json: bool) -> NoReturn:
    with attending.options() as options:
        outcome = action(options)
    if not is_run(outcome.folder):
        try:
            batch.write_summaries(outcome.folder, outcome.runs, voice.language)
        except OSError as error:
            warn(f"The summary cannot be written to {outcome.folder}: {error.strerror}.")
    if outcome.idle:
        warn("There is nothing to resume. To take a part again, use `testexec redo`.")
    conclude(outcome.folder, outcome.runs, as_json, outcome.voided)


def conclude(
    path: Path, runs: Sequence[StoredRun], as_json: bool, voided: int | None = None, live: Sequence[Status] = ()
) -> NoReturn:
    """`live` is of the programs that are still at work on these runs."""
    single, verdict = is_run(path), Verdict.of(run.verdict for run in runs)
    if live:
        verdict = Verdict.of([verdict, Verdict.INCOMPLETE])
    for run in runs:
        if run.altered:
            show(plain(f"{run.path}: {run.altered} Do not use its results.", "bold white on red"), stderr=True)
        complain_of_unsafe(run.unsafe)
    if as_json:
        found = runs[0].as_json() if single else batch.summary(path, runs, in_progress=bool(live))
        if live:
            found |= {"verdict": verdict, "state": live[0].state}
        print_json(found if voided is None else found | {"voided": voided})
        raise typer.Exit(verdict.exit_status)
    if voided is not None:
        show(f"{voided} steps were made void, and stay in the raw data.")
    if single:
        results.print_run(runs[0])
    else:
        results.print_batch(path, runs)
    unfinished = (run for run in runs if run.verdict in (Verdict.INCOMPLETE, Verdict.ERROR))
    for status in live:
        print_status(status)
    if not live and any(not (run.altered or run.imported or run.header.get("judged_again")) for run in unfinished):
        advise_resume(path)
    mark = f" {said('(SIMULATED)')}" if any(run.simulated for run in runs) else ""
    show(Text.assemble(said("Verdict:"), " ", verdict_text(verdict), mark))
    raise typer.Exit(verdict.exit_status)


def advise_resume(path: Path) -> None:
    command = ["testexec", "resume", str(path)]
    show(f"To finish it: {subprocess.list2cmdline(command) if sys.platform == 'win32' else shlex.join(command)}")


def complain_of_unsafe(unsafe: Mapping[str, str]) -> None:
    for role, reason in unsafe.items():
        show(plain(f"The {role} could NOT be made safe: {reason}. Check it by hand.", "bold white on red"), stderr=True)
