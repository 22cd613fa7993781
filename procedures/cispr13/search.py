"""One band searched under one condition, as a clause describes it. Nothing here touches the bench."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple

import numpy as np

from drivers.roles.motion import Polarization
from drivers.roles.receiver import EmiDetector, Line
from procedures.cispr13.room import WantedSignal, receiver_role, room
from testexec.api import Array, LimitLine, Link, Setting, Setup, Span, Station

Detectors = Mapping[str, EmiDetector]
"""By the column of the table."""


class Allowance(NamedTuple):
    margin_db: float
    """How far a pre-scan can read under the final. A tone between two steps loses 1.5 dB."""
    position_db: float
    """What the worst position is taken to add, at most, to an emission that only the slow scan meets."""
    least_finals: int
    most_finals: int


ALLOWANCES = {  # this program's own, by what moves
    "held": Allowance(margin_db=3.0, position_db=0.0, least_finals=3, most_finals=200),
    "slide": Allowance(margin_db=4.0, position_db=20.0, least_finals=1, most_finals=60),
    "turntable": Allowance(margin_db=6.0, position_db=25.0, least_finals=1, most_finals=40),
}


class Detection(NamedTuple):
    """The measuring receiver's settings."""

    bandwidth_hz: float
    detectors: Detectors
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
    settings: tuple[Setting, ...]
    signal: WantedSignal = field(default_factory=WantedSignal)
    loads: tuple[Link, ...] = ()
    polarization: Polarization | None = None
    travel: Mapping[str, Span] = field(default_factory=dict)
    """By the role of each axis."""
    lisn_line: Line | None = None
    """For the receiver to select."""
    port: str = ""
    """The unit's port at which `path` begins, unless it begins with a transducer."""
    path: tuple[str, ...]
    level: Callable[..., Any]
    """The clause's formula: of a reading in dBm, and of the table of each part of `path`."""
    limit: LimitLine
    sources_hz: tuple[float, ...] | None = None
    """The declared oscillators or carriers, by which a line is classed. None: all are held to every row."""
    where: Mapping[str, Any]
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

    @property
    def sweeps(self) -> list[str]:
        """The steps of its pre-scan: one for each axis that moves, the mast before the turntable."""
        return sorted(role for role, (low, high) in self.travel.items() if low < high) or ["held"]

    @property
    def allowance(self) -> Allowance:
        return ALLOWANCES[self.sweeps[-1]]

    @cached_property
    def period_s(self) -> float:
        """A dwell that is sure to meet the slowest repetition, with 1 % to spare."""
        return 1.01 / room(self.station).slowest_repetition

    def correction_db(self, hz: Any) -> Any:
        return self.level(0.0, *(self.station.correction(name).at(hz) for name in self.path))

    def excess_db(self, hz: Array, levels_dbm: Array) -> Array:
        """Over the lowest limit of any origin and detector. A point with no reading counts as over it."""
        hz = self.within(hz)
        return np.nan_to_num(levels_dbm + self.correction_db(hz) - self.limit.bounds(hz)[1], nan=np.inf, neginf=-1e3)

    def within(self, hz: Array) -> Array:
        """A scan's last step may overshoot the band."""
        return np.asarray(np.minimum(hz, self.band_hz[1]))


def bands(band_hz: Span, cuts_hz: Iterable[float]) -> list[Span]:
    return list(pairwise(sorted({*band_hz, *(cut for cut in cuts_hz if band_hz[0] < cut < band_hz[1])})))
