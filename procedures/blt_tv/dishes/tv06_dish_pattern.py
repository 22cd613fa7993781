"""BLT TV-06: the co-polar pattern of a dish, against the envelope of ITU-R BO.1213."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import Look
from procedures.blt_tv.converters.unit import Hand
from procedures.blt_tv.dishes import pointing, turns
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.bo1213 import Envelope
from procedures.techniques.forms import FREQUENCY_GHZ, OVERLOADED, gigahertz
from procedures.techniques.patterns import Beam, main_beam
from testexec.api import Array, Form, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text

NEAR_DEG = 18.0  # ④
TITLE = Text("Pattern", "指向性")


def needs(unit: Dish, station: Station) -> Needs:
    return pointing.needs(unit, station, turn_deg=180)


def measure(run: Run, unit: Dish) -> None:
    """③ and ④ at once: the whole turn is read as finely as the main beam needs."""
    run.expect(len(unit.hands) * (len(turns.plan(pointing.hop("right").frequencies_hz)) + 2))
    for hand in unit.hands:
        hop, setup = pointing.hop(hand.name), pointing.at_feed(run.station, hand, hand.name)
        if aimed := pointing.aim(run, unit, hand, setup, hop):
            run.step(("axis", hand.name), aimed, hop.look)
            turns.record_all(run, unit, hand, aimed, hop)


def allowed_db(envelope: Envelope, angles_deg: Array) -> Array:
    """Inside the half-power beam, pattern and envelope meet at 0 dB by construction."""
    return np.where(np.abs(angles_deg) >= envelope.phi_0 / 2, envelope.co_polar(angles_deg) - envelope.g_max, np.inf)


def patterns(record: Record, unit: Dish, hand: Hand) -> Iterator[tuple[Pattern, Beam]]:
    """③: each turn is referred to its own main beam, so neither backlash nor a slow link shifts it."""
    hop, axis = pointing.hop(hand.name), Look.of(record["axis", hand.name])
    for index, hz in enumerate(hop.frequencies_hz):
        parts = [(turn, main_beam(turn)) for turn in turns.stored(record, hand, hop, hz)]
        doubts = (
            axis.doubt(index),
            OVERLOADED if any(turn.overloaded for turn, _ in parts) else None,
            site.drift(axis.level_db[index], *(beam.peak_db for _, beam in parts)),
            None if all(beam.closed for _, beam in parts) else pointing.NO_BEAM,
            site.closure([turn for turn, _ in parts], axis.floor_db[index]),
        )
        zeros = [(beam.centre_deg, beam.peak_db) for _, beam in parts]
        angles_deg, levels_db = turns.joined([turn for turn, _ in parts], zeros)
        floor_db, envelope = axis.floor_db[index] - axis.level_db[index], Envelope(unit.facts.diameter, hz)
        yield Pattern(hz, hand, angles_deg, levels_db, floor_db, partial(allowed_db, envelope), doubts), parts[0][1]


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    limit, widths = unit.limits["co_polar_excess"], unit.limits.optional("beamwidth", "deg")
    for hand in unit.hands:
        if not record["boresight", hand.name]["found"]:
            hz = pointing.hop(hand.name).frequencies_hz[0]
            yield limit.judge(math.nan, hz, polarization=hand.name).inconclusive(pointing.NO_BEAM)
            yield widths.judge(math.nan, hz, polarization=hand.name).inconclusive(pointing.NO_BEAM)
            continue
        for pattern, beam in patterns(record, unit, hand):
            yield pattern.judge(limit)
            width = widths.judge(beam.width_deg, pattern.frequency_hz, polarization=hand.name)
            yield site.doubted(width, *pattern.doubts)


def present(record: Record, unit: Dish, found: Sequence[Measurement]) -> Iterator[Sheet]:
    excesses, widths = found[0::2], found[1::2]
    yield from turns.summary(TITLE, unit, excesses, "7")
    titles = {hand.name: hand.title for hand in unit.hands}
    rows = [(titles[m.where["polarization"]], gigahertz(m), m.value) for m in widths]
    width = Text("Half-power width (deg)", "半値幅 (度)")
    yield Form(width, (Text("Polarization", "偏波"), FREQUENCY_GHZ, width), rows, "8")
    for hand in (hand for hand in unit.hands if ("axis", hand.name) in record):
        for pattern, _ in patterns(record, unit, hand):
            yield pattern.plot(Text("Pattern, ±180°", "指向性 ±180 度"), 180, 30, "7")
            near = pattern.plot(Text("Pattern, ±18°", "指向性 ±18 度"), NEAR_DEG, 3, "8")
            yield replace(near, y_range=(-50, 0))


PROCEDURE = Procedure(
    id="BLT-TV-06",
    title=TITLE,
    clause="BLT TV:2018, 6",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("co_polar_excess", "beamwidth"),
    bench=site.BENCH,
    readings=(
        turns.RELATIVE,
        Text(
            "The pattern is judged outside the envelope's half-power beam: on the axis both are 0 dB by construction.",
            "軸上ではどちらも 0 dB となるため、基準パターンの半値幅の外側で判定する。",
        ),
        Text(
            "The whole turn is read as finely as the main beam needs, and the ±18° pattern is cut from it.",
            "1 回転の全体を主ビームに必要な細かさで測定し、±18° のパターンはそこから切り出す。",
        ),
        pointing.AT_THE_FEED,
    ),
)
