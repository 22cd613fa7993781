"""The search for emissions that chapters 5, 6 and 11 share: peaks first, then the mean power of those that matter."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.gap_filler.carrier import FLOOR, FLOOR_MARGIN_DB, less_noise
from procedures.gap_filler.level_check import DISAGREE, LevelCheck
from procedures.techniques.forms import OVERLOADED
from procedures.techniques.levels import mean_dbm, to_watts
from procedures.techniques.wide_trace import stitched, unclipped
from testexec.api import Array, Bench, LimitLine, Measurement, Station, Text, Trace

POINTS_PER_RBW = 2  # a tone between two points then loses under 0.8 dB even to a detector that only samples
FEWEST_POINTS = 401
MOST_AVERAGED = 40
SAME_RBWS, APART_RBWS = 1.5, 3.0  # points this near are one reading; peaks this far apart are two emissions
NOISE_PEAKS = 25.0  # over its mean power, which noise does not reach on any point of a search
ZERO_SPAN_S = 0.1
SCALES = {"uW": 1e6, "nW": 1e9}

NOT_AVERAGED = Text(
    "More peaks need averaging than the search follows up, so this is a peak reading.",
    "平均電力を測るべきピークが多すぎるため、この値はピーク値です。",
)


@dataclass(frozen=True)
class Stretch:
    start_hz: float
    stop_hz: float
    rbw_hz: float

    def sweep(self, like: Sweep) -> Sweep:
        span_hz = self.stop_hz - self.start_hz
        points = max(FEWEST_POINTS, math.ceil(POINTS_PER_RBW * span_hz / self.rbw_hz) + 1)
        return replace(like, center_hz=self.start_hz + span_hz / 2, span_hz=span_hz, rbw_hz=self.rbw_hz, points=points)


PEAK = Sweep(0, 0, 0, attenuation_db=0, reference_dbm=-10)


def read_floor(bench: Bench, stretches: Sequence[Stretch]) -> dict[str, Trace]:
    """The mean noise of the analyzer and its path with no attenuation."""
    sweeps = (replace(each.sweep(PEAK), detector="sample", points=FEWEST_POINTS) for each in stretches)
    return {str(index): stitched(bench.analyzer, sweep) for index, sweep in enumerate(sweeps)}


def search(
    bench: Bench, stretches: Sequence[Stretch], like: Sweep, threshold_dbm: Callable[[Array], Array] | None
) -> dict[str, Any]:
    """Each peak over the threshold, highest first, is found in a span of ten RBWs and averaged at zero span."""
    traces = [unclipped(bench.analyzer, stretch.sweep(like)) for stretch in stretches]
    averaged: dict[str, Trace] = {}
    if threshold_dbm:
        hz, owner = np.concatenate([t.x for t in traces]), np.repeat(np.arange(len(traces)), [len(t.x) for t in traces])
        excess_db = np.nan_to_num(np.concatenate([trace.y for trace in traces]) - threshold_dbm(hz), nan=-1.0)
        while excess_db.max() > 0 and len(averaged) < MOST_AVERAGED:
            index = int(np.argmax(excess_db))
            stretch, used = stretches[owner[index]], traces[owner[index]].settings
            ranged = replace(like, attenuation_db=used["attenuation_db"], reference_dbm=used["reference_dbm"])
            averaged[str(index)] = _average(bench, stretch, ranged, float(hz[index]))
            excess_db[(owner == owner[index]) & (np.abs(hz - hz[index]) <= SAME_RBWS * stretch.rbw_hz)] = -1.0
    return {"peaks": {str(index): trace for index, trace in enumerate(traces)}, "averaged": averaged}


def _average(bench: Bench, stretch: Stretch, like: Sweep, near_hz: float) -> Trace:
    """5.4(3). The search has placed the peak to half an RBW, so the spans of 100 and 10 MHz would add nothing."""
    rbw_hz = stretch.rbw_hz
    narrow = stitched(bench.analyzer, replace(like, center_hz=near_hz, span_hz=10 * rbw_hz, rbw_hz=rbw_hz))
    allowed = (np.abs(narrow.x - near_hz) <= rbw_hz) & (narrow.x >= stretch.start_hz) & (narrow.x <= stretch.stop_hz)
    hz = float(narrow.x[np.argmax(np.where(allowed, narrow.y, -np.inf))])
    rbw_hz = max(rbw_hz, 100e3)  # 6.2(7)
    zero = replace(like, center_hz=hz, rbw_hz=rbw_hz, vbw_hz=3 * rbw_hz, detector="sample", time_s=ZERO_SPAN_S)
    return stitched(bench.analyzer, zero)


@dataclass(frozen=True)
class Spectrum:
    """What a search found, in watts at the unit's port."""

    frequencies_hz: Array
    rbw_hz: Array
    power_w: Array
    floor_w: Array
    averaged: Array
    """True where the value is a mean power, and false where it is the search's peak reading."""
    doubt: Text | None

    @classmethod
    def of(cls, station: Station, path: str, check: LevelCheck, floor: Mapping[str, Trace], found: Any) -> "Spectrum":
        traces = list(found["peaks"].values())
        hz, levels_dbm = (np.concatenate([getattr(trace, axis) for trace in traces], dtype=float) for axis in "xy")
        rbw_hz = np.concatenate([np.full(len(trace.x), trace.settings["rbw_hz"]) for trace in traces])
        floor_dbm = np.concatenate(
            [_floor_dbm(quiet, each) for quiet, each in zip(floor.values(), traces, strict=True)]
        )
        averaged, tuned_hz = np.full(len(hz), False), hz.copy()
        for name, trace in found["averaged"].items():
            index, level_dbm = int(name), mean_dbm(trace.y)
            same = (rbw_hz == rbw_hz[index]) & (np.abs(hz - hz[index]) <= SAME_RBWS * rbw_hz) & ~averaged
            levels_dbm[same], averaged[same] = np.minimum(levels_dbm[same], level_dbm - 1e-9), True
            levels_dbm[index], tuned_hz[index] = level_dbm, trace.settings["center_hz"]
        correction_db = station.correction(path).at(hz) - check.error_db(hz)
        overloaded = any(trace.overloaded for trace in (*traces, *found["averaged"].values()))
        doubt = OVERLOADED if overloaded else None if check.agrees else DISAGREE
        power_w, floor_w = to_watts(levels_dbm + correction_db), to_watts(floor_dbm + correction_db)
        return cls(tuned_hz, rbw_hz, power_w, floor_w, averaged, doubt)

    @classmethod
    def summed(cls, ports: Sequence["Spectrum"]) -> "Spectrum":
        """5.5(3): at each frequency, over the antenna ports. Whether it is a mean goes by the strongest port."""
        powers_w = np.array([each.power_w for each in ports])
        strongest = np.argmax(powers_w, axis=0), np.arange(powers_w.shape[1])
        return cls(
            np.array([each.frequencies_hz for each in ports])[strongest],
            ports[0].rbw_hz,
            powers_w.sum(axis=0),
            np.sum([each.floor_w for each in ports], axis=0),
            np.array([each.averaged for each in ports])[strongest],
            next((each.doubt for each in ports if each.doubt), None),
        )

    @property
    def noise_w(self) -> Array:
        """The most that the analyzer's noise can have added to each value."""
        return self.floor_w * np.where(self.averaged, 2.0, NOISE_PEAKS)

    def emissions(self, most: int) -> list[int]:
        """The points that stand out of the noise, highest first; if there are none, the highest point."""
        left_w = np.where(self.power_w > self.noise_w, self.power_w, 0.0)
        found: list[int] = []
        while len(found) < most and left_w.max() > 0:
            found.append(index := int(np.argmax(left_w)))
            left_w[np.abs(self.frequencies_hz - self.frequencies_hz[index]) <= APART_RBWS * self.rbw_hz[index]] = 0
        return found or [int(np.argmax(self.power_w))]

    def judged(self, limit: LimitLine, indices: Sequence[int], means: bool, **where: Any) -> Iterator[Measurement]:
        """The given points, and any other at which the search cannot show that the limit is kept.

        With `means`, the limit is on mean power, and a peak reading above it proves nothing.
        """
        scale, hz = SCALES[limit.unit], self.frequencies_hz
        allowed_w, noise_w = limit.bounds(hz)[1] / scale, self.noise_w
        share = np.nan_to_num(self.floor_w / allowed_w, nan=np.inf)
        deaf = share > 10 ** (-FLOOR_MARGIN_DB / 10)
        over = np.nan_to_num(self.power_w / allowed_w, nan=np.inf)
        blind = [int(np.argmax(share))] if deaf.any() else []
        for index in dict.fromkeys((*indices, *[int(np.argmax(over))] * bool(over.max() > 1), *blind)):
            result = limit.judge(self.power_w[index] * scale, hz[index], **where)
            result = less_noise(result, self.power_w[index] - noise_w[index], allowed_w[index])
            if deaf[index]:
                result = result.cannot_pass(FLOOR)
            if means and over[index] > 1 and not self.averaged[index]:
                result = result.inconclusive(NOT_AVERAGED)
            yield result.inconclusive(self.doubt) if self.doubt else result


def _floor_dbm(floor: Trace, trace: Trace) -> Array:
    """Noise power is exponential, so its mean is its median over ln 2. A median takes no notice of a stray tone."""
    parts = np.array_split(np.arange(len(floor.x)), 4)
    levels_dbm = [np.median(floor.y[part]) - 10 * math.log10(math.log(2)) for part in parts]
    centres_hz = [floor.x[part].mean() for part in parts]
    return np.asarray(np.interp(trace.x, centres_hz, levels_dbm) + float(trace.settings["attenuation_db"] or 0))
