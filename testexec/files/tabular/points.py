"""Two columns as frequencies in Hz and values in dB."""

import re
from itertools import pairwise
from typing import NamedTuple

from testexec.files.errors import Place, Refused
from testexec.files.quantities import FREQUENCY, kept_apart, parse
from testexec.files.tabular import headings, numbers
from testexec.files.tabular.columns import Columns
from testexec.files.tabular.numbers import Number
from testexec.files.tabular.settings import Settings, advice
from testexec.text import hertz

HIGHEST_HZ = 1e12
LARGEST_DB = 300.0
ONLY_HZ = 1.1e8
"""A number above this is in Hz: in kHz it would lie beyond the highest coaxial band."""


class Point(NamedTuple):
    hz: float
    db: float
    line: int


def read_points(name: str, table: Columns, settings: Settings) -> tuple[list[Point], list[str]]:
    """The points in the file's order, and how they were read."""
    decimal, pairs = _numbers(name, table, settings.decimal)
    bare = [frequency.value for frequency, _ in pairs if not frequency.unit]
    unit, why = _unit(name, table, settings.frequency_unit, bare, len(pairs)) if bare else ("", "in each cell")
    points = []
    for row, (frequency, value) in zip(table.rows, pairs, strict=True):
        place, own = Place(name, row.line), frequency.unit
        if len(own) == 1:  # as in 470M
            own += "Hz"
        if own.lower().startswith("db") or (value.unit and not value.unit.lower().startswith("db")):
            raise Refused("expected a frequency in Hz, kHz, MHz or GHz, and a value in dB. Mend the row.", place)
        if abs(value.value) > LARGEST_DB:
            raise Refused(f"{row[table.value]} cannot be a value in dB. Mend the row.", place)
        if (
            not 0 <= frequency.value < HIGHEST_HZ
            or (hz := parse(f"{frequency.value!r} {own or unit}", FREQUENCY)) >= HIGHEST_HZ
        ):
            raise Refused(f"{frequency.value:g} {own or unit} cannot be a frequency. Mend it, or its unit.", place)
        points.append(Point(hz, value.value, row.line))
    if len({point.hz for point in points}) < len({(point.hz, point.db) for point in points}):
        apart_hz = kept_apart([frequency.value for frequency, _ in pairs], [point.hz for point in points])
        points = [point._replace(hz=hz) for point, hz in zip(points, apart_hz, strict=True)]
    understood = [f"frequency: {table.label(table.frequency)}, {f'in {unit} ' if unit else 'with its unit '}{why}"]
    if decimal == "comma":
        understood.append("decimal commas")
    return points, understood


def in_order(name: str, points: list[Point]) -> list[Point]:
    """Rising. A row that is repeated exactly counts once."""
    kept: dict[float, Point] = {}
    for point in points:
        first = kept.setdefault(point.hz, point)
        if first.db != point.db:
            raise Refused(
                f"{hertz(point.hz)} is {point.db:g} dB here, and {first.db:g} dB on line {first.line}. "
                "Keep one; put each table in a file of its own; for a step, move one frequency a little.",
                Place(name, point.line),
            )
    return sorted(kept.values())


def _numbers(name: str, table: Columns, given: str | None) -> tuple[str, list[tuple[Number, Number]]]:
    """`1,250` and `1.250` each have two readings. The other cells must rule one out."""
    cells = [row[column] for row in table.rows for column in (table.frequency, table.value)]
    read = {style: numbers.read_all(cells, style) for style in ([given] if given else numbers.STYLES)}
    whole = {
        style: list(zip(each[::2], each[1::2], strict=True)) for style, each in read.items() if len(each) == len(cells)
    }
    if not whole:
        index = max(map(len, read.values()))
        problem = f"has no decimal {given}" if given else "is not written as the numbers before it are"
        cure = "Use decimal points throughout, or decimal commas."
        raise Refused(f"{cells[index]!r} {problem}. {cure}", Place(name, table.rows[index // 2].line))
    sound = {style: pairs for style, pairs in whole.items() if all(abs(db.value) <= LARGEST_DB for _, db in pairs)}
    if len(sound) == 2 and sound["point"] != sound["comma"]:
        commas = any("," in cell for cell in cells)
        if commas or (_is_ordered(sound["comma"]) and not _is_ordered(sound["point"])):
            index = next(index for index, (a, b) in enumerate(zip(*read.values(), strict=True)) if a != b)
            readings = " or ".join(f"{each[index].value:g}" for each in read.values())
            raise Refused(
                f"{cells[index]!r} may mean {readings}. {advice('decimal', 'point', 'comma')}",
                Place(name, table.rows[index // 2].line),
            )
    return next(iter((sound or whole).items()))


def _is_ordered(pairs: list[tuple[Number, Number]]) -> bool:
    return len({a[0].value < b[0].value for a, b in pairwise(pairs)}) <= 1


def _unit(name: str, table: Columns, given: str | None, bare: list[float], count: int) -> tuple[str, str]:
    """The unit of the frequencies that have none of their own, and where it is stated."""
    headed = headings.frequency_units(table.heading(table.frequency))
    lines = [row.text for row in table.words if row.line < table.rows[0].line or row.comment]
    declaring = [line for line in lines if re.search("(?i)unit|単位|einheit", line)]
    telling = [line for line in lines if re.search(r"(?i)freq|周波数|\bin [kmg]?hz", line) or len(line) <= 8]
    stated = headed | headings.frequency_units("; ".join(declaring))
    stated = stated or headings.frequency_units("; ".join(telling))
    stated = stated or headings.frequency_units("; ".join(line for line in lines if not re.search(r"\d", line)))
    if given:
        if stated and given not in stated:
            problem = (
                f"the file gives its frequencies in {' or '.join(sorted(stated))}, but `frequency_unit` is {given}."
            )
            raise Refused(f"{problem} Correct one of them.", Place(name))
        return given, "by the setting"
    if len(stated) == 1:
        return stated.pop(), "by the heading" if headed else "by a line above the table"
    if not stated and len(bare) == count and max(bare) > ONLY_HZ:
        return "Hz", "since no other unit is possible"
    problem = f"may be {' or '.join(sorted(stated))}" if stated else "is not stated"
    raise Refused(
        f"the unit of the frequencies ({min(bare):g} to {max(bare):g}) {problem}. "
        + advice("frequency_unit", *sorted(stated) or FREQUENCY),
        Place(name),
    )
