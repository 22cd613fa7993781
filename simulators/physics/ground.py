"""A direct ray, and one that the ground reflects."""

import cmath
import math
from functools import lru_cache

LIGHT_M_PER_S = 299_792_458.0


@lru_cache(maxsize=4096)
def two_rays(hz: float, distance_m: float, heights_m: tuple[float, float], reflection: float) -> float:
    """The field over that of the direct ray alone. `reflection` is negative where the ground turns the wave over."""
    direct_m = math.hypot(distance_m, heights_m[0] - heights_m[1])
    reflected_m = math.hypot(distance_m, heights_m[0] + heights_m[1])
    lag = 2 * math.pi * hz / LIGHT_M_PER_S * (reflected_m - direct_m)
    return abs(1 + reflection * direct_m / reflected_m * cmath.exp(-1j * lag))
