"""GF-06: spurious and unwanted emissions of a gap filler on a cable system. Each signal is searched as in GF-05."""

from functools import partial
from itertools import product

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import conditions, gf05_spurious as gf05, search_checks
from procedures.gap_filler.conditions import CHANNEL_HZ, Case, centre_hz, search_top_hz
from procedures.gap_filler.unit import GapFiller

BELOW_30_MHZ, ABOVE_1_GHZ = 20e6, 1.5e9  # 6.4(6), (8): "any frequency"
CLEAR_CHANNELS = 3  # 6.4(6): 18 MHz


def cases(unit: GapFiller) -> list[Case]:
    file, at_input, at_transmitter = unit.file, [], []
    for channel in conditions.three_of(file.channels):
        alone = conditions.tuning(file, (channel,), only=True)  # 6.3(3)
        relaying = conditions.single_tuning(file, channel) if file.at_once > 1 else alone
        spurious_domain = partial(conditions.cases, unit, channel, relaying, domain="spurious")
        out_of_band = partial(conditions.cases, unit, channel, alone, domain="out-of-band")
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


def bands(case: Case) -> list[Sweep]:
    fc, top_hz = case.carrier_hz, search_top_hz(case.file, case.channel)
    if case.domain == "spurious":  # 6.2(6), with notes 1 and 2
        return [
            Sweep.between(start_hz=5e6, stop_hz=30e6, rbw_hz=10e3, vbw_hz=10e3, detector="peak"),
            Sweep.between(start_hz=30e6, stop_hz=fc - 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
            Sweep.between(start_hz=fc + 15e6, stop_hz=1e9, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
            Sweep.between(start_hz=1e9, stop_hz=top_hz, rbw_hz=1e6, vbw_hz=1e6, detector="peak"),
        ]
    return [  # 6.2(8), with note 3
        Sweep.between(start_hz=fc - 15e6, stop_hz=fc - 3e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
        Sweep.between(start_hz=fc + 3e6, stop_hz=fc + 15e6, rbw_hz=100e3, vbw_hz=100e3, detector="peak"),
    ]


needs = partial(search_checks.needs, bands=bands)
measure = partial(gf05.measure, bands=bands)
evaluate = gf05.evaluate
