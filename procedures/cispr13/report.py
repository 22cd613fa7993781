"""An emission test's conditions, and a graph and a table for each line, lead or polarization."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from procedures.cispr13 import conditions, horns, texts
from procedures.cispr13.assessment import ended_early, stored_peaks
from procedures.cispr13.peaks import Peaks
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.search import Search
from procedures.cispr13.texts import LIMIT, WORDS
from procedures.paperwork.tables import Found, by_rows
from procedures.paperwork.words import DISTANCE, FORMULA, FREQUENCY_MHZ, NOT_STATED, heading, joined
from procedures.techniques.field import DIPOLE_DBI
from testexec.api import Conditions, Curve, Figure, LimitOf, Measurement, Plot, Record, Sheet, Text, Words

SITE_CHECK = Text("Check of the site", "測定サイトの適性確認")
TRANSDUCERS = {  # the unit of each, and its name
    "emc_lisn": ("dB", Text("K: the LISN's factor", "K：擬似電源回路網の係数")),
    "emc_clamp": ("dB", Text("K: the clamp's insertion loss", "K：吸収クランプの挿入損失")),
    "emc_antenna": ("dB/m", Text("K: the antenna factor", "K：アンテナ係数")),
}
SYMBOLS = Text("Symbols", "記号")
READINGS = Text(
    "R: the receiver's reading, R0: that with the unit off", "R：受信機の読み値、R0：供試機器の電源断時の読み値"
)
PATH_LOSS = Text("L: the path's loss, less any preamplifier's gain", "L：経路損失（プリアンプの利得を差し引いた値）")
SUBSTITUTION = Text(
    "Rs: that with the sending horn, Pg: the generator's level, L: its cable's loss, G: the sending horn's gain",
    "Rs：置換時の読み値、Pg：信号発生器の出力、L：そのケーブル損失、G：送信アンテナの利得",
)


def sheets(record: Record, unit: Receiver, searches: Sequence[Search], found: Found) -> Iterator[Sheet]:
    if ended_early(record):
        return
    stored = [peaks for search in searches for peaks in stored_peaks(record, search)]
    by_peak = [each for each in stored if each.search.prescan_detector == "peak"]
    yield Conditions([*conditions.of_unit(unit, by_peak), *conditions.of_search(by_peak), *_method(unit, searches[0])])
    finals: dict[Any, list[tuple[Measurement, dict[Words, Any]]]] = {_named(search): [] for search in searches}
    judged = (m for m in found if "spectrum" in m.where)  # in the order of the stored readings
    for peaks in stored:
        for number, final in enumerate(peaks.finals):
            for m in (next(judged) for _ in final["readings"]):
                finals[_named(peaks.search)].append((m, _row(record, peaks, number, m)))
    for named, pairs in finals.items():
        pairs.sort(key=lambda pair: pair[0].frequency_hz or 0)
        chosen = [each for each in by_peak if _named(each.search) == named]
        title = joined(Text("Pre-scan and final readings", "予備測定と最終測定"), *named)
        yield _plot(title, chosen, [m for m, _ in pairs])
        if pairs:
            yield by_rows(joined(Text("Final readings", "最終測定値"), *named), "", (row for _, row in pairs))


def _named(search: Search) -> tuple[Words, ...]:
    """What tells a search's graph from the others. A lead's name is the user's."""
    keys = [key for key in ("line", "screen", "lead", "toward", "polarization", "beam") if key in search.where]
    return tuple(search.where[key] if key in ("line", "lead") else WORDS[search.where[key]] for key in keys)


def _method(unit: Receiver, search: Search) -> conditions.Entries:
    if search.path == horns.RECEIVING:
        yield DISTANCE, Figure(horns.site(search.station).distance, 2, "m")
        yield joined(SITE_CHECK, "5.8.2"), unit.file.microwave_site_check or NOT_STATED
        yield FORMULA, f"Pg + 90 − L + G − {DIPOLE_DBI} + (R − Rs)"
        yield SYMBOLS, joined(READINGS, SUBSTITUTION)
        if unit.file.antenna_gain is not None:
            title = Text("Taken off in the main beam: the unit's gain", "メインビーム内で差し引く供試機器の利得")
            yield title, f"{unit.file.antenna_gain:g} dBi − {DIPOLE_DBI} dB"
        return
    if search.polarization:
        yield DISTANCE, "3 m"
        yield joined(SITE_CHECK, "5.7.2"), unit.file.site_check or NOT_STATED
    from_dbm_db = search.level(0.0, *(0.0 for _ in search.path))
    transducer = [TRANSDUCERS[name][1] for name in search.path[:-1]]
    yield FORMULA, f"R + {from_dbm_db:.2f} + {'K + L' if transducer else 'L'}"
    yield SYMBOLS, joined(READINGS, *transducer, PATH_LOSS)


