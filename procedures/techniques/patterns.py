"""Figures of a radiation pattern, which is a level in dB against an angle in degrees."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from testexec.api import Trace

HALF_POWER_DB = 3.0
REAR_SECTOR_DEG = 60.0


def wrapped(angle_deg: Any) -> Any:
    """The same direction, between −180° and +180°."""
    return (angle_deg + 180) % 360 - 180


@dataclass(frozen=True)
class Beam:
    """The main beam, between its −3 dB points."""

    low_deg: float
    high_deg: float
    peak_deg: float
    peak_db: float
    closed: bool
    """False if the pattern does not fall by 3 dB on both sides. The beam then reaches to the end of the readings."""

    @property
    def width_deg(self) -> float:
        return self.high_deg - self.low_deg

    @property
    def centre_deg(self) -> float:
        """A beam is flat at its top, so the middle of its flanks locates it far better than its highest reading."""
        return (self.low_deg + self.high_deg) / 2 if self.closed else self.peak_deg


def main_beam(pattern: Trace) -> Beam:
    """The −3 dB points are interpolated. A beam that is split counts from its outermost flanks within ±90°."""
    peak_deg, peak_db = pattern.peak()
    if not np.isfinite(pattern.y).all():
        return Beam(np.nan, np.nan, peak_deg, np.nan, closed=False)
    offsets = wrapped(pattern.x - peak_deg)
    order = np.argsort(offsets, kind="stable")
    offsets, above_db = offsets[order], pattern.y[order] - (peak_db - HALF_POWER_DB)
    inside, outside = np.flatnonzero((above_db >= 0) & (np.abs(offsets) <= 90)), np.flatnonzero(above_db < 0)
    before, after = outside[outside < inside[0]], outside[outside > inside[-1]]

    def crossing(below: int, above: int) -> float:
        return float(np.interp(0, above_db[[below, above]], offsets[[below, above]]))

    low = crossing(before[-1], before[-1] + 1) if before.size else float(offsets[0])
    high = crossing(after[0], after[0] - 1) if after.size else float(offsets[-1])
    return Beam(peak_deg + low, peak_deg + high, peak_deg, peak_db, bool(before.size and after.size))


def rear_peak(pattern: Trace) -> tuple[float, float]:
    """The angle and level of the highest point within 180° ± 60°, the sector's two edges included."""
    edge_deg = 180 - REAR_SECTOR_DEG
    angles_deg = np.append(pattern.x[np.abs(pattern.x) >= edge_deg], (-edge_deg, edge_deg))
    return Trace(angles_deg, np.interp(angles_deg, pattern.x, pattern.y), pattern.unit).peak()
