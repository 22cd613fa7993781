"""GF-10: the antenna power of a gap filler on a cable system. Each signal is measured as in GF-09."""

from functools import partial

from drivers.roles.analyzer import Sweep
from procedures.gap_filler import conditions, gf09_antenna_power as gf09, power
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.unit import GapFiller

ADJACENT_DB = (+10.0, -10.0)  # 10.2(5), (6)
# 10.2(8), with the span of 10.6(4). By note 1 an analyzer with an RMS detector uses that.
SWEEP = partial(Sweep, span_hz=6e6, rbw_hz=10e3, vbw_hz=30e3, points=1001, detector="sample", mode="average")


def cases(unit: GapFiller) -> list[Case]:
    """10.4(1) to (9) are 9.4. In (10) to (15), Pc1u = Pc1 × (Ps1u / Ps1) and Pc1d = Pc1 × (Ps1d / Ps1) are found as Pcn is."""
    found = gf09.cases(unit)
    for channel in conditions.three_of(unit.file.channels):
        alone = conditions.tuning(unit.file, (channel,), only=True)  # 10.3(3)
        for adjacent_db in ADJACENT_DB:
            found += power.one_for_each_curve(conditions.cases(unit, channel, alone, "tx_in", adjacent_db=adjacent_db))
    return conditions.in_order(found)


needs = gf09.needs
measure = partial(gf09.measure, sweep=SWEEP)
evaluate = gf09.evaluate
