"""The checks of a terrestrial antenna's tests. Those of a level spoil only the frequency at which they fail."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import Hop, Levels
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.checks.bounds import only_at, possible
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.checks.settling import clear_of_noise
from procedures.checks.turn import ends_meet
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, CheckResult, Measurement, Record, Span, Text, Trace, Verdict

MOST_CHANGE_DB = 2.0
MOST_GAIN_DB = {"fm": 15.0, "uhf": 20.0}  # a Yagi would need a boom of 4 and of 13 wavelengths
BACK_OVER_NOISE_DB = 10.0
REFLECTOR_WAVELENGTHS = (0.1, 0.9)  # from the arm to a tip, which is about a quarter
ARM_MM = (400.0, 4500.0)  # from tip to tip
SIGNAL = Text("Signal over the ambient and noise", "信号対雑音比（外来波を含む）")
CHANGE = Text(
    "Level of the reference antenna, before the unit less after it", "基準アンテナのレベル（供試前 − 供試後）"
)
SPREAD = Text("Change of the level at 0° during the turns", "回転中の 0° のレベルの変動")
BACK = Text("Back lobes over the ambient and noise", "後方の受信レベルの対雑音比")
MOVED = Text("Check the cables, the mount and the generator.", "ケーブル、取付け、信号発生器を確認してください。")
AT_LEAST = Text(
    "The back lobes are near the noise, so the ratio is at least this.",
    "後方の受信レベルが雑音に近く、前後比はこの値以上です。",
)


def heard(hop: Hop, reading: Mapping[str, Any]) -> Iterator[CheckResult]:
    levels = Levels.of(reading)
    yield not_overloaded(levels, side="both")
    for i, hz in enumerate(hop.frequencies_hz):
        yield only_at(hz, clear_of_noise(SIGNAL, levels.level_db[i], levels.floor_db[i], hz, site.CLEAR_OF_NOISE_DB))


def same_again(hop: Hop, first: Mapping[str, Any], again: Mapping[str, Any]) -> Iterator[CheckResult]:
    """If the level rose by 1 dB once the reference had been read, the unit reads 1 dB too good."""
    off_db = Levels.of(first).level_db - Levels.of(again).level_db
    for i, hz in enumerate(hop.frequencies_hz):
        yield only_at(hz, level_result("drift", CHANGE, off_db[i], MOST_CHANGE_DB, MOVED))


def possible_gains(band: str, hop: Hop, gains_db: Array) -> Iterator[CheckResult]:
    for hz, gain_db in zip(hop.frequencies_hz, gains_db.tolist(), strict=True):
        yield only_at(hz, possible(Text("Working gain", "動作利得"), gain_db, "dB", max=MOST_GAIN_DB[band]))


def steady_turns(before: Levels, patterns: Mapping[float, Trace], after: Levels) -> Iterator[CheckResult]:
    """A cable that comes loose would pass for low back lobes. It shows at 0°, or at ±180°, which are one direction."""
    yield not_overloaded(*patterns.values(), side="both")
    for i, (hz, pattern) in enumerate(patterns.items()):
        spread_db = float(np.ptp([before.level_db[i], pattern.at(0), after.level_db[i]]))
        yield only_at(
            hz, CheckResult(name="drift", title=SPREAD, value=spread_db, max=site.MOST_DRIFT_DB, advice=MOVED)
        )
        yield from (only_at(hz, each) for each in ends_meet(hz, before.floor_db[i], pattern))


def with_noise(ratio: Measurement, back_db: float, floor_db: float) -> Iterator[Measurement | CheckResult]:
    """Noise can only lower a front-to-back ratio, so a pass stands."""
    hz = ratio.frequency_hz or 0.0
    clear = clear_of_noise(BACK, back_db, floor_db, hz, BACK_OVER_NOISE_DB)
    yield replace(ratio, note=AT_LEAST) if clear.failed else ratio
    if ratio.verdict is Verdict.FAIL:
        yield only_at(hz, clear, side="fail", quantities=(ratio.quantity,))


def reflector_mm(unit: TerrestrialAntenna) -> Span:
    """Less than a decade wide, so that no length is still in it with its decimal slipped."""
    wavelength_mm = 1e3 * SPEED_OF_LIGHT / unit.facts.range[0]
    return REFLECTOR_WAVELENGTHS[0] * wavelength_mm, REFLECTOR_WAVELENGTHS[1] * wavelength_mm


def possible_lengths(record: Record, unit: TerrestrialAntenna) -> Iterator[CheckResult]:
    arm_mm = record["length", "front"] + record["length", "rear"]
    for title, length_mm, (least_mm, most_mm) in (
        (Text("Reflector, L3", "反射素子 L3"), record["length", "reflector"], reflector_mm(unit)),
        (Text("Arm, L1 + L2", "アーム L1 + L2"), arm_mm, ARM_MM),
    ):
        yield possible(title, length_mm, "mm", min=least_mm, max=most_mm, quantities=("deflection",))
