"""A procedure made from the searches of a clause."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.motion import Axis, Mast, Turntable
from drivers.roles.receiver import EmiReceiver
from procedures.cispr13 import report, scans
from procedures.cispr13.assessment import POSITIONS, QUANTITY, assess
from procedures.cispr13.criteria import limit_for
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import receiver_role, room
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import find_emissions, read_ambient
from procedures.declaring import declared
from procedures.techniques.spans import span_of
from testexec.api import Bench, Measurement, Needs, Probe, Procedure, Refused, Run, Station, Text, Use, hertz

Searches = Callable[[Receiver, Station], Sequence[Search]]
AXES = {"turntable": Turntable, "mast": Mast, "slide": Axis}


def procedure(clause: str, title: Text, **fields: Any) -> Procedure:
    return declared(
        f"CISPR13-{clause}", f"CISPR 13, {clause}", title=title, units=(Receiver,), bench="emc-room", **fields
    )


def emission_procedure(clause: str, title: Text, searches: Searches, **own: Any) -> Procedure:
    """`own` are the fields of a `Procedure` that the clause gives itself."""

    def measure(run: Run, unit: Receiver) -> None:
        read_ambient(run, find_emissions(run, searches(unit, run.station)), f"CISPR13-{clause}")

    usual = {
        "needs": lambda unit, station: needs_of(searches(unit, station)),
        "measure": measure,
        "watch": lambda record, unit, point: _probe(searches(unit, record.station), point),
    }
    return procedure(clause, title, **usual | judging(searches) | own)


def judging(searches: Searches) -> dict[str, Any]:
    return {
        "evaluate": lambda record, unit: assess(record, searches(unit, record.station)),
        "present": lambda record, unit, found: report.sheets(record, unit, searches(unit, record.station), found),
    }


def needs_of(searches: Sequence[Search]) -> Needs:
    first, band_hz = searches[0], span_of(search.band_hz for search in searches)
    room(first.station)  # refuses a wrong section
    instruments = [Use(receiver_role(first.station), EmiReceiver, band_hz)]
    for role in first.travel:
        instruments.append(Use(role, AXES[role], travel=span_of(search.travel[role] for search in searches)))
    corrections = dict.fromkeys(first.path, band_hz)
    if not (signal := first.signal).system:
        return Needs(instruments, corrections)
    return Needs([*instruments, signal.generator], {**corrections, signal.path: (signal.hz, signal.hz)})


def _probe(searches: Sequence[Search], point: Measurement) -> Probe:
    """A quasi-peak reading takes a second, so the peak stands for it. That reads a carrier the same, and pulses higher."""
    hz, column = point.frequency_hz or 0.0, point.where["limit"]
    alike = [each for each in searches if each.where.items() <= point.where.items()]
    search = next((each for each in alike if each.band_hz[0] <= hz <= each.band_hz[1]), None)
    if search is None or column not in search.detection.detectors:
        raise Refused(f"the run has not measured at {hertz(hz)}. Give another frequency.")
    scan = scans.scan_of(search, hz, scans.FOLLOW_DWELL_S, detector="average" if column == "average" else "peak")
    limit = limit_for(search.limit, hz, point.where.get("origin", "other"), column)
    positions = {role: point.where[name] for role, name in POSITIONS.items() if name in point.where}

    def read(bench: Bench) -> Measurement:
        scans.prepare(bench, search)
        trace = scans.read(bench, scan)
        level = math.nan if trace.overloaded else float(trace.y[0] + search.correction_db(hz))
        return replace(limit.judge(level, hz, **{**point.where, "detector": scan.detector}), quantity=QUANTITY)

    return Probe(replace(search.setup, positions=positions), read)
