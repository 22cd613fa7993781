"""BLT TV-12-1 and 12-2: a wanted signal against the third-order product of two others at its level."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import (
    FIFTEEN_VOLTS,
    FIRST,
    SECOND,
    UNATTENUATED_DBM,
    Drive,
    attenuate,
    drive_needs,
    driven,
    output_dbm,
)
from procedures.blt_tv.converters.unit import HANDS, Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import OVERLOADED, limit_curves
from testexec.api import (
    Bench,
    Curve,
    Form,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
    Words,
)

LEVELS_DBM = (-70, -65, -60, -55, -50)
NARROW = Sweep(0, 60e3, 1e3, 100, 301, attenuation_db=20, reference_dbm=10)
JUDGED_VBW_HZ = 3  # at the lowest level, a product on the limit is only 15 dB over the converter's noise
MOST_DRIFT_HZ = 10e3  # the product then stays well inside the span
MOST_WEAKER_DB = 6.0
MOST_OFF_LEVEL_DB = 0.25
MOST_UNDER_GAIN_DB = 0.5
TITLE = Text("Converter intermodulation", "相互変調妨害比")
DRIFTED = Text(
    "The tones drifted while their product was read. Give the converter a longer warm-up.",
    "相互変調波の測定中に周波数が変動しました。ウォームアップ時間を長くしてください。",
)
WEAK = Text(
    "An interfering signal was weaker than the method asks.",
    "妨害信号のレベルが規定より低くなっていました。",
)
LOW_OUTPUT = Text(
    "The output is lower than the type's least gain gives, so the signals may be reaching the converter too weakly. "
    "Check the jig and the attenuator.",
    "出力が型式の最小利得から求めた値より低く、入力レベルが不足しているおそれがあります。治具と減衰器を確認してください。",
)


@dataclass(frozen=True)
class Combination:
    """The product 2·near − far falls on the wanted frequency."""

    name: str
    hand: Hand
    wanted_hz: float
    near_hz: float
    far_hz: float


RIGHT, LEFT = HANDS["right"], HANDS["left"]
RIGHT_ONLY = (
    Combination("A", RIGHT, 12.491e9, 12.451e9, 12.411e9),
    Combination("B", RIGHT, 12.491e9, 12.531e9, 12.571e9),
)
BOTH_HANDS = (
    Combination("A", RIGHT, 11.728e9, 11.768e9, 11.808e9),
    Combination("B", RIGHT, 12.028e9, 12.068e9, 12.108e9),
    Combination("C", RIGHT, 12.608e9, 12.648e9, 12.688e9),
    Combination("D", LEFT, 12.015e9, 12.055e9, 12.095e9),
    Combination("E", LEFT, 12.585e9, 12.625e9, 12.665e9),
)


def combinations(unit: WithConverter) -> list[Combination]:
    return [each for each in (BOTH_HANDS if LEFT in unit.hands else RIGHT_ONLY) if each.hand in unit.hands]


def needs(unit: WithConverter, station: Station) -> Needs:
    driven_hz = {
        hand: [hz for each in combinations(unit) if each.hand == hand for hz in (each.wanted_hz, each.far_hz)]
        for hand in unit.hands
    }
    return drive_needs(station, driven_hz, (FIRST, SECOND))


def measure(run: Run, unit: WithConverter) -> None:
    cases = combinations(unit)
    run.expect(2 + len(cases) * len(LEVELS_DBM))
    coupler = driven(run.station, unit, unit.hands[0], at_coupler=True)
    first = Drive.measured(run, coupler, [hz for each in cases for hz in (each.wanted_hz, each.near_hz)])
    second = Drive.measured(run, coupler, [each.far_hz for each in cases], SECOND)
    for each in cases:
        for level_dbm in LEVELS_DBM:
            run.step((each.name, level_dbm), driven(run.station, unit, each.hand), read, first, second, each, level_dbm)


def read(bench: Bench, first: Drive, second: Drive, case: Combination, level_dbm: float) -> dict[str, Any]:
    """The product hides in noise, so it is looked for where the counted tones put it."""
    hand = case.hand
    reading: dict[str, Any] = {"attenuation_db": attenuate(bench, level_dbm)}
    first.send(bench, hand, case.wanted_hz)
    reading["wanted"] = tones.locate(bench, case.wanted_hz - hand.lo_hz)
    if math.isnan(reading["wanted"]["hz"]):
        return reading
    reading["po"] = bench.analyzer.sweep(replace(NARROW, center_hz=reading["wanted"]["hz"]))
    reading["generator_dbm"] = [first.send(bench, hand, case.near_hz), second.send(bench, hand, case.far_hz)]
    reading["near"], reading["far"] = (tones.locate(bench, hz - hand.lo_hz) for hz in (case.near_hz, case.far_hz))
    product_hz = 2 * reading["near"]["hz"] - reading["far"]["hz"]
    if not math.isnan(product_hz):
        vbw_hz = JUDGED_VBW_HZ if level_dbm == LEVELS_DBM[0] else NARROW.vbw_hz
        reading["p"] = bench.analyzer.sweep(replace(NARROW, center_hz=product_hz, vbw_hz=vbw_hz))
        reading["near_after"] = tones.locate(bench, case.near_hz - hand.lo_hz)
    return reading


def flattered(drives: Sequence[Drive], case: Combination, level_dbm: float, reading: dict[str, Any]) -> Words:
    """Why the product may have read low."""
    if not abs(reading["near_after"]["hz"] - reading["near"]["hz"]) <= MOST_DRIFT_HZ:
        return DRIFTED
    wanted_dbm = reading["wanted"]["trace"].peak()[1]
    sent = zip(drives, ("near", "far"), (case.near_hz, case.far_hz), reading["generator_dbm"], strict=True)
    for drive, name, hz, generator_dbm in sent:
        short_db = level_dbm - drive.input_dbm(case.hand, hz, generator_dbm, reading["attenuation_db"])
        if short_db > MOST_OFF_LEVEL_DB or wanted_dbm - reading[name]["trace"].peak()[1] > MOST_WEAKER_DB:
            return WEAK
    return ""


def underdriven(station: Station, unit: WithConverter, case: Combination, reading: dict[str, Any]) -> Words:
    """The coupler does not see a loss that comes after it, and each dB of that adds 2 dB to the ratio."""
    if_hz, input_dbm = case.wanted_hz - case.hand.lo_hz, UNATTENUATED_DBM - reading["attenuation_db"]
    gain_db = output_dbm(station, if_hz, reading["wanted"]["trace"].peak()[1]) - input_dbm
    least_db = unit.limits.optional("converter_gain", "dB").bounds(case.wanted_hz)[0]
    return "" if gain_db >= least_db - MOST_UNDER_GAIN_DB else LOW_OUTPUT


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    drives = Drive.recorded(record), Drive.recorded(record, SECOND)
    for case in combinations(unit):
        for level_dbm in LEVELS_DBM:
            reading, limit = (
                record[case.name, level_dbm],
                unit.limits.optional("im3", "dB").only(input=f"{level_dbm} dBm"),
            )
            ratio_db = reading["po"].peak()[1] - reading["p"].peak()[1] if "p" in reading else math.nan
            where = {"polarization": case.hand.name, "combination": case.name, "input_dbm": level_dbm}
            found = limit.judge(ratio_db, case.wanted_hz, **where).inconclusive(drives[0].doubt or drives[1].doubt)
            if "p" not in reading:
                seen = (tones.doubt(reading[name]["trace"]) for name in ("wanted", "near", "far") if name in reading)
                yield found.inconclusive(next(filter(None, seen), tones.NO_SIGNAL))
                continue
            found = found.inconclusive(OVERLOADED if reading["p"].overloaded else tones.doubt(reading["po"]))
            found = tones.unwanted(found, tones.above_noise_db(reading["p"].y))
            weak = underdriven(record.station, unit, case, record[case.name, LEVELS_DBM[0]])
            yield found.cannot_pass(flattered(drives, case, level_dbm, reading) or weak)


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    label = Text("Intermodulation ratio (dB)", "相互変調妨害比 (dB)")
    for hand in unit.hands:
        title, number = forms.titled(TITLE, hand), "13" + forms.NUMBER_SUFFIX[hand.name]
        found = forms.of_hand(measurements, "im3", hand)
        series = {
            case.name: [m.value for m in found if m.where["combination"] == case.name]
            for case in combinations(unit)
            if case.hand == hand
        }
        yield Form(title, (forms.INPUT_DBM, *series), list(zip(LEVELS_DBM, *series.values(), strict=True)), number)
        curves = [Curve.of(name, LEVELS_DBM, values) for name, values in series.items()]
        if found[0].min is not None:
            curves += limit_curves((LEVELS_DBM[0] - 1, LEVELS_DBM[0] + 1), [found[0].min] * 2)
        yield Plot(title, forms.INPUT_DBM, label, curves, number=number)


LEVELS = Text(
    "Each signal is set from −70 to −50 dBm in steps of 5 dB. The limit holds at −70 dBm; the rest is recorded.",
    "各信号のレベルは −70～−50 dBm の 5 dB ステップとする。判定は −70 dBm で行い、他は記録とする。",
)
RIGHT_HAND = Procedure(
    id="BLT-TV-12-1",
    title=Text("Converter intermodulation, right-hand types", "相互変調妨害比（右旋用）"),
    clause="BLT TV:2018, 12-1",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("im3",),
    exempt=lambda unit: "it receives both polarizations, so BLT-TV-12-2 applies" if LEFT in unit.hands else None,
    bench="converter",
    readings=(FIFTEEN_VOLTS, LEVELS),
)
DUAL = replace(
    RIGHT_HAND,
    id="BLT-TV-12-2",
    title=Text("Converter intermodulation, types for both polarizations", "相互変調妨害比（右左旋共用）"),
    clause="BLT TV:2018, 12-2",
    exempt=lambda unit: None if LEFT in unit.hands else "it receives right-hand only, so BLT-TV-12-1 applies",
    readings=(
        *RIGHT_HAND.readings,
        Text(
            "The wanted IF of TV-12-2's combination D is 2510 MHz; the text prints 2150 MHz.",
            "TV-12-2 の組み合わせ D の希望信号 IF は 2510 MHz とする（本文は 2150 MHz と誤記）。",
        ),
    ),
)
