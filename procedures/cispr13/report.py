"""The graph and the list of final readings that an emission report holds."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from procedures.cispr13.assessment import POSITIONS, no_reception, tallies
from procedures.cispr13.search import Search
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from testexec.api import Curve, Form, Measurement, Plot, Record, Sheet, Text, Words, say

WORDS: dict[str, Words] = {
    "peak": Text("peak", "尖頭値"),
    "quasi_peak": Text("quasi-peak", "準尖頭値"),
    "average": Text("average", "平均値"),
    "fundamental": Text("LO fundamental", "局部発振基本波"),
    "harmonic": Text("harmonic", "高調波"),
    "other": Text("other", "その他"),
    "wanted": Text("wanted signal", "希望信号"),
    "ambient": Text("ambient", "周辺雑音"),
    "horizontal": Text("horizontal", "水平偏波"),
    "vertical": Text("vertical", "垂直偏波"),
    "earthed": Text("screen earthed", "遮へい導体接地"),
    "floating": Text("screen not earthed", "遮へい導体非接地"),
    "mains": Text("mains", "電源端子"),
    "antenna": Text("antenna terminal", "アンテナ端子"),
    "output": Text("RF output", "RF 出力端子"),
    "input": Text("input", "入力端子"),
    "lead": Text("lead", "リード線"),
    "radiated": Text("radiated", "放射"),
    "main": Text("main beam", "メインビーム"),
    "the first unit": Text("toward the first unit", "一方のユニット向き"),
    "the second unit": Text("toward the second unit", "他方のユニット向き"),
}
POSITION_TITLES = {
    "azimuth_deg": Text("Azimuth (°)", "方位角 (°)"),
    "height_m": Text("Height (m)", "アンテナ高 (m)"),
    "clamp_m": Text("Clamp (m)", "クランプ位置 (m)"),
}


def joined(*parts: Words) -> Text:
    return Text(*(", ".join(say(part, language) for part in parts) for language in ("en", "ja")))


def sheets(
    record: Record, sittings: Sequence[Sequence[Search]], measurements: Sequence[Measurement]
) -> Iterator[Sheet]:
    """One graph and one table for each condition, such as a line, a lead or a polarization."""
    if no_reception(record):
        return
    searches = [search for sitting in sittings for search in sitting]
    conditions = list(dict.fromkeys(tuple(search.where.items()) for search in searches))
    for condition in conditions:
        chosen = [search for search in searches if tuple(search.where.items()) == condition]
        finals = [m for m in measurements if "spectrum" in m.where and all(m.where.get(k) == v for k, v in condition)]
        finals = [m for m in finals if (m.where.get("origin") == "wanted") == (("origin", "wanted") in condition)]
        finals.sort(key=lambda m: m.frequency_hz or 0)
        named = [_in_words(*part) for part in condition]
        yield _plot(record, chosen, finals, joined(Text("Pre-scan and final readings", "予備測定と最終測定"), *named))
        if finals:
            yield _table(finals, joined(Text("Final readings", "最終測定値"), *named))


def _in_words(key: str, value: Any) -> Words:
    if key == "impedance_ohm":
        return f"{value:g} Ω"
    return str(value) if key == "lead" else WORDS.get(value, value)  # a lead's name is the user's


def _plot(record: Record, searches: Sequence[Search], finals: Sequence[Measurement], title: Text) -> Plot:
    searches = sorted(searches, key=lambda search: search.start_hz)
    surveys = [next(tallies(record, search)).survey for search in searches]
    pairs = list(zip(searches, surveys, strict=True))
    hz = np.concatenate([survey.hz for survey in surveys])
    levels = np.concatenate([survey.seen_dbm + search.correction_db(survey.hz) for search, survey in pairs])
    curves = [Curve.of(Text("Peak, held at its maximum", "尖頭値（最大値保持）"), hz / 1e6, levels)]
    for column in ("quasi_peak", "average") if searches[0].criteria.has_average else ("",):
        limits = [search.criteria.line.only(detector=column).bounds(survey.hz)[1] for search, survey in pairs]
        label = joined(Text("Limit", "許容値"), WORDS[column]) if column else Text("Lowest limit", "最も低い許容値")
        curves.append(Curve.of(label, hz / 1e6, np.concatenate(limits), "limit"))
    for detector, group in groupby(sorted(finals, key=lambda m: m.where["detector"]), lambda m: m.where["detector"]):
        mhz, values = zip(*(((m.frequency_hz or 0) / 1e6, m.value) for m in group), strict=True)
        curves.append(Curve.of(joined(Text("Final", "最終測定"), WORDS[detector]), mhz, values, "points"))
    unit = searches[0].criteria.line.unit.replace("u", "µ")
    return Plot(
        title, FREQUENCY_MHZ, unit, curves, "log" if hz[-1] > 5 * hz[0] else "linear", (hz[0] / 1e6, hz[-1] / 1e6)
    )


def _table(finals: Sequence[Measurement], title: Text) -> Form:
    unit = finals[0].unit.replace("u", "µ")
    positions = [name for name in POSITIONS.values() if name in finals[0].where]
    columns = [
        FREQUENCY_MHZ,
        Text("Detector", "検波"),
        Text("Origin", "発生源"),
        *(POSITION_TITLES[name] for name in positions),
        Text(f"Level ({unit})", f"測定値 ({unit})"),
        Text(f"Limit ({unit})", f"許容値 ({unit})"),
        Text("Margin (dB)", "余裕 (dB)"),
        VERDICT,
    ]
    rows = [
        [
            f"{(m.frequency_hz or 0) / 1e6:.4f}",
            WORDS[m.where["detector"]],
            WORDS.get("ambient" if m.where.get("ambient") else m.where.get("origin", "")),
            *(float(m.where[name]) for name in positions),
            m.value,
            m.max,
            m.margin,
            m.verdict,
        ]
        for m in finals
    ]
    return Form(title, columns, rows)
