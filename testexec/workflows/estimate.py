"""Rehearses procedures on the station's simulated twin, once for each kind of unit, to learn how they will go."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from testexec.engine.operator import Knob, Question, Request, Visit
from testexec.engine.runner import Runner
from testexec.engine.session import Options, Session
from testexec.engine.stops import Stopped
from testexec.engine.view import View
from testexec.method.procedure import Procedure
from testexec.planning.estimates import SERIAL, UNKNOWN, Estimate, Stretch
from testexec.planning.job import Job
from testexec.planning.tasks import Task
from testexec.station.station import Station
from testexec.store import folders

SHORT_S = 3600.0
"""A job this short is rehearsed a second time, since the next unit finds the bench calibrated and cabled."""
NAMES = ("serial", "maker", "model", "report")


class StepsOnly(View):
    """Passes on only how far the rehearsal has come."""

    def __init__(self, shown: View) -> None:
        self._shown = shown

    def begin(self, unit: str, procedure: str) -> None:
        self._shown.begin(unit, procedure)

    def step(self, label: str, done: int, expected: int | None, left_s: float | None) -> None:
        self._shown.step(label, done, expected, None)


class Rehearsed:
    """`Estimates` for what is left of some jobs, in its order. Times hold for a good unit, or for the one that the DUT file plants."""

    def __init__(
        self, station: Station, tasks: Sequence[Task], options: Options, in_words: Callable[[Request], str] = str
    ) -> None:
        self._in_words, jobs = in_words, [task.job for task in tasks]
        self._kinds = {id(job): _kind(job) for job in jobs}
        self._found: dict[tuple[str, str], list[tuple[Job, Estimate]]] = defaultdict(list)
        options = Options(unattended=options.unattended, set_up=options.set_up, view=StepsOnly(options.view))
        with (
            TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
            Session(replace(station, twin=True), options, jobs[0].seed) as session,
        ):
            session.declare_slots(jobs)
            short: dict[str, bool] = {}
            for task in tasks:
                job, kind = task.job, self._kinds[id(task.job)]
                times = 2 if short.get(kind) else 1
                if new := [each for each in task.pending if len(self._found[kind, each.id]) < times]:
                    began = session.clock.now()
                    self._rehearse(session, job, new, Path(scratch))
                    short[kind] = session.clock.now() - began < SHORT_S

    def __call__(self, job: Job, procedure: Procedure) -> Estimate:
        found = self._found.get((self._kinds.get(id(job), ""), procedure.id)) or [(job, UNKNOWN)]
        return next((estimate for its_job, estimate in found if its_job is job), found[-1][1])

    def _rehearse(self, session: Session, job: Job, procedures: Sequence[Procedure], scratch: Path) -> None:
        twin = replace(job, station=replace(job.station, twin=True), procedures=tuple(procedures))
        runner = Runner(session, twin, folders.create_run(scratch, "twin", twin), lambda *_: None)
        began = session.clock.now()
        runner.begin()
        try:
            for procedure in procedures:
                session.stopwatch.laps = []
                runner.take_turn(procedure)
                if runner.stopped:
                    raise Stopped(runner.stopped)
                result = runner.journal.results().get(procedure.id)
                stretches = tuple(self._stretches(session, job, began))
                estimate = Estimate(stretches, replace(result, measurements=()) if result and result.stopped else None)
                self._found[self._kinds[id(job)], procedure.id].append((job, estimate))
                began = session.clock.now()
        finally:
            runner.close()

    def _stretches(self, session: Session, job: Job, at: float) -> Iterator[Stretch]:
        """A request during a soak, as for a reading of a chamber that is worked by hand, splits the soak.

        The chamber's way back to the room is left out, since it comes of the procedure before.
        """
        for lap, end in session.stopwatch.laps or ():
            start = end - lap.seconds
            if start > at:
                yield Stretch("work", start - at)
            seconds, at = end - max(start, at), end
            if lap.request:
                words = self._in_words(lap.request)
                text = re.sub(f"(no\\.|製造番号) {re.escape(job.unit.serial)}", f"\\1 {SERIAL}", words)
                is_visit, spared_by = isinstance(lap.request, Visit), tuple(_spared_by(lap.request))
                yield Stretch("request", seconds, text, lap.can_wait, is_visit, spared_by)
            elif lap.kind != "recovery":
                yield Stretch(lap.kind, seconds, amperes=lap.amperes)
        yield Stretch("work", session.clock.now() - at)


def _kind(job: Job) -> str:
    """Units that differ only in their names and seeds go the same way."""
    said = {key: value for key, value in job.unit.document.data.items() if key not in NAMES}
    if isinstance(truth := said.pop("simulate", None), dict):
        said |= {f"simulate {key}": value for key, value in truth.items() if key != "seed"}
    return repr((said, job.station.slot, job.prepared, job.unit.part))


def _spared_by(request: Request) -> Iterator[str]:
    """What a station would need, to do without this request. Nothing if it needs a person's hands or eyes anyway."""
    if isinstance(request, Knob):
        yield "prepared"
    elif isinstance(request, Question) and request.device not in ("", "dut") and request.answer != "arm":
        yield f"driver {request.device}"
    elif isinstance(request, Visit):
        yield from request.by_hand
        if request.mounting:
            yield "slots"
        elif request.cables is not None:
            yield "switch"
