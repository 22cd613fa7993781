"""An analyzer as a chart recorder that is geared to a rotator: level against angle, taken on the move."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TypeVar

import numpy as np

from drivers.motion import RAMP_S
from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Axis
from procedures.techniques.levels import mean_dbm
from testexec.api import Array, Bench, Trace

T = TypeVar("T")

STRETCH_DEG = 10.0
"""The turn that one sweep covers: long against the 0.1° of a position reading, short against a change of speed."""
FEWEST_STRETCHES = 10
ARRIVED_DEG = 0.5
USUAL_SPEED_DEG_PER_S = 12.0
POINTS_PER_GAP = 4
FITTED_POINTS = 2001


def record_turn(bench: Bench, role: str, start_deg: float, stop_deg: float, gap_deg: float, still: Sweep) -> Trace:
    """Level against rising angle, with no gap wider than `gap_deg`. The axis must stand at `start_deg`.

    Zero-span sweeps follow each other while the axis turns, and the position is read between them. Where that leaves
    a gap, as a slow link or an axis worked by hand does, the axis is stopped there afterwards and `still` is taken.
    """
    axis, analyzer = bench.get(role, Axis), bench.analyzer
    turn_deg = abs(stop_deg - start_deg)
    stretches = max(FEWEST_STRETCHES, math.ceil(turn_deg / STRETCH_DEG))
    turn_s = turn_deg / (bench.station.config(role).speed or USUAL_SPEED_DEG_PER_S) + RAMP_S
    points = math.ceil(turn_deg / stretches / gap_deg * POINTS_PER_GAP) + 1
    sweep = replace(still, time_s=round(turn_s / stretches, 4), points=min(points, analyzer.max_points))
    swept: list[tuple[Array, Trace]] = []
    axis.start(stop_deg)
    read_s, read_deg, under_way = [bench.now()], [start_deg], False
    while under_way or axis.moving():  # each message between two sweeps widens the gap there
        trace, swept_s = _timed(bench, partial(analyzer.sweep, sweep))
        here_deg, now_s = _timed(bench, axis.position)
        swept.append((swept_s + trace.x - trace.x[-1] / 2, trace))
        under_way = ARRIVED_DEG < abs(stop_deg - here_deg) < abs(stop_deg - read_deg[-1]) - ARRIVED_DEG
        read_s.append(now_s)
        read_deg.append(here_deg)
    axis.finish()
    parts = [(angles_at(times_s, read_s, read_deg), trace.y, trace) for times_s, trace in swept]
    seen_deg = np.concatenate([angles for angles, _, _ in parts]) if parts else np.empty(0)
    for angle_deg in _missed(seen_deg, start_deg, stop_deg, gap_deg):
        axis.start(angle_deg)
        axis.finish()
        trace = analyzer.sweep(still)
        parts.append((np.array([angle_deg]), np.array([mean_dbm(trace.y)]), trace))
    angles_deg, levels_dbm = (np.concatenate([part[column] for part in parts]) for column in (0, 1))
    order, overloaded = np.argsort(angles_deg, kind="stable"), any(trace.overloaded for _, _, trace in parts)
    return Trace(angles_deg[order], levels_dbm[order], "dBm", "deg", overloaded, parts[0][2].settings)


def angles_at(times_s: Array, read_s: Sequence[float], read_deg: Sequence[float]) -> Array:
    """Where the axis was between its readings, of which the first is taken as it starts.

    It gathers speed within the first sweep and stops within the last, so straight lines would be degrees off there.
    A move with equal ramps is fitted to the middle half of the travel, and then bent to pass through each reading.
    """
    travel_deg, elapsed_s = read_deg[-1] - read_deg[0], np.subtract(read_s, read_s[0])
    quarter_s, three_quarters_s = np.interp(
        np.multiply((0.25, 0.75), abs(travel_deg)), np.abs(np.subtract(read_deg, read_deg[0])), elapsed_s
    )
    whole_s = quarter_s + three_quarters_s
    ramp_s = whole_s - 2 * (three_quarters_s - quarter_s)
    grid_s = np.linspace(0, whole_s, FITTED_POINTS)
    speeds = np.minimum(np.minimum(grid_s, whole_s - grid_s), max(ramp_s, grid_s[1]))
    fitted_deg = partial(np.interp, xp=read_s[0] + grid_s, fp=travel_deg * np.cumsum(speeds) / speeds.sum())
    return np.asarray(fitted_deg(times_s) + np.interp(times_s, read_s, np.subtract(read_deg, fitted_deg(read_s))))


def _timed(bench: Bench, read: Callable[[], T]) -> tuple[T, float]:
    """A reading, and the middle of the time that it took."""
    began_s = bench.now()
    return read(), (began_s + bench.now()) / 2


def _missed(seen_deg: Array, start_deg: float, stop_deg: float, gap_deg: float) -> list[float]:
    """The angles that close the gaps, on the way back from the end of the turn."""
    missed = [] if seen_deg.size else [start_deg, stop_deg]
    edges = np.sort([start_deg, stop_deg, *seen_deg])
    wide = np.diff(edges) > gap_deg
    for (low, high), is_wide in zip(pairwise(edges), wide, strict=True):
        if is_wide:
            missed += np.linspace(low, high, math.ceil((high - low) / gap_deg) + 1)[1:-1].tolist()
    return sorted(missed, key=lambda angle_deg: abs(angle_deg - stop_deg))
