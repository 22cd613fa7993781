"""GF-08: the spectrum mask of a gap filler on a cable system. Each signal is measured as in GF-07."""

from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import conditions, gf07_spectrum_mask as gf07
from procedures.gap_filler.carrier import RMS
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.unit import GapFiller

ADJACENT_DB = (+10.0, -10.0)  # 8.2(5), (6)
SETTINGS: gf07.Settings = {  # 8.2(7) to (10)
    "±5 MHz": partial(Sweep, span_hz=10e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold"),
    "±15 MHz": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, points=1001, detector="peak", mode="max_hold"),
    "peak": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=300, points=6001, detector="peak", mode="max_hold"),
    "RMS": partial(Sweep, span_hz=30e6, rbw_hz=10e3, vbw_hz=30e3, points=6001, detector=RMS, mode="average"),
}


def cases(unit: GapFiller) -> list[Case]:
    file, found = unit.file, gf07.cases(unit)  # 8.4(7) to (17), at the receiver's feed point
    for channel in conditions.three_of(file.channels):  # (18) to (21), at the transmitter's input
        alone = conditions.tuning(file, (channel,), only=True)  # 8.3(3)
        others = tuple(each for each in conditions.mask_pattern(file, channel).on if each != channel)  # 8.2(1), (2)
        for adjacent_db in ADJACENT_DB:
            found += conditions.cases(unit, channel, alone, "tx_in", others=others, adjacent_db=adjacent_db)
    return conditions.in_order(found)


needs = gf07.needs
measure = partial(gf07.measure, settings=SETTINGS)
evaluate = gf07.evaluate
