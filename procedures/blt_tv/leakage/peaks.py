"""h-6: the angles and frequencies at which the height is scanned."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from procedures.blt_tv.leakage.ranges import Range
from testexec.api import Array, LimitLine

ABOVE_AMBIENT_DB = 3.0  # from here on, the unit gives more than the ambient does
NEAR_LIMIT_DB = 6.0  # a ground lobe can hide this much at the starting height
MOST_OTHER_PEAKS = 5


class Peaks:
    """Any placing that is the worst so far is scanned at once, so that none has to be set up twice."""

    def __init__(self, limit: LimitLine) -> None:
        self._limit = limit
        self._so_far: dict[str, float] = {}

    def greatest(
        self, span: Range, polarization: str, fields: Mapping[int, Array], ambient: Array
    ) -> list[tuple[int, float]]:
        """The greatest leak, and other peaks near the limit. A broadcast that is no stronger with the drive on is none."""
        by_angle = np.nan_to_num(np.array(list(fields.values())), nan=-np.inf)
        envelope, allowed = by_angle.max(axis=0), self._limit.bounds(span.frequencies_hz)[1]
        judged = np.isfinite(allowed) if np.isfinite(allowed).any() else np.full(len(allowed), True)
        leaks = np.where(judged & (envelope >= ambient + ABOVE_AMBIENT_DB), envelope, -np.inf)
        chosen = [index for index in _local_peaks(leaks, span) if leaks[index] >= allowed[index] - NEAR_LIMIT_DB]
        chosen = chosen[: 1 + MOST_OTHER_PEAKS]
        if polarization not in self._so_far or leaks.max() > self._so_far[polarization]:
            self._so_far[polarization] = leaks.max()
            best = int(np.argmax(leaks if np.isfinite(leaks.max()) else np.where(judged, envelope - ambient, -np.inf)))
            if best not in chosen:
                chosen.insert(0, best)
        angles_deg = list(fields)
        return [(angles_deg[int(np.argmax(by_angle[:, i]))], float(span.frequencies_hz[i])) for i in chosen]


def _local_peaks(values: Array, span: Range) -> list[int]:
    """The frequencies that stand above their neighbours in the same band, highest first."""
    apart = np.array([one != other for one, other in pairwise(span.bands)], bool)
    below, above = np.where(apart, -np.inf, values[:-1]), np.where(apart, -np.inf, values[1:])
    is_peak = values >= np.maximum(np.r_[-np.inf, below], np.r_[above, -np.inf])
    return [int(index) for index in np.argsort(-values) if is_peak[index]]
