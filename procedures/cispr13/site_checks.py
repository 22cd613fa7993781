"""What the two checks of a site share: a generator's carrier, and how its reading is known to be sound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast
from drivers.roles.receiver import EmiReceiver, Scan
from procedures.checks.drift import SameAfterwards
from procedures.checks.linearity import not_overloaded
from procedures.checks.settling import clear_of_noise
from procedures.cispr13 import texts
from procedures.cispr13.room import receiver_role
from procedures.cispr13.scans import read
from testexec.api import Bench, CheckResult, Setup, Span, Station, Trace, Use

BANDWIDTH_HZ, DWELL_S = 120e3, 0.02
CHANGE_WITHIN_DB = 0.5


def instruments(station: Station, source: str, span_hz: Span, level_dbm: float, heights_m: Span) -> list[Use]:
    receiver = Use(receiver_role(station), EmiReceiver, span_hz)
    return [receiver, Use(source, Generator, span_hz, level_dbm), Use("mast", Mast, travel=heights_m)]


def carrier(bench: Bench, hz: float) -> Trace:
    return read(bench, Scan(hz, step_hz=0, points=1, bandwidth_hz=BANDWIDTH_HZ, detector="average", dwell_s=DWELL_S))


def carriers(bench: Bench, source: str, frequencies_hz: Sequence[float], level_dbm: float | None) -> Trace:
    """With no level, the source stays off."""
    readings = []
    for hz in frequencies_hz:
        if level_dbm is not None:
            bench.get(source, Generator).cw(hz, level_dbm)
        readings.append(carrier(bench, hz))
    overloaded = any(each.overloaded for each in readings)
    levels_dbm = np.concatenate([each.y for each in readings])
    return replace(readings[-1], x=np.array(frequencies_hz), y=levels_dbm, overloaded=overloaded)


@dataclass(frozen=True, kw_only=True)
class CarrierSameAfterwards(SameAfterwards):
    """Read by a measuring receiver. A site's limits have two sides, so any change spoils either verdict."""

    NAME = "cispr13-drift"

    def read(self, bench: Bench, setup: Setup) -> Trace:
        trace = carriers(bench, self.source, self.frequencies_hz, self.levels_dbm[0])
        return replace(trace, y=trace.y[:, None])

    def compare(self, first: Trace, reading: Trace) -> Iterator[CheckResult]:
        return (replace(result, side="both") for result in super().compare(first, reading))


def same_afterwards(setup: Setup, source: str, frequencies_hz: Sequence[float], level_dbm: float) -> SameAfterwards:
    return CarrierSameAfterwards(
        setup=setup,
        source=source,
        frequencies_hz=tuple(frequencies_hz),
        levels_dbm=(level_dbm,),
        sweep=Sweep(center_hz=0, span_hz=0, rbw_hz=BANDWIDTH_HZ),
        change_within_db=CHANGE_WITHIN_DB,
    )


def readable(hz: float, signals_dbm: Any, noise_dbm: Any, by_db: float, *traces: Trace) -> Iterator[CheckResult]:
    clear = clear_of_noise(texts.ABOVE_AMBIENT, signals_dbm, noise_dbm, hz, by_db)
    for result in (clear, not_overloaded(*traces)):
        yield replace(result, side="both", range_hz=(hz, hz)) if result.failed else result
