"""An LO that drifts: following it, waiting for it, and what a drift that has not ended does to a verdict."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from drivers.roles.generator import Generator
from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import attenuate
from procedures.blt_tv.converters.drive import Drive
from procedures.blt_tv.dishes.unit import Hand
from procedures.checks.bounds import none_of
from testexec.api import Array, Bench, CheckResult, Measurement, Text, Trace

INTERVAL_S = 60.0
STABLE_READINGS = 11  # ten minutes, so that the turning point of two opposite drifts is not taken for rest
STABLE_HZ = 10e3
MOST_READINGS = 60
FROM_POWER_ON_H, SOAKED_H = 8.0, 1.0  # how long a drift is taken to go on
SEARCH = replace(tones.TONE, span_hz=400e6, points=401)
WATCH_S, REST_S, MOST_RESTS = 5.0, 25.0, 20
MOST_DRIFT_HZ = 10e3  # TV-12's product then stays well inside its span
STEADY_HZ_PER_S = 100.0  # half of that in its slow sweep
STEADY_OFFSETS_PER_S = 0.01  # TV-17's offsets are then right to 1.3 %
MOST_OFF_CENTRE = 0.35  # of TV-17's offset; both sidebands then lie in the span
MOST_SPREAD_DB = 15.0  # what phase noise may take from the carrier in a narrow filter

WANDERS = Text(
    "The carrier does not stay in place for a sweep. Give the converter a longer warm-up, out of draughts.",
    "掃引中に搬送波が移動します。風を避け、ウォームアップ時間を長くしてください。",
)
UNSETTLED = Text(
    "After 60 minutes the LO was still moving fast enough to reach its limit.",
    "60 分後も局部発振周波数が変動しており、規格値に達するおそれがあります。",
)


def follow(bench: Bench, drive: Drive, hand: Hand, hz: float, dbm: float, until: Callable[[Array], bool]) -> Trace:
    """The output's frequency at each minute from now, for at least ten minutes unless it is lost."""
    start, times_s, counted_hz = bench.now(), [], []
    attenuate(bench, dbm)
    drive.send(bench, hand, hz)
    for minute in range(1, MOST_READINGS + 1):
        bench.wait(max(0.0, start + minute * INTERVAL_S - bench.now()))
        times_s.append(bench.now() - start)
        counted_hz.append(_count(bench, drive, hand, hz))
        if math.isnan(counted_hz[-1]) or (minute >= STABLE_READINGS and until(np.array(counted_hz))):
            break
    return Trace(np.array(times_s), np.array(counted_hz), "Hz", "s")


def _count(bench: Bench, drive: Drive, hand: Hand, hz: float) -> float:
    """An LO that is far off is looked for. What is found counts only if it goes when the generator does."""
    counted_hz = float(tones.locate(bench, hz - hand.lo_hz)["hz"])
    if not math.isnan(counted_hz):
        return counted_hz
    found_hz = bench.analyzer.sweep(replace(SEARCH, center_hz=hz - hand.lo_hz)).peak()[0]
    counted_hz = float(tones.locate(bench, found_hz)["hz"])
    bench.get(drive.role, Generator).off()
    stray_hz = tones.locate(bench, found_hz)["hz"]
    drive.send(bench, hand, hz)
    return counted_hz if math.isnan(stray_hz) else math.nan


def was_counted(counted_hz: Array | Sequence[float]) -> CheckResult:
    title, lost = Text("Counts with no signal", "信号がなかった計数の回数"), int(np.isnan(counted_hz).sum())
    return none_of("counted", title, lost, tones.NO_SIGNAL)


def is_stable(counted_hz: Array) -> bool:
    return len(counted_hz) >= STABLE_READINGS and bool(np.ptp(counted_hz[-STABLE_READINGS:]) <= STABLE_HZ)


def allowing_for_drift(found: Measurement, counted_hz: Array, hours: float) -> Measurement:
    """An LO that is not stable needs as much margin as it would move in so many hours."""
    to_come_hz = np.ptp(counted_hz[-STABLE_READINGS:]) * hours * 3600 / ((STABLE_READINGS - 1) * INTERVAL_S)
    if found.margin is None or is_stable(counted_hz) or to_come_hz <= found.margin:
        return found
    return found.cannot_pass(UNSETTLED)


def holding_the_carrier(rows: Trace, carrier_dbm: float, offset_hz: float) -> list[Trace]:
    """The sweeps that have the carrier near their centre, on an axis counted from it. None of them, unless most do."""
    axis_hz = np.linspace(-0.5, 0.5, rows.y.shape[1]) * float(rows.settings["span_hz"] or 0)
    held = [
        Trace(axis_hz - peak_hz, row, "dBm")
        for row, peak_hz in zip(rows.y, axis_hz[rows.y.argmax(axis=1)], strict=True)
        if abs(peak_hz) <= MOST_OFF_CENTRE * offset_hz and row.max() >= carrier_dbm - MOST_SPREAD_DB
    ]
    return held if len(held) > len(rows.y) / 2 else []


def wait_until_steady(bench: Bench, near_hz: float, hz_per_s: float) -> None:
    """For at most ten minutes. An LO moves for some minutes after even a short break in its power."""
    for _ in range(MOST_RESTS):
        before_hz = tones.locate(bench, near_hz)["hz"]
        bench.wait(WATCH_S)
        moved_hz = abs(tones.locate(bench, near_hz)["hz"] - before_hz)
        if math.isnan(moved_hz) or moved_hz <= hz_per_s * WATCH_S:
            return
        bench.wait(REST_S)


def stayed_put(before_hz: float, after_hz: float) -> CheckResult:
    title = Text("Drift of the LO during a sweep", "掃引中の局部発振周波数の変動")
    advice = Text("Give the converter a longer warm-up.", "ウォームアップ時間を長くしてください。")
    result = CheckResult(name="settled", title=title, unit="Hz", max=MOST_DRIFT_HZ, side="pass", advice=advice)
    return replace(result, value=abs(after_hz - before_hz))
