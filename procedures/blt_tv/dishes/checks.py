"""The checks of the range that the tests of a dish share. The bounds are this program's own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.antennas.site import CLEAR_OF_NOISE_DB, Hop, Levels
from procedures.blt_tv.dishes.unit import BAND_HZ, Dish, Hand
from procedures.checks.bounds import near, possible
from procedures.checks.drift import MOVED
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.checks.receiving_path import KIND
from procedures.checks.settling import clear_of_noise
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, CheckResult, LimitLine, Measurement, Record, Station, Text, Trace

FARTHEST_DEG = 6.0  # of the main beam from the mount's zero
BASELINE_WITHIN_DB = 2.0
TABLES_WITHIN_DB = 4.0  # the generator, two antennas, two paths, the analyzer and the ground, all together
LEAST_SYSTEM_K = 30.0  # clear sky, a little of the ground, and a noise figure of 0.2 dB

BEAM = Text("Main beams found", "検出された主ビームの数")
NO_BEAM = Text(
    f"No main beam with −3 dB points was found within {FARTHEST_DEG:g}° of the mount's zero. Check the cables and the aim.",
    f"回転装置の 0° から {FARTHEST_DEG:g}° 以内に −3 dB 点のある主ビームが見つかりません。ケーブルと向きを確認してください。",
)
SIGNAL = Text("Signal over the noise and ambient", "信号と雑音・外来波のレベル差")
EFFICIENCY = Text("Aperture efficiency", "開口効率")
COLDEST = Text("Noise temperature, even at full aperture efficiency", "開口効率を 100 % としたときの雑音温度")
TOO_GOOD = Text(
    "No dish is more than fully efficient. Check the standard horn, its table, and `aperture` in the DUT file.",
    "開口効率が 100 % を超えることはありません。標準ホーンとその補正表、DUT ファイルの `aperture` を確認してください。",
)
NO_BASELINE = Text(
    f"The range has no baseline, so an error of up to {TABLES_WITHIN_DB:g} dB would not be seen. "
    "Make one with `testexec baseline`.",
    f"ベースラインがないため、{TABLES_WITHIN_DB:g} dB までの誤差は検出できません。testexec baseline で作成してください。",
)


def either_way(result: CheckResult) -> CheckResult:
    """For an error that may have flattered the unit or wronged it, depending on when it came."""
    margin_db = max(result.margin_to_pass_db, result.margin_to_fail_db)
    return replace(result, side="both", margin_to_pass_db=margin_db, margin_to_fail_db=margin_db)


def unmoved(title: Text, change_db: Any, hz: Any, within_db: float = 0.5) -> CheckResult:
    return either_way(level_result("drift", title, change_db, within_db, MOVED, hz))


def in_range(*traces: Trace) -> CheckResult:
    return not_overloaded(*traces, side="both")


def heard(hop: Hop, *readings: Any) -> Iterator[CheckResult]:
    """For what `Hop.read_levels` read."""
    yield in_range(*(reading[name] for reading in readings for name in ("level", "floor")))
    levels = [Levels.of(reading) for reading in readings]
    above_db = np.min([each.level_db - each.floor_db for each in levels], axis=0)
    yield clear_of_noise(SIGNAL, above_db, 0, hop.hz, CLEAR_OF_NOISE_DB)


def beam_found(found: bool) -> CheckResult:
    return CheckResult(name="main_beam", title=BEAM, value=int(found), unit="", min=1, advice=NO_BEAM)


def aimed_hands(record: Record, unit: Dish) -> Iterator[Hand]:
    """One by one, so that a run which stopped in its second hand still shows its first."""
    return (hand for hand in unit.hands if record["boresight", hand.name]["found"])


def without_beam(record: Record, unit: Dish, limit: LimitLine) -> Iterator[Measurement]:
    """Stands for each hand that `aimed_hands` leaves out."""
    for hand in unit.hands:
        if not record["boresight", hand.name]["found"]:
            yield limit.judge(np.nan, BAND_HZ[0], polarization=hand.name).inconclusive(NO_BEAM)


def as_tables_predict(title: Text, off_db: Array, hz: Array, advice: Text) -> CheckResult:
    """`off_db` is how far a standard is from what the station's tables predict; negative where that flatters a unit."""
    title = Text(f"{title.en}, against what the station's tables predict", f"{title.ja}（補正表からの予測との差）")
    flatters = not np.min(off_db) >= -TABLES_WITHIN_DB
    at = int(np.argmin(off_db) if flatters else np.argmax(np.abs(off_db)))
    result = near(KIND, title, off_db[at], TABLES_WITHIN_DB, advice=advice, frequency_hz=float(hz[at]))
    return replace(result, side="pass" if flatters else "fail")


def as_known(station: Station, name: str, title: Text, off_db: Array, hz: Array, advice: Text) -> Iterator[CheckResult]:
    """The same against the baseline `name`, which holds `off_db` of a day when all was sound."""
    if baseline := station.baseline(name):
        then_db = np.interp(hz, *np.transpose(sorted(baseline.values.items())))
        date = baseline.date
        dated = Text(f"{title.en}, against the baseline of {date}", f"{title.ja}（{date} のベースライン比）")
        yield level_result(KIND, dated, off_db - then_db, BASELINE_WITHIN_DB, advice, hz)
    else:
        yield CheckResult(name=KIND, title=title, not_made=NO_BASELINE)
        yield as_tables_predict(title, off_db, hz, advice)


def full_gain_dbi(unit: Dish, hz: Array) -> Array:
    """Of an aperture that is fully efficient."""
    return np.asarray(20 * np.log10(np.pi * unit.aperture_m * hz / SPEED_OF_LIGHT))


def gain_is_possible(unit: Dish, gains_dbi: Array, hz: Array) -> CheckResult:
    percent = 100 * 10 ** (np.max(gains_dbi - full_gain_dbi(unit, hz)) / 10)
    return possible(EFFICIENCY, percent, "%", TOO_GOOD, max=100)


def g_over_t_is_possible(unit: Dish, g_over_t_db: Array, hz: Array) -> CheckResult:
    kelvin = 10 ** (np.min(full_gain_dbi(unit, hz) - g_over_t_db) / 10)
    return possible(COLDEST, kelvin, "K", TOO_GOOD, min=LEAST_SYSTEM_K)
