"""How a search moves: not at all, along a lead, round the unit, or in height and azimuth."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.cispr13 import scans
from procedures.cispr13.ground import LIGHT_M_PER_S, deepest_null_db
from procedures.cispr13.peaks import CLEAR_DB, VISIBLE_DB, Prescan, noise_dbm
from procedures.cispr13.search import Search
from testexec.api import Array, Run, Span, Trace

Key = tuple[str | float, ...]

TRIM_DEG, FLAT_DB = 15.0, 1.0
CHANGES_DB = 6.0  # with position or with time
NEXT_STEP_DB = 8.0  # a line is at most 6 dB lower at the next step of a scan
QUICK_NOISE_DB = 8.0  # the peaks of noise are at most this much lower in a quick scan
TIE_DB = 0.05


def _without_pulses(rows: Trace) -> Trace:
    """A point that stands far above both its neighbours in a sweep is one pulse, and is cut down to them."""
    padded = np.pad(rows.y, ((1, 1), (0, 0)), mode="reflect")
    beside = np.maximum(padded[:-2], padded[2:])
    return replace(rows, y=np.where(rows.y > beside + NEXT_STEP_DB, beside, rows.y))


def _best_position(positions: Array, levels: Array, here: float, tie_db: float, span: Span) -> float:
    """Of the positions that tie for the highest level, the nearest."""
    levels = np.nan_to_num(levels, nan=-np.inf)
    tied = positions[levels >= levels.max() - tie_db]
    return float(np.clip(round(float(tied[np.argmin(np.abs(tied - here))]), 2), *span))


class Motion:
    """Nothing moves. A subclass keeps track of its axes in `at`, so that each scan starts from the nearer end."""

    AXES: tuple[str, ...] = ()
    MARGIN_DB = 3.0
    """How far a pre-scan can read under the final. A tone between two steps loses 1.5 dB."""
    POSITION_DB = 0.0
    """What the worst position is taken to add, at most, to an emission that only the slow scan meets."""
    LEAST_FINALS, MOST_FINALS = 3, 200

    def __init__(self, at: dict[str, float] | None = None, **travel: Span) -> None:
        self.at, self.travel = {} if at is None else at, travel

    def prescan(self, run: Run, search: Search) -> Prescan:
        held = run.step((*search.key, "held"), search.setup, scans.prescan_in_place, search)
        return self.reduce(search, {"held": held})

    def reduce(self, search: Search, steps: Mapping[str, Any]) -> Prescan:
        if search.prescan_detector == "average":
            steps = {name: {**step, "rows": _without_pulses(step["rows"])} for name, step in steps.items()}
        hz = search.within(next(iter(steps.values()))["rows"].x)
        seen, intermittent = np.full(len(hz), -np.inf), np.full(len(hz), False)
        for step in steps.values():
            seen = np.max([seen, step["rows"].y.max(axis=1), step["slow"].y if "slow" in step else seen], axis=0)
            if "steady" in step and search.prescan_detector == "peak":
                slow, steady = step["slow"].y, step["steady"]
                noise = np.minimum(noise_dbm(slow), noise_dbm(steady) + QUICK_NOISE_DB)
                intermittent |= slow > np.maximum(noise + VISIBLE_DB, steady + CHANGES_DB)
        expected = np.where(intermittent, seen + self.POSITION_DB, seen)
        return Prescan(hz, seen, expected, seen > noise_dbm(seen) + CLEAR_DB, intermittent, steps)

    def maximise(self, run: Run, search: Search, prescan: Prescan, index: int, key: Key, intermittent: bool) -> None:
        """Leaves in `at` where the axes must stand for the final reading of a peak."""

    def _ends(self, role: str, span: Span | None = None) -> Span:
        low, high = span or self.travel[role]
        return (low, high) if abs(low - self.at[role]) <= abs(high - self.at[role]) else (high, low)

    def _sweep(self, run: Run, search: Search, role: str) -> Any:
        start, stop = self._ends(role)
        setup = replace(search.setup, positions={**self.at, role: start})
        self.at[role] = stop
        return run.step((*search.key, role), setup, scans.prescan_along, search, setup.positions, role, stop)

    def _seek(self, run: Run, search: Search, hz: float, key: Key, role: str, ends: Span, intermittent: bool) -> None:
        setup = replace(search.setup, positions={**self.at, role: ends[0]})
        along = run.step(key, setup, scans.follow, search, float(hz), role, ends, intermittent)
        self.at[role] = _best_position(along.x, along.y, ends[1], TIE_DB, (min(ends), max(ends)))


class AlongLead(Motion):
    """5.6.3: the clamp is moved from beside the unit to half a wavelength away."""

    AXES = ("slide",)
    MARGIN_DB, POSITION_DB = 4.0, 20.0
    LEAST_FINALS, MOST_FINALS = 1, 60

    def prescan(self, run: Run, search: Search) -> Prescan:
        return self.reduce(search, {"slide": self._sweep(run, search, "slide")})

    def maximise(self, run: Run, search: Search, prescan: Prescan, index: int, key: Key, intermittent: bool) -> None:
        hz = float(prescan.hz[index])
        ends = self._ends("slide", (0.0, min(self.travel["slide"][1], round(LIGHT_M_PER_S / hz / 2, 2))))
        self._seek(run, search, hz, (*key, "slide"), "slide", ends, intermittent)


class RoundTheUnit(Motion):
    """5.8.3: the table turns, and the antenna stays level with the unit."""

    AXES: tuple[str, ...] = ("turntable",)
    MARGIN_DB, POSITION_DB = 6.0, 25.0
    LEAST_FINALS, MOST_FINALS = 1, 40

    def prescan(self, run: Run, search: Search) -> Prescan:
        return self.reduce(search, {"turntable": self._sweep(run, search, "turntable")})

    def reduce(self, search: Search, steps: Mapping[str, Any]) -> Prescan:
        found = super().reduce(search, steps)
        return replace(found, own=found.own & (np.ptp(found.steps["turntable"]["rows"].y, axis=1) >= CHANGES_DB))

    def maximise(self, run: Run, search: Search, prescan: Prescan, index: int, key: Key, intermittent: bool) -> None:
        self._turn(
            run, search, prescan.hz[index], key, None if intermittent else self._lobe(prescan, index), intermittent
        )

    def _turn(self, run: Run, search: Search, hz: float, key: Key, lobe: Span | None, intermittent: bool) -> None:
        if lobe and lobe[0] == lobe[1]:
            self.at["turntable"] = lobe[0]
        else:
            self._seek(run, search, hz, (*key, "azimuth"), "turntable", self._ends("turntable", lobe), intermittent)

    def _lobe(self, prescan: Prescan, index: int) -> Span | None:
        """Where the pre-scan's turn puts the worst azimuth. None if it met the emission only now and then."""
        turn = prescan.steps["turntable"]
        levels = turn["rows"].y[index]
        best = int(np.argmax(levels))
        lasting = levels[max(best - 1, 0) : best + 2].min() > noise_dbm(prescan.seen_dbm)[index] + CHANGES_DB
        # A pulse shows at one step only, and can do so sweep after sweep if the two keep time.
        beside = np.sort(turn["rows"].y[max(index - 1, 0) : index + 2, best])
        if not (lasting and beside[-1] - beside[-2] < NEXT_STEP_DB):
            return None
        (low, high), angle = self.travel["turntable"], round(float(turn["positions"][best]))
        on_top = (levels >= levels[best] - FLAT_DB) & (np.abs(turn["positions"] - angle) <= 2 * TRIM_DEG)
        if (
            np.ptp(top_deg := turn["positions"][on_top]) >= TRIM_DEG
            and on_top[np.argmax(on_top) :][: len(top_deg)].all()
        ):
            return (float(round(top_deg.mean())),) * 2  # so broad a lobe needs no trimming
        return max(low, angle - TRIM_DEG), min(high, angle + TRIM_DEG)


