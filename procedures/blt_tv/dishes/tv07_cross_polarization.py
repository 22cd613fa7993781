"""BLT TV-07: the cross-polar pattern of a dish at the six frequencies of ⑤, against the envelope of ITU-R BO.1213."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from procedures.blt_tv.antennas.site import ROTATOR, Levels
from procedures.blt_tv.dishes import checks, horn, pointing, turns
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import HANDS, LEFT, RIGHT, Dish, Hand
from procedures.declaring import together
from procedures.techniques.bo1213 import Envelope
from testexec.api import Array, CheckResult, Measurement, Needs, Record, Run, Station

CROSSED = {RIGHT: LEFT, LEFT: RIGHT}  # ①
TURN_DEG = 180.0  # ④: to each side


def needs(unit: Dish, station: Station) -> Needs:
    return together(pointing.needs(unit, station, TURN_DEG), horn.lit_by(HANDS, station))


def measure(run: Run, unit: Dish) -> None:
    run.expect(len(unit.hands) * (turns.STEPS + 3) + len(HANDS))
    with run.checked():
        for hand in reversed(unit.hands):  # ①, from the hand with which TV-06 ends
            wanted, crossed = pointing.hop(hand), CROSSED[hand]
            aimed = pointing.aim(run, unit, hand, pointing.at_feed(run.station, hand, sent=hand), wanted)  # ②, ③: 0°
            reference = pointing.read(run, ("before", hand.name), aimed, wanted)  # ③: 0 dB
            swapped = replace(pointing.at_feed(run.station, hand, sent=crossed), positions=aimed.positions)  # ④
            cross_polar = turns.record(run, unit, hand, swapped, pointing.hop(crossed), reference)  # ④
            again = pointing.read(run, ("after", hand.name), aimed, wanted)
            run.check(*turns.both_sources_stay(reference, cross_polar, again))
        horn.read_sources(run)  # ④ takes the two to be equal, and a weak crossed one would flatter the unit


def allowed_db(unit: Dish, hz: float, angles_deg: Array) -> Array:
    """BLE TV table 7."""
    envelope, near = Envelope(unit.facts.diameter, hz), unit.facts.near_axis_cross_polar
    general_db = envelope.cross_polar(angles_deg) - envelope.g_max
    if near is None:
        return general_db
    return np.where(np.abs(angles_deg) <= near.beamwidths * envelope.phi_0, near.level, general_db)


def sources_db(record: Record, hand: Hand) -> Array:
    """By how much the crossed source is stronger than the wanted one, at the standard horn."""
    return Levels.of(record["source", CROSSED[hand].name]).level_db - Levels.of(record["source", hand.name]).level_db


def patterns(record: Record, unit: Dish, hand: Hand) -> Iterator[Pattern]:
    """④: against the level of ③, as it would be if the wanted source were as strong as the crossed one."""
    reference, axis_deg = record["before", hand.name], record["boresight", hand.name][ROTATOR]
    zeros_db = Levels.of(reference).level_db + sources_db(record, hand)
    for turn, zero_db in zip(turns.stored(record, hand, reference), zeros_db, strict=True):
        yield turn.pattern([(axis_deg, zero_db)] * len(turn.parts), partial(allowed_db, unit, turn.hz))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits["cross_polar_excess"]
    for hand in checks.aimed_hands(record, unit):
        for pattern in patterns(record, unit, hand):
            yield from pattern.judge(limit, hand)
    yield from checks.without_beam(record, unit, limit)
    yield from horn.sources_as_known(record.station, record)
