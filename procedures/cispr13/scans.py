"""What a search reads from the receiver. The dwells here are this program's own."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from drivers.roles.motion import Axis
from drivers.roles.receiver import EmiReceiver, LisnControl, Scan, TimeDomainScan
from procedures.cispr13.peaks import HALF_OCTAVE, NEAR_DB, SHAPE, SHAPE_STEPS, is_smooth, line_hz
from procedures.cispr13.prescan import VISIBLE_DB, noise_dbm
from procedures.cispr13.room import receiver_has, receiver_role, room
from procedures.cispr13.search import Search
from procedures.techniques.axis_scan import scan_axis
from testexec.api import Bench, Span, Trace

T = TypeVar("T", Trace, Trace | None)

MAINS_PERIOD_S = 0.02
TIME_DOMAIN_DWELL_S = 0.01  # meets the pulses of a full-wave rectifier
STEPPED_DWELL_S = {"peak": 60e-6, "average": 250e-6}  # the latter puts a single pulse 30 dB under its peak
BAND_B_DWELL_S = 4e-3
FOLLOW_DWELL_S = 0.1
FINE_STEPS = 10  # to a bandwidth
MET_WITHIN_DB = 1.0
WIDER_HZ = {9e3: 120e3, 120e3: 1e6}  # the next CISPR filter
MOST_SLOW_POINTS = 200  # in one sweep
MOST_ATTENUATION_DB = 50

PRESCAN_STEP = {"turntable": 15.0, "mast": 0.25, "slide": 0.1}
FINAL_STEP = {"turntable": 5.0, "mast": 0.1, "slide": 0.04}
STOPPING_STEP = {"turntable": 10.0, "mast": 0.1, "slide": 0.08}


def scan_of(search: Search, hz: float, dwell_s: float, **changes: Any) -> Scan:
    """One frequency with the pre-scan's detector, unless `changes` say otherwise."""
    given = search.detection
    preamp = given.preamp and room(search.station).receiver_preamp
    scan = Scan(
        hz, step_hz=0, points=1, bandwidth_hz=given.bandwidth_hz, detector=search.prescan_detector, dwell_s=dwell_s
    )
    return replace(scan, attenuation_db=given.attenuation_db, preamp=preamp, **changes)


def _whole_band(search: Search, dwell_s: float, bandwidth_hz: float | None = None) -> Scan:
    """In steps of half the bandwidth."""
    (start_hz, stop_hz), bandwidth_hz = search.band_hz, bandwidth_hz or search.detection.bandwidth_hz
    points = math.ceil(2 * (stop_hz - start_hz) / bandwidth_hz - 1e-9) + 1
    return scan_of(search, start_hz, dwell_s, step_hz=bandwidth_hz / 2, points=points, bandwidth_hz=bandwidth_hz)


def _attenuated(take: Callable[[Scan], T], scan: Scan) -> T:
    """Repeated with more attenuation while the receiver is overloaded."""
    while (trace := take(scan)) and trace.overloaded and scan.attenuation_db < MOST_ATTENUATION_DB:
        scan = replace(scan, attenuation_db=scan.attenuation_db + 10)
    return trace


def read(bench: Bench, scan: Scan) -> Trace:
    return _attenuated(bench.get(receiver_role(bench.station), EmiReceiver).scan, scan)


def _time_domain(bench: Bench, scan: Scan) -> Trace | None:
    if not receiver_has(bench.station, TimeDomainScan):
        return None
    return _attenuated(bench.get(receiver_role(bench.station), TimeDomainScan).time_domain_scan, scan)


def prepare(bench: Bench, search: Search) -> None:
    search.signal.play(bench)
    if search.lisn_line:
        bench.get(receiver_role(bench.station), LisnControl).select_line(search.lisn_line)


def _quick_scan(bench: Bench, search: Search) -> Trace:
    """Quick enough to be repeated while an axis moves."""
    start_hz = search.band_hz[0]
    stepped = _whole_band(search, BAND_B_DWELL_S if start_hz < 30e6 else STEPPED_DWELL_S[search.prescan_detector])
    at_once = _time_domain(bench, _whole_band(search, TIME_DOMAIN_DWELL_S)) if start_hz < 1e9 else None
    return at_once or read(bench, stepped)


