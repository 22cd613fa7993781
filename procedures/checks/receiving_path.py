"""The receiving path has its stated gain. A path that is deaf, or only weak, makes every unit look quiet."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.motion import Mast
from procedures.checks.drift import MOVED
from procedures.checks.level import level_result
from procedures.techniques.levels import THERMAL_DBM_PER_HZ, to_dbm, to_watts
from procedures.techniques.stepped import peaks_dbm, stepped_traces, valid_peaks_dbm
from testexec.api import Bench, Check, CheckResult, Setup, Station, Text, Trace, Unit, Words

KIND = "receiving_path"
SAME_HEIGHT_M = 0.05
MORE_ATTENUATION_DB = 30.0
ATTENUATOR_ERROR = 0.1  # of the analyzer's own noise power: 0.4 dB
LEAST_NOISE_SHARE = 0.5  # of the analyzer's own, for the feeder's to be told from it
LEAST_NOISE_FIGURE_DB = -1.0  # no amplifier has less than 0 dB, and the reading scatters
NOISE_CHANGE_WITHIN_DB = 2.0

DEAF = Text(
    "Check the antenna's cable, the preamplifier's power, the feeder and the analyzer.",
    "アンテナのケーブル、プリアンプの電源、給電線、アナライザを確認してください。",
)
NOISE = Text("Noise of the preamplifier, as its noise figure", "プリアンプの雑音（雑音指数に換算）")
NO_NOISE = Text(
    "The preamplifier has less gain than its table says. Check its power and the feeder.",
    "プリアンプの利得が補正表より低くなっています。電源と給電線を確認してください。",
)
TOO_WEAK = Text(
    "The feeder has too little gain for its noise to show above the analyzer's own.",
    "給電線の利得が小さく、その雑音をアナライザ自身の雑音と区別できません。",
)


@dataclass(frozen=True, kw_only=True)
class Expected:
    """What the analyzer should read, with the antenna in one position."""

    polarization: str
    height_m: float
    levels_dbm: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class KnownField(Check):
    """The generator feeds something whose field at the antenna is known. Where nothing is expected, it says nothing."""

    NAME = "known_field"

    title: Words
    advice: Words = DEAF
    frequencies_hz: tuple[float, ...]
    levels_dbm: tuple[float, ...]
    sweep: Sweep
    expected: tuple[Expected, ...]
    within_db: float
    may_read_high: bool = False
    """Something else may radiate meanwhile, so only a level that is low counts."""

    def read(self, bench: Bench, setup: Setup) -> Trace:
        rows = stepped_traces(bench, self.frequencies_hz, self.levels_dbm, self.sweep)
        height_m = setup.positions["mast"] if "mast" in setup.positions else bench.get("mast", Mast).position()
        return replace(rows, settings={**rows.settings, "polarization": setup.polarization, "height_m": height_m})

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        polarization, height_m = reading.settings["polarization"], float(reading.settings["height_m"] or 0)
        for expected in self.expected:
            if expected.polarization == polarization and abs(expected.height_m - height_m) <= SAME_HEIGHT_M:
                off_db = valid_peaks_dbm(reading) - expected.levels_dbm
                if self.may_read_high:
                    off_db = np.minimum(off_db, 0.0)
                yield level_result(KIND, self.title, off_db, self.within_db, self.advice, reading.x)


@dataclass(frozen=True, kw_only=True)
class Heard(Check):
    """The generator feeds something whose field is known only roughly. This shows that the path is whole, not its gain."""

    NAME = "heard"

    title: Words
    frequencies_hz: tuple[float, ...]
    levels_dbm: tuple[float, ...]
    sweep: Sweep
    least_dbm: tuple[float, ...]
    """The analyzer must read this at one frequency at least."""

    def read(self, bench: Bench, setup: Setup) -> Trace:
        return stepped_traces(bench, self.frequencies_hz, self.levels_dbm, self.sweep)

    def judge(self, reading: Trace, station: Station, unit: Unit) -> Iterator[CheckResult]:
        above_db = peaks_dbm(reading) - self.least_dbm  # a signal that overloads the analyzer is heard too
        yield CheckResult(name=KIND, title=self.title, value=float(np.max(above_db)), min=0.0, side="pass", advice=DEAF)


@dataclass(frozen=True, kw_only=True)
class AmplifiedNoise(Check):
    """Thermal noise is a known source: a feeder with a gain G brings at least kTG. It proves nothing of the antenna.

    The analyzer's own noise rises with its attenuation and the feeder's does not, which tells the two apart.
    """

    NAME = "amplified_noise"

    frequencies_hz: tuple[float, ...]
    sweep: Sweep
    """Only its RBW, attenuation, reference level and preamplifier are used."""
    feeder: str
    measured_loss_db: tuple[float, ...] | None = None
    """Of a feeder that has no table."""

    def read(self, bench: Bench, setup: Setup) -> dict[str, Any]:
        usual = replace(self.sweep, span_hz=0, vbw_hz=3 * self.sweep.rbw_hz, points=11, time_s=0.03)
        usual = replace(usual, detector="average", averaging="power", mode="write", count=1)
        more = replace(usual, attenuation_db=usual.attenuation_db + MORE_ATTENUATION_DB)
        reading: dict[str, Any] = {"noise_bandwidth_hz": usual.rbw_hz * bench.analyzer.noise_bandwidth_ratio}
        for name, sweep in (("usual_dbm", usual), ("attenuated_dbm", more)):
            rows = stepped_traces(bench, self.frequencies_hz, None, sweep)
            reading[name] = to_dbm(to_watts(rows.y.astype(float)).mean(axis=1))
        return reading

    def judge(self, reading: dict[str, Any], station: Station, unit: Unit) -> Iterator[CheckResult]:
        loss_db = self.measured_loss_db or station.correction(self.feeder).at(np.array(self.frequencies_hz))
        thermal_w = to_watts(THERMAL_DBM_PER_HZ + 10 * math.log10(reading["noise_bandwidth_hz"]))
        least_w = thermal_w * 10 ** (-np.array(loss_db) / 10)
        total_w = to_watts(reading["usual_dbm"])
        own_w = (to_watts(reading["attenuated_dbm"]) - total_w) / (10 ** (MORE_ATTENUATION_DB / 10) - 1)
        if np.median(least_w / (own_w + thermal_w)) < LEAST_NOISE_SHARE:
            yield CheckResult(name=KIND, title=NOISE, not_made=TOO_WEAK)
            return
        brought_w = np.maximum(total_w - own_w, 0) + ATTENUATOR_ERROR * own_w + thermal_w
        figure_db = float(np.median(10 * np.log10(brought_w / least_w)))  # a carrier may lie on one frequency
        yield CheckResult(
            name=KIND, title=NOISE, value=figure_db, min=LEAST_NOISE_FIGURE_DB, side="pass", advice=NO_NOISE
        )

    def compare(self, first: dict[str, Any], reading: dict[str, Any]) -> Iterator[CheckResult]:
        change_db = np.median(reading["usual_dbm"] - first["usual_dbm"])
        title = Text("Change of the noise from the feeder", "給電線からの雑音の変化")
        yield level_result(KIND, title, change_db, NOISE_CHANGE_WITHIN_DB, MOVED)
