"""How to know that a converter is powered, and that its input is at the level that the coupler promises."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.converters import noise, tones
from procedures.blt_tv.converters.bench import SUPPLY_V, driven, read_supply
from procedures.blt_tv.converters.drive import KIND, UNATTENUATED_DBM, Drive, attenuate
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.checks.drift import MOVED
from procedures.checks.gain import CHANGE
from procedures.checks.level import SCATTER_DB, level_result
from procedures.techniques.levels import THERMAL_DBM_PER_HZ, mean_dbm, to_dbm, to_watts
from testexec.api import Bench, Check, CheckResult, Run, Setup, Station, Text, Trace, Unit

SUPPLY_TOLERANCE = (0.88, 1.10)
LEAST_A = 0.01
BEST_FIGURE_DB, WORST_FIGURE_DB = 0.3, 1.2  # the best converters made, and BLE TV's limit
USUAL_FIGURES_DB = (-0.3, 1.5)  # what a converter within its limit may seem to have on a sound bench
CREDIBLE_FIGURES_DB = (-1.5, 6.0)
HARMLESS_OVER_WANTED_DB = 10.0
MOST_COMPRESSION_DB = 20.0

NO_POWER = Text(
    "Check the supply's cable and the bias tee, and whether the supply is at its current limit.",
    "電源ケーブルとバイアスティー、および電源の電流制限が働いていないかを確認してください。",
)
FIGURE = Text("Noise figure that the test signal implies", "試験信号から求めた見かけの雑音指数")
WRONG_INPUT = Text(
    "The signal reaches the converter at the wrong level, or the converter is noisy. Check the attenuator, the jig and the coupler.",
    "コンバータの入力レベルが正しくないか、コンバータの雑音が過大です。減衰器、治具、方向性結合器を確認してください。",
)


def supply_is_sound(reading: Mapping[str, float]) -> Iterator[CheckResult]:
    """15 V +10 % −12 %. A converter that pulls the supply down still fails on its power."""
    result, (low, high) = CheckResult(name="supply", title="", side="pass", advice=NO_POWER), SUPPLY_TOLERANCE
    title = Text("Supply voltage", "電源電圧")
    yield replace(result, title=title, value=reading["volts"], unit="V", min=low * SUPPLY_V, max=high * SUPPLY_V)
    yield replace(result, title=Text("Supply current", "電源電流"), value=reading["amperes"], unit="A", min=LEAST_A)


def measure_supply(run: Run, setup: Setup) -> None:
    with run.checked():
        run.check(*supply_is_sound(run.step("supply", setup, read_supply)))


@dataclass(frozen=True)
class WeakInput:
    """By how many dB an input that is 1 dB weak may make a quantity look better, and worse. A strong one does the reverse."""

    quantity: str
    better_db: float
    worse_db: float

    def margins(self, result: CheckResult, weak_db: float, strong_db: float) -> CheckResult:
        return replace(
            result,
            quantities=(self.quantity,),
            margin_to_pass_db=max(self.better_db * weak_db, self.worse_db * strong_db),
            margin_to_fail_db=max(self.worse_db * weak_db, self.better_db * strong_db),
        )


def trim_allowed_for(drive: Drive, effect: WeakInput, *high_db: float) -> CheckResult:
    """If it was the analyzer that was wrong, the trim has put the input off by as much. `high_db` is by how much."""
    weak_db, strong_db = (float(db) if db > SCATTER_DB else 0.0 for db in (-min(high_db), max(high_db)))
    return effect.margins(drive.trim(), weak_db, strong_db)


def setting_allowed_for(drive: Drive, effect: WeakInput, hand: Hand, hz: float, set_dbm: float) -> CheckResult:
    """The same, for a generator that was set by tables which may have been corrected since."""
    high_db = set_dbm - drive.setting_dbm(hand, hz)
    return trim_allowed_for(drive, effect, high_db, high_db - drive.excess_db(hz))


@dataclass(frozen=True, kw_only=True)
class Through(Check):
    """A tone comes through the converter, and at the same level afterwards.

    The coupler cannot see a loss that follows it, but the converter's own noise can: the tone stands over that by the
    input level less kT and the noise figure, whatever the gain, the output's cable and the analyzer's error.
    """

    NAME = "converter-through"

    role: str
    frequency_hz: float
    if_hz: float
    generator_dbm: float
    input_dbm: float
    effect: WeakInput | None
    """None where the input level has no bearing on the result."""

    def read(self, bench: Bench, setup: Setup) -> dict[str, Any]:
        attenuate(bench, self.input_dbm)
        quiet = replace(noise.POWER, center_hz=self.if_hz, points=11, time_s=0.05)
        usual_w, attenuated_w = (
            to_watts(mean_dbm(bench.analyzer.sweep(replace(quiet, attenuation_db=db)).y)) for db in (0, 10)
        )
        own_w = (attenuated_w - usual_w) / 9  # only the analyzer's own noise rises with its attenuation
        density_dbm = to_dbm((usual_w - own_w) / (quiet.rbw_hz * bench.analyzer.noise_bandwidth_ratio))
        bench.get(self.role, Generator).cw(self.frequency_hz, self.generator_dbm)
        tone = bench.analyzer.sweep(replace(tones.TONE, center_hz=self.if_hz))
        return {"tone": tone, "noise_dbm_per_hz": float(density_dbm)}

    def judge(self, reading: dict[str, Any], station: Station, unit: Unit) -> Iterator[CheckResult]:
        yield tones.is_clear(reading["tone"])

    def compare(self, first: dict[str, Any], reading: dict[str, Any]) -> Iterator[CheckResult]:
        before_dbm, after_dbm = first["tone"].peak()[1], reading["tone"].peak()[1]
        yield replace(level_result("drift", CHANGE, np.array([after_dbm - before_dbm]), SCATTER_DB, MOVED), side="both")
        if self.effect:
            figure_db = self.input_dbm - THERMAL_DBM_PER_HZ - (before_dbm - first["noise_dbm_per_hz"])
            least, most = CREDIBLE_FIGURES_DB
            result = CheckResult(
                name=KIND, title=FIGURE, value=figure_db, min=least, max=most, side="pass", advice=WRONG_INPUT
            )
            weak_db = figure_db - BEST_FIGURE_DB if figure_db > USUAL_FIGURES_DB[1] else 0.0
            strong_db = WORST_FIGURE_DB - figure_db if figure_db < USUAL_FIGURES_DB[0] else 0.0
            yield self.effect.margins(result, weak_db, strong_db)


def through(
    drive: Drive, unit: WithConverter, hand: Hand, hz: float, input_dbm: float, effect: WeakInput | None = None
) -> Through:
    return Through(
        setup=driven(drive.station, unit, hand),
        role=drive.role,
        frequency_hz=hz,
        if_hz=hz - hand.lo_hz,
        generator_dbm=float(drive.setting_dbm(hand, hz)),
        input_dbm=input_dbm,
        effect=effect,
    )


def read_compression(bench: Bench, hand: Hand, wanted: Trace) -> float:
    """With the image on, and the attenuator at 0 dB. The generator's harmonic may lie in the band, and pass a jig that
    holds the image back. If it is strong, 30 dB less of it shows how far it has pressed the converter's gain down."""
    sweep = Sweep.between(*hand.if_hz, rbw_hz=3e6, vbw_hz=100e3, points=401, attenuation_db=30, reference_dbm=20)
    strongest_dbm = bench.analyzer.sweep(sweep).peak()[1]
    if strongest_dbm < wanted.peak()[1] + HARMLESS_OVER_WANTED_DB:
        return 0.0
    less_db = attenuate(bench, UNATTENUATED_DBM - 30)
    return max(0.0, less_db - (strongest_dbm - bench.analyzer.sweep(sweep).peak()[1]))


def compression(by_db: float, hz: float) -> CheckResult:
    title = Text("Gain lost to the generator's harmonic", "信号発生器の高調波による利得の抑圧")
    advice = Text("Fit a low-pass filter after the generator.", "信号発生器の後に LPF を入れてください。")
    result = CheckResult(
        name="linearity", title=title, value=by_db, max=MOST_COMPRESSION_DB, side="pass", advice=advice
    )
    return replace(result, range_hz=(hz, hz), margin_to_pass_db=by_db)