def _slow_scan(bench: Bench, search: Search) -> dict[str, Any]:
    """Every frequency is watched, with no gap, for a period of the slowest repetition."""
    trace = _time_domain(bench, _whole_band(search, search.period_s)) or _stepped_slowly(bench, search)
    wanted = {"generator_dbm": search.signal.generator_dbm} if search.signal.on else {}  # for the report
    return {"slow": trace, "slowest_hz": room(bench.station).slowest_repetition, **wanted}


def _stepped_slowly(bench: Bench, search: Search) -> Trace:
    """A wider filter reads no less, in a tenth of the steps. The clause's filter follows where that shows anything."""
    scan = _whole_band(search, search.period_s)
    hz, overloaded = scan.start_hz + scan.step_hz * np.arange(scan.points), False
    levels_dbm, wanted = np.zeros(scan.points), np.full(scan.points, True)
    if wider_hz := WIDER_HZ.get(scan.bandwidth_hz):
        wide = _stepped(bench, _whole_band(search, search.period_s, wider_hz))
        levels_dbm, overloaded = np.interp(hz, wide.x, wide.y), wide.overloaded
        wanted = (levels_dbm > noise_dbm(levels_dbm) + VISIBLE_DB) | (search.excess_db(hz, levels_dbm) > -NEAR_DB)
        levels_dbm -= 10 * np.log10(wider_hz / scan.bandwidth_hz)  # the rest is noise
    for first, last in np.flatnonzero(np.diff(wanted, prepend=False, append=False)).reshape(-1, 2).tolist():
        part = _stepped(bench, replace(scan, start_hz=float(hz[first]), points=last - first))
        levels_dbm[first:last], overloaded = part.y, overloaded or part.overloaded
    return scan.trace(levels_dbm, overloaded)


