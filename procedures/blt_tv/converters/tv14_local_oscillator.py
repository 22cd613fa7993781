"""BLT TV-14: the frequency of a converter's LO from power-on until it is stable, and from −30 to +50 °C."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters import oscillator, tones
from procedures.blt_tv.converters.bench import AT_THE_BENCH, IN_THE_CHAMBER, SUPPLY, attenuate, driven, into
from procedures.blt_tv.converters.drive import Drive, level
from procedures.blt_tv.dishes.unit import Dish, Hand
from testexec.api import Array, Bench, Climate, Measurement, Record, Run, Setup, Trace, worst

SIGNAL_HZ = 12e9  # ⑥
INPUT_DBM = -60.0  # ③
ROOM_C = 25  # ⑤(a)
TEMPERATURES_C = (25, 0, -30, 50)  # ⑧; warm last, so that the unit comes out dry
SOAK = timedelta(minutes=30)
COOL_DOWN_S = 900.0


def measure(run: Run, unit: Dish) -> None:
    """One round of temperatures serves both polarizations, unless a person must change the jig."""
    station, hands = run.station, unit.hands

    def chambered(hand: Hand, celsius: int, at_coupler: bool = False) -> Setup:
        setup = driven(station, unit, hand, at_coupler)
        return replace(setup, settings=(AT_THE_BENCH, IN_THE_CHAMBER), climate=Climate(celsius, SOAK))

    run.expect(1 + len(hands) * (2 + len(TEMPERATURES_C)))
    coupler = replace(chambered(hands[0], ROOM_C, at_coupler=True), supply=None, climate=None)
    drive, f0 = level(run, coupler, [SIGNAL_HZ]), {}
    for group in [hands] if all(station.switched(into(hand)) for hand in hands) else [(hand,) for hand in hands]:
        for hand in group:  # ①
            coupler, output = (replace(chambered(hand, ROOM_C, at), supply=None) for at in (True, False))
            with run.checked():
                f0[hand] = run.step(("signal", hand.name), coupler, count_signal, drive, hand)["hz"]  # ②
                run.check(oscillator.was_counted([f0[hand]]))
                run.check(oscillator.was_counted(run.step(("start", hand.name), output, start_up, drive, hand).y))
        for celsius in TEMPERATURES_C:  # ⑤(b)
            for hand in group:
                key, setup = ("temperature", hand.name, celsius), chambered(hand, celsius)
                with run.checked():
                    fi = run.step(key, setup, at_temperature, drive, unit, hand, f0[hand])
                    run.check(replace(oscillator.was_counted(fi.y), range_hz=(hand.lo_hz, hand.lo_hz)))


def count_signal(bench: Bench, drive: Drive, hand: Hand) -> dict[str, Any]:
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    return tones.locate(bench, SIGNAL_HZ)


def start_up(bench: Bench, drive: Drive, hand: Hand) -> Trace:
    """⑤(a). The power comes on here, so that a step that is taken again starts cold again."""
    bench.wait(COOL_DOWN_S)
    bench.get(SUPPLY.role, PowerSupply).power(SUPPLY.volts, 0.0, SUPPLY.limit_a)
    return oscillator.follow(bench, drive, hand, SIGNAL_HZ, INPUT_DBM, until=oscillator.is_stable)


def at_temperature(bench: Bench, drive: Drive, unit: Dish, hand: Hand, f0: float) -> Trace:
    def is_decided(fi: Array) -> bool:
        return not oscillator.allowing_for_drift(error(unit, hand, f0, fi[-1]), fi, oscillator.SOAKED_H).doubt

    return oscillator.follow(bench, drive, hand, SIGNAL_HZ, INPUT_DBM, until=is_decided)


def error(unit: Dish, hand: Hand, f0: float, fi: float, **where: Any) -> Measurement:
    """④: f0 − fi, less the nominal frequency."""
    limit = unit.limits.optional("frequency_error", "Hz")
    return limit.judge(f0 - fi - hand.lo_hz, hand.lo_hz, polarization=hand.name, **where)


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for hand in unit.hands:
        f0, start = record["signal", hand.name]["hz"], record["start", hand.name]
        readings = zip(start.x, start.y, strict=True)
        found = worst(error(unit, hand, f0, fi, celsius=ROOM_C, after_s=round(s)) for s, fi in readings)
        yield oscillator.allowing_for_drift(found, start.y, oscillator.FROM_POWER_ON_H)
        if oscillator.is_stable(start.y):
            settling = unit.limits.optional("lo_settling_time", "s")
            yield settling.judge(start.x[-oscillator.STABLE_READINGS], hand.lo_hz, polarization=hand.name)
    for celsius in TEMPERATURES_C:
        for hand in unit.hands:
            f0, counted = record["signal", hand.name]["hz"], record["temperature", hand.name, celsius]
            found = worst(error(unit, hand, f0, fi, celsius=celsius) for fi in counted.y)
            yield oscillator.allowing_for_drift(found, counted.y, oscillator.SOAKED_H)
