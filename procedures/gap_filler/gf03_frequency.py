"""GF-03: how far the relayed carrier lies from its assigned frequency."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from drivers.roles.counter import Counter
from procedures.checks.bounds import act_on_failures
from procedures.gap_filler import checks, conditions, drive
from procedures.gap_filler.channels import Tuning, centre_hz, three_of
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import Setups, bench_needs
from procedures.gap_filler.unit import GapFiller
from testexec.api import Bench, CheckResult, Climate, Measurement, Needs, Record, Run, Station, Use, worst

ACCURACY = 0.1  # 3.2(2): of the tolerance
RESOLUTION_HZ = 0.02  # for a tenth of an SFN's 1 Hz
GENERATOR_DBM = -10.0


def cases(unit: GapFiller) -> list[Case]:
    """3.2(3): unmodulated. 3.4(2): a converter is measured from each of three inputs to each of three outputs."""
    file, found = unit.file, conditions.single_cases(unit)
    if file.input_channels and not file.fixed_channels:
        pairs = [(source, output) for source in three_of(file.input_channels) for output in three_of(file.channels)]
        found = [case for pair in pairs for case in conditions.each_state(unit, pair[1], Tuning((pair,)))]
    return conditions.in_order(replace(case, modulated=False) for case in found)


def needs(station: Station, cases: list[Case]) -> list[Needs]:
    return [*bench_needs(station, cases, "counter"), Needs([Use("counter", Counter, input_dbm=GENERATOR_DBM)])]


def measure(run: Run, cases: list[Case]) -> None:
    run.expect(1 + len(cases))
    count_generator(run, cases)  # 3.6(1)
    count_unit(run, cases, "room")  # 3.4


def count_generator(run: Run, cases: list[Case]) -> None:
    inputs_hz = sorted({centre_hz(case.input_channel) for case in cases})
    with run.checked():
        setup = Setups(run.station, cases).generator_to("counter", cases[0])
        reading = run.step("generator", setup, read_generator, inputs_hz)
        act_on_failures(run, checks.generator_frequency(cases[0], reading, ACCURACY))


def count_unit(run: Run, cases: list[Case], name: str, climate: Climate | None = None) -> None:
    setups = Setups(run.station, cases)
    for case in cases:
        with run.checked():
            reading = run.step((name, *case.key), replace(setups.to("counter", case), climate=climate), read_unit, case)
            act_on_failures(run, checks.counted(case, reading))


def read_generator(bench: Bench, inputs_hz: list[float]) -> Reading:
    counter, counted_hz = bench.get("counter", Counter), []
    for hz in inputs_hz:
        bench.generator.cw(hz, GENERATOR_DBM)
        counted_hz.append(counter.frequency_hz(hz, RESOLUTION_HZ))
    return {"set_hz": inputs_hz, "counted_hz": counted_hz, "locked": counter.locked()}


def read_unit(bench: Bench, case: Case) -> Reading:
    counter, hz = bench.get("counter", Counter), case.carrier_hz
    applied = drive.prescribed(bench, case, lambda: 0 if counter.frequency_hz(hz, 1e3) > 0 else -math.inf)
    drive.apply(bench, case, applied["input_dbm"])
    for wait_s in drive.waits_s(case):  # until an AGC has brought the gain up
        bench.wait(wait_s)
        if (counted_hz := counter.frequency_hz(hz, RESOLUTION_HZ)) > 0:
            break
    return {**applied, "counted_hz": counted_hz, "locked": counter.locked()}


def evaluate(record: Record, cases: list[Case], name: str = "room", **more: Any) -> Iterator[Measurement | CheckResult]:
    yield from checks.generator_frequency(cases[0], record["generator"], ACCURACY)
    for ports in conditions.by_state(cases):
        results = []
        for case in ports:
            reading, where = record[name, *case.key], case.where(with_port=True) | more
            yield from checks.counted(case, reading)
            deviation_hz = reading["counted_hz"] - case.carrier_hz  # 3.5(1)
            results.append(case.unit.limits["frequency_error"].judge(deviation_hz, case.carrier_hz, **where))
        yield worst(results)  # 3.5(6)
