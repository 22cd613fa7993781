"""How chapters 9 and 10 find the saturated power on the meter, and the power of one channel on the analyzer."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.power_meter import PowerMeter
from procedures.checks.bounds import near
from procedures.checks.drift import CHANGE, MOVED
from procedures.gap_filler import carrier, checks, conditions, drive
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import ANALYZER, CREST_DB, METER, bench_needs, output_needs, switches_to_analyzer
from procedures.techniques.levels import total_db
from procedures.techniques.ordering import grouped
from testexec.api import Bench, CheckResult, Measurement, Needs, Record, Station, Text, Trace

MOST_OVERDRIVE_DB = 20.0  # beyond the highest prescribed level
FLAT_STEPS, FLAT_DB, FLAT_STEP_DB = 3, 0.1, 5.0
SETTLED_DB, HOLD_S, HELD_DB = 0.1, 3.0, 0.05
STEP_TIME_CONSTANTS = 6  # of an AGC, which leave 0.01 dB of a 5 dB step
METER_DB = 1.0  # what an analyzer may be off by
NOISE_BANDWIDTH_DB = 0.25  # a power sum takes the RBW for the filter's noise bandwidth, and so reads this much high
Steps = dict[str, Reading]

UNFINISHED = {
    "top": Text("The output had not saturated at the highest drive.", "入力を最大にしても出力が飽和しませんでした。"),
    "meter": Text(
        "The drive was held back to protect the power meter. Add attenuation.",
        "電力計の保護のため入力を止めました。減衰量を増やしてください。",
    ),
    "latched": Text(
        "The unit did not restart after it shut down, so its last power is known only to 1 dB.",
        "送信停止後に復帰しないため、停止直前の電力は 1 dB 刻みでしか分かりません。",
    ),
}
METERED = Text("Reading of the power meter", "電力計の指示値")
STOPPED = Text("The unit shut down; this is its power just before.", "送信停止機能が動作しました。停止直前の値です。")


def one_for_each_curve(cases: list[Case]) -> list[Case]:
    """Input levels that leave the unit's gain setting alone lie on one curve, which starts from the lowest."""
    curves = grouped(cases, lambda case: (case.level.gain, case.volts, case.port))
    return [min(alike, key=lambda case: case.level.dbm) for alike in curves]


def alone(cases: list[Case], case: Case) -> Case:
    """The case that gives Pc1 and Ps1 for this one."""
    if not case.adjacent_db:
        return replace(case, others=())
    singles = (each for each in cases if each.signal == "single" and each.channel == case.channel)
    return next(each for each in singles if each.volts == case.volts and each.port == case.port)


def _highest(case: Case) -> Case:
    """The case at the highest of the prescribed levels on its curve."""
    levels = (level for level in conditions.levels(case.file, case.feed) if level.gain == case.level.gain)
    return replace(case, level=max(levels, key=lambda level: level.dbm))


def uses_analyzer(station: Station, cases: list[Case], ended: str = "") -> bool:
    """Where the clause does not need it, it is a second opinion on the meter, if that is safe and costs no visit."""
    switched = switches_to_analyzer(station, ANALYZER, METER)
    return any(case.signal != "single" for case in cases) or (switched and ended != "meter")


def needs(station: Station, cases: list[Case]) -> Iterator[Needs]:
    cases = [_highest(case) for case in cases]
    yield from bench_needs(station, cases, "power_meter")
    if uses_analyzer(station, cases):
        yield output_needs(station, cases, "analyzer")


def zero_meter(bench: Bench) -> bool:
    bench.get("power_meter", PowerMeter).zero()
    return True


