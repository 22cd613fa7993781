"""What the procedure in hand has read last, kept for the panel's charts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.trace import Array, Trace
from testexec.engine.view import View
from testexec.verdicts.limits import LimitLine
from testexec.verdicts.measurement import Measurement

MOST_VALUES = 300


@dataclass(frozen=True)
class Judged:
    limit: LimitLine
    hz: Array
    values: Array
    held: Array
    """The highest at each frequency, of the traces since the frequencies or the limit changed."""


class Traces(View):
    """Each attribute is replaced whole, since the server's threads read them."""

    def __init__(self) -> None:
        self.judged: Judged | None = None
        self.values: tuple[Measurement, ...] = ()
        """The latest, of one quantity."""
        self.raw: tuple[str, Trace] | None = None

    def begin(self, unit: str, procedure: str) -> None:
        self.judged, self.values, self.raw = None, (), None

    def trace(self, limit: LimitLine, values: Array, frequencies_hz: Array) -> None:
        held, last = values, self.judged
        if last and last.limit == limit and np.array_equal(last.hz, frequencies_hz):
            held = np.fmax(last.held, values)
        self.judged = Judged(limit, frequencies_hz, values, held)

    def watch(self, measurement: Measurement) -> None:
        last = self.values[-1] if self.values else None
        same = last and last.quantity == measurement.quantity and last.unit == measurement.unit
        self.values = (*self.values[1 - MOST_VALUES :], measurement) if same else (measurement,)

    def reading(self, reading: Any) -> None:
        self.raw = _first_trace("", reading) or self.raw


def _first_trace(name: str, reading: Any) -> tuple[str, Trace] | None:
    if isinstance(reading, Trace) and np.size(reading.x) > 1:
        return name, reading
    if isinstance(reading, Mapping):
        for key, part in reading.items():
            if found := _first_trace(str(key), part):
                return found
    return None
