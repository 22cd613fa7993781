"""GF-05: spurious and unwanted emissions of a stand-alone gap filler. `search.py` sweeps, and `spurious.py` checks."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import carrier, checks, conditions, search, spurious
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, search_top_hz
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.setups import Setups
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_dbm
from testexec.api import Array, Bench, CheckResult, LimitLine, Measurement, Record, Run


def cases(unit: GapFiller) -> list[Case]:
    """5.2(2), (3): ISDB-T for the spurious domain, and an unmodulated carrier for the out-of-band domain."""
    signals = {"spurious": True, "out-of-band": False}
    return [
        replace(case, domain=domain, modulated=signals[domain])
        for case in conditions.single_cases(unit)
        for domain in signals
    ]


def bands(case: Case) -> list[Sweep]:
    fc, top_hz = case.carrier_hz, search_top_hz(case.file, case.channel)
    if case.domain == "spurious":  # 5.2(4), with notes 1 and 2
        return [
            Sweep.between(start_hz=30e6, stop_hz=fc - 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
            Sweep.between(start_hz=fc + 15e6, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
            Sweep.between(start_hz=1e9, stop_hz=top_hz, rbw_hz=1e6, vbw_hz=1e6, detector="peak"),
        ]
    return [  # 5.2(6), with note 3
        Sweep.between(start_hz=fc - 15e6, stop_hz=fc - 3e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
        Sweep.between(start_hz=fc + 3e6, stop_hz=fc + 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
    ]


def zero_span(hz: float) -> Sweep:
    """5.2(5), and likewise 6.2(7) and 11.2(3)."""
    rbw_hz = 100e3 if hz < 1e9 else 1e6
    return Sweep(center_hz=hz, span_hz=0, rbw_hz=rbw_hz, vbw_hz=3 * rbw_hz, detector="sample")


def limit(case: Case) -> LimitLine:
    return case.unit.limits["spurious"].only(domain=case.domain)


needs = partial(spurious.needs, bands=bands)


def measure(run: Run, cases: list[Case], bands: spurious.Bands = bands) -> None:
    setups = Setups(run.station, cases)
    levels: dict[str, LevelCheck] = {}
    run.expect(8 + 2 * len(cases))
    for case in cases:  # 5.4(4)
        path = spurious.path(run.station, case)  # 5.2(1)
        with run.checked():
            if not levels and not run.done(case.key):
                levels = spurious.check_levels(run, setups, case, cases, bands)  # 5.6(1)
            with run.checked(*spurious.closing_checks(setups, case, levels.get(path))):
                driven = run.step(
                    ("carrier", *case.key), setups.to("analyzer", case), carrier.at_prescribed_level, case
                )
                checks.act_on(run, checks.transmitting(run.station, case, driven))
                setup, input_dbm = setups.to("analyzer", case, path), driven["input_dbm"]
                found = run.step(case.key, setup, read_emissions, case, bands(case), input_dbm, levels, run.sitting)
                checks.act_on(run, spurious.kept_transmitting(run.station, case, driven, found))


def read_emissions(
    bench: Bench, case: Case, bands: list[Sweep], input_dbm: float, levels: dict[str, LevelCheck], sitting: int
) -> Reading:
    """5.4(1) to (3): the mean power of each peak over the limit. 5.4(5): in the out-of-band domain, the peak."""
    path = spurious.path(bench.station, case)

    def limit_dbm(hz: Array) -> Array:
        """At the analyzer. Each port has its share, since the ports are summed."""
        share_dbm = to_dbm(limit(case).bounds(hz)[1] * 1e-6) - 10 * math.log10(case.file.antenna_ports)
        return share_dbm - bench.station.correction(path).at(hz) + levels[path].error_db(hz)

    sweeps = [carrier.for_output(bench.station, band, case, path) for band in bands]
    mean = zero_span if case.domain == "spurious" else None
    found = carrier.while_steady(
        bench, case, input_dbm, lambda _: search.search(bench, sweeps, mean, limit_dbm, limit_dbm)
    )
    return {**found, "sitting": sitting}


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from spurious.checks_of(record, case)
        summed = Spectrum.summed([spurious.spectrum(record, case) for case in ports])  # 5.5(3)
        yield from summed.judged(
            limit(case), summed.greatest(), case.domain == "spurious", **case.where()
        )  # 5.5(1), (2)
