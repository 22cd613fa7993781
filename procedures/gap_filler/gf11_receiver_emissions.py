"""GF-11: what a gap filler sends back out of its receiving antenna's feed point."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from procedures.gap_filler import carrier, checks, conditions, emissions, level_check, search
from procedures.gap_filler.carrier import Reading
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.gf05_spurious import zero_span
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.setups import RECEIVER, Setups, input_needs, joined, output_needs
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.levels import to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Bench, CheckResult, Measurement, Needs, Record, Run, Span, Station, Use

TENTH = 0.1  # 11.4(2), (3)


def cases(unit: GapFiller) -> list[Case]:
    """There is no input signal, so input levels count only where they change the gain setting."""
    every = (replace(case, modulated=False) for case in conditions.single_cases(unit) if case.port == 1)
    return [alike[0] for alike in grouped(every, lambda case: (case.channel, case.level.gain, case.volts))]


def bands(case: Case) -> list[Sweep]:
    """11.2(2), with note 1."""
    low_hz, top_hz = 5e6 if case.file.cable else 30e6, conditions.search_top_hz(case.file, case.channel)
    return [
        Sweep.between(start_hz=low_hz, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak", attenuation_db=0),
        Sweep.between(start_hz=1e9, stop_hz=top_hz, rbw_hz=1e6, vbw_hz=1e6, detector="peak", attenuation_db=0),
    ]


def span_hz(cases: list[Case]) -> Span:
    return span_of(search.ends_hz(band) for case in cases for band in bands(case))


def ports(case: Case) -> range:
    return range(1, case.file.receiving_ports + 1)


def share_w(case: Case, hz: Array) -> Array:
    """11.5(3): the limit over the number of receiving antennas."""
    return case.unit.limits["receiver_emission"].bounds(hz)[1] * 1e-9 / case.file.receiving_ports


def needs(station: Station, cases: list[Case]) -> Needs:
    own = Needs([Use("analyzer", Analyzer, span_hz(cases))], {RECEIVER: span_hz(cases)})
    unit = joined(input_needs(station, cases, checked=False), output_needs(station, cases, "analyzer"))
    return joined(unit, level_check.needs(station, span_hz(cases), RECEIVER), own)


def measure(run: Run, cases: list[Case]) -> None:
    setups, level, floors = Setups(run.station, cases), None, {}
    run.expect(5 + len(cases) * (1 + len(ports(cases[0]))))
    for alike in grouped(cases, lambda case: (case.tuning, case.level.gain)):  # 11.3
        with run.checked():
            if not level and not run.done(alike[0].key):
                level = level_check.measure(run, setups, alike[0], span_hz(cases), RECEIVER)  # 11.6(3)
                quiet = level_check.loop(setups, alike[0], RECEIVER)
                for channel, case in {case.channel: case for case in cases}.items():
                    floors[channel] = run.step(("floor", channel), quiet, search.read_floor, bands(case))
            for case in alike:  # a unit that is off would read as perfect
                driven = run.step(
                    ("carrier", *case.state), setups.to("analyzer", case), carrier.at_prescribed_level, case
                )
                checks.act_on(run, checks.carrier_power(run.station, case, driven))
            for port, case in ((port, case) for port in ports(alike[0]) for case in alike):  # 11.4(4)
                with run.checked(*([level.again(setups, case, port)] if level else [])):
                    setup = setups.from_receiver(case, port)
                    found = run.step((*case.state, port), setup, read_emissions, case, level, floors, run.sitting)
                    checks.act_on(run, checks.searched(found))


def read_emissions(bench: Bench, case: Case, level: LevelCheck | None, floors: dict, sitting: int) -> Reading:
    """11.4(1) to (3): the mean power of each peak over a tenth of the limit."""

    def shown_dbm(share: float, hz: Array) -> Array:
        assert level
        return to_dbm(share * share_w(case, hz)) - bench.station.correction(RECEIVER).at(hz) + level.error_db(hz)

    def tenth_dbm(hz: Array) -> Array:
        """Each port has its part, since it is their sum that counts."""
        return shown_dbm(TENTH / case.file.receiving_ports, hz)

    def clear_dbm(hz: Array) -> Array:
        """In a slow sweep noise peaks higher. What may be noise is followed up only if it is over the limit."""
        return np.clip(emissions.noise_peaks_dbm(floors[case.channel], hz), tenth_dbm(hz), shown_dbm(1, hz))

    sweeps = [carrier.attenuated(band, band.attenuation_db) for band in bands(case)]
    return {**search.search(bench, sweeps, zero_span, tenth_dbm, clear_dbm), "sitting": sitting}


def spectra(record: Record, case: Case) -> list[Spectrum]:
    return [Spectrum.of(record, RECEIVER, record["floor", case.channel], record[*case.state, n]) for n in ports(case)]


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    for case in cases:
        for found in [record[*case.state, port] for port in ports(case)]:
            yield LevelCheck.stored(record, RECEIVER, found["sitting"]).result()
            yield from checks.searched(found)
        yield from checks.carrier_power(record.station, case, record[record.keys("carrier", *case.state)[-1]])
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
