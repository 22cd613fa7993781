"""A spectrum analyzer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol

import numpy as np

from drivers.errors import InstrumentError
from drivers.trace import Array, Trace

Detector = Literal["peak", "negative", "sample", "average", "quasi_peak", "cispr_average"]
PLAUSIBLE_DBM = (-400.0, 100.0)  # a block read in the wrong byte order falls outside


@dataclass(frozen=True)
class Sweep:
    """Everything that decides a trace. Nothing is inherited from the sweep before."""

    center_hz: float
    span_hz: float
    rbw_hz: float
    vbw_hz: float | None = None
    """None: as wide as the RBW."""
    points: int = 1001
    detector: Detector = "peak"
    averaging: Literal["power", "log", "voltage"] = "power"
    """The scale on which the video filter, the average detector and trace averaging work. RMS is average + power."""
    mode: Literal["write", "max_hold", "average"] = "write"
    count: int = 1
    time_s: float | None = None
    """None: as fast as the filters allow. Zero span needs a time."""
    attenuation_db: float = 10
    reference_dbm: float = 0
    preamp: bool = False
    cispr: bool = False
    """The RBW is a CISPR 16 filter, and its width is taken at −6 dB."""

    @classmethod
    def between(cls, start_hz: float, stop_hz: float, rbw_hz: float, **settings: Any) -> "Sweep":
        return cls((start_hz + stop_hz) / 2, stop_hz - start_hz, rbw_hz, **settings)

    def trace(self, levels_dbm: Array, time_s: float, overloaded: bool) -> Trace:
        """For drivers: the levels that this sweep gave, checked and put on their axis."""
        count = len(levels_dbm)
        if count < self.points:
            raise InstrumentError(f"the trace has {count} points, not {self.points}")
        if (levels_dbm < PLAUSIBLE_DBM[0]).any() or (levels_dbm > PLAUSIBLE_DBM[1]).any():
            raise InstrumentError("the trace holds impossible levels")
        fraction = np.arange(count) / max(count - 1, 1)
        settings = {**vars(self), "points": count, "time_s": time_s}
        if self.span_hz:
            hz = self.center_hz + (fraction - 0.5) * self.span_hz
            return Trace(hz, levels_dbm, "dBm", "Hz", overloaded, settings)
        return Trace(fraction * time_s, levels_dbm, "dBm", "s", overloaded, settings)


class Analyzer(Protocol):
    max_points: int
    noise_bandwidth_ratio: float
    """The noise bandwidth of the resolution filter, over its −3 dB width."""

    def sweep(self, sweep: Sweep) -> Trace:
        """Take a fresh trace in dBm. A model with fixed point counts may return more points than were asked for."""

    def sweep_each(self, sweep: Sweep, centres_hz: Sequence[float], before: Callable[[int], None]) -> Trace:
        """The same sweep about each centre, a row each. `before` is called with each one's index, to set a source."""

    def count_frequency(self, sweep: Sweep) -> float:
        """Sweep, and count the frequency of the highest signal, in Hz."""
