"""Headings, and how words and figures are joined in each language."""

from typing import Any

import numpy as np

from testexec.api import Span, Text, Verdict, Words, say

ITEM, MEASURED = Text("Item", "項目"), Text("Measured", "測定値")
LIMIT, VERDICT = Text("Limit", "規格値"), Text("Verdict", "判定")
FREQUENCY_MHZ, FREQUENCY_GHZ = Text("Frequency (MHz)", "周波数 (MHz)"), Text("Frequency (GHz)", "周波数 (GHz)")
FORMULA, TERMS = Text("Formula", "計算式"), Text("Terms of the formula", "計算の内訳")
DISTANCE, NOT_STATED = Text("Distance", "測定距離"), Text("Not stated", "記載なし")
ANGLE, RELATIVE_LEVEL = Text("Azimuth (deg)", "水平回転角度 (度)"), Text("Relative level (dB)", "相対受信レベル (dB)")
FREE_PORTS = (Text("Free ports", "空き端子"), Text("Terminated in 75 Ω", "75 Ω で終端"))
POLARIZATION = Text("Polarization", "偏波")
POLARIZATIONS = {"horizontal": Text("Horizontal", "水平偏波"), "vertical": Text("Vertical", "垂直偏波")}


def joined(*parts: Words) -> Text:
    return Text(", ".join(say(part, "en") for part in parts), "、".join(say(part, "ja") for part in parts))


def titled(title: Words, which: Words) -> Text:
    return Text(f"{say(title, 'en')}: {say(which, 'en')}", f"{say(title, 'ja')} <{say(which, 'ja')}>")


def heading(en: str, ja: str, unit: str = "dB") -> Text:
    return Text(f"{en} ({unit})", f"{ja} ({unit})") if unit else Text(en, ja)


def with_unit(name: Text, unit: str) -> Text:
    return heading(name.en, name.ja, unit)


def between(values: Any, unit: str = "", digits: str = "z.1f") -> str:
    """From the least to the greatest, or one figure if they are the same."""
    values = np.array(list(values), float)
    if not (values.size and np.isfinite(values).all()):
        return "–"
    return f"{' … '.join(dict.fromkeys(format(end, digits) for end in (values.min(), values.max())))} {unit}".strip()


def mhz_text(hz: float | None) -> str:
    return f"{(hz or 0.0) / 1e6:g}"


def range_text(span_hz: Span) -> Text:
    low, high = map(mhz_text, span_hz)
    return Text(f"{low} to {high} MHz", f"{low}～{high} MHz")


def mark(verdict: Verdict, passed: Words, failed: Words) -> Words:
    """For a form that has signs of its own for a pass and a fail. Any other verdict is spelt out."""
    return {Verdict.PASS: passed, Verdict.FAIL: failed}.get(verdict, str(verdict))
