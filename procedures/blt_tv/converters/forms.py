"""The parts that the converter's report forms have in common."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from procedures.blt_tv.converter import Hand
from testexec.api import Curve, Form, Measurement, Plot, Sheet, Text
from testexec.text import Words, say

FREQUENCY_GHZ = Text("Frequency (GHz)", "周波数 (GHz)")
FREQUENCY_MHZ = Text("Frequency (MHz)", "周波数 (MHz)")
INPUT_DBM = Text("Input level (dBm)", "入力レベル (dBm)")
LEVEL_DBM = Text("Level (dBm)", "レベル (dBm)")
MEASURED = Text("Measured", "測定値")
LIMIT = Text("Limit", "規格値")
VERDICT = Text("Verdict", "判定")
NUMBER_SUFFIX = {"right": "-1", "left": "-2"}


def titled(title: Words, hand: Hand) -> Text:
    return Text(f"{say(title, 'en')}: {hand.title.en.lower()}", f"{say(title, 'ja')} <{hand.title.ja}>")


def of_hand(measurements: Sequence[Measurement], quantity: str, hand: Hand) -> list[Measurement]:
    return [m for m in measurements if m.quantity == quantity and m.where.get("polarization") == hand.name]


def gigahertz(measurement: Measurement) -> float:
    return (measurement.frequency_hz or 0.0) / 1e9


def limit_curves(x: Any, *bounds: Any) -> list[Curve]:
    """A line for each bound that is finite somewhere."""
    curves = (Curve.of(LIMIT, x, bound, "limit") for bound in bounds)
    return [curve for curve in curves if any(y == y for y in curve.y)]


def table(
    title: Words,
    number: str,
    labels: tuple[Words, Words],
    measurements: Sequence[Measurement],
    x_of: Callable[[Measurement], float] = gigahertz,
    scale: float = 1.0,
) -> Form:
    def allowed(m: Measurement) -> str | None:
        if m.min is None:
            return None if m.max is None else f"≤ {m.max * scale:g}"
        return f"≥ {m.min * scale:g}" if m.max is None else f"{m.min * scale:g} – {m.max * scale:g}"

    rows = [(x_of(m), m.value * scale, allowed(m), m.verdict) for m in sorted(measurements, key=x_of)]
    return Form(title, (*labels, LIMIT, VERDICT), rows, number)


def table_and_points(
    title: Words,
    number: str,
    labels: tuple[Words, Words],
    measurements: Sequence[Measurement],
    x_of: Callable[[Measurement], float] = gigahertz,
    scale: float = 1.0,
) -> Iterator[Sheet]:
    """The values as a table and as plotted points. A limit that differs from point to point is a dash at each."""
    yield table(title, number, labels, measurements, x_of, scale)
    found = sorted(measurements, key=x_of)
    x = np.array([x_of(m) for m in found])
    curves = [Curve.of(MEASURED, x, [m.value * scale for m in found], "points")]
    dashes = (x[:, None] + np.array([-1, 1, 1]) * np.ptp(x) / 30).ravel()
    for side in ("min", "max"):
        bounds = np.array([getattr(m, side) for m in found], float) * scale
        level = (bounds == bounds[0]).all()
        curves += limit_curves(x, bounds) if level else limit_curves(dashes, np.outer(bounds, [1, 1, np.nan]).ravel())
    yield Plot(title, *labels, curves, number=number)
