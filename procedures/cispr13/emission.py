"""A procedure made from the searches of a clause."""

from collections.abc import Callable, Sequence
from typing import Any

from drivers.roles.motion import Axis, Mast, Turntable
from drivers.roles.receiver import EmiReceiver
from procedures.cispr13 import report, texts, watch
from procedures.cispr13.assessment import assess
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import receiver_role, room
from procedures.cispr13.search import Search
from procedures.cispr13.sequence import find_emissions, read_ambient
from testexec.api import Needs, Procedure, Run, Span, Station, Text, Use

Searches = Callable[[Receiver, Station], Sequence[Search]]
AXES = {"turntable": Turntable, "mast": Mast, "slide": Axis}


def _union(spans: Sequence[Span]) -> Span:
    return min(low for low, _ in spans), max(high for _, high in spans)


def needs_of(searches: Sequence[Search]) -> Needs:
    first, band_hz = searches[0], _union([search.band_hz for search in searches])
    room(first.station)  # refuses a wrong section
    instruments = [Use(receiver_role(first.station), EmiReceiver, band_hz)]
    for role in first.motion.travel:
        instruments.append(Use(role, AXES[role], travel=_union([search.motion.travel[role] for search in searches])))
    corrections = dict.fromkeys(first.path, band_hz)
    if not (signal := first.signal).system:
        return Needs(instruments, corrections)
    return Needs([*instruments, signal.generator], {**corrections, signal.path: (signal.hz, signal.hz)})


def judging(searches: Searches) -> dict[str, Any]:
    return {
        "evaluate": lambda record, unit: assess(record, searches(unit, record.station)),
        "present": lambda record, unit, found: report.sheets(record, searches(unit, record.station), found),
    }


def emission_procedure(
    clause: str, title: Text, searches: Searches, exempt: Callable[[Receiver], str | None], *readings: Text
) -> Procedure:
    def measure(run: Run, unit: Receiver) -> None:
        read_ambient(run, find_emissions(run, searches(unit, run.station)), f"CISPR13-{clause}")

    return Procedure(
        id=f"CISPR13-{clause}",
        title=title,
        clause=f"CISPR 13, {clause}",
        units=(Receiver,),
        needs=lambda unit, station: needs_of(searches(unit, station)),
        measure=measure,
        **judging(searches),
        watch=lambda record, unit, point: watch.probe(searches(unit, record.station), point),
        exempt=exempt,
        bench="emc-room",
        readings=(texts.PRESCAN, texts.AMBIENT, *readings),
        version=2,
        earlier={1: {}},
    )
