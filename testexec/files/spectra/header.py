"""An analyzer's settings, from the lines of words in its file. Makers differ in the names, and in the punctuation."""

import re
from collections.abc import Iterator, Sequence

from testexec.files.quantities import HZ_PER_UNIT
from testexec.files.tabular import numbers
from testexec.files.tabular.rows import Row

NAMES = {
    "start": re.compile(r"(?:x ?)?start(?: ?freq\w*)?|freq\w* start|開始周波数"),
    "stop": re.compile(r"(?:x ?)?stop(?: ?freq\w*)?|freq\w* stop|終了周波数"),
    "center": re.compile(r"cent(?:er|re)(?: ?freq\w*)?|cf|中心周波数"),
    "span": re.compile(r"(?:freq\w* )?span(?: ?freq\w*)?"),
    "rbw": re.compile(r"rbw|res(?:olution)? ?(?:bw|band ?width)|分解能帯域幅"),
    "vbw": re.compile(r"vbw|vid(?:eo)? ?(?:bw|band ?width)|ビデオ帯域幅"),
    "attenuation": re.compile(r"(?:actual )?(?:rf |input )?att(?:en\w*)?"),
    "impedance": re.compile(r"(?:input |rf )?impedance|rf input"),
    "points": re.compile(r"values|(?:number|num|no)\.? ?(?:of )?points|(?:sweep |trace |(?:ui )?data )?points?"),
    "detector": re.compile(r"(?:trace )?detect(?:or|ion)(?: type| mode)?|検波"),
    "mode": re.compile(r"trace (?:mode|type|processing function)|storage mode|function"),
    "averaging": re.compile(r"av(?:erage|g) type"),
    "x_unit": re.compile(r"x[ -]?(?:axis )?units?|freq\w* units?"),
    "unit": re.compile(r"(?:y[ -]?(?:axis )?|data |trace |level |amplitude |ampt |scale )?units?"),
    "reference": re.compile(r"ref(?:erence)?(?: level)?"),
    "x_scale": re.compile(r"x[ -]?axis(?: scale)?"),
}
OF_ONE_TRACE = ("detector", "mode", "points")
ENTRIES = {
    name: re.compile(
        rf"(?:^|\|)(?:{pattern.pattern})(?: ?[(\[](\w+)[)\]])?(?: ?[:=|][ |:=]*| (?=[-+]?\d|db|[kmg]?hz))(.+)"
    )
    for name, pattern in NAMES.items()
}
DETECTORS = {
    # The first that matches holds.
    "quasi_peak": re.compile(r"quasi|\bqp"),
    "negative": re.compile(r"neg|min|^- ?p"),
    "normal": re.compile(r"auto|norm|rosenfell|\+/-|&"),
    "rms": re.compile(r"rms"),
    "average": re.compile(r"av"),
    "sample": re.compile(r"sa?mp"),
    "peak": re.compile(r"peak|pos|pk|max"),
}
MODES = {
    "max_hold": re.compile(r"max"),
    "min_hold": re.compile(r"min"),
    "average": re.compile(r"\bav|trace ?av"),
    "write": re.compile(r"cl(ea)?r|writ|normal"),
}
AVERAGING = {"log": re.compile("log"), "power": re.compile("rms|pow|pwr")}
LEVEL_UNITS = {
    unit.lower(): unit
    for unit in ("dBm/Hz", "dBuV/m", "dBuA/m", "dBmV", "dBuV", "dBuA", "dBpW", "dBm", "dBW", "dBV", "dBc", "dB")
}
LINEAR_UNITS = {"w": "W", "watt": "W", "mw": "mW", "v": "V", "volt": "V", "mv": "mV", "uv": "uV"}
LEVEL_UNIT = re.compile(rf"(?<![a-z])({'|'.join(LEVEL_UNITS)})(?![a-z])")


class Header:
    """What a file says of one trace: the `index`th of the `count` that stand side by side in its block."""

    def __init__(self, scopes: Sequence[Sequence[Row]], index: int = 0, count: int = 1) -> None:
        self._scopes, self._index, self._count = scopes, index, count

    def word(self, name: str) -> str:
        """Empty if the file does not say, or says two things."""
        found = {cells[self._index if len(cells) == self._count else 0] for cells, _ in self._entries(name)}
        return found.pop() if len(found) == 1 else ""

    def text(self, name: str) -> str:
        return " ".join(cell for cells, _ in self._entries(name) for cell in cells)

    def number(self, name: str, bare_scale: float = 1.0) -> float | None:
        """A frequency is in Hz. `bare_scale` is for one that has no unit."""
        found = set()
        for cells, unit in self._entries(name):
            figure = re.fullmatch(r"([-+]?[\d.,]+(?:e[-+]?\d+)?) ?([^\d]*)", cells[0])
            if figure and (read := numbers.read(figure[1], "comma" if _has_decimal_comma(figure[1]) else "point")):
                own = figure[2] or (cells[1] if cells[1:] else "")
                found.add(float(f"{read.value * HZ_PER_UNIT.get(own, HZ_PER_UNIT.get(unit, bare_scale)):.15g}"))
        return found.pop() if len(found) == 1 and max(map(abs, found)) < 1e15 else None

    def _entries(self, name: str) -> list[tuple[list[str], str]]:
        """Of the nearest scope that has any: the cells after the name, and any unit in the name."""
        scopes = self._scopes[:-1] if name in OF_ONE_TRACE else self._scopes
        return next(filter(None, (list(_entries(name, rows)) for rows in scopes)), [])


def _entries(name: str, rows: Sequence[Row]) -> Iterator[tuple[list[str], str]]:
    for row in rows:
        found = ENTRIES[name].search("|".join(row.cells).lower().replace("_", " "))
        if found and (cells := [cell.strip() for cell in found[2].split("|") if cell.strip()]):
            yield cells, found[1] or ""


def _has_decimal_comma(figure: str) -> bool:
    return figure.count(",") == 1 and "." not in figure.partition(",")[2]


def named(words: str, known: dict[str, re.Pattern[str]]) -> str | None:
    """One of `DETECTORS`, `MODES` or `AVERAGING`."""
    return next((name for name, pattern in known.items() if pattern.search(words.lower())), None)


def level_unit(words: str) -> str | None:
    if found := LEVEL_UNIT.search(words.lower().replace(" per ", "/").replace("db(", "db")):
        return LEVEL_UNITS[found[1]]
    return LINEAR_UNITS.get(re.sub(r".*[(\[]|[)\]].*|s$", "", words.lower()))
