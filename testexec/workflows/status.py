"""Tells how far the work at a path has come. Nothing is written, and nothing is held that a run could need."""

import sqlite3
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from testexec.method import brackets
from testexec.store import folders, journal, live
from testexec.store.journal import Journal
from testexec.store.live import LiveWork
from testexec.store.status import State, Status
from testexec.store.stored import ARCHIVE, StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.result import Result
from testexec.workflows.progress import UNFINISHED, worst_of
from testexec.workflows.run import brief


def statuses(path: Path) -> list[Status]:
    """One for each program that is at work there, or else the one that the stored runs give."""
    return [work.status for work in at_work(path)] or [_of_stored(folders.find_runs(path))]


def at_work(path: Path) -> list[LiveWork]:
    works = live.works_at(path) if path.exists() else []
    return [] if works and _is_finished_part(path, works) else works


def _is_finished_part(path: Path, works: Sequence[LiveWork]) -> bool:
    """Whether it is one run of a batch that has gone on to others."""
    folder = folders.folder_of(path.resolve())
    if not folders.is_run(path) or any(folder in (work.folder, work.in_hand) for work in works):
        return False
    if not (folder / ARCHIVE).exists() or live.is_unfinished(folders.open_run(folder / ARCHIVE)):
        return False  # and the journal, which the batch is about to write, has been left alone
    return not live.is_unfinished(folders.open_run(path))


def _of_stored(places: Sequence[Path]) -> Status:
    runs, ends = [], []
    for place in places:
        run = folders.open_run(place)
        runs.append(brief(run))
        ends.append(run.events[-1].time if run.events else None)
    whole = Status(
        State.ENDED,
        simulated=any(run.simulated for run in runs),
        job=len(runs),
        jobs=len(runs),
        worst=worst_of(runs),
        verdict=Verdict.of(run.verdict for run in runs),
    )
    unfinished = [index for index, run in enumerate(runs) if live.is_unfinished(run)]
    if not unfinished:
        return replace(whole, ends_at=max(map(_last_time, places, ends), default=None) or None)
    index = max(unfinished, key=lambda index: ends[index] or 0.0)  # the one that was worked on last
    run = runs[index]
    stopped = replace(whole, state=State.STOPPED, job=index + 1, unit=run.label)
    if result := next((each for each in run.results if each.stopped), None):
        step = _steps_taken(places[index], result) + 1
        return replace(stopped, procedure=result.procedure, step=step, reason=result.reason)
    return stopped


def _steps_taken(place: Path, result: Result) -> int:
    folder = folders.folder_of(place)
    if (folder / journal.NAME).exists():
        with suppress(sqlite3.Error), Journal(folder) as opened:
            return sum(not brackets.is_check(key) for key in opened.keys(result.procedure))
    return 0


def _last_time(place: Path, last_event: float | None) -> float:
    folder = folders.folder_of(place)
    if (folder / journal.NAME).exists():
        with suppress(sqlite3.Error), Journal(folder) as opened:
            return opened.last_time() or 0.0
    return last_event or 0.0


def as_it_stands(run: StoredRun, works: Sequence[LiveWork]) -> StoredRun:
    """For showing only: with the bench time of a sitting that has not ended, and what a live run's tests are at."""
    folder = run.path.resolve().parent
    if began := run.header.get("sitting_began"):
        bench_seconds = run.header["bench_seconds"] + max(0.0, _last_time(folder, None) - began)
        run = replace(run, header={**run.header, "bench_seconds": bench_seconds})
    work = next((each for each in works if folder in each.runs), None)
    if work is None or run.altered:
        return run
    results = []
    for result in run.results:
        if result.stopped and folder == work.in_hand and result.procedure == work.status.procedure:
            result = replace(result, reason="it is being measured")
        elif result.reason == UNFINISHED:
            result = replace(result, reason="it waits for its turn")
        results.append(result)
    return replace(run, results=results)
