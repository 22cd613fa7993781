"""A test's forms and measurements. Each value is printed once: in its form, or else in the table of measurements."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from testexec.reports import cells, glossary, places
from testexec.reports.model import Block, Cell, Fields, Prose, Table
from testexec.reports.wording import VERDICT, Entry, Wording, under_heading
from testexec.text import Text
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.sheets import Form, LimitOf, Sheet

LIMIT, MARGIN = Text("Limit", "規格値"), Text("Margin", "余裕")
UNCERTAINTY, WHERE = Text("Uncertainty", "拡張不確かさ"), Text("Where", "測定条件")
MARK = r"\*\d+|\[\d+\]"
MOST_COLUMNS = 11
"""A form that would grow wider has the details of a value under it, not beside it."""


def _identity(m: Measurement) -> str:
    """Not `==`, for which NaN differs from itself."""
    return repr((m.quantity, float(m.value), m.min, m.max, m.frequency_hz, dict(m.where), m.verdict))


class Results:
    """Remembers what it has printed of one test, and the remarks and sources that belong under it."""

    def __init__(self, words: Wording, measurements: Sequence[Measurement]) -> None:
        self._words, self._measurements = words, measurements
        self._printed: set[str] = set()
        self._remarks: dict[str, str] = {}
        self._sources: dict[str, str] = {}
        self._several_sources = len({m.source for m in measurements if m.source}) > 1

    def sheet(self, sheet: Sheet, simulated: bool, details: bool = True) -> Block:
        """Without `details`, a form has only its own columns, and marks that lead to the remarks."""
        if not isinstance(sheet, Form):
            return self._words.sheet(sheet, simulated)
        words, table, judged = self._words, self._words.form(sheet), {}
        for row, entries in enumerate(sheet.rows):
            for column, m in enumerate(entries):
                if isinstance(m, Measurement) and _identity(m) not in self._printed:
                    self._printed.add(_identity(m))
                    judged[row, column] = m
        marks = {at: self._marks(m, table.rows[at[0]], cite=details) for at, m in judged.items()}
        where = {
            at: list(places.unsaid(words, m, places.said(sheet, table, *at))) for at, m in judged.items() if details
        }
        table = replace(table, title=" ".join([table.title, *_take_common(marks.values())]))
        if len(where) > 1 and (common := _take_common(where.values())):
            own = table.fields.entries if table.fields else ()
            table = replace(table, fields=Fields([*own, (words(WHERE), words.listed(common))]))
        found = {at: self._details(m, sheet, table, *at) if details else {} for at, m in judged.items()}
        for at, each in found.items():
            each[WHERE] = " ".join([words.listed(where.get(at, ())), *marks[at]]).strip()
        heads = [head for head in (LIMIT, UNCERTAINTY, MARGIN, WHERE) if any(each.get(head) for each in found.values())]
        is_list = len({column for _, column in found}) == 1 and len(table.columns) + len(heads) <= MOST_COLUMNS
        return self._beside(table, found, heads) if details and is_list else self._under(table, found)

    def _details(self, stored: Measurement, form: Form, table: Table, row: int, column: int) -> dict[Text, str]:
        """What the form does not say of a measurement."""
        words = self._words
        m, unit = under_heading(stored, words.unit_at(form, form.rows[row], column))
        details = {}
        if m.uncertainty is not None:
            details[UNCERTAINTY] = cells.uncertainty(m)
        if cells.is_finding(m):
            return details
        limits = [each.limit_of for entries in form.rows for each in entries if isinstance(each, LimitOf)]
        has_limit = (m.min, m.max) != (None, None)
        if has_limit and not any((each.min, each.max) == (stored.min, stored.max) for each in limits):
            details[LIMIT] = f"{cells.limit(m)} {unit}".strip()
        if m.margin is not None and not any(head.startswith(words(MARGIN)) for head in table.columns):
            details[MARGIN] = f"{cells.margin(m)} {unit}".strip()
        return details

    def _marks(self, m: Measurement, row: Sequence[Cell] = (), cite: bool = True) -> list[str]:
        """Those of its doubt, its note and its source, unless its row has them in words."""
        words, said, marks = self._words, {cell.text for cell in row}, []
        for remark in (words.phrase(m.doubt), words.phrase(m.note)):
            if remark and remark not in said:
                marks.append(self._remarks.setdefault(remark, f"*{len(self._remarks) + 1}"))
        if m.source and (source := words.phrase(m.source)) not in said:
            numbered = cite and self._several_sources
            marks.append(self._sources.setdefault(source, f"[{len(self._sources) + 1}]" if numbered else ""))
        return list(filter(None, marks))

    def _beside(self, table: Table, found: dict[tuple[int, int], dict[Text, str]], heads: Sequence[Text]) -> Table:
        by_row = {row: details for (row, _), details in found.items()}
        rows = [
            [*row, *(_detail(head, by_row.get(index, {}).get(head, "")) for head in heads)]
            for index, row in enumerate(table.rows)
        ]
        if not any(re.sub(MARK, "", details[WHERE]).strip() for details in found.values()):
            heads = [Text("See", "注") if head == WHERE else head for head in heads]
        return replace(table, columns=[*table.columns, *map(self._words, heads)], rows=rows)

    def _under(self, table: Table, found: dict[tuple[int, int], dict[Text, str]]) -> Table:
        rows, words = [list(row) for row in table.rows], self._words
        for (row, column), details in found.items():
            margin = f"{words(MARGIN).lower()} {details[MARGIN]}" if MARGIN in details else ""
            parts = (rows[row][column].small, details.get(LIMIT), details.get(UNCERTAINTY), margin, details[WHERE])
            rows[row][column] = replace(rows[row][column], small=words.listed(filter(None, parts)))
        return replace(table, rows=rows)

    @property
    def left_over(self) -> list[Measurement]:
        """Those that no form has printed."""
        return [m for m in self._measurements if _identity(m) not in self._printed]

    def table(self, measurements: Sequence[Measurement], title: Text | None = None) -> Table:
        words, rows = self._words, []
        uncertain = any(m.uncertainty is not None for m in measurements)
        for stored in measurements:
            m = cells.legible(stored)
            value = replace(words.cell(stored, m.unit), small="")
            row: list[Entry] = [words.quantity(m), value, glossary.unit(m.unit)]
            if uncertain:
                row.append(Cell(cells.uncertainty(m), figure=True))
            row += [Cell(cells.limit(m, words.language), figure=True), _detail(MARGIN, cells.margin(m))]
            marks = " ".join(self._marks(replace(m, doubt="")))
            place = Cell(f"{words.where(m)} {marks}".strip(), small=words.phrase(m.doubt))
            rows.append([*row, words.verdict(stored.verdict), place])
        columns = [Text("Quantity", "項目"), Text("Value", "測定値"), Text("Unit", "単位")]
        if uncertain:
            columns.append(UNCERTAINTY)
        title = title or (
            Text("Other measurements", "その他の測定結果") if self._printed else Text("Measurements", "測定結果")
        )
        return words.table(title, [*columns, LIMIT, MARGIN, VERDICT, WHERE], rows)

    def footnotes(self) -> list[Block]:
        words, lines = self._words, [f"{mark} {remark}" for remark, mark in self._remarks.items()]
        if self._sources:
            sources = (f"{mark} {source}".strip() for source, mark in self._sources.items())
            lines.append(words(Text("Source: ", "出典：")) + words(Text("; ", "　")).join(sources))
        return [Prose(lines)] if lines else []


def _take_common(lists: Collection[list[str]]) -> list[str]:
    """Remove what all the lists hold, and return it: what is true of a whole form is said once."""
    common = [item for item in next(iter(lists), []) if all(item in each for each in lists)]
    for each in lists:
        each[:] = [item for item in each if item not in common]
    return common


def _detail(head: Text, text: str) -> Cell:
    number = float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) and head != WHERE else None
    return Cell(text, number, figure=head != WHERE)
