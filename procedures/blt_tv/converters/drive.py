"""A generator's level at the converter. It is read at the coupler, and then brought down by the step attenuator."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.attenuator import StepAttenuator
from drivers.roles.generator import Generator
from procedures.blt_tv.converters import noise, tones
from procedures.blt_tv.converters.bench import FEEDS, FIRST, SECOND, UNATTENUATED_DBM, attenuate, driven, loss_db
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.bounds import near
from procedures.checks.drift import MOVED
from procedures.checks.gain import CHANGE
from procedures.checks.level import SCATTER_DB, beyond_scatter, level_result
from procedures.checks.linearity import not_overloaded
from procedures.techniques.levels import THERMAL_DBM_PER_HZ, mean_dbm, to_dbm, to_watts
from procedures.techniques.stepped import peaks_dbm, stepped_traces, valid_peaks_dbm
from testexec.api import Array, Bench, Check, CheckResult, Record, Run, Setup, Station, Text, Trace, Unit

MOST_TRIM_DB = 3.0
PARKED_DB = 70
BEST_FIGURE_DB, WORST_FIGURE_DB = 0.3, 1.2  # the best converters made, and BLE TV's limit
USUAL_FIGURES_DB = (-0.3, 1.5)  # what a converter within its limit may seem to have on a sound bench
LEAST_FIGURE_DB, MOST_FIGURE_DB = -1.5, 6.0  # what is credible at all
KIND = "converter_level"

TRIMS = {
    FIRST: Text("Trim of the generator", "信号発生器のレベル補正量"),
    SECOND: Text("Trim of the second generator", "第 2 信号発生器のレベル補正量"),
}
AT_COUPLER = Text("Change of the level at the coupler", "方向性結合器でのレベルの変化")
FIGURE = Text("Noise figure that the test signal implies", "試験信号から求めた見かけの雑音指数")
WRONG_INPUT = Text(
    "The signal reaches the converter at the wrong level, or the converter is noisy. Check the attenuator, the jig and the coupler.",
    "コンバータの入力レベルが正しくないか、コンバータの雑音が過大です。減衰器、治具、方向性結合器を確認してください。",
)
OFF_LEVEL = Text(
    "The generator and the analyzer disagree. Check both, and the cables to the coupler and from it.",
    "信号発生器とアナライザのレベルが一致しません。両者と、方向性結合器の前後のケーブルを確認してください。",
)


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
        yield near("drift", CHANGE, after_dbm - before_dbm, SCATTER_DB, advice=MOVED)
        if self.effect:
            figure_db = self.input_dbm - THERMAL_DBM_PER_HZ - (before_dbm - first["noise_dbm_per_hz"])
            result = CheckResult(name=KIND, title=FIGURE, value=figure_db, side="pass", advice=WRONG_INPUT)
            weak_db = figure_db - BEST_FIGURE_DB if figure_db > USUAL_FIGURES_DB[1] else 0.0
            strong_db = WORST_FIGURE_DB - figure_db if figure_db < USUAL_FIGURES_DB[0] else 0.0
            yield self.effect.margins(replace(result, min=LEAST_FIGURE_DB, max=MOST_FIGURE_DB), weak_db, strong_db)


@dataclass(frozen=True, kw_only=True)
class SameAtTheCoupler(Check):
    """The coupler reads afterwards as it did when the generator was trimmed by it."""

    NAME = "converter-coupler"

    role: str
    frequency_hz: float
    level_dbm: float

    def read(self, bench: Bench, setup: Setup) -> Trace:
        traces: Trace = _read_coupler(bench, self.role, np.array([self.frequency_hz]))["traces"]
        return traces

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        yield near("drift", AT_COUPLER, valid_peaks_dbm(reading)[0] - self.level_dbm, SCATTER_DB, advice=MOVED)


@dataclass(frozen=True)
class Drive:
    station: Station
    role: str
    reading: Mapping[str, Any]
    """At the coupler."""

    @classmethod
    def recorded(cls, record: Record, role: str = FIRST) -> "Drive":
        return cls(record.station, role, record["coupler", role])

    def excess_db(self, hz: Any) -> Any:
        """What the analyzer read at the coupler, over what the generator's setting and the tables give."""
        traces = self.reading["traces"]
        expected_dbm = self.reading["generator_dbm"] - loss_db(self.station, traces.x, FEEDS[self.role], "mw_coupled")
        return np.interp(hz, traces.x, peaks_dbm(traces) - expected_dbm)

    def trim(self) -> CheckResult:
        hz, title = self.reading["traces"].x, TRIMS[self.role]
        return level_result(KIND, title, -self.excess_db(hz), MOST_TRIM_DB, OFF_LEVEL, hz, slope=0)

    def trim_allowed_for(self, effect: WeakInput, *high_db: float) -> CheckResult:
        """If it was the analyzer that was wrong, the trim has put the input off by as much. `high_db` is by how much."""
        return effect.margins(self.trim(), beyond_scatter(-min(high_db)), beyond_scatter(max(high_db)))

    def coupled_dbm(self, hz: Any, generator_dbm: Any) -> Any:
        """At the coupler's coupled port, for a setting of the generator."""
        return generator_dbm - loss_db(self.station, hz, FEEDS[self.role], "mw_coupled") + self.excess_db(hz)

    def input_dbm(self, hand: Hand, hz: Any, generator_dbm: Any, attenuation_db: Any) -> Any:
        main_line_dbm = self.coupled_dbm(hz, generator_dbm) + loss_db(self.station, hz, "mw_coupled")
        return main_line_dbm - attenuation_db - loss_db(self.station, hz, "mw_through", hand.jig)

    def setting_dbm(self, hand: Hand, hz: Any, unattenuated_dbm: float = UNATTENUATED_DBM) -> Any:
        """The generator's setting that `attenuate` counts on."""
        return np.round(unattenuated_dbm - self.input_dbm(hand, hz, generator_dbm=0, attenuation_db=0), 2)

    def send(self, bench: Bench, hand: Hand, hz: float, unattenuated_dbm: float = UNATTENUATED_DBM) -> float:
        """Switch the generator on, and return its setting."""
        level_dbm = float(self.setting_dbm(hand, hz, unattenuated_dbm))
        bench.get(self.role, Generator).cw(hz, level_dbm)
        return level_dbm

    def same_at_the_coupler(self, unit: Dish) -> SameAtTheCoupler:
        traces, setup = self.reading["traces"], driven(self.station, unit, unit.hands[0], at_coupler=True)
        hz, level_dbm = float(traces.x[0]), float(peaks_dbm(traces)[0])
        return SameAtTheCoupler(setup=setup, when=("after",), role=self.role, frequency_hz=hz, level_dbm=level_dbm)

    def unchanged(self, unit: Dish) -> Iterator[Check]:
        """For a result that sets the output's level against the coupler's, and one polarization's against the other's."""
        yield self.same_at_the_coupler(unit)
        if len(unit.hands) > 1:
            yield self.through(unit, unit.hands[0], float(np.median(self.reading["traces"].x)), input_dbm=-70.0)

    def through(self, unit: Dish, hand: Hand, hz: float, input_dbm: float, effect: WeakInput | None = None) -> Through:
        return Through(
            setup=driven(self.station, unit, hand),
            role=self.role,
            frequency_hz=hz,
            if_hz=hz - hand.lo_hz,
            generator_dbm=float(self.setting_dbm(hand, hz)),
            input_dbm=input_dbm,
            effect=effect,
        )


def _read_coupler(bench: Bench, role: str, hz: Array) -> dict[str, Any]:
    bench.get("attenuator", StepAttenuator).attenuate(PARKED_DB)
    levels_dbm = (UNATTENUATED_DBM + loss_db(bench.station, hz, FEEDS[role], "mw_through")).round(2)
    traces = stepped_traces(bench, hz, levels_dbm, replace(tones.TONE, attenuation_db=10), role)
    return {"traces": traces, "generator_dbm": levels_dbm}


def level(run: Run, coupler: Setup, frequencies_hz: Iterable[float], role: str = FIRST) -> Drive:
    with run.checked():
        reading = run.step(("coupler", role), coupler, _read_coupler, role, np.unique(list(frequencies_hz)))
        drive = Drive(run.station, role, reading)
        run.check(drive.trim(), not_overloaded(reading["traces"]))
    return drive


@contextmanager
def levelled(run: Run, unit: Dish, frequencies_hz: Iterable[float], role: str = FIRST) -> Iterator[Drive]:
    """If a person puts the bench right within this, the coupler too is read again."""
    with run.checked():
        yield level(run, driven(run.station, unit, unit.hands[0], at_coupler=True), frequencies_hz, role)
