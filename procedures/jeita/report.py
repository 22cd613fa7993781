"""The conditions, tables and graphs of the items that have no counterpart in BLT TV."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.converters import conditions, forms
from procedures.blt_tv.converters.bench import loss_db
from procedures.blt_tv.dishes import checks, report, sheets, tv05_dish_gain
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita import (
    j05_05_aperture_efficiency as j05_05,
    j05_06_antenna_vswr as j05_06,
    j05_07_input_vswr as j05_07,
    j05_09_linearity as j05_09,
    j05_14_spurious as j05_14,
    j05_17_output_leakage as j05_17,
)
from procedures.paperwork.graphs import limit_curves, vswr_plot
from procedures.paperwork.settings import analyzer_settings, vna_settings
from procedures.paperwork.tables import Found, by_columns, in_gigahertz, of
from procedures.paperwork.words import FORMULA, FREQUENCY_MHZ, MEASURED, titled
from testexec.api import Conditions, Curve, Figure, Form, Measurement, Plot, Record, Sheet, Text, hertz

WANTED = Text("Wanted output", "希望信号の出力レベル")


def efficiency(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    aperture = Text("Aperture D", "開口径 D"), Figure(unit.aperture_m, 3, "m")
    yield Conditions([*report.gain_conditions(record, unit), aperture, (FORMULA, "η = 10^(G/10) × (λ/πD)²")])
    gains = [m for m in tv05_dish_gain.evaluate(record, unit) if isinstance(m, Measurement)]
    for hand in checks.aimed_hands(record, unit):
        terms = {
            **report.gain_terms(record, unit, hand),
            "G (dBi)": [m.value for m in of("gain", gains, polarization=hand.name)],
        }
        own = of("aperture_efficiency", found, polarization=hand.name)
        yield from sheets.over_frequency(titled(j05_05.TITLE, hand.title), j05_05.TITLE, terms, own, number="")


def antenna_vswr(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    yield Conditions(list(vna_settings(record["reflection", unit.hands[0].name])))
    for hand in unit.hands:
        reflection, own = record["reflection", hand.name], of("antenna_vswr", found, polarization=hand.name)
        *spots, worst = in_gigahertz(own, 3)
        heading = [*spots, Text(f"{worst} (worst)", f"{worst} (最悪点)")]
        yield by_columns(titled(j05_06.TITLE, hand.title), heading, {}, {"VSWR": own})
        yield vswr_plot(titled(j05_06.TITLE, hand.title), [reflection], unit.limits["antenna_vswr"], "", own)


def input_vswr(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    first, limit = record["reflection", unit.hands[0].name], unit.limits.optional("input_vswr", "")
    yield Conditions([*conditions.supply(first["supply"]), *vna_settings(first["trace"])])
    for hand in unit.hands:
        trace, own = record["reflection", hand.name]["trace"], of("input_vswr", found, polarization=hand.name)
        yield vswr_plot(titled(j05_07.TITLE, hand.title), [trace], limit, "", own)


def linearity(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    label = Text("Output level (dBm)", "出力レベル (dBm)")
    swept = {hand: j05_09.levels_dbm(record, hand) for hand in unit.hands}
    entries = [*conditions.warmed_up(record), analyzer_settings(record["levels", unit.hands[0].name]["traces"])]
    for hand, (inputs, outputs) in swept.items():
        gain_db = Figure(np.mean((outputs - inputs)[j05_09.SMALL_SIGNAL]), 2, "dB")
        entries.append((titled(Text("Small-signal gain", "小信号利得"), hand.title), gain_db))
    yield Conditions([*entries, (conditions.SIGNAL, hertz(j05_09.SIGNAL_HZ))])
    for hand, levels in swept.items():
        yield Form(titled(j05_09.TITLE, hand.title), (forms.INPUT_DBM, label), np.column_stack(levels)[::5].tolist())
    curves = [Curve.of(hand.title, *levels) for hand, levels in swept.items()]
    bounds = unit.limits.optional("output_compression", "dBm").bounds([j05_09.SIGNAL_HZ] * 2)
    curves += limit_curves((j05_09.LEVELS_DBM[0], j05_09.LEVELS_DBM[-1]), *bounds)
    yield Plot(j05_09.TITLE, forms.INPUT_DBM, label, curves)


def spurious(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    spectra = {hand: record["output", hand.name]["spectrum"] for hand in unit.hands}
    signal = [*conditions.signal(j05_14.SIGNAL_HZ, j05_14.INPUT_DBM), analyzer_settings(spectra[unit.hands[0]])]
    wanted = [
        (titled(WANTED, hand.title), Figure(j05_14.wanted_output_dbm(record, hand), 2, "dBm")) for hand in spectra
    ]
    yield Conditions([*conditions.warmed_up(record), *signal, *wanted])
    for hand, spectrum in spectra.items():
        hz, least_db = spectrum.x, unit.limits.optional("spurious_suppression", "dB").bounds(spectrum.x)[0]
        curves = [Curve.of(MEASURED, hz / 1e6, spectrum.y + loss_db(record.station, hz, "converter_if"))]
        curves += limit_curves(hz / 1e6, j05_14.wanted_output_dbm(record, hand) - least_db)
        yield Plot(titled(j05_14.TITLE, hand.title), FREQUENCY_MHZ, forms.LEVEL_DBM, curves)


def output_leakage(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    first, own = record["lo", unit.hands[0].name], [m for m in found if m.where]
    yield Conditions([*conditions.warmed_up(record, first["supply"]), analyzer_settings(first["trace"])])
    terms = {forms.PATH_LOSS: [loss_db(record.station, m.frequency_hz, j05_17.PATH) for m in own]}
    yield by_columns(j05_17.TITLE, in_gigahertz(own, 3), terms, {forms.LEVEL_DBM: own})


def power(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    yield Conditions([*conditions.warmed_up(record, record["supply"]), (FORMULA, "P = V × I")])
