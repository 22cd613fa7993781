"""GF-11: what a gap filler sends back out of its receiving antenna's feed point."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.checks.at_once import act_on_failures
from procedures.gap_filler import carrier, checks, conditions, search, search_checks
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.emissions import Spectrum, noise_peaks_dbm
from procedures.gap_filler.gf05_spurious import zero_span
from procedures.gap_filler.search_checks import Levels
from procedures.gap_filler.unit import GapFiller
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run

TENTH = 0.1  # 11.4(2), (3)


def cases(unit: GapFiller) -> list[Case]:
    """There is no input signal, so input levels count only where they change the gain setting."""
    states = grouped(conditions.single_cases(unit), lambda case: (case.channel, case.level.gain, case.volts))
    return [replace(first, modulated=False, level=replace(first.level, seeks_stop=False)) for first, *_ in states]


def bands(case: Case) -> list[Sweep]:
    """11.2(2), with note 1. The zero span of 11.2(3) is that of 5.2(5)."""
    low_hz, top_hz = 5e6 if case.file.cable else 30e6, conditions.search_top_hz(case.file, case.channel)
    return [
        Sweep.between(start_hz=low_hz, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak", attenuation_db=0),
        Sweep.between(start_hz=1e9, stop_hz=top_hz, rbw_hz=1e6, vbw_hz=1e6, detector="peak", attenuation_db=0),
    ]


def ports(case: Case) -> range:
    return range(1, case.file.receiving_ports + 1)


def share_w(case: Case, hz: Array) -> Array:
    """11.5(3): the limit over the number of receiving antennas."""
    return case.unit.limits["receiver_emission"].bounds(hz)[1] * 1e-9 / case.file.receiving_ports


needs = partial(search_checks.needs, bands=bands)


def measure(run: Run, cases: list[Case]) -> None:
    levels = Levels(run, cases, bands)
    run.expect(5 + len(cases) * (1 + len(ports(cases[0]))))
    for alike in grouped(cases, lambda case: (case.tuning, case.level.gain)):  # 11.3
        with levels.checked(alike[0]):  # 11.6(3)
            for case in alike:  # a unit that is off would read as perfect
                setup = levels.setups.to("analyzer", case)
                driven = run.step(("carrier", *case.state), setup, carrier.at_prescribed_level, case)
                act_on_failures(run, checks.transmitting(run.station, case, driven))
            for port, case in product(ports(alike[0]), alike):  # 11.4(4)
                with run.checked(*levels.afterwards(case, port)):
                    setup = levels.setups.from_receiver(case, port)
                    found = run.step((*case.state, port), setup, read_emissions, case, levels)
                    act_on_failures(run, search_checks.of_search(run.station, case, driven, found))


def read_emissions(bench: Bench, case: Case, levels: Levels) -> Reading:
    """11.4(1) to (3): the mean power of each peak over a tenth of the limit. Each port has its part of that."""

    def tenth_dbm(hz: Array) -> Array:
        return levels.shown_dbm(case, hz, TENTH * share_w(case, hz) / case.file.receiving_ports)

    def clear_dbm(hz: Array) -> Array:
        """In a slow sweep noise peaks higher. What may be noise is followed up only if it is over the limit."""
        limit_dbm = levels.shown_dbm(case, hz, share_w(case, hz))
        return np.clip(noise_peaks_dbm(levels.floors(case), hz), tenth_dbm(hz), limit_dbm)

    sweeps = [carrier.attenuated(band, band.attenuation_db) for band in bands(case)]
    return {**search.search(bench, sweeps, zero_span, tenth_dbm, clear_dbm), "sitting": levels.sitting}


def spectra(record: Record, case: Case) -> list[Spectrum]:
    return [search_checks.spectrum(record, case, record[*case.state, port]) for port in ports(case)]


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    for case in cases:
        for port in ports(case):
            yield from search_checks.stored(record, case, record[*case.state, port])
        yield from results(case, Spectrum.summed(spectra(record, case)))


def results(case: Case, found: Spectrum) -> Iterator[Measurement | CheckResult]:
    """11.5: the greatest emission; or, if any is over a tenth of the limit, all such and their total."""
    limit, where = case.unit.limits["receiver_emission"], case.where() | {"signal": "none"}
    over = found.power_w > TENTH * share_w(case, found.frequencies_hz)
    peaks = found.emissions(search.MOST_AVERAGED * case.file.receiving_ports)
    listed = [index for index in peaks if over[index] and found.power_w[index] > found.noise_w[index]]
    yield from found.judged(limit, listed or peaks[:1], means=True, **where)
    if listed:
        yield found.total(limit, listed, **where)
    yield checks.all_averaged(int(np.count_nonzero(over & ~found.averaged)))
