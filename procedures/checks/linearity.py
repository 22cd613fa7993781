"""More attenuation moves nothing. What does move is the analyzer's own: its distortion, or its compression."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.checks.bounds import near, none_of
from procedures.techniques.stepped import stepped_traces, valid_peaks_dbm
from testexec.api import Bench, Check, CheckResult, Setup, Station, Text, Trace, Unit

MORE_DB = 10.0  # every analyzer's attenuator has this step
TOO_HARD = Text(
    "The analyzer is overloaded, or near it. Use more attenuation, or a filter ahead of it.",
    "アナライザが過入力か、それに近い状態です。減衰量を増やすか、前段にフィルタを入れてください。",
)


@dataclass(frozen=True, kw_only=True)
class MoreAttenuation(Check):
    """The lines that it reads must stand well above the noise, which rises with the attenuation."""

    NAME = "linearity"

    tones: tuple[tuple[str, float, float], ...] = ()
    """The sources to switch on: each one's role, frequency in Hz and level in dBm."""
    frequencies_hz: tuple[float, ...]
    sweep: Sweep
    within_db: float = 0.5

    def read(self, bench: Bench, setup: Setup) -> dict[str, Trace]:
        for role, hz, level_dbm in self.tones:
            bench.get(role, Generator).cw(hz, level_dbm)
        more = replace(self.sweep, attenuation_db=self.sweep.attenuation_db + MORE_DB)
        sweeps = {"usual": self.sweep, "more": more}
        return {name: stepped_traces(bench, self.frequencies_hz, None, sweep) for name, sweep in sweeps.items()}

    def judge(self, reading: dict[str, Trace], station: Station, unit: Unit) -> Iterator[CheckResult]:
        moved_db = valid_peaks_dbm(reading["more"]) - valid_peaks_dbm(reading["usual"])
        furthest = int(np.argmax(np.abs(moved_db)))
        title, hz = Text("Change with 10 dB more attenuation", "減衰量を 10 dB 増やしたときの変化"), self.frequencies_hz
        yield near(self.NAME, title, moved_db[furthest], self.within_db, advice=TOO_HARD, frequency_hz=hz[furthest])


def not_overloaded(*traces: Any, **more: Any) -> CheckResult:
    """An overloaded analyzer reads low, so a fail stands. Where its own products could make one, give `side="both"`."""
    title = Text("Overloaded traces", "過入力となったトレースの数")
    return none_of("overload", title, sum(trace.overloaded for trace in traces), TOO_HARD, **more)