def _row(record: Record, peaks: Peaks, number: int, m: Measurement) -> dict[Words, Any]:
    search, final, unit = peaks.search, peaks.finals[number], m.unit.replace("u", "µ")
    hz, off, column = final["hz"], (*search.key, "ambient", number), m.where["limit"]
    terms = {"R (dBm)": final["readings"][column].y[0]}
    if search.path == horns.RECEIVING:
        step = record[*search.key, "substitution", number]
        terms["Rs (dBm)"], terms["Pg (dBm)"] = step["reading"].y[0], step["generator_dbm"]
        terms["L (dB)"], terms["G (dBi)"] = (search.station.correction(name).at(hz) for name in horns.SENDING)
    else:
        for name in search.path:
            symbol = f"K ({TRANSDUCERS[name][0]})" if name in TRANSDUCERS else "L (dB)"
            terms[symbol] = search.station.correction(name).at(hz)
    origin = WORDS.get("ambient" if m.where.get("ambient") else m.where.get("origin", ""))
    if m.note == texts.INTERPOLATED:
        origin, terms["R (dBm)"] = WORDS["interpolated"], m.value - search.correction_db(hz)
    positions = {role: at for role, at in final["positions"].items() if role in search.sweeps}
    return {
        FREQUENCY_MHZ: Figure(hz / 1e6, 4 if search.detection.bandwidth_hz < 100e3 else 2),
        Text("Detector", "検波"): WORDS[column] if len(final["readings"]) > 1 else None,
        Text("Origin", "発生源"): origin,
        **{conditions.TRAVEL[role]: Figure(at, 0 if role == "turntable" else 2) for role, at in positions.items()},
        "R0 (dBm)": Figure(float(record[off][column].y[0]), 2) if off in record else None,
        **{name: Figure(float(value), 2) for name, value in terms.items()},
        heading("Level", "測定値", unit): m,
        heading("Limit", "許容値", unit): LimitOf(m),
        Text("Margin (dB)", "余裕 (dB)"): None if m.margin is None else Figure(m.margin, 2),
    }


def _plot(title: Text, found: Sequence[Peaks], finals: Found) -> Plot:
    scans, first = sorted((each.prescan for each in found), key=lambda each: each.hz[0]), found[0].search
    mhz = np.concatenate([each.hz for each in scans]) / 1e6
    levels = np.concatenate([each.seen_dbm + each.search.correction_db(each.hz) for each in scans])
    curves = [Curve.of(Text("Peak, held at its maximum", "尖頭値（最大値保持）"), mhz, levels)]
    for column in first.detection.detectors if "average" in first.detection.detectors else ("",):
        limits = [each.search.limit.only(detector=column).bounds(each.hz)[1] for each in scans]
        label = joined(LIMIT, WORDS[column]) if column else Text("Lowest limit", "最も低い許容値")
        curves.append(Curve.of(label, mhz, np.concatenate(limits), "limit"))
    for detector in dict.fromkeys(m.where["detector"] for m in finals):
        hz, values = np.array([(m.frequency_hz, m.value) for m in finals if m.where["detector"] == detector]).T
        curves.append(Curve.of(joined(Text("Final", "最終測定"), WORDS[detector]), hz / 1e6, values, "points"))
    if own := [m for m in finals if "origin" in m.where and (m.max or 0) > first.limit.bounds(m.frequency_hz)[1]]:
        dashes_mhz = [(m.frequency_hz or 0) / 1e6 * side for m in own for side in (0.97, 1.03, 1.03)]
        heights = [each for m in own for each in (m.max, m.max, np.nan)]
        curves.append(Curve.of(Text("Limit for its origin", "発生源別の許容値"), dashes_mhz, heights, "limit"))
    axes: Any = "log" if mhz[-1] > 5 * mhz[0] else "linear"
    return Plot(title, FREQUENCY_MHZ, first.limit.unit.replace("u", "µ"), curves, axes, (mhz[0], mhz[-1]))
