"""JEITA CP-5131B 5.17: the level of each LO at a converter's output."""

from collections.abc import Iterator, Sequence
from typing import Any

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.converters import forms, power, tones, tv15_lo_leakage
from procedures.blt_tv.converters.bench import FIRST, USES_SUPPLY, powered
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques.forms import FREQUENCY_GHZ, OVERLOADED
from procedures.techniques.spans import span_of
from testexec.api import Bench, Link, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text, Use

PATH = "converter_lo"
SPAN_HZ = 40e6
TITLE = Text("LO leakage at the output", "コンバータ出力端子における局部発振信号の漏洩")


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    span = span_of(hand.lo_hz for hand in unit.hands)
    generator = Use(FIRST, Generator, span, tv15_lo_leakage.CHECK_DBM)
    return Needs([Use("analyzer", Analyzer, span), generator, USES_SUPPLY], {PATH: span})


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(len(unit.hands))
    setup = powered(run.station, Link.chain("dut.out", PATH, "analyzer"))
    readings = [run.step(("lo", hand.name), setup, read, hand) for hand in unit.hands]
    if not all(tones.above_noise_db(reading["trace"].y) >= tones.NEAR_NOISE_DB for reading in readings):
        tv15_lo_leakage.check_path(run, PATH, unit.hands[0].lo_hz)


def read(bench: Bench, hand: Hand) -> dict[str, Any]:
    trace = bench.analyzer.sweep(Sweep(hand.lo_hz, SPAN_HZ, 100e3, 3e3, 401))
    return {"trace": trace, "supply": power.read_supply(bench)}


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit = unit.limits.optional("output_lo_leakage", "dBm")
    for hand in unit.hands:
        reading = record["lo", hand.name]
        trace, over_noise_db = reading["trace"], tones.above_noise_db(reading["trace"].y)
        level_dbm = trace.peak()[1] + record.station.correction(PATH).at(hand.lo_hz)
        found = tones.unwanted(limit.judge(level_dbm, hand.lo_hz, polarization=hand.name), over_noise_db)
        found = found.cannot_pass(OVERLOADED if trace.overloaded else power.unpowered(reading["supply"]))
        seen = over_noise_db >= tones.NEAR_NOISE_DB
        yield found if seen else found.cannot_pass(tv15_lo_leakage.broken(record, PATH, unit.hands[0].lo_hz))


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from forms.table_and_points(TITLE, "", (FREQUENCY_GHZ, forms.LEVEL_DBM), measurements)


PROCEDURE = Procedure(
    id="JEITA-5.17",
    title=TITLE,
    clause="JEITA CP-5131B, 5.17",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("output_lo_leakage",),
    in_all=False,
    bench="converter leakage",
    readings=(
        ORDINARY_PRACTICE,
        Text("The fundamental of each LO is read, with no input signal.", "無入力で、各局部発振の基本波を測定する。"),
    ),
)
