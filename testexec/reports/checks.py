"""What a report says of the checks of the bench, and of the steps that were taken again."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from testexec.reports import cells, glossary
from testexec.reports.dossier import created
from testexec.reports.model import Block, Cell, Prose, Table, Warn
from testexec.reports.wording import Entry, Wording
from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result
from testexec.verdicts.sheets import Figure

STATES = {
    "held": (Text("Held", "成立"), "pass"),
    "failed": (Text("Failed", "不成立"), "inconclusive"),
    "not made": (Text("Not made", "未実施"), "recorded"),
}
"""Each with the verdict whose colour it has."""
ALL = Text("All", "すべて")
SIDES = {"pass": Text("A pass", "合格"), "fail": Text("A fail", "不合格"), "both": Text("Both", "合否とも")}


def cautions(words: Wording, result: Result) -> Iterator[Warn]:
    """For the head of a test, where a reader cannot miss them."""
    if result.stopped:
        stopped = Text("This test did not come to its end: ", "この試験は完了していません：")
        yield Warn(words(stopped) + words.phrase(result.reason))
    yield from not_made(words, result)


def not_made(words: Wording, result: Result) -> Iterator[Warn]:
    for title, why in dict.fromkeys((check.title, check.not_made) for check in result.checks if check.not_made):
        yield Warn(words(Text("Not proved: ", "未確認：")) + words(title) + words(Text(". ", "。")) + words(why))


def blocks(words: Wording, run: StoredRun, result: Result) -> Iterator[Block]:
    if result.checks:
        yield _checks(words, result.checks)
        remark = Text(
            "Each row gives the worst of its readings. A check that fails makes the verdict that it can spoil inconclusive.",
            "各行は最も厳しい測定値です。不成立の場合、影響する判定を判定不能とします。",
        )
        yield Prose([words(remark)])
    zone, voids = created(run).tzinfo, [void for void in run.voids if void.procedure == result.procedure]
    if voids:
        yield words.table(
            Text("Void steps, which stay in the raw data", "無効としたステップ（生データには残っています）"),
            (Text("Time", "日時"), Text("Steps", "ステップ数"), Text("Reason", "理由")),
            (
                (
                    Cell(f"{datetime.fromtimestamp(time, zone):%Y-%m-%d %H:%M:%S}", figure=True),
                    steps,
                    words.phrase(reason),
                )
                for _, reason, time, steps in voids
            ),
        )


def _checks(words: Wording, checks: Sequence[CheckResult]) -> Table:
    columns = (
        Text("Check", "確認項目"),
        Text("Covers", "対象"),
        Text("Value", "測定値"),
        Text("Unit", "単位"),
        Text("Bound", "許容範囲"),
        Text("Readings", "回数"),
        Text("Can spoil", "影響する判定"),
        Text("Result", "結果"),
    )
    return words.table(
        Text("Checks of the bench", "測定系の確認"),
        columns,
        (_row(words, check) for check in sorted(checks, key=_order)),
    )


def _order(check: CheckResult) -> tuple[bool, tuple[float, ...]]:
    """What did not hold comes first."""
    return check.state == "held", check.range_hz or ()


def _row(words: Wording, check: CheckResult) -> tuple[Entry, ...]:
    name, colour = STATES[check.state]
    megahertz = "–".join(dict.fromkeys(f"{round(hz / 1e6, 3):.10g}" for hz in check.range_hz or ()))
    covers = Cell(f"{megahertz} MHz" if megahertz else words(ALL), figure=True)
    head, state = Cell(words(check.title), small=_remark(words, check)), Cell(words(name), verdict=colour)
    if check.not_made:
        return head, covers, None, "", None, None, "", state
    least, most = (None if bound is None else round(bound, 2) for bound in (check.min, check.max))
    as_measured = Measurement(check.name, check.value, check.unit, least, most)
    bound = Cell(cells.limit(as_measured), figure=True)
    if not check.unit and float(check.value).is_integer():  # a count
        value = words.cell(int(check.value))
    elif check.failed:
        value = Cell(cells.number(as_measured), words.cell(check.value).number, figure=True)
    else:
        value = words.cell(Figure(check.value, min(3, cells.decimals(check.value, check.unit))))
    return head, covers, value, glossary.unit(check.unit), bound, check.times, SIDES[check.side], state


def _remark(words: Wording, check: CheckResult) -> str:
    remarks = [words(check.advice if check.failed else check.not_made)]
    if check.frequency_hz and not check.at_one_frequency:
        remarks.insert(
            0,
            words(Text(f"At {cells.frequency(check.frequency_hz)}.", f"{cells.frequency(check.frequency_hz)} にて。")),
        )
    if margin_db := round(check.margin_to_pass_db, 1):
        remarks.append(
            words(Text(f"A pass needs {margin_db:.1f} dB of margin.", f"合格には {margin_db:.1f} dB の余裕が必要。"))
        )
    if margin_db := round(check.margin_to_fail_db, 1):
        remarks.append(
            words(Text(f"A fail must be by {margin_db:.1f} dB.", f"不合格には {margin_db:.1f} dB の超過が必要。"))
        )
    return " ".join(filter(None, remarks))
