"""What a search found, at the unit's port, and how far it can be told from the analyzer's noise."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from procedures.checks.blank import UNDER_LIMIT_DB
from procedures.gap_filler.carrier import attenuation_db
from procedures.gap_filler.checks import FLOOR
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.level_check import LevelCheck, floor_key
from procedures.gap_filler.search import SAME_RBWS
from procedures.techniques.levels import mean_dbm, to_watts
from testexec.api import Array, LimitLine, Measurement, Record, Text, Trace, Verdict

APART_RBWS = 3.0  # peaks this far apart are two emissions
NOISE_PEAKS = 25.0  # over its mean power, which noise does not reach on any point of a search
MOST_LISTED, LISTED_SHARE = 10, 1e-4  # of the greatest emission
SCALES = {"uW": 1e6, "nW": 1e9}

UNAVERAGED = Text(
    "Points over a tenth of the limit that were not averaged", "許容値の 1/10 を超え、平均電力が未測定の点の数"
)
NOT_AVERAGED = Text(
    "More peaks need averaging than the search follows up, so this is a peak reading.",
    "平均電力を測るべきピークが多すぎるため、この値はピーク値です。",
)


def floor_dbm(floor: Trace, hz: Array) -> Array:
    """Noise power is exponential, so its mean is its median over ln 2. A median takes no notice of a stray tone."""
    parts = np.array_split(np.arange(len(floor.x)), 4)
    levels_dbm = [np.median(floor.y[part]) - 10 * math.log10(math.log(2)) for part in parts]
    return np.asarray(np.interp(hz, [floor.x[part].mean() for part in parts], levels_dbm))


def noise_peaks_dbm(floors: Mapping[str, Trace], hz: Array) -> Array:
    """With no attenuation, for the band in which the frequencies lie."""
    floor = next(each for each in floors.values() if hz.mean() <= each.x[-1] + 1)
    return floor_dbm(floor, hz) + 10 * math.log10(NOISE_PEAKS)


@dataclass(frozen=True)
class Spectrum:
    """In watts, at each point of the search."""

    points_hz: Array
    rbw_hz: Array
    frequencies_hz: Array  # where each value was read: about a peak that was averaged, at that peak
    power_w: Array
    floor_w: Array
    averaged: Array  # true where the value is a mean power, and false where it is the search's peak reading

    @classmethod
    def of(cls, record: Record, case: Case, found: Any) -> "Spectrum":
        traces, floors = list(found["peaks"].values()), record[floor_key(case)]
        hz, levels_dbm = (np.concatenate([getattr(trace, axis) for trace in traces], dtype=float) for axis in "xy")
        rbw_hz = np.concatenate([np.full(len(trace.x), trace.settings["rbw_hz"]) for trace in traces])
        noise_dbm = np.concatenate([floor_dbm(floors[str(n)], t.x) + attenuation_db(t) for n, t in enumerate(traces)])
        averaged, read_hz = np.full(len(hz), False), hz.copy()
        for name, trace in found["averaged"].items():
            index, level_dbm, centre_hz = int(name), mean_dbm(trace.y), trace.settings["center_hz"]
            same = (rbw_hz == rbw_hz[index]) & (np.abs(hz - hz[index]) <= SAME_RBWS * rbw_hz) & ~averaged
            levels_dbm[same] = np.minimum(levels_dbm[same], level_dbm)
            peak = (np.abs(hz - centre_hz) <= rbw_hz / 2) & (same | (levels_dbm < level_dbm))
            levels_dbm[peak], averaged[same | peak], read_hz[same | peak] = level_dbm, True, centre_hz
        correction_db = LevelCheck.stored(record, case, found).correction_db(read_hz)
        power_w, floor_w = to_watts(levels_dbm + correction_db), to_watts(noise_dbm + correction_db)
        return cls(hz, rbw_hz, read_hz, power_w, floor_w, averaged)

    @classmethod
    def summed(cls, ports: Sequence["Spectrum"]) -> "Spectrum":
        """5.5(3): at each frequency, over the antenna ports. Whether it is a mean goes by the strongest port."""
        powers_w = np.array([each.power_w for each in ports])
        strongest = np.argmax(powers_w, axis=0), np.arange(powers_w.shape[1])
        read_hz = np.array([each.frequencies_hz for each in ports])[strongest]
        averaged = np.array([each.averaged for each in ports])[strongest]
        floor_w = np.sum([each.floor_w for each in ports], axis=0)
        return cls(ports[0].points_hz, ports[0].rbw_hz, read_hz, powers_w.sum(axis=0), floor_w, averaged)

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

    def greatest(self) -> list[int]:
        found = self.emissions(MOST_LISTED)
        return [index for index in found if not self.power_w[index] < LISTED_SHARE * self.power_w[found[0]]]

    def judged(self, limit: LimitLine, indices: Sequence[int], means: bool, **where: Any) -> Iterator[Measurement]:
        """The given points, and any other at which the search cannot show that the limit is kept.

        With `means`, the limit is on mean power, and a peak reading above it proves nothing.
        """
        scale, hz, shown = SCALES[limit.unit], self.frequencies_hz, list(indices)
        allowed_w, noise_w = limit.bounds(hz)[1] / scale, self.noise_w
        noise_share, share = (np.nan_to_num(each / allowed_w, nan=np.inf) for each in (self.floor_w, self.power_w))
        noisy = noise_share > 10 ** (-UNDER_LIMIT_DB / 10)
        if share.max() > 1:
            shown.append(int(np.argmax(share)))
        if noisy.any():
            shown.append(int(np.argmax(noise_share)))
        for index in dict.fromkeys(shown):
            result = limit.judge(self.power_w[index] * scale, hz[index], **where)
            if self.power_w[index] - noise_w[index] <= allowed_w[index] < self.power_w[index]:
                result = result.inconclusive(FLOOR)
            if noisy[index]:
                result = result.cannot_pass(FLOOR)
            if means and share[index] > 1 and not self.averaged[index]:
                result = result.inconclusive(NOT_AVERAGED)
            yield result

    def total(self, limit: LimitLine, indices: list[int], **where: Any) -> Measurement:
        """It fails only by what is averaged, and is not the analyzer's noise."""
        scale = SCALES[limit.unit]
        everywhere = LimitLine(limit.quantity, limit.unit, tuple(row for row in limit.rows if row.start_hz is None))
        result = everywhere.judge(self.power_w[indices].sum() * scale, None, **where, sum_of=len(indices))
        sure = ((self.power_w - self.noise_w) * scale)[indices][self.averaged[indices]].sum()
        return result.inconclusive(FLOOR) if result.verdict is Verdict.FAIL and not sure > (result.max or 0) else result
