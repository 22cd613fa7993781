"""How fast a unit's AGC is. Each procedure times it once, and then waits accordingly after every change of the input."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from drivers.roles.power_meter import PowerMeter
from procedures.gap_filler import carrier, drive
from procedures.gap_filler.conditions import LINEAR_DB, Case
from procedures.gap_filler.setups import Setups
from testexec.api import Bench, Run

KEY = "agc"
WATCHES_S, READINGS = (0.6, 3, 6, 12, 24, 48, 96, 192), 30
METER_OVERDRIVE_DB = (
    15.0  # the power is sought beyond the prescribed levels, so the AGC must act even if its gain is low
)
FOLLOWS_DB, NO_MOVEMENT_DB, STILL_DB, STILL_SHARE = 3.0, 0.1, 0.03, 0.1
PLAIN_DB = 1.0  # the first watch is too short to show a slow AGC, so it counts only with this much recovery
UNTIMED_S = 10.0  # assumed if the output does not follow the input, as with a cable off


class Agc:
    def __init__(self, run: Run, setups: Setups, cases: list[Case], role: str = "analyzer") -> None:
        self._run, self._setups, self._cases, self._role = run, setups, cases, role
        self._time_s: float | None = None

    def timed(self, case: Case) -> Case:
        """The case, with the time constant. The first call takes the step, as hard driven as any of the cases."""
        if case.file.overdrive != "agc":
            return case
        if self._time_s is None:
            high_dbm = max(each.level.dbm + each.level.gain_db for each in self._cases) - case.level.gain_db
            self._time_s = self._run.step(KEY, self._setups.to(self._role, case), _read, case, high_dbm, self._role)
        return replace(case, agc_s=self._time_s)


def _read(bench: Bench, case: Case, high_dbm: float, role: str) -> float:
    tone = replace(case, others=(), adjacent_db=0.0, second_hz=None, modulated=False)
    read_dbm: Callable[[], float] = partial(carrier.output_dbm, bench, tone)
    knee_dbm = case.file.rated_dbm - max(case.file.gains_db().values())  # where the AGC begins to act
    if role == "power_meter":
        high_dbm = max(high_dbm, knee_dbm + METER_OVERDRIVE_DB)
        read_dbm = partial(bench.get(role, PowerMeter).power_dbm, case.carrier_hz)
    high_dbm = min(high_dbm, drive.most_dbm(bench.station, tone))
    low_dbm = min(high_dbm, knee_dbm) - LINEAR_DB
    return time_constant_s(bench, partial(drive.apply, bench, tone), read_dbm, high_dbm, low_dbm)


def time_constant_s(
    bench: Bench, apply: Callable[[float], None], read_dbm: Callable[[], float], high_dbm: float, low_dbm: float
) -> float:
    """Of the gain's recovery after the input has dropped. After a rise the output clips, and only looks steady."""
    for watch_s in WATCHES_S:
        apply(high_dbm)
        bench.wait(watch_s)
        driven_dbm = read_dbm()
        apply(low_dbm)
        times_s, outputs_dbm = np.empty(READINGS), np.empty(READINGS)
        for index in range(READINGS):
            outputs_dbm[index], times_s[index] = read_dbm(), bench.now()
            bench.wait(watch_s / READINGS)
        in_range, half = np.isfinite(outputs_dbm), READINGS // 2  # at first a meter may be under its range
        if not (outputs_dbm[0] < driven_dbm - FOLLOWS_DB and in_range[half:].all()):
            return UNTIMED_S
        risen_db = outputs_dbm[in_range] - outputs_dbm[in_range][0]
        at_rest = outputs_dbm[-1] - outputs_dbm[half] < max(STILL_DB, STILL_SHARE * risen_db[-1])
        if at_rest and (watch_s > WATCHES_S[0] or risen_db[-1] > PLAIN_DB):
            break
    if risen_db[-1] < NO_MOVEMENT_DB:
        return 0.0
    after_s = times_s[in_range] - times_s[in_range][0]
    return float(np.interp((1 - 1 / np.e) * risen_db[-1], np.maximum.accumulate(risen_db), after_s))
