"""How an instrument was set, as its traces record it. A trace that was read from a file may lack some settings."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from procedures.paperwork.tables import Entry
from procedures.paperwork.words import between, joined, titled
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Array, Text, Trace, Words, hertz

ANALYZER = Text("Analyzer", "スペクトラムアナライザ")
DETECTORS = {
    "peak": Text("positive peak", "ポジティブピーク"),
    "sample": Text("sample", "サンプル"),
    "average": Text("RMS", "RMS"),  # every sweep here that has this detector averages power
}
MODES = {"max_hold": Text("max hold", "最大値保持"), "average": Text("averaged", "平均")}


def analyzer_settings(*traces: Trace, purpose: Words = "", with_span: bool = True) -> Entry:
    """A setting that differed between the traces is given with each of its values, or with their range."""
    used: list[Any] = [
        {**trace.settings, "vbw_hz": trace.settings["vbw_hz"] or trace.settings["rbw_hz"]} for trace in traces
    ]
    span, rbw, vbw = (" / ".join(map(hertz, sorted({s[key] for s in used}))) for key in ("span_hz", "rbw_hz", "vbw_hz"))
    parts: list[Words] = [Text(f"span {span}", f"スパン {span}")] if with_span else []
    points = between((s["points"] for s in used), digits="g")
    parts += [f"RBW {rbw}", f"VBW {vbw}", DETECTORS[used[0]["detector"]], Text(f"{points} points", f"{points} 点")]
    if "imported_from" not in used[0]:
        count, db = (between((s[key] for s in used), digits="g") for key in ("count", "attenuation_db"))
        if mode := MODES.get(used[0]["mode"]):
            parts.append(Text(f"{mode.en}, {count} sweeps", f"{mode.ja} {count} 回"))
        parts.append(Text(f"attenuation {db} dB", f"入力減衰 {db} dB"))
        if used[0]["preamp"]:
            parts.append(Text("preamplifier on", "プリアンプ使用"))
    return titled(ANALYZER, purpose) if purpose else ANALYZER, joined(*parts)


def steps(hz: Array) -> Text:
    swept, step = f"{hertz(hz[0])} – {hertz(hz[-1])}", hertz(np.diff(hz).max())
    return Text(f"{swept}, in steps of {step}", f"{swept}、{step} ステップ")


def vna_settings(*traces: Trace) -> Iterator[Entry]:
    used: Any = traces[0].settings
    parts = [f"{used['reference_ohms']:g} Ω"]
    if used.get("level_dbm") is not None and np.isfinite(level_dbm := used["level_dbm"]):
        parts.append(f"{level_dbm:g} dBm ({dbm_to_dbuv(level_dbm, used['reference_ohms']):.1f} dBµV)")
    if used.get("bandwidth_hz"):
        parts.append(f"IFBW {hertz(used['bandwidth_hz'])}")
    yield Text("Sweep", "掃引"), steps(np.concatenate([trace.x for trace in traces]))
    yield Text("VNA", "VNA の設定"), ", ".join(parts)
