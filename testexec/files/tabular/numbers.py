"""The numbers in a table's cells, written with a decimal point or a decimal comma."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

UNIT = r"(?i:[kmg]?hz|db[a-zμ/()1^-]{0,8})|[kMG]"


def _style(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|\d+"
    return re.compile(rf"'?([-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?) ?({UNIT})?", re.ASCII)


STYLES = {"point": _style(".", ","), "comma": _style(",", ".")}
PLAIN = re.compile(r"[-+]?\d{1,30}(?:\.\d{0,25})?(?:[eE][-+]?\d{1,3})?", re.ASCII)
"""As an instrument writes them, by the ten thousand."""


class Number(NamedTuple):
    value: float
    unit: str


@lru_cache(1024)
def is_number(cell: str) -> bool:
    if PLAIN.fullmatch(cell):
        return True
    return len(cell) < 64 and any(style.fullmatch(cell) for style in STYLES.values())


def read(cell: str, decimal: str) -> Number | None:
    if decimal == "point" and PLAIN.fullmatch(cell):
        return Number(float(cell), "")
    found = STYLES[decimal].fullmatch(cell)
    if not found:
        return None
    digits = re.sub("[, '’]" if decimal == "point" else "[. '’]", "", found[1]).replace(",", ".")
    return Number(float(digits), found[2] or "")


def read_all(cells: Sequence[str], decimal: str) -> list[Number]:
    """As far as the first cell that is not written in this style."""
    numbers = []
    for cell in cells:
        if (number := read(cell, decimal)) is None:
            break
        numbers.append(number)
    return numbers
