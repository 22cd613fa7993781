"""BLT TV-11: a converter's noise figure from a noise figure meter. It may take the place of TV-10."""

from collections.abc import Iterator

from procedures.blt_tv.converters import room, tv10_converter_noise
from procedures.blt_tv.converters.bench import FIFTEEN_VOLTS, USES_SUPPLY, jig, powered
from procedures.blt_tv.converters.unit import TEST_FREQUENCIES_HZ, Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.noise_figure import AT_290_K, MeterBench
from procedures.techniques.spans import span_of
from testexec.api import LimitLine, Measurement, Needs, Procedure, Record, Run, Setup, Station, Text


def meter(hand: Hand) -> MeterBench:
    """Remark (2) asks for a source of about 5 dB."""
    return MeterBench("low_enr_source", ("noise_isolator", jig(hand)), ("converter_if_meter",), hand.lo_hz)


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    each = [meter(hand).needs(TEST_FREQUENCIES_HZ) for hand in unit.hands]
    names = dict.fromkeys(name for one in each for name in one.corrections)
    corrections = {name: span_of(hz for one in each for hz in one.corrections.get(name) or ()) for name in names}
    return Needs([*(use for one in each for use in one.instruments), USES_SUPPLY], corrections)


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(2 * len(unit.hands))
    calibrations = {}
    for hand in unit.hands:
        setup = Setup(wiring=meter(hand).calibration_wiring())
        calibrations[hand] = run.step(("calibration", hand.name), setup, meter(hand).calibrate, TEST_FREQUENCIES_HZ)
    standby = [link for hand in unit.hands for link in meter(hand).wiring(hand.port)]
    found: list[Measurement] = []
    for hand in unit.hands:
        setup = powered(run.station, *meter(hand).wiring(hand.port), standby=standby)
        reading = run.step(("meter", hand.name), setup, meter(hand).read, TEST_FREQUENCIES_HZ)
        found += meter(hand).figures(run.station, calibrations[hand], reading).judge(limit(unit))
    room.ask_if_needed(run, setup, found)


def limit(unit: WithConverter) -> LimitLine:
    return unit.limits.optional("noise_figure", "dB")


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    for hand in unit.hands:
        found = meter(hand).figures(record.station, record["calibration", hand.name], record["meter", hand.name])
        yield from room.judged(record, found.judge(limit(unit), polarization=hand.name))


PROCEDURE = Procedure(
    id="BLT-TV-11",
    title=Text("Converter noise figure, by a meter", "雑音指数（別法）"),
    clause="BLT TV:2018, 11",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=tv10_converter_noise.present,
    quantities=("noise_figure",),
    in_all=False,
    bench="converter noise",
    readings=(FIFTEEN_VOLTS, AT_290_K, room.READING),
)
