"""BLT TV-12-1 and 12-2: a wanted signal against the third-order product of two others. The numbers are those of 12-1."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from procedures.blt_tv.converters import oscillator, tones
from procedures.blt_tv.converters.bench import SECOND, attenuate, driven
from procedures.blt_tv.converters.drive import Drive, WeakInput, levelled
from procedures.blt_tv.dishes.unit import LEFT, RIGHT, Dish, Hand
from procedures.checks.linearity import not_overloaded
from testexec.api import Bench, CheckResult, Measurement, Record, Run


class Combination(NamedTuple):
    name: str
    hand: Hand
    wanted_hz: float  # 2·near − far falls on it
    near_hz: float
    far_hz: float


RIGHT_ONLY = (  # ⑥
    Combination("A", RIGHT, wanted_hz=12.491e9, near_hz=12.451e9, far_hz=12.411e9),
    Combination("B", RIGHT, wanted_hz=12.491e9, near_hz=12.531e9, far_hz=12.571e9),
)
BOTH_HANDS = (  # 12-2 ⑦
    Combination("A", RIGHT, wanted_hz=11.728e9, near_hz=11.768e9, far_hz=11.808e9),
    Combination("B", RIGHT, wanted_hz=12.028e9, near_hz=12.068e9, far_hz=12.108e9),
    Combination("C", RIGHT, wanted_hz=12.608e9, near_hz=12.648e9, far_hz=12.688e9),
    Combination("D", LEFT, wanted_hz=12.015e9, near_hz=12.055e9, far_hz=12.095e9),
    Combination("E", LEFT, wanted_hz=12.585e9, near_hz=12.625e9, far_hz=12.665e9),
)
LEVELS_DBM = (-70, -65, -60, -55, -50)  # ⑥
JUDGED_DBM = -70  # BLE TV tables 8 and 9
BPF = replace(tones.TONE, span_hz=60e3, rbw_hz=1e3, vbw_hz=100, points=301)  # ②
SLOW_BPF = replace(BPF, vbw_hz=3)  # at −70 dBm, a product on the limit is only 15 dB over the converter's noise
WEAK_INPUT = WeakInput("im3", better_db=2, worse_db=0)


def combinations(unit: Dish) -> list[Combination]:
    return [each for each in (BOTH_HANDS if LEFT in unit.hands else RIGHT_ONLY) if each.hand in unit.hands]


def measure(run: Run, unit: Dish) -> None:
    cases, coupler = combinations(unit), driven(run.station, unit, unit.hands[0], at_coupler=True)
    run.expect(2 + len(cases) * (1 + len(LEVELS_DBM)))
    with (
        levelled(run, unit, [hz for case in cases for hz in (case.wanted_hz, case.near_hz)]) as first,
        levelled(run, unit, [case.far_hz for case in cases], SECOND) as second,
        run.checked(first.same_at_the_coupler(unit), second.same_at_the_coupler(unit)),
    ):
        for case in cases:  # what the generators and the analyzer make by themselves
            run.check(*sound(run.step((case.name, "bench"), coupler, read, first, second, case, LEVELS_DBM[-1], 0.0)))
        for hand in unit.hands:
            setup, own = driven(run.station, unit, hand), [case for case in cases if case.hand == hand]
            with run.checked(
                first.through(unit, hand, own[0].near_hz, JUDGED_DBM, WEAK_INPUT),
                second.through(unit, hand, own[0].far_hz, JUDGED_DBM, WEAK_INPUT),
            ):
                for case, dbm in product(own, LEVELS_DBM):  # ⑤
                    run.check(*sound(run.step((case.name, dbm), setup, read, first, second, case, dbm, hand.lo_hz)))


def read(bench: Bench, first: Drive, second: Drive, case: Combination, dbm: float, lo_hz: float) -> dict[str, Any]:
    """The product hides in noise, so it is looked for where the counted tones put it. At the coupler `lo_hz` is 0."""
    reading: dict[str, Any] = {"attenuation_db": attenuate(bench, dbm)}
    first.send(bench, case.hand, case.wanted_hz)  # ①
    bpf = SLOW_BPF if lo_hz and dbm == JUDGED_DBM else BPF
    if bpf is SLOW_BPF:
        oscillator.wait_until_steady(bench, case.wanted_hz - lo_hz, oscillator.STEADY_HZ_PER_S)
    reading["wanted"] = tones.locate(bench, case.wanted_hz - lo_hz)
    if math.isnan(reading["wanted"]["hz"]):
        return reading
    reading["po"] = bench.analyzer.sweep(replace(BPF, center_hz=reading["wanted"]["hz"]))  # ②
    reading["generator_dbm"] = [first.send(bench, case.hand, case.near_hz), second.send(bench, case.hand, case.far_hz)]
    reading["near"], reading["far"] = (tones.locate(bench, hz - lo_hz) for hz in (case.near_hz, case.far_hz))
    if not math.isnan(product_hz := 2 * reading["near"]["hz"] - reading["far"]["hz"]):
        reading["p"] = bench.analyzer.sweep(replace(bpf, center_hz=product_hz))  # ③
        reading["near_after"] = tones.locate(bench, case.near_hz - lo_hz)
    return reading


def sound(reading: dict[str, Any]) -> Iterator[CheckResult]:
    yield from (tones.is_clear(reading[name]["trace"]) for name in ("wanted", "near", "far") if name in reading)
    if "p" in reading:
        yield tones.is_clear(reading["po"])
        yield not_overloaded(reading["p"])
        yield oscillator.stayed_put(reading["near"]["hz"], reading["near_after"]["hz"])


def ratio_db(reading: dict[str, Any]) -> float:
    """④: Po − P."""
    return float(reading["po"].peak()[1] - reading["p"].peak()[1]) if "p" in reading else math.nan


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    first, second = Drive.recorded(record), Drive.recorded(record, SECOND)
    for case in combinations(unit):
        bench_db = ratio_db(record[case.name, "bench"]) if (case.name, "bench") in record else math.inf
        sent = (first, case.near_hz), (second, case.far_hz)
        for dbm in LEVELS_DBM:
            reading, limit = record[case.name, dbm], unit.limits.optional("im3", "dB").only(input=f"{dbm} dBm")
            where = {"polarization": case.hand.name, "combination": case.name, "input_dbm": dbm}
            found = limit.judge(ratio_db(reading), case.wanted_hz, **where)
            if "p" in reading:
                clear_db = min(tones.above_noise_db(reading["p"].y), bench_db - found.value)
                found = tones.allowing_for_noise(found, clear_db)
                for (drive, hz), set_dbm in zip(sent, reading["generator_dbm"], strict=True):
                    high_db = set_dbm - drive.setting_dbm(case.hand, hz)  # the tables may have been corrected since
                    yield drive.trim_allowed_for(WEAK_INPUT, high_db, high_db - drive.excess_db(hz))
            yield found
