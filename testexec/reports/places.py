"""Where a value was found, less what its form says already. In doubt, a place is printed again."""

import re
from collections.abc import Iterator, Sequence

from testexec.reports import cells, glossary
from testexec.reports.model import Table
from testexec.reports.wording import Wording
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.sheets import Form, LimitOf

NUMBER = r"(?<![\d.–～-])(-?\d+(?:\.\d+)?)"
"""Not the upper end of a band, which is not the place of a value."""


def said(form: Form, table: Table, row: int, column: int) -> list[str]:
    """What stands around a cell: its headings, its row and, if its row holds several values, the terms in its column."""
    texts = [table.title, _with_unit(table.columns[column], table.columns[0])]
    if table.fields:
        texts += [value for _, value in table.fields.entries if not re.search(r"\d(,|、) ?\d", value)]  # not a list
    for entry, cell, head in zip(form.rows[row], table.rows[row], table.columns, strict=False):
        if not isinstance(entry, Measurement | LimitOf):
            texts += [_with_unit(cell.text, head), f"{head} {cell.text}"]
    if sum(isinstance(entry, Measurement) for entry in form.rows[row]) > 1:
        for entries, shown in zip(form.rows, table.rows, strict=True):
            if not any(isinstance(entry, Measurement | LimitOf) for entry in entries):
                texts.append(_with_unit(shown[column].text, shown[0].text))
    return texts


def unsaid(words: Wording, m: Measurement, texts: Sequence[str]) -> Iterator[str]:
    if m.frequency_hz is not None and not any(_is_frequency(text, m.frequency_hz) for text in texts):
        yield cells.frequency(m.frequency_hz)
    for name, item in m.where.items():
        if item is None:
            continue
        names = [cells.condition(name, item, words.language, terse) for terse in (True, False)]
        if isinstance(item, str):
            names.append(glossary.port(item, words.language))
        if not any(_mentions(text, each) for text in texts for each in names):
            yield words(cells.condition(name, item, words.language))


def _with_unit(text: str, head: str) -> str:
    """A figure with the unit of its heading."""
    unit = re.search(r"([^\s(（]+)[)）]$", head)
    if not (unit and re.fullmatch(r"-?[\d.]+", text)):
        return text
    return f"{text} {unit[1]}".replace(" 度", "°").replace(" °", "°").replace("°C", " °C")


def _mentions(text: str, place: str) -> bool:
    """A word, or a figure with its unit, to the digits that the text has."""
    if figure := re.fullmatch(r"(-?[\d.]+)( ?\D+)", place):
        return any(
            _rounds_to(float(figure[1]), each) for each in re.findall(rf"{NUMBER}{re.escape(figure[2])}(?!\w)", text)
        )
    spelt = re.escape(place).replace("\\ ", "[ -]")
    return bool(re.search(rf"(?<![A-Za-z0-9])(?<![a-z]-)(?i:{spelt})(?![A-Za-z0-9.]| \d)", text))


def _is_frequency(text: str, hz: float) -> bool:
    found = re.findall(rf"{NUMBER} ?([kMG]?Hz)", text)
    return any(_rounds_to(hz / cells.HERTZ[unit], number) for number, unit in found)


def _rounds_to(value: float, printed: str) -> bool:
    """A whole number stands only for itself: it may be the name of a band."""
    places = len(printed.partition(".")[2]) or 1
    return abs(value - float(printed)) <= 0.501 * 10**-places
