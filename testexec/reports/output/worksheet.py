"""One section of a report as a worksheet that prints on A4 at its own size.

Its tables have columns of different widths, so they are laid on a fine grid of merged cells.
"""

import io
import math
import re
from collections.abc import Sequence
from copy import copy
from itertools import accumulate, pairwise
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.cell_range import CellRange

from testexec.reports import layout, model
from testexec.reports.model import AMBER, COLOURS, Cell, Report, Section
from testexec.reports.output import raster
from testexec.text import printable

BOX = Border(*[Side("thin", color=model.RULE)] * 4)
SHADE = PatternFill("solid", fgColor=model.SHADE)
GRID, COLUMN_WIDTH, COLUMN_POINTS = 40, 2.43, 12.75
"""Forty columns of 17 pixels fill the width of A4."""
COLUMN_LETTERS = 2.6
LIST_COLUMNS, LANDSCAPE_LETTERS = 6, 190
FONT, SIZE, LINE, TALLEST_ROW = "Arial", 9, 12.5, 409
EMU = 12_700
"""In a point."""


def workbook() -> Any:
    """The width of a column is counted in digits of the default font, so that must be one that every PC has."""
    book, default = Workbook(), Font(name=FONT, size=10)
    book.remove(book.active)
    book._fonts = IndexedList([default])
    book._named_styles["Normal"].font = default
    return book


def new(book: Any, report: Report, name: str) -> Any:
    sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]']", "-", name)[:28])
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_margins.left = sheet.page_margins.right = 0.55
    sheet.oddHeader.center.text, sheet.oddFooter.center.text = report.simulated or None, "&P / &N"
    sheet.oddFooter.left.text = report.letterhead[:100].replace("&", "&&") or None
    return sheet


def put(sheet: Any, row: int, column: int, value: str | float | None) -> Any:
    if isinstance(value, str):
        value = "\n".join(map(printable, value.split("\n"))) or None
    cell = sheet.cell(row, column, value)
    if isinstance(cell.value, str):  # not a formula or an error, whatever it begins with, even after it is edited
        cell.data_type, cell.quotePrefix = "s", True
    return cell


def write(book: Any, report: Report, section: Section, as_list: bool = False) -> None:
    """`as_list` gives each column of a table one column of the sheet, so that the rows of a lot can be sorted."""
    sheet = new(book, report, section.name)
    sheet.sheet_view.showGridLines = False
    page = _Page(sheet, report.language, [block for block in section.blocks if isinstance(block, model.Table)], as_list)
    if section.one_page and report.forms_only:
        sheet.page_setup.fitToHeight = 1
    if section is report.cover and report.logo:
        page.pictures([report.logo], tallest=36, titled=False)
    if section is report.cover and report.letterhead:
        page.line(report.letterhead, bold=True)
    if report.simulated:
        page.line(report.simulated, bold=True, colour=AMBER)
    page.title(section.title, section.verdict, size=13)
    if section is report.cover and report.signatures:
        page.signatures(report.signatures)
    for block in model.side_by_side(section.blocks):
        page.gap()
        page.block(block)


