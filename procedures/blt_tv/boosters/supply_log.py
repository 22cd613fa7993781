"""BLT TV-21: the log of the AC source, which shows for how long the power stayed on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from procedures.blt_tv.boosters.checks import VOLTS_WITHIN
from testexec.api import CheckResult, Record, Text

LEAST_AMPERES = 0.005
LEAST_WARM_UP_S = 60.0
ONE_IS_OFF = Text(
    "One of the units on the supply went off, and the log cannot tell which. Find it, and redo this test of the others.",
    "同じ電源の供試機のどれかが切れましたが、記録からは特定できません。原因の供試機を除き、この試験をやり直してください。",
)

Log = list[Mapping[str, float]]


def stored(record: Record) -> Log:
    return [record[key] for key in record.keys("log")]


def _follows(earlier: Mapping[str, float], entry: Mapping[str, float]) -> bool:
    """The power cannot have been off between two entries that are closer than the warm-up that would follow."""
    same = all(entry.get(key) == earlier.get(key) for key in ("sitting", "since"))
    return same and abs(entry["began"] - earlier["ended"]) < LEAST_WARM_UP_S


def last_stretch(log: Log) -> Log:
    first = next((n for n in range(len(log) - 1, 0, -1) if not _follows(log[n - 1], log[n])), 0)
    return log[first:]


def seconds(stretch: Log) -> float:
    return stretch[-1]["ended"] - stretch[0]["began"] if stretch else 0.0


def checks(stretch: Log, volts: float, duration_s: float) -> Iterator[CheckResult]:
    result = CheckResult(name="mains", title="", side="pass")
    amperes = min(entry["amperes"] for entry in stretch)
    if least_a := stretch[-1].get("least_amperes"):
        title = Text("Least current of the units together", "全供試機の合計電流の最小値")
        yield replace(result, title=title, value=amperes, unit="A", min=least_a, advice=ONE_IS_OFF)
    title = Text("Time on end under power", "連続通電時間")
    yield replace(result, title=title, value=seconds(stretch) / 3600, unit="h", min=duration_s / 3600)
    title, least_v = Text("Least supply voltage", "電源電圧の最小値"), min(entry["volts"] for entry in stretch)
    yield replace(result, title=title, value=least_v, unit="V", min=volts - VOLTS_WITHIN)
    yield replace(result, title=Text("Least current drawn", "電流の最小値"), value=amperes, unit="A", min=LEAST_AMPERES)
