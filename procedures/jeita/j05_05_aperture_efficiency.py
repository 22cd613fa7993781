"""JEITA CP-5131B 5.5: a dish's aperture efficiency, from the gain that BLT TV-05 measures."""

import math
from collections.abc import Iterator
from dataclasses import replace

from procedures.blt_tv.dishes import tv05_dish_gain
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import CheckResult, Measurement, Record, Text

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
            value = efficiency(each.value, unit.aperture_m, SPEED_OF_LIGHT / each.frequency_hz)
            yield replace(limit.judge(value, each.frequency_hz, **each.where), doubt=each.doubt)
