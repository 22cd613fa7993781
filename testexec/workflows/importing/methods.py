"""The procedures whose readings are whole sweeps, what each asks of a file, and the checks that no file can show."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from testexec.files.errors import Refused
from testexec.method.procedure import Procedure
from testexec.method.record import Record
from testexec.method.unit import Unit
from testexec.station.station import Station
from testexec.text import Text
from testexec.verdicts.checks import CheckResult, Side
from testexec.verdicts.measurement import Measurement
from testexec.workflows.importing.stations import has_no_table


@dataclass(frozen=True, kw_only=True)
class OnVna:
    step_hz: float = 2.5e6
    """A file may be this coarse, or as coarse as the procedure's own sweep. 1,601 points up to 3,224 MHz keep to it,
    and it leaves four points in a notch 10 MHz wide."""
    judged: Literal["all", "reflection", "transmission"] = "all"
    """The other parameters serve only the checks, which are not made without them."""
    spoils: Side = "pass"
    """`both` where a gap in the readings could make a good unit fail."""
    one_axis: bool = False
    """The traces of several steps are summed point by point."""
    even_axis: bool = False
    """A window slides along the points."""


@dataclass(frozen=True, kw_only=True)
class OnAnalyzer:
    rbw_hz: float = 10e3
    """Of the clause's traces. Any other sweep only finds the carrier's power."""
    least_points: tuple[int, int] = (1000, 5000)
    """For a sweep of fewer than 5,000 points, and for one of more: 4.2, 7.2 and 8.2."""
    path: str = "gf_analyzer"


OUTPUT_VSWR = OnVna(step_hz=25e6)  # BLT TV-16 ②
METHODS: dict[str, OnVna | OnAnalyzer] = {
    "BLT-TV-03": OnVna(),
    "BLT-TV-16": OUTPUT_VSWR,
    "BLT-TV-24": OnVna(spoils="both"),
    "BLT-TV-25": OnVna(step_hz=0.6e6, spoils="both", even_axis=True),  # ten points in a window of 6 MHz
    "BLT-TV-27": OnVna(),
    "BLT-TV-31": OnVna(judged="transmission", one_axis=True),
    "BLT-TV-32": OnVna(judged="reflection", one_axis=True),
    "JEITA-5.6": OnVna(),
    "JEITA-5.7": OnVna(),
    "JEITA-5.8": OUTPUT_VSWR,
    "GF-04": OnAnalyzer(),
    "GF-07": OnAnalyzer(),
    "GF-08": OnAnalyzer(),
}
NO_NEWS_IS_NO_PROOF = ("calibrated", "overload", "settled", "steady")
"""Checks that a file can fail, by saying so, and cannot otherwise be said to hold."""
NEED_A_BENCH = ("shut_down",)

NOT_IN_THE_FILES = Text("The imported files do not show it.", "取り込んだファイルからは確認できません。")
NO_TABLE = Text(
    "The loss ahead of the analyzer is unknown. Give a station that has its table.",
    "アナライザまでの損失が不明です。その補正表を持つステーションを指定してください。",
)


def method_of(procedure: Procedure) -> OnVna | OnAnalyzer:
    if procedure.id not in METHODS:
        raise Refused(
            f"{procedure.id} cannot be imported, since its readings are not whole sweeps that a file could hold. "
            f"These can: {', '.join(METHODS)}."
        )
    return METHODS[procedure.id]


def as_far_as_shown(check: CheckResult, procedure: Procedure, station: Station) -> CheckResult:
    """A check that the files cannot show is marked as not made."""
    method = method_of(procedure)
    if check.not_made:
        return check
    unseen = check.name in NEED_A_BENCH or (check.name in NO_NEWS_IS_NO_PROOF and not check.failed)
    if unseen or not math.isfinite(check.value):
        return replace(check, value=math.nan, margin_to_pass_db=0, margin_to_fail_db=0, not_made=NOT_IN_THE_FILES)
    if check.name == "carrier" and check.failed and isinstance(method, OnAnalyzer):
        return replace(check, not_made=NO_TABLE) if has_no_table(station, method.path) else check
    return check


def for_imported(procedure: Procedure) -> Procedure:
    """The same `evaluate`, but for the checks that it makes of what only a bench could have read."""

    def evaluate(record: Record, unit: Unit) -> Iterator[Measurement | CheckResult]:
        for each in procedure.evaluate(record, unit):
            yield as_far_as_shown(each, procedure, record.station) if isinstance(each, CheckResult) else each

    return replace(procedure, evaluate=evaluate)
