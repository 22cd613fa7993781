"""The graph and the list of final readings that an emission report holds."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from procedures.cispr13 import checks
from procedures.cispr13.assessment import POSITIONS, ended_early, stored_peaks
from procedures.cispr13.peaks import Peaks
from procedures.cispr13.search import Search
from procedures.cispr13.texts import WORDS, covered
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from testexec.api import Curve, Form, Measurement, Note, Plot, Record, Sheet, Text, Words, say

POSITION_TITLES = {
    "azimuth_deg": Text("Azimuth (°)", "方位角 (°)"),
    "height_m": Text("Height (m)", "アンテナ高 (m)"),
    "clamp_m": Text("Clamp (m)", "クランプ位置 (m)"),
}


def joined(*parts: Words) -> Text:
    return Text(*(", ".join(say(part, language) for part in parts) for language in ("en", "ja")))


def sheets(record: Record, searches: Sequence[Search], measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    """One graph and one table for each condition, such as a line, a lead or a polarization."""
    if ended_early(record):
        return
    found = [stored_peaks(record, search)[0] for search in searches]
    yield Note(covered(max(checks.repetition(each.prescan).value for each in found)))
    for condition in dict.fromkeys(tuple(search.where.items()) for search in searches):
        chosen = [each for each in found if tuple(each.search.where.items()) == condition]
        finals = [m for m in measurements if "spectrum" in m.where and all(m.where.get(k) == v for k, v in condition)]
        finals = [m for m in finals if (m.where.get("origin") == "wanted") == (("origin", "wanted") in condition)]
        finals.sort(key=lambda m: m.frequency_hz or 0)
        named = [_in_words(*part) for part in condition]
        yield _plot(chosen, finals, joined(Text("Pre-scan and final readings", "予備測定と最終測定"), *named))
        if finals:
            yield _table(finals, joined(Text("Final readings", "最終測定値"), *named))


def _in_words(key: str, value: Any) -> Words:
    if key == "impedance_ohm":
        return f"{value:g} Ω"
    return str(value) if key == "lead" else WORDS.get(value, value)  # a lead's name is the user's


def _plot(found: Sequence[Peaks], finals: Sequence[Measurement], title: Text) -> Plot:
    pairs = [(each.search, each.prescan) for each in sorted(found, key=lambda each: each.search.band_hz)]
    hz, first = np.concatenate([prescan.hz for _, prescan in pairs]), found[0].search
    levels = np.concatenate([prescan.seen_dbm + search.correction_db(prescan.hz) for search, prescan in pairs])
    curves = [Curve.of(Text("Peak, held at its maximum", "尖頭値（最大値保持）"), hz / 1e6, levels)]
    for column in first.detection.detectors if "average" in first.detection.detectors else ("",):
        limits = [search.limit.only(detector=column).bounds(prescan.hz)[1] for search, prescan in pairs]
        label = joined(Text("Limit", "許容値"), WORDS[column]) if column else Text("Lowest limit", "最も低い許容値")
        curves.append(Curve.of(label, hz / 1e6, np.concatenate(limits), "limit"))
    for detector, group in groupby(sorted(finals, key=lambda m: m.where["detector"]), lambda m: m.where["detector"]):
        mhz, values = zip(*(((m.frequency_hz or 0) / 1e6, m.value) for m in group), strict=True)
        curves.append(Curve.of(joined(Text("Final", "最終測定"), WORDS[detector]), mhz, values, "points"))
    unit = first.limit.unit.replace("u", "µ")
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


def site_attenuation(found: Sequence[Measurement]) -> Iterator[Sheet]:
    mhz, title = np.array([m.frequency_hz for m in found]) / 1e6, Text("Site attenuation", "サイトアッテネーション")
    measured = np.array([m.where["attenuation_db"] for m in found])
    modelled = measured - [m.value for m in found]
    labels = Text("Measured (dB)", "測定値 (dB)"), Text("Modelled (dB)", "計算値 (dB)")
    curves = [Curve.of(labels[0], mhz, measured, "points"), Curve.of(labels[1], mhz, modelled, "faint")]
    yield Plot(title, FREQUENCY_MHZ, "dB", [*curves, *_bounds(found, modelled)], "log")
    columns = [FREQUENCY_MHZ, POSITION_TITLES["height_m"], *labels, Text("Deviation (dB)", "偏差 (dB)"), VERDICT]
    rows = [
        [f"{at:g}", m.where["height_m"], m.where["attenuation_db"], float(model_db), m.value, m.verdict]
        for at, model_db, m in zip(mhz, modelled, found, strict=True)
    ]
    yield Form(title, columns, rows)


def site_variation(found: Sequence[Measurement]) -> Iterator[Sheet]:
    groups = {name: list(group) for name, group in groupby(found, lambda m: m.where["polarization"])}
    mhz = [(m.frequency_hz or 0) / 1e6 for m in groups["horizontal"]]
    curves = [Curve.of(WORDS[name], mhz, [m.value for m in group], "points") for name, group in groups.items()]
    title = Text("Greatest change within 15 cm", "15 cm 以内の移動による最大変化")
    yield Plot(title, FREQUENCY_MHZ, "dB", [*curves, *_bounds(groups["horizontal"])])


def _bounds(found: Sequence[Measurement], about: Any = 0.0) -> list[Curve]:
    hz, *bounds = np.array([(m.frequency_hz, m.min, m.max) for m in found], float).T
    return [Curve.of(Text("Limit", "許容値"), hz / 1e6, about + bound, "limit") for bound in bounds]
