"""Which rows are data and which two columns are meant. No row that may be data is passed over."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from testexec.files.errors import Place, Refused
from testexec.files.quantities import normalise
from testexec.files.tabular import headings, numbers
from testexec.files.tabular.numbers import is_number
from testexec.files.tabular.rows import Row
from testexec.files.tabular.settings import Kind, advice

SUITS: dict[Kind, tuple[str, ...]] = {
    "antenna": ("antenna",),
    "enr": ("enr",),
    "loss": ("loss", "transmission", "transmission loss"),
    "gain": ("gain", "transmission", "transmission loss"),
}
NO_READING = re.compile(r"(?i)#.*|nan|-?inf|n/?a|null|none")
SUMMARY = re.compile(
    r"(?i)^(total|sum|mean|average|avg|m(ax|in)|count|points|temp|humid|serial|合計|平均|最[大小]|[温湿]度|製造番号)"
)
"""What may stand beside a number below a table."""


@dataclass(frozen=True)
class Columns:
    rows: list[Row]
    frequency: int
    value: int
    headings: dict[int, str]
    words: list[Row]
    """The titles, comments and footers."""

    def heading(self, column: int) -> str:
        return self.headings.get(column, "")

    def label(self, column: int) -> str:
        return f"column {column + 1}" + (f" (`{self.heading(column)}`)" if self.heading(column) else "")


def find_columns(name: str, rows: list[Row], kind: Kind, wanted: str | None, spaced: bool) -> Columns:
    numeric = [row.numeric() for row in rows]
    patterns = Counter(pattern for pattern in numeric if len(pattern) >= 2)
    if not patterns:
        raise Refused("no row holds a frequency and a value. Check that this is the file meant.", Place(name))
    usual = patterns.most_common(1)[0][0]
    start = next(index for index, pattern in enumerate(numeric) if len(pattern) >= 2 and usual[0] in pattern)
    stop = max(index for index, pattern in enumerate(numeric) if len(pattern) >= 2 and usual[0] in pattern) + 1
    named, heading_rows = headings.find(rows[:start], usual, spaced)
    again = {row.cells for row in heading_rows}  # as at the top of each printed page
    body = [row for row in rows[start:stop] if not row.comment and row.cells not in again]
    used = sorted({column for pattern in numeric[start:stop] for column in pattern})
    _check_widths(name, body, max(len(named), usual[-1] + 1) if not named or spaced else len(named), spaced, usual)
    words = [row for index, row in enumerate(rows) if not start <= index < stop or row.comment]
    draft = Columns(body, 0, 0, named, [row for row in words if row not in heading_rows])
    frequency, value = _choose(name, draft, used, kind, wanted)
    found = Columns(body, frequency, value, named, draft.words)
    below = heading_rows[-1].line if heading_rows else 0
    outside = [row for row in found.words if not row.comment and row.line > below]
    for row in sorted([*body, *(row for row in outside if _may_be_data(row, found))], key=lambda row: row.line):
        if not (is_number(row[frequency]) and is_number(row[value])):
            column = value if is_number(row[frequency]) else frequency
            held = f"holds {row[column][:40]!r}, not a number" if row[column] else "is empty"
            cure = "No row is passed over: mend it, or start it with # if it is no data."
            raise Refused(f"{found.label(column)} {held}. {cure}", Place(name, row.line))
        if not body[0].line <= row.line <= body[-1].line:
            raise Refused("this row is not laid out as the others are. Mend it.", Place(name, row.line))
    _check_comments(name, found)
    return found


def _check_widths(name: str, body: list[Row], width: int, spaced: bool, usual: Sequence[int]) -> None:
    for row in body:
        numeric = row.numeric()
        # Unquoted, `1,000` is two cells, and shifts the rest into columns that other rows may leave empty.
        split = len(numeric) > len(usual) and re.fullmatch(r"\d{3}(\.\d*)?", row[usual[0] + 1])
        if numeric and (numeric[-1] >= width or split or (spaced and len(numeric) > 1 and numeric != usual)):
            cure = "If a number holds a comma or a space, quote it or part the columns with semicolons."
            raise Refused(f"this row does not have the table's columns. {cure}", Place(name, row.line))


def _check_comments(name: str, found: Columns) -> None:
    """A comment among the data may open another table, which the first one's unit does not hold for."""
    above = " ".join([*found.headings.values(), *(row.text for row in found.words if row.line < found.rows[0].line)])
    for row in found.words:
        if found.rows[0].line < row.line < found.rows[-1].line and (
            headings.frequency_units(row.text) - headings.frequency_units(above)
        ):
            raise Refused("the frequency's unit changes here. Write the unit in each cell.", Place(name, row.line))


