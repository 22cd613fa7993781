"""JEITA CP-5131B 5.5: a dish's aperture efficiency, from the gain that BLT TV-05 measures."""

import math
from collections.abc import Iterator
from dataclasses import replace

from scipy.constants import speed_of_light

from procedures.blt_tv.dishes import checks, report, sheets, tv05_dish_gain
from procedures.blt_tv.dishes.sheets import FORMULA, Found, of_hand, titled
from procedures.blt_tv.dishes.unit import Dish
from testexec.api import CheckResult, Conditions, Figure, Measurement, Record, Sheet, Text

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


def present(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    aperture = Text("Aperture D", "開口径 D"), Figure(unit.aperture_m, 3, "m")
    yield Conditions([*report.gain_conditions(record, unit), aperture, (FORMULA, "η = 10^(G/10) × (λ/πD)²")])
    gains = [m for m in tv05_dish_gain.evaluate(record, unit) if isinstance(m, Measurement)]
    for hand in checks.aimed_hands(record, unit):
        terms = {**report.gain_terms(record, unit, hand), "G (dBi)": [m.value for m in of_hand(gains, "gain", hand)]}
        own = of_hand(found, "aperture_efficiency", hand)
        yield from sheets.over_frequency(titled(TITLE, hand.title), TITLE, terms, own, number="")
