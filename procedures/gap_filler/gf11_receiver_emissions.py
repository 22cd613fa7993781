"""GF-11: what a gap filler sends back out of its receiving antenna's feed point."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import act_on_failures, none_of
from procedures.gap_filler import carrier, checks, conditions, level_check, search
from procedures.gap_filler.agc import Agc
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.emissions import UNAVERAGED, Spectrum, noise_peaks_dbm
from procedures.gap_filler.gf05_06_spurious import top_hz, zero_span
from procedures.gap_filler.level_check import Paths
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.ordering import grouped
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run

TENTH = 0.1  # 11.4(2), (3)


def cases(unit: GapFiller) -> list[Case]:
    """There is no input signal, so input levels count only where they change the gain setting."""
    states = grouped(conditions.single_cases(unit), lambda case: (case.channel, case.level.gain, case.volts))
    return [replace(first, modulated=False, level=replace(first.level, seeks_stop=False)) for first, *_ in states]


def bands(case: Case) -> list[Sweep]:
    """11.2(2), with note 1."""
    low_hz = 5e6 if case.file.cable else 30e6
    return [
        Sweep.between(start_hz=low_hz, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak", attenuation_db=0),
        Sweep.between(start_hz=1e9, stop_hz=top_hz(case), rbw_hz=1e6, vbw_hz=1e6, detector="peak", attenuation_db=0),
    ]


def share_w(case: Case, hz: Array) -> Array:
    """11.5(3): the limit over the number of receiving antennas."""
    return case.unit.limits["receiver_emission"].bounds(hz)[1] * 1e-9 / case.file.receiving_ports


needs = partial(level_check.needs, bands=bands)


def measure(run: Run, cases: list[Case]) -> None:
    paths, ports = Paths(run, cases, bands), range(1, cases[0].file.receiving_ports + 1)
    agc = Agc(run, paths.setups, cases)
    run.expect(5 + len(cases) * (1 + len(ports)))
    for alike in grouped(cases, lambda case: (case.tuning, case.level.gain)):  # 11.3
        with run.checked():
            paths.check_before(alike[0])  # 11.6(3)
            for case in alike:  # a unit that is off would read as perfect
                setup = paths.setups.to("analyzer", case)
                driven = run.step(("carrier", *case.state), setup, carrier.at_prescribed_level, agc.timed(case))
                act_on_failures(run, checks.transmitting(run.station, case, driven))
            for port, case in product(ports, alike):  # 11.4(4)
                with run.checked(*paths.afterwards(case, port)):
                    setup = paths.setups.from_receiver(case, port)
                    found = run.step((*case.state, port), setup, read_emissions, case, paths)
                    act_on_failures(run, level_check.search_checks(run.station, case, driven, found))


def read_emissions(bench: Bench, case: Case, paths: Paths) -> Reading:
    """11.4(1) to (3): the mean power of each peak over a tenth of the limit. Each port has its part of that."""

    def tenth_dbm(hz: Array) -> Array:
        return paths.shown_dbm(case, hz, TENTH * share_w(case, hz) / case.file.receiving_ports)

    def clear_dbm(hz: Array) -> Array:
        """In a slow sweep noise peaks higher. What may be noise is followed up only if it is over the limit."""
        limit_dbm = paths.shown_dbm(case, hz, share_w(case, hz))
        return np.clip(noise_peaks_dbm(paths.floors[level_check.floor_key(case)], hz), tenth_dbm(hz), limit_dbm)

    sweeps = [carrier.attenuated(band, band.attenuation_db) for band in bands(case)]
    return {**search.search(bench, sweeps, zero_span, tenth_dbm, clear_dbm), "sitting": paths.sitting}


def searches(record: Record, case: Case) -> list[Reading]:
    return [record[*case.state, port] for port in range(1, case.file.receiving_ports + 1)]


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    """11.5: the greatest emission; or, if any is over a tenth of the limit, all such and their total."""
    for case in cases:
        ports = searches(record, case)
        for found in ports:
            yield from level_check.stored_checks(record, case, found)
        summed = Spectrum.summed([Spectrum.of(record, case, found) for found in ports])
        limit, where = case.unit.limits["receiver_emission"], case.where() | {"signal": "none"}
        over = summed.power_w > TENTH * share_w(case, summed.frequencies_hz)
        peaks = summed.emissions(search.MOST_AVERAGED * len(ports))
        listed = [index for index in peaks if over[index] and summed.power_w[index] > summed.noise_w[index]]
        yield from summed.judged(limit, listed or peaks[:1], means=True, **where)
        if listed:
            yield summed.total(limit, listed, **where)
        left = int(np.count_nonzero(over & ~summed.averaged))
        yield none_of("clear_of_noise", UNAVERAGED, left, checks.FLOOR)
