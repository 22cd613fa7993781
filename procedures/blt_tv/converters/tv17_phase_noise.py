"""BLT TV-17: the phase noise of a converter's LO, read beside a converted carrier."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import forms, tones
from procedures.blt_tv.converters.bench import Drive, attenuate, drive_needs, driven
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import OVERLOADED
from procedures.techniques.levels import mean_dbm
from procedures.techniques.stepped import stacked
from testexec.api import Bench, Measurement, Needs, Procedure, Record, Run, Sheet, Station, Text, hertz

SIGNAL_HZ = 12e9
INPUT_DBM = -60.0
RBW_HZ = {1e3: 100.0, 5e3: 300.0, 10e3: 1e3}
"""By offset."""
SWEEPS = 12
BENCH_SWEEPS = 2
SWEEP_S = 4.0
SPAN_IN_OFFSETS = 3
WINDOW = 0.1  # of the offset, to either side
MOST_OFF_CENTRE = 0.35  # of the offset; both windows then lie in the span
TITLE = Text("LO phase noise", "局発位相雑音")
WANDERS = Text(
    "The carrier does not stay in place for a sweep. Give the converter a longer warm-up, out of draughts.",
    "掃引中に搬送波が移動します。風を避け、ウォームアップ時間を長くしてください。",
)


def needs(unit: WithConverter, station: Station) -> Needs:
    return drive_needs(station, dict.fromkeys(unit.hands, (SIGNAL_HZ,)))


def measure(run: Run, unit: WithConverter) -> None:
    """The generator's and the analyzer's own noise is read first, at the coupler."""
    run.expect(1 + (1 + len(unit.hands)) * len(RBW_HZ))
    coupler = driven(run.station, unit, unit.hands[0], at_coupler=True)
    drive = Drive.measured(run, coupler, [SIGNAL_HZ])
    for offset_hz in RBW_HZ:
        run.step(("bench", offset_hz), coupler, read, drive, unit.hands[0], SIGNAL_HZ, offset_hz, BENCH_SWEEPS)
    for hand in unit.hands:
        setup = driven(run.station, unit, hand)
        for offset_hz in RBW_HZ:
            run.step((hand.name, offset_hz), setup, read, drive, hand, SIGNAL_HZ - hand.lo_hz, offset_hz, SWEEPS)


def read(bench: Bench, drive: Drive, hand: Hand, near_hz: float, offset_hz: float, sweeps: int) -> dict[str, Any]:
    """Short sweeps, each centred on the carrier of the one before, so that a slow drift smears nothing."""
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    reading, traces = tones.locate(bench, near_hz), []
    carrier_hz, span_hz = reading["hz"], SPAN_IN_OFFSETS * offset_hz
    if math.isnan(carrier_hz):
        return reading
    for _ in range(sweeps):
        sweep = Sweep(carrier_hz, span_hz, RBW_HZ[offset_hz], points=301, detector="average", time_s=SWEEP_S)
        traces.append(bench.analyzer.sweep(sweep))
        carrier_hz = traces[-1].peak()[0]
    noise_bandwidth_hz = RBW_HZ[offset_hz] * bench.analyzer.noise_bandwidth_ratio
    centres_hz = np.array([trace.settings["center_hz"] for trace in traces])
    return reading | {"sweeps": stacked(centres_hz, traces), "noise_bandwidth_hz": noise_bandwidth_hz}


def dbc_per_hz(reading: Mapping[str, Any], offset_hz: float) -> float:
    """⑥: P − Po in 1 Hz, as the mean power of both sidebands. NaN unless most sweeps hold the carrier."""
    if "sweeps" not in reading:
        return math.nan
    rows = reading["sweeps"].y
    axis_hz = np.linspace(-0.5, 0.5, rows.shape[1]) * reading["sweeps"].settings["span_hz"]
    relative_db = []
    for row in rows:
        carrier_hz = axis_hz[np.argmax(row)]
        if abs(carrier_hz) <= MOST_OFF_CENTRE * offset_hz and tones.above_noise_db(row) >= tones.CLEAR_DB:
            beside = np.abs(np.abs(axis_hz - carrier_hz) - offset_hz) <= WINDOW * offset_hz * 1.001
            relative_db.append(mean_dbm(row[beside]) - row.max())
    if len(relative_db) <= len(rows) / 2:
        return math.nan
    return mean_dbm(relative_db) - 10 * math.log10(reading["noise_bandwidth_hz"])


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    off_level = Drive.recorded(record).doubt
    for hand in unit.hands:
        for offset_hz in RBW_HZ:
            reading, limit = record[hand.name, offset_hz], unit.limits.optional("phase_noise", "dBc/Hz")
            noise_db = dbc_per_hz(reading, offset_hz)
            where = {"polarization": hand.name, "offset_hz": offset_hz}
            found = limit.only(offset=hertz(offset_hz)).judge(noise_db, SIGNAL_HZ - hand.lo_hz, **where)
            found = found.inconclusive(off_level or tones.doubt(reading["trace"]))
            if math.isnan(noise_db):
                yield found.inconclusive(WANDERS)
                continue
            found = found.inconclusive(OVERLOADED if reading["sweeps"].overloaded else "")
            yield tones.unwanted(found, noise_db - dbc_per_hz(record["bench", offset_hz], offset_hz))


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    labels = Text("Offset (kHz)", "離調周波数 (kHz)"), Text("Phase noise (dBc/Hz)", "位相雑音 (dBc/Hz)")
    for hand in unit.hands:
        found, title = forms.of_hand(measurements, "phase_noise", hand), forms.titled(TITLE, hand)
        yield from forms.table_and_points(title, "16", labels, found, lambda m: m.where["offset_hz"] / 1e3)


PROCEDURE = Procedure(
    id="BLT-TV-17",
    title=TITLE,
    clause="BLT TV:2018, 17",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("phase_noise",),
    bench="converter",
    readings=(
        Text(
            "P − Po is brought to 1 Hz with the filter's noise bandwidth. P is the mean power within 10 % of the offset, on both sides.",
            "P − Po はフィルタの雑音帯域幅で 1 Hz あたりに換算する。P は両側の離調周波数 ±10 % の電力平均とする。",
        ),
    ),
)
