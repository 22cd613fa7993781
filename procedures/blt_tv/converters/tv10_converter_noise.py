"""BLT TV-10: a converter's noise figure by the Y factor."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.converters import noise
from procedures.blt_tv.converters.bench import OUTPUT, loss_db, powered
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.checks.bounds import possible
from procedures.checks.room import room_within
from procedures.techniques.levels import to_dbm, to_watts
from procedures.techniques.noise_figure import y_factor_figure_db
from procedures.techniques.stepped import stepped_traces
from testexec.api import Array, Bench, CheckResult, Link, Measurement, Record, Run, Station, Text, Trace

SOURCE = "noise_source"
FREQUENCIES_HZ = np.array(TEST_FREQUENCIES_HZ)  # ⑤
ROOM_C, HUMIDITY_PERCENT = (5.0, 35.0), (45.0, 85.0)  # ⑥


def measure(run: Run, unit: Dish) -> None:
    run.expect(2 * len(unit.hands))
    station, drive = run.station, Link("noise_switch", f"{SOURCE}.drive")
    inputs = {hand: Link.chain(SOURCE, "noise_isolator", hand.jig, hand.port) for hand in unit.hands}
    setups = {hand: powered(station, drive, link, OUTPUT, standby=inputs.values()) for hand, link in inputs.items()}
    unpowered, found = replace(setups[unit.hands[0]], supply=None), list[Measurement]()
    with run.checked():
        floors = {hand: run.step(("floor", hand.name), unpowered, read_noise, hand) for hand in unit.hands}
        for hand in unit.hands:  # ①
            with run.checked(noise.same_afterwards(station, setups[hand], hand.lo_hz)):
                reading = run.step(("noise", hand.name), setups[hand], read_off_and_on, hand)
                powers_dbm = (to_dbm(mean_w(each)) for each in (floors[hand], reading["off"], reading["on"]))
                run.check(*noise.powers_are_clear(FREQUENCIES_HZ, *powers_dbm))
            found += figures(unit, hand, terms(station, hand, floors[hand], reading))
    noise.ask_room_if_it_matters(run, setups[unit.hands[-1]], found, ROOM_C)


def read_noise(bench: Bench, hand: Hand) -> Trace:
    return replace(stepped_traces(bench, FREQUENCIES_HZ - hand.lo_hz, None, noise.POWER), x=FREQUENCIES_HZ)


def read_off_and_on(bench: Bench, hand: Hand) -> dict[str, Trace]:
    switch = bench.get("noise_switch", NoiseSwitch)
    switch.off()
    off = read_noise(bench, hand)  # ②
    switch.on()
    return {"off": off, "on": read_noise(bench, hand)}  # ③


def mean_w(rows: Trace) -> Array:
    """NaN if the analyzer was overloaded."""
    return np.asarray(to_watts(rows.y).mean(axis=1) * (np.nan if rows.overloaded else 1))


def terms(station: Station, hand: Hand, floor: Trace, reading: dict[str, Trace]) -> dict[str, Array]:
    """④: NF = (En − L) − 10 log(Y − 1), where Y is P − Po as a ratio."""
    en = station.correction(SOURCE).at(FREQUENCIES_HZ)
    loss = loss_db(station, FREQUENCIES_HZ, "noise_isolator", hand.jig)
    po = to_dbm(mean_w(reading["off"]) - mean_w(floor))
    p = to_dbm(mean_w(reading["on"]) - mean_w(floor))
    return {"En": en, "L": loss, "P": p, "Po": po, "NF": y_factor_figure_db(en, loss, p - po)}


def figures(unit: Dish, hand: Hand, found: dict[str, Array]) -> list[Measurement]:
    limit = unit.limits.optional("noise_figure", "dB")
    return [limit.judge(db, hz, polarization=hand.name) for db, hz in zip(found["NF"], FREQUENCIES_HZ, strict=True)]


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    yield from room_within(record, ROOM_C, HUMIDITY_PERCENT)
    for hand in unit.hands:
        found = terms(record.station, hand, record["floor", hand.name], record["noise", hand.name])
        yield possible(Text("Least noise figure", "雑音指数の最小値"), float(found["NF"].min()), "dB", min=0)
        yield from noise.allowing_for_room(record, figures(unit, hand, found), ROOM_C)
