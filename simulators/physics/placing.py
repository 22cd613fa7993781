"""How a unit lies on a turntable, as rotations. Its own axes are x to its front, y to its right and z to its top."""

import math
from functools import lru_cache

import numpy as np

from simulators.physics.signals import Array

BY_HAND = {
    "azimuth": np.eye(3),
    "elevation": np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]]),  # on its side, its top at 90°
    "rotation": np.array([[0, 0, 1], [0, -1, 0], [1, 0, 0]]),  # on its back, its top at 0°
}
AXES = {"horizontal": (-1.0, 0.0, 0.0), "diagonal": (-1.0, 1.0, -1.0)}
"""A positioner's axis runs from front to back, or along the unit's body diagonal."""
LEVEL_WITHIN_DEG = 5.0


def turned(axis: str, angle_deg: float) -> Array:
    """Rodrigues' formula."""
    x, y, z = np.array(AXES[axis]) / np.linalg.norm(AXES[axis])
    cross, angle = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]]), math.radians(angle_deg)
    return np.asarray(np.eye(3) + math.sin(angle) * cross + (1 - math.cos(angle)) * cross @ cross)


def seen(lying: Array, table_deg: float) -> tuple[str, float]:
    """The unit's plane that is level, or "" if none is, and the angle in it at which the antenna stands."""
    up = lying.T @ (0, 0, 1)
    towards = lying.T @ (math.cos(math.radians(table_deg)), math.sin(math.radians(table_deg)), 0)
    for plane, placed in BY_HAND.items():
        if abs(placed[2] @ up) > math.cos(math.radians(LEVEL_WITHIN_DEG)):
            x, y, _ = placed @ towards
            return plane, round(math.degrees(math.atan2(y, x)), 6) % 360
    return "", table_deg


@lru_cache(maxsize=1024)
def on_positioner(axis: str, angle_deg: float, table_deg: float) -> tuple[str, float]:
    return seen(turned(axis, angle_deg), table_deg)
