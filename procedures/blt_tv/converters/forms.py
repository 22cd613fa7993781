"""The parts that the converter's report forms have in common."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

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


def table_and_points(
    title: Words,
    number: str,
    labels: tuple[Words, Words],
    measurements: Sequence[Measurement],
    x_of: Callable[[Measurement], float] = gigahertz,
    scale: float = 1.0,
) -> Iterator[Sheet]:
    """The values as a table, and as plotted points with their limits."""
    found = sorted(measurements, key=x_of)
    x, y = [x_of(m) for m in found], [m.value * scale for m in found]
    rows = list(zip(x, y, (m.verdict for m in found), strict=True))
    yield Form(title, (*labels, VERDICT), rows, number)
    bounds = (
        [None if (bound := getattr(m, side)) is None else bound * scale for m in found] for side in ("min", "max")
    )
    yield Plot(title, *labels, [Curve.of(MEASURED, x, y, "points"), *limit_curves(x, *bounds)], number=number)
