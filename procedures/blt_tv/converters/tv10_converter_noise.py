"""BLT TV-10: a converter's noise figure by the Y factor."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.converters import forms, room
from procedures.blt_tv.converters.bench import FIFTEEN_VOLTS, OUTPUT, USES_SUPPLY, jig, powered
from procedures.blt_tv.converters.unit import BAND_HZ, TEST_FREQUENCIES_HZ, Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques import noise_figure
from procedures.techniques.forms import FREQUENCY_GHZ, OVERLOADED
from procedures.techniques.levels import to_dbm, to_watts
from procedures.techniques.spans import span_of
from procedures.techniques.stepped import stacked
from testexec.api import Bench, Link, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text, Trace, Use

SOURCE = "noise_source"
NOISE = Sweep(0, 0, 3e6, points=101, detector="average", time_s=0.5, attenuation_db=0, reference_dbm=-30)
LEAST_OVER_FLOOR_DB = 10.0
TITLE = Text("Converter noise figure", "雑音指数")
NEAR_FLOOR = Text(
    "The converter's noise is less than 10 dB over the analyzer's own. Check its power, or add an amplifier to the path.",
    "コンバータの雑音がアナライザの雑音より 10 dB 以上高くありません。電源を確認するか、経路に増幅器を入れてください。",
)


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    if_hz = span_of(hz - hand.lo_hz for hand in unit.hands for hz in BAND_HZ)
    corrections = dict.fromkeys((SOURCE, "noise_isolator", *map(jig, unit.hands)), BAND_HZ)
    instruments = (Use("analyzer", Analyzer, if_hz), Use("noise_switch", NoiseSwitch), USES_SUPPLY)
    return Needs(instruments, {**corrections, "converter_if": None})


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(2 * len(unit.hands))
    inputs = {hand: Link.chain(SOURCE, "noise_isolator", jig(hand), hand.port) for hand in unit.hands}
    drive = Link("noise_switch", f"{SOURCE}.drive")
    setups = {hand: powered(run.station, drive, link, OUTPUT, standby=inputs.values()) for hand, link in inputs.items()}
    unpowered = replace(setups[unit.hands[0]], supply=None)
    floors = {hand: run.step(("floor", hand.name), unpowered, read_noise, hand) for hand in unit.hands}
    found: list[Measurement] = []
    for hand in unit.hands:
        reading = run.step(("noise", hand.name), setups[hand], read_off_and_on, hand)
        found += figures(run.station, unit, hand, floors[hand], reading)
    room.ask_if_needed(run, setups[unit.hands[-1]], found)


def read_noise(bench: Bench, hand: Hand) -> Trace:
    traces = [bench.analyzer.sweep(replace(NOISE, center_hz=hz - hand.lo_hz)) for hz in TEST_FREQUENCIES_HZ]
    return stacked(np.array(TEST_FREQUENCIES_HZ), traces)


def read_off_and_on(bench: Bench, hand: Hand) -> dict[str, Any]:
    """② and ③."""
    switch = bench.get("noise_switch", NoiseSwitch)
    switch.off()
    off = read_noise(bench, hand)
    switch.on()
    return {"off": off, "on": read_noise(bench, hand)}


def figures(
    station: Station, unit: WithConverter, hand: Hand, floor: Trace, reading: dict[str, Any]
) -> Iterator[Measurement]:
    """④"""
    limit, traces = unit.limits.optional("noise_figure", "dB"), (floor, reading["off"], reading["on"])
    floors_w, offs_w, ons_w = (to_watts(trace.y).mean(axis=1) for trace in traces)
    for hz, floor_w, off_w, on_w in zip(traces[0].x, floors_w, offs_w, ons_w, strict=True):
        y_db = to_dbm(on_w - floor_w) - to_dbm(off_w - floor_w)
        loss_db = station.correction("noise_isolator").at(hz) + station.correction(jig(hand)).at(hz)
        figure_db = noise_figure.y_factor_figure_db(station.correction(SOURCE).at(hz), loss_db, y_db)
        found = limit.judge(figure_db, hz, polarization=hand.name)
        if not to_dbm(off_w) - to_dbm(floor_w) >= LEAST_OVER_FLOOR_DB:
            found = found.inconclusive(NEAR_FLOOR)
        elif not y_db >= noise_figure.LEAST_Y_DB:
            found = found.inconclusive(noise_figure.NO_RISE)
        elif any(trace.overloaded for trace in traces):
            found = found.inconclusive(OVERLOADED)
        elif figure_db < 0:
            found = found.inconclusive(noise_figure.IMPOSSIBLE)
        yield found


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    for hand in unit.hands:
        found = figures(record.station, unit, hand, record["floor", hand.name], record["noise", hand.name])
        yield from room.judged(record, found)


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    labels = FREQUENCY_GHZ, Text("Noise figure (dB)", "雑音指数 (dB)")
    yield room.note(record)
    for hand in unit.hands:
        found = forms.of_hand(measurements, "noise_figure", hand)
        yield from forms.table_and_points(forms.titled(TITLE, hand), "12", labels, found)


PROCEDURE = Procedure(
    id="BLT-TV-10",
    title=TITLE,
    clause="BLT TV:2018, 10",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("noise_figure",),
    bench="converter noise",
    readings=(
        FIFTEEN_VOLTS,
        noise_figure.AT_290_K,
        room.READING,
        Text(
            "An analyzer is the filter and the power meter. Its own noise, read with the converter off, is taken off P and Po.",
            "可変 BPF と電力計にはアナライザを用い、コンバータの電源を切って測ったその雑音を P と Po から差し引く。",
        ),
    ),
)
