"""How a search moves: not at all, along a lead, round the unit, or in height and azimuth."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.motion import Axis
from drivers.roles.receiver import EmiReceiver, Scan
from procedures.cispr13.ground import LIGHT_M_PER_S, deepest_null_db
from procedures.cispr13.search import CLEAR_DB, Search, Survey, noise_dbm
from procedures.techniques.axis_scan import scan_axis
from testexec.api import Array, Bench, Run, Span, Trace

Key = tuple[str | float, ...]

MOST_ATTENUATION_DB = 50
PRESCAN_STEP = {"turntable": 15.0, "mast": 0.25, "slide": 0.1}
FINAL_STEP = {"turntable": 5.0, "mast": 0.1, "slide": 0.04}
TRIM_DEG = 15.0
TURNS_DB = 6.0  # a signal that changes this much with the table comes from the table
NEXT_STEP_DB = 8.0  # a line is at most 6 dB lower at the next step of a scan
TIE_DB = 0.05


def read(bench: Bench, role: str, scan: Scan) -> Trace:
    """A scan, repeated with more attenuation while the receiver is overloaded."""
    receiver = bench.get(role, EmiReceiver)
    while (trace := receiver.scan(scan)).overloaded and scan.attenuation_db < MOST_ATTENUATION_DB:
        scan = replace(scan, attenuation_db=scan.attenuation_db + 10)
    return trace


def stacked(traces: list[Trace]) -> Trace:
    """Several sweeps as one trace, a column each."""
    overloaded = any(trace.overloaded for trace in traces)
    return replace(traces[-1], y=np.stack([trace.y for trace in traces], axis=1), overloaded=overloaded)


def without_pulses(rows: Trace) -> Trace:
    """A point that stands far above both its neighbours in a sweep is one pulse, and is cut down to them."""
    padded = np.pad(rows.y, ((1, 1), (0, 0)), mode="reflect")
    beside = np.maximum(padded[:-2], padded[2:])
    return replace(rows, y=np.where(rows.y > beside + NEXT_STEP_DB, beside, rows.y))


def sweep_in_place(bench: Bench, search: Search, count: int) -> dict[str, Any]:
    search.prepare(bench)
    return {"rows": stacked([read(bench, search.role, search.prescan()) for _ in range(count)])}


def sweep_along(bench: Bench, search: Search, at: Mapping[str, float], axis_role: str, stop: float) -> dict[str, Any]:
    """The whole band, over and over while one axis moves from where `at` has it."""
    search.prepare(bench)
    axis, scan = bench.get(axis_role, Axis), search.prescan()
    taken: list[tuple[float, Trace]] = []

    def sweep() -> Trace:
        before = axis.position()
        trace = read(bench, search.role, scan)
        taken.append(((before + axis.position()) / 2, trace))
        return trace

    scan_axis(bench, axis_role, at[axis_role], stop, PRESCAN_STEP[axis_role], "", sweep)
    taken.sort(key=lambda pair: pair[0])
    positions, traces = zip(*taken, strict=True)
    return {"rows": stacked(list(traces)), "positions": np.array(positions), "from": at}


def follow_along(bench: Bench, search: Search, hz: float, axis_role: str, start: float, stop: float) -> Trace:
    search.prepare(bench)
    unit, scan = "deg" if axis_role == "turntable" else "m", search.follow(hz)
    return scan_axis(bench, axis_role, start, stop, FINAL_STEP[axis_role], unit, lambda: read(bench, search.role, scan))


class Placing:
    """Nothing moves. A subclass keeps track of its axes, so that each scan starts from the nearer end."""

    MARGIN_DB = 3.0
    """How far a pre-scan can read under the final. A tone between two steps loses 1.5 dB."""
    LEAST_FINALS = 3
    MOST_FINALS = 200
    PARTS: tuple[str, ...] = ("held",)

    def __init__(self, at: dict[str, float] | None = None) -> None:
        self.at = {} if at is None else at

    def survey(self, run: Run, search: Search) -> Survey:
        count = 1 if search.start_hz < 30e6 else 3  # below 30 MHz, one slow sweep misses less than several quick ones
        return self.digest(
            search, {"held": run.step((*search.key, "held"), search.setup, sweep_in_place, search, count)}
        )

    def digest(self, search: Search, sweeps: Mapping[str, Any]) -> Survey:
        if search.detector == "average":
            sweeps = {name: {**each, "rows": without_pulses(each["rows"])} for name, each in sweeps.items()}
        seen = np.max([each["rows"].y.max(axis=1) for each in sweeps.values()], axis=0).astype(float)
        hz = search.within(sweeps[self.PARTS[0]]["rows"].x)
        return Survey(hz, seen, seen, seen > noise_dbm(seen) + CLEAR_DB, sweeps)

    def maximise(self, run: Run, search: Search, survey: Survey, index: int, key: Key) -> dict[str, float]:
        """Where the axes must stand for the final reading of a suspect."""
        return {}

    def _ends(self, role: str, span: Span) -> Span:
        here = self.at.get(role, span[0])
        return span if abs(span[0] - here) <= abs(span[1] - here) else span[::-1]

    def _sweep(self, run: Run, search: Search, role: str, span: Span) -> Any:
        start, stop = self._ends(role, span)
        setup = replace(search.setup, positions={**self.at, role: start})
        self.at[role] = stop
        return run.step((*search.key, role), setup, sweep_along, search, setup.positions, role, stop)

    def _seek(self, run: Run, search: Search, hz: float, key: Key, role: str, ends: Span) -> None:
        """Follow one frequency from one end to the other. The next step stands at its maximum."""
        start, stop = ends
        setup = replace(search.setup, positions={**self.at, role: start})
        along = run.step(key, setup, follow_along, search, hz, role, start, stop)
        self.at[role] = best_position(along.x, along.y, stop, TIE_DB, (min(ends), max(ends)))


def best_position(positions: Array, levels: Array, here: float, tie_db: float, span: Span) -> float:
    """Of the positions that tie for the highest level, the nearest."""
    levels = np.nan_to_num(levels, nan=-np.inf)
    tied = positions[levels >= levels.max() - tie_db]
    return float(np.clip(round(float(tied[np.argmin(np.abs(tied - here))]), 2), *span))


class AlongLead(Placing):
    """5.6.3: the clamp is moved from beside the unit to half a wavelength away."""

    MARGIN_DB = 4.0
    LEAST_FINALS = 1
    MOST_FINALS = 60
    PARTS = ("slide",)

    def __init__(self, at: dict[str, float], reach_m: float) -> None:
        super().__init__(at)
        self.reach_m = reach_m

    def survey(self, run: Run, search: Search) -> Survey:
        return self.digest(search, {"slide": self._sweep(run, search, "slide", self._span(search.start_hz))})

    def maximise(self, run: Run, search: Search, survey: Survey, index: int, key: Key) -> dict[str, float]:
        hz = float(survey.hz[index])
        self._seek(run, search, hz, (*key, "slide"), "slide", self._ends("slide", self._span(hz)))
        return dict(self.at)

    def _span(self, hz: float) -> Span:
        return 0.0, min(self.reach_m, round(LIGHT_M_PER_S / hz / 2, 2))


class RoundTheUnit(Placing):
    """5.8.3: the table turns, and the antenna stays level with the unit."""

    MARGIN_DB = 6.0
    LEAST_FINALS = 1
    MOST_FINALS = 40
    PARTS: tuple[str, ...] = ("turntable",)

    def __init__(self, at: dict[str, float], angles_deg: Span = (0.0, 360.0)) -> None:
        super().__init__(at)
        self.angles_deg = angles_deg

    def survey(self, run: Run, search: Search) -> Survey:
        return self.digest(search, {"turntable": self._sweep(run, search, "turntable", self.angles_deg)})

    def digest(self, search: Search, sweeps: Mapping[str, Any]) -> Survey:
        survey = super().digest(search, sweeps)
        return replace(survey, own=survey.own & (np.ptp(survey.sweeps["turntable"]["rows"].y, axis=1) >= TURNS_DB))

    def maximise(self, run: Run, search: Search, survey: Survey, index: int, key: Key) -> dict[str, float]:
        span = self._lobe(survey, index) or self.angles_deg
        self._seek(run, search, float(survey.hz[index]), (*key, "azimuth"), "turntable", self._ends("turntable", span))
        return dict(self.at)

    def _lobe(self, survey: Survey, index: int) -> Span | None:
        """Where the pre-scan's turn puts the worst azimuth. None if it met the emission only now and then."""
        turn = survey.sweeps["turntable"]
        levels = turn["rows"].y[index]
        best = int(np.argmax(levels))
        lasting = levels[max(best - 1, 0) : best + 2].min() > noise_dbm(survey.seen_dbm)[index] + TURNS_DB
        # A pulse shows at one step only, and can do so sweep after sweep if the two keep time.
        beside = np.sort(turn["rows"].y[max(index - 1, 0) : index + 2, best])
        if not (lasting and beside[-1] - beside[-2] < NEXT_STEP_DB):
            return None
        low, high = self.angles_deg
        angle = round(float(turn["positions"][best]))
        return max(low, angle - TRIM_DEG), min(high, angle + TRIM_DEG)


