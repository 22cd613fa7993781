"""BLT TV-07: the cross-polar pattern of a dish, against the envelope of ITU-R BO.1213."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import ROTATOR, Look
from procedures.blt_tv.converters.unit import HANDS, Hand
from procedures.blt_tv.dishes import horn, pointing, turns
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.bo1213 import Envelope
from procedures.techniques.forms import OVERLOADED
from testexec.api import Array, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text, worst

OPPOSITE = {"right": "left", "left": "right"}
SEEN_DB = 15.0
TITLE = Text("Cross-polarization", "交差偏波特性")
SILENT = Text(
    "Nothing rises above the noise with the source of the opposite hand, so it may not be radiating. Check its cable.",
    "逆旋の送信アンテナで雑音を超える受信がなく、送信されていないおそれがあります。ケーブルを確認してください。",
)


def needs(unit: Dish, station: Station) -> Needs:
    horn.is_linear(station)
    sources = (pointing.hop(sent).needs(tables=(horn.HORN,)) for sent in HANDS)
    return site.together(pointing.needs(unit, station, turn_deg=180), *sources)


def measure(run: Run, unit: Dish) -> None:
    """The hand with which TV-06 ends comes first, and the horn, with which TV-19 begins, last."""
    run.expect(len(unit.hands) * (len(turns.plan(pointing.hop("right").frequencies_hz)) + 3) + len(HANDS))
    for hand in unit.hands[::-1]:
        wanted, opposite = pointing.hop(hand.name), OPPOSITE[hand.name]
        if aimed := pointing.aim(run, unit, hand, pointing.at_feed(run.station, hand, hand.name), wanted):
            run.step(("before", hand.name), aimed, wanted.look)  # ③
            crossed = replace(pointing.at_feed(run.station, hand, opposite), positions=aimed.positions)
            turns.record_all(run, unit, hand, crossed, pointing.hop(opposite))  # ④
            run.step(("after", hand.name), aimed, wanted.look)
    # ④ takes the two source antennas to be equal. A weak one of the opposite hand would flatter the unit.
    for sent, hand in HANDS.items():
        setup = horn.placed(run.station, sent, horn.polarizations(run.station, hand)[0])
        run.step(("source", sent), setup, pointing.hop(sent).look)


def allowed_db(unit: Dish, hz: float, angles_deg: Array) -> Array:
    envelope, near = Envelope(unit.facts.diameter, hz), unit.facts.near_axis_cross_polar
    general_db = envelope.cross_polar(angles_deg) - envelope.g_max
    return (
        np.where(np.abs(angles_deg) <= near.beamwidths * envelope.phi_0, near.level, general_db) if near else general_db
    )


def patterns(record: Record, unit: Dish, hand: Hand) -> Iterator[Pattern]:
    wanted, crossed = pointing.hop(hand.name), pointing.hop(OPPOSITE[hand.name])
    before, after = Look.of(record["before", hand.name]), Look.of(record["after", hand.name])
    own, other = (Look.of(record["source", sent]) for sent in (hand.name, OPPOSITE[hand.name]))
    weak = horn.is_weak(record.station, wanted, own)  # it would raise the reference level
    axis_deg = record["boresight", hand.name][ROTATOR]
    for index, hz in enumerate(wanted.frequencies_hz):
        parts = turns.stored(record, hand, crossed, hz)
        # What the main beam would receive if the crossed source were of the wanted hand.
        reference_db = before.level_db[index] + other.level_db[index] - own.level_db[index]
        sent_db = record["before", hand.name]["generator_dbm"][index] - parts[0].settings["generator_dbm"]
        floor_db = before.floor_db[index] + sent_db
        doubts = (
            before.doubt(index),
            OVERLOADED if any(turn.overloaded for turn in parts) else None,
            site.drift(before.level_db[index], after.level_db[index]),
            SILENT if any(turn.y.max() < floor_db + SEEN_DB for turn in parts) else None,
            own.doubt(index),
            other.doubt(index),
            site.WEAK_REFERENCE if weak[index] else None,
            site.closure(parts, floor_db),
        )
        angles_deg, levels_db = turns.joined(parts, [(axis_deg, reference_db)] * len(parts))
        yield Pattern(hz, hand, angles_deg, levels_db, floor_db - reference_db, partial(allowed_db, unit, hz), doubts)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    limit = unit.limits["cross_polar_excess"]
    for hand in unit.hands:
        if record["boresight", hand.name]["found"]:
            yield from (pattern.judge(limit) for pattern in patterns(record, unit, hand))
        else:
            hz = pointing.hop(hand.name).frequencies_hz[0]
            yield limit.judge(math.nan, hz, polarization=hand.name).inconclusive(pointing.NO_BEAM)


def present(record: Record, unit: Dish, excesses: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from turns.summary(TITLE, unit, excesses, "9")
    for hand in (hand for hand in unit.hands if ("before", hand.name) in record):
        cuts = list(patterns(record, unit, hand))
        yield from (pattern.plot(TITLE, 180, 30, "9") for pattern in cuts)
        worst_hz = worst(m for m in excesses if m.where["polarization"] == hand.name).frequency_hz
        detail = Text("Cross-polarization at the worst frequency, ±18°", "交差偏波特性 最悪周波数 ±18 度")
        yield from (pattern.plot(detail, 18, 3, "9") for pattern in cuts if pattern.frequency_hz == worst_hz)


PROCEDURE = Procedure(
    id="BLT-TV-07",
    title=TITLE,
    clause="BLT TV:2018, 7",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("cross_polar_excess",),
    bench=site.BENCH,
    readings=(
        turns.RELATIVE,
        Text(
            "For the CSBSA types, −20 dB takes the place of the envelope from 0 to 1.4 φ0, with the envelope's φ0.",
            "CSBSA 型は、基準パターンの φ0 を用い、0～1.4 φ0 の規格値を基準パターンに代えて −20 dB とする。",
        ),
        Text(
            "The difference between the two source antennas is measured with the standard horn, and corrected for.",
            "2 つの送信アンテナのレベル差は、標準ホーンで測定して補正する。",
        ),
        pointing.AT_THE_FEED,
    ),
)
