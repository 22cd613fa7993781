"""The blank: the same reading with the unit or the antenna out of the way. What is left is not the unit's."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import only_at
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import stepped_traces, valid_peaks_dbm
from testexec.api import Array, Bench, Check, CheckResult, LimitLine, Setup, Station, Trace, Unit, Words

UNDER_LIMIT_DB = 6.0


def blank_results(
    title: Words, values: Array, frequencies_hz: Array, limit: LimitLine, advice: Words
) -> Iterator[CheckResult]:
    """Each frequency at which the blank is not 6 dB under the limit has a result of its own, which spoils only it."""
    allowed = limit.bounds(frequencies_hz)[1] - UNDER_LIMIT_DB
    judged = np.isfinite(allowed)
    whole = CheckResult(name="blank", title=title, unit=limit.unit, advice=advice, range_hz=span_of(frequencies_hz))
    if np.isnan(values[judged]).any():
        yield whole
        return

    def at(index: int) -> CheckResult:
        return replace(
            whole, value=float(values[index]), max=float(allowed[index]), frequency_hz=float(frequencies_hz[index])
        )

    noisy = values > allowed
    for index in np.flatnonzero(noisy).tolist():
        yield only_at(float(frequencies_hz[index]), at(index))
    if (quiet := judged & ~noisy).any():
        yield at(int(np.argmax(np.where(quiet, values - allowed, -np.inf))))


@dataclass(frozen=True, kw_only=True)
class Blank(Check):
    """The set-up says what is out of the way."""

    NAME = "blank"

    title: Words
    advice: Words
    frequencies_hz: tuple[float, ...]
    levels_dbm: tuple[float, ...] | None
    """Of the generator. None leaves it off."""
    sweep: Sweep
    quantity: str
    quantity_unit: str
    corrections: tuple[str, ...]
    """With `offsets_db`, what is added to the analyzer's dBm to give the quantity."""
    offsets_db: tuple[float, ...]

    def read(self, bench: Bench, setup: Setup) -> Trace:
        return stepped_traces(bench, self.frequencies_hz, self.levels_dbm, self.sweep)

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        values = valid_peaks_dbm(reading) + self.offsets_db
        values += sum(station.correction(name).at(reading.x) for name in self.corrections)
        limit = unit.limits.optional(self.quantity, self.quantity_unit)
        return blank_results(self.title, values, reading.x, limit, self.advice)
