"""A pre-scan, held at its maximum over every scan and position. The bounds here are this program's own."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from procedures.cispr13.search import Search
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, Span, Trace

VISIBLE_DB, CLEAR_DB = 4.0, 10.0  # above the noise: no longer noise, and surely a signal
CHANGES_DB = 6.0  # with position or with time
NEXT_STEP_DB = 8.0  # a line is at most 6 dB lower at the next step of a scan
QUICK_NOISE_DB = 8.0  # the peaks of noise are at most this much lower in a quick scan
SOURCE_HEIGHTS_M = np.linspace(0.6, 1.4, 9)  # a unit on the 0.8 m table, and the top of its leads
GRID_HZ = np.linspace(30e6, 1e9, 195)


def noise_dbm(levels_dbm: Array) -> Array:
    """The lower quartile of each part of a trace."""
    parts = np.array_split(np.nan_to_num(levels_dbm, nan=np.inf), max(1, min(16, len(levels_dbm) // 400)))
    return np.concatenate([np.full(len(part), np.sort(part)[len(part) // 4]) for part in parts])


def two_rays(hz: Any, source_m: Any, antenna_m: Any, vertical: bool = False) -> Array:
    """The sum of the direct ray and that off a perfect ground, between two dipoles 3 m apart, in 1/m."""
    direct, reflected = (
        np.exp(-2j * math.pi * path_m * hz / SPEED_OF_LIGHT) / path_m * ((3 / path_m) ** 2 if vertical else 1)
        for path_m in (np.hypot(3, antenna_m - source_m), np.hypot(3, antenna_m + source_m))
    )
    return np.asarray(np.abs(direct + reflected if vertical else direct - reflected))


@lru_cache(maxsize=16)
def _deepest_null_db(height_m: float, heights_m: Span, vertical: bool) -> Array:
    """The most that the best of `heights_m` can give over `height_m`, at each of GRID_HZ."""
    hz, source_m = GRID_HZ[:, None, None], SOURCE_HEIGHTS_M[:, None]
    best = two_rays(hz, source_m, np.linspace(*heights_m, 41), vertical).max(axis=2)
    return np.asarray(20 * np.log10(best / two_rays(hz, source_m, height_m, vertical)[..., 0]).max(axis=1))


def _without_pulses(rows: Trace) -> Trace:
    """A point that stands far above both its neighbours in a sweep is one pulse, and is cut down to them."""
    padded = np.pad(rows.y, ((1, 1), (0, 0)), mode="reflect")
    beside = np.maximum(padded[:-2], padded[2:])
    return replace(rows, y=np.where(rows.y > beside + NEXT_STEP_DB, beside, rows.y))


class Prescan:
    def __init__(self, search: Search, steps: Mapping[str, Any]) -> None:
        if search.prescan_detector == "average":
            steps = {name: {**step, "rows": _without_pulses(step["rows"])} for name, step in steps.items()}
        self.search, self.steps = search, steps
        self.hz = search.within(self.traces("rows")[0].x)
        held = [rows.y.max(axis=1) for rows in self.traces("rows")] + [slow.y for slow in self.traces("slow")]
        self.seen_dbm = np.max(held, axis=0).astype(float)
        self.noise_dbm = noise_dbm(self.seen_dbm)
        self.intermittent = np.full(len(self.hz), False)
        """Where the slow scan shows what a quick one missed at the same position."""
        for step in steps.values():
            if "steady" in step and search.prescan_detector == "peak":
                slow, steady = step["slow"].y, step["steady"]
                noise = np.minimum(noise_dbm(slow), noise_dbm(steady) + QUICK_NOISE_DB)
                self.intermittent |= slow > np.maximum(noise + VISIBLE_DB, steady + CHANGES_DB)
        self.own = self.seen_dbm > self.noise_dbm + CLEAR_DB
        """Where it shows a signal that behaves as if it came from the unit."""
        self.expected_dbm = np.where(self.intermittent, self.seen_dbm + search.allowance.position_db, self.seen_dbm)
        """What a search for the worst position may find."""
        if "turntable" in steps:
            self.own &= np.ptp(steps["turntable"]["rows"].y, axis=1) >= CHANGES_DB
        if "mast" in steps:
            at_best_height = steps["turntable"]["rows"].y.max(axis=1) + self.height_gain_db
            self.expected_dbm = np.maximum(self.expected_dbm, at_best_height)

    @cached_property
    def height_gain_db(self) -> Array:
        """How much the best height adds at each frequency to the height of the turn, as seen from the unit's front."""
        search, turn = self.search, self.steps["turntable"]
        front, highest = turn["rows"].y[:, [0, -1]].min(axis=1), self.steps["mast"]["rows"].y.max(axis=1)
        null_db = _deepest_null_db(turn["from"]["mast"], search.travel["mast"], search.polarization == "vertical")
        floors_dbm = np.array([self.noise_dbm, self._noise_under_broadband_dbm()])  # whichever gives more
        unknown = np.where(self.seen_dbm > floors_dbm + CHANGES_DB, np.interp(self.hz, GRID_HZ, null_db), 0.0)
        return np.asarray(np.where(front > floors_dbm, np.maximum(highest - front, 0), unknown).max(axis=0))

    def _noise_under_broadband_dbm(self) -> Array:
        """An emission that fills a part of the band looks like noise. But noise stays the same as the axes move."""
        swing_db = np.ptp([noise_dbm(sweep) for rows in self.traces("rows") for sweep in rows.y.T], axis=0)
        return np.where(swing_db > VISIBLE_DB, self.noise_dbm - swing_db, self.noise_dbm)

    def index(self, hz: float) -> int:
        return int(np.argmin(np.abs(self.hz - hz)))

    def traces(self, *names: str) -> list[Trace]:
        return [step[name] for step in self.steps.values() for name in names if name in step]
