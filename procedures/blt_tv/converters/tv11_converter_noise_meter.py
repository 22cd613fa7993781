"""BLT TV-11: a converter's noise figure from a noise figure meter. It may take the place of TV-10."""

from collections.abc import Iterator

from procedures.blt_tv.converters import noise
from procedures.blt_tv.converters.bench import powered
from procedures.blt_tv.converters.tv10_converter_noise import FREQUENCIES_HZ, HUMIDITY_PERCENT, ROOM_C  # ⑤, ⑥
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.room import room_within
from procedures.techniques.noise_figure import MeterBench
from testexec.api import CheckResult, Measurement, Record, Run, Setup

SOURCE = "low_enr_source"
ENR_DB = (4.0, 7.0)  # remark (2): about 5 dB


def meter(hand: Hand) -> MeterBench:
    return MeterBench(SOURCE, before=("noise_isolator", hand.jig), after=("converter_if_meter",), lo_hz=hand.lo_hz)


def measure(run: Run, unit: Dish) -> None:
    run.expect(2 * len(unit.hands))
    station, limit, found = run.station, unit.limits.optional("noise_figure", "dB"), list[Measurement]()
    standby = [link for hand in unit.hands for link in meter(hand).wiring(hand.port)]
    with run.checked(noise.enr_within(station.correction(SOURCE).at(FREQUENCIES_HZ), ENR_DB)):
        setup = Setup(wiring=meter(unit.hands[0]).calibration_wiring())
        calibrations = {
            hand: run.step(("calibration", hand.name), setup, meter(hand).calibrate, FREQUENCIES_HZ)  # ②
            for hand in unit.hands
        }
        for hand in unit.hands:  # ①
            setup = powered(station, *meter(hand).wiring(hand.port), standby=standby)
            with run.checked(noise.SameNoise(setup=setup, lo_hz=hand.lo_hz, meter_source=SOURCE)):
                reading = run.step(("meter", hand.name), setup, meter(hand).read, FREQUENCIES_HZ)  # ③, ④
            found += meter(hand).figures(station, calibrations[hand], reading).judge(limit)
    noise.ask_room_if_it_matters(run, setup, found, ROOM_C)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits.optional("noise_figure", "dB")
    yield from room_within(record, ROOM_C, HUMIDITY_PERCENT)
    yield noise.enr_within(record.station.correction(SOURCE).at(FREQUENCIES_HZ), ENR_DB)
    for hand in unit.hands:
        found = meter(hand).figures(record.station, record["calibration", hand.name], record["meter", hand.name])
        yield from noise.allowing_for_room(record, found.judge(limit, polarization=hand.name), ROOM_C)
