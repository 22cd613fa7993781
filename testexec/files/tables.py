"""Tables of dB against frequency: antenna factors, losses, gains and ENR."""

import csv
import re
from dataclasses import dataclass
from typing import Literal

from testexec.files.encoding import decode
from testexec.files.errors import Place, Refused
from testexec.files.quantities import FREQUENCY, NUMBER, parse

Kind = Literal["antenna", "loss", "gain", "enr"]


@dataclass(frozen=True)
class Table:
    """Points in rising order. A table with no frequencies holds one value, which stands at all of them."""

    name: str
    frequencies_hz: tuple[float, ...]
    values_db: tuple[float, ...]


def read_table(name: str, content: bytes, kind: Kind, frequency_unit: str | None = None) -> Table:
    lines = decode(content, name).splitlines()
    points, heading = {}, ""
    for number, line in enumerate(lines, 1):
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=";" if ";" in line else ","), [])]
        if len(cells) >= 2 and re.fullmatch(NUMBER, cells[0]) and re.fullmatch(NUMBER, cells[1]):
            points[float(cells[0])] = float(cells[1])
        elif points and line.strip():
            raise Refused("expected a frequency and a value. Mend or remove the line.", Place(name, number))
        elif line.strip():
            heading = line
    unit = frequency_unit or next((unit for unit in FREQUENCY if unit.lower() in heading.lower()), None)
    if len(points) < 2 or not unit:
        raise Refused("expected a heading with the frequency's unit, then two rows or more.", Place(name))
    sign = -1 if kind == "loss" and "S21" in heading else 1
    rows = sorted(points.items())
    return Table(name, tuple(parse(f"{x} {unit}", FREQUENCY) for x, _ in rows), tuple(sign * db for _, db in rows))
