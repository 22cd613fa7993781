"""Follows the work, for the terminal, `status`, the summaries and the panel.

Other threads read it while the engine's thread writes. No lock is taken, so that no reader can hold up a step.
"""

import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from testexec.engine.prompt import Prompt
from testexec.engine.view import Booking, View
from testexec.files.errors import Refused
from testexec.planning.job import Job
from testexec.reports import cells
from testexec.store import folders
from testexec.store.journal import Event
from testexec.store.status import OpenRequest, State, Status, Worst
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result
from testexec.workflows.run import brief

UNFINISHED = "it has not come to its end"


def least_margin(so_far: Worst | None, unit: str, procedure: str, measurements: Iterable[Measurement]) -> Worst | None:
    """An inconclusive value tells of the bench, and a question that was answered well has no margin to speak of."""
    for m in measurements:
        if m.margin is None or m.doubt or (cells.is_finding(m) and m.margin >= 0):
            continue
        if so_far is None or m.margin < (so_far.measurement.margin or 0.0):
            so_far = Worst(unit, procedure, m)
    return so_far


def worst_of(runs: Iterable[StoredRun]) -> Worst | None:
    found = None
    for run in runs:
        for result in run.results:
            found = least_margin(found, run.label, result.procedure, result.measurements)
    return found


