"""Measurements in words, for tables of any kind."""

import math

from testexec.text import hertz
from testexec.verdicts.measurement import Measurement


def figure(value: float | None) -> str:
    if value is None or not math.isfinite(value):
        return "–"
    return f"{value:.3g}" if 0 < abs(value) < 0.1 else f"{value:.2f}"


def value(measurement: Measurement) -> str:
    return f"{figure(measurement.value)} {measurement.unit}".strip()


def limit(measurement: Measurement) -> str:
    low, high = measurement.min, measurement.max
    if low is not None and high is not None:
        return f"{low:.6g} … {high:.6g}"
    return f"≥ {low:.6g}" if low is not None else f"≤ {high:.6g}" if high is not None else "–"


def where(measurement: Measurement) -> str:
    parts = [] if measurement.frequency_hz is None else [hertz(measurement.frequency_hz)]
    for name, item in measurement.where.items():
        parts.append(f"{name} {item:.6g}" if isinstance(item, float) else f"{name} {item}")
    return ", ".join(parts)
