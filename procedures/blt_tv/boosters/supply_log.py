"""BLT TV-21: a log of the AC source, which shows for how long the power stayed on."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters.checks import VOLTS_WITHIN
from procedures.blt_tv.boosters.controls import MAINS, WARM_UP
from testexec.api import Bench, CheckResult, Record, Run, Setup, Text

EVERY_S = 1800.0
BY_HAND_EVERY_S = 24 * 3600.0
MOST_BREAKS = 3  # in one sitting
LEAST_AMPERES = 0.005

Log = list[Mapping[str, float]]


def keep_on(run: Run, setup: Setup, duration_s: float) -> None:
    """The time starts again from nothing wherever the power may have been off: after a fault, or a resume."""
    every_s = EVERY_S if run.station.driver(MAINS) else BY_HAND_EVERY_S
    run.expect(round(duration_s / every_s) + 8)
    stretch: Log = []
    breaks = 0
    for number in count():
        if seconds(stretch) >= duration_s or breaks == MOST_BREAKS:
            return
        going = stretch and stretch[-1]["sitting"] == run.sitting
        wait_s = min(every_s, duration_s - seconds(stretch)) if going else 0.0
        entry = run.step(("log", number), setup, _read, wait_s, run.sitting)
        if stretch and not _follows(stretch[-1], entry):
            breaks = breaks + 1 if entry["sitting"] == stretch[-1]["sitting"] else 0
            stretch = []
        stretch.append(entry)


def _read(bench: Bench, wait_s: float, sitting: int) -> dict[str, float]:
    source, began = bench.get(MAINS, PowerSupply), bench.now()
    bench.wait(wait_s)
    volts, amperes = source.volts(), source.amperes()
    return {"sitting": sitting, "began": began, "volts": volts, "amperes": amperes, "ended": bench.now()}


def _follows(earlier: Mapping[str, float], entry: Mapping[str, float]) -> bool:
    """The power cannot have been off between two entries that are closer than the warm-up that would follow."""
    return entry["sitting"] == earlier["sitting"] and abs(entry["began"] - earlier["ended"]) < WARM_UP.total_seconds()


def stored(record: Record) -> Log:
    return [record[key] for key in record.keys("log")]


def last_stretch(log: Log) -> Log:
    first = next((n for n in range(len(log) - 1, 0, -1) if not _follows(log[n - 1], log[n])), 0)
    return log[first:]


def seconds(stretch: Log) -> float:
    return stretch[-1]["ended"] - stretch[0]["began"] if stretch else 0.0


def checks(stretch: Log, volts: float, duration_s: float) -> Iterator[CheckResult]:
    result = CheckResult(name="mains", title="", side="pass")
    title = Text("Time on end under power", "連続通電時間")
    yield replace(result, title=title, value=seconds(stretch) / 3600, unit="h", min=duration_s / 3600)
    for key, title, unit, least in (
        ("volts", Text("Least supply voltage", "電源電圧の最小値"), "V", volts - VOLTS_WITHIN),
        ("amperes", Text("Least current drawn", "電流の最小値"), "A", LEAST_AMPERES),
    ):
        yield replace(result, title=title, value=min(entry[key] for entry in stretch), unit=unit, min=least)
