"""The report as a workbook: a worksheet for each section, and one of all measurements. Figures are numbers."""

import io
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from unicodedata import east_asian_width

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from testexec.reports import charts, comparison, lot_tables, rows, spread
from testexec.reports.model import Block, Cell, Fields, Graph, Prose, Report, Section, Table, Warn
from testexec.reports.wording import Wording
from testexec.text import Text, printable, say
from testexec.verdicts.measurement import Verdict

COLOURS = {"pass": "1A7F37", "fail": "C62828", "error": "C62828", "recorded": "57606A"}
AMBER = "9A6700"
BOX = Border(*[Side("thin", color="9AA1A9")] * 4)
SHADE = PatternFill("solid", fgColor="F1F3F5")
WRAPPED = Alignment(vertical="top", wrap_text=True)
RIGHT = Alignment(vertical="top", horizontal="right")
ROW_PIXELS, ROW_POINTS, PICTURE_PIXELS = 20, 15, 720
NARROWEST, WIDEST = 11, 42
PROSE_COLUMNS = 6


def xlsx(reports: Sequence[Report]) -> bytes:
    report = reports[0] if len(reports) == 1 else _of_lot(reports)
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = report.maker
    _section(book, report, report.cover)
    _measurements(book, report, reports)
    for section in report.sections:
        _section(book, report, section)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def _of_lot(reports: Sequence[Report]) -> Report:
    """Several units have one summary, in place of each unit's forms."""
    runs = [run for report in reports for run in report.runs]
    words = Wording(runs, reports[0].language)
    warnings = [
        Warn(f"{report.unit}: {block.text}")
        for report in reports
        for block in report.cover.blocks
        if isinstance(block, Warn)
    ]
    blocks: list[Block] = [Warn(words(text)) for text in comparison.cautions_of_units(runs)]
    tested = spread.lot(runs)
    totals = (
        Text("Units", "台数"),
        Text("Passed", "合格数"),
        Text("Failed", "不合格数"),
        Text("Yield (%)", "歩留まり (%)"),
    )
    percent = None if tested.fraction is None else 100 * tested.fraction
    blocks += [
        words.table("", totals, [(len(tested.units), tested.count(Verdict.PASS), tested.count(Verdict.FAIL), percent)]),
        Prose([words(lot_tables.SCOPE)]),
        lot_tables.spread_table(words, runs),
        lot_tables.unit_table(words, runs),
        *warnings,
    ]
    cover = Section(
        "cover", words(Text("Units", "供試品一覧")), words(Text("Summary of a lot", "ロットの集計")), blocks
    )
    return replace(reports[0], simulated=lot_tables.banner(words, runs), cover=cover, sections=(), runs=runs)


def _worksheet(book: Any, report: Report, name: str) -> Any:
    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]']", "-", name)[:28])
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.oddHeader.center.text, sheet.oddFooter.center.text = report.simulated or None, "&P / &N"
    return sheet


def _put(sheet: Any, row: int, column: int, value: str | float | None, **style: Any) -> Any:
    cell = sheet.cell(row, column, printable(value) or None if isinstance(value, str) else value)
    if isinstance(cell.value, str):  # not a formula or an error, whatever it begins with, even after it is edited
        cell.data_type, cell.quotePrefix = "s", True
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def _letters(text: object) -> int:
    return sum(1 + (east_asian_width(letter) in "WF") for letter in str(text or ""))


def _widen(sheet: Any, table: Sequence[Sequence[object]]) -> None:
    for index in range(max([PROSE_COLUMNS, *map(len, table)])):
        longest = max((_letters(row[index]) for row in table if index < len(row)), default=0)
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(WIDEST, max(NARROWEST, longest + 3))


def _measurements(book: Any, report: Report, units: Sequence[Report]) -> None:
    sheet = _worksheet(book, report, say(Text("Measurements", "測定結果一覧"), report.language))
    table = [rows.heads(report.language), *(row for unit in units for row in rows.rows(unit))]
    for number, row in enumerate(table, 1):
        for column, value in enumerate(row, 1):
            _put(sheet, number, column, value, **({"font": Font(bold=True), "fill": SHADE} if number == 1 else {}))
    _widen(sheet, table)
    sheet.freeze_panes, sheet.auto_filter.ref, sheet.page_setup.orientation = "A2", sheet.dimensions, "landscape"


def _section(book: Any, report: Report, section: Section) -> None:
    sheet = _worksheet(book, report, section.name)
    sheet.sheet_view.showGridLines = False
    tables = [block for block in section.blocks if isinstance(block, Table)]
    texts = [[cell.text for cell in row] for table in tables for row in table.rows]
    _widen(sheet, [["x" * 16] * 2, *texts, *([head[:14] for head in table.columns] for table in tables)])
    row = _line(sheet, 1, report.simulated, Font(bold=True, color=AMBER)) if report.simulated else 1
    _put(sheet, row, 1, section.title, font=Font(bold=True, size=14))
    if section.verdict:
        _cell(sheet, row + 1, 1, section.verdict)
    row += 3
    for block in section.blocks:
        row = _block(sheet, row, block, report.language) + 1


def _block(sheet: Any, row: int, block: Block, language: str) -> int:
    """Returns the first row after it."""
    if isinstance(block, Warn):
        return _line(sheet, row, block.text, Font(bold=True, color=COLOURS["fail"]))
    if isinstance(block, Fields):
        for offset, (name, value) in enumerate(block.entries):
            _put(sheet, row + offset, 1, name, font=Font(bold=True), fill=SHADE, border=BOX)
            _put(sheet, row + offset, 2, value)
        return row + len(block.entries)
    if block.title:
        _put(sheet, row, 1, block.title, font=Font(bold=True))
        row += 1
    if isinstance(block, Graph):
        picture = Image(io.BytesIO(charts.png(block, language)))
        picture.width, picture.height = PICTURE_PIXELS, picture.height * PICTURE_PIXELS // picture.width
        sheet.add_image(picture, f"A{row}")
        return row + math.ceil(picture.height / ROW_PIXELS)
    if isinstance(block, Table):
        for column, head in enumerate(block.columns, 1):
            _put(sheet, row, column, head, font=Font(bold=True), fill=SHADE, border=BOX, alignment=WRAPPED)
        for offset, entries in enumerate(block.rows, 1):
            for column, cell in enumerate(entries, 1):
                _cell(sheet, row + offset, column, cell)
        return row + 1 + len(block.rows)
    for line in block.lines:
        row = _line(sheet, row, line, Font())
    return row


def _line(sheet: Any, row: int, text: str, font: Any) -> int:
    _put(sheet, row, 1, text, font=font, alignment=WRAPPED)
    sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=PROSE_COLUMNS)
    room = sum(sheet.column_dimensions[get_column_letter(index + 1)].width for index in range(PROSE_COLUMNS))
    sheet.row_dimensions[row].height = ROW_POINTS * math.ceil(1.1 * _letters(text) / room)  # merged cells do not grow
    return row + 1


def _cell(sheet: Any, row: int, column: int, cell: Cell) -> None:
    value = f"{cell.text} {cell.small}".strip() if cell.number is None else cell.number
    put = _put(sheet, row, column, value, border=BOX, alignment=RIGHT if cell.figure else WRAPPED)
    if cell.number is not None and "." in cell.text:
        put.number_format = "0.00E+00" if "e" in cell.text else "0." + "0" * len(cell.text.partition(".")[2])
    if cell.verdict:
        put.font, put.fill = (
            Font(bold=True, color="FFFFFF"),
            PatternFill("solid", fgColor=COLOURS.get(cell.verdict, AMBER)),
        )
