"""−180° and +180° are one direction. This shows a cable that is pulled out in a turn, and put back after it."""

from collections.abc import Iterator

import numpy as np

from testexec.api import CheckResult, Text, Trace

END_OF_TURN_DEG = 175.0
LOST_DB, PRESENT_DB = 3.0, 10.0  # over the noise: a level that holds no signal, and one that plainly does
END = Text("Signal at the weaker end of the turn, over the noise", "回転端の弱い側の信号と雑音のレベル差")
PULLED = Text(
    "The other end faces the same way, and has a signal. Check the cable for a pull.",
    "同じ方向のもう一方の端には信号があります。回転でケーブルが引っ張られていないか確認してください。",
)


def ends_meet(hz: float, floor_db: float, *parts: Trace) -> Iterator[CheckResult]:
    angles_deg, levels_db = np.concatenate([(part.x, part.y) for part in parts], axis=1)
    ends = (levels_db[side * angles_deg >= END_OF_TURN_DEG] for side in (-1, 1))
    weaker_db, stronger_db = sorted(float(end.max(initial=-np.inf) - floor_db) for end in ends)
    if stronger_db > PRESENT_DB:
        yield CheckResult(name="drift", title=END, value=weaker_db, min=LOST_DB, advice=PULLED, frequency_hz=hz)
