"""The reduction of a pre-scan to the peaks that get a final reading. The bounds here are this program's own."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.cispr13.criteria import capture_hz
from procedures.cispr13.prescan import VISIBLE_DB, Prescan
from procedures.cispr13.search import Search
from testexec.api import Array, Span, Trace

Final = Mapping[str, Any]

NEAR_DB, MOST_NEAR = 10.0, 6  # so many peaks so near the limit are read for the report
HALF_OCTAVE = 1.4  # a broadband final reading speaks for frequencies up to this ratio from it
SHAPE, SHAPE_STEPS = "stretch", 32  # a coarse scan of that range, by its name in stored runs
SKIRT_DB = 20.0  # at one bandwidth off a line. The filter gives 24
SLACK_DB = 3.0
HIGHER_DB = 0.3
VALLEY_DB = 1.5  # a coarse spectrum that falls and rises again by this much has a second peak


def is_smooth(fine: Trace) -> bool:
    return bool(np.abs(np.diff(fine.y)).max() <= 2 * SLACK_DB)


def line_hz(final: Final) -> float | None:
    """The frequency of a narrowband emission, whose fine scan has the filter's shape; else None."""
    fine: Trace = final["fine"]
    top_hz, top_dbm = fine.peak()
    return top_hz if top_dbm - min(fine.y[0], fine.y[-1]) >= SLACK_DB and is_smooth(fine) else None


def _up_to_a_rise(hz: Array, levels_db: Array, from_hz: float, ends_hz: Span, rise_db: float) -> Span:
    """Outward to where the levels have risen by `rise_db` from the lowest so far."""
    ends = list(ends_hz)
    below, above = (hz < from_hz) & (hz >= ends[0]), (hz > from_hz) & (hz <= ends[1])
    for side, outward in enumerate((np.flatnonzero(below)[::-1], np.flatnonzero(above))):
        risen = np.flatnonzero(levels_db[outward] > np.minimum.accumulate(levels_db[outward]) + rise_db)
        if risen.size:
            ends[side] = float(hz[outward[risen[0] - 1]])
    return ends[0], ends[1]


def _standing_out(levels_db: Array) -> Array:
    """The points above all that lie 3 to 6 steps to either side, where a line's skirt has ended."""
    padded = np.pad(levels_db, 6, constant_values=-np.inf)
    beside = [padded[start : start + len(levels_db)] for start in (0, 1, 2, 3, 9, 10, 11, 12)]
    return np.asarray(levels_db > np.max(beside, axis=0) + SLACK_DB)


def highest(values: Array, among: Array) -> int | None:
    return int(np.argmax(np.where(among, values, -np.inf))) if among.any() else None


