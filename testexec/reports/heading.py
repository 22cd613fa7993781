"""The fields that head a cover, a test or a form: the unit, and when, by whom and in what room it was tested."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from testexec.reports import glossary
from testexec.reports.model import Fields
from testexec.reports.wording import Wording, days
from testexec.store.stored import StoredRun
from testexec.text import Text, Words

NOT_RECORDED = Text("Not recorded", "記録なし")
IMPORTED = (
    Text("Readings", "測定データ"),
    Text(
        "IMPORTED from saved files. The date is that of the import, and the set-up is the method's, not a record.",
        "保存済みファイルからの取り込み。日付は取り込み日で、測定系統は記録ではなく試験方法によるものです。",
    ),
)
ROOM = {"temperature_c": "°C", "humidity_percent": "%", "pressure_hpa": "hPa"}
Span = tuple[StoredRun, Sequence[float]]
"""A test's run, and the times of its first and last steps."""


def unit_of(words: Wording, runs: Sequence[StoredRun]) -> dict[str, str]:
    """`type`, `serial`, `maker` and `model`."""
    dut = {"maker": "", "model": ""} | {name: text for run in runs for name, text in run.header["dut"].items() if text}
    return dut | {"type": words(glossary.TYPES.get(dut["type"], dut["type"]))}


def fields(words: Wording, runs: Sequence[StoredRun], dates: str, *more: tuple[Words, Words]) -> Fields:
    """Those of each BLT TV form, and the serial number."""
    dut = unit_of(words, runs)
    bl = any(result.procedure.startswith("BLT-") for run in runs for result in run.results)
    return words.fields(
        (Text("BL type", "BL型式") if bl else Text("Type", "型式"), dut["type"]),
        (Text("Company", "会社名"), dut["maker"]),
        (Text("Date of test", "測定年月日"), dates),
        (Text("Maker's model", "メーカー型名"), dut["model"]),
        (Text("Serial number", "製造番号"), dut["serial"]),
        *more,
    )


def of_tests(words: Wording, runs: Sequence[StoredRun], spans: Sequence[Span], *more: tuple[Words, Words]) -> Fields:
    """With the dates, the operators and the rooms of these tests' own steps."""
    sittings = [sitting for span in spans for sitting in _sittings(*span)]
    operators = dict.fromkeys(each["operator"] for each in sittings if each["operator"])
    rooms = dict.fromkeys(
        words.listed(f"{each['room'][name]:g} {unit}" for name, unit in ROOM.items() if name in each["room"])
        for each in sittings
        if each["room"]
    )
    if any(run.header.get("imported") for run, _ in spans):  # a sheet may be handed in without its cover
        more = (*more, IMPORTED)
    return fields(
        words,
        runs,
        words.period(day for span in spans for day in days_of(*span)),
        (Text("Operator", "試験者"), words.listed(operators) or NOT_RECORDED),
        (Text("Room", "周囲条件"), " / ".join(rooms) or NOT_RECORDED),
        *more,
    )


def days_of(run: StoredRun, times: Sequence[float]) -> set[date]:
    """A test with no step has the run's."""
    return days(run, times or [each.time for each in run.events])


def _sittings(run: StoredRun, times: Sequence[float]) -> Sequence[Mapping[str, Any]]:
    """Those between the first step and the last. All of the run's, if the log does not tell them apart."""
    sittings = run.header.get("attendance") or []
    begun = [each.time for each in run.events if each.kind in ("start", "resume")]
    logged = [each.time for each in run.events]
    if not times or len(begun) != len(sittings) or logged != sorted(logged):
        return sittings
    first = max((index for index, time in enumerate(begun) if time < min(times)), default=0)
    last = max((index for index, time in enumerate(begun) if time <= max(times)), default=0)
    return sittings[first : last + 1]
