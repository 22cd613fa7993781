"""How much room text takes, for the formats that cannot measure it."""

import math
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING
from unicodedata import east_asian_width

if TYPE_CHECKING:
    from testexec.reports.model import Table

WORD = re.compile(r"[^\s\u3000-\u9fff\uff00-\uffef]{1,24} *|.")
"""What is not broken at the end of a line."""
PADDING = 2
LONGEST_HEAD, LONGEST_CELL = 12, 60


def letters(text: object) -> int:
    """A Japanese letter is as wide as two others."""
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in str(text or ""))


def wrapped(text: str, room: float) -> list[str]:
    lines = [""]
    for word in WORD.findall(text):
        if lines[-1] and letters(lines[-1] + word.rstrip()) > room:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def line_count(text: str, room: float) -> int:
    return sum(math.ceil(letters(line) / room) or 1 for part in text.split("\n") for line in wrapped(part, room))


def needs(table: "Table") -> list[tuple[int, int]]:
    """For each column, the letters that it cannot do without, and those that it could use."""
    found = []
    for index, head in enumerate(table.columns):
        least, most = [_longest_word(head) + 1], [min(letters(head), LONGEST_HEAD)]  # a heading is bold
        for cell in {row[index] for row in table.rows}:
            if cell.figure or cell.verdict:
                least.append(letters(cell.text) + (2 if cell.verdict else 0))
            else:
                least += [_longest_word(cell.text), min(letters(cell.text), 12)]
            least.append(_longest_word(cell.small))
            most += [min(letters(text), LONGEST_CELL) for text in (cell.text, cell.small)]
        found.append((max(least) + PADDING, max(least + most) + PADDING))
    return found


def shares(wanted: Sequence[tuple[int, int]], room: float) -> list[float]:
    """Each column's part of a line of `room` letters: what it needs, and of the rest by how much more it could use."""
    least, most = sum(low for low, _ in wanted), sum(high for _, high in wanted)
    spare = min(1.0, max(0.0, (room - least) / (most - least))) if most > least else 0.0
    widths = [low + (high - low) * spare for low, high in wanted]
    return [width / sum(widths) for width in widths]


def _longest_word(text: str) -> int:
    return max((letters(word.strip()) for word in WORD.findall(text)), default=0)
