"""Graphs that several antenna tests print."""

from collections.abc import Sequence

import numpy as np

from procedures.techniques.forms import FREQUENCY_GHZ, FREQUENCY_MHZ, limit_curves
from testexec.api import Curve, LimitLine, Measurement, Plot, Text, Words

RELATIVE_LEVEL = Text("Relative level (dB)", "相対受信レベル (dB)")
ANGLE = Text("Azimuth (deg)", "水平回転角度 (度)")


def frequency_axis(band_hz: tuple[float, float]) -> tuple[float, Text]:
    """The unit in which the forms write a band, and its heading."""
    return (1e9, FREQUENCY_GHZ) if band_hz[0] > 5e9 else (1e6, FREQUENCY_MHZ)


def dots(label: Words, measurements: Sequence[Measurement], scale_hz: float) -> Curve:
    frequencies = [(m.frequency_hz or 0.0) / scale_hz for m in measurements]
    return Curve.of(label, frequencies, [m.value for m in measurements], "points")


def against_frequency(
    label: Words, curves: Sequence[Curve], limit: LimitLine, band_hz: tuple[float, float], number: str
) -> Plot:
    scale_hz, x_label = frequency_axis(band_hz)
    hz = np.linspace(*band_hz, 241)
    lines = limit_curves(hz / scale_hz, *limit.bounds(hz))
    return Plot(label, x_label, label, [*curves, *lines], number=number)
