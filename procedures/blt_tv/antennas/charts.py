"""Graphs that several antenna tests print."""

from collections.abc import Sequence

import numpy as np

from testexec.api import Curve, Measurement, Plot, Text
from testexec.text import Words
from testexec.verdicts.limits import LimitLine

MEASURED = Text("Measured", "測定値")
LIMIT = Text("Limit", "規格値")
VERDICT = Text("Verdict", "判定")
MEGAHERTZ = Text("Frequency (MHz)", "周波数 (MHz)")
GIGAHERTZ = Text("Frequency (GHz)", "周波数 (GHz)")
RELATIVE_LEVEL = Text("Relative level (dB)", "相対受信レベル (dB)")
ANGLE = Text("Azimuth (deg)", "水平回転角度 (度)")


def frequency_axis(band_hz: tuple[float, float]) -> tuple[float, Text]:
    """The unit in which the forms write a band, and its heading."""
    return (1e9, GIGAHERTZ) if band_hz[0] > 5e9 else (1e6, MEGAHERTZ)


def dots(label: Words, measurements: Sequence[Measurement], scale_hz: float) -> Curve:
    frequencies = [(m.frequency_hz or 0.0) / scale_hz for m in measurements]
    return Curve.of(label, frequencies, [m.value for m in measurements], "points")


def against_frequency(
    label: Words, curves: Sequence[Curve], limit: LimitLine, band_hz: tuple[float, float], number: str
) -> Plot:
    scale_hz, x_label = frequency_axis(band_hz)
    hz = np.linspace(*band_hz, 241)
    lines = [Curve.of(LIMIT, hz / scale_hz, bound, "limit") for bound in limit.bounds(hz) if np.isfinite(bound).any()]
    return Plot(label, x_label, label, [*curves, *lines], number=number)


def gigahertz(measurement: Measurement) -> float:
    return (measurement.frequency_hz or 0.0) / 1e9


def of_hand(title: Text, hand: Text) -> Text:
    return Text(f"{title.en}: {hand.en}", f"{title.ja}: {hand.ja}")
