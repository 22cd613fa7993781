"""BLT TV-05: the gain of a dish, by substitution for a standard horn, at the six frequencies of ⑥."""

from collections.abc import Iterator
from typing import Any

from procedures.blt_tv.antennas.site import Levels
from procedures.blt_tv.dishes import checks, horn, pointing
from procedures.blt_tv.dishes.horn import Standard
from procedures.blt_tv.dishes.unit import Dish
from procedures.declaring import together
from testexec.api import Array, CheckResult, Measurement, Needs, Record, Run, Station


def needs(unit: Dish, station: Station) -> Needs:
    return together(pointing.needs(unit, station), horn.needs(unit, station))


def measure(run: Run, unit: Dish) -> None:
    run.expect(horn.steps(unit, run.station) + 2 * len(unit.hands))
    with run.checked():
        standard: dict[Any, Any] = {}
        for hand, polarization in horn.in_order(run.station, unit.hands):  # ①
            standard |= horn.read(run, unit, hand, polarization)  # ②, Δα 1) and 2)
        for hand in reversed(unit.hands):
            aimed = pointing.aim(run, unit, hand, pointing.at_feed(run.station, hand, sent=hand), pointing.hop(hand))
            pointing.read(run, ("dish", hand.name), aimed, pointing.hop(hand))  # ③
        horn.read_again(run, unit, standard)  # ⑤


def gain_dbi(gs: Array, l: Array, lo: Array, delta_alpha: Array, linear_horn: bool) -> Array:  # noqa: E741
    """④"""
    if linear_horn:
        return gs + l - lo - 3 + delta_alpha
    return gs + l - lo + delta_alpha


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits["gain"]
    for hand in checks.aimed_hands(record, unit):
        standard, hz = Standard.of(record.station, record, unit, hand), pointing.hop(hand).hz
        l_db = Levels.of(record["dish", hand.name]).level_db - standard.drift_db / 2  # ⑤
        g_dbi = gain_dbi(standard.gs_dbi, l_db, standard.lo_db, standard.delta_alpha_db, standard.linear)
        yield from (limit.judge(value, each, polarization=hand.name) for value, each in zip(g_dbi, hz, strict=True))
        yield from standard.checks
        yield checks.gain_is_possible(unit, g_dbi, hz)
    yield from checks.without_beam(record, unit, limit)
