"""Numbers with units, as they are written in files. Each type here is a float in the unit that its name implies."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator

Units = dict[str, float | Callable[[float], float]]

FREQUENCY: Units = {"MHz": 1e6, "GHz": 1e9, "kHz": 1e3, "Hz": 1}
HZ_PER_UNIT = {unit.lower(): float(hz) for unit, hz in FREQUENCY.items() if not callable(hz)}
LENGTH: Units = {"m": 1, "cm": 0.01, "mm": 0.001}
ANGLE: Units = {"deg": 1, "°": 1, "度": 1}
TIME: Units = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9, "min": 60, "h": 3600}
DECIBELS: Units = {"dB": 1, "dBc": 1, "dBi": 1, "dBd": 1, "dB/m": 1, "dB1/m": 1, "dB/K": 1, "dBc/Hz": 1}
POWER: Units = {"W": 1, "mW": 1e-3, "uW": 1e-6, "nW": 1e-9, "pW": 1e-12, "dBm": lambda dbm: 10 ** (dbm / 10 - 3)}
LEVEL: Units = {"dBm": 1} | {
    unit: (lambda value, scale=scale: 10 * math.log10(value * scale) + 30)  # type: ignore[misc]
    for unit, scale in POWER.items()
    if unit != "dBm"
}
VOLTAGE: Units = {"V": 1, "mV": 1e-3, "kV": 1e3}
CURRENT: Units = {"A": 1, "mA": 1e-3, "uA": 1e-6}
RESISTANCE: Units = {"ohm": 1, "Ω": 1, "kohm": 1e3, "kΩ": 1e3, "Mohm": 1e6, "MΩ": 1e6}
TEMPERATURE: Units = {"degC": 1, "°C": 1, "C": 1}
SPEED: Units = {"deg/s": 1, "rpm": 6, "m/s": 1, "cm/s": 0.01}

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
SIGNS = str.maketrans("μ−‐–—〜", "u----~")
LONG_VOWEL_AS_DASH = re.compile("(?<![ぁ-ヿ])ー")  # what the minus key gives in kana mode
SMALLEST_BARE_HZ = 1e5  # a smaller number with no unit might be meant in MHz


def normalise(text: str) -> str:
    """Full-width characters, the two micro signs and the several dashes become ASCII."""
    if not text.isascii():
        text = LONG_VOWEL_AS_DASH.sub("-", unicodedata.normalize("NFKC", text).translate(SIGNS))
    return text.strip()


def split(text: Any) -> tuple[float, str]:
    """The number and the unit of a quantity."""
    match = re.fullmatch(rf"({NUMBER})\s*([^\d.,].*)?", normalise(str(text)))
    if not match or not math.isfinite(float(match[1])):
        cure = ". Use a decimal point, and no comma" if re.search(r"\d[,，]\d", str(text)) else ""
        raise ValueError(f"{text!r} is not a number with a unit{cure}")
    return float(match[1]), re.sub(r"[\s()]", "", match[2] or "")


def parse(text: Any, units: Units, bare: bool = False) -> float:
    """A quantity in the base unit of `units`. With `bare`, the unit may be left out."""
    number, unit = split(text)
    if not unit and (bare or (units is FREQUENCY and (abs(number) >= SMALLEST_BARE_HZ or number == 0))):
        return number
    # Case is forgiven, except where it separates milli from mega. Nobody here means millihertz.
    loose = {name.lower(): name for name in units if units is FREQUENCY or name[0] not in "mM" or len(name) != 2}
    name = unit if unit in units else loose.get(unit.lower(), "")
    if not name:
        problem = f"has the wrong unit, {unit}" if unit else "has no unit"
        raise ValueError(
            f"{text!r} {problem}. Write it in {' or '.join(units)}, as in `{number:g} {next(iter(units))}`"
        )
    convert = units[name]
    try:
        value = convert(number) if callable(convert) else float(f"{number * convert:.15g}")
    except (ValueError, OverflowError):
        value = math.inf
    if not math.isfinite(value):
        raise ValueError(f"{text!r} is out of range")
    return value


def kept_apart(written: Sequence[float], rounded_hz: Sequence[float]) -> list[float]:
    """A segmented sweep marks a step by a frequency that differs in its last digit. Rounding must not merge the two."""
    first: dict[float, float] = {}
    found = []
    for number, hz in zip(written, rounded_hz, strict=True):
        other = first.setdefault(hz, number)
        is_step = number != other and math.isclose(number, other)
        found.append(math.nextafter(hz, math.inf if number > other else 0) if is_step else hz)
    return found


def parse_range(text: Any, units: Units) -> tuple[float, float]:
    """A range such as `76-95 MHz` or `9 kHz to 3.6 GHz`, or a list of its two ends."""
    ends = text
    if isinstance(text, str):
        match = re.fullmatch(rf"({NUMBER}[^\d~-]*?)\s*(?:to|~|-)\s*({NUMBER}.*)", normalise(text))
        ends = match.groups() if match else ()
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise ValueError(f"{text!r} is not a range. Write it as in `1 to 4 {next(iter(units))}`")
    first = ends[0] if split(ends[0])[1] else f"{ends[0]} {split(ends[1])[1]}"
    low, high = parse(first, units), parse(ends[1], units)
    if low > high:
        raise ValueError(f"{text!r} runs backwards. Put the lower end first")
    return low, high


def parse_any(value: Any) -> Any:
    """Data with each quantity turned into its number, for values whose kind is not declared. Levels stay in dB."""
    if isinstance(value, dict):
        return {key: parse_any(item) for key, item in value.items()}
    if isinstance(value, list):
        return [parse_any(item) for item in value]
    try:
        number, unit = split(value)
    except ValueError:
        return {"true": True, "yes": True, "false": False, "no": False}.get(normalise(str(value)).lower(), value)
    known = FREQUENCY | LENGTH | TIME | POWER | VOLTAGE | CURRENT | RESISTANCE | SPEED
    return number if unit == "dBm" or unit not in known else parse(value, known)


def _quantity(units: Units, bare: bool = False) -> BeforeValidator:
    return BeforeValidator(lambda text: parse(text, units, bare))


Hertz = Annotated[float, _quantity(FREQUENCY)]
Metres = Annotated[float, _quantity(LENGTH)]
Degrees = Annotated[float, _quantity(ANGLE, bare=True)]
Seconds = Annotated[float, _quantity(TIME)]
Decibels = Annotated[float, _quantity(DECIBELS, bare=True)]
Dbm = Annotated[float, _quantity(LEVEL)]
Dbuv = Annotated[float, _quantity({"dBuV": 1})]
DbuvPerMetre = Annotated[float, _quantity({"dBuV/m": 1})]
Watts = Annotated[float, _quantity(POWER)]
Volts = Annotated[float, _quantity(VOLTAGE)]
Amperes = Annotated[float, _quantity(CURRENT)]
Ohms = Annotated[float, _quantity(RESISTANCE)]
Celsius = Annotated[float, _quantity(TEMPERATURE)]
Percent = Annotated[float, _quantity({"%": 1})]
Speed = Annotated[float, _quantity(SPEED)]
FrequencyRange = Annotated[tuple[float, float], BeforeValidator(lambda text: parse_range(text, FREQUENCY))]
