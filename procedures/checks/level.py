"""A level against what it should be, on a bench where a level that is low makes the unit look better."""

from dataclasses import replace

import numpy as np

from testexec.api import Array, CheckResult, Words

SCATTER_DB = 0.5
"""A sound bench repeats within this, which its uncertainty budget covers."""


def level_result(
    name: str, title: Words, off_db: Array, within_db: float, advice: Words, frequencies_hz: Array | None = None
) -> CheckResult:
    """`off_db` is how far the level is above what it should be, at each frequency. The furthest counts.

    If the level is 1 dB low, the unit reads 1 dB too good, and needs 1 dB of margin to pass. If it is 1 dB high, the
    unit must be 1 dB over its limit to fail. Beyond `within_db` there is no pass at all.
    """
    furthest = int(np.argmax(np.abs(off_db)))  # or the first NaN
    result = CheckResult(
        name=name,
        title=title,
        value=float(off_db[furthest]),
        min=-within_db,
        max=within_db,
        advice=advice,
        frequency_hz=None if frequencies_hz is None else float(frequencies_hz[furthest]),
    )
    low_db, high_db = float(-np.min(off_db)), float(np.max(off_db))
    if result.failed:
        return replace(result, side="pass") if high_db <= SCATTER_DB else result
    return replace(
        result,
        margin_to_pass_db=low_db if low_db > SCATTER_DB else 0.0,
        margin_to_fail_db=high_db if high_db > SCATTER_DB else 0.0,
    )
