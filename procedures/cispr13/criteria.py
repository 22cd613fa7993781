"""Which limit an emission is held to: by its origin, its detector and the port's impedance."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from procedures.cispr13.receiver import Receiver
from testexec.api import Array, LimitLine, Text

TABLE_OHMS = 75.0
DRIFT_HZ = 50e3  # of a fundamental from its declared frequency
MOST_DRIFT_HZ = 250e3
SOUND_CARRIER_HZ = 4.5e6  # above the vision carrier

ORIGINS = Text(
    "A line counts as the oscillator's n-th multiple within n × 50 kHz (at most 250 kHz) of where the declared tuning and IF put it. "
    "Broadband emissions, and multiples for which the table has no row, are held to the limit for other sources.",
    "申告された受信周波数と中間周波数から求めた局部発振周波数の n 倍から n × 50 kHz（最大 250 kHz）以内の線スペクトルを局部発振器によるものとする。"
    "広帯域妨害波、および表に該当する行のない基本波・高調波には「その他」の許容値を適用する。",
)


def multiple(hz: float, base_hz: float | None) -> int:
    """Which multiple of a frequency a line is, or 0."""
    order = round(hz / base_hz) if base_hz else 0
    drift_hz = MOST_DRIFT_HZ if hz > 1e9 else min(order * DRIFT_HZ, MOST_DRIFT_HZ)  # the filter is 1 MHz wide there
    return order if base_hz and abs(hz - order * base_hz) <= drift_hz else 0


def by_oscillator(unit: Receiver) -> Callable[[float], str]:
    return lambda hz: {0: "other", 1: "fundamental"}.get(multiple(hz, unit.oscillator_hz), "harmonic")


def by_modulator(vision_hz: float) -> Callable[[float], str]:
    carriers = (vision_hz, vision_hz + SOUND_CARRIER_HZ)
    return lambda hz: "harmonic" if any(multiple(hz, carrier) > 1 for carrier in carriers) else "other"


def on_impedance(line: LimitLine, ohms: float) -> LimitLine:
    """4.3: L_Z = L_75 + 10 log(Z/75)."""
    shift_db = 10 * math.log10(ohms / TABLE_OHMS)

    def shifted(bound: float | None) -> float | None:
        return None if bound is None else bound + shift_db

    rows = (replace(row, max=shifted(row.max), max_at_stop=shifted(row.max_at_stop)) for row in line.rows)
    return replace(line, rows=tuple(rows))


@dataclass(frozen=True)
class Criteria:
    line: LimitLine
    origin_of_line: Callable[[float], str] | None = None
    """Classes a narrowband emission by its frequency. None: all are held to every row."""

    @property
    def has_average(self) -> bool:
        return any(row.when.get("detector") == "average" for row in self.line.rows)

    @property
    def edges_hz(self) -> Array:
        return np.array(sorted({edge for row in self.line.rows for edge in (row.start_hz, row.stop_hz) if edge}))

    def strictest(self, hz: Any) -> Array:
        """The lowest limit of any origin and detector. What stays under it needs no classing."""
        return self.line.bounds(hz)[1]

    def origin(self, line_hz: float | None) -> str:
        """`line_hz` is None for a broadband emission."""
        if self.origin_of_line is None:
            return ""
        return "other" if line_hz is None else self.origin_of_line(line_hz)

    def limit(self, hz: float, origin: str, detector: str) -> LimitLine:
        line = self.line.only(detector=detector)
        if not origin:
            return line
        own = line.only(origin=origin)
        standard = [row for row in own.rows if "origin" in row.when]  # a lab's own row gives no origin a place
        return own if np.isfinite(replace(own, rows=tuple(standard)).bounds(hz)[1]) else line.only(origin="other")