class _Page:
    """Writes downwards."""

    def __init__(self, sheet: Any, language: str, tables: Sequence[model.Table], as_list: bool) -> None:
        self._sheet, self._language, self._as_list, self._row = sheet, language, as_list, 1
        self._styles: dict[object, Any] = {}
        most = max((len(table.columns) for table in tables), default=0)
        if as_list:
            needs = [layout.needs(table) for table in tables]
            self._room = [float(max(each[n][1] for each in needs if each[n:])) for n in range(most)]
            self._room += [12.0] * (LIST_COLUMNS - most)
            sheet.page_setup.orientation = "landscape"
            sheet.page_setup.fitToWidth = math.ceil(sum(self._room) / LANDSCAPE_LETTERS)
        else:
            self._room = [COLUMN_LETTERS] * max(GRID, 3 * most)
        self._end = LIST_COLUMNS if as_list else len(self._room)
        for index, room in enumerate(self._room, 1):
            sheet.column_dimensions[get_column_letter(index)].width = room if as_list else COLUMN_WIDTH

    def gap(self) -> None:
        self._next(6)

    def _next(self, height: float) -> None:
        self._sheet.row_dimensions[self._row].height = min(TALLEST_ROW, height)
        self._row += 1

    def _cell(self, start: int, end: int, cell: Cell, size: int = SIZE, **look: Any) -> float:
        """Over the columns from `start` up to `end`. Returns the height that it needs: merged cells do not grow."""
        text = "\n".join(filter(None, (cell.text, cell.small)))
        first = put(self._sheet, self._row, start + 1, text if cell.number is None else cell.number)
        number_format = "General" if cell.number is None else _number_format(cell.text)
        key = (size, cell.verdict, cell.figure, number_format, first.data_type, *look.items())
        if key not in self._styles:  # openpyxl takes long to look a style up
            _style(first, cell, size, **look)
            first.number_format = number_format
            self._styles[key] = first._style
        for column in range(start + 1, (end if look.get("boxed") else start + 1) + 1):
            self._sheet.cell(self._row, column)._style = copy(self._styles[key])
        if end > start + 1:
            self._sheet.merged_cells.ranges.add(CellRange(None, start + 1, self._row, end, self._row))
        room = max(2.0, (sum(self._room[start:end]) - 1) * SIZE / size * (0.93 if look.get("bold") else 1))
        lines = 1 if cell.number is not None else layout.line_count(text, room)
        return lines * LINE * size / SIZE + 3

    def line(self, text: str, **look: Any) -> None:
        self._next(self._cell(0, self._end, Cell(text), **look))

    def title(self, text: str, verdict: Cell | None, size: int) -> None:
        split = self._end - 8 if verdict and not self._as_list else self._end
        height = self._cell(0, split, Cell(text), size, bold=True)
        if verdict and split < self._end:
            self._cell(split, self._end, verdict, size - 2, boxed=True)
        self._next(height)

    def signatures(self, names: Sequence[str]) -> None:
        self.gap()
        spans = list(pairwise(range(self._end - 6 * len(names), self._end + 1, 6)))
        self._cells(spans, [Cell(name) for name in names], shaded=True)
        self._cells(spans, [Cell("")] * len(names))
        self._sheet.row_dimensions[self._row - 1].height = 42

    def _cells(self, spans: Sequence[tuple[int, int]], cells: Sequence[Cell], **look: Any) -> None:
        self._next(max(self._cell(*span, cell, boxed=True, **look) for span, cell in zip(spans, cells, strict=True)))

    def block(self, block: model.Block | list[model.Graph]) -> None:
        if isinstance(block, list | model.Graph | model.Drawing | model.Picture):
            self.pictures(block if isinstance(block, list) else [block], tallest=300)
        elif isinstance(block, model.Warn):
            self.line(block.text, bold=True, colour=COLOURS["fail"])
        elif isinstance(block, model.Part):
            self.title(block.title, block.verdict, size=11)
        else:
            if block.title:
                self.line(block.title, bold=True)
            if isinstance(block, model.Prose):
                for line in block.lines:
                    self.line(line)
            elif isinstance(block, model.Fields):
                self._fields(block)
            else:
                self._table(block)

    def _fields(self, fields: model.Fields) -> None:
        half, name_end = self._end // 2, round(self._end * fields.name_share + 0.4)
        for line in fields.lines:
            heights = []
            for start, (name, value) in zip((0, half), line, strict=False):
                end = half if start == 0 and line[1:] else self._end
                heights.append(self._cell(start, start + name_end, Cell(name), boxed=True, shaded=True))
                heights.append(self._cell(start + name_end, end, Cell(value), boxed=True))
            self._next(max(heights))

    def _table(self, table: model.Table) -> None:
        if table.fields:
            self._fields(table.fields)
        if not table.columns:
            return
        widths = [1] * len(table.columns)
        if not self._as_list:
            shares = layout.shares(layout.needs(table), sum(self._room))
            while sum(widths) < self._end:  # each further column of the grid goes where it is lacked most
                widths[max(range(len(widths)), key=lambda n: shares[n] / widths[n])] += 1
        spans = list(pairwise([0, *accumulate(widths)]))
        heads = [Cell(text, figure=figures) for text, figures in zip(table.columns, table.figures, strict=True)]
        self._cells(spans, heads, bold=True, shaded=True)
        for row in table.rows:
            self._cells(spans, row)
            under = [Cell(cell.small if cell.number is not None else "", figure=True) for cell in row]
            if any(cell.text for cell in under):  # a number cannot share its cell with words
                self._cells(spans, under, size=SIZE - 1)

    def pictures(
        self, blocks: Sequence[model.Graph | model.Drawing | model.Picture], tallest: float, titled: bool = True
    ) -> None:
        """In one row with their titles, so that no page break cuts them."""
        columns, heights = GRID // getattr(blocks[0], "across", 1), []
        for start, block in zip(range(0, GRID, columns), blocks, strict=False):
            above = self._cell(start, start + columns, Cell(block.title), bold=True) if titled else 0
            pixels = raster.pixels(block, self._language)
            width, height = pixels.fitted(columns * COLUMN_POINTS - 2, tallest)
            corner = AnchorMarker(col=start, row=self._row - 1, rowOff=round(above * EMU))
            image = Image(io.BytesIO(pixels.content))
            image.anchor = OneCellAnchor(corner, XDRPositiveSize2D(round(width * EMU), round(height * EMU)))
            self._sheet.add_image(image)
            heights.append(above + height + 3)
        self._next(max(heights))


def _number_format(text: str) -> str:
    return f"0.{'0' * len(text.partition('.')[2])}".rstrip(".")


def _style(
    target: Any,
    cell: Cell,
    size: int,
    bold: bool = False,
    colour: str = "000000",
    boxed: bool = False,
    shaded: bool = False,
) -> None:
    if shaded:
        target.fill = SHADE
    if cell.verdict:
        bold, colour = True, cell.colour
    if cell.is_filled:
        target.fill, colour = PatternFill("solid", fgColor=cell.colour), "FFFFFF"
    if boxed:
        target.border = BOX
    target.font = Font(name=FONT, size=size, bold=bold, color=colour)
    side, is_number = "right" if cell.figure else "left", cell.number is not None
    if cell.verdict and not cell.figure:
        side = "center"
    target.alignment = Alignment(horizontal=side, vertical="top", wrap_text=not is_number, shrink_to_fit=is_number)
