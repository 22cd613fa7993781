"""GF-05: spurious and unwanted emissions of a stand-alone gap filler. `search.py` sweeps."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.checks.at_once import act_on_failures
from procedures.gap_filler import carrier, checks, conditions, search, search_checks
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, search_top_hz
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.search_checks import Levels
from procedures.gap_filler.unit import GapFiller
from testexec.api import Array, Bench, CheckResult, LimitLine, Measurement, Record, Run


def cases(unit: GapFiller) -> list[Case]:
    """5.2(2), (3): ISDB-T for the spurious domain, and an unmodulated carrier for the out-of-band domain."""
    found = []
    for case in conditions.single_cases(unit):
        found += [replace(case, domain="spurious"), replace(case, domain="out-of-band", modulated=False)]
    return found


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


needs = partial(search_checks.needs, bands=bands)


def measure(run: Run, cases: list[Case], bands: search_checks.Bands = bands) -> None:
    station, levels = run.station, Levels(run, cases, bands)
    run.expect(8 + 2 * len(cases))
    for case in cases:  # 5.4(4)
        with levels.checked(case), run.checked(*levels.afterwards(case)):  # 5.6(1)
            setup = levels.setups.to("analyzer", case)
            driven = run.step(("carrier", *case.key), setup, carrier.at_prescribed_level, case)  # 5.2(2), (3)
            act_on_failures(run, checks.transmitting(station, case, driven))
            setup = levels.setups.to("analyzer", case, search_checks.path(station, case))  # 5.2(1)
            found = run.step(case.key, setup, read_emissions, case, bands(case), driven["input_dbm"], levels)
            act_on_failures(run, search_checks.of_search(station, case, driven, found))


def read_emissions(bench: Bench, case: Case, bands: list[Sweep], input_dbm: float, levels: Levels) -> Reading:
    """5.4(1) to (3): the mean power of each peak over the limit. 5.4(5): in the out-of-band domain, the peak."""

    def limit_dbm(hz: Array) -> Array:
        """Each port has its share, since the ports are summed."""
        return levels.shown_dbm(case, hz, limit(case).bounds(hz)[1] * 1e-6 / case.file.antenna_ports)

    path, mean = search_checks.path(bench.station, case), zero_span if case.domain == "spurious" else None
    sweeps = [carrier.for_output(bench.station, band, case, path) for band in bands]
    read = partial(search.search, bench, sweeps, mean, limit_dbm, limit_dbm)
    return {**carrier.while_steady(bench, case, input_dbm, lambda _: read()), "sitting": levels.sitting}


def spectra(record: Record, ports: list[Case]) -> list[Spectrum]:
    return [search_checks.spectrum(record, case, record[case.key]) for case in ports]


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    """5.5: the greatest emissions, summed over the ports."""
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from search_checks.stored(record, case, record[case.key])
        summed = Spectrum.summed(spectra(record, ports))
        yield from summed.judged(limit(case), summed.greatest(), means=case.domain == "spurious", **case.where())
