"""Words and pieces that the report forms of several families share."""

from dataclasses import replace
from typing import Any

import numpy as np

from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Curve, Measurement, Span, Text, Trace, Verdict, Words, hertz

MEASURED = Text("Measured", "測定値")
LIMIT = Text("Limit", "規格値")
VERDICT = Text("Verdict", "判定")
FREQUENCY_MHZ = Text("Frequency (MHz)", "周波数 (MHz)")
FREQUENCY_GHZ = Text("Frequency (GHz)", "周波数 (GHz)")
FORMULA = Text("Formula", "計算式")
FREE_PORTS = (Text("Free ports", "空き端子"), Text("Terminated in 75 Ω", "75 Ω で終端"))
POLARIZATION = Text("Polarization", "偏波")
POLARIZATIONS = {"horizontal": Text("Horizontal", "水平偏波"), "vertical": Text("Vertical", "垂直偏波")}
DETECTORS = {"peak": Text("peak detector", "ピーク検波"), "average": Text("average detector", "平均値検波")}


def gigahertz(measurement: Measurement) -> float:
    return (measurement.frequency_hz or 0.0) / 1e9


def limit_curves(x: Any, *bounds: Any) -> list[Curve]:
    """A line for each bound that is finite somewhere."""
    return [Curve.of(LIMIT, x, bound, "limit") for bound in bounds if np.isfinite(bound).any()]


def mhz_text(hz: float | None) -> str:
    return f"{(hz or 0.0) / 1e6:g}"


def range_text(span_hz: Span) -> Text:
    low, high = map(mhz_text, span_hz)
    return Text(f"{low} to {high} MHz", f"{low}～{high} MHz")


def with_unit(name: Text, unit: str) -> Text:
    return Text(f"{name.en} ({unit})", f"{name.ja} ({unit})")


def mark(verdict: Verdict, passed: Words, failed: Words) -> Words:
    """For a form that has signs of its own for a pass and a fail. Any other verdict is spelt out."""
    return {Verdict.PASS: passed, Verdict.FAIL: failed}.get(verdict, str(verdict))


def beside(judged: Measurement, other: Measurement) -> Measurement:
    """For a form's cell: a value that `judged`, the worst, stands for. What spoils that spoils this too."""
    if (other.frequency_hz, other.where) == (judged.frequency_hz, judged.where):
        return judged
    return replace(other, doubt=judged.doubt, excess=judged.excess, partial=judged.partial)


def analyzer_settings(trace: Trace) -> tuple[Text, Text]:
    """For the conditions of a test, as the trace records them."""
    s: Any = trace.settings
    filters = f"RBW {hertz(s['rbw_hz'])}, VBW {hertz(s['vbw_hz'] or s['rbw_hz'])}, ATT {s['attenuation_db']:g} dB"
    parts = [Text(filters, filters.replace(", ", "、")), DETECTORS[s["detector"]]]
    if s["mode"] == "max_hold":
        parts.append(Text("max hold", "最大値保持"))
    if s["preamp"]:
        parts.append(Text("preamplifier on", "プリアンプ使用"))
    settings = Text(", ".join(part.en for part in parts), "、".join(part.ja for part in parts))
    return Text("Analyzer", "スペクトラムアナライザ"), settings


def vna_settings(trace: Trace) -> list[tuple[Words, Words]]:
    """For the conditions of a test, as the trace records them. A sweep that was read from a file may lack some."""
    s: Any = trace.settings
    span, step = range_text((trace.x[0], trace.x[-1])), hertz(np.diff(trace.x).max())
    entries: list[tuple[Words, Words]] = [
        (Text("Sweep", "掃引"), Text(f"{span.en}, every {step}", f"{span.ja}、{step} 間隔")),
        (Text("Reference impedance", "基準インピーダンス"), f"{s['reference_ohms']:g} Ω"),
    ]
    if s.get("level_dbm") is not None and np.isfinite(s["level_dbm"]):
        level = f"{s['level_dbm']:g} dBm ({dbm_to_dbuv(s['level_dbm'], s['reference_ohms']):.1f} dBµV)"
        entries.append((Text("Output of the network analyzer", "ネットワークアナライザ出力"), level))
    if s.get("bandwidth_hz"):
        entries.append((Text("IF bandwidth", "IF 帯域幅"), hertz(s["bandwidth_hz"])))
    return entries
