"""A generator's level at the converter. It is read at the coupler, and then brought down by the step attenuator."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.attenuator import StepAttenuator
from drivers.roles.generator import Generator
from procedures.blt_tv.converters.bench import FEEDS, FIRST, driven, jig, loss_db
from procedures.blt_tv.converters.tones import TONE
from procedures.blt_tv.converters.unit import Hand, WithConverter
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.techniques.stepped import peaks_dbm, stepped_traces
from testexec.api import Array, Bench, CheckResult, Record, Run, Setup, Station, Text

UNATTENUATED_DBM = -20.0  # at the converter, with the step attenuator at 0 dB
MOST_TRIM_DB = 3.0
PARKED_DB = 70
KIND = "converter_level"
OFF_LEVEL = Text(
    "The generator and the analyzer disagree. Check both, and the cables to the coupler and from it.",
    "信号発生器とアナライザのレベルが一致しません。両者と、方向性結合器の前後のケーブルを確認してください。",
)


def attenuate(bench: Bench, input_dbm: float) -> float:
    """Set the step attenuator for a level at the converter. The generators stay where the coupler has read them."""
    bench.get("attenuator", StepAttenuator).attenuate(UNATTENUATED_DBM - input_dbm)
    return UNATTENUATED_DBM - input_dbm


@dataclass(frozen=True)
class Drive:
    station: Station
    role: str
    reading: Mapping[str, Any]
    """At the coupler."""

    @classmethod
    def measured(cls, run: Run, setup: Setup, frequencies_hz: Iterable[float], role: str = FIRST) -> "Drive":
        hz = np.unique(list(frequencies_hz))
        with run.checked():
            drive = cls(run.station, role, run.step(("coupler", role), setup, _read_coupler, role, hz))
            run.check(drive.trim(), not_overloaded(drive.reading["traces"].overloaded))
        return drive

    @classmethod
    def recorded(cls, record: Record, role: str = FIRST) -> "Drive":
        return cls(record.station, role, record["coupler", role])

    def excess_db(self, hz: Any) -> Any:
        """What the analyzer read at the coupler, over what the generator's setting and the tables give."""
        traces = self.reading["traces"]
        expected_dbm = self.reading["generator_dbm"] - loss_db(self.station, traces.x, FEEDS[self.role], "mw_coupled")
        return np.interp(hz, traces.x, peaks_dbm(traces) - expected_dbm)

    def trim(self) -> CheckResult:
        hz, title = self.reading["traces"].x, Text(f"Trim of {self.role}", f"{self.role} のレベル補正量")
        result = level_result(KIND, title, -self.excess_db(hz), MOST_TRIM_DB, OFF_LEVEL, hz)
        return replace(result, side="both", margin_to_pass_db=0.0, margin_to_fail_db=0.0)

    def coupled_dbm(self, hz: Any, generator_dbm: Any) -> Any:
        """At the coupler's coupled port, for a setting of the generator."""
        return generator_dbm - loss_db(self.station, hz, FEEDS[self.role], "mw_coupled") + self.excess_db(hz)

    def input_dbm(self, hand: Hand, hz: Any, generator_dbm: Any, attenuation_db: Any) -> Any:
        main_line_dbm = self.coupled_dbm(hz, generator_dbm) + loss_db(self.station, hz, "mw_coupled")
        return main_line_dbm - attenuation_db - loss_db(self.station, hz, "mw_through", jig(hand))

    def setting_dbm(self, hand: Hand, hz: Any, unattenuated_dbm: float = UNATTENUATED_DBM) -> Any:
        """The generator's setting that `attenuate` counts on."""
        return np.round(unattenuated_dbm - self.input_dbm(hand, hz, generator_dbm=0, attenuation_db=0), 2)

    def send(self, bench: Bench, hand: Hand, hz: float, unattenuated_dbm: float = UNATTENUATED_DBM) -> float:
        """Switch the generator on, and return its setting."""
        level_dbm = float(self.setting_dbm(hand, hz, unattenuated_dbm))
        bench.get(self.role, Generator).cw(hz, level_dbm)
        return level_dbm


def _read_coupler(bench: Bench, role: str, hz: Array) -> dict[str, Any]:
    bench.get("attenuator", StepAttenuator).attenuate(PARKED_DB)
    levels_dbm = (UNATTENUATED_DBM + loss_db(bench.station, hz, FEEDS[role], "mw_through")).round(2)
    traces = stepped_traces(bench, hz, levels_dbm, replace(TONE, attenuation_db=10), role)
    return {"traces": traces, "generator_dbm": levels_dbm}


@contextmanager
def levelled(run: Run, unit: WithConverter, frequencies_hz: Iterable[float], role: str = FIRST) -> Iterator[Drive]:
    """If a person puts the bench right within this, the coupler too is read again."""
    with run.checked():
        yield Drive.measured(run, driven(run.station, unit, unit.hands[0], at_coupler=True), frequencies_hz, role)
