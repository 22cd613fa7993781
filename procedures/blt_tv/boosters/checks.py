"""The checks of BLT TV-20 to 27. Those of the tests at rated output are in `loading.py` and beside each technique."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from procedures.blt_tv.boosters import controls, response
from procedures.blt_tv.boosters.unit import Band
from procedures.checks import gain
from procedures.checks.bounds import near
from procedures.checks.drift import MOVED
from procedures.checks.level import SCATTER_DB, level_result
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.checks.settling import settled
from procedures.techniques import network
from procedures.techniques.noise_figure import Figures, MeterBench
from procedures.techniques.spans import span_of
from testexec.api import Array, Bench, Check, CheckResult, Run, Setup, Span, Station, Text, Trace, Unit, hertz

NO_SIGNAL_DB = 25.0  # under the standard gain
MOST_RANGE_DB = 50.0  # a sweep this far under the standard gain shows no signal, rather than a gain control
NOISY_BELOW_DB = -20.0  # a lower gain cannot be compared
CHANGE_WITHIN_DB = 1.0
STRETCHES = 9  # of a band, each compared by its median
LEAST_TILT_DB = 0.5
NOT_AMPLIFYING_DB = 10.0  # under the standard gain: a through in place of the weakest type shows more
LOAD_WITHIN, VOLTS_WITHIN = 0.05, 1.0
WARM_EVERY_S, WARM_WITHIN_DB, MOST_WARM_READINGS = 120.0, 0.03, 60

INPUT_LEVEL = Text("Input level of 60 to 70 dBµV", "入力レベル 60〜70 dBµV")
LOSS_NOT_GIVEN = Text(
    "The station gives no `vna_loss` under `sites: {booster: …}`. Behind a matching pad the level is under 60 dBµV.",
    "ステーションの sites.booster に vna_loss がありません。整合パッドがある場合、レベルは 60 dBµV を下回ります。",
)
WARMING = Text("Change of gain in 4 minutes", "4 分間の利得変化")
IN_BAND = Text("Greatest gain in a band", "帯域内の最大利得")
GREATEST = Text("Greatest gain, above the standard gain", "最大利得（標準利得との差）")
NOT_FULLY_UP = Text(
    "Check the cables, that the gain is fully up, and that every input attenuator and input tilt is at 0 dB.",
    "ケーブル、利得が最大であること、入力アッテネータと入力チルトが 0 dB であることを確認してください。",
)


def _unchanged(change_db: Array, range_hz: Span | None = None) -> CheckResult:
    return replace(level_result("drift", gain.CHANGE, change_db, CHANGE_WITHIN_DB, MOVED, slope=1), range_hz=range_hz)


def sound_sweep(traces: Mapping[str, Trace], least_db: float | None) -> Iterator[CheckResult]:
    """The reflections, if there are any, tell a cable that is off from a unit that has died."""
    results = [*sweeps_are_sound(*traces.values())]
    results += [each for port, trace in traces.items() if port != "through" for each in unit_is_on_the_port(trace)]
    if least_db is not None:
        greatest_db = network.gain_db(traces["through"]).y.max()
        results.append(CheckResult(name="through", title=IN_BAND, value=greatest_db, min=least_db, advice=gain.TOO_LOW))
    return (replace(each, range_hz=span_of(traces["through"].x)) for each in results)


def least_db(band: Band, turned_down: bool = False) -> float:
    return band.knob_db - (MOST_RANGE_DB if turned_down else NO_SIGNAL_DB)


@dataclass(frozen=True, kw_only=True)
class SteadyResponse(Check):
    """A quick sweep of one band is sound, and is the same afterwards."""

    NAME = "booster_response"

    range_hz: Span
    upstream: bool
    least_db: float | None
    """None for a unit that a stress may have killed."""

    def read(self, bench: Bench, setup: Setup) -> dict[str, Trace]:
        return response.sweep_with_match(bench, self.range_hz, self.upstream, response.QUICK_POINTS)

    def judge(self, reading: dict[str, Trace], station: Station, unit: Unit) -> Iterator[CheckResult]:
        yield from sound_sweep(reading, self.least_db)
        if "vna_loss" not in controls.site(station).model_fields_set:
            yield CheckResult(name="level", title=INPUT_LEVEL, not_made=LOSS_NOT_GIVEN)

    def compare(self, first: dict[str, Trace], reading: dict[str, Trace]) -> Iterator[CheckResult]:
        was_db, now_db = (np.maximum(network.gain_db(each["through"]).y, NOISY_BELOW_DB) for each in (first, reading))
        parts_db = np.array_split(now_db - was_db, STRETCHES)
        yield _unchanged(np.array([np.median(part) for part in parts_db]), self.range_hz)


def steady(setup: Setup, band: Band, turned_down: bool = False) -> SteadyResponse:
    least = least_db(band, turned_down)
    return SteadyResponse(setup=setup, range_hz=band.range, upstream=band.upstream, least_db=least)


@dataclass(frozen=True, kw_only=True)
class Warm(Check):
    """Waits until the unit has warmed up or cooled down, so that all of a test's sweeps are of one thermal state."""

    NAME = "booster_warm"

    range_hz: Span
    upstream: bool

    def read(self, bench: Bench, setup: Setup) -> Array:
        gains_db = np.empty(0)
        while True:
            trace = response.sweep_with_match(bench, self.range_hz, self.upstream, response.QUICK_POINTS)["through"]
            gains_db = np.append(gains_db, max(np.median(network.gain_db(trace).y), NOISY_BELOW_DB))
            if len(gains_db) == MOST_WARM_READINGS or not settled(WARMING, gains_db, WARM_WITHIN_DB).failed:
                return gains_db
            bench.wait(WARM_EVERY_S)

    def judge(self, reading: Array, station: Station, unit: Unit) -> Iterator[CheckResult]:
        yield settled(WARMING, reading, WARM_WITHIN_DB)


