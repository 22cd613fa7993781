"""Words and pieces that the report forms of several families share."""

from typing import Any

import numpy as np

from testexec.api import Curve, Measurement, Text

MEASURED = Text("Measured", "測定値")
LIMIT = Text("Limit", "規格値")
VERDICT = Text("Verdict", "判定")
FREQUENCY_MHZ = Text("Frequency (MHz)", "周波数 (MHz)")
FREQUENCY_GHZ = Text("Frequency (GHz)", "周波数 (GHz)")


def gigahertz(measurement: Measurement) -> float:
    return (measurement.frequency_hz or 0.0) / 1e9


def limit_text(measurement: Measurement, scale: float = 1.0) -> str | None:
    bounds = (("≥", measurement.min), ("≤", measurement.max))
    return ", ".join(f"{sign} {round(bound * scale, 3):g}" for sign, bound in bounds if bound is not None) or None


def limit_curves(x: Any, *bounds: Any) -> list[Curve]:
    """A line for each bound that is finite somewhere."""
    return [Curve.of(LIMIT, x, bound, "limit") for bound in bounds if np.isfinite(bound).any()]
