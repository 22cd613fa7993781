"""Stored words and figures as the cells and blocks of a report in one language."""

import math
import re
from collections.abc import Iterable, Sequence
from datetime import datetime

from testexec.reports import cells, glossary
from testexec.reports.dossier import created
from testexec.reports.model import Block, Cell, Fields, Graph, Prose, Table
from testexec.store.stored import StoredRun
from testexec.text import Text, Words, printable, say
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.sheets import Conditions, Figure, Form, LimitOf, Note, Sheet

Entry = Cell | Words | int | float | Figure | Measurement | LimitOf | None
VERDICT = Text("Verdict", "判定")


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

    def cell(self, entry: Entry) -> Cell:
        if isinstance(entry, Cell):
            return entry
        if isinstance(entry, Measurement):
            return self._judged(entry)
        if isinstance(entry, LimitOf):
            return Cell(cells.limit(entry.limit_of, self.language), figure=True)
        if isinstance(entry, Figure):
            if not math.isfinite(entry.number):
                return Cell(cells.NOTHING, figure=True)
            text = f"{round(entry.number, entry.decimals) + 0.0:.{entry.decimals}f} {glossary.unit(entry.unit)}".strip()
            return Cell(text, None if entry.unit else entry.number, figure=True)
        if isinstance(entry, int):
            return Cell(str(entry), entry, figure=True)
        if entry is None or isinstance(entry, float):
            return Cell(cells.figure(entry), entry if entry is not None and math.isfinite(entry) else None, figure=True)
        return Cell(self(entry))

    def _judged(self, m: Measurement) -> Cell:
        text = cells.value(m, self.language) if cells.is_finding(m) else cells.number(m)
        if m.verdict in (Verdict.PASS, Verdict.RECORDED):
            return Cell(text, None if cells.is_finding(m) else m.value, figure=True)
        return Cell(text, figure=True, verdict=str(m.verdict), small=glossary.verdict(m.verdict, self.language))

    def table(self, title: Words, columns: Iterable[Words], rows: Iterable[Iterable[Entry]]) -> Table:
        heads, body = [self(column) for column in columns], [[self.cell(entry) for entry in row] for row in rows]
        width = max([len(heads), *map(len, body)])  # a ragged row must not shift the cells of the next
        return Table(
            self(title), heads + [""] * (width - len(heads)), [row + [Cell("")] * (width - len(row)) for row in body]
        )

    def fields(self, *entries: tuple[Words, Words | Figure]) -> Fields:
        return Fields([(self(name), self.cell(value).text) for name, value in entries])

    def sheet(self, sheet: Sheet, simulated: bool = False, translate: bool = True) -> Block:
        """`translate` looks plain text in a form up in the glossary. It is not for forms that hold users' text."""
        if isinstance(sheet, Note):
            return Prose([self(sheet.text)])
        if isinstance(sheet, Conditions):
            return self.table(
                Text("Conditions", "試験条件"), (Text("Item", "項目"), Text("Value", "値")), sheet.entries
            )
        form = self(Text(f"Form {sheet.number}: ", f"様式-{sheet.number}　")) if sheet.number else ""
        if not isinstance(sheet, Form):
            return Graph(form + self(sheet.title), sheet, simulated)
        rows = ([self._form_cell(entry, translate) for entry in row] for row in sheet.rows)
        return self.table(form + self(sheet.title), sheet.columns, rows)

    def _form_cell(self, entry: Entry, translate: bool) -> Entry:
        if not (translate and isinstance(entry, str)):
            return entry
        if entry in glossary.VERDICTS:
            return self.verdict(entry)
        if re.fullmatch(r"[≤≥<>±]? ?[-+−]?\d+(\.\d+)?( … [-+−]?[\d.]+)?", entry):
            return Cell(entry, figure=True)
        return self.word(entry)

    def dates(self, runs: Iterable[StoredRun]) -> str:
        """From the first day of measuring to the last, in the time zone of the lab."""
        days = set()
        for run in runs:
            began = created(run)
            days |= {datetime.fromtimestamp(each.time, began.tzinfo).date() for each in run.events} or {began.date()}
        ends = [self(Text(f"{d}", f"{d.year}年{d.month}月{d.day}日")) for d in sorted({min(days), max(days)})]
        return self(Text(" to ", "～")).join(ends)


def _files(run: StoredRun) -> list[str]:
    header = run.header
    return [header["dut_file"], *header["station"]["files"], *header["links"].values()]
