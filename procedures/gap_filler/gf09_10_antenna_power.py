"""GF-09 and, on a cable system, GF-10: the antenna power. `power.py` raises the input, and reads the analyzer."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import act_on_failures
from procedures.gap_filler import checks, conditions, power
from procedures.gap_filler.agc import Agc
from procedures.gap_filler.channels import power_pattern, single_tuning, three_of, tuning
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.setups import Setups
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_watts
from testexec.api import CheckResult, Measurement, Record, Run, Verdict

# 9.2(6) and 10.2(8), with the span of 9.6(4). By note 1 an analyzer with an RMS detector uses that.
SWEEP = partial(Sweep, span_hz=6e6, rbw_hz=10e3, vbw_hz=30e3, points=1001, detector="sample", mode="average")
ADJACENT_DB = (+10.0, -10.0)  # 10.2(5), (6)

needs = power.needs


def cases(unit: GapFiller) -> list[Case]:
    file, at_input, at_transmitter = unit.file, [], []
    for channel in three_of(file.channels):
        on = (channel,) if file.independent_control else power_pattern(file, channel)
        tuned = tuning(file, on) if len(on) > 1 else single_tuning(file, channel)
        for case in power.one_for_each_curve(conditions.each_state(unit, channel, tuned, on=on)):
            at_input += [replace(case, others=()), case]  # 9.2(1), (2); 10.2(4), (7)
        if file.cable:
            alone = tuning(file, (channel,), only=True)  # 10.3(3)
            for adjacent_db in ADJACENT_DB:  # 10.4(10) to (15)
                states = conditions.each_state(unit, channel, alone, "tx_in", adjacent_db=adjacent_db)
                at_transmitter += power.one_for_each_curve(states)
    return conditions.in_order(at_input + at_transmitter)


def measure(run: Run, cases: list[Case]) -> None:
    setups = Setups(run.station, cases)
    agc = Agc(run, setups, cases, "power_meter")
    taken: dict[Case, power.Steps] = {}
    run.expect(1 + 2 * len(cases))
    if left := [case for case in cases if not case.others and not run.done(("curve", *case.key))]:
        run.step(("zero", run.sitting), setups.generator_to("power_meter", left[0]), power.zero_meter)
    for case in cases:
        alone, steps = power.alone(cases, case), taken.setdefault(case, {})
        to_meter, to_analyzer = setups.to("power_meter", case), setups.to("analyzer", case)
        with run.checked(checks.input_level(setups, case, db_per_db=0)):
            case, alone = agc.timed(case), agc.timed(alone)
            if not case.others:  # 9.4(1): Pc1, with the input raised until the output saturates
                steps["curve"] = curve = run.step(("curve", *case.key), to_meter, power.read_curve, case)
                act_on_failures(run, [power.metered(run.station, case, curve)])
                if power.uses_analyzer(run.station, cases, curve["ended"]):  # (2) to (6): Ps1, at Pc1's input
                    steps["share"] = run.step(("share", *case.key), to_analyzer, power.read_sum, case, curve, SWEEP)
            else:  # (7), (8): Psn, with each channel at Pc1's input; then Ps1 once more
                curve = taken[alone]["curve"]
                steps["share"] = run.step(("share", *case.key), to_analyzer, power.read_sum, case, curve, SWEEP)
                steps["again"] = run.step(("again", *case.key), to_analyzer, power.read_sum, alone, curve, SWEEP)
            act_on_failures(run, power.checks_of(run.station, case, steps, taken[alone]))


def power_w(record: Record, case: Case, alone: Case) -> float:
    """9.4(9): Pcn = Pc1 × (Psn / Ps1). Likewise Pc1u from Ps1u, and Pc1d from Ps1d, in 10.4(12) and (15)."""
    pc1 = to_watts(power.metered(record.station, alone, record["curve", *alone.key]).value)
    if case == alone:
        return float(pc1)
    ps1, psn = (to_watts(power.sum_dbm(each, record["share", *each.key])) for each in (alone, case))
    return float(pc1 * (psn / ps1))


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    limits, rated_mw = cases[0].unit.limits, cases[0].file.rated_power * 1e3
    ceiling = replace(limits["antenna_power"], rows=tuple(row for row in limits["antenna_power"].rows if row.when))
    if (rating := ceiling.judge(rated_mw, cases[0].carrier_hz, signal="rated")).verdict is Verdict.FAIL:
        yield rating
    for ports in conditions.by_state(cases):
        pairs, hz, where = [(case, power.alone(cases, case)) for case in ports], ports[0].carrier_hz, ports[0].where()
        for case, alone in pairs:
            yield from power.checks_of(record.station, case, power.stored(record, case), power.stored(record, alone))
        total_mw = 1e3 * sum(power_w(record, case, alone) for case, alone in pairs)  # 9.5(3)
        absolute = limits["antenna_power"].only(signal="measured").judge(total_mw, hz, **where)
        deviation = limits["power_deviation"].judge(100 * (total_mw / rated_mw - 1), hz, **where)
        for result in (absolute, deviation):  # 9.5(1), (2)
            yield power.if_saturated(result, record, pairs)
