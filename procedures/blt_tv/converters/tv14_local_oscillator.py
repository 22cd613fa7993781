"""BLT TV-14: the frequency of a converter's LO from power-on until it is stable, and from −30 to +50 °C."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from drivers.roles.climate import ClimateChamber
from drivers.roles.generator import Generator
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import (
    AT_THE_BENCH,
    FIFTEEN_VOLTS,
    FIRST,
    LIMIT_A,
    SUPPLY,
    SUPPLY_V,
    Drive,
    attenuate,
    drive_needs,
    driven,
    into,
)
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import MEASURED, limit_curves
from testexec.api import (
    Array,
    Bench,
    Climate,
    Curve,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Setting,
    Setup,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
    worst,
)

SIGNAL_HZ = 12e9
INPUT_DBM = -60.0
ROOM_C = 25
TEMPERATURES_C = (25, 0, -30, 50)  # warm last, so that the unit comes out dry
SOAK = timedelta(minutes=30)
COOL_DOWN_S = 900.0
INTERVAL_S = 60.0
STABLE_INTERVALS = 10  # long enough that the turning point of two opposite drifts is not taken for rest
STABLE_HZ = 10e3
MOST_READINGS = 60
SEARCH = replace(tones.TONE, span_hz=400e6, points=401)
IN_THE_CHAMBER = Setting(
    "converter",
    "in the chamber",
    Text("Put the converter and its jig in the climatic chamber.", "コンバータと導波管治具を恒温槽に入れてください。"),
)
UNSETTLED = Text(
    "The LO did not settle: after 60 minutes it still moved by more than 10 kHz in 10 minutes.",
    "局部発振周波数が安定しません。60 分後も 10 分間に 10 kHz を超えて変動しています。",
)


def needs(unit: WithConverter, station: Station) -> Needs:
    drive = drive_needs(station, dict.fromkeys(unit.hands, (SIGNAL_HZ,)))
    return replace(drive, instruments=[*drive.instruments, Use("climate", ClimateChamber)])


def measure(run: Run, unit: WithConverter) -> None:
    """One round of temperatures serves both polarizations, unless a person must change the jig."""
    station, hands = run.station, unit.hands

    def chambered(hand: Hand, at_coupler: bool = False) -> Setup:
        return replace(driven(station, unit, hand, at_coupler), settings=(AT_THE_BENCH, IN_THE_CHAMBER))

    run.expect(1 + len(hands) * (2 + len(TEMPERATURES_C)))
    drive = Drive.measured(run, replace(chambered(hands[0], at_coupler=True), supply=None), [SIGNAL_HZ])
    for group in [hands] if all(station.switched(into(hand)) for hand in hands) else [(hand,) for hand in hands]:
        for hand in group:
            coupler, output = (
                replace(chambered(hand, at_coupler), supply=None, climate=Climate(ROOM_C, SOAK))
                for at_coupler in (True, False)
            )
            run.step(("signal", hand.name), coupler, count_signal, drive, hand)
            run.step(("start", hand.name), output, start_up, drive, hand)
        for celsius in TEMPERATURES_C:
            for hand in group:
                setup = replace(chambered(hand), climate=Climate(celsius, SOAK))
                run.step(("temperature", hand.name, celsius), setup, follow, drive, hand)


def count_signal(bench: Bench, drive: Drive, hand: Hand) -> dict[str, Any]:
    """②: f0."""
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    return tones.locate(bench, SIGNAL_HZ)


def start_up(bench: Bench, drive: Drive, hand: Hand) -> Trace:
    """⑤(a). The power comes on here, so that a step that is taken again starts cold again."""
    bench.wait(COOL_DOWN_S)
    bench.get(SUPPLY, PowerSupply).power(SUPPLY_V, 0.0, LIMIT_A)
    return follow(bench, drive, hand)


def follow(bench: Bench, drive: Drive, hand: Hand) -> Trace:
    """③: fi at each minute from now, until it is stable or lost."""
    start, times_s, counted_hz = bench.now(), [], []
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    for reading in range(1, MOST_READINGS + 1):
        bench.wait(max(0.0, start + reading * INTERVAL_S - bench.now()))
        times_s.append(bench.now() - start)
        counted_hz.append(count_output(bench, drive, hand))
        if math.isnan(counted_hz[-1]) or stable(np.array(counted_hz)):
            break
    return Trace(np.array(times_s), np.array(counted_hz), "Hz", "s")


def count_output(bench: Bench, drive: Drive, hand: Hand) -> float:
    """An LO that is far off is looked for. What is found counts only if it goes when the generator does."""
    counted_hz = float(tones.locate(bench, SIGNAL_HZ - hand.lo_hz)["hz"])
    if not math.isnan(counted_hz):
        return counted_hz
    found_hz = bench.analyzer.sweep(replace(SEARCH, center_hz=SIGNAL_HZ - hand.lo_hz)).peak()[0]
    counted_hz = float(tones.locate(bench, found_hz)["hz"])
    bench.get(FIRST, Generator).off()
    stray_hz = tones.locate(bench, found_hz)["hz"]
    drive.send(bench, hand, SIGNAL_HZ)
    return counted_hz if math.isnan(stray_hz) else math.nan


def stable(counted_hz: Array) -> bool:
    return len(counted_hz) > STABLE_INTERVALS and bool(np.ptp(counted_hz[-STABLE_INTERVALS - 1 :]) <= STABLE_HZ)


def errors_hz(record: Record, hand: Hand, counted: Trace) -> Array:
    """④: f0 − fi, less the nominal frequency."""
    return np.asarray(record["signal", hand.name]["hz"] - counted.y - hand.lo_hz)


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit, off_level = unit.limits.optional("frequency_error", "Hz"), Drive.recorded(record).doubt

    def judged(hand: Hand, counted: Trace, places: Mapping[int, Mapping[str, Any]]) -> Measurement:
        errors = errors_hz(record, hand, counted)
        found = worst(
            limit.judge(errors[at], hand.lo_hz, polarization=hand.name, **where) for at, where in places.items()
        )
        if math.isnan(found.value):
            return found.inconclusive(off_level or tones.NO_SIGNAL)
        return found if stable(counted.y) else found.cannot_pass(UNSETTLED)

    for hand in unit.hands:
        start = record["start", hand.name]
        yield judged(hand, start, {at: {"celsius": ROOM_C, "after_s": round(s)} for at, s in enumerate(start.x)})
        settling = unit.limits.optional("lo_settling_time", "s")
        if stable(start.y):
            yield settling.judge(start.x[-STABLE_INTERVALS - 1], hand.lo_hz, polarization=hand.name)
        else:
            reason = tones.NO_SIGNAL if math.isnan(start.y[-1]) else UNSETTLED
            yield settling.judge(math.nan, hand.lo_hz, polarization=hand.name).inconclusive(reason)
    for celsius in TEMPERATURES_C:
        for hand in unit.hands:
            counted = record["temperature", hand.name, celsius]
            yield judged(hand, counted, {at: {"celsius": celsius} for at in range(len(counted.x))})


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    label = Text("LO frequency less nominal (MHz)", "局部発振周波数の偏差 (MHz)")
    for hand in unit.hands:
        start = record["start", hand.name]
        bounds = unit.limits.optional("frequency_error", "Hz").bounds(np.full(len(start.x), hand.lo_hz))
        curves = [
            Curve.of(MEASURED, start.x / 60, errors_hz(record, hand, start) / 1e6, "points"),
            *limit_curves(start.x / 60, *(bound / 1e6 for bound in bounds)),
        ]
        title = forms.titled(Text("Change at start-up", "起動時の変化"), hand)
        yield Plot(title, Text("Time from power-on (min)", "電源投入後の時間 (分)"), label, curves, number="14")
        yield from forms.table_and_points(
            forms.titled(Text("Stability over temperature", "温度安定度"), hand),
            "14",
            (Text("Temperature (°C)", "周囲温度 (°C)"), label),
            [m for m in forms.of_hand(measurements, "frequency_error", hand) if "after_s" not in m.where],
            lambda m: m.where["celsius"],
            scale=1e-6,
        )


PROCEDURE = Procedure(
    id="BLT-TV-14",
    title=Text("LO frequency and its drift", "局部発振周波数およびその漂動"),
    clause="BLT TV:2018, 14",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("frequency_error",),
    bench="converter climate",
    readings=(
        FIFTEEN_VOLTS,
        Text(
            "The test signal is 12 GHz; the text prints 1.2 GHz. It is attenuated to −60 dBm at the converter.",
            "測定信号は 12 GHz とする（本文は 1.2 GHz と誤記）。コンバータ入力では −60 dBm に減衰させる。",
        ),
        Text(
            "Stable means within 10 kHz for 10 minutes. An LO that is not stable after 60 minutes cannot pass.",
            "10 分間の変動が 10 kHz 以内のとき安定とする。60 分後も安定しない場合は合格としない。",
        ),
        Text(
            "Each temperature is held for 30 minutes first. Every reading is judged, from 1 minute after power-on.",
            "各温度で 30 分保持してから測定する。電源投入 1 分後からの全ての読みを判定する。",
        ),
    ),
)
