"""Lists of serial numbers, as people save them: text, CSV or a workbook. A serial is text, so 007 keeps its zeros."""

import csv
import io
import re
from collections.abc import Callable, Iterable
from typing import Any

from testexec.files.encoding import check_line_lengths, decode
from testexec.files.errors import Place, Refused
from testexec.files.tabular.rows import LONGEST_LINE, MOST_CELLS, MOST_ROWS
from testexec.files.tabular.workbook import check_unpacked_size
from testexec.files.typed import narrow
from testexec.text import UNPRINTABLE

HEADING = re.compile(
    r"(?i)(serials?|ser\.?|s/?n)([ _]?(no\.?|numbers?|#))?|(製造|シリアル)(番号|ナンバー|no\.?)?|製番|機番"
)
LONGEST = 64
LARGEST_TEXT = 4 << 20
TOO_LARGE = "this is too large for a list of serial numbers. Check that it is the file meant."


def checked(typed: str, place: Place | None = None) -> str:
    serial = narrow(typed).strip()
    if not serial or len(serial) > LONGEST or UNPRINTABLE.search(serial):
        raise Refused(f"{typed[:LONGEST]!r} is no serial number. Give 1 to {LONGEST} printable characters.", place)
    if re.fullmatch(r"\d\.\d+E\+\d+", serial):
        raise Refused(f"a spreadsheet has rounded this serial number to {serial}. Format its column as text.", place)
    return serial


def read(name: str, content: bytes) -> list[tuple[str, Place]]:
    rows = _of_workbook(name, content) if content.startswith(b"PK\x03\x04") else _of_text(name, content)
    lines = [(line, [cell.strip() for cell in row]) for line, row in enumerate(rows, 1)]
    lines = [(line, row) for line, row in lines if any(row) and not row[0].startswith("#")]
    headed = [
        (at, n) for at, (_, row) in enumerate(lines) for n, cell in enumerate(row) if HEADING.fullmatch(narrow(cell))
    ]
    if headed:
        lines, column = lines[headed[0][0] + 1 :], headed[0][1]
    else:
        columns = {number for _, row in lines for number, cell in enumerate(row) if cell}
        if len(columns) > 1:
            line = next(line for line, row in lines if any(row[min(columns) + 1 :]))
            raise Refused("there are several columns. Head the right one `serial` or `製造番号`.", Place(name, line))
        column = min(columns, default=0)
    found = [(row[column], Place(name, line)) for line, row in lines if column < len(row) and row[column]]
    if not found:
        raise Refused("there is no serial number here. Write one on each line.", Place(name))
    return [(checked(serial, place), place) for serial, place in found]


def each_once(listed: Iterable[tuple[str, Place]], warn: Callable[[str], None]) -> list[str]:
    found: dict[str, None] = {}
    for serial, place in listed:
        if serial in found:
            warn(f"{place}: {serial} is listed twice, and is tested once.")
        found[serial] = None
    return list(found)


def _of_text(name: str, content: bytes) -> Iterable[list[str]]:
    if len(content) > LARGEST_TEXT or content.count(b"\n") > MOST_ROWS:
        raise Refused(TOO_LARGE, Place(name))
    text = decode(content, name)
    check_line_lengths(name, text, LONGEST_LINE)
    delimiter = next((each for each in "\t;" if each in text), ",")
    return (next(csv.reader([line], delimiter=delimiter), []) for line in text.split("\n"))


def _of_workbook(name: str, content: bytes) -> Iterable[list[str]]:
    import openpyxl

    try:
        check_unpacked_size(name, content)
        sheet = openpyxl.load_workbook(io.BytesIO(content), data_only=True).active
    except Refused:
        raise
    except Exception:
        raise Refused("this workbook cannot be read. Save it as xlsx or CSV.", Place(name)) from None
    if sheet.max_row * sheet.max_column > MOST_CELLS:
        raise Refused(TOO_LARGE, Place(name))
    return ([_as_shown(cell) for cell in row] for row in sheet.iter_rows())


def _as_shown(cell: Any) -> str:
    if isinstance(cell.value, int | float) and float(cell.value).is_integer():
        width = len(cell.number_format) if set(cell.number_format) == {"0"} else 0
        return str(int(cell.value)).zfill(width)
    return "" if cell.value is None else str(cell.value)
