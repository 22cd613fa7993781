"""Text as rows of cells, whatever separates them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from testexec.files.encoding import check_line_lengths
from testexec.files.errors import Place, Refused
from testexec.files.quantities import normalise
from testexec.files.tabular.numbers import UNIT, is_number

MOST_ROWS = 200_000
MOST_CELLS = 2_000_000
LONGEST_LINE = 4000
SPACES = " "
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}
# A spreadsheet's #N/A, or its #### for a narrow column, stands where a number should: it starts no comment.
COMMENT = re.compile(
    r"(?!#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|#+[,;\t]-?\d))(?:#+|//+|!+|%+|※|\*+(?= )|;(?= ?[^\W\d][^;]*$))\s*"
)
REMARK = re.compile(r"(?<=\S)\s+(?:#(?![A-Z#])|//|!).*")


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]
    """Without the empty ones at its end."""
    comment: bool = False

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    def numeric(self) -> tuple[int, ...]:
        return () if self.comment else tuple(index for index, cell in enumerate(self.cells) if is_number(cell))


def make_row(line: int, cells: list[str]) -> Row:
    cells = [" ".join(cell.split()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    mark = COMMENT.match(cells[0]) if cells and cells[0].strip("#") else None
    return Row(line, (cells[0][mark.end() :], *cells[1:]) if mark else tuple(cells), bool(mark))


def text_lines(name: str, text: str) -> list[tuple[int, str]]:
    """Those that are not blank, each with its number."""
    check_line_lengths(name, text, LONGEST_LINE)
    if text.count("\n") > MOST_ROWS or any(islice(re.finditer(r"[,;\t|]| +", text), MOST_CELLS, None)):
        raise Refused(
            f"this has more than {MOST_ROWS} lines or {MOST_CELLS} cells. Check that it is the file meant.", Place(name)
        )
    if text.lstrip().startswith("<?xml"):
        raise Refused("XML is not read. Export the table as CSV, or paste its columns into a workbook.", Place(name))
    return list(_lines(text))


def text_rows(name: str, text: str) -> tuple[list[Row], str]:
    """The rows that are not blank, and their separator."""
    lines = text_lines(name, text)
    figures = [line for _, line in lines if not COMMENT.match(line.lstrip()) and re.search(r"\d.*\d", line)]
    sample = figures[:: len(figures) // 200 + 1] + figures[-2:]
    separator = max(SEPARATORS, key=lambda each: _fit([split(line, each) for line in sample]))
    rows = []
    for number, line in lines:
        if (mark := COMMENT.match(line.lstrip())) and not re.match(r"#[,;\t]\S", line):
            rows.append(Row(number, make_row(number, split(line.lstrip()[mark.end() :], separator)).cells, True))
        else:
            rows.append(make_row(number, split(line, separator)))
    return [row for row in rows if row.cells], separator


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """A spreadsheet quotes a heading that is broken over lines. An open quote never swallows a line of numbers."""
    lines, index = text.split("\n"), 0
    while index < len(lines):
        line, first = lines[index], index + 1
        index += 1
        while (
            line.count('"') % 2
            and index < min(len(lines), first + 8)
            and '"' in lines[index]
            and len(line) + len(lines[index]) <= LONGEST_LINE
            and not re.match(r'\s*"?[-+]?[\d.]', lines[index])
        ):
            line, index = f"{line} {lines[index]}", index + 1
        if line.strip():
            yield first, line if line.isascii() else normalise(f"<{line}>".replace("、", ","))[1:-1]


def split(line: str, separator: str) -> list[str]:
    if line.lstrip()[:1].isdigit():
        line = REMARK.sub("", line)
    if separator != SPACES:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]
    cells: list[str] = []
    for word in line.replace('"', " ").split():
        if cells and is_number(cells[-1]) and re.fullmatch(UNIT, word):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _fit(rows: list[list[str]]) -> tuple[int, int]:
    """How many rows of numbers are equally long, and how few of their cells are left as text."""
    data = [cells for cells in rows if sum(map(is_number, cells)) >= 2]
    alike = max(Counter(map(len, data)).values(), default=0)
    return alike, -sum(bool(cell) and not is_number(cell) for cells in data for cell in cells)
