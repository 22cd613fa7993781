"""The reference patterns of ITU-R BO.1213-1, for a dish that receives broadcasts at 11.7 to 12.75 GHz."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array

EFFICIENCY = 0.65
ROLL_OFF = 0.0025


@dataclass(frozen=True)
class Envelope:
    """Gains are in dBi, and angles in degrees off the axis."""

    diameter_m: float
    frequency_hz: float

    @property
    def x(self) -> float:
        """D/λ."""
        return float(self.diameter_m * self.frequency_hz / SPEED_OF_LIGHT)

    @property
    def g_max(self) -> float:
        return 10 * math.log10(EFFICIENCY * (math.pi * self.x) ** 2)

    @property
    def phi_0(self) -> float:
        """The half-power beamwidth."""
        return 2 / self.x * math.sqrt(3 / ROLL_OFF)

    def co_polar(self, angles_deg: Any) -> Array:
        phi = np.abs(np.asarray(angles_deg, float))
        phi_r = 95 / self.x
        g_1 = 29 - 25 * math.log10(phi_r)
        phi_m = math.sqrt((self.g_max - g_1) / ROLL_OFF) / self.x
        return _pieces(
            phi,
            (phi_m, self.g_max - ROLL_OFF * (self.x * phi) ** 2),
            (phi_r, g_1),
            (10 ** (34 / 25), 29 - 25 * _log(phi)),
        )

    def cross_polar(self, angles_deg: Any) -> Array:
        phi, phi_0, g_max = np.abs(np.asarray(angles_deg, float)), self.phi_0, self.g_max
        phi_1 = phi_0 / 2 * math.sqrt(10.1875)
        c = 21 - 25 * math.log10(phi_1) - (g_max - 17)
        return _pieces(
            phi,
            (0.25 * phi_0, g_max - 25),
            (0.44 * phi_0, g_max - 25 + 8 * (phi - 0.25 * phi_0) / (0.19 * phi_0)),
            (phi_0, g_max - 17),
            (phi_1, g_max - 17 + c * (phi - phi_0) / (phi_1 - phi_0)),
            (10 ** (26 / 25), 21 - 25 * _log(phi)),
        )


def _log(phi: Array) -> Array:
    return np.asarray(np.log10(np.maximum(phi, 1e-9)))


def _pieces(phi: Array, *near: tuple[float, Any]) -> Array:
    """Each piece is the angle up to which it holds, and its gain. Both patterns end at −5 dBi to 70°, then 0 dBi."""
    pieces = (*near, (70.0, -5.0))
    return np.select([phi <= end for end, _ in pieces], [gain for _, gain in pieces], 0.0)
