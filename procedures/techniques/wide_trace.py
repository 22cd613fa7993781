"""Traces that take more than one sweep: in parts for more points, and repeated until they stop changing."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from procedures.techniques.levels import to_dbm, to_watts
from testexec.api import Trace

FIRST_SWEEPS = 5
MOST_SWEEPS = {"max_hold": 80, "average": 320}
SECTIONS = 20
STILL_DB = 0.5
BURST_DB = 3.0
BACK_OFF_DB = 10
MOST_BACK_OFFS = 2


def stitched(analyzer: Analyzer, sweep: Sweep) -> Trace:
    """The sweep with at least its number of points, in as many equal parts as the analyzer needs for them."""
    parts = math.ceil((sweep.points - 1) / (analyzer.max_points - 1))
    if parts <= 1 or not sweep.span_hz:
        return analyzer.sweep(replace(sweep, points=min(sweep.points, analyzer.max_points)))
    part = replace(sweep, span_hz=sweep.span_hz / parts, points=math.ceil((sweep.points - 1) / parts) + 1)
    centres_hz = sweep.center_hz + (np.arange(parts) - (parts - 1) / 2) * part.span_hz
    traces = [analyzer.sweep(replace(part, center_hz=float(hz))) for hz in centres_hz]
    x, y = traces[0].x, traces[0].y
    for trace in traces[1:]:  # two parts share a point, and each has seen only its own half of that point's bin
        shared = np.maximum(y[-1:], trace.y[:1]) if sweep.detector == "peak" else y[-1:]
        x, y = np.concatenate((x, trace.x[1:])), np.concatenate((y[:-1], shared, trace.y[1:]))
    settings = {**traces[0].settings, "center_hz": sweep.center_hz, "span_hz": sweep.span_hz, "points": len(x)}
    return Trace(x, y, "dBm", "Hz", any(trace.overloaded for trace in traces), settings)


def unclipped(analyzer: Analyzer, sweep: Sweep) -> Trace:
    """As `stitched`, with more attenuation if the analyzer is overloaded. The trace's settings tell how much."""
    trace = stitched(analyzer, sweep)
    for _ in range(MOST_BACK_OFFS):
        if trace.overloaded:
            sweep = replace(
                sweep,
                attenuation_db=sweep.attenuation_db + BACK_OFF_DB,
                reference_dbm=sweep.reference_dbm + BACK_OFF_DB,
            )
            trace = stitched(analyzer, sweep)
    return trace


def settled(analyzer: Analyzer, sweep: Sweep, undecided: Callable[[Trace], bool] = lambda _: False) -> Trace:
    """A max-hold or power-averaged trace. The sweeps are doubled until that changes nothing, so there are at least ten.

    They go on while `undecided` says so. The setting `settled` is false if the trace was still changing at the end.
    """
    trace, count = unclipped(analyzer, replace(sweep, count=FIRST_SWEEPS)), FIRST_SWEEPS
    levels = {name: float(trace.settings[name] or 0) for name in ("attenuation_db", "reference_dbm")}
    sweep = replace(sweep, attenuation_db=levels["attenuation_db"], reference_dbm=levels["reference_dbm"])
    while True:
        more, count = stitched(analyzer, replace(sweep, count=count)), 2 * count
        held = sweep.mode == "max_hold"
        y = np.maximum(trace.y, more.y) if held else to_dbm((to_watts(trace.y) + to_watts(more.y)) / 2)
        change_db = y - trace.y
        still = all(abs(part.mean()) < STILL_DB for part in np.array_split(change_db, SECTIONS))
        still = still and not (held and change_db.max() > BURST_DB)
        settings = {**trace.settings, "count": count, "settled": still}
        trace = replace(trace, y=y, overloaded=trace.overloaded or more.overloaded, settings=settings)
        hopeless = trace.overloaded or not np.isfinite(y).all()
        if hopeless or count >= MOST_SWEEPS[sweep.mode] or (still and not undecided(trace)):
            return trace