class OverGround(RoundTheUnit):
    """5.7.5: height, azimuth, height again. The first two are done for all frequencies at once."""

    AXES = ("mast", "turntable")

    def prescan(self, run: Run, search: Search) -> Prescan:
        self.at["turntable"] = self._ends("turntable")[0]  # either end shows the unit's front
        rise = self._sweep(run, search, "mast")
        self.at["mast"] = self._turning_height(search, rise)
        return self.reduce(search, {"mast": rise, "turntable": self._sweep(run, search, "turntable")})

    def _turning_height(self, search: Search, rise: Mapping[str, Any]) -> float:
        """The height that suits the emission nearest to its limit, of those that show ground lobes."""
        rows, heights_m = rise["rows"], self.travel["mast"]
        held = rows.y.max(axis=1)
        lobed = (held > noise_dbm(held) + CHANGES_DB) & (np.ptp(rows.y, axis=1) >= CHANGES_DB)
        if not lobed.any():
            return sum(heights_m) / 2
        index = np.argmax(np.where(lobed, search.excess_db(rows.x, held), -np.inf))
        return _best_position(rise["positions"], rows.y[index], heights_m[0], 0.0, heights_m)

    def reduce(self, search: Search, steps: Mapping[str, Any]) -> Prescan:
        found = super().reduce(search, steps)
        at_best_height = found.steps["turntable"]["rows"].y.max(axis=1) + self._lacking_db(search, found)
        return replace(found, expected_dbm=np.maximum(found.expected_dbm, at_best_height))

    def _lacking_db(self, search: Search, prescan: Prescan) -> Array:
        """How much the best height adds at each frequency to the height of the turn, as seen from the unit's front."""
        noise, turn = noise_dbm(prescan.seen_dbm), prescan.steps["turntable"]
        front, highest = turn["rows"].y[:, [0, -1]].min(axis=1), prescan.steps["mast"]["rows"].y.max(axis=1)
        vertical = search.polarization == "vertical"
        possible = deepest_null_db(prescan.hz, turn["from"]["mast"], self.travel["mast"], vertical)
        unknown = np.where(prescan.seen_dbm > noise + CHANGES_DB, possible, 0.0)
        return np.where(front > noise, np.maximum(highest - front, 0), unknown)

    def maximise(self, run: Run, search: Search, prescan: Prescan, index: int, key: Key, intermittent: bool) -> None:
        hz, lobe = prescan.hz[index], None if intermittent else self._lobe(prescan, index)
        if lobe is None or self._lacking_db(search, prescan)[index] > CLEAR_DB:  # the common turn did not suit it
            self._seek(run, search, hz, (*key, "first height"), "mast", self._ends("mast"), intermittent)
            lobe, heights_m = None, self._ends("mast")
        else:
            positions, levels = prescan.steps["mast"]["positions"], prescan.steps["mast"]["rows"].y[index]
            heights_m = self._last_scan(float(positions[np.argmax(levels)]))
            self.at["mast"] = _best_position(positions, levels, heights_m[0], CHANGES_DB, self.travel["mast"])
        self._turn(run, search, hz, key, lobe, intermittent)
        self._seek(run, search, hz, (*key, "height"), "mast", heights_m, intermittent)

    def _last_scan(self, best_m: float) -> Span:
        """The direction with the least travel. The way to the start weighs less, since the table moves meanwhile."""
        either = self.travel["mast"], self.travel["mast"][::-1]
        return min(either, key=lambda ends: abs(ends[0] - self.at["mast"]) / 2 + abs(ends[1] - best_m))
