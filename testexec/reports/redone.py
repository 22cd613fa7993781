"""What a report says of a run that is only a part of its tests, or had a part taken again by `redo`."""

from collections.abc import Iterator
from datetime import datetime

from testexec.reports import cells
from testexec.reports.model import Block, Cell
from testexec.reports.wording import Wording
from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.result import Result


def warnings(run: StoredRun) -> Iterator[Text]:
    if run.partial:
        part = run.header["part"]
        options = " ".join([*(["--quick"] if part["quick"] else []), *(f"--only {each}" for each in part["only"])])
        yield Text(
            f"PARTIAL ({options}): this is not the whole test, and cannot give a pass.",
            f"部分測定（{options}）：試験の全体ではないため、合格にはなりません。",
        )
    for each in run.header.get("redone") or ():
        yield Text(
            f"{each['procedure']} was taken again by {each['by']}, in whole or in part: {each['reason']}",
            f"{each['procedure']} は {each['by']} が全部または一部を測定し直しました：{each['reason']}",
        )


def blocks(words: Wording, run: StoredRun, result: Result) -> Iterator[Block]:
    for each in run.header.get("redone") or ():
        if each["procedure"] != result.procedure:
            continue
        earlier = Result.from_stored(each["earlier"])
        yield words.fields(
            (Text("Made void by", "無効とした人"), each["by"]),
            (Text("When", "日時"), f"{datetime.fromisoformat(each['at']):%Y-%m-%d %H:%M}"),
            (Text("Part", "対象"), " ".join(each["only"]) or Text("All", "すべて")),
            (Text("Steps", "ステップ数"), str(each["steps"])),
            (Text("Reason", "理由"), each["reason"]),
            (Text("Verdict before", "無効とする前の判定"), words.verdict(each["verdict"]).text),
        )
        if earlier.measurements:
            columns = (Text("Quantity", "項目"), Text("Value", "測定値"), Text("Limit", "規格値"))
            yield words.table(
                Text("Values before they were made void", "無効とする前の測定値"),
                (*columns, Text("Verdict", "判定"), Text("Where", "測定条件")),
                (
                    (
                        words.quantity(m),
                        Cell(cells.value(cells.legible(m), words.language), figure=True),
                        Cell(cells.limit(cells.legible(m), words.language), figure=True),
                        words.verdict(m.verdict),
                        words.where(m),
                    )
                    for m in earlier.measurements
                ),
            )
