"""Stored words and figures as the cells and blocks of a report in one language."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime

from testexec.reports import cells, glossary
from testexec.reports.dossier import created
from testexec.reports.model import Block, Cell, Fields, Graph, Prose, Table
from testexec.store.stored import StoredRun
from testexec.text import Text, Words, printable, say
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.sheets import Conditions, Figure, Form, LimitOf, Note, Plot, Sheet

Entry = Cell | Words | int | float | Figure | Measurement | LimitOf | None
VERDICT = Text("Verdict", "判定")
UNIT = re.compile(r"[(（]([^()（）\s]+)[)）]\s*$|(?:^| )(dB\S*|[kMG]?Hz)$")


class Wording:
    def __init__(self, runs: Sequence[StoredRun], language: str) -> None:
        self.language = language
        self._japanese = {en: ja for run in runs for en, ja in run.header.get("japanese", {}).items()}
        files = {name for run in runs for name in _files(run)}
        folders = {match[0] for name in files if (match := re.match(r".+[\\/]", name))}
        self._folders = re.compile("|".join(map(re.escape, sorted(folders, key=len, reverse=True))))

    def __call__(self, words: Words) -> str:
        """Files keep their names and lose their folders, which mean nothing off the PC that made the run."""
        return printable(self._folders.sub("", say(words, self.language)))

    def phrase(self, words: Words) -> str:
        if isinstance(words, str) and self.language == "ja":
            for english, japanese in self._japanese.items():
                if words.endswith(english):
                    return self(glossary.phrase(words.removesuffix(english), "ja") + japanese)
        return self(glossary.phrase(words, self.language))

    def word(self, name: str) -> str:
        return self(glossary.word(name, self.language))

    def quantity(self, m: Measurement) -> str:
        return self(glossary.quantity(m.quantity, self.language))

    def where(self, m: Measurement) -> str:
        return self(cells.where(m, self.language))

    def remarks(self, m: Measurement) -> str:
        return " ".join(self.phrase(words) for words in (m.doubt, m.note) if words)

    def listed(self, items: Iterable[str]) -> str:
        return self(Text(", ", "、")).join(items)

    def verdict(self, name: str) -> Cell:
        return Cell(glossary.verdict(name, self.language), verdict=str(name))

    def cell(self, entry: Entry, unit: str = "") -> Cell:
        """`unit` is that of its column's heading."""
        if isinstance(entry, Cell):
            return entry
        if isinstance(entry, Measurement):
            return self._judged(entry, unit)
        if isinstance(entry, LimitOf):
            m, its_unit = under_heading(entry.limit_of, unit)
            return Cell(f"{cells.limit(m, self.language)} {its_unit}".strip(), figure=True)
        if isinstance(entry, Figure):
            if not math.isfinite(entry.number):
                return Cell(cells.NOTHING, figure=True)
            text = f"{cells.fixed(entry.number, entry.decimals)} {glossary.unit(entry.unit)}".replace(" °", "°", 1)
            return Cell(text.replace("°C", " °C").strip(), None if entry.unit else entry.number, figure=True)
        if isinstance(entry, int):
            return Cell(str(entry), entry, figure=True)
        if entry is None or isinstance(entry, float):
            number = entry if entry is not None and math.isfinite(entry) else None
            return Cell(cells.figure(entry, unit=unit if unit.startswith("dB") else ""), number, figure=True)
        return Cell(self(entry))

    def _judged(self, stored: Measurement, unit: str) -> Cell:
        """A value that does not pass has its verdict in words under it, for paper without colour."""
        m, its_unit = under_heading(stored, unit)
        if cells.is_finding(m):
            cell = Cell(cells.value(m, self.language), figure=True)
        else:
            number = m.value if math.isfinite(m.value) and not its_unit else None
            cell = Cell(f"{cells.number(m)} {its_unit}".strip(), number, figure=True)
        if stored.verdict in (Verdict.PASS, Verdict.RECORDED):
            return cell
        return replace(cell, verdict=str(stored.verdict), small=glossary.verdict(stored.verdict, self.language))

    def table(self, title: Words, columns: Iterable[Words], rows: Iterable[Iterable[Entry]]) -> Table:
        heads, body = [self(column) for column in columns], [[self.cell(entry) for entry in row] for row in rows]
        width = max([len(heads), *map(len, body)])  # a ragged row must not shift the cells of the next
        return Table(
            self(title), heads + [""] * (width - len(heads)), [row + [Cell("")] * (width - len(row)) for row in body]
        )

    def fields(self, *entries: tuple[Words, Words | Figure], title: Words = "") -> Fields:
        return Fields([(self(name), self.cell(value).text) for name, value in entries], title=self(title))

    def sheet(self, sheet: Sheet, simulated: bool = False, translate: bool = True) -> Block:
        """`translate` looks plain text in a form up in the glossary. It is not for forms that hold users' text."""
        if isinstance(sheet, Note):
            return Prose([self(sheet.text)])
        if isinstance(sheet, Conditions):
            return self.fields(*sheet.entries, title=Text("Conditions", "試験条件"))
        if isinstance(sheet, Form):
            return self.form(sheet, translate)
        return Graph(self._numbered(sheet), sheet, simulated)

    def _numbered(self, sheet: Form | Plot) -> str:
        number = self(Text(f"Form {sheet.number}: ", f"様式-{sheet.number}　")) if sheet.number else ""
        return number + self(sheet.title)

    def form(self, form: Form, translate: bool = True) -> Table:
        rows = (
            [self._form_cell(entry, self.unit_at(form, row, column), translate) for column, entry in enumerate(row)]
            for row in form.rows
        )
        table = self.table(self._numbered(form), form.columns, rows)
        return replace(table, fields=self.fields(*form.fields) if form.fields else None)

    def unit_at(self, form: Form, row: Sequence[Entry], column: int) -> str:
        """The unit that a cell's column gives it, or else its row, or else the form's title."""
        for heading in (*form.columns[column : column + 1], *row[:1], form.title):
            if isinstance(heading, str | Text) and (found := UNIT.search(self(heading))):
                return found[1] or found[2]
        return ""

    def _form_cell(self, entry: Entry, unit: str, translate: bool) -> Cell:
        if not (translate and isinstance(entry, str)):
            return self.cell(entry, unit)
        if entry in glossary.VERDICTS:
            return self.verdict(entry)
        if both := re.fullmatch(r"≥ (-?[\d.]+), ≤ (-?[\d.]+)", entry):  # as earlier versions stored a limit
            return Cell(cells.span(*both.groups()), figure=True)
        if re.fullmatch(r"[≤≥<>±]? ?[-+−]?\d+(\.\d+)?( … [-+−]?[\d.]+)?", entry):
            return Cell(entry, figure=True)
        return Cell(self.word(entry))

    def dates(self, runs: Iterable[StoredRun]) -> str:
        """From the first day of measuring to the last, in the time zone of the lab."""
        return self.period(day for run in runs for day in days(run, [each.time for each in run.events]))

    def period(self, days: Iterable[date]) -> str:
        ordered = sorted(days)
        ends = [self(Text(f"{d}", f"{d.year}年{d.month}月{d.day}日")) for d in sorted({ordered[0], ordered[-1]})]
        return self(Text(" to ", "～")).join(ends)


def days(run: StoredRun, times: Iterable[float]) -> set[date]:
    """With no times, the day on which the run was begun."""
    began = created(run)
    return {datetime.fromtimestamp(time, began.tzinfo).date() for time in times} or {began.date()}


def under_heading(m: Measurement, unit: str) -> tuple[Measurement, str]:
    """A frequency in the unit of its heading. With it comes the unit to print, if the heading does not give it."""
    if m.unit in cells.HERTZ and unit in cells.HERTZ:
        return cells.in_unit(m, unit), ""
    shown = cells.legible(m)
    return shown, "" if shown.unit == m.unit else shown.unit


def _files(run: StoredRun) -> list[str]:
    header = run.header
    return [header["dut_file"], *header["station"]["files"], *header["links"].values()]
