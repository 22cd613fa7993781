"""The report as a workbook: a worksheet for each section, and one of all measurements. Figures are numbers."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from testexec.reports import cells
from testexec.reports.compose import banner
from testexec.reports.layout import letters
from testexec.reports.lots import comparison, lot_tables, spread
from testexec.reports.model import Block, Prose, Report, Section, Warn
from testexec.reports.output import rows, worksheet
from testexec.reports.wording import Wording
from testexec.text import Text, say
from testexec.verdicts.measurement import Verdict

NARROWEST, WIDEST = 11, 42


def xlsx(reports: Sequence[Report]) -> bytes:
    report = reports[0] if len(reports) == 1 else _of_lot(reports)
    book = worksheet.workbook()
    book.properties.creator = report.maker
    worksheet.write(book, report, report.cover, as_list=len(reports) > 1)
    if not report.forms_only:
        _measurements(book, report, reports)
    for section in report.sections:
        worksheet.write(book, report, section)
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
    return replace(reports[0], simulated=banner(words, runs), cover=cover, sections=(), runs=runs, signatures=())


def _measurements(book: Any, report: Report, units: Sequence[Report]) -> None:
    sheet = worksheet.new(book, report, say(Text("Measurements", "測定結果一覧"), report.language))
    table = [rows.heads(report.language), *(row for unit in units for row in rows.rows(unit))]
    for number, row in enumerate(table, 1):
        for column, value in enumerate(row, 1):
            cell = worksheet.put(sheet, number, column, value)
            if isinstance(value, float) and round(value, 3) != value:  # only its display is rounded
                cell.number_format = "0." + "0" * max(3, cells.decimals(value))
    for index, cell in enumerate(sheet[1]):
        cell.font, cell.fill = Font(name=worksheet.FONT, size=10, bold=True), worksheet.SHADE
        longest = max(letters(row[index]) if isinstance(row[index], str) else 10 for row in table)
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(WIDEST, max(NARROWEST, longest + 3))
    sheet.freeze_panes, sheet.auto_filter.ref, sheet.page_setup.orientation = "A2", sheet.dimensions, "landscape"
    sheet.page_setup.fitToWidth, sheet.print_title_rows = 2, "1:1"
