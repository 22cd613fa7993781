"""The reference reads the same afterwards."""

from collections.abc import Iterator
from dataclasses import dataclass

from drivers.roles.analyzer import Sweep
from procedures.checks.level import level_result
from procedures.techniques.stepped import stepped_traces, valid_peaks_dbm
from testexec.api import Bench, Check, CheckResult, Setup, Text, Trace, Words

CHANGE = Text("Change of the reference level", "基準レベルの変化")
MOVED = Text(
    "Something has changed since this part began: a cable, a knob, the level of an instrument, or how warm the unit is.",
    "この部分の測定開始後に、ケーブル、つまみ、測定器のレベル、または供試機の温まり方が変化しました。",
)


@dataclass(frozen=True, kw_only=True)
class SameAfterwards(Check):
    """A source is read by the analyzer at some frequencies, through whatever the set-up connects."""

    NAME = "drift"

    frequencies_hz: tuple[float, ...]
    levels_dbm: tuple[float, ...]
    sweep: Sweep
    source: str = "generator"
    change: Words = CHANGE
    """The title of its result."""
    change_within_db: float = 2.0

    def read(self, bench: Bench, setup: Setup) -> Trace:
        return stepped_traces(bench, self.frequencies_hz, self.levels_dbm, self.sweep, self.source)

    def compare(self, first: Trace, reading: Trace) -> Iterator[CheckResult]:
        change_db = valid_peaks_dbm(reading) - valid_peaks_dbm(first)
        yield level_result(self.NAME, self.change, change_db, self.change_within_db, MOVED, reading.x)
