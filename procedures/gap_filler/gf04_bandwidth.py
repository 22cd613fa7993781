"""GF-04: the band that leaves 0.5 % of the power on either side."""

from collections.abc import Iterator
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import act_on_failures
from procedures.checks.settling import clear_of_noise
from procedures.gap_filler import carrier, checks, conditions
from procedures.gap_filler.agc import Agc
from procedures.gap_filler.carrier import RMS
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import Setups, bench_needs
from procedures.techniques.levels import mean_dbm
from procedures.techniques.power_sum import occupied_edges_hz
from testexec.api import Bench, CheckResult, Measurement, Record, Run, Station, Text, Trace, Verdict, worst

# 4.2(3), (4)
WITH_PEAK = partial(Sweep, span_hz=20e6, rbw_hz=10e3, vbw_hz=300, points=2001, detector="peak", mode="max_hold")
WITH_RMS = partial(Sweep, span_hz=20e6, rbw_hz=10e3, vbw_hz=30e3, points=2001, detector=RMS, mode="average")
OVER_NOISE_DB = 30.0
EDGE_SHARE = 0.005  # 4.4(5), (6)
OVER_NOISE = Text("Carrier above the analyzer's noise", "搬送波とアナライザ雑音の差")

cases = conditions.single_cases
needs = partial(bench_needs, role="analyzer")


def sweep(station: Station, case: Case) -> Sweep:
    """4.4(1)."""
    settings = WITH_RMS if carrier.site(station).rms_detector else WITH_PEAK
    return settings(center_hz=case.carrier_hz)


def measure(run: Run, cases: list[Case]) -> None:
    station, setups, failing = run.station, Setups(run.station, cases), []
    agc = Agc(run, setups, cases)
    run.expect(1 + len(cases))
    floor = run.step("floor", setups.generator_to("analyzer", cases[0]), carrier.read_floor, sweep(station, cases[0]))
    for case in cases:  # 4.4(7)
        with run.checked(checks.input_level(setups, case, db_per_db=0)):
            reading = run.step(case.key, setups.to("analyzer", case), read_spectrum, agc.timed(case))  # 4.4(2)
            act_on_failures(run, checks_of(station, case, reading, floor))
        if bandwidth(case, reading).verdict is Verdict.FAIL:
            failing.append(carrier.source_case(case))
    if failing:  # 4.6(1)
        setup = setups.signal_to_analyzer(failing[0], cases[-1])
        run.step("source", setup, carrier.read_source, failing[0], lambda _, case: {"near": sweep(station, case)})


def read_spectrum(bench: Bench, case: Case) -> Reading:
    return carrier.at_prescribed_level(bench, case, partial(carrier.until_still, bench, sweep(bench.station, case)))


def checks_of(station: Station, case: Case, reading: Reading, floor: Trace) -> Iterator[CheckResult]:
    yield from checks.spectrum(station, case, reading)
    top_dbm, floor_dbm = mean_dbm(carrier.flat_top(reading["trace"], case)), carrier.floor_dbm(floor, reading["trace"])
    yield clear_of_noise(OVER_NOISE, top_dbm, floor_dbm, case.carrier_hz, OVER_NOISE_DB)


def width_mhz(trace: Trace) -> float:
    """4.4(3) to (6), 4.5(1)."""
    lower_hz, upper_hz = occupied_edges_hz(trace, EDGE_SHARE)
    return (upper_hz - lower_hz) / 1e6


def bandwidth(case: Case, reading: Reading) -> Measurement:
    limit = case.unit.limits["occupied_bandwidth"]
    return limit.judge(width_mhz(reading["trace"]), case.carrier_hz, **case.where(with_port=True))


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    if "source" in record:
        yield checks.source_bandwidth(width_mhz(record["source"]["traces"]["near"]))
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from checks_of(record.station, case, record[case.key], record["floor"])
        yield worst(bandwidth(case, record[case.key]) for case in ports)  # 4.5(2)
