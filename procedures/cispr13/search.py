"""One band searched under one condition, and the reduction of its pre-scan to suspects. Nothing here touches the bench."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from drivers.roles.receiver import EmiDetector, Scan
from procedures.cispr13.criteria import Criteria
from testexec.api import Array, Bench, Setup, Trace

if TYPE_CHECKING:
    from procedures.cispr13.placings import Placing

BAND_B_DWELL_S = 4e-3  # pulses that come every 10 ms are then met within each bandwidth
SCAN_DWELL_S = 60e-6  # 1 ms/MHz with the 120 kHz filter
AVERAGE_DWELL_S = 250e-6  # puts a single pulse 30 dB under its peak
FINE_DWELL_S = 0.02  # a whole period of the mains
FOLLOW_DWELL_S = 0.1  # meets every pulse train of 10 Hz or more
FINAL_DWELL_S = 1.0
FINE_STEPS = 10  # to a bandwidth

NEAR_DB = 10.0
MOST_NEAR = 6
CLEAR_DB = 10.0  # above the noise
STRETCH = 1.4  # a broadband final reading speaks for frequencies up to this ratio from it
SKIRT_DB = 20.0  # at one bandwidth off a line. The filter gives 24
SLACK_DB = 3.0
STRETCH_STEPS = 32
HIGHER_DB = 0.3
VALLEY_DB = 1.5  # a spectrum that falls and rises again by this much has a second peak


@dataclass(frozen=True, kw_only=True)
class Search:
    key: tuple[str | float, ...]
    start_hz: float
    stop_hz: float
    criteria: Criteria
    correction_db: Callable[[Any], Any]
    """What turns the receiver's dBm into the limit's unit."""
    placing: "Placing"
    setup: Setup
    role: str
    prepare: Callable[[Bench], object] = lambda _: None
    """Sets what the set-up cannot: the wanted signal, the LISN's line."""
    where: Mapping[str, Any] = field(default_factory=dict)
    attenuation_db: float = 0.0
    preamp: bool = False
    must_see: bool = False
    """A working unit is certain to show here."""
    detector: EmiDetector = "peak"

    @property
    def bandwidth_hz(self) -> float:
        return 9e3 if self.start_hz < 30e6 else 120e3 if self.start_hz < 1e9 else 1e6

    @property
    def final_detectors(self) -> dict[str, EmiDetector]:
        """By the column of the table."""
        if self.start_hz >= 1e9:
            return {"peak": "peak"}
        average: dict[str, EmiDetector] = {"average": "cispr_average"} if self.criteria.has_average else {}
        return {"quasi_peak": "quasi_peak", **average}

    def scan(self, start_hz: float, step_hz: float, points: int, detector: EmiDetector, dwell_s: float) -> Scan:
        return Scan(start_hz, step_hz, points, self.bandwidth_hz, detector, dwell_s, self.attenuation_db, self.preamp)

    def prescan(self) -> Scan:
        step_hz = self.bandwidth_hz / 2
        points = math.ceil((self.stop_hz - self.start_hz) / step_hz - 1e-9) + 1
        dwell_s = SCAN_DWELL_S if self.detector == "peak" else AVERAGE_DWELL_S
        return self.scan(
            self.start_hz, step_hz, points, self.detector, BAND_B_DWELL_S if self.start_hz < 30e6 else dwell_s
        )

    def fine(self, near_hz: float) -> Scan:
        """One step of the pre-scan to either side."""
        start_hz = max(self.start_hz, min(near_hz - self.bandwidth_hz / 2, self.stop_hz - self.bandwidth_hz))
        return self.scan(start_hz, self.bandwidth_hz / FINE_STEPS, FINE_STEPS + 1, self.detector, FINE_DWELL_S)

    def follow(self, hz: float) -> Scan:
        """For watching one frequency while something moves."""
        return self.scan(hz, 0, 1, self.detector, FOLLOW_DWELL_S)

    def stretch(self, hz: float) -> Scan:
        """Few steps and a long dwell: the shape of a broadband emission that the pre-scan met only here and there."""
        start_hz, stop_hz = max(self.start_hz, round(hz / STRETCH)), min(self.stop_hz, hz * STRETCH)
        step_hz = max(1, (stop_hz - start_hz) // STRETCH_STEPS)
        return self.scan(start_hz, step_hz, STRETCH_STEPS + 1, "peak", FOLLOW_DWELL_S)

    def final(self, hz: float, detector: EmiDetector) -> Scan:
        return self.scan(hz, 0, 1, detector, FINAL_DWELL_S)

    def within(self, hz: Array) -> Array:
        """A scan's last step may overshoot the band."""
        return np.asarray(np.minimum(hz, self.stop_hz))

    def excess_db(self, hz: Array, levels_dbm: Array) -> Array:
        """Over the strictest limit. A point with no reading counts as over it."""
        return np.nan_to_num(levels_dbm + self.correction_db(hz) - self.criteria.strictest(hz), nan=np.inf, neginf=-1e3)

    def worst_hz(self, fine: Trace) -> float:
        """Where to take the final reading. At a step in the limit, that may be the step itself (4.1)."""
        hz, edges = self.within(fine.x), self.criteria.edges_hz
        candidates = np.concatenate([edges[(edges >= hz[0]) & (edges <= hz[-1])], hz])
        worst = float(candidates[np.argmax(self.excess_db(candidates, np.interp(candidates, fine.x, fine.y)))])
        near = candidates[np.abs(candidates - worst) <= self.bandwidth_hz / FINE_STEPS / 2]
        return float(near[0])


def noise_dbm(held_dbm: Array) -> Array:
    """The lower quartile of each part of a trace."""
    parts = np.array_split(np.nan_to_num(held_dbm, nan=np.inf), max(1, min(16, len(held_dbm) // 400)))
    return np.concatenate([np.full(len(part), np.sort(part)[len(part) // 4]) for part in parts])


@dataclass(frozen=True)
class Survey:
    """A pre-scan, held at its maximum over every sweep and position."""

    hz: Array
    seen_dbm: Array
    expected_dbm: Array
    """What a search for the worst position may find."""
    own: Array
    """Where it shows a signal that behaves as if it came from the unit."""
    sweeps: Mapping[str, Any]

    @property
    def overloaded(self) -> bool:
        return any(each["rows"].overloaded for each in self.sweeps.values())


def line_hz(final: Mapping[str, Any]) -> float | None:
    """The frequency of a narrowband emission, whose fine scan has the filter's smooth shape; else None."""
    fine: Trace = final["fine"]
    top_hz, top_dbm = fine.peak()
    shaped = top_dbm - min(fine.y[0], fine.y[-1]) >= SLACK_DB and np.abs(np.diff(fine.y)).max() <= 2 * SLACK_DB
    return top_hz if shaped else None


def hill_hz(search: Search, final: Mapping[str, Any]) -> tuple[float, float]:
    """What a broadband final reading speaks for. Beyond a valley lies another source, which a detector may weigh more."""
    ends = [final["hz"] / STRETCH, final["hz"] * STRETCH]
    if "stretch" in final:
        hz = search.within(final["stretch"].x)
        excess_db = search.excess_db(hz, final["stretch"].y)
        for side, outward in enumerate((np.flatnonzero(hz < final["hz"])[::-1], np.flatnonzero(hz > final["hz"]))):
            levels_db = excess_db[outward]
            risen = np.flatnonzero(levels_db > np.minimum.accumulate(levels_db) + VALLEY_DB)
            if risen.size:
                ends[side] = float(hz[outward[np.argmin(levels_db[: risen[0]])]])
    return ends[0], ends[1]


def _standing_out(levels_db: Array) -> Array:
    """The points above all that lie 3 to 6 steps to either side, where a line's skirt has ended."""
    padded = np.pad(levels_db, 6, constant_values=-np.inf)
    beside = [padded[start : start + len(levels_db)] for start in (0, 1, 2, 3, 9, 10, 11, 12)]
    return np.asarray(levels_db > np.max(beside, axis=0) + SLACK_DB)


def _highest(values: Array, among: Array) -> int | None:
    return int(np.argmax(np.where(among, values, -np.inf))) if among.any() else None


class Tally:
    """Which points of a pre-scan the final readings so far account for."""

    def __init__(self, search: Search, survey: Survey) -> None:
        self.search, self.survey = search, survey
        self.excess_db = search.excess_db(survey.hz, survey.expected_dbm)
        self.open = np.full(len(survey.hz), True)
        self.finals: list[Mapping[str, Any]] = []
        self._seen_excess_db = search.excess_db(survey.hz, survey.seen_dbm)
        self._noise_dbm = noise_dbm(survey.seen_dbm)
        self._under_broadband = ~self.open
        self.higher: int | None = None
        """The top of the broadband emission whose flank was read last, or of another one beside it."""

    def worst_open(self) -> int | None:
        return _highest(self.excess_db, self.open)

    def suspect(self) -> int | None:
        """The next point that gets a final reading: all that could reach the limit, and then a few for the report.

        They go in the order of what was seen, so that a broadband reading is taken at the top of its stretch.
        """
        placing, taken = self.search.placing, len(self.finals)
        if taken >= placing.MOST_FINALS:
            return None
        if self.higher is not None:
            return self.higher
        among = self.open & (self.excess_db > -(NEAR_DB if taken < MOST_NEAR else placing.MARGIN_DB))
        if not among.any() and self.search.detector == "peak" and taken < placing.LEAST_FINALS:
            among = self.open & self.survey.own
        return _highest(self._seen_excess_db, among)

    def add(self, final: Mapping[str, Any]) -> None:
        self.finals.append(final)
        self.higher = self._top_beside(final) if "stretch" in final else None
        self.account_for(final)

    def _top_beside(self, final: Mapping[str, Any]) -> int | None:
        search, fine, stretch = self.search, final["fine"], final["stretch"]
        points = np.minimum(np.searchsorted(self.survey.hz, stretch.x), len(self.open) - 1)
        excess_db = search.excess_db(search.within(stretch.x), stretch.y)
        higher = excess_db > search.excess_db(search.within(fine.x), fine.y).max() + HIGHER_DB
        low_hz, high_hz = hill_hz(search, final)
        apart = (stretch.x < low_hz - 1) | (stretch.x > high_hz + 1)  # the scan's ends are rounded to 1 Hz
        top = _highest(excess_db, self.open[points] & (higher | (apart & (excess_db > 0))))
        return None if top is None else int(points[top])

    def account_for(self, final: Mapping[str, Any]) -> None:
        search, hz, fine, width_hz = self.search, self.survey.hz, final["fine"], self.search.bandwidth_hz
        covered = np.abs(hz - final["near_hz"]) < width_hz / 4
        if (top_hz := line_hz(final)) is not None:
            off = np.maximum(np.abs(hz - top_hz) / width_hz - 0.3, 0)  # a swept point reaches half a step further
            skirt_dbm = fine.peak()[1] - SKIRT_DB * off**2
            covered |= (off < 3) & (
                self.survey.seen_dbm <= np.maximum(skirt_dbm, self._noise_dbm + SLACK_DB) + SLACK_DB
            )
        else:
            top_db = search.excess_db(search.within(fine.x), fine.y).max()
            low_hz, high_hz = hill_hz(search, final)
            stretch = (hz >= low_hz) & (hz <= high_hz)
            stretch &= (self._seen_excess_db <= top_db + SLACK_DB) & (top_db < 1e3)
            if search.detector == "average":  # no further search would find a line, which reads low between steps
                stretch &= ~_standing_out(self.survey.seen_dbm)
            self._under_broadband |= stretch & self.open & (self.excess_db > -search.placing.MARGIN_DB)
            covered |= stretch
        self.open &= ~covered

    def beneath(self) -> Search | None:
        """Pulses can hide a steady signal from the peak detector. This searches under them with the average detector."""
        hidden_hz = self.survey.hz[self._under_broadband]
        if self.search.detector != "peak" or not hidden_hz.size:
            return None
        search, reach_hz = self.search, self.search.bandwidth_hz
        start_hz, stop_hz = max(search.start_hz, hidden_hz[0] - reach_hz), min(search.stop_hz, hidden_hz[-1] + reach_hz)
        return replace(
            search, key=(*search.key, "beneath"), start_hz=float(start_hz), stop_hz=float(stop_hz), detector="average"
        )

    def inherit(self, above: "Tally") -> None:
        """The lines that stood clear of the pulses have been read already."""
        for final in above.finals:
            if line_hz(final) is not None:
                self.account_for(final)
