"""Measurements in words, for tables of any kind. Without a language, names and units are as they are stored."""

import math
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


def figure(value: float | None, more: int = 0) -> str:
    """Two decimals, or three figures of a small number, and `more` than that."""
    if value is None or not math.isfinite(value):
        return NOTHING
    return f"{value:.{3 + more}g}" if 0 < abs(value) < 0.1 else f"{value + 0.0:.{2 + more}f}"


def _more(m: Measurement) -> int:
    """The further digits that it takes for a value not to be printed as equal to a limit that it differs from."""
    bounds = [
        bound for bound in (m.min, m.max) if bound is not None and not math.isclose(bound, m.value, rel_tol=1e-12)
    ]
    failing = m.margin is not None and m.margin < 0
    return next((n for n in range(9) if all(figure(m.value, n) != figure(b, n) for b in bounds)), 9) if failing else 0


def legible(m: Measurement) -> Measurement:
    """For printing only: in kHz or MHz, if in Hz it would run to many digits."""
    size = max(abs(each or 0) for each in (m.min, m.max, m.value if m.margin is None else 0))
    if m.unit != "Hz" or size < 1e4:
        return m
    scale, unit = (1e3, "kHz") if size < 1e7 else (1e6, "MHz")
    figures: dict[str, Any] = {name: getattr(m, name) for name in ("value", "min", "max", "uncertainty", "excess")}
    return replace(m, unit=unit, **{name: each and each / scale for name, each in figures.items()})


def is_finding(m: Measurement) -> bool:
    """A yes or a no, which is stored as 1 or 0."""
    return not m.unit and (m.min, m.max) == (1, None) and m.value in (0, 1)


def number(m: Measurement) -> str:
    return figure(m.value, _more(m))


def value(measurement: Measurement, language: str | None = None) -> str:
    if language and is_finding(measurement):
        return say(Text("yes", "良") if measurement.value else Text("no", "否"), language)
    return f"{number(measurement)} {glossary.unit(measurement.unit) if language else measurement.unit}".strip()


def limit(measurement: Measurement, language: str | None = None) -> str:
    if language and is_finding(measurement):
        return say(Text("yes", "良"), language)
    low, high = (
        None if bound is None else f"{float(figure(bound, 1 + _more(measurement))):.15g}"
        for bound in (measurement.min, measurement.max)
    )
    if low and high:
        if low == f"-{high}":
            return f"±{high}"
        return f"{low} … {high}"
    return f"≥ {low}" if low else f"≤ {high}" if high else NOTHING


def uncertainty(m: Measurement) -> str:
    if m.uncertainty is None:
        return NOTHING
    return f"±{figure(m.uncertainty)} {'dB' if m.unit.startswith('dB') else glossary.unit(m.unit)}".strip()


def margin(measurement: Measurement) -> str:
    return NOTHING if is_finding(measurement) else figure(measurement.margin)


def where(measurement: Measurement, language: str | None = None) -> str:
    parts = [] if measurement.frequency_hz is None else [hertz(measurement.frequency_hz)]
    return ("、" if language == "ja" else ", ").join([*parts, *conditions(measurement, language)])


def conditions(measurement: Measurement, language: str | None = None, terse: bool = False) -> list[str]:
    """`terse` leaves a key out where its value is a word or has a unit."""
    if language:
        return [_condition(name, item, language, terse) for name, item in measurement.where.items() if item is not None]
    return [
        f"{name} {item:.6g}" if isinstance(item, float) else f"{name} {item}"
        for name, item in measurement.where.items()
    ]


def _condition(name: str, item: Any, language: str, terse: bool) -> str:
    stem, _, suffix = ("temperature_c" if name == "celsius" else name).rpartition("_")
    if not (stem and suffix in SUFFIXES):
        stem, suffix = name, ""

    def text(one: Any) -> str:
        if isinstance(one, bool):
            return glossary.word("yes" if one else "no", language)
        if isinstance(one, int | float):
            return hertz(one) if suffix == "hz" else f"{one:.6g}{SUFFIXES.get(suffix, '')}"
        if isinstance(one, dict) and one.keys() == {"en", "ja"}:  # a Text, as it comes back from storage
            one = Text(**one)
        return say(one, language) if isinstance(one, Text) else glossary.word(str(one), language, stem)

    items = item if isinstance(item, list | tuple) else [item]
    if terse and (suffix or isinstance(item, str)):
        return " / ".join(map(text, items)).replace("_", " ")
    return f"{glossary.key(stem, language)} {' / '.join(map(text, items))}"
