"""Limits as rows of data. Where rows overlap, as at a shared band edge, the stricter holds."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from drivers.trace import Array
from testexec.verdicts.measurement import Measurement

EDGE_HZ = 1e-3  # a frequency this near a band edge is on it


@dataclass(frozen=True)
class Limit:
    quantity: str
    unit: str
    source: str
    min: float | None = None
    max: float | None = None
    start_hz: float | None = None
    """With `stop_hz`; None where the limit does not depend on frequency."""
    stop_hz: float | None = None
    min_at_stop: float | None = None
    """With `max_at_stop`: where a sloped limit ends."""
    max_at_stop: float | None = None
    log_slope: bool = False
    mode: str | None = None
    when: Mapping[str, str] = field(default_factory=dict)
    """Further conditions, such as the detector or the port."""
    note: str = ""

    def bounds(self, hz: Array) -> tuple[Array, Array]:
        """The least and the most that is allowed at each frequency; infinite where this row sets none."""
        inside, share = np.full(hz.shape, True), np.zeros(hz.shape)
        if self.start_hz is not None and self.stop_hz is not None:
            inside = (hz >= self.start_hz - EDGE_HZ) & (hz <= self.stop_hz + EDGE_HZ)
            scale: Any = np.log if self.log_slope else np.asarray
            if self.stop_hz > self.start_hz:
                share = np.interp(scale(np.maximum(hz, EDGE_HZ)), scale([self.start_hz, self.stop_hz]), (0, 1))

        def line(first: float | None, last: float | None, absent: float) -> Array:
            if first is None:
                return np.full(hz.shape, absent)
            return np.where(inside, first if last is None else first + share * (last - first), absent)

        return line(self.min, self.min_at_stop, -np.inf), line(self.max, self.max_at_stop, np.inf)


@dataclass(frozen=True)
class LimitLine:
    """The rows that bear on one quantity."""

    quantity: str
    unit: str
    rows: tuple[Limit, ...]

    def __bool__(self) -> bool:
        return bool(self.rows)

    def only(self, mode: str | None = None, **when: str) -> "LimitLine":
        """The rows for a mode and other conditions. A row that is silent on a condition applies under all."""
        rows = tuple(
            row
            for row in self.rows
            if (mode is None or row.mode in (None, mode))
            and all(row.when.get(name, value) == value for name, value in when.items())
        )
        return LimitLine(self.quantity, self.unit, rows)

    def bounds(self, frequencies_hz: Any) -> tuple[Array, Array]:
        """The strictest least and most at each frequency; infinite where there is no limit."""
        hz = np.asarray(frequencies_hz, float)
        low, high = np.full(hz.shape, -np.inf), np.full(hz.shape, np.inf)
        for row in self.rows:
            row_low, row_high = row.bounds(hz)
            low, high = np.maximum(low, row_low), np.minimum(high, row_high)
        return low, high

    def judge(self, value: float, frequency_hz: float | None = None, **where: Any) -> Measurement:
        """A value against the limit at its frequency. Where no row applies it is recorded."""
        if frequency_hz is None and any(row.start_hz is not None for row in self.rows):
            raise ValueError(f"the limit of {self.quantity} depends on frequency")
        hz = np.asarray(frequency_hz or 0.0, float)
        bounds = [(row, float(pair[0]), float(pair[1])) for row in self.rows for pair in [row.bounds(hz)]]
        low = max((low for _, low, _ in bounds), default=-math.inf)
        high = min((high for _, _, high in bounds), default=math.inf)
        ruling = [row for row, least, most in bounds if -math.inf < least == low or high == most < math.inf]
        return Measurement(
            self.quantity,
            float(value),
            self.unit,
            low if math.isfinite(low) else None,
            high if math.isfinite(high) else None,
            None if frequency_hz is None else float(frequency_hz),
            {name: item.item() if isinstance(item, np.generic) else item for name, item in where.items()},
            "; ".join(dict.fromkeys(row.source for row in ruling)),
            " ".join(dict.fromkeys(row.note for row in ruling if row.note)),
        )

    def worst(self, values: Array, frequencies_hz: Array, **where: Any) -> Measurement:
        """The point of a trace with the least margin. A point with no reading counts as worst, unless another fails."""
        values = np.asarray(values, float)
        if not values.size:
            return Measurement(self.quantity, math.nan, self.unit, where=where)
        low, high = self.bounds(frequencies_hz)
        with np.errstate(invalid="ignore"):
            margins = np.where(np.isfinite(values), np.minimum(values - low, high - values), -1e-300)
        index = int(np.argmax(values) if np.isposinf(margins).all() else np.argmin(margins))
        return self.judge(values[index], frequencies_hz[index], **where)


@dataclass(frozen=True)
class Limits:
    rows: tuple[Limit, ...] = ()

    def __contains__(self, quantity: str) -> bool:
        return any(row.quantity == quantity for row in self.rows)

    def __iter__(self) -> Iterator[Limit]:
        return iter(self.rows)

    def __getitem__(self, quantity: str) -> LimitLine:
        """Raises if the type has no such limit, so that a misspelt quantity cannot end up merely recorded."""
        rows = tuple(row for row in self.rows if row.quantity == quantity)
        if not rows:
            raise KeyError(f"this type has no limit for {quantity}")
        return self.optional(quantity, rows[0].unit)

    def optional(self, quantity: str, unit: str) -> LimitLine:
        """For a quantity that is recorded unless the type or the lab sets a limit."""
        rows = tuple(row for row in self.rows if row.quantity == quantity)
        for row in rows:
            if row.unit != unit:
                raise ValueError(f"{row.source} gives {quantity} in {row.unit or 'no unit'}; write it in {unit}")
        return LimitLine(quantity, unit, rows)
