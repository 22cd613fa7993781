"""JEITA CP-5131B 5.9: a converter's output level against its input level."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import Drive, attenuate, drive_needs, driven, output_dbm
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques.stepped import stacked
from testexec.api import (
    Array,
    Bench,
    Curve,
    Form,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
)

SIGNAL_HZ = 12e9
LEVELS_DBM = np.arange(-80.0, -29.0)
SMALL_SIGNAL = slice(0, 6)
MOST_SMALL_SIGNAL_FALL_DB = 0.2
SWEEP = replace(tones.TONE, vbw_hz=3e3, attenuation_db=30, reference_dbm=20)
TITLE = Text("Converter output against input level", "コンバータ信号入力レベル対信号出力レベル")
NOT_REACHED = Text(
    "The gain has not fallen by 1 dB at an input of −30 dBm, so the point lies above this.",
    "入力 −30 dBm でも利得の低下が 1 dB に達しないため、圧縮点はこの値より上です。",
)
NEVER_LINEAR = Text(
    "The gain is not steady at the lowest inputs, so there is no small-signal gain to count from.",
    "最小入力付近で利得が一定でなく、基準となる小信号利得が得られません。",
)


def needs(unit: WithConverter, station: Station) -> Needs:
    return drive_needs(station, dict.fromkeys(unit.hands, (SIGNAL_HZ,)))


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(1 + len(unit.hands))
    drive = Drive.measured(run, driven(run.station, unit, unit.hands[0], at_coupler=True), [SIGNAL_HZ])
    for hand in unit.hands:
        run.step(("levels", hand.name), driven(run.station, unit, hand), read, drive, hand)


def read(bench: Bench, drive: Drive, hand: Hand) -> dict[str, Any]:
    attenuations_db, traces = [], []
    for level_dbm in LEVELS_DBM.tolist():
        attenuations_db.append(attenuate(bench, level_dbm))
        generator_dbm = drive.send(bench, hand, SIGNAL_HZ)
        traces.append(bench.analyzer.sweep(replace(SWEEP, center_hz=SIGNAL_HZ - hand.lo_hz)))
    return {"traces": stacked(np.array(attenuations_db), traces, "dB"), "generator_dbm": generator_dbm}


def levels_dbm(record: Record, hand: Hand) -> tuple[Array, Array]:
    """The inputs and the outputs."""
    reading = record["levels", hand.name]
    inputs = Drive.recorded(record).input_dbm(hand, SIGNAL_HZ, reading["generator_dbm"], reading["traces"].x)
    return inputs, output_dbm(record.station, SIGNAL_HZ - hand.lo_hz, reading["traces"].y.max(axis=1))


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit = unit.limits.optional("output_compression", "dBm")
    for hand in unit.hands:
        inputs, outputs = levels_dbm(record, hand)
        fall_db = np.mean((outputs - inputs)[SMALL_SIGNAL]) - (outputs - inputs)
        first = int(np.argmax(fall_db >= 1))
        across = slice(first - 1, first + 1) if first else slice(-1, None)
        input_dbm, point_dbm = (float(np.interp(1, fall_db[across], levels[across])) for levels in (inputs, outputs))
        found = limit.judge(point_dbm, SIGNAL_HZ, polarization=hand.name, input_dbm=round(input_dbm, 1))
        found = found.inconclusive(Drive.recorded(record).doubt or tones.doubt(record["levels", hand.name]["traces"]))
        if np.abs(fall_db[SMALL_SIGNAL]).max() > MOST_SMALL_SIGNAL_FALL_DB:
            found = found.inconclusive(NEVER_LINEAR)
        yield found if first else found.inconclusive(NOT_REACHED)


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    label, found = (
        Text("Output level (dBm)", "出力レベル (dBm)"),
        {hand: levels_dbm(record, hand) for hand in unit.hands},
    )
    for hand, (inputs, outputs) in found.items():
        rows = list(zip(inputs[::5].tolist(), outputs[::5].tolist(), strict=True))
        yield Form(forms.titled(TITLE, hand), (forms.INPUT_DBM, label), rows)
    yield Plot(TITLE, forms.INPUT_DBM, label, [Curve.of(hand.title, *levels) for hand, levels in found.items()])


PROCEDURE = Procedure(
    id="JEITA-5.9",
    title=TITLE,
    clause="JEITA CP-5131B, 5.9",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("output_compression",),
    in_all=False,
    bench="converter",
    readings=(
        ORDINARY_PRACTICE,
        Text(
            "A 12 GHz input rises from −80 to −30 dBm in steps of 1 dB. The result is the output at which the gain has fallen by 1 dB.",
            "12 GHz の入力を −80 から −30 dBm まで 1 dB ステップで上げ、利得が 1 dB 低下する出力レベルを求める。",
        ),
    ),
)
