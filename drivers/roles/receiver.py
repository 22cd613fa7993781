"""A measuring receiver to CISPR 16-1-1."""

from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from drivers.errors import InstrumentError
from drivers.roles.analyzer import PLAUSIBLE_DBM
from drivers.trace import Array, Trace

EmiDetector = Literal["peak", "average", "quasi_peak", "cispr_average"]
"""`average` is the mean voltage over the dwell. `cispr_average` and `quasi_peak` need about a second to settle."""
Line = Literal["L1", "N"]


@dataclass(frozen=True)
class Scan:
    """Everything that decides a receiver's readings. With one point, the receiver stands still."""

    start_hz: float
    step_hz: float
    points: int
    bandwidth_hz: float
    """At −6 dB."""
    detector: EmiDetector
    dwell_s: float
    attenuation_db: float = 10
    preamp: bool = False

    @property
    def stop_hz(self) -> float:
        return self.start_hz + self.step_hz * (self.points - 1)

    def trace(self, levels_dbm: Array, overloaded: bool) -> Trace:
        """For drivers: the levels that this scan gave, checked and put on their axis."""
        if len(levels_dbm) != self.points:
            raise InstrumentError(f"the scan has {len(levels_dbm)} points, not {self.points}")
        if (levels_dbm < PLAUSIBLE_DBM[0]).any() or (levels_dbm > PLAUSIBLE_DBM[1]).any():
            raise InstrumentError("the scan holds impossible levels")
        hz = self.start_hz + self.step_hz * np.arange(self.points, dtype=float)
        return Trace(hz, levels_dbm, "dBm", "Hz", overloaded, dict(vars(self)))


class EmiReceiver(Protocol):
    def scan(self, scan: Scan) -> Trace:
        """Take fresh readings, in dBm at a 50 Ω input."""


class TimeDomainScan(Protocol):
    """An FFT watches a whole segment of the band for the dwell, with no gap. A driver need not have this role."""

    def time_domain_scan(self, scan: Scan) -> Trace | None:
        """Each point is the highest reading within its step. None if this instrument lacks the option."""


class LisnControl(Protocol):
    def select_line(self, line: Line) -> None:
        """Connect a line of the artificial mains network that the station names under `options.lisn`."""
