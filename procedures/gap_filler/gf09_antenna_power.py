"""GF-09: the antenna power of a stand-alone gap filler. `power.py` raises the input, and reads the analyzer."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.at_once import act_on_failures
from procedures.gap_filler import checks, conditions, power
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.setups import OUTPUT_PATHS, Setups
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_watts
from testexec.api import CheckResult, Measurement, Record, Run, Verdict

# 9.2(6), with the span of 9.6(4). By note 1 an analyzer with an RMS detector uses that.
SWEEP = partial(Sweep, span_hz=6e6, rbw_hz=10e3, vbw_hz=30e3, points=1001, detector="sample", mode="average")

needs = power.needs


def cases(unit: GapFiller) -> list[Case]:
    file, found = unit.file, []
    for channel in conditions.three_of(file.channels):
        on = (channel,) if file.independent_control else conditions.power_pattern(file, channel)
        others = tuple(each for each in on if each != channel)
        tuned = conditions.tuning(file, on) if others else conditions.single_tuning(file, channel)
        for case in power.one_for_each_curve(conditions.cases(unit, channel, tuned)):
            found.append(case)  # 9.2(1)
            if others:
                found.append(replace(case, others=others))  # 9.2(2)
    return conditions.in_order(found)


def measure(run: Run, cases: list[Case], sweep: Callable[..., Sweep] = SWEEP) -> None:
    setups = Setups(run.station, cases)
    taken: dict[Case, power.Steps] = {}
    run.expect(1 + 2 * len(cases))
    power.zero_meter(run, setups, cases)
    for case in cases:
        alone, steps = power.alone(cases, case), taken.setdefault(case, {})
        to_meter, to_analyzer = setups.to("power_meter", case), setups.to("analyzer", case)
        with run.checked(checks.input_level(setups, case, db_per_db=0)):
            if not case.others:  # 9.4(1): Pc1, with the input raised until the output saturates
                steps["curve"] = curve = run.step(("curve", *case.key), to_meter, power.read_curve, case)
                act_on_failures(run, [checks.metered(run.station, case, curve)])
                if power.uses_analyzer(run.station, cases, curve["ended"]):  # (2) to (6): Ps1, at Pc1's input
                    steps["share"] = run.step(("share", *case.key), to_analyzer, power.read_sum, case, curve, sweep)
            else:  # (7), (8): Psn, with each channel at Pc1's input; then Ps1 once more
                curve = taken[alone]["curve"]
                steps["share"] = run.step(("share", *case.key), to_analyzer, power.read_sum, case, curve, sweep)
                steps["again"] = run.step(("again", *case.key), to_analyzer, power.read_sum, alone, curve, sweep)
            act_on_failures(run, checks.power(run.station, case, steps, taken[alone]))


def power_w(record: Record, case: Case, alone: Case) -> float:
    """9.4(9): Pcn = Pc1 × (Psn / Ps1)."""
    loss_db = record.station.correction(OUTPUT_PATHS["power_meter"]).at(case.carrier_hz)
    pc1 = to_watts(record["curve", *alone.key]["curve"].y.max() + loss_db)
    if case == alone:
        return float(pc1)
    ps1, psn = (to_watts(power.sum_dbm(record, each)) for each in (alone, case))
    return float(pc1 * (psn / ps1))


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    limits, rated_mw = cases[0].unit.limits, cases[0].file.rated_power * 1e3
    ceiling = replace(limits["antenna_power"], rows=tuple(row for row in limits["antenna_power"].rows if row.when))
    if (rating := ceiling.judge(rated_mw, cases[0].carrier_hz, signal="rated")).verdict is Verdict.FAIL:
        yield rating
    for ports in conditions.by_state(cases):
        pairs, hz, where = [(case, power.alone(cases, case)) for case in ports], ports[0].carrier_hz, ports[0].where()
        for case, alone in pairs:
            yield from checks.power(record.station, case, power.stored(record, case), power.stored(record, alone))
        total_mw = 1e3 * sum(power_w(record, case, alone) for case, alone in pairs)  # 9.5(3)
        absolute = limits["antenna_power"].only(signal="measured").judge(total_mw, hz, **where)
        deviation = limits["power_deviation"].judge(100 * (total_mw / rated_mw - 1), hz, **where)
        for result in (absolute, deviation):  # 9.5(1), (2)
            yield power.if_saturated(result, record, pairs)
