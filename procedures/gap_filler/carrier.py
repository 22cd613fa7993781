"""The unit's carrier on the analyzer, and the doubts that all spectrum measurements share."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.gap_filler.conditions import CHANNEL_HZ, Case, rated_dbm
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.drive import Drive, prescribed
from procedures.gap_filler.stand import OUTPUT_PATHS, Stand
from procedures.techniques.levels import mean_dbm
from procedures.techniques.power_sum import power_sum_dbm
from procedures.techniques.wide_trace import settled, unclipped
from testexec.api import Bench, Measurement, Station, Text, Trace, Verdict

RBW_HZ = 10e3
WEAK_DB = 6.0  # a carrier this far under what is declared is outside every power tolerance
FLOOR_MARGIN_DB = 6.0

OVERLOADED = Text("The analyzer was overloaded.", "アナライザが過入力でした。")
UNSETTLED = Text("The trace did not stop changing.", "波形の変動が収まりませんでした。")
NO_STOP = Text(
    "The unit did not shut down and restart as declared, so the prescribed input level was not found.",
    "申請どおりに送信停止と復帰をしないため、規定の入力レベルが求まりません。",
)
WEAK = Text(
    "The carrier is missing or more than 6 dB too weak. Check the cables and the unit's settings.",
    "搬送波がないか、6 dB を超えて不足しています。配線と受験機器の設定を確認してください。",
)
FLOOR = Text(
    "The analyzer's own noise is too near the limit. Use less attenuation, a preamplifier or a quieter analyzer.",
    "アナライザの雑音が許容値に近すぎます。減衰量を減らすか、前置増幅器または低雑音の機種を使用してください。",
)


def held_or_averaged(rms: bool, centre_hz: float, span_hz: float, points: int) -> Sweep:
    """The two settings of 4.2 and 7.2: RMS with power averaging, or positive peak with max hold."""
    if rms:
        return Sweep(centre_hz, span_hz, RBW_HZ, 3 * RBW_HZ, points, "average", mode="average")
    return Sweep(centre_hz, span_hz, RBW_HZ, 300, points, "peak", mode="max_hold")


def glance(stand: Stand, case: Case) -> Sweep:
    """A quick look at the channel, good for its power to a few tenths of a decibel."""
    return stand.for_output(Sweep(case.carrier_hz, CHANNEL_HZ, 300e3, 1e6, detector="sample", time_s=0.01), case)


def switch_on(bench: Bench, stand: Stand, drive: Drive) -> dict[str, Any]:
    """Apply the prescribed input level, watching the carrier on the analyzer if the unit may shut down."""
    sweep = glance(stand, drive.case)
    return prescribed(bench, stand.file, drive, lambda: mean_dbm(bench.analyzer.sweep(sweep).y))


def read_carrier(bench: Bench, stand: Stand, drive: Drive) -> dict[str, Any]:
    return {**switch_on(bench, stand, drive), "carrier": unclipped(bench.analyzer, glance(stand, drive.case))}


def read_floor(bench: Bench, sweep: Sweep) -> Trace:
    """The analyzer's noise with no attenuation, on a hundred points that are as wide as the sweep's."""
    span_hz = 100 * sweep.span_hz / (sweep.points - 1)
    quiet = replace(sweep, span_hz=span_hz, points=101, count=10, attenuation_db=0, reference_dbm=-10)
    return bench.analyzer.sweep(quiet)


def read_settled(
    bench: Bench, stand: Stand, case: Case, sweep: Sweep, undecided: Callable[[Trace], bool] = lambda _: False
) -> Trace:
    return settled(bench.analyzer, stand.for_output(sweep, case), undecided)


def floor_dbm(floor: Trace, trace: Trace) -> float:
    """The noise rises with the attenuation that the trace was taken with."""
    return mean_dbm(floor.y) + float(trace.settings["attenuation_db"] or 0)


def carrier_dbm(trace: Trace, case: Case) -> float:
    """Pc of 7.4(5), as the analyzer shows it."""
    return power_sum_dbm(trace, case.carrier_hz, CHANNEL_HZ)


def drive_doubt(
    file: GapFillerFile, station: Station, case: Case, reading: Mapping[str, Any], trace: Trace
) -> Text | None:
    """Why the unit may not have been transmitting as the method prescribes."""
    declared_dbm = min(rated_dbm(file), reading["input_dbm"] + case.level.gain_db) - 10 * math.log10(file.antenna_ports)
    output_dbm = carrier_dbm(trace, case) + station.correction(OUTPUT_PATHS["analyzer"]).at(case.carrier_hz)
    if not output_dbm >= declared_dbm - WEAK_DB:
        return WEAK
    return NO_STOP if case.level.seeks_stop and reading["ended"] != "stopped" else None


def trace_doubts(measurement: Measurement, *traces: Trace) -> Measurement:
    if any(trace.overloaded for trace in traces):  # a mixer in compression makes shoulders and spurs of its own
        return measurement.inconclusive(OVERLOADED)
    if not all(trace.settings.get("settled", True) and np.isfinite(trace.y).all() for trace in traces):
        return measurement.cannot_pass(UNSETTLED)
    return measurement


def less_noise(measurement: Measurement, remainder: float, allowed: float, reason: Text = FLOOR) -> Measurement:
    """A fail stands only if what remains without the bench's own share is still over the limit."""
    spoilt = measurement.verdict is Verdict.FAIL and not remainder > allowed
    return measurement.inconclusive(reason) if spoilt else measurement