def _stepped(bench: Bench, scan: Scan) -> Trace:
    """In parts, since an analyzer's sweep time is limited."""
    parts = [
        read(bench, replace(scan, start_hz=scan.start_hz + int(steps[0]) * scan.step_hz, points=len(steps)))
        for steps in np.array_split(np.arange(scan.points), scan.points // MOST_SLOW_POINTS + 1)
    ]
    return scan.trace(np.concatenate([part.y for part in parts]), any(part.overloaded for part in parts))


def _stacked(traces: list[Trace]) -> Trace:
    """Several sweeps as one trace, a column each."""
    overloaded = any(trace.overloaded for trace in traces)
    return replace(traces[-1], y=np.stack([trace.y for trace in traces], axis=1), overloaded=overloaded)


def scan_once(bench: Bench, search: Search) -> dict[str, Any]:
    prepare(bench, search)
    return {"rows": _stacked([_quick_scan(bench, search)])}


def prescan_in_place(bench: Bench, search: Search) -> dict[str, Any]:
    return scan_once(bench, search) | _slow_scan(bench, search)


def prescan_along(bench: Bench, search: Search, at: Mapping[str, float], role: str, stop: float) -> dict[str, Any]:
    """Quick scans while one axis moves from where `at` has it. It waits for the slow scan: the mast at its start, and
    any other half-way, so that the two slow scans of 5.7 see the unit's front and its back."""
    prepare(bench, search)
    axis, start, step = bench.get(role, Axis), at[role], PRESCAN_STEP[role]
    taken: list[tuple[float, Trace]] = []

    def sweep() -> Trace:
        before = axis.position()
        trace = _quick_scan(bench, search)
        taken.append(((before + axis.position()) / 2, trace))
        return trace

    waits_at = start if role == "mast" else round((start + stop) / 2, 2)
    if waits_at != start:
        scan_axis(bench, role, start, waits_at, step, "", sweep)
        _move(axis, waits_at)
    slow = _slow_scan(bench, search)
    scan_axis(bench, role, waits_at, stop, step, "", sweep)
    positions, traces = zip(*sorted(taken, key=lambda pair: pair[0]), strict=True)
    steady = np.min([trace.y for position, trace in taken if abs(position - waits_at) < step / 4], axis=0)
    return {"rows": _stacked(list(traces)), "positions": np.array(positions), "from": at, "steady": steady, **slow}


def _move(axis: Axis, position: float) -> None:
    axis.start(position)
    axis.finish()


def follow(bench: Bench, search: Search, hz: float, role: str, ends: Span, intermittent: bool) -> Trace:
    """One frequency against position. What is not always there is watched for a whole period at each stop."""
    prepare(bench, search)
    unit = "deg" if role == "turntable" else "m"
    if not intermittent:
        scan = scan_of(search, hz, FOLLOW_DWELL_S)
        return scan_axis(bench, role, *ends, FINAL_STEP[role], unit, lambda: read(bench, scan))
    positions, levels_dbm = np.linspace(*ends, round(abs(ends[1] - ends[0]) / STOPPING_STEP[role]) + 1), []
    for position in positions.tolist():
        _move(bench.get(role, Axis), position)
        levels_dbm.append(read(bench, scan_of(search, hz, search.period_s)).y[0])
    return Trace(positions, np.array(levels_dbm), "dBm", unit)


def read_final(bench: Bench, search: Search, near_hz: float, prescan_dbm: float, positions: Any) -> dict[str, Any]:
    """A fine scan one step of the pre-scan to either side, and then the table's detectors at its worst point."""
    prepare(bench, search)
    (low_hz, high_hz), width_hz = search.band_hz, search.detection.bandwidth_hz
    start_hz = max(low_hz, min(near_hz - width_hz / 2, high_hz - width_hz))
    scan = scan_of(search, start_hz, MAINS_PERIOD_S, step_hz=width_hz / FINE_STEPS, points=FINE_STEPS + 1)
    fine = read(bench, scan)
    if not is_smooth(fine) or fine.y.max() < prescan_dbm - MET_WITHIN_DB:
        fine = read(bench, replace(scan, dwell_s=max(search.period_s, MAINS_PERIOD_S)))
    hz = _worst_hz(search, fine)
    final: dict[str, Any] = {"near_hz": near_hz, "fine": fine, "hz": hz, "positions": positions}
    near_the_limit = search.excess_db(fine.x, fine.y).max() > -NEAR_DB
    if positions and near_the_limit and line_hz(final) is None and search.prescan_detector == "peak":
        # The slow scan saw this spectrum from another position, where its top may lie elsewhere.
        low_hz, high_hz = max(low_hz, round(hz / HALF_OCTAVE)), min(high_hz, hz * HALF_OCTAVE)
        step_hz = max(1, (high_hz - low_hz) // SHAPE_STEPS)
        final[SHAPE] = read(bench, scan_of(search, low_hz, search.period_s, step_hz=step_hz, points=SHAPE_STEPS + 1))
    return final | {"readings": read_detectors(bench, search, hz)}


def _worst_hz(search: Search, fine: Trace) -> float:
    """At a step in the limit, that may be the step itself (4.1)."""
    hz, edges = search.within(fine.x), {edge for row in search.limit.rows for edge in (row.start_hz, row.stop_hz)}
    candidates = np.concatenate([sorted(edge for edge in edges if edge and hz[0] <= edge <= hz[-1]), hz])
    worst = float(candidates[np.argmax(search.excess_db(candidates, np.interp(candidates, fine.x, fine.y)))])
    return float(candidates[np.abs(candidates - worst) <= search.detection.bandwidth_hz / FINE_STEPS / 2][0])


def read_detectors(bench: Bench, search: Search, hz: float) -> dict[str, Trace]:
    prepare(bench, search)
    dwell_s, detectors = search.detection.dwell_s + search.period_s, search.detection.detectors
    return {column: read(bench, scan_of(search, hz, dwell_s, detector=each)) for column, each in detectors.items()}