def warm(setup: Setup, band: Band) -> Warm:
    return Warm(setup=setup, when=("before",), range_hz=band.range, upstream=band.upstream)


def wait_until_warm(run: Run, setup: Setup, band: Band) -> None:
    with run.checked(warm(setup, band)):
        pass


def standard_gain(band: Band, trace: Trace, *quantities: str) -> Iterator[CheckResult]:
    """What the method takes at the standard gain cannot pass at another."""
    if not band.passive:
        gain_db, hz = response.gain_at(trace, band.knob_hz), hertz(band.knob_hz)
        result = near("gain", Text(f"Gain at {hz}", f"{hz} の利得"), gain_db, gain.WITHIN_DB["gain"], band.knob_db)
        advice = gain.TOO_HIGH if gain_db > band.knob_db else gain.TOO_LOW
        yield replace(result, side="pass", advice=advice, range_hz=band.range, quantities=quantities)


def gain_sweeps(band: Band, sweeps: Mapping[str, Trace]) -> Iterator[CheckResult]:
    """TV-24. A greatest gain under the standard one was not read at the end stop."""
    for state, trace in sweeps.items():
        yield from sound_sweep({"through": trace}, least_db(band, turned_down=state == "minimum"))
    if not band.passive:
        yield from standard_gain(band, sweeps["standard"], "gain_range", "gain_deviation")
        most_db, set_db = (response.gain_at(sweeps[state], band.knob_hz) for state in ("maximum", "standard"))
        result = CheckResult(name="possible", title=GREATEST, value=most_db - set_db, min=-SCATTER_DB, side="fail")
        yield replace(result, advice=NOT_FULLY_UP, range_hz=band.range, quantities=("gain",))


def has_a_tilt(band: Band, greatest_tilt_db: float, standard_tilt_db: float) -> bool:
    """In a band whose standard gain is flat, a slope that no control moves is only its deviation."""
    if band.gain[0] == band.gain[1]:
        return abs(greatest_tilt_db - standard_tilt_db) >= LEAST_TILT_DB
    return greatest_tilt_db >= LEAST_TILT_DB


def reflection_noise(reflection: Trace) -> CheckResult:
    """Noise lifts the worst of many points by about three standard deviations, so a fail must exceed that."""
    size = np.abs(reflection.y)
    lift = 3 * np.std(np.diff(size, 2)) / np.sqrt(6)
    lift_db = float(10 * np.log10(network.vswr(size.max()) / network.vswr(max(size.max() - lift, 0))))
    title = Text("Share of the VNA's noise in the VSWR", "VSWR に含まれる VNA の雑音")
    span_hz = span_of(reflection.x)
    return CheckResult(name="noise", title=title, value=lift_db, margin_to_fail_db=lift_db, range_hz=span_hz)


@dataclass(frozen=True, kw_only=True)
class SteadyNoise(Check):
    """TV-23: the noise that reaches the meter with the source on is the same afterwards."""

    NAME = "booster_noise"

    frequency_hz: float

    def read(self, bench: Bench, setup: Setup) -> dict[str, Any]:
        return MeterBench().read(bench, [self.frequency_hz])

    def compare(self, first: dict[str, Any], reading: dict[str, Any]) -> Iterator[CheckResult]:
        yield _unchanged(reading["hot"].y - first["hot"].y)


def greatest_gain(band: Band, figures: Figures) -> CheckResult:
    """TV-23 ③, by the meter's own reading. A loss ahead of the amplifier adds to the noise figure."""
    spare_db = float(np.max(figures.gain_db - band.standard_db(figures.frequencies_hz)))
    result = CheckResult(name="gain", title=GREATEST, value=spare_db, min=-gain.WITHIN_DB["gain"], advice=NOT_FULLY_UP)
    return replace(result, side="fail" if spare_db > -NOT_AMPLIFYING_DB else "both", range_hz=band.range)


def load_is_there(ohms: float, nominal_ohms: float) -> CheckResult:
    """TV-22. An unloaded supply flatters the unit."""
    title = Text("Load on the terminal", "端子の負荷抵抗")
    advice = Text("Check the load and the meter's leads.", "負荷とテストリードを確認してください。")
    return near("load", title, ohms, within=LOAD_WITHIN * nominal_ohms, nominal=nominal_ohms, unit="Ω", advice=advice)


def mains_is_at(volts: float, wanted_volts: float) -> CheckResult:
    title = Text(f"AC source at {wanted_volts:g} V", f"交流電源の出力（{wanted_volts:g} V）")
    return near("mains", title, volts, within=VOLTS_WITHIN, nominal=wanted_volts, unit="V")
