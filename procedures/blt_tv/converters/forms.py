"""The parts that the converter's report forms have in common."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from procedures.blt_tv.converters.unit import Hand
from procedures.techniques.forms import LIMIT, MEASURED, VERDICT, gigahertz, limit_curves, limit_text
from testexec.api import Curve, Form, Measurement, Plot, Sheet, Text, Words, say

INPUT_DBM = Text("Input level (dBm)", "入力レベル (dBm)")
LEVEL_DBM = Text("Level (dBm)", "レベル (dBm)")
NUMBER_SUFFIX = {"right": "-1", "left": "-2"}


def titled(title: Words, hand: Hand) -> Text:
    return Text(f"{say(title, 'en')}: {hand.title.en.lower()}", f"{say(title, 'ja')} <{hand.title.ja}>")


def of_hand(measurements: Sequence[Measurement], quantity: str, hand: Hand) -> list[Measurement]:
    return [m for m in measurements if m.quantity == quantity and m.where.get("polarization") == hand.name]


def table(
    title: Words,
    number: str,
    labels: tuple[Words, Words],
    measurements: Sequence[Measurement],
    x_of: Callable[[Measurement], float] = gigahertz,
    scale: float = 1.0,
) -> Form:
    rows = [(x_of(m), m.value * scale, limit_text(m, scale), m.verdict) for m in sorted(measurements, key=x_of)]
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