class Peaks:
    """Which points of a pre-scan the final readings so far account for."""

    def __init__(self, prescan: Prescan, by_peak: "Peaks | None" = None) -> None:
        """`by_peak` is the search that this one follows with the average detector. Its lines have been read."""
        self.search, self.prescan = prescan.search, prescan
        self.excess_db = self.search.excess_db(prescan.hz, prescan.expected_dbm)
        self.unread = np.full(len(prescan.hz), True)
        self.finals: list[Final] = []
        self.higher: int | None = None
        """The top of the broadband emission whose flank was read last, or of another one beside it."""
        self._seen_excess_db = self.search.excess_db(prescan.hz, prescan.seen_dbm)
        self._under_broadband = ~self.unread
        for final in by_peak.finals if by_peak else ():
            if line_hz(final) is not None:
                self._account_for(final)

    def next_to_read(self) -> int | None:
        """All that could reach the limit, a few more for the report, and the oscillators.

        They go in the order of what was seen, so that a broadband reading is taken at the top of its spectrum.
        """
        allowance, taken = self.search.allowance, len(self.finals)
        if taken >= allowance.most_finals:
            return None
        if self.higher is not None:
            return self.higher
        among = self.unread & (self.excess_db > -(NEAR_DB if taken < MOST_NEAR else allowance.margin_db))
        if not among.any() and self.search.prescan_detector == "peak":
            among = self.unread & (self.prescan.own if taken < allowance.least_finals else self._oscillators())
        return highest(self._seen_excess_db, among)

    def _oscillators(self) -> Array:
        """Where each reading costs a search in height and azimuth, they are read only if a class can matter."""
        search, prescan = self.search, self.prescan
        near = np.full(len(prescan.hz), False)
        over = (search.excess_db(each["fine"].x, each["fine"].y).max() > -SLACK_DB for each in self.finals)
        if "mast" not in search.sweeps or any(over):
            for hz in search.sources_hz or ():
                near |= np.abs(prescan.hz - hz) <= capture_hz(hz)
        return np.asarray(near & (prescan.seen_dbm > prescan.noise_dbm + VISIBLE_DB))

    def add(self, final: Final) -> None:
        self.finals.append(final)
        self.higher = self._top_beside(final) if SHAPE in final else None
        self._account_for(final)

    def _top_beside(self, final: Final) -> int | None:
        search, fine, shape = self.search, final["fine"], final[SHAPE]
        points = np.minimum(np.searchsorted(self.prescan.hz, shape.x), len(self.unread) - 1)
        excess_db = search.excess_db(shape.x, shape.y)
        higher = excess_db > search.excess_db(fine.x, fine.y).max() + HIGHER_DB
        low_hz, high_hz = self._spoken_for_hz(final)
        apart = (shape.x < low_hz - 1) | (shape.x > high_hz + 1)  # the scan's ends are rounded to 1 Hz
        top = highest(excess_db, self.unread[points] & (higher | (apart & (excess_db > 0))))
        return None if top is None else int(points[top])

    def _spoken_for_hz(self, final: Final) -> Span:
        """By a broadband final reading. Beyond a valley lies another source, which a detector may weigh more."""
        hz, ends_hz = self.prescan.hz, (final["hz"] / HALF_OCTAVE, final["hz"] * HALF_OCTAVE)
        shape = final.get(SHAPE)
        if self.search.prescan_detector == "peak" and (slow := self.prescan.traces("slow")):
            levels_dbm, coarse_hz = np.max([each.y for each in slow], axis=0), np.linspace(*ends_hz, SHAPE_STEPS + 1)
            ends_hz = _up_to_a_rise(hz, levels_dbm, final["hz"], ends_hz, VISIBLE_DB)
            shape = shape or Trace(coarse_hz, np.interp(coarse_hz, hz, levels_dbm), "dBm")
        if shape is None:
            return ends_hz
        excess_db = self.search.excess_db(hz, np.interp(hz, shape.x, shape.y))
        return _up_to_a_rise(hz, excess_db, final["hz"], ends_hz, VALLEY_DB)

    def _account_for(self, final: Final) -> None:
        search, hz, seen_dbm, fine = self.search, self.prescan.hz, self.prescan.seen_dbm, final["fine"]
        width_hz = search.detection.bandwidth_hz
        if (top_hz := line_hz(final)) is not None:
            off = np.maximum(np.abs(hz - top_hz) / width_hz - 0.3, 0)  # a swept point reaches half a step further
            skirt_dbm = np.maximum(fine.peak()[1] - SKIRT_DB * off**2, self.prescan.noise_dbm + SLACK_DB)
            covered = (off < 3) & (seen_dbm <= skirt_dbm + SLACK_DB)
        else:
            top_db, (low_hz, high_hz) = search.excess_db(fine.x, fine.y).max(), self._spoken_for_hz(final)
            covered = (hz >= low_hz) & (hz <= high_hz) & (self._seen_excess_db <= top_db + SLACK_DB) & (top_db < 1e3)
            if search.prescan_detector == "average":  # no further search would find a line
                covered &= ~_standing_out(seen_dbm)
            self._under_broadband |= covered & self.unread & (self.excess_db > -search.allowance.margin_db)
        self.unread &= ~covered & (np.abs(hz - final["near_hz"]) >= width_hz / 4)

    def average_search(self) -> Search | None:
        """Pulses can hide a steady signal from the peak detector. The average detector sees through them."""
        search, hidden_hz = self.search, self.prescan.hz[self._under_broadband]
        if search.prescan_detector != "peak" or not hidden_hz.size:
            return None
        reach_hz = search.detection.bandwidth_hz
        low_hz, high_hz = np.clip((hidden_hz[0] - reach_hz, hidden_hz[-1] + reach_hz), *search.band_hz).tolist()
        key = (*search.key, "beneath")  # as in stored runs
        return replace(search, key=key, band_hz=(low_hz, high_hz), prescan_detector="average")
