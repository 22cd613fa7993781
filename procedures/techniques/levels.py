"""Levels. dBµV is the terminated voltage. Power stays in dBm along a path, and is converted once, at its port."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

THERMAL_DBM_PER_HZ = -173.98  # kT at 290 K


def dbm_to_dbuv(level_dbm: Any, ohms: float) -> Any:
    return level_dbm + 90 + 10 * math.log10(ohms)


def dbuv_to_dbm(level_dbuv: Any, ohms: float) -> Any:
    return level_dbuv - 90 - 10 * math.log10(ohms)


def to_watts(level_dbm: Any) -> Any:
    return 10 ** (level_dbm / 10 - 3)


def to_dbm(power_w: Any) -> Any:
    """NaN for a power that is not positive."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(np.asarray(power_w) > 0, 10 * np.log10(power_w) + 30, np.nan)[()]


def mean_dbm(levels_dbm: Any) -> float:
    """The mean power. Powers are averaged in watts, never in dB."""
    return float(to_dbm(np.mean(to_watts(np.asarray(levels_dbm, float)))))


def ratio(db: Any) -> Any:
    """Of powers."""
    return 10 ** (np.asarray(db, float) / 10)


def total_db(levels_db: Iterable[float]) -> float:
    """The sum of powers, in the unit of the levels."""
    return float(to_dbm(np.sum(to_watts(np.array(list(levels_db), float)))))
