"""Measurements in words, for tables of any kind. Without a language, names and units are as they are stored."""

import math
import re
from dataclasses import replace
from typing import Any

from testexec.reports import glossary
from testexec.text import Text, hertz, say
from testexec.verdicts.measurement import Measurement

NOTHING = "–"
SUFFIXES = {
    "deg": "°",
    "m": " m",
    "cm": " cm",
    "mm": " mm",
    "v": " V",
    "kv": " kV",
    "a": " A",
    "ma": " mA",
    "s": " s",
    "min": " min",
    "h": " h",
    "c": " °C",
    "kg": " kg",
    "db": " dB",
    "dbm": " dBm",
    "dbuv": " dBµV",
    "percent": " %",
    "ohm": " Ω",
    "hz": "",
}
DECIMALS = {"mm": 2, "deg": 2, "°": 2, "%": 2, "degC": 1, "°C": 1, "K": 1, "kHz": 1, "MHz": 3, "GHz": 6}
"""The resolution of a unit. Every kind of dB has two decimals."""
FOUR_FIGURES = ("Hz", "s", "ohm", "kohm", "Mohm", "Ω", "kΩ", "MΩ")
"""Meters of these change range, so a large value has no decimals."""
MOST_DECIMALS = 12
HERTZ = {"Hz": 1.0, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}


def decimals(value: float, unit: str = "") -> int:
    """Any other unit, such as µW, has two decimals, or three figures of a small number."""
    if unit.startswith("dB") or unit in DECIMALS:
        return DECIMALS.get(unit, 2)
    if unit in FOUR_FIGURES:
        return 2 if abs(value) < 100 else 1 if abs(value) < 1000 else 0
    return 2 - math.floor(math.log10(abs(value))) if 1e-9 < abs(value) < 0.1 else 2


def fixed(value: float | None, places: int) -> str:
    """Never with an exponent, and zero has no sign."""
    if value is None or not math.isfinite(value):
        return NOTHING
    return f"{round(value, places) + 0.0:.{max(places, 0)}f}"


def figure(value: float | None, more: int = 0, unit: str = "") -> str:
    """With the digits of its unit, and `more` than that."""
    return NOTHING if value is None else fixed(value, decimals(value, unit) + more)


def _bound(bound: float, unit: str, more: int) -> str:
    """A limit has no trailing zeros."""
    text = figure(bound, more, unit) if unit.startswith("dB") else fixed(bound, max(3, decimals(bound)) + more)
    return text.rstrip("0").rstrip(".") if "." in text else text


def _more(m: Measurement) -> int:
    """The further digits that it takes for the printed value to lie on the same side of the printed limit."""
    if not all(math.isfinite(each or 0) for each in (m.value, m.min, m.max)):
        return 0

    def is_true(more: int) -> bool:
        shown = float(figure(m.value, more, m.unit))
        low, high = (None if each is None else float(_bound(each, m.unit, more)) for each in (m.min, m.max))
        if not _is_outside(m.value, m.min, m.max):
            return not _is_outside(shown, low, high)
        rounded = [float(figure(each, more, m.unit)) for each in (m.min, m.max) if each is not None]
        return _is_outside(shown, low, high) and shown not in rounded

    return next((more for more in range(MOST_DECIMALS) if is_true(more)), MOST_DECIMALS)


def _is_outside(value: float, low: float | None, high: float | None) -> bool:
    return (low is not None and value < low) or (high is not None and value > high)


def legible(m: Measurement) -> Measurement:
    """For printing only: in kHz or MHz, if in Hz it would run to many digits."""
    size = max(abs(each or 0) for each in (m.min, m.max, m.value if m.margin is None else 0))
    if m.unit != "Hz" or size < 1e5:
        return m
    return in_unit(m, "kHz" if size < 1e7 else "MHz")


def in_unit(m: Measurement, unit: str) -> Measurement:
    """A frequency in another of `HERTZ`."""
    scale = HERTZ[unit] / HERTZ[m.unit]
    figures: dict[str, Any] = {name: getattr(m, name) for name in ("value", "min", "max", "uncertainty", "excess")}
    return replace(m, unit=unit, **{name: each and each / scale for name, each in figures.items()})


