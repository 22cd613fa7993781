"""A rehearsal on the station's simulated twin, to learn when a person is needed and when the work ends."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from testexec.engine.operator import Request
from testexec.engine.session import Options
from testexec.engine.view import View
from testexec.planning.work import Work
from testexec.store.journal import Event
from testexec.workflows.run import execute


class _Diary(View):
    def __init__(self, in_words: Callable[[Request], str], progress: View) -> None:
        self._in_words, self._progress = in_words, progress
        self.began: float | None = None
        self.actions: list[dict[str, Any]] = []
        self._job = ("", "")

    def begin(self, unit: str, procedure: str) -> None:
        self._job = unit, procedure
        self._progress.begin(unit, procedure)

    def step(self, label: str, done: int, expected: int | None, left_s: float | None) -> None:
        self._progress.step(label, done, expected, None)

    def simulated_answer(self, request: Request, answer: Any) -> None:
        self.actions[-1]["text"] = self._in_words(request)

    def event(self, event: Event) -> None:
        self.began = self.began or event.time
        seconds = round(event.time - self.began, 1)
        if event.kind == "request":
            self.actions.append(
                {"seconds": seconds, "unit": self._job[0], "procedure": self._job[1], "text": event.text}
            )
        elif event.kind == "operator":
            self.actions[-1]["until_seconds"] = seconds


def rehearse(
    work: Work, unattended: bool, in_words: Callable[[Request], str] = str, progress: View | None = None
) -> dict[str, Any]:
    """Times hold for a good unit, or for the one that the DUT file plants, and a person who is always at hand."""
    diary = _Diary(in_words, progress or View())
    twin = replace(work, station=replace(work.station, twin=True), start=None, deadline=None)
    twin = replace(twin, jobs=tuple(replace(job, station=replace(job.station, twin=True)) for job in work.jobs))
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        runs = execute(twin, Path(scratch), Options(unattended=unattended, view=diary, report=False)).runs
    now = datetime.now()
    start, total_s = max(work.start or now, now), sum(run.header["bench_seconds"] for run in runs)
    leave_s = diary.actions[-1].get("until_seconds", total_s) if diary.actions else 0.0

    def clock(seconds: float) -> str:
        return (start + timedelta(seconds=seconds)).isoformat(" ", "minutes")

    entries = work.station.file.instruments
    return {
        "format": 1,
        "simulated": True,
        "instruments": {role: entries[role].driver for job in work.jobs for role in job.roles},
        "actions": [{**action, "time": clock(action["seconds"])} for action in diary.actions],
        "operator_actions": len(diary.actions),
        "leave_seconds": leave_s,
        "bench_seconds": round(total_s, 1),
        "start": clock(0),
        "leave": clock(leave_s),
        "end": clock(total_s),
        "misses_deadline": bool(work.deadline and start + timedelta(seconds=total_s) > work.deadline),
        "unfinished": [
            {"unit": run.label, "procedure": result.procedure, "verdict": result.verdict, "reason": result.reason}
            for run in runs
            for result in run.results
            if result.stopped
        ],
    }
