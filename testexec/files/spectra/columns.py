"""A block's columns: which are frequencies, in what unit, and which are levels."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from testexec.files.errors import Place, Refused
from testexec.files.quantities import HZ_PER_UNIT, SMALLEST_BARE_HZ
from testexec.files.spectra.blocks import UNIT_CELL, Block
from testexec.files.spectra.header import Header
from testexec.files.tabular import headings, numbers
from testexec.files.tabular.points import HIGHEST_HZ, LARGEST_DB, ONLY_HZ

Values = NDArray[np.float64]
HEADING_ROWS = 8


@dataclass(frozen=True)
class Column:
    at: int
    values: Values
    unit: str
    """In its cells, or in the cells beside them."""
    heading: str

    @property
    def is_frequency(self) -> bool:
        return self.unit.lower() in HZ_PER_UNIT or (not self.unit and headings.names_frequency(self.heading))

    @property
    def runs_one_way(self) -> bool:
        steps = np.diff(self.values)
        return bool(self.values.min() >= 0 and steps.any() and ((steps >= 0).all() or (steps <= 0).all()))

    @property
    def counts_rows(self) -> bool:
        return not self.unit and self.values[0] in (0, 1) and bool((np.diff(self.values) == 1).all())


def read_columns(name: str, block: Block, decimal: str | None) -> list[Column]:
    places = block.rows[0].numeric()
    for row in block.rows:
        if row.numeric() != places:
            raise Refused("this row is not laid out as the others are. Mend it.", Place(name, row.line))
    style, found = _decimal(name, block, places, decimal), []
    for at, heading in zip(places, _headings(block, places), strict=True):
        read = numbers.read_all([row[at] for row in block.rows], style)
        beside = (row[at + 1] if UNIT_CELL.fullmatch(row[at + 1]) else "" for row in block.rows)
        units = [number.unit or other for number, other in zip(read, beside, strict=True)]
        values = np.array([number.value for number in read])
        for index in np.flatnonzero(~(np.abs(values) < HIGHEST_HZ)):
            raise Refused("a number here is out of range. Mend the line.", Place(name, block.rows[index].line))
        if all(unit.lower() in HZ_PER_UNIT for unit in units):
            values, units = np.round(values * [HZ_PER_UNIT[unit.lower()] for unit in units], 6), ["Hz"]
        for row, unit in zip(block.rows, units, strict=False):
            if unit != units[0]:
                raise Refused("this row is not laid out as the others are. Mend it.", Place(name, row.line))
        found.append(Column(at, values, units[0], heading))
    return found


def _decimal(name: str, block: Block, places: tuple[int, ...], given: str | None) -> str:
    cells = [row[at] for row in block.rows for at in places]
    commas = [cell for cell in cells if "," in cell]
    styles = [given] if given else ["point", "comma"] if commas else ["point"]
    reach = {style: len(numbers.read_all(cells, style)) for style in styles}
    whole = [style for style in styles if reach[style] == len(cells)]
    if not whole:
        index = max(reach.values())
        problem = f"{cells[index]!r} is not written as the numbers before it are."
        cure = "Use decimal points throughout, or decimal commas."
        raise Refused(f"{problem} {cure}", Place(name, block.rows[index // len(places)].line))
    if whole[1:] and not any(re.match(r"-\d+,", cell) for cell in commas):  # no level is under −1000
        raise Refused(f"{commas[0]!r} has two readings. Give --decimal point or --decimal comma.", Place(name))
    return whole[-1]


def _headings(block: Block, places: tuple[int, ...]) -> list[str]:
    """The nearest rows that have a word over the columns and no number: names, and perhaps units under them."""
    chosen: list[tuple[str, ...]] = []
    for distance, row in enumerate(reversed(block.above[-HEADING_ROWS:])):
        cells = row.cells
        if len(cells) == 1 and places[1:]:
            cells = tuple(re.split(r" (?![(\[])", cells[0]))
        over = tuple(cells[at] if at < len(cells) else "" for at in places)
        if len(cells) > places[-1] + 3 or any(map(numbers.is_number, cells)) or re.search(r"(?i)units?\b", over[0]):
            continue
        names_axis = any(headings.names_frequency(re.sub("(?i)^data ", "", cell)) for cell in over)
        if names_axis or (distance == len(chosen) < 2 and all(over[1:]) and not (over[0] and places[1:])):
            chosen.insert(0, over)
        elif chosen:
            break
    return [re.sub("(?i)^data ", "", " ".join(filter(None, words))) for words in zip(*chosen, strict=True)] or [
        "" for _ in places
    ]


def stated_span(header: Header, bare_scale: float = 1.0) -> tuple[float, float] | None:
    start, stop, center, span = (header.number(each, bare_scale) for each in ("start", "stop", "center", "span"))
    if start is not None and stop is not None:
        return start, stop
    return None if center is None or span is None else (center - span / 2, center + span / 2)


def frequency_columns(columns: list[Column], header: Header) -> list[Column]:
    """None, if the file holds levels alone. Tektronix writes the frequency after the level."""
    if marked := [column for column in columns if column.is_frequency]:
        return marked
    span = stated_span(header)
    rising = [column for column in columns if column.runs_one_way and not column.unit and columns[1:]]
    found = [column for column in rising if span and _scale_that_fits(column, span)]
    found = found or [column for column in rising if column.values.max() > LARGEST_DB and not column.counts_rows]
    if not found and not span:
        found = [column for column in rising if not column.counts_rows] or rising
    return [column for column in columns if found and np.array_equal(column.values, found[0].values)]


def _scale_that_fits(column: Column, span: tuple[float, float]) -> float | None:
    """An analyzer that gives the middle of each bin is half a step inside its span."""
    low, high = column.values.min(), column.values.max()
    slack = (high - low) / (len(column.values) - 1)
    fits = (s for s in HZ_PER_UNIT.values() if abs(low - span[0] / s) <= slack and abs(high - span[1] / s) <= slack)
    return None if column.counts_rows else next(fits, None)


def in_hertz(name: str, column: Column, header: Header, given: str | None) -> Values:
    stated = {unit.lower() for unit in headings.frequency_units(column.unit or column.heading or "")}
    stated = stated or {header.word("x_unit")} & HZ_PER_UNIT.keys()
    span = stated_span(header)
    if given and stated and not column.unit and given.lower() not in stated:
        raise Refused(f"the file does not give its frequencies in {given}. Leave out --frequency-unit.", Place(name))
    if len(stated) == 1:
        scale = HZ_PER_UNIT[stated.pop()]
    elif given:
        scale = HZ_PER_UNIT[given.lower()]
    elif span and span[1] >= SMALLEST_BARE_HZ and (fitting := _scale_that_fits(column, span)):
        scale = fitting
    elif column.values.max() >= SMALLEST_BARE_HZ and (span or column.values.max() > ONLY_HZ):
        scale = 1.0
    else:
        raise _no_unit(name, column.values.min(), column.values.max())
    return column.values if scale == 1 else np.round(column.values * scale, 6)


def _no_unit(name: str, low: float, high: float) -> Refused:
    ends = f"{low:g} to {high:g}"
    return Refused(
        f"the unit of the frequencies ({ends}) is not stated. Give --frequency-unit Hz, kHz, MHz or GHz.", Place(name)
    )


def from_span(name: str, count: int, header: Header, given: str | None) -> Values:
    """For a file of levels alone."""
    span = stated_span(header, HZ_PER_UNIT.get((given or header.word("x_unit")).lower(), 1.0))
    if span is None:
        raise Refused(
            "there is no column of frequencies, and no start and stop. "
            "Add lines such as `Start,470 MHz` and `Stop,710 MHz` above the levels.",
            Place(name),
        )
    if span[1] < SMALLEST_BARE_HZ and not given and stated_span(header, 2.0) != span:
        raise _no_unit(name, *span)
    if header.word("x_scale").startswith("log") and min(span) > 0:
        return np.geomspace(*span, count)
    return np.linspace(*span, count)
