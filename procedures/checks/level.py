"""A level against what it should be, on a bench where a level that is low makes the unit look better."""

from dataclasses import replace
from typing import Any

import numpy as np

from procedures.checks.bounds import near
from testexec.api import CheckResult, Words

SCATTER_DB = 0.5
"""A sound bench repeats within this, which its uncertainty budget covers."""


def level_result(
    name: str, title: Words, off_db: Any, within_db: float, advice: Words, hz: Any = None, *, slope: float | None = None
) -> CheckResult:
    """`off_db` is how far the level is above what it should be, at each frequency. The furthest counts.

    If the level is 1 dB low, the unit reads 1 dB too good, and needs 1 dB of margin to pass. If it is 1 dB high, the
    unit must be 1 dB over its limit to fail. Beyond `within_db` there is no pass at all.

    With a `slope`, the result moves that many dB for each dB of the level, and beyond `within_db` no fail stands either.
    """
    off_db = np.ravel(off_db)
    furthest = int(np.argmax(np.abs(off_db)))  # or the first NaN
    at_hz = None if hz is None else float(hz[furthest])
    result = near(name, title, off_db[furthest], within_db, advice=advice, frequency_hz=at_hz)
    low_db, high_db = beyond_scatter(-np.min(off_db)), beyond_scatter(np.max(off_db))
    if result.failed:
        return replace(result, side="pass") if slope is None and np.max(off_db) <= SCATTER_DB else result
    slope = 1.0 if slope is None else slope
    return replace(result, margin_to_pass_db=slope * low_db, margin_to_fail_db=slope * high_db)


def beyond_scatter(error_db: float) -> float:
    """The error, or none if a sound bench may show as much."""
    return float(error_db) if error_db > SCATTER_DB else 0.0
