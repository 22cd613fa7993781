"""BLT TV-06: the co-polar pattern of a dish at the six frequencies of ⑤, against the envelope of ITU-R BO.1213."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from procedures.blt_tv.dishes import checks, pointing, turns
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.techniques.bo1213 import Envelope
from procedures.techniques.patterns import Beam, main_beam
from testexec.api import Array, CheckResult, Measurement, Needs, Record, Run, Station

TURN_DEG = 180.0  # ③: to each side
NEAR_DEG = 18.0  # ④


def needs(unit: Dish, station: Station) -> Needs:
    return pointing.needs(unit, station, TURN_DEG)


def measure(run: Run, unit: Dish) -> None:
    run.expect(len(unit.hands) * (turns.STEPS + 2))
    for hand in unit.hands:  # ①
        hop = pointing.hop(hand)
        with run.checked():
            aimed = pointing.aim(run, unit, hand, pointing.at_feed(run.station, hand, sent=hand), hop)  # ②
            axis = pointing.read(run, ("axis", hand.name), aimed, hop)
            co_polar = turns.record(run, unit, hand, aimed, hop, axis)  # ③, and finely enough for ④
            run.check(*turns.beam_stays(axis, co_polar))


def allowed_db(envelope: Envelope, angles_deg: Array) -> Array:
    """BLE TV table 7. Inside the half-power beam, pattern and envelope meet at 0 dB by construction."""
    return np.where(np.abs(angles_deg) >= envelope.phi_0 / 2, envelope.co_polar(angles_deg) - envelope.g_max, np.inf)


def patterns(record: Record, unit: Dish, hand: Hand) -> Iterator[tuple[Pattern, Beam]]:
    """③: each turn's own main beam is its 0° and 0 dB, so neither backlash nor a slow link shifts it."""
    for turn in turns.stored(record, hand, record["axis", hand.name]):
        beams, envelope = [main_beam(part) for part in turn.parts], Envelope(unit.facts.diameter, turn.hz)
        yield turn.pattern([(beam.centre_deg, beam.peak_db) for beam in beams], partial(allowed_db, envelope)), beams[0]


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    excess, width = unit.limits["co_polar_excess"], unit.limits.optional("beamwidth", "deg")
    for hand in checks.aimed_hands(record, unit):
        for pattern, beam in patterns(record, unit, hand):
            yield from pattern.judge(excess, hand)
            yield width.judge(beam.width_deg, pattern.hz, polarization=hand.name)
    yield from checks.without_beam(record, unit, excess)
    yield from checks.without_beam(record, unit, width)