def _may_be_data(row: Row, found: Columns) -> bool:
    """Whether a row above or below the table is rather a damaged row of it."""
    first, second = row[found.frequency], row[found.value]
    if is_number(second):
        is_title = not found.headings and row.line < found.rows[0].line and re.fullmatch(r"[^\W\d]\D{3,}", first)
        return not (is_title or SUMMARY.search(first))
    if is_number(first) and len(row.cells) <= len(found.rows[0].cells):
        return True
    if re.match(r"[-+]?\.?\d", first or row.text):
        words = re.sub(f"(?i){numbers.UNIT}", "", row.text)
        dated = re.match(r"\d+([-/.])\d+\1\d+|\d+年", row.text)
        return not (dated or re.search(r"[a-zA-Z]{4}|[^\x00-\xff]{2}", words))
    return bool(NO_READING.fullmatch(first) and NO_READING.fullmatch(second))


def _choose(name: str, table: Columns, used: list[int], kind: Kind, wanted: str | None) -> tuple[int, int]:
    first, place = table.rows[0], Place(name, max(table.rows[0].line - 1, 1) if table.headings else None)
    frequencies = [c for c in used if headings.names_frequency(table.heading(c)) or first[c].lower().endswith("hz")]
    if not frequencies:
        if headings.meaning(table.heading(used[0])) or (_counts(table, used[0]) and len(used) > 2):
            raise Refused("no column is headed as the frequency. Head one `Frequency (MHz)`, or the like.", place)
        frequencies = used[:1]
    others = [column for column in used if column not in frequencies]
    if others[1:] and others[0] < frequencies[0] and not table.heading(others[0]) and _counts(table, others[0]):
        del others[0]
    if not others:
        raise Refused("every column is headed as a frequency. Head the values with their name and `dB`.", place)
    value = _named(table, others, wanted, place) if wanted else _meant(table, others, kind, len(frequencies), place)
    if headings.not_decibels(table.heading(value)):
        raise Refused(f"{table.label(value)} is not in dB. Export it in dB, or as Touchstone.", place)
    return max((column for column in frequencies if column < value), default=frequencies[0]), value


def _counts(table: Columns, column: int) -> bool:
    """Whether a column only numbers the rows."""
    return any(all(row[column] == str(n) for n, row in enumerate(table.rows, first)) for first in (0, 1))


def _named(table: Columns, others: list[int], wanted: str, place: Place) -> int:
    word = normalise(wanted).casefold()
    for matches in (
        [column for column in others if word == str(column + 1)],
        [column for column in others if word == table.heading(column).casefold()],
        [column for column in others if word in table.heading(column).casefold() and not word.isdecimal()],
    ):
        if len(matches) == 1:
            return matches[0]
    listed = ", ".join(map(table.label, others[:12]))
    raise Refused(f"`column: {wanted}` does not name one column of values. They are {listed}.", place)


def _meant(table: Columns, others: list[int], kind: Kind, frequencies: int, place: Place) -> int:
    """The one column that may be of this kind, when every other is plainly something else."""
    meanings = {column: headings.meaning(table.heading(column)) for column in others}
    in_db = [column for column in others if not headings.not_decibels(table.heading(column))] or others
    possible = [column for column in in_db if meanings[column] in ("", *SUITS[kind])]
    if not possible and kind in ("loss", "gain"):  # its sign is then in question, which is asked later
        possible = [column for column in in_db if meanings[column] in ("loss", "gain", "reverse")]
    possible = [column for column in possible if meanings[column] or not headings.is_level(table.heading(column))]
    if len(possible) == 1 and frequencies == 1:
        return possible[0]
    if _value_and_bounds(table, others):
        return others[0]
    if all(headings.not_decibels(table.heading(column)) for column in others):
        return others[0]
    shown = (possible or others)[:12]
    listed = ", ".join(map(table.label, shown))
    problem = (
        f"the {kind} table may be any of {listed}" if possible else f"no {kind} table is headed here, only {listed}"
    )
    raise Refused(f"{problem}. {advice('column', *(column + 1 for column in shown))}", place)


def _value_and_bounds(table: Columns, others: list[int]) -> bool:
    """Under a `FUNIT:` line, three columns with no heading are a value, its lower bound and its upper."""
    if len(others) != 3 or table.headings or not any(row.text.upper().startswith("FUNIT") for row in table.words):
        return False
    triples = (numbers.read_all([row[column] for column in others], "point") for row in table.rows)
    return all(len(each) == 3 and each[1] <= each[0] <= each[2] for each in triples)
