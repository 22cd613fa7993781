"""A sheet of an xlsx workbook as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import normalise
from testexec.files.tabular.rows import LONGEST_LINE, MOST_CELLS, MOST_ROWS, Row, make_row
from testexec.files.tabular.settings import advice

LARGEST_UNPACKED = 32 << 20


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def sheet_rows(name: str, content: bytes, wanted: str | None) -> tuple[list[Row], str]:
    """The rows of the sheet that is named, or of the only one that holds rows of numbers, and its title."""
    try:
        sheets = _sheets(name, content)
    except Refused:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged file causes in its parsers
        cure = "Save it from the spreadsheet as .xlsx with no password, or as CSV."
        raise Refused(f"this cannot be read as an xlsx workbook ({error}). {cure}", Place(name)) from None
    if wanted:
        titles = [title for title in sheets if normalise(title).casefold() == normalise(wanted).casefold()]
        if not titles:
            raise Refused(f"there is no sheet `{wanted}`. {nearest(wanted, sheets)}", Place(name))
    else:
        titles = [title for title, rows in sheets.items() if any(len(row.numeric()) >= 2 for row in rows)]
        if len(titles) > 1:
            raise Refused(f"several sheets hold numbers. {advice('sheet', *titles)}", Place(name))
    return (sheets[titles[0]], titles[0]) if titles else ([], "")


def check_unpacked_size(name: str, content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        if sum(part.file_size for part in package.infolist() if "/media/" not in part.filename) > LARGEST_UNPACKED:
            raise Refused(f"this unpacks to more than {LARGEST_UNPACKED >> 20} MB. Save the table alone.", Place(name))


def _sheets(name: str, content: bytes) -> dict[str, list[Row]]:
    import openpyxl

    check_unpacked_size(name, content)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=only, keep_links=False)
            for only in (True, False)
        )
        with closing(values), closing(formulas):
            return {sheet.title: list(_rows(name, sheet, formulas[sheet.title])) for sheet in values.worksheets}


def _rows(name: str, values: Any, formulas: Any) -> Iterator[Row]:
    values.reset_dimensions()  # some writers state a size that leaves rows out
    formulas.reset_dimensions()
    count = 0
    for line, (cells, written) in enumerate(zip(values.rows, formulas.values, strict=True), 1):
        count += len(cells) + 1
        if count > MOST_CELLS or (line > MOST_ROWS and any(written)):
            raise Refused(f"the sheet `{values.title}` is too large. Save the table alone.", Place(name))
        row = make_row(line, [_text(cell, formula) for cell, formula in zip(cells, written, strict=True)])
        if row.cells:
            yield row


def _text(cell: Any, formula: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that no spreadsheet has calculated yet must not pass for a blank.
        return "#N/A" if formula is not None and cell.data_type not in ("s", "str") else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return normalise(str(value)[:LONGEST_LINE])
    digits = re.sub(r"(\.\d{3})$", r"\g<1>0", repr(value))  # so that 1.125 cannot be read as 1125
    shown = normalise(cell.number_format or "").replace("\\", "").replace('"', "")
    unit = re.search(r"(?i)[kmg]?hz", shown) if "," not in shown.rpartition("0")[2] else None
    return f"{digits} {unit[0]}" if unit else digits
