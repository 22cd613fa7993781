"""Finding and reading a tone whose frequency depends on the converter's own oscillator."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.techniques.forms import OVERLOADED
from testexec.api import Array, Bench, Measurement, Text, Trace, Words

TONE = Sweep(0, 20e6, 1e6, 100e3, 41, attenuation_db=20, reference_dbm=10)
"""Wide enough for an oscillator that is several times its limit off."""
CLEAR_DB = 20.0
NEAR_NOISE_DB = 10.0
NEARBY_HZ = 100e6

NO_SIGNAL = Text(
    "No clear signal comes out at the expected frequency. Check the jig, the cables and the converter's power.",
    "所定の周波数に信号が出ていません。治具、ケーブル、コンバータの電源を確認してください。",
)
IN_NOISE = Text(
    "The reading is within 10 dB of the noise, so the unit may be better than this.",
    "読みが雑音から 10 dB 以内のため、実際の性能はこれより良い可能性があります。",
)


def above_noise_db(levels_dbm: Array) -> Any:
    """How far the peak of a trace, or of each row, stands over its median."""
    return levels_dbm.max(axis=-1) - np.median(levels_dbm, axis=-1)


def over_noise_db(trace: Trace, hz: float, within_hz: float = 0.0) -> float:
    """For a wide trace: how far the highest point at a frequency stands over the noise about it."""
    offsets_hz = np.abs(trace.x - hz)
    at = trace.y[offsets_hz <= max(within_hz, offsets_hz.min())]
    return float(at.max() - np.median(trace.y[offsets_hz <= NEARBY_HZ]))


def doubt(trace: Trace) -> Words:
    """Why a trace, or one of its rows, does not show a whole tone."""
    at, last = np.argmax(trace.y, axis=-1), trace.y.shape[-1] - 1
    if not np.all((above_noise_db(trace.y) >= CLEAR_DB) & (at >= 0.025 * last) & (at <= 0.975 * last)):
        return NO_SIGNAL
    return OVERLOADED if trace.overloaded else ""


def locate(bench: Bench, near_hz: float) -> dict[str, Any]:
    """A tone's trace and its counted frequency, which is NaN if there is no tone."""
    sweep = replace(TONE, center_hz=near_hz)
    trace = bench.analyzer.sweep(sweep)
    return {"trace": trace, "hz": math.nan if doubt(trace) else bench.analyzer.count_frequency(sweep)}


def unwanted(measurement: Measurement, over_noise_db: float) -> Measurement:
    """For a result that rests on an unwanted tone. Noise can only add to that, so a pass stands and a fail may not."""
    if over_noise_db >= NEAR_NOISE_DB:
        return measurement
    if measurement.margin is not None and measurement.margin < 0:
        return measurement.inconclusive(IN_NOISE)
    return replace(measurement, note=IN_NOISE)
