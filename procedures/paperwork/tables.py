"""The two layouts of a form: a row for each result, or a column for each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from procedures.paperwork.words import FREQUENCY_GHZ, LIMIT, titled
from testexec.api import Figure, Form, LimitOf, Measurement, Words

Found = Sequence[Measurement]
Entry = tuple[Words, Words | Figure]
"""Of a test's conditions, or of the head of a form."""
Row = dict[Any, Any]
"""Its cells, by their headings."""
Terms = Mapping[Any, Any]
"""A row of numbers for each heading. They are printed to two decimals, unless they are figures already."""


def of(quantity: str, found: Found, **where: Any) -> list[Measurement]:
    return [m for m in found if m.quantity == quantity and where.items() <= m.where.items()]


def figures(numbers: Iterable[Any], decimals: int = 2) -> list[Figure]:
    return [each if isinstance(each, Figure) else Figure(float(each), decimals) for each in numbers]


def beside(judged: Measurement, other: Measurement) -> Measurement:
    """For a form's cell: a value that `judged`, the worst, stands for. What spoils that spoils this too."""
    if (other.frequency_hz, other.where) == (judged.frequency_hz, judged.where):
        return judged
    return replace(other, doubt=judged.doubt, excess=judged.excess, partial=judged.partial)


def by_rows(title: Words, number: str, rows: Iterable[Row], fields: Sequence[Entry] = ()) -> Form:
    """A column with nothing in it is left out."""
    rows = list(rows)
    columns = [name for first in rows[:1] for name in first if any(row[name] is not None for row in rows)]
    return Form(title, columns, [[row[name] for name in columns] for row in rows], number, fields=fields)


def by_columns(
    title: Words, heads: Sequence[Any], terms: Terms, results: Mapping[Any, Found], number: str = "", *fields: Entry
) -> Form:
    """Results that share a limit have one row of it."""
    rows: list[Sequence[Any]] = [[name, *figures(values)] for name, values in terms.items()]
    rows += [[name, *found] for name, found in results.items()]
    shared = len({tuple((m.min, m.max) for m in found) for found in results.values()}) == 1
    for name, found in list(results.items())[: 1 if shared else None]:
        if any(m.min is not None or m.max is not None for m in found):
            rows.append([LIMIT if shared else titled(LIMIT, name), *map(LimitOf, found)])
    return Form(title, heads, rows, number, fields=fields)


def gigahertz(measurement: Measurement) -> float:
    return (measurement.frequency_hz or 0.0) / 1e9


def in_gigahertz(found: Found, decimals: int = 2) -> list[Words]:
    return [FREQUENCY_GHZ, *(f"{gigahertz(m):.{decimals}f}" for m in found)]
