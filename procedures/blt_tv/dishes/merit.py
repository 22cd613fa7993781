"""The arithmetic of BLT TV-19. All arguments are in dB."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from procedures.techniques.levels import to_dbm, to_watts
from testexec.api import Array

T0_K = 290.0
LINEAR_POINTS = 3


def less(level_db: Any, other_db: Any) -> Any:
    """The difference of two powers. NaN if nothing is left."""
    return to_dbm(to_watts(level_db) - to_watts(other_db))


def non_linearity_db(sent_db: Array, received_db: Array, noise_db: float) -> tuple[float, float]:
    """(2): γ at the first and highest of falling levels, from the proportional line through the lowest three.

    Also returns how far those three lie apart about the line.
    """
    slopes_db = (less(received_db, noise_db) - sent_db)[-LINEAR_POINTS:]
    corrected_w = to_watts(np.mean(slopes_db) + sent_db[0]) + to_watts(noise_db)
    return float(to_dbm(corrected_w) - received_db[0]), float(np.ptp(slopes_db))


def g_over_t(gs: Any, gamma: Any, en: Any, beta: Any, p: Sequence[Any], linear_horn: bool) -> Any:
    """(3) ⑤, in dB/K. `p` is P1 to P7."""
    p1, p2, p3, p4, p5, p6, p7 = p
    constant = gs + gamma - en - beta - 10 * np.log10(2 * T0_K if linear_horn else T0_K)
    return constant + less(p1, p2 - gamma) + less(p6, p7) - p3 - less(p4, p5)
