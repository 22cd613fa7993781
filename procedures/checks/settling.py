"""The reading has settled, and stands clear of the noise."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from testexec.api import Array, Bench, CheckResult, Text, Words

FIRST_WAIT_S = 0.2
LONGEST_S = 60.0
UNSETTLED = Text(
    "The reading was still moving. Let the unit warm up, or its AGC settle.",
    "測定値が安定していません。供試機の予熱や AGC の安定を待ってください。",
)
IN_THE_NOISE = Text(
    "The signal is too near the noise. Check its cables, or use less attenuation or a narrower filter.",
    "信号が雑音に近すぎます。ケーブルを確認するか、減衰量を減らす、または帯域幅を狭めてください。",
)


def read_until_settled(
    bench: Bench, read_db: Callable[[], float], within_db: float, longest_s: float = LONGEST_S
) -> Array:
    """For an acquisition: readings until three in a row agree, or one is out of range.

    Each wait is twice the last, so that a slow change shows.
    """
    readings_db, wait_s, waited_s = [read_db()], FIRST_WAIT_S, 0.0
    while waited_s < longest_s and math.isfinite(readings_db[-1]) and not _spread_db(readings_db) <= within_db:
        bench.wait(wait_s)
        readings_db.append(read_db())
        waited_s, wait_s = waited_s + wait_s, 2 * wait_s
    return np.array(readings_db)


def _spread_db(readings_db: Array | list[float]) -> float:
    last = [float(each) for each in readings_db[-3:]]
    return max(last) - min(last) if len(last) == 3 and all(map(math.isfinite, last)) else math.nan


def settled(title: Words, readings_db: Array, within_db: float) -> CheckResult:
    """For what `read_until_settled` gave."""
    return CheckResult(name="settled", title=title, value=_spread_db(readings_db), max=within_db, advice=UNSETTLED)


def clear_of_noise(
    title: Words, signal_db: Any, noise_db: Any, hz: Any, by_db: float, advice: Words = IN_THE_NOISE
) -> CheckResult:
    """Of one reading, or of one at each frequency."""
    above_db = np.ravel(np.subtract(signal_db, noise_db))
    least = int(np.argmin(above_db))  # or the first NaN
    result = CheckResult(name="clear_of_noise", title=title, value=float(above_db[least]), min=by_db, advice=advice)
    return result if hz is None else replace(result, frequency_hz=float(np.broadcast_to(hz, above_db.shape)[least]))
