"""Puts the bench back at one point of a stored run, and reads it again and again. Nothing is stored."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from testexec.engine.bench import LiveBench
from testexec.engine.runner import EXPLAINED
from testexec.engine.session import Options, Session
from testexec.engine.stops import Stopped
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources
from testexec.method.probe import Probe
from testexec.method.procedure import Procedure
from testexec.method.record import MissingStep, Record
from testexec.planning import catalog
from testexec.planning.job import Job, make_job
from testexec.planning.work import Where, simulated_station
from testexec.store import folders
from testexec.store.contents import contents
from testexec.store.stored import StoredRun, rooms
from testexec.verdicts.measurement import Measurement, worst
from testexec.workflows.stored_job import refuse_imported, station_of

EVERY_S = 0.1


@dataclass
class Watched:
    procedure: str
    simulated: bool
    point: Measurement
    """As the run had it."""
    readings: list[Measurement] = field(default_factory=list)
    held: Measurement | None = None
    """The worst of them."""
    bench_seconds: float = 0.0
    """From the first reading on."""
    error: str = ""
    unsafe: dict[str, str] = field(default_factory=dict)

    def add(self, reading: Measurement) -> None:
        self.readings.append(reading)
        if math.isfinite(reading.value):
            self.held = worst([self.held or reading, reading])

    def as_json(self) -> dict[str, Any]:
        values = [each.value for each in self.readings if math.isfinite(each.value)]
        shown = self.held or self.point
        return {
            "format": 1,
            "simulated": self.simulated,
            "procedure": self.procedure,
            "quantity": shown.quantity,
            "unit": shown.unit,
            "frequency_hz": shown.frequency_hz,
            "where": shown.as_json()["where"],
            "max": max(values, default=None),
            "min": min(values, default=None),
            "limit": {"min": shown.min, "max": shown.max},
            "margin": self.held and self.held.margin,
            "readings": [each.value if math.isfinite(each.value) else None for each in self.readings],
            "bench_seconds": round(self.bench_seconds, 3),
            "error": self.error,
            "unsafe": self.unsafe,
        }


@dataclass(frozen=True)
class Watch:
    job: Job
    point: Measurement
    probe: Probe
    folder: Path


def prepare(path: Path, where: Where, at_hz: float | None, only: str = "") -> Watch:
    """`only` is a procedure's ID. Nothing is switched on."""
    folder, run = folders.one_run(path)
    refuse_imported(run.header)
    with contents(run) as store:
        unit = catalog.unit_of_run(run.header, Sources(store.files(), run.header["links"]))
        if where.sim:
            station = simulated_station([unit], where.like_file())
        else:
            station = station_of(run.header, store.files(), where.station)
        slot = run.header["station"]["slot"]
        station = station.for_slot(slot if slot in station.file.slots else "")
        procedure, point = _point(run, at_hz, only)
        job = make_job(unit, [procedure], station, run.header.get("prepared"))
        record = Record(
            store.keys(procedure.id), partial(store.reading, procedure.id), station, unit, rooms(run.header)
        )
        assert procedure.watch
        try:
            return Watch(job, point, procedure.watch(record, unit, point), folder)
        except MissingStep:
            raise Refused("the run has not come far enough to be watched. Resume it first.", Place(str(path))) from None


def _point(run: StoredRun, at_hz: float | None, only: str) -> tuple[Procedure, Measurement]:
    """The worst, or the one nearest to a frequency and moved there."""
    procedures = [catalog.find(result.procedure) for result in run.results]
    able = {each.id: each for each in catalog.among(procedures, [only] if only else []) if each.watch}
    points = [
        (able[result.procedure], m)
        for result in run.results
        if result.procedure in able
        for m in result.measurements
        if m.frequency_hz and math.isfinite(m.value)
        if m.quantity in able[result.procedure].quantities or not able[result.procedure].quantities
    ]
    if not points:
        known = ", ".join(each.id for each in catalog.procedures().values() if each.watch)
        raise Refused(
            f"this run has no result that can be watched. These tests have one: {known}.", Place(str(run.path))
        )
    if at_hz is None:
        chosen = worst(m for _, m in points)
        return next(pair for pair in points if pair[1] is chosen)
    procedure, point = min(points, key=lambda pair: (abs((pair[1].frequency_hz or 0) - at_hz), pair[1].margin or 0))
    return procedure, replace(point, frequency_hz=at_hz)


def watch(prepared: Watch, options: Options, seconds: float, go_on: Callable[[Watched], bool]) -> Watched:
    """Until `seconds` of bench time have passed, `go_on` says no, or a signal comes. The sources are then off."""
    job, probe = prepared.job, prepared.probe
    found = Watched(job.procedures[0].id, job.station.simulated, prepared.point)
    with Session(job.station, options, job.seed) as session:
        bench = LiveBench(job.station, session.instruments, session.clock, session.operator, session.rig)

        def bring() -> None:
            session.rig.bring(job, probe.setup, bench)

        def read() -> Measurement:
            if session.instruments.unready():
                bring()
            reading = probe.read(bench)
            session.rig.confirm(probe.setup)
            return reading

        session.view.work(prepared.folder, [(job, prepared.folder)], session.clock.now)
        session.view.take_up(prepared.folder)
        session.view.begin(str(job.unit), found.procedure)
        session.guard(None)
        session.declare_slots([job])
        session.instruments.want(job.roles)
        try:
            with suppress(Stopped), session.signals.interruptible():
                session.make_safe()
                session.retrying(bring, probe.setup.held())
                session.retrying(read, probe.setup.held())  # the first may wait for the unit, or for a person
                began = session.clock.now()
                while found.bench_seconds < seconds:
                    due = session.clock.now() + EVERY_S
                    found.add(session.retrying(read, probe.setup.held()))
                    session.view.watch(found.readings[-1])
                    session.clock.sleep(max(0.0, due - session.clock.now()))
                    found.bench_seconds = session.clock.now() - began
                    if not go_on(found):
                        break
                session.retrying(session.instruments.quiet)
        except EXPLAINED as error:
            found.error = str(error)
        found.unsafe = session.make_safe()
    return found