class OverGround(RoundTheUnit):
    """5.7.5: height, azimuth, height again. The first two are done for all frequencies at once."""

    PARTS = ("mast", "turntable")

    def __init__(self, at: dict[str, float], heights_m: Span) -> None:
        super().__init__(at)
        self.heights_m = heights_m

    def survey(self, run: Run, search: Search) -> Survey:
        self.at["turntable"] = self._ends("turntable", self.angles_deg)[0]  # either end shows the unit's front
        rise = self._sweep(run, search, "mast", self.heights_m)
        self.at["mast"] = self._turning_height(search, rise)
        return self.digest(search, {"mast": rise, "turntable": self._sweep(run, search, "turntable", self.angles_deg)})

    def _turning_height(self, search: Search, rise: Mapping[str, Any]) -> float:
        """The height that suits the emission nearest to its limit, of those that show ground lobes."""
        rows: Trace = rise["rows"]
        held = rows.y.max(axis=1)
        lobed = (held > noise_dbm(held) + TURNS_DB) & (np.ptp(rows.y, axis=1) >= TURNS_DB)
        if not lobed.any():
            return sum(self.heights_m) / 2
        index = np.argmax(np.where(lobed, search.excess_db(search.within(rows.x), held), -np.inf))
        return best_position(rise["positions"], rows.y[index], self.heights_m[0], 0.0, self.heights_m)

    def digest(self, search: Search, sweeps: Mapping[str, Any]) -> Survey:
        survey = super().digest(search, sweeps)
        lacking_db = self._lacking_db(search, survey)
        turned = survey.sweeps["turntable"]["rows"].y.max(axis=1)
        return replace(survey, expected_dbm=np.maximum(survey.seen_dbm, turned + lacking_db))

    def _lacking_db(self, search: Search, survey: Survey) -> Array:
        """How much the best height adds at each frequency to the height of the turn, as seen from the unit's front."""
        noise, turn = noise_dbm(survey.seen_dbm), survey.sweeps["turntable"]["rows"].y
        front, highest = np.minimum(turn[:, 0], turn[:, -1]), survey.sweeps["mast"]["rows"].y.max(axis=1)
        height_m = survey.sweeps["turntable"]["from"]["mast"]
        possible = deepest_null_db(survey.hz, height_m, self.heights_m, search.setup.polarization == "vertical")
        unknown = np.where(survey.seen_dbm > noise + TURNS_DB, possible, 0.0)
        return np.where(front > noise, np.maximum(highest - front, 0), unknown)

    def maximise(self, run: Run, search: Search, survey: Survey, index: int, key: Key) -> dict[str, float]:
        hz, lobe = float(survey.hz[index]), self._lobe(survey, index)
        if (
            lobe is None or self._lacking_db(search, survey)[index] > CLEAR_DB
        ):  # the common turn did not suit this frequency
            lobe = self.angles_deg
            self._seek(run, search, hz, (*key, "first height"), "mast", self._ends("mast", self.heights_m))
            heights_m = self._ends("mast", self.heights_m)
        else:
            rise = survey.sweeps["mast"]
            positions, levels = rise["positions"], rise["rows"].y[index]
            heights_m = self._last_scan(float(positions[np.argmax(levels)]))
            self.at["mast"] = best_position(positions, levels, heights_m[0], TURNS_DB, self.heights_m)
        self._seek(run, search, hz, (*key, "azimuth"), "turntable", self._ends("turntable", lobe))
        self._seek(run, search, hz, (*key, "height"), "mast", heights_m)
        return dict(self.at)

    def _last_scan(self, best_m: float) -> Span:
        """The direction with the least travel. The way to the start weighs less, since the table moves meanwhile."""
        either = self.heights_m, self.heights_m[::-1]
        return min(either, key=lambda ends: abs(ends[0] - self.at["mast"]) / 2 + abs(ends[1] - best_m))
