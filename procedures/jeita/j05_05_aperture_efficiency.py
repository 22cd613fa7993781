"""JEITA CP-5131B 5.5: a dish's aperture efficiency, from the gain that BLT TV-05 measures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scipy.constants import speed_of_light

from procedures.blt_tv.antennas import charts
from procedures.blt_tv.dishes import report, tv05_dish_gain
from procedures.blt_tv.dishes.unit import BAND_HZ, Dish
from procedures.techniques.forms import FREQUENCY_GHZ, VERDICT, gigahertz
from testexec.api import CheckResult, Form, Measurement, Record, Sheet, Text

TITLE = Text("Aperture efficiency", "開口効率")
measure = tv05_dish_gain.measure


def efficiency(gain_dbi: float, diameter_m: float, wavelength_m: float) -> float:
    """η = G λ² / (4π A), with A = π D² / 4."""
    return float(10 ** (gain_dbi / 10) * (wavelength_m / (math.pi * diameter_m)) ** 2)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits.optional("aperture_efficiency", "")
    for each in tv05_dish_gain.evaluate(record, unit):
        if isinstance(each, CheckResult):
            yield each
        else:
            assert each.frequency_hz
            value = efficiency(each.value, unit.aperture_m, speed_of_light / each.frequency_hz)
            yield replace(limit.judge(value, each.frequency_hz, **each.where), doubt=each.doubt)


def present(record: Record, unit: Dish, found: Sequence[Measurement]) -> Iterator[Sheet]:
    columns, curves = (FREQUENCY_GHZ, report.GAIN, Text("Aperture (m)", "開口径 (m)"), TITLE, VERDICT), []
    gains = report.by_hand([m for m in tv05_dish_gain.evaluate(record, unit) if isinstance(m, Measurement)], "gain")
    for hand, own in report.by_hand(found, "aperture_efficiency").items():
        pairs = zip(gains[hand], own, strict=True)
        rows = [(gigahertz(m), gain.value, unit.aperture_m, f"{m.value:.3f}", m.verdict) for gain, m in pairs]
        yield Form(charts.of_hand(TITLE, hand.title), columns, rows)
        curves.append(charts.dots(hand.title, own, 1e9))
    yield charts.against_frequency(TITLE, curves, unit.limits.optional("aperture_efficiency", ""), BAND_HZ, "")
