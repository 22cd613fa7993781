"""A direct and a reflected ray over a perfect ground, at 3 m."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from testexec.api import Array

LIGHT_M_PER_S = 299_792_458.0
DISTANCE_M = 3.0
SOURCE_HEIGHTS_M = np.linspace(0.6, 1.4, 9)  # a unit on the 0.8 m table, and the top of its leads
GRID_HZ = np.linspace(30e6, 1e9, 195)
RIPPLE_DB = 0.5  # a maximum stands this much above both its sides


def two_rays(hz: Any, source_m: Any, antenna_m: Any, vertical: bool = False) -> Array:
    """The size of their sum between two dipoles, in 1/m."""
    direct, reflected = (
        np.exp(-2j * math.pi * path_m * hz / LIGHT_M_PER_S) / path_m * ((DISTANCE_M / path_m) ** 2 if vertical else 1)
        for path_m in (np.hypot(DISTANCE_M, antenna_m - source_m), np.hypot(DISTANCE_M, antenna_m + source_m))
    )
    return np.asarray(np.abs(direct + reflected if vertical else direct - reflected))


def deepest_null_db(hz: Array, height_m: float, heights_m: tuple[float, float], vertical: bool) -> Array:
    """The most that the best of `heights_m` can give over `height_m`."""
    return np.asarray(np.interp(hz, GRID_HZ, _on_the_grid(height_m, heights_m, vertical)))


@lru_cache(maxsize=16)
def _on_the_grid(height_m: float, heights_m: tuple[float, float], vertical: bool) -> Array:
    hz, source_m = GRID_HZ[:, None, None], SOURCE_HEIGHTS_M[:, None]
    best = two_rays(hz, source_m, np.linspace(*heights_m, 41), vertical).max(axis=2)
    return np.asarray(20 * np.log10(best / two_rays(hz, source_m, height_m, vertical)[..., 0]).max(axis=1))


def first_maximum(levels_db: Array) -> int:
    """Of levels in the order of a descent. If there is none, the highest."""
    lowest, top = math.inf, None
    for index, level in enumerate(levels_db):
        if top is not None and level < levels_db[top] - RIPPLE_DB:
            return top
        if level > lowest + RIPPLE_DB and (top is None or level > levels_db[top]):
            top = index
        lowest = min(lowest, level)
    return int(np.argmax(levels_db))
