"""Antenna power, for chapters 9 and 10: the meter at saturation, and the analyzer for one channel among several."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.power_meter import PowerMeter
from procedures.gap_filler import carrier, conditions, sheets
from procedures.gap_filler.conditions import CHANNEL_HZ, Case
from procedures.gap_filler.drive import BACK_OFF_DB, STEP_DB, Drive, Readings, apply_and_wait, climb, start_dbm
from procedures.gap_filler.stand import CHECK_PATHS, CREST_DB, OUTPUT_PATHS, Stand, check_link, joined
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_watts
from testexec.api import Bench, Measurement, Needs, Record, Run, Station, Text, Trace, Verdict

MOST_OVERDRIVE_DB = 20.0  # beyond the highest prescribed level
FLAT_STEPS, FLAT_DB = 3, 0.1
METER = OUTPUT_PATHS["power_meter"]

NO_POWER = Text("The power meter saw nothing, or was overloaded.", "電力計に信号がないか、過入力でした。")
NO_CARRIER = Text(
    "The analyzer did not see the carrier that the power meter saw.",
    "電力計で測った搬送波がアナライザで確認できません。",
)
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
STOPPED = Text("The unit shut down; this is its power just before.", "送信停止機能が動作しました。停止直前の値です。")


@dataclass(frozen=True)
class Trial:
    """A channel alone, and the signals of several channels that are compared with it."""

    alone: Case
    among: tuple[Case, ...] = ()


Trials = Callable[[GapFiller], list[Trial]]


def lowest_of_each_gain(cases: Sequence[Case]) -> list[Case]:
    """Input levels that leave the unit's gain setting alone lie on one curve, which starts from the lowest."""
    curves = sheets.by_state(cases, lambda case: (case.channel, case.signal, case.level.gain, case.volts, case.port))
    return [min(alike, key=lambda case: case.level.dbm) for alike in curves]


def relayed_trials(unit: GapFiller) -> list[Trial]:
    """9.2(1), (2): several channels too, unless each has its own control of output and gain."""
    file, trials = unit.file, []
    for channel in conditions.three_of(file.channels):
        on = (channel,) if file.independent_control else conditions.power_pattern(file, channel)
        others = tuple(each for each in on if each != channel)
        tuned = conditions.tuning(file, on) if others else conditions.single_tuning(file, channel)
        for case in lowest_of_each_gain(conditions.cases(file, channel, tuned)):
            trials.append(Trial(case, (replace(case, others=others),) if others else ()))
    return trials


def _cases(trials: Sequence[Trial]) -> list[Case]:
    return conditions.in_order(case for trial in trials for case in (trial.alone, *trial.among))


def _highest(unit: GapFiller, case: Case) -> Case:
    """The case at the highest of the prescribed levels on its curve."""
    levels = (level for level in conditions.levels(unit.file, case.feed) if level.gain == case.level.gain)
    return replace(case, level=max(levels, key=lambda level: level.dbm))


def is_metered(case: Case) -> bool:
    """The meter cannot tell one channel from others that are transmitted with it."""
    return not case.others or bool(case.others_db)


def _stand(trials: Sequence[Trial], unit: GapFiller, station: Station) -> Stand:
    return Stand(station, unit, [Drive(_highest(unit, case)) for case in _cases(trials)])


def needs(trials_for: Trials, unit: GapFiller, station: Station) -> Needs:
    trials = trials_for(unit)
    stand = _stand(trials, unit, station)
    metered = [drive for drive in stand.drives if is_metered(drive.case)]
    analyzer = [stand.output_needs("analyzer")] if any(trial.among for trial in trials) else []
    zeroing = Needs(corrections={CHECK_PATHS["power_meter"]: None})
    return joined(stand.needs(), stand.output_needs("power_meter", drives=metered), zeroing, *analyzer)


def measure(trials_for: Trials, run: Run, unit: GapFiller) -> None:
    trials = trials_for(unit)
    stand, cases = _stand(trials, unit, run.station), _cases(trials)
    compared = {case.key for trial in trials if trial.among for case in (trial.alone, *trial.among)}
    run.expect(1 + sum(map(is_metered, cases)) + len(compared))
    if left := [case for case in cases if is_metered(case) and not run.done(("curve", *case.key))]:
        run.step(("zero", run.sitting), stand.wired(left[0], check_link("power_meter")), zero_meter)
    drives_dbm = {}
    for case in cases:
        if is_metered(case):
            curve = run.step(("curve", *case.key), stand.on(case, "power_meter"), read_curve, unit, case)
            drives_dbm[case.key] = curve["input_dbm"]
        if case.key in compared:
            level_dbm = drives_dbm[(case if is_metered(case) else replace(case, others=())).key]
            run.step(("share", *case.key), stand.on(case, "analyzer"), read_share, stand, case, level_dbm)


def zero_meter(bench: Bench) -> bool:
    bench.get("power_meter", PowerMeter).zero()
    return True


