"""More attenuation moves nothing. What does move is the analyzer's own: its distortion, or its compression."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.techniques.stepped import stepped_traces, valid_peaks_dbm
from testexec.api import Bench, Check, CheckResult, Setup, Span, Station, Text, Trace, Unit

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
        yield CheckResult(
            name=self.NAME,
            title=Text("Change with 10 dB more attenuation", "減衰量を 10 dB 増やしたときの変化"),
            value=float(moved_db[furthest]),
            min=-self.within_db,
            max=self.within_db,
            advice=TOO_HARD,
            frequency_hz=self.frequencies_hz[furthest],
        )


def not_overloaded(overloaded: int, range_hz: Span | None = None) -> CheckResult:
    """For `evaluate`: the number of traces that the analyzer flagged. It then reads low, so a fail stands."""
    title = Text("Overloaded traces", "過入力となったトレースの数")
    return CheckResult(
        name="overload", title=title, value=overloaded, unit="", max=0, side="pass", advice=TOO_HARD, range_hz=range_hz
    )
