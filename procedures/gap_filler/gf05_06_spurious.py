"""GF-05 and, on a cable system, GF-06: spurious and unwanted emissions. `search.py` sweeps."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from drivers.roles.analyzer import Sweep
from procedures.checks.bounds import act_on_failures
from procedures.gap_filler import carrier, checks, conditions, level_check, search
from procedures.gap_filler.agc import Agc
from procedures.gap_filler.channels import CHANNEL_HZ, centre_hz, single_tuning, three_of, tuning
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.emissions import Spectrum
from procedures.gap_filler.level_check import Paths, path_of
from procedures.gap_filler.unit import GapFiller
from testexec.api import Array, Bench, CheckResult, LimitLine, Measurement, Record, Run

BELOW_30_MHZ, ABOVE_1_GHZ = 20e6, 1.5e9  # 6.4(6), (8): "any frequency"
CLEAR_CHANNELS = 3  # 6.4(6): 18 MHz


def cases(unit: GapFiller) -> list[Case]:
    file, at_input, at_transmitter = unit.file, [], []
    if not file.cable:
        for case in conditions.single_cases(unit):  # 5.2(2), (3)
            at_input += [replace(case, domain="spurious"), replace(case, domain="out-of-band", modulated=False)]
        return at_input
    for channel in three_of(file.channels):
        alone = tuning(file, (channel,), only=True)  # 6.3(3)
        relaying = single_tuning(file, channel) if file.at_once > 1 else alone
        spurious_domain = partial(conditions.each_state, unit, channel, relaying, domain="spurious")
        out_of_band = partial(conditions.each_state, unit, channel, alone, domain="out-of-band")
        at_input += spurious_domain()  # 6.4(1) to (5)
        for hz in (BELOW_30_MHZ, nearest_free_hz(unit, channel), ABOVE_1_GHZ):  # (6) to (9)
            at_transmitter += spurious_domain("tx_in", second_hz=hz)
        at_input += out_of_band(modulated=False)  # (10) to (12)
        for hz in (centre_hz(channel) - CHANNEL_HZ, centre_hz(channel) + CHANNEL_HZ):  # (13) to (16)
            at_transmitter += out_of_band("tx_in", second_hz=hz)
    return conditions.in_order(at_input + at_transmitter)


def nearest_free_hz(unit: GapFiller, channel: int) -> float:
    """6.4(6): the nearest channel centre that is 18 MHz away or more, and has none of the unit's amplifiers."""
    candidates = (channel + side * apart for apart, side in product(range(CLEAR_CHANNELS, 60), (-1, 1)))
    return centre_hz(next(each for each in candidates if each not in unit.file.channels))


def top_hz(case: Case) -> float:
    """5.2(4) and 6.2(6), note 2."""
    return 3e9 if centre_hz(case.file.channels[-1]) + CHANNEL_HZ / 2 <= 600e6 else max(3e9, 5 * case.carrier_hz)


def bands(case: Case) -> list[Sweep]:
    fc = case.carrier_hz
    if case.domain == "out-of-band":  # 5.2(6) and 6.2(8), with note 3
        return [
            Sweep.between(start_hz=fc - 15e6, stop_hz=fc - 3e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
            Sweep.between(start_hz=fc + 3e6, stop_hz=fc + 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
        ]
    found = [  # 5.2(4) and 6.2(6), with note 1
        Sweep.between(start_hz=5e6, stop_hz=30e6, rbw_hz=10e3, vbw_hz=10e3, detector="peak"),  # chapter 6 only
        Sweep.between(start_hz=30e6, stop_hz=fc - 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
        Sweep.between(start_hz=fc + 15e6, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
        Sweep.between(start_hz=1e9, stop_hz=top_hz(case), rbw_hz=1e6, vbw_hz=1e6, detector="peak"),
    ]
    return found if case.file.cable else found[1:]


def zero_span(hz: float) -> Sweep:
    """5.2(5), 6.2(7) and 11.2(3)."""
    rbw_hz = 100e3 if hz < 1e9 else 1e6
    return Sweep(center_hz=hz, span_hz=0, rbw_hz=rbw_hz, vbw_hz=3 * rbw_hz, detector="sample")


def limit(case: Case) -> LimitLine:
    return case.unit.limits["spurious"].only(domain=case.domain)


needs = partial(level_check.needs, bands=bands)


def measure(run: Run, cases: list[Case]) -> None:
    station, paths = run.station, Paths(run, cases, bands)
    agc = Agc(run, paths.setups, cases)
    run.expect(8 + 2 * len(cases))
    for case in cases:  # 5.4(4)
        with run.checked():
            paths.check_before(case)  # 5.6(1)
            case = agc.timed(case)
            with run.checked(*paths.afterwards(case)):
                setup = paths.setups.to("analyzer", case)
                driven = run.step(("carrier", *case.key), setup, carrier.at_prescribed_level, case)  # 5.2(2), (3)
                act_on_failures(run, checks.transmitting(station, case, driven))
                setup = paths.setups.to("analyzer", case, path_of(station, case))  # 5.2(1)
                found = run.step(case.key, setup, read_emissions, case, driven["input_dbm"], paths)
                act_on_failures(run, level_check.search_checks(station, case, driven, found))


def read_emissions(bench: Bench, case: Case, input_dbm: float, paths: Paths) -> Reading:
    """5.4(1) to (3): the mean power of each peak over the limit. 5.4(5): in the out-of-band domain, the peak."""

    def limit_dbm(hz: Array) -> Array:
        """Each port has its share, since the ports are summed."""
        return paths.shown_dbm(case, hz, limit(case).bounds(hz)[1] * 1e-6 / case.file.antenna_ports)

    sweeps = [carrier.for_output(bench.station, band, case, path_of(bench.station, case)) for band in bands(case)]
    read = partial(search.search, bench, sweeps, zero_span if case.domain == "spurious" else None, limit_dbm, limit_dbm)
    return {**carrier.while_steady(bench, case, input_dbm, lambda _: read()), "sitting": paths.sitting}


def evaluate(record: Record, cases: list[Case]) -> Iterator[Measurement | CheckResult]:
    """5.5: the greatest emissions, summed over the ports."""
    for ports in conditions.by_state(cases):
        for case in ports:
            yield from level_check.stored_checks(record, case, record[case.key])
        summed = Spectrum.summed([Spectrum.of(record, case, record[case.key]) for case in ports])
        yield from summed.judged(limit(case), summed.greatest(), means=case.domain == "spurious", **case.where())
