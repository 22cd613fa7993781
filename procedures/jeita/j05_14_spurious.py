"""JEITA CP-5131B 5.14: how far the strongest other signal at a converter's output lies under the wanted one."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import Drive, attenuate, drive_needs, driven, output_dbm
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques.forms import FREQUENCY_MHZ, MEASURED, OVERLOADED
from testexec.api import Bench, Curve, Measurement, Needs, Plot, Procedure, Record, Run, Sheet, Station, Text

SIGNAL_HZ = 12e9
INPUT_DBM = -60.0
RBW_HZ = 30e3
MOST_POINTS = 4001
GUARD_HZ = 2e6  # nearer than this, the wanted signal's own phase noise is the strongest
GUARD_POINTS = 2
TITLE = Text("Spurious suppression", "スプリアス抑圧比")


def whole_if_hz(unit: WithConverter) -> tuple[float, float]:
    return unit.hands[0].if_hz[0], unit.hands[-1].if_hz[1]


def needs(unit: WithConverter, station: Station) -> Needs:
    return drive_needs(station, dict.fromkeys(unit.hands, (SIGNAL_HZ,)), if_hz=whole_if_hz(unit))


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(1 + len(unit.hands))
    drive = Drive.measured(run, driven(run.station, unit, unit.hands[0], at_coupler=True), [SIGNAL_HZ])
    for hand in unit.hands:
        run.step(("output", hand.name), driven(run.station, unit, hand), read, drive, hand, whole_if_hz(unit))


def read(bench: Bench, drive: Drive, hand: Hand, span_hz: tuple[float, float]) -> dict[str, Any]:
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    points = min(MOST_POINTS, bench.analyzer.max_points)
    sweep = Sweep.between(*span_hz, RBW_HZ, vbw_hz=RBW_HZ / 30, points=points)
    return {"wanted": tones.locate(bench, SIGNAL_HZ - hand.lo_hz), "spectrum": bench.analyzer.sweep(sweep)}


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit = unit.limits.optional("spurious_suppression", "dB")
    for hand in unit.hands:
        reading = record["output", hand.name]
        wanted, spectrum = reading["wanted"]["trace"], reading["spectrum"]
        levels_dbm = output_dbm(record.station, spectrum.x, spectrum.y)
        center_hz = np.nan_to_num(reading["wanted"]["hz"], nan=wanted.peak()[0])
        others = np.abs(spectrum.x - center_hz) > max(GUARD_HZ, GUARD_POINTS * (spectrum.x[1] - spectrum.x[0]))
        under_db = output_dbm(record.station, SIGNAL_HZ - hand.lo_hz, wanted.peak()[1]) - levels_dbm[others]
        hz, least = spectrum.x[others], np.argmin(under_db)
        found = limit.worst(under_db, hz, polarization=hand.name)
        if found.margin is None:  # with no limit, the least suppression is the one to record
            found = limit.judge(under_db[least], hz[least], polarization=hand.name)
        doubt = OVERLOADED if spectrum.overloaded else Drive.recorded(record).doubt or tones.doubt(wanted)
        yield tones.unwanted(found.inconclusive(doubt), tones.over_noise_db(spectrum, found.frequency_hz or hz[0]))


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    for hand in unit.hands:
        spectrum = record["output", hand.name]["spectrum"]
        curve = Curve.of(MEASURED, spectrum.x / 1e6, output_dbm(record.station, spectrum.x, spectrum.y))
        yield Plot(forms.titled(TITLE, hand), FREQUENCY_MHZ, forms.LEVEL_DBM, [curve])


PROCEDURE = Procedure(
    id="JEITA-5.14",
    title=TITLE,
    clause="JEITA CP-5131B, 5.14",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("spurious_suppression",),
    in_all=False,
    bench="converter",
    readings=(
        ORDINARY_PRACTICE,
        Text(
            "With 12 GHz at −60 dBm in, the type's whole IF range is searched, but for 2 MHz to either side of the wanted signal.",
            "12 GHz、−60 dBm を入力し、希望信号の ±2 MHz を除く型式の全中間周波数範囲を探索する。",
        ),
    ),
)
