"""Waves in free space, and from an analyzer's reading to field strength."""

import math
from typing import Any

from procedures.techniques.levels import dbm_to_dbuv

SPEED_OF_LIGHT = 299_792_458.0  # m/s
DIPOLE_DBI = 2.15
OPEN_CIRCUIT_DB = 6.0
REFERENCE_DISTANCE_M = 3.0


def field_dbuv_per_m(
    level_dbm: Any, factor_db: Any, feeder_loss_db: Any, distance_m: float = 3.0, open_circuit: bool = False
) -> Any:
    """E = E1 + AF + Lr, referred to 3 m. A factor defined on open-circuit voltage needs 6 dB more."""
    received_dbuv = dbm_to_dbuv(level_dbm, 50) + (OPEN_CIRCUIT_DB if open_circuit else 0.0)
    return received_dbuv + factor_db + feeder_loss_db + 20 * math.log10(distance_m / REFERENCE_DISTANCE_M)
