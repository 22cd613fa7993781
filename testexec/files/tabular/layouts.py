"""Files whose first lines follow a vendor's layout: Keysight's corrections and ENR, R&S's transducers, and sections."""

import re
from dataclasses import dataclass

from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import SMALLEST_BARE_HZ
from testexec.files.tabular import numbers
from testexec.files.tabular.rows import Row
from testexec.files.tabular.settings import advice

CORRECTION = "correction, added to a reading"
"""What both vendors' values mean: a loss is positive, and a gain negative."""
MAGNETIC = ("dbua", "dbpt", "dbg")


@dataclass(frozen=True)
class Layout:
    name: str
    rows: list[Row]
    """With a heading that says what the vendor's own lines say."""
    log_frequency: bool = False
    points: str | None = None
    """How many the file says that it has."""


def recognise(name: str, rows: list[Row]) -> Layout | None:
    opening = [row.text.casefold() for row in rows[:4]]
    if any(line.startswith("amplitude correction") for line in opening[:2]):
        return _keysight(name, rows)
    if any("rs_transducerfactor" in line for line in opening):
        return _rohde_schwarz(name, rows)
    if any(re.fullmatch(r"\[filetype,? enr\]", row.text.casefold()) for row in rows[:50]):
        return _keysight_enr(rows)
    return None


def section(name: str, rows: list[Row], wanted: str | None) -> tuple[list[Row], str]:
    """Of a file with a table under each of several titles such as `[Tx]`, the rows of one, and its title."""
    sections: dict[str, list[Row]] = {"": []}
    title = ""
    for row in rows:
        if found := re.fullmatch(r"\[([^\[\]]+)\]", row.text):
            title = found[1]
        sections.setdefault(title, []).append(row)
    tables = [title for title, own in sections.items() if any(len(row.numeric()) >= 2 for row in own)]
    if len(tables) < 2 or "" in tables:
        return rows, ""
    if not wanted:
        raise Refused(f"several sections hold a table. {advice('sheet', *tables[:12])}", Place(name))
    chosen = next((title for title in tables if title.casefold() == wanted.strip("[]").casefold()), None)
    if chosen is None:
        raise Refused(f"there is no section `{wanted}`. {nearest(wanted, tables)}", Place(name))
    return [row for title, own in sections.items() if title == chosen or title not in tables for row in own], chosen


def _keysight_enr(rows: list[Row]) -> Layout | None:
    """The ENR follows the frequency. Then may come its uncertainty, and the source's reflection when on and off."""
    data = [row for row in rows if not row.text.startswith("[") and not row.comment]
    if not data or len(data[0].numeric()) < 3:
        return None
    unit = " (Hz)" if (last := numbers.read(data[-1][0], "point")) and last.value >= SMALLEST_BARE_HZ else ""
    others = ["Uncertainty"] * (max(len(row.cells) for row in data) - 2)
    return Layout("Keysight ENR table", [Row(data[0].line - 1, (f"Frequency{unit}", "ENR (dB)", *others)), *data])


def _keysight(name: str, rows: list[Row]) -> Layout | None:
    marker = next((index for index, row in enumerate(rows) if row[0].casefold() == "data"), None)
    if marker is None:
        return None
    entries = _entries(rows[:marker])
    # The manual has Hz where the line is left out. Small numbers suggest rather that the line is spoilt.
    last = numbers.read(rows[-1][0], "point")
    unit = entries.get("frequency unit") or ("hz" if last and last.value >= SMALLEST_BARE_HZ else "no unit")
    heading = _heading(name, rows[marker].line, unit, entries.get("antenna unit", ""))
    log = entries.get("frequency interpolation", "").startswith("log")
    return Layout("Keysight amplitude correction", [heading, *rows[marker + 1 :]], log)


def _rohde_schwarz(name: str, rows: list[Row]) -> Layout:
    start = next((index for index, row in enumerate(rows) if not row[0][:1].isalpha() and not row.comment), len(rows))
    entries = _entries(rows[:start])
    heading = _heading(name, rows[start - 1].line, "hz", entries.get("yaxisunit", ""))
    log = entries.get("xaxisscaling", "").startswith("log")
    return Layout("R&S transducer factor", [heading, *rows[start:]], log, entries.get("noofpoints"))


def _entries(rows: list[Row]) -> dict[str, str]:
    return {row[0].casefold(): row[1].casefold() for row in rows}


def _heading(name: str, line: int, frequency_unit: str, unit: str) -> Row:
    if any(each in unit for each in MAGNETIC):
        raise Refused(
            f"this table is in {unit}, which no method here uses. Check that it is the file meant.", Place(name)
        )
    field = "dbuv" in unit and unit.endswith("m")
    return Row(line, (f"Frequency ({frequency_unit})", "Antenna factor (dB/m)" if field else f"{CORRECTION} (dB)"))
