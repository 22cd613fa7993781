"""Finding and reading a tone whose frequency depends on the converter's own oscillator."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters.bench import UNATTENUATED_DBM, attenuate
from procedures.blt_tv.dishes.unit import Hand
from procedures.checks.settling import clear_of_noise
from testexec.api import Array, Bench, CheckResult, Measurement, Text, Trace, Verdict

TONE = Sweep(center_hz=0, span_hz=20e6, rbw_hz=1e6, vbw_hz=100e3, points=41, attenuation_db=20, reference_dbm=10)
"""Wide enough for an oscillator that is several times its limit off."""
CLEAR_DB = 20.0
NEAR_NOISE_DB = 10.0
NEARBY_HZ = 100e6
HARMLESS_OVER_WANTED_DB = 10.0
MOST_COMPRESSION_DB = 20.0

SIGNAL = Text("Test signal at the output, over the noise", "出力の試験信号（雑音との差）")
NO_SIGNAL = Text(
    "No clear signal comes out at the expected frequency. Check the jig, the cables and the converter's power.",
    "所定の周波数に信号が出ていません。治具、ケーブル、コンバータの電源を確認してください。",
)
IN_NOISE = Text(
    "The reading is within 10 dB of the noise, or of what the bench makes itself, so the unit may be better than this.",
    "読みが雑音または測定系自身の成分から 10 dB 以内のため、実際の性能はこれより良い可能性があります。",
)


def above_noise_db(levels_dbm: Array) -> Any:
    """How far the peak of a trace, or of each row, stands over its median."""
    return levels_dbm.max(axis=-1) - np.median(levels_dbm, axis=-1)


def over_noise_db(trace: Trace, hz: float, within_hz: float = 0.0) -> float:
    """For a wide trace: how far the highest point at a frequency stands over the noise about it."""
    offsets_hz = np.abs(trace.x - hz)
    at = trace.y[offsets_hz <= max(within_hz, offsets_hz.min())]
    return float(at.max() - np.median(trace.y[offsets_hz <= NEARBY_HZ]))


def is_clear(trace: Trace) -> CheckResult:
    """The trace, or each of its rows, shows a whole tone. A peak at the edge is the flank of one."""
    rows = np.atleast_2d(trace.y)
    noise_dbm, inside = np.median(rows, axis=1), np.abs(rows.argmax(axis=1) / (rows.shape[1] - 1) - 0.5) < 0.476
    tone_dbm = np.where(inside, rows.max(axis=1), noise_dbm) + (math.nan if trace.overloaded else 0.0)
    return clear_of_noise(SIGNAL, tone_dbm, noise_dbm, None, CLEAR_DB, NO_SIGNAL)


def locate(bench: Bench, near_hz: float) -> dict[str, Any]:
    """A tone's trace and its counted frequency, which is NaN if there is no tone."""
    sweep = replace(TONE, center_hz=near_hz)
    trace = bench.analyzer.sweep(sweep)
    return {"trace": trace, "hz": math.nan if is_clear(trace).failed else bench.analyzer.count_frequency(sweep)}


def allowing_for_noise(found: Measurement, over_noise_db: float) -> Measurement:
    """For a result that rests on an unwanted tone. Noise can only add to that, so a pass stands and a fail may not."""
    if over_noise_db >= NEAR_NOISE_DB:
        return found
    return found.inconclusive(IN_NOISE) if found.verdict is Verdict.FAIL else replace(found, note=IN_NOISE)


def read_compression(bench: Bench, hand: Hand, wanted: Trace) -> float:
    """With the image on, and the attenuator at 0 dB. The generator's harmonic may lie in the band, and pass a jig that
    holds the image back. If it is strong, 30 dB less of it shows how far it has pressed the converter's gain down."""
    sweep = Sweep.between(*hand.if_hz, rbw_hz=3e6, vbw_hz=100e3, points=401, attenuation_db=30, reference_dbm=20)
    strongest_dbm = bench.analyzer.sweep(sweep).peak()[1]
    if strongest_dbm < wanted.peak()[1] + HARMLESS_OVER_WANTED_DB:
        return 0.0
    less_db = attenuate(bench, UNATTENUATED_DBM - 30)
    return max(0.0, less_db - (strongest_dbm - bench.analyzer.sweep(sweep).peak()[1]))


def compression(by_db: float, hz: float) -> CheckResult:
    title = Text("Gain lost to the generator's harmonic", "信号発生器の高調波による利得の抑圧")
    advice = Text("Fit a low-pass filter after the generator.", "信号発生器の後に LPF を入れてください。")
    result = CheckResult(name="linearity", title=title, value=by_db, max=MOST_COMPRESSION_DB, advice=advice)
    return replace(result, side="pass", range_hz=(hz, hz), margin_to_pass_db=by_db)
