"""GF-07: the spectrum mask of a stand-alone gap filler. `mask.py` has Pb − Pc, and the bench's share in it."""

from collections.abc import Callable, Iterator
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.at_once import act_on_failures
from procedures.gap_filler import carrier, checks, conditions, gf04_bandwidth as gf04, mask
from procedures.gap_filler.carrier import RMS, Reading
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.setups import Setups
from procedures.gap_filler.unit import GapFiller
from testexec.api import Bench, CheckResult, Measurement, Record, Run, Trace, Verdict, worst

Settings = dict[str, Callable[..., Sweep]]
SETTINGS: Settings = {  # 7.2(5) to (8); 6,001 points put one on each of the mask's offsets
    "±5 MHz": partial(Sweep, span_hz=10e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold"),
    "±15 MHz": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold"),
    "peak": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, points=6001, detector="peak", mode="max_hold"),
    "RMS": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=30e3, points=6001, detector=RMS, mode="average"),
}
MANY_POINTS = 5000  # 7.4(1)
DB_PER_DB = 2  # of the input level, in a third-order shoulder

needs = gf04.needs


def cases(unit: GapFiller) -> list[Case]:
    """7.4(6): each test channel alone. 7.4(12), (13): in the pattern about it, the ends and both sides of the gap."""
    file, found = unit.file, conditions.single_cases(unit)
    for pattern in (conditions.mask_pattern(file, channel) for channel in conditions.three_of(file.channels)):
        for channel in pattern.measured:
            others = tuple(each for each in pattern.on if each != channel)
            found += conditions.cases(unit, channel, conditions.tuning(file, pattern.on), others=others)
    return conditions.in_order(found)


def sweeps(bench: Bench, case: Case, settings: Settings) -> dict[str, Sweep]:
    """7.4(1)."""
    fc, most_points = case.carrier_hz, bench.analyzer.max_points
    if most_points < MANY_POINTS:
        return {"near": settings["±5 MHz"](center_hz=fc), "far": settings["±15 MHz"](center_hz=fc)}
    one = settings["RMS" if carrier.site(bench.station).rms_detector else "peak"]
    return {"near": one(center_hz=fc, points=min(one(center_hz=fc).points, most_points))}


def measure(run: Run, cases: list[Case], settings: Settings = SETTINGS) -> None:
    setups, sources = Setups(run.station, cases), {}
    run.expect(1 + len(cases))
    floors = run.step("floor", setups.generator_to("analyzer", cases[0]), read_floors, cases[0], settings)
    for case in cases:  # 7.4(14)
        with run.checked(checks.input_level(setups, case, DB_PER_DB)):
            reading = run.step(case.key, setups.to("analyzer", case), read_mask, case, settings, floors)  # (2) to (13)
            act_on_failures(run, checks.spectrum(run.station, case, reading))
        run.watch(least := mask.Relative.of(case, reading["traces"], floors).least())
        if least.verdict is Verdict.FAIL:
            sources.update(mask.sources(case))
    for key, source in sources.items():  # 1.5(3)
        run.step(key, setups.signal_to_analyzer(source, cases[-1]), read_source, source, settings)


def read_floors(bench: Bench, case: Case, settings: Settings) -> dict[str, Trace]:
    return {name: carrier.read_floor(bench, sweep) for name, sweep in sweeps(bench, case, settings).items()}


def read_mask(bench: Bench, case: Case, settings: Settings, floors: dict[str, Trace]) -> Reading:
    read = partial(mask.read, bench, case, sweeps(bench, case, settings), floors)
    return carrier.at_prescribed_level(bench, case, read)


def read_source(bench: Bench, case: Case, settings: Settings) -> Reading:
    return carrier.read_source(bench, case, sweeps(bench, case, settings))


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from checks.spectrum(record.station, case, record[case.key])
        for place in zip(*(mask.results(record, case) for case in ports), strict=True):  # 7.5(1)
            yield worst(place)  # 7.5(4)
