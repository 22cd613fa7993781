"""The signal reaches the unit, and comes out at the expected gain. A dead or undriven unit passes most tests."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from procedures.checks.bounds import possible
from procedures.checks.drift import SameAfterwards
from procedures.checks.level import beyond_scatter, level_result
from procedures.techniques.stepped import valid_peaks_dbm
from testexec.api import Array, CheckResult, Station, Text, Trace, Unit, Words, hertz

Control = Literal["gain", "tilt", "none"]
WITHIN_DB: dict[Control, float] = {
    "gain": 1.0,
    "tilt": 3.0,  # a fixed tilt may be as far off as the widest deviation that BLE TV allows
    "none": 6.0,  # the unit's own flatness, from one side of that deviation to the other
}
PASSIVE_SHORTFALL_DB = 2.0
MOST_PASSIVE_LOSS_DB = 23.0  # for a type that has no limit; more than any BL type may lose
MOST_PASSIVE_GAIN_DB = 1.0

CHANGE = Text("Change of the level through the unit", "供試機を通ったレベルの変化")
PASSIVE_GAIN = Text("Greatest gain of a passive unit", "受動機器の利得の最大値")
TOO_LOW = Text(
    "The signal does not get through the unit as it should. Check the cables to and from it, and any power, gain and tilt.",
    "信号が供試機を正しく通っていません。入出力のケーブル、電源、利得、チルトを確認してください。",
)
TOO_HIGH = Text(
    "The gain or the tilt is not at its standard setting.", "利得またはチルトが標準の設定になっていません。"
)


@dataclass(frozen=True, kw_only=True)
class _Through(SameAfterwards):
    drive: str
    """The path from the source to the unit."""
    monitor: str
    """The path from the unit to the analyzer."""
    change: Words = CHANGE

    def gains_db(self, reading: Trace, station: Station) -> Array:
        loss_db = station.correction(self.drive).at(reading.x) + station.correction(self.monitor).at(reading.x)
        return np.asarray(valid_peaks_dbm(reading) + loss_db - self.levels_dbm)


@dataclass(frozen=True, kw_only=True)
class StandardGain(_Through):
    """Of an amplifier."""

    NAME = "gain"

    standard_db: tuple[float, ...]
    controls: tuple[Control, ...]
    """What sets the gain at each frequency."""

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        rows = zip(self.frequencies_hz, self.gains_db(reading, station), self.standard_db, self.controls, strict=True)
        for hz, gain_db, standard_db, control in rows:
            title, within_db = Text(f"Gain at {hertz(hz)}", f"{hertz(hz)} の利得"), WITHIN_DB[control]
            advice = TOO_HIGH if gain_db > standard_db else TOO_LOW
            result = level_result(self.NAME, title, gain_db - standard_db, within_db, advice)
            if control == "none":  # no setting could change it, so it is the unit's own and no error
                result = replace(result, margin_to_pass_db=0.0, margin_to_fail_db=0.0)
            yield replace(result, value=float(gain_db), min=standard_db - within_db, max=standard_db + within_db)


@dataclass(frozen=True, kw_only=True)
class PassesSignal(_Through):
    """Of a passive unit. It has no knob that makes up for a weak drive, which looks like more loss than its type may have."""

    NAME = "through"

    least_gain_db: tuple[float, ...]
    """What the type's limits allow at each frequency; −inf where they are silent."""

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        gains_db = self.gains_db(reading, station)
        allowed_db = np.where(np.isfinite(self.least_gain_db), self.least_gain_db, -MOST_PASSIVE_LOSS_DB)
        excess_db = float(np.median(allowed_db - gains_db))  # so that one notch does not count
        title = Text("Loss through the unit, beyond its type's limit", "供試機の通過損失（規格値からの超過）")
        result = CheckResult(name=self.NAME, title=title, value=excess_db, max=PASSIVE_SHORTFALL_DB, side="pass")
        yield replace(result, advice=TOO_LOW, margin_to_pass_db=0.0 if result.failed else beyond_scatter(excess_db))
        yield possible(PASSIVE_GAIN, np.max(gains_db), "dB", max=MOST_PASSIVE_GAIN_DB)
