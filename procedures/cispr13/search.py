"""One band searched under one condition, and the scans that it is made of. Nothing here touches the bench."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from drivers.roles.receiver import EmiDetector, Line, Scan
from procedures.cispr13.criteria import Criteria
from procedures.cispr13.room import WantedSignal, receiver_role, room
from testexec.api import Array, Link, Setting, Setup, Span, Station

if TYPE_CHECKING:
    from drivers.roles.motion import Polarization
    from procedures.cispr13.motion import Motion


@dataclass(frozen=True, kw_only=True)
class Detection:
    """The measuring receiver's settings, as a clause gives them."""

    bandwidth_hz: float
    detectors: Mapping[str, EmiDetector]
    """By the column of the table."""
    dwell_s: float
    """Of a final reading. It is lengthened by one period of the slowest repetition."""
    attenuation_db: float = 0.0
    preamp: bool = False
    """The receiver's own, if the station has it."""


@dataclass(frozen=True, kw_only=True)
class Search:
    station: Station
    key: tuple[str | float, ...]
    band_hz: Span
    detection: Detection
    port: str = ""
    """The unit's port at which `path` begins, unless it begins with a transducer."""
    path: tuple[str, ...]
    level: Callable[..., Any]
    """The clause's formula: of a reading in dBm, and of the table of each part of `path`."""
    criteria: Criteria
    settings: tuple[Setting, ...]
    motion: "Motion"
    where: Mapping[str, Any]
    signal: WantedSignal = field(default_factory=WantedSignal)
    loads: tuple[Link, ...] = ()
    polarization: "Polarization | None" = None
    lisn_line: Line | None = None
    """For the receiver to select."""
    must_see: bool = False
    """A working unit is certain to show here."""
    prescan_detector: Literal["peak", "average"] = "peak"

    @property
    def setup(self) -> Setup:
        """The generator stays on between steps, so that the unit keeps its lock."""
        ends = (self.port, *self.path) if self.port else self.path
        return Setup(
            wiring=(Link.chain(*ends, receiver_role(self.station)), *self.signal.wiring, *self.loads),
            settings=self.settings,
            polarization=self.polarization,
            keep_on=("generator",) if self.signal.on else (),
        )

    @cached_property
    def period_s(self) -> float:
        """A dwell that is sure to meet the slowest repetition, with 1 % to spare."""
        return 1.01 / room(self.station).slowest_repetition

    def correction_db(self, hz: Any) -> Any:
        return self.level(0.0, *(self.station.correction(name).at(hz) for name in self.path))

    def excess_db(self, hz: Array, levels_dbm: Array) -> Array:
        """Over the strictest limit. A point with no reading counts as over it."""
        hz = self.within(hz)
        return np.nan_to_num(levels_dbm + self.correction_db(hz) - self.criteria.strictest(hz), nan=np.inf, neginf=-1e3)

    def within(self, hz: Array) -> Array:
        """A scan's last step may overshoot the band."""
        return np.asarray(np.minimum(hz, self.band_hz[1]))

    def scan(self, start_hz: float, step_hz: float, points: int, dwell_s: float) -> Scan:
        detection, detector = self.detection, self.prescan_detector
        preamp = detection.preamp and room(self.station).receiver_preamp
        return Scan(
            start_hz, step_hz, points, detection.bandwidth_hz, detector, dwell_s, detection.attenuation_db, preamp
        )

    def whole_band(self, dwell_s: float, bandwidth_hz: float | None = None) -> Scan:
        """In steps of half the bandwidth."""
        (start_hz, stop_hz), bandwidth_hz = self.band_hz, bandwidth_hz or self.detection.bandwidth_hz
        points = math.ceil(2 * (stop_hz - start_hz) / bandwidth_hz - 1e-9) + 1
        return replace(self.scan(start_hz, bandwidth_hz / 2, points, dwell_s), bandwidth_hz=bandwidth_hz)

    def final(self, hz: float, detector: EmiDetector) -> Scan:
        return replace(self.scan(hz, 0, 1, self.detection.dwell_s + self.period_s), detector=detector)


def bands(band_hz: Span, cuts_hz: Iterable[float]) -> list[Span]:
    return list(pairwise(sorted({*band_hz, *(cut for cut in cuts_hz if band_hz[0] < cut < band_hz[1])})))


def silent_in_channel(search: Search) -> Search:
    """Where the wanted signal reaches the receiver too, its own channel is measured with the generator off."""
    low_hz, high_hz = search.signal.channel_hz
    return replace(search, signal=replace(search.signal, on=False)) if low_hz <= search.band_hz[0] < high_hz else search