def read_curve(bench: Bench, unit: GapFiller, case: Case) -> dict[str, Any]:
    """9.4(1), 9.6(9), (10): the output against the input, until it has saturated or the unit stops."""
    meter, drive = bench.get("power_meter", PowerMeter), Drive(case)
    prescribed_dbm = _highest(unit, case).level.dbm
    rating_dbm = bench.station.config("power_meter").max_input_dbm

    def enough(readings: Readings) -> str:
        outputs_dbm = list(readings.values())
        before, last = outputs_dbm[:-FLAT_STEPS], outputs_dbm[-FLAT_STEPS:]
        if before and max(readings) >= prescribed_dbm and max(last) - max(before) < FLAT_DB:
            return "saturated"
        return "meter" if last[-1] + STEP_DB + CREST_DB > (math.inf if rating_dbm is None else rating_dbm) else ""

    top_dbm = min(prescribed_dbm + MOST_OVERDRIVE_DB, drive.most_dbm(bench.station))
    read = partial(meter.power_dbm, case.carrier_hz)
    readings, last_dbm, ended = climb(bench, unit.file, drive, read, start_dbm(unit.file, case), top_dbm, enough)
    inputs_dbm, outputs_dbm = np.array(sorted(readings.items())).T
    full_dbm = inputs_dbm[np.argmax(outputs_dbm >= outputs_dbm.max() - FLAT_DB / 5)]
    return {
        "curve": Trace(inputs_dbm, outputs_dbm, "dBm", "dBm"),
        "ended": ended,
        "input_dbm": last_dbm - BACK_OFF_DB if ended in ("stopped", "latched") else float(full_dbm),
    }


def read_share(bench: Bench, stand: Stand, case: Case, level_dbm: float) -> dict[str, Any]:
    """9.4(3) to (8), over the 6 MHz that 9.6(4) allows, at the drive that gave the greatest power."""
    drive, ended = Drive(case), ""
    proofs_dbm = carrier.prove_sources(bench, stand, drive)
    if level_dbm > (most_dbm := drive.most_dbm(bench.station)):
        level_dbm, ended = most_dbm, "top"
    if stand.file.overdrive == "shutdown" and not is_metered(case):  # with more channels on, it may stop sooner
        start = start_dbm(stand.file, case) - 10 * math.log10(1 + len(case.others))
        read = partial(carrier.glanced_dbm, bench, stand, case)
        _, last_dbm, why = climb(bench, stand.file, drive, read, start, level_dbm)
        level_dbm, ended = (level_dbm, ended) if why == "top" else (last_dbm - BACK_OFF_DB, why)
    apply_and_wait(bench, stand.file, drive, level_dbm)
    sweep = Sweep(case.carrier_hz, CHANNEL_HZ, carrier.RBW_HZ, 3 * carrier.RBW_HZ, mode="average")
    sweep = replace(sweep, detector="average" if stand.site.rms_detector else "sample")
    glance = carrier.glance(bench, stand, case)
    trace = carrier.read_settled(bench, stand, glance, sweep)
    return {"input_dbm": level_dbm, "ended": ended, "sources_dbm": proofs_dbm, "glance": glance, "trace": trace}


@dataclass(frozen=True)
class Found:
    """The power of one channel at one port."""

    milliwatts: float
    ends: tuple[str, ...]
    doubt: Text | None = None
    traces: tuple[Trace, ...] = ()


def at_port(record: Record, unit: GapFiller, trial: Trial, case: Case) -> Found:
    """Pc1, or Pcn = Pc1·Psn/Ps1 (9.4(9)), which is also how 10.4(12) and (15) go."""
    station, alone = record.station, trial.alone
    curve = record["curve", *alone.key]
    pc1_dbm = curve["curve"].y.max() + station.correction(METER).at(alone.carrier_hz)
    if not np.isfinite(pc1_dbm):
        return Found(math.nan, (), NO_POWER)
    if case == alone:
        return Found(1e3 * to_watts(pc1_dbm), (curve["ended"],))
    shares = [record["share", *each.key] for each in (alone, case)]
    ps1_dbm, psn_dbm = (carrier.carrier_dbm(share["trace"], case) for share in shares)
    loss_db = station.correction(OUTPUT_PATHS["analyzer"]).at(case.carrier_hz)
    seen = abs(ps1_dbm + loss_db - pc1_dbm) <= carrier.WEAK_DB / 2
    own = [record["curve", *case.key]["ended"]] if is_metered(case) else []
    return Found(
        1e3 * to_watts(pc1_dbm + psn_dbm - ps1_dbm),
        (curve["ended"], *own, shares[1]["ended"]),
        carrier.signal_doubt(unit.file, station, case, shares[1]) if seen else NO_CARRIER,
        tuple(share["trace"] for share in shares),
    )


def by_state(trials: Sequence[Trial]) -> list[list[tuple[Trial, Case]]]:
    pairs = ((trial, case) for trial in trials for case in (trial.alone, *trial.among))
    return sheets.by_state(pairs, lambda pair: pair[1].state)


def evaluate(trials_for: Trials, record: Record, unit: GapFiller) -> Iterator[Measurement]:
    """9.5(1), (3): summed over the antenna ports, in mW and in percent of the rated power."""
    rated_mw, ceiling = unit.file.rated_power * 1e3, unit.limits["antenna_power"]
    for ports in by_state(trials_for(unit)):
        found, case = [at_port(record, unit, *pair) for pair in ports], ports[0][1]
        total_mw, hz, where = sum(each.milliwatts for each in found), case.carrier_hz, case.where()
        yield _doubted(ceiling.judge(total_mw, hz, **where), found)
        yield _doubted(unit.limits["power_deviation"].judge(100 * (total_mw / rated_mw - 1), hz, **where), found)
    if (rating := ceiling.judge(rated_mw, None, signal="rated")).verdict is Verdict.FAIL:
        yield rating


def _doubted(result: Measurement, ports: Sequence[Found]) -> Measurement:
    for found in ports:
        if found.doubt:
            result = result.inconclusive(found.doubt)
        too_high = result.max is not None and result.value > result.max and not found.traces
        for ended in found.ends:
            if ended in UNFINISHED and not too_high:  # more drive could only have raised the power
                result = result.inconclusive(UNFINISHED[ended])
        if "stopped" in found.ends:
            result = replace(result, note=STOPPED)
        result = carrier.trace_doubts(result, *found.traces)
    return result
