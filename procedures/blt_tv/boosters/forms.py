"""The tables and graphs that the boosters' report forms share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from procedures.blt_tv.boosters.unit import Band
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, VERDICT, limit_text
from testexec.api import Curve, Form, Measurement, Plot, Text, Trace, Words, say

AXES_MHZ = ((4, 64, 6), (74, 96, 2), (390, 790, 40), (0, 1000, 100), (800, 2800, 200), (750, 3250, 250))
"""Forms 19 and 21: start, stop and division. FM has one division more than the form, to reach 95 MHz."""
BAND = Text("Band", "帯域")
GAIN = Text("Gain (dB)", "利得 (dB)")


def axis_mhz(band: Band) -> tuple[float, float, float]:
    start, stop = (hz / 1e6 for hz in band.range)
    return next((axis for axis in AXES_MHZ if axis[0] <= start and stop <= axis[1]), (start, stop, (stop - start) / 10))


def curve(label: Words, trace: Trace) -> Curve:
    return Curve.of(label, trace.x / 1e6, trace.y)


def line(label: Words, band: Band, ends: Sequence[float]) -> Curve:
    return Curve.of(label, [hz / 1e6 for hz in band.range], ends, "limit")


def plot(title: Words, band: Band, y_label: Words, curves: Sequence[Curve], number: str) -> Plot:
    start, stop, step = axis_mhz(band)
    named = Text(f"{say(title, 'en')}: {band.name}", f"{say(title, 'ja')}：{band.name}")
    return Plot(named, FREQUENCY_MHZ, y_label, curves, x_range=(start, stop), x_step=step, number=number)


def table(
    title: Words, number: str, value: Words, measurements: Iterable[Measurement], where: Mapping[str, Words]
) -> Form:
    """A row for each measurement. `where` gives the heading of each of its conditions that has a column."""
    measurements = list(measurements)
    tuned = any(m.frequency_hz is not None for m in measurements)
    rows = []
    for m in measurements:
        mhz = [f"{(m.frequency_hz or 0) / 1e6:.10g}"] if tuned else []
        rows.append([*(m.where.get(key) for key in where), *mhz, m.value, limit_text(m), m.verdict])
    return Form(title, [*where.values(), *([FREQUENCY_MHZ] if tuned else []), value, LIMIT, VERDICT], rows, number)


def findings(title: Words, number: str, measurements: Iterable[Measurement], key: str, heading: Words) -> Form:
    """A row for each yes or no, with the condition `key`."""
    rows = [[_word(m.where.get(key)), _finding(m), m.verdict] for m in measurements]
    return Form(title, [heading, Text("Finding", "良・否"), VERDICT], rows, number)


def _word(condition: Any) -> Any:
    return {True: Text("Yes", "有"), False: Text("No", "無")}[condition] if isinstance(condition, bool) else condition


def _finding(measurement: Measurement) -> Text | None:
    return {1.0: Text("Sound", "良"), 0.0: Text("Not sound", "否")}.get(measurement.value)


def of(quantity: str, measurements: Iterable[Measurement]) -> list[Measurement]:
    return [m for m in measurements if m.quantity == quantity]
