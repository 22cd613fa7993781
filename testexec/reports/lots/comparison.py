"""Runs side by side: each quantity's worst value in each, and what a reader must know before comparing them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isfinite
from pathlib import Path
from typing import Any

from testexec.reports import glossary
from testexec.reports.dossier import identity, judged_again
from testexec.reports.lots import spread
from testexec.reports.lots.spread import Key
from testexec.store.stored import JSON_FORMAT, StoredRun
from testexec.text import Text, Words, say
from testexec.verdicts.measurement import Measurement, Verdict

MOST_NAMED = 4


@dataclass(frozen=True)
class Quantity:
    key: Key
    worst: Sequence[Measurement | None]
    """For each run."""
    verdicts: Sequence[Verdict | None]
    first: Measurement | None
    last: Measurement | None
    """Of the first and the last run that took its procedure."""

    @property
    def found(self) -> list[Measurement]:
        return [m for m in self.worst if m]

    @cached_property
    def one_limit(self) -> bool:
        return spread.one_limit(self.found)

    @property
    def change(self) -> float | None:
        if self.first and self.last and isfinite(change := self.last.value - self.first.value):
            return change
        return None

    def as_json(self) -> dict[str, Any]:
        procedure, quantity, unit = self.key
        each = [m.as_json() if m else {} for m in self.worst]
        return {
            "procedure": procedure,
            "quantity": quantity,
            "unit": unit,
            "values": [m.get("value") for m in each],
            "verdicts": list(self.verdicts),
            "margins": [m.get("margin") for m in each],
            "limits": [{"min": m["min"], "max": m["max"]} if m else None for m in each],
            "frequencies_hz": [m.get("frequency_hz") for m in each],
            "change": self.change,
        }


def shown(run: StoredRun, verdict: Verdict) -> Verdict:
    """Nothing in a partial run is a pass."""
    return Verdict.RECORDED if verdict is Verdict.PASS and run.partial else verdict


def is_before_and_after(runs: Sequence[StoredRun]) -> bool:
    """Otherwise the runs are a lot, whose first and last mean nothing."""
    return len(runs) <= 2 or len({identity(run) for run in runs}) == 1


def quantities(runs: Sequence[StoredRun]) -> list[Quantity]:
    tables = [spread.worst_values(run) for run in runs]
    found = []
    for key in dict.fromkeys(key for table in tables for key in table):
        worst = [table.get(key) for table in tables]
        verdicts = [shown(run, m.verdict) if m else None for run, m in zip(runs, worst, strict=True)]
        took = worst
        if len(runs) > 2:
            took = [m for run, m in zip(runs, worst, strict=True) if key[0] in (r.procedure for r in run.results)]
        found.append(Quantity(key, worst, verdicts, took[0], took[-1] if len(took) > 1 else None))
    return found


def cautions(runs: Sequence[StoredRun]) -> Iterator[Text]:
    """That every run is simulated is left to the banner."""
    real = not all(run.simulated for run in runs)
    kinds: list[tuple[Callable[[StoredRun], object], Text]] = [
        (
            lambda run: run.altered,
            Text("ALTERED after storage, so no value is shown", "保存後にデータが変更されています（値は表示しません）"),
        ),
        (
            lambda run: run.unsafe,
            Text("An instrument could NOT be made safe", "測定器を安全な状態にできませんでした"),
        ),
        (
            lambda run: real and run.simulated,
            Text("SIMULATED, so not in the yield or the spread", "SIMULATED（模擬）のため歩留まりとばらつきの対象外"),
        ),
        (
            lambda run: not run.altered and any(result.stopped for result in run.results),
            Text("Unfinished, so values may be missing", "未完了（測定値が欠けている場合があります）"),
        ),
        (
            lambda run: run.partial,
            Text(
                "Partial, so a worse value may lie outside it; not in the yield",
                "部分測定（範囲外にさらに悪い値がありえます。歩留まりの対象外）",
            ),
        ),
        (
            lambda run: run.partial and any(m.verdict is Verdict.FAIL for m in spread.worst_values(run).values()),
            Text("A FAIL in a partial run", "部分測定に不合格の値があります"),
        ),
        (
            lambda run: any(each["overdue"] for at in run.header.get("attendance") or () for each in at["equipment"]),
            Text("Calibration overdue", "校正期限切れ"),
        ),
        (judged_again, Text("Judged again from stored readings", "保存データからの再判定")),
    ]
    for applies, text in kinds:
        if numbers := [str(number) for number, run in enumerate(runs, 1) if applies(run)]:
            listed = _listed(numbers)
            yield Text(f"{text.en}: {'runs' if numbers[1:] else 'run'} {listed.en}.", f"{text.ja}：測定 {listed.ja}")
    yield from cautions_of_units(runs)


def cautions_of_units(runs: Sequence[StoredRun]) -> Iterator[Text]:
    types = list(dict.fromkeys(run.header["dut"]["type"] for run in runs))
    if len(types) > 1:
        listed = _listed([glossary.unit_type(name) for name in types])
        yield Text(f"Different types: {listed.en}.", f"型式が異なります：{listed.ja}")
    units = spread.lot(runs).units
    taken = {
        (identity(unit.runs[0])[0], frozenset(result.procedure for run in unit.runs for result in run.results))
        for unit in units
    }
    if len(taken) > len({type_name for type_name, _ in taken}):
        yield Text("The units have not all taken the same tests.", "供試品によって実施した試験が異なります。")
    if any(unit.verdict is Verdict.FAIL and unit.runs[-1].verdict is Verdict.PASS for unit in units):
        yield Text(
            "A unit counts once in the yield, and a later pass does not cancel its fail.",
            "歩留まりでは同じ供試品を 1 台と数えます。後で合格しても不合格は取り消されません。",
        )


def _listed(items: Sequence[Words]) -> Text:
    english = ", ".join(say(item, "en") for item in items[:MOST_NAMED])
    japanese = "、".join(say(item, "ja") for item in items[:MOST_NAMED])
    more = len(items) - MOST_NAMED
    return Text(f"{english} and {more} more", f"{japanese} ほか {more} 件") if more > 0 else Text(english, japanese)


def as_json(runs: Sequence[StoredRun], file: Path) -> dict[str, Any]:
    return {
        "format": JSON_FORMAT,
        "file": str(file),
        "simulated": any(run.simulated for run in runs),
        "warnings": [text.en for text in cautions(runs)],
        **spread.figures(runs),
        "quantities": [each.as_json() for each in quantities(runs)],
        "runs": [{**run.as_json(), "verdict": shown(run, run.verdict), "partial": run.partial} for run in runs],
    }
