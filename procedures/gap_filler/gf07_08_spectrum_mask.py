"""GF-07 and, on a cable system, GF-08: the spectrum mask. `mask.py` has Pb − Pc, and the bench's share in it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import act_on_failures
from procedures.gap_filler import carrier, checks, conditions, mask
from procedures.gap_filler.agc import Agc
from procedures.gap_filler.carrier import RMS
from procedures.gap_filler.channels import mask_pattern, three_of, tuning
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import Setups, bench_needs
from procedures.gap_filler.unit import GapFiller
from testexec.api import Bench, CheckResult, Measurement, Record, Run, Trace, Verdict, worst

# 7.2(5) to (8), and 8.2(7) to (10)
NEAR = partial(Sweep, span_hz=10e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold")
FAR = partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold")
WITH_PEAK = partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, detector="peak", mode="max_hold")
WITH_RMS = partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=30e3, detector=RMS, mode="average")
MANY_POINTS, POINTS = 5000, 6001  # 7.4(1); 6,001 put one on each of the mask's offsets
ADJACENT_DB = (+10.0, -10.0)  # 8.2(5), (6)
DB_PER_DB = 2  # of the input level, in a third-order shoulder
QUICK_AGC_S = 0.35  # such an AGC comes to rest within the first of the ten sweeps, after the least wait

needs = partial(bench_needs, role="analyzer")


def cases(unit: GapFiller) -> list[Case]:
    file, at_input, at_transmitter = unit.file, conditions.single_cases(unit), []  # 7.4(6), 8.4(7)
    for channel in three_of(file.channels):
        on, measured = mask_pattern(file, channel)
        for each in measured:  # 7.4(12), (13); 8.4(14) to (16)
            at_input += conditions.each_state(unit, each, tuning(file, on), on=on)
        if file.cable:
            alone = tuning(file, (channel,), only=True)  # 8.3(3)
            for adjacent_db in ADJACENT_DB:  # 8.4(18) to (21)
                at_transmitter += conditions.each_state(unit, channel, alone, "tx_in", on, adjacent_db=adjacent_db)
    return conditions.in_order(at_input + at_transmitter)


def sweeps(bench: Bench, case: Case) -> dict[str, Sweep]:
    """7.4(1)."""
    if bench.analyzer.max_points < MANY_POINTS:
        return {"near": NEAR(center_hz=case.carrier_hz), "far": FAR(center_hz=case.carrier_hz)}
    settings = WITH_RMS if carrier.site(bench.station).rms_detector else WITH_PEAK
    return {"near": settings(center_hz=case.carrier_hz, points=min(POINTS, bench.analyzer.max_points))}


def measure(run: Run, cases: list[Case]) -> None:
    setups, sources = Setups(run.station, cases), {}
    agc = Agc(run, setups, cases)
    run.expect(1 + len(cases))
    floors = run.step("floor", setups.generator_to("analyzer", cases[0]), read_floors, cases[0])
    for case in cases:  # 7.4(14)
        with run.checked(checks.input_level(setups, case, DB_PER_DB)):
            reading = run.step(case.key, setups.to("analyzer", case), read_mask, agc.timed(case), floors)  # (2) to (13)
            act_on_failures(run, checks.spectrum(run.station, case, reading))
        run.watch(least := worst(mask.Relative(case, reading["traces"], floors).judged))
        if least.verdict is Verdict.FAIL:
            sources.update(mask.sources(case))
    for key, source in sources.items():  # 1.5(3)
        run.step(key, setups.signal_to_analyzer(source, cases[-1]), carrier.read_source, source, sweeps)


def read_floors(bench: Bench, case: Case) -> dict[str, Trace]:
    return {name: carrier.read_floor(bench, sweep) for name, sweep in sweeps(bench, case).items()}


def read_mask(bench: Bench, case: Case, floors: dict[str, Trace]) -> Reading:
    if case.agc_s < QUICK_AGC_S:
        case = replace(case, agc_s=0.0)
    return carrier.at_prescribed_level(bench, case, partial(mask.read, bench, case, sweeps(bench, case), floors))


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from checks.spectrum(record.station, case, record[case.key])
        for place in zip(*(mask.results(record, case) for case in ports), strict=True):  # 7.5(1)
            yield worst(place)  # 7.5(4)
