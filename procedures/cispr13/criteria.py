"""Which limit an emission is held to: by its origin, its detector and the port's impedance."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from testexec.api import LimitLine

DRIFT_HZ, MOST_DRIFT_HZ = 50e3, 250e3  # from a multiple of a frequency: for each order, and in all
SATELLITE_IF_HZ = 950e6
STRAY_SHARE = 0.02  # of its frequency: how far off an oscillator that is not found may be


def capture_hz(declared_hz: float) -> float:
    """How far from its declared frequency an oscillator is sought."""
    return 5e6 if declared_hz >= SATELLITE_IF_HZ else 2 * DRIFT_HZ


def on_impedance(line: LimitLine, ohms: float) -> LimitLine:
    """4.3: L_Z = L_75 + 10 log(Z/75)."""

    def shifted(bound: float | None) -> float | None:
        return None if bound is None else bound + 10 * math.log10(ohms / 75)

    rows = (replace(row, max=shifted(row.max), max_at_stop=shifted(row.max_at_stop)) for row in line.rows)
    return replace(line, rows=tuple(rows))


def origin_of(hz: float | None, sources_hz: Sequence[float] | None, lines_hz: Sequence[float]) -> tuple[str, bool]:
    """And whether that is sure. `hz` is None for a broadband emission. Of the measured `lines_hz`, the nearest to one
    of the declared `sources_hz` is that source's fundamental."""
    if sources_hz is None or hz is None:
        return "" if sources_hz is None else "other", True
    found = "other", True
    for declared_hz in sources_hz:
        near = sorted((abs(each - declared_hz), each) for each in lines_hz)
        off_hz, base_hz = near[0] if near and near[0][0] <= capture_hz(declared_hz) else (None, declared_hz)
        if not (order := round(hz / base_hz)):
            continue
        name, bandwidth_hz = "fundamental" if order == 1 else "harmonic", 1e6 if base_hz > 1e9 else 120e3
        within_hz = MOST_DRIFT_HZ if hz > 1e9 else min(order * DRIFT_HZ, MOST_DRIFT_HZ)
        if off_hz is not None:  # the error of its reading is multiplied too
            within_hz = max(within_hz, order * bandwidth_hz / 4)
        matches = abs(hz - order * base_hz) <= within_hz
        if matches and (off_hz or 0) <= max(bandwidth_hz, capture_hz(declared_hz) / 5):
            return name, True
        if matches or (off_hz is None and abs(hz - order * base_hz) <= order * capture_hz(declared_hz)):
            found = name, False
    return found


def stray_origin(hz: float | None, sources_hz: Sequence[float] | None, lines_hz: Sequence[float]) -> str:
    """What a line would be, if a source that is not found where it is declared were one of the lines further off."""
    for declared_hz in sources_hz or ():
        near_hz = [each for each in lines_hz if abs(each - declared_hz) <= STRAY_SHARE * declared_hz]
        found = any(abs(each - declared_hz) <= capture_hz(declared_hz) for each in near_hz)
        if not found and (origin := origin_of(hz, near_hz, lines_hz)[0]) != "other":
            return origin
    return "other"


def limit_for(table: LimitLine, hz: float, origin: str, detector: str) -> LimitLine:
    line = table.only(detector=detector)
    if not origin:
        return line
    own = line.only(origin=origin)
    standard = [row for row in own.rows if "origin" in row.when]  # a lab's own row gives no origin a place
    return own if np.isfinite(replace(own, rows=tuple(standard)).bounds(hz)[1]) else line.only(origin="other")
