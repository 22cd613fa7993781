"""JEITA CP-5131B 5.5: a dish's aperture efficiency, from the gain that BLT TV-05 measures."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from scipy.constants import speed_of_light

from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.converters.unit import BAND_HZ
from procedures.blt_tv.dishes import pointing, tv05_dish_gain
from procedures.blt_tv.dishes.horn import Survey
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques.forms import FREQUENCY_GHZ, VERDICT, gigahertz
from testexec.api import Form, Measurement, Record, Sheet, Text

TITLE = Text("Aperture efficiency", "開口効率")
IMPOSSIBLE = Text(
    "No aperture is more than fully efficient. Check `aperture` in the DUT file, and the standard horn's table.",
    "開口効率が 1 を超えています。DUT ファイルの `aperture` と標準ホーンの補正表を確認してください。",
)


def efficiency(gain_dbi: float, diameter_m: float, wavelength_m: float) -> float:
    """η = G λ² / (4π A), with A = π D² / 4."""
    return float(10 ** (gain_dbi / 10) * (wavelength_m / (math.pi * diameter_m)) ** 2)


def aperture_m(unit: Dish) -> float:
    return float(unit.file.aperture or unit.facts.diameter)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    limit = unit.limits.optional("aperture_efficiency", "")
    weak = {
        (hand.name, hz): is_weak
        for hand in unit.hands
        for hz, is_weak in zip(pointing.hop(hand.name).frequencies_hz, Survey.of(record, unit, hand).weak, strict=True)
    }
    for gain in tv05_dish_gain.evaluate(record, unit):
        assert gain.frequency_hz
        value = efficiency(gain.value, aperture_m(unit), speed_of_light / gain.frequency_hz)
        found = replace(limit.judge(value, gain.frequency_hz, **gain.where), doubt=gain.doubt)
        if weak[gain.where["polarization"], gain.frequency_hz]:  # a gain that fails even so carries no doubt
            found = found.cannot_pass(site.WEAK_REFERENCE)
        yield found.inconclusive(IMPOSSIBLE) if value > 1 else found


def present(record: Record, unit: Dish, found: Sequence[Measurement]) -> Iterator[Sheet]:
    columns = (FREQUENCY_GHZ, tv05_dish_gain.GAIN, Text("Aperture (m)", "開口径 (m)"), TITLE, VERDICT)
    pairs, curves = list(zip(tv05_dish_gain.evaluate(record, unit), found, strict=True)), []
    for hand in unit.hands:
        own = [(gain, m) for gain, m in pairs if m.where["polarization"] == hand.name]
        rows = [(gigahertz(m), gain.value, aperture_m(unit), f"{m.value:.3f}", m.verdict) for gain, m in own]
        yield Form(charts.of_hand(TITLE, hand.title), columns, rows)
        curves.append(charts.dots(hand.title, [m for _, m in own], 1e9))
    yield charts.against_frequency(TITLE, curves, unit.limits.optional("aperture_efficiency", ""), BAND_HZ, "")


PROCEDURE = replace(
    tv05_dish_gain.PROCEDURE,
    id="JEITA-5.5",
    title=TITLE,
    clause="JEITA CP-5131B, 5.5",
    evaluate=evaluate,
    present=present,
    quantities=("aperture_efficiency",),
    in_all=False,
    readings=(
        ORDINARY_PRACTICE,
        Text(
            "The gain is measured as in BLT TV-05. The aperture is a disc of the DUT file's `aperture`, or else of the type's diameter.",
            "利得は BLT TV-05 の方法で測定する。開口面は DUT ファイルの `aperture` (指定がなければ型式の公称径) を直径とする円とする。",
        ),
        *tv05_dish_gain.PROCEDURE.readings,
    ),
)
