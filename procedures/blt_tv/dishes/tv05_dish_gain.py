"""BLT TV-05: the gain of a dish, by substitution for a standard horn."""

import math
from collections.abc import Iterator, Sequence

from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.antennas.site import Look
from procedures.blt_tv.converters.unit import BAND_HZ
from procedures.blt_tv.dishes import horn, pointing
from procedures.blt_tv.dishes.horn import LINEAR_HORN_DB, Survey
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, LIMIT, VERDICT, gigahertz
from testexec.api import Form, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text

GAIN = Text("Antenna gain (dBi)", "アンテナ利得 (dBi)")


def needs(unit: Dish, station: Station) -> Needs:
    return site.together(pointing.needs(unit, station), horn.needs(unit, station))


def measure(run: Run, unit: Dish) -> None:
    """The dish comes second, and stays in place for TV-06."""
    run.expect(horn.steps(unit, run.station) + 2 * len(unit.hands))
    horn.survey(run, unit)  # ②
    for hand in unit.hands[::-1]:  # ③
        hop, setup = pointing.hop(hand.name), pointing.at_feed(run.station, hand, hand.name)
        if aimed := pointing.aim(run, unit, hand, setup, hop):
            run.step(("dish", hand.name), aimed, hop.look)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    """④: G = Gs + L − Lo + Δα, less 3 dB with a linear horn."""
    limit = unit.limits["gain"]
    for hand in unit.hands:
        frequencies_hz, standard = pointing.hop(hand.name).frequencies_hz, Survey.of(record, unit, hand)
        if not record["boresight", hand.name]["found"]:
            yield limit.judge(math.nan, frequencies_hz[0], polarization=hand.name).inconclusive(pointing.NO_BEAM)
            continue
        dish = Look.of(record["dish", hand.name])
        gains_dbi = standard.gain_dbi + dish.level_db - standard.level_db + standard.delta_alpha_db
        gains_dbi -= LINEAR_HORN_DB * standard.linear
        for index, hz in enumerate(frequencies_hz):
            gain = limit.judge(gains_dbi[index], hz, polarization=hand.name)
            gain = site.doubted(gain, standard.doubts[index], dish.doubt(index))
            yield gain.cannot_pass(site.WEAK_REFERENCE) if standard.weak[index] else gain


def present(record: Record, unit: Dish, gains: Sequence[Measurement]) -> Iterator[Sheet]:
    columns = (FREQUENCY_GHZ, "Gs (dBi)", "L − Lo (dB)", "Δα (dB)", GAIN, LIMIT, VERDICT)
    curves = []
    for hand in (hand for hand in unit.hands if ("dish", hand.name) in record):
        found, standard = [m for m in gains if m.where["polarization"] == hand.name], Survey.of(record, unit, hand)
        differences_db = Look.of(record["dish", hand.name]).level_db - standard.level_db
        terms = zip(standard.gain_dbi.tolist(), differences_db.tolist(), standard.delta_alpha_db.tolist(), strict=True)
        rows = [(gigahertz(m), *each, m.value, m.min, m.verdict) for m, each in zip(found, terms, strict=True)]
        yield Form(charts.of_hand(GAIN, hand.title), columns, rows, "6")
        curves.append(charts.dots(hand.title, found, 1e9))
    yield charts.against_frequency(GAIN, curves, unit.limits["gain"], BAND_HZ, "6")
    yield horn.note(record.station)


PROCEDURE = Procedure(
    id="BLT-TV-05",
    title=Text("Antenna gain", "アンテナ利得"),
    clause="BLT TV:2018, 5",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("gain",),
    bench=site.BENCH,
    readings=(pointing.AT_12_25_GHZ, pointing.AT_THE_FEED, site.DIRECT_READING, horn.IN_WATTS),
)