def is_finding(m: Measurement) -> bool:
    """A yes or a no, which is stored as 1 or 0."""
    return not m.unit and (m.min, m.max) == (1, None) and m.value in (0, 1)


def number(m: Measurement) -> str:
    return figure(m.value, _more(m), m.unit)


def value(measurement: Measurement, language: str | None = None) -> str:
    if language and is_finding(measurement):
        return say(Text("yes", "良") if measurement.value else Text("no", "否"), language)
    return f"{number(measurement)} {glossary.unit(measurement.unit) if language else measurement.unit}".strip()


def limit(measurement: Measurement, language: str | None = None) -> str:
    if language and is_finding(measurement):
        return say(Text("yes", "良"), language)
    more = _more(measurement)
    return span(
        *("" if each is None else _bound(each, measurement.unit, more) for each in (measurement.min, measurement.max))
    )


def span(low: str, high: str) -> str:
    """The one way in which a limit is written."""
    if low and high:
        return f"±{high}" if low == f"-{high}" else f"{low} … {high}"
    return f"≥ {low}" if low else f"≤ {high}" if high else NOTHING


def uncertainty(m: Measurement) -> str:
    if m.uncertainty is None:
        return NOTHING
    if m.unit.startswith("dB"):
        return f"±{fixed(m.uncertainty, 2)} dB"
    return f"±{figure(m.uncertainty)} {glossary.unit(m.unit)}".strip()


def margin(measurement: Measurement) -> str:
    """With the digits of its value, or as many more as it takes to show that it is negative."""
    m, inside = measurement, measurement.margin
    if inside is None or is_finding(m):
        return NOTHING
    places = decimals(m.value, m.unit) + _more(m)
    if abs(m.value) < abs(inside) / 1000:  # the further digits of a tiny value mean nothing in its margin
        places = min(places, max(2, decimals(inside, m.unit)))
    while inside < 0 and not round(inside, places) and places < 2 * MOST_DECIMALS:
        places += 1
    return fixed(inside, places)


def frequency(hz: float) -> str:
    """Where a value was found: to 1 kHz, from 1 MHz up."""
    return hertz(round(hz, -3 if abs(hz) >= 1e6 else 0 if abs(hz) >= 1e3 else 2))


def where(measurement: Measurement, language: str | None = None) -> str:
    parts = [] if measurement.frequency_hz is None else [frequency(measurement.frequency_hz)]
    return ("、" if language == "ja" else ", ").join([*parts, *conditions(measurement, language)])


def conditions(measurement: Measurement, language: str | None = None, terse: bool = False) -> list[str]:
    """`terse` leaves a key out where its value is a word or has a unit."""
    if language:
        return [condition(name, item, language, terse) for name, item in measurement.where.items() if item is not None]
    return [
        f"{name} {item:.6g}" if isinstance(item, float) else f"{name} {item}"
        for name, item in measurement.where.items()
    ]


def condition(name: str, item: Any, language: str, terse: bool = False) -> str:
    stem, _, suffix = ("temperature_c" if name == "celsius" else name).rpartition("_")
    if not (stem and suffix in SUFFIXES):
        stem, suffix = name, ""

    def text(one: Any) -> str:
        if isinstance(one, bool):
            return glossary.word("yes" if one else "no", language)
        if isinstance(one, int | float):
            return frequency(one) if suffix == "hz" else _bound(one, "", 0) + SUFFIXES.get(suffix, "")
        if isinstance(one, dict) and one.keys() == {"en", "ja"}:  # a Text, as it comes back from storage
            one = Text(**one)
        if isinstance(one, Text):
            return say(one, language)
        word = glossary.word(str(one), language, stem)
        return glossary.port(word, language) if re.fullmatch("[a-z0-9]+(_[a-z0-9]+)+", word) else word

    items = item if isinstance(item, list | tuple) else [item]
    if terse and (suffix or isinstance(item, str)):
        return " / ".join(map(text, items)).replace("_", " ")
    return f"{glossary.key(stem, language)} {' / '.join(map(text, items))}"