class Progress(View):
    def __init__(self) -> None:
        self.status = Status(State.RUNNING)
        """Replaced whole at each change."""
        self.runs: dict[Path, StoredRun] = {}
        """All in the work's folder, brief, with the results so far."""
        self.unreadable = False
        """Whether the folder holds a run that is missing from `runs`."""
        self.changes = 0
        """Counts the changes to `runs`."""
        self.bookings: Sequence[Booking] = ()
        self.jobs: dict[Path, Job] = {}
        self.in_hand: Path | None = None
        self._folder: Path | None = None
        self._now: Callable[[], float] = time.time
        self._numbers: dict[Path, int] = {}
        self._judged_worst: Worst | None = None
        self._to_do: dict[str, set[Path]] = {}
        """By procedure, the runs that have yet to take it."""
        self._began: dict[tuple[Path | None, str], float] = {}
        self._takes_s: dict[str, float] = {}
        self._left_s: float | None = None
        self._booked_until = 0.0

    @property
    def job(self) -> Job | None:
        return self.jobs.get(self.in_hand) if self.in_hand else None

    def work(self, folder: Path, jobs: Sequence[tuple[Job, Path]], now: Callable[[], float]) -> None:
        places = [place for _, place in jobs]
        if folder != self._folder:
            with suppress(Refused):
                places = [*folders.find_runs(folder), *places]
        self._folder, self._now = folder, now
        for place in places:
            if place not in self._numbers:
                self._numbers[place] = len(self._numbers) + 1
                self._open(place)
        for job, place in jobs:
            self.jobs[place] = job
            for result in self.runs[place].results if place in self.runs else ():
                if result.stopped:
                    self._to_do.setdefault(result.procedure, set()).add(place)
        self.changes += 1
        simulated = self.status.simulated or any(job.station.simulated for job, _ in jobs)
        self._update(jobs=len(self._numbers), simulated=simulated, worst=self._judged_worst)

    def _open(self, place: Path) -> None:
        try:
            run = self.runs[place] = brief(folders.open_run(place))
        except Refused:
            self.unreadable = True
            return
        for result in run.results:
            if not result.stopped:
                self._judged_worst = least_margin(self._judged_worst, run.label, result.procedure, result.measurements)

    def timetable(self, bookings: Sequence[Booking]) -> None:
        self.bookings = tuple(bookings)
        self._booked_until = max((booking.end for booking in bookings), default=0.0)
        self._update()

    def take_up(self, folder: Path) -> None:
        self.in_hand = folder
        within = folder.relative_to(self._folder).as_posix() if self._folder and folder in self._numbers else ""
        self._update(job=self._numbers.get(folder), run=within)

    def put_down(self, folder: Path, run: StoredRun) -> None:
        self.runs[folder] = brief(run)
        self.changes += 1
        self._left_s = None
        self._update(run="", procedure="", step=None, steps=None, label="")

    def begin(self, unit: str, procedure: str) -> None:
        """Also when a part is taken again: what was seen of it until then no longer counts."""
        self._began.setdefault((self.in_hand, procedure), self._now())
        self._left_s = None
        if (earlier := self._result_of(procedure)) and not earlier.stopped:
            self._keep(Result(procedure, earlier.title, stopped=Verdict.INCOMPLETE, reason=UNFINISHED))
            self._judged_worst = worst_of(self.runs.values())
        self._update(unit=unit, procedure=procedure, step=None, steps=None, label="", worst=self._judged_worst)

    def step(self, label: str, done: int, expected: int | None, left_s: float | None) -> None:
        self._left_s = left_s
        steps = max(expected, done + 1) if expected else None
        self._update(state=State.RUNNING, reason="", label=label, step=done + 1, steps=steps)

    def watch(self, measurement: Measurement) -> None:
        status = self.status
        self.status = replace(status, worst=least_margin(status.worst, status.unit, status.procedure, [measurement]))

    def event(self, event: Event) -> None:
        if event.kind == "off_hours":
            self._update(state=State.WAITING, reason=event.text)
        elif event.kind == "wait":
            self._update(state=State.RUNNING, reason=event.text)
        elif event.kind == "request":
            self._update(state=State.RUNNING, reason="")

    def asking(self, prompt: Prompt | None) -> None:
        if prompt is None:
            self._update(state=State.RUNNING, request=None)
        else:
            request = OpenRequest(prompt.number, prompt.kind, prompt.lines, prompt.fields)
            self._update(state=State.WAITING, request=request, reason="")

    def result(self, result: Result) -> None:
        began = self._began.pop((self.in_hand, result.procedure), None)
        if began is not None and not result.stopped:
            self._takes_s[result.procedure] = self._now() - began
        if self.in_hand:
            self._to_do.get(result.procedure, set()).discard(self.in_hand)
        self._keep(replace(result, sheets=()))
        self._left_s = None
        self._judged_worst = least_margin(self._judged_worst, self.status.unit, result.procedure, result.measurements)
        self._update(worst=self._judged_worst, reason="")

    def _result_of(self, procedure: str) -> Result | None:
        results = self.runs[self.in_hand].results if self.in_hand in self.runs else ()
        return next((each for each in results if each.procedure == procedure), None)

    def _keep(self, result: Result) -> None:
        """A run's last result waits for `put_down`, since the run has not passed until it is safe and saved."""
        if self.in_hand in self.runs:
            run = self.runs[self.in_hand]
            results = [result if each.procedure == result.procedure else each for each in run.results]
            if any(each.stopped for each in results):
                self.runs[self.in_hand] = replace(run, results=results)
                self.changes += 1

    def _update(self, **changes: Any) -> None:
        status = replace(self.status, at=self._now(), **changes)
        self.status = replace(status, ends_at=self._end(status))

    def _end(self, status: Status) -> float | None:
        """By the timetable. Without one, each procedure is taken to last as long as it did the last time."""
        if self.bookings:
            return max(self._booked_until, status.at + (self._left_s or 0.0))
        takes_s, left_s = dict(self._takes_s), 0.0
        waiting = Counter({procedure: len(runs) for procedure, runs in self._to_do.items()})
        if (began := self._began.get((self.in_hand, status.procedure))) is not None:
            spent_s = status.at - began
            if self._left_s is not None:
                left_s = self._left_s
            elif status.procedure in takes_s:
                left_s = max(0.0, takes_s[status.procedure] - spent_s)
            else:
                return None
            takes_s.setdefault(status.procedure, spent_s + left_s)
            waiting[status.procedure] -= 1
        elif not waiting.total():
            return None
        if (+waiting).keys() - takes_s.keys():
            return None
        return status.at + left_s + sum(takes_s[procedure] * count for procedure, count in (+waiting).items())
