"""The unit's carrier on the analyzer, and the doubts that all spectrum measurements share."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.gap_filler.conditions import CHANNEL_HZ, Case, centre_hz, rated_dbm
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.drive import Drive, prescribed, start_dbm
from procedures.gap_filler.stand import OUTPUT_PATHS, Stand
from procedures.techniques.forms import OVERLOADED
from procedures.techniques.levels import mean_dbm
from procedures.techniques.power_sum import power_sum_dbm
from procedures.techniques.wide_trace import settled, unclipped
from testexec.api import Bench, Measurement, Station, Text, Trace, Verdict

RBW_HZ = 10e3
WEAK_DB = 6.0  # a carrier this far under what is declared is outside every power tolerance
FLOOR_MARGIN_DB = 6.0

UNSETTLED = Text("The trace did not stop changing.", "波形の変動が収まりませんでした。")
NO_STOP = Text(
    "The unit did not shut down and restart as declared, so the prescribed input level was not found.",
    "申請どおりに送信停止と復帰をしないため、規定の入力レベルが求まりません。",
)
WEAK = Text(
    "The carrier is missing or more than 6 dB too weak. Check the cables and the unit's settings.",
    "搬送波がないか、6 dB を超えて不足しています。配線と受験機器の設定を確認してください。",
)
MISSING = Text(
    "One of the other test signals is missing. Check each generator's cable and waveform, and the unit's channels.",
    "他の試験信号のいずれかがありません。各信号発生器の配線と波形、受験機器のチャンネル設定を確認してください。",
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


def transmitted(case: Case) -> tuple[int, ...]:
    """The neighbours at ±10 dB go in, but the unit is set not to pass them."""
    return (case.channel,) if case.others_db else (case.channel, *case.others)


def glance(bench: Bench, stand: Stand, case: Case) -> Trace:
    """A quick look at all the channels that are transmitted, good for the power of each to about a decibel."""
    channels = transmitted(case)
    start_hz, stop_hz = centre_hz(min(channels)) - CHANNEL_HZ / 2, centre_hz(max(channels)) + CHANNEL_HZ / 2
    sweep = Sweep.between(start_hz, stop_hz, 300e3, vbw_hz=1e6, points=1001, detector="sample", time_s=0.01)
    return unclipped(bench.analyzer, stand.for_output(sweep, case))


def glanced_dbm(bench: Bench, stand: Stand, case: Case) -> float:
    return carrier_dbm(glance(bench, stand, case), case)


def prove_sources(bench: Bench, stand: Stand, drive: Drive) -> list[float]:
    """A signal that the unit must reject leaves no trace. So each such generator first sends a carrier through it."""
    case, levels_dbm = drive.case, []
    if case.others_db or drive.second_hz:
        for part in drive.parts(bench.station):
            generator, hz = bench.get(part.source.role, Generator), centre_hz(case.source(case.channel))
            generator.cw(hz, start_dbm(stand.file, case) + bench.station.correction(part.source.path).at(hz))
            levels_dbm.append(glanced_dbm(bench, stand, case))
            generator.off()
    return levels_dbm


def switch_on(bench: Bench, stand: Stand, drive: Drive) -> dict[str, Any]:
    """Apply the prescribed input level, and keep the evidence that the unit transmits what it should."""
    proofs_dbm = prove_sources(bench, stand, drive)
    applied = prescribed(bench, stand.file, drive, partial(glanced_dbm, bench, stand, drive.case))
    return {**applied, "sources_dbm": proofs_dbm, "glance": glance(bench, stand, drive.case)}


def read_floor(bench: Bench, sweep: Sweep) -> Trace:
    """The analyzer's noise with no attenuation, on a hundred points that are as wide as the sweep's."""
    span_hz = 100 * sweep.span_hz / (sweep.points - 1)
    quiet = replace(sweep, span_hz=span_hz, points=101, count=10, attenuation_db=0, reference_dbm=-10)
    return bench.analyzer.sweep(quiet)


def read_settled(
    bench: Bench, stand: Stand, glanced: Trace, sweep: Sweep, undecided: Callable[[Trace], bool] = lambda _: False
) -> Trace:
    """With the attenuation that gives the most dynamic range for the power that a glance has found."""
    start_hz, stop_hz = glanced.x[[0, -1]]
    total_dbm = power_sum_dbm(glanced, (start_hz + stop_hz) / 2, stop_hz - start_hz)
    ranged = stand.ranged(sweep, total_dbm if math.isfinite(total_dbm) else 0.0)
    return settled(bench.analyzer, ranged, undecided)


def floor_dbm(floor: Trace, trace: Trace) -> float:
    """The noise rises with the attenuation that the trace was taken with."""
    return mean_dbm(floor.y) + float(trace.settings["attenuation_db"] or 0)


def carrier_dbm(trace: Trace, case: Case) -> float:
    """Pc of 7.4(5), as the analyzer shows it."""
    return power_sum_dbm(trace, case.carrier_hz, CHANNEL_HZ)


def _is_weak(file: GapFillerFile, station: Station, case: Case, input_dbm: float, seen_dbm: float) -> bool:
    declared_dbm = min(rated_dbm(file), input_dbm + case.level.gain_db) - 10 * math.log10(file.antenna_ports)
    return not seen_dbm + station.correction(OUTPUT_PATHS["analyzer"]).at(case.carrier_hz) >= declared_dbm - WEAK_DB


def signal_doubt(file: GapFillerFile, station: Station, case: Case, reading: Mapping[str, Any]) -> Text | None:
    """Why the other signals of the test may not have been there."""
    least_dbm = carrier_dbm(reading["glance"], case) - WEAK_DB
    others = (power_sum_dbm(reading["glance"], centre_hz(each), CHANNEL_HZ) >= least_dbm for each in transmitted(case))
    weak = (_is_weak(file, station, case, start_dbm(file, case), seen_dbm) for seen_dbm in reading["sources_dbm"])
    return None if all(others) and not any(weak) else MISSING


def drive_doubt(file: GapFillerFile, station: Station, case: Case, reading: Mapping[str, Any]) -> Text | None:
    """Why the unit may not have been transmitting as the method prescribes."""
    if _is_weak(file, station, case, reading["input_dbm"], carrier_dbm(reading["glance"], case)):
        return WEAK
    if case.level.seeks_stop and reading["ended"] != "stopped":
        return NO_STOP
    return signal_doubt(file, station, case, reading)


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
