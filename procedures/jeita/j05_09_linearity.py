"""JEITA CP-5131B 5.9: a converter's output level against its input level."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import attenuate, driven, loss_db
from procedures.blt_tv.converters.drive import Drive, WeakInput, levelled
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.techniques.stepped import peaks_dbm, stacked
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run, Text, Verdict

SIGNAL_HZ = 12e9
LEVELS_DBM = range(-80, -29)
SMALL_SIGNAL = slice(0, 6)
MOST_SMALL_SIGNAL_FALL_DB = 0.2
SWEEP = replace(tones.TONE, vbw_hz=3e3, attenuation_db=30, reference_dbm=20)
HIGH_ANALYZER = WeakInput("output_compression", better_db=1, worse_db=0)  # such a one trims the input down
TITLE = Text("Converter output against input level", "コンバータ信号入力レベル対信号出力レベル")
NOT_REACHED = Text(
    "The gain has not fallen by 1 dB at an input of −30 dBm, so the point lies above this.",
    "入力 −30 dBm でも利得の低下が 1 dB に達しないため、圧縮点はこの値より上です。",
)


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + len(unit.hands))
    with levelled(run, unit, [SIGNAL_HZ]) as drive, run.checked(*drive.unchanged(unit)):
        for hand in unit.hands:
            with run.checked(drive.through(unit, hand, SIGNAL_HZ, input_dbm=-70.0)):
                reading = run.step(("levels", hand.name), driven(run.station, unit, hand), read, drive, hand)
                run.check(tones.is_clear(reading["traces"]))


def read(bench: Bench, drive: Drive, hand: Hand) -> dict[str, Any]:
    attenuations_db, traces = [], []
    for level_dbm in LEVELS_DBM:
        attenuations_db.append(attenuate(bench, level_dbm))
        generator_dbm = drive.send(bench, hand, SIGNAL_HZ)
        traces.append(bench.analyzer.sweep(replace(SWEEP, center_hz=SIGNAL_HZ - hand.lo_hz)))
    return {"traces": stacked(np.array(attenuations_db), traces, "dB"), "generator_dbm": generator_dbm}


def levels_dbm(record: Record, hand: Hand) -> tuple[Array, Array]:
    """The inputs and the outputs."""
    reading = record["levels", hand.name]
    inputs = Drive.recorded(record).input_dbm(hand, SIGNAL_HZ, reading["generator_dbm"], reading["traces"].x)
    return inputs, peaks_dbm(reading["traces"]) + loss_db(record.station, SIGNAL_HZ - hand.lo_hz, "converter_if")


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits.optional("output_compression", "dBm")
    drive = Drive.recorded(record)
    yield drive.trim_allowed_for(HIGH_ANALYZER, -drive.excess_db(SIGNAL_HZ))
    for hand in unit.hands:
        inputs, outputs = levels_dbm(record, hand)
        fall_db = np.mean((outputs - inputs)[SMALL_SIGNAL]) - (outputs - inputs)
        first = int(np.argmax(fall_db >= 1))
        across = slice(first - 1, first + 1) if first else slice(-1, None)
        input_dbm, point_dbm = (float(np.interp(1, fall_db[across], levels[across])) for levels in (inputs, outputs))
        found = limit.judge(point_dbm, SIGNAL_HZ, polarization=hand.name, input_dbm=round(input_dbm, 1))
        if not first:  # a lower bound proves a least value, and nothing else
            decides = found.verdict is Verdict.FAIL or found.max is not None
            found = found.inconclusive(NOT_REACHED) if decides else replace(found, note=NOT_REACHED)
        yield found
        title = Text("Change of the gain at the lowest inputs", "最小入力付近での利得の変化")
        change_db = float(np.abs(fall_db[SMALL_SIGNAL]).max())
        yield CheckResult(name="linearity", title=title, value=change_db, max=MOST_SMALL_SIGNAL_FALL_DB)