def read_curve(bench: Bench, case: Case) -> Reading:
    """9.6(9), (10): the output against the input, until it has saturated or the unit stops.

    A slow AGC can look settled while it overshoots. So its greatest power must come back when that input is held.
    """
    read_dbm = partial(bench.get("power_meter", PowerMeter).power_dbm, case.carrier_hz)
    prescribed_dbm, rating_dbm = _highest(case).level.dbm, bench.station.config("power_meter").max_input_dbm

    def next_step(readings: drive.Curve) -> float | str:
        outputs_dbm, left_db = list(readings.values()), prescribed_dbm - max(readings)
        before, last = outputs_dbm[:-FLAT_STEPS], outputs_dbm[-FLAT_STEPS:]
        if before and max(last) - max(before) < FLAT_DB:
            return "saturated" if left_db <= 0 else min(FLAT_STEP_DB, max(left_db, drive.STEP_DB))
        return "meter" if rating_dbm is not None and last[-1] + drive.STEP_DB + CREST_DB > rating_dbm else drive.STEP_DB

    range_dbm = case.linear_dbm, min(prescribed_dbm + MOST_OVERDRIVE_DB, drive.most_dbm(bench.station, case))
    drive.apply(bench, case, min(range_dbm))  # the first step may be as great as any, and so gets the whole wait
    bench.wait((drive.TIME_CONSTANTS - STEP_TIME_CONSTANTS) * case.agc_s)
    for wait_s in drive.waits_s(case, STEP_TIME_CONSTANTS):
        settled_dbm = partial(drive.once_settled, bench, read_dbm, wait_s, SETTLED_DB)
        readings, input_dbm, ended = drive.climb(bench, case, settled_dbm, range_dbm, next_step)
        inputs_dbm, outputs_dbm = np.array(sorted(readings.items())).T
        if ended not in ("stopped", "latched"):
            input_dbm = float(inputs_dbm[np.argmax(outputs_dbm >= outputs_dbm.max() - FLAT_DB / 5)])
        drive.apply(bench, case, input_dbm)
        hold_s = max(HOLD_S, drive.waits_s(case)[0])
        held_dbm = drive.once_settled(bench, read_dbm, hold_s, SETTLED_DB) if wait_s else readings[input_dbm]
        if math.isclose(held_dbm, readings[input_dbm], abs_tol=HELD_DB):
            break
    else:
        outputs_dbm[:] = math.nan
    return {"curve": Trace(inputs_dbm, outputs_dbm, "dBm", "dBm"), "ended": ended, "input_dbm": input_dbm}


def read_sum(bench: Bench, case: Case, curve: Reading, settings: Callable[..., Sweep]) -> Reading:
    """At the input level that gave the curve's greatest power."""
    proved, ended = carrier.prove_sources(bench, case), ""
    input_dbm, sweep = curve["input_dbm"], settings(center_hz=case.carrier_hz)
    if input_dbm > (most_dbm := drive.most_dbm(bench.station, case)):
        input_dbm, ended = most_dbm, "top"
    if case.file.overdrive == "shutdown" and case.others:  # with more channels on, it may stop sooner
        range_dbm = case.linear_dbm - total_db(case.inputs_db.values()), input_dbm
        _, input_dbm, why = drive.climb(bench, case, partial(carrier.output_dbm, bench, case), range_dbm)
        ended = ended if why == "top" else why
    if carrier.site(bench.station).rms_detector:
        sweep = replace(sweep, detector=carrier.RMS)
    reading = carrier.while_steady(bench, case, input_dbm, partial(carrier.until_still, bench, sweep))
    return {**proved, **reading, "input_dbm": input_dbm, "ended": ended}


def stored(record: Record, case: Case) -> Steps:
    return {name: record[name, *case.key] for name in ("curve", "share", "again") if (name, *case.key) in record}


def sum_dbm(case: Case, reading: Reading) -> float:
    return carrier.channel_dbm(reading["trace"], case.channel)


def metered(station: Station, case: Case, curve: Reading) -> CheckResult:
    """The curve's greatest power, at the unit."""
    level_dbm = float(curve["curve"].y.max() + station.correction(METER).at(case.carrier_hz))
    return CheckResult(name="carrier", title=METERED, value=level_dbm, unit="dBm", advice=checks.NO_CARRIER)


def checks_of(station: Station, case: Case, steps: Steps, alone: Steps) -> Iterator[CheckResult]:
    """`steps` are the readings of a case, and `alone` those of its channel alone."""
    share = steps.get("share")
    if "curve" in steps:
        yield (meter := metered(station, case, steps["curve"]))
        if share:
            shown_dbm = sum_dbm(case, share) - NOISE_BANDWIDTH_DB + station.correction(ANALYZER).at(case.carrier_hz)
            yield near("meter", checks.AGAINST_METER, shown_dbm - meter.value, METER_DB, advice=checks.DISAGREE)
        elif steps["curve"]["ended"] != "meter" and not meter.failed:
            yield checks.not_switched("meter", checks.AGAINST_METER, ANALYZER)
    if share:
        yield from checks.other_signals(station, case, share)
        yield from checks.steady(share, [share["trace"]])
    if "again" in steps:
        change_db = sum_dbm(case, steps["again"]) - sum_dbm(case, alone["share"])
        yield near("drift", CHANGE, change_db, carrier.STEADY_DB, advice=MOVED)


def if_saturated(result: Measurement, record: Record, pairs: list[tuple[Case, Case]]) -> Measurement:
    """A curve that ended early gives no verdict, unless its power is too high already."""
    for case, reference in pairs:
        too_high = case == reference and result.max is not None and result.value > result.max
        for ended in [step["ended"] for each in (reference, case) for step in stored(record, each).values()]:
            if ended in UNFINISHED and not too_high:
                result = result.inconclusive(UNFINISHED[ended])
            if ended == "stopped":  # 10.6(12)
                result = replace(result, note=STOPPED)
    return result
