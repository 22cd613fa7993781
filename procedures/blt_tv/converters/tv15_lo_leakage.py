"""BLT TV-15: what leaks out of a converter's input, up to the second harmonic of its LO."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import leaks, tones
from procedures.blt_tv.converters.bench import TERMINATED, loss_db, powered
from procedures.blt_tv.dishes.unit import RIGHT, Dish, Hand
from testexec.api import Link, Measurement, Record, Run, Span, Trace

BOTH_HANDS_FROM_HZ = 1.173e9  # ②
TOP_HZ = 21.356e9
TAPER_FROM_HZ = 15e9  # note (1)
SWEEP = Sweep(center_hz=0, span_hz=0, rbw_hz=300e3, vbw_hz=30e3, points=10001, attenuation_db=0, reference_dbm=-20)


class Range(NamedTuple):
    path: str
    span_hz: Span
    harmonic: int  # of the LO, in this range
    check_hz: float


def ranges(unit: Dish) -> tuple[Range, Range]:
    """②, and the note on a waveguide input."""
    lowest_hz = BOTH_HANDS_FROM_HZ if len(unit.hands) > 1 else unit.file.oscillator or unit.hands[0].lo_hz
    start_hz = max(lowest_hz - min(leaks.SLACK_HZ, lowest_hz / 10), unit.file.waveguide_cutoff or 0)
    return (
        Range(leaks.ADAPTER, (start_hz, TAPER_FROM_HZ), harmonic=1, check_hz=RIGHT.lo_hz),
        Range("leak_taper", (TAPER_FROM_HZ, TOP_HZ + leaks.SLACK_HZ), harmonic=2, check_hz=19e9),
    )


def measure(run: Run, unit: Dish) -> None:
    run.expect(2 * len(unit.hands))
    for path, (start_hz, stop_hz), harmonic, check_hz in ranges(unit):
        sweep = replace(SWEEP, center_hz=(start_hz + stop_hz) / 2, span_hz=stop_hz - start_hz)
        with run.checked(leaks.path_as_tabled(path, check_hz), range_hz=(start_hz, stop_hz)):
            for hand in unit.hands:
                setup = powered(run.station, Link.chain(hand.port, path, "analyzer"), TERMINATED)
                if harmonic == 1:
                    leaks.listen_for_the_lo(run, (path, hand.name), setup, sweep, hand)  # ①
                    leaks.nothing_lower(run, unit, hand, setup, sweep)
                else:
                    leaks.listen(run, (path, hand.name), setup, sweep, harmonic * hand.lo_hz)  # ①


def leakage_dbm(record: Record, path: str, hand: Hand) -> Trace:
    """Note (2)."""
    trace = leaks.heard(record, path, hand.name)
    return replace(trace, y=trace.y + loss_db(record.station, trace.x, path))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for each in ranges(unit):
        for hand in unit.hands:
            trace = leakage_dbm(record, each.path, hand)
            found = unit.limits.optional("lo_leakage", "dBm").worst(trace.y, trace.x, polarization=hand.name)
            yield tones.allowing_for_noise(found, tones.over_noise_db(trace, found.frequency_hz or trace.x[0]))
