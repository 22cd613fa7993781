"""From an analyzer's reading to field strength."""

import math
from typing import Any

from procedures.techniques.levels import dbm_to_dbuv

OPEN_CIRCUIT_DB = 6.0
REFERENCE_DISTANCE_M = 3.0


def distance_correction_db(distance_m: float) -> float:
    return 20 * math.log10(distance_m / REFERENCE_DISTANCE_M)


def field_dbuv_per_m(
    level_dbm: Any, factor_db: Any, feeder_loss_db: Any, distance_m: float = 3.0, open_circuit: bool = False
) -> Any:
    """E = E1 + AF + Lr, referred to 3 m. A factor defined on open-circuit voltage needs 6 dB more."""
    received_dbuv = dbm_to_dbuv(level_dbm, 50) + OPEN_CIRCUIT_DB * open_circuit
    return received_dbuv + factor_db + feeder_loss_db + distance_correction_db(distance_m)
