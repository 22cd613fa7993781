"""The lab's remarks, statements and pictures as blocks of a report."""

from collections.abc import Iterator
from functools import partial

from testexec.reports.attachments import Attachments, Entry
from testexec.reports.model import Block, Fields, Picture, Prose
from testexec.reports.wording import Wording
from testexec.text import Text, printable

REMARKS = Text("Remarks", "備考")
PICTURES = Text("Photographs and drawings", "写真・図面")


def picture(attached: Attachments, entry: Entry | None) -> Picture | None:
    if entry is None or entry.stored not in attached.readers:
        return None
    return Picture(printable(entry.caption or entry.name), partial(attached.printable, entry))


def pictures(attached: Attachments, test: str = "") -> list[Picture]:
    found = (picture(attached, entry) for entry in attached.index.pictures if entry.test == test)
    return [each for each in found if each]


def remarks(words: Wording, attached: Attachments, *tests: str) -> Iterator[Block]:
    """Those of "" are of the unit. If several tests are given, each remark names its own."""
    lines = [
        printable(f"{each.test}: {line}" if each.test and len(tests) > 1 else line)
        for each in attached.index.remarks
        if each.test in tests
        for line in each.text.splitlines()
        if line.strip()
    ]
    if lines:
        yield Prose(lines, words(REMARKS))


def statements(words: Wording, attached: Attachments) -> Iterator[Block]:
    if entries := [
        (printable(subject), printable(text).strip()) for subject, text in attached.index.statements.items()
    ]:
        yield Fields(entries, title=words(Text("Statements", "記載事項")))


def letterhead(words: Wording, attached: Attachments) -> str:
    lab, number = attached.index.lab, attached.index.number
    numbered = words(Text("Report no. ", "成績書番号 ")) + number if number else ""
    return printable(" · ".join(filter(None, (lab, numbered))))
