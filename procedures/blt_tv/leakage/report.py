"""The conditions of BLT TV-36, forms 28-1 and 28-2, and the graphs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage.antenna import chamber
from procedures.blt_tv.leakage.ranges import MHZ
from procedures.blt_tv.leakage.survey import Survey
from procedures.checks.gain import CHANGE
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.settings import analyzer_settings
from procedures.paperwork.tables import Entry, Found, beside, figures
from procedures.paperwork.words import (
    DISTANCE,
    FORMULA,
    FREE_PORTS,
    FREQUENCY_MHZ,
    LIMIT,
    POLARIZATIONS,
    mhz_text,
    range_text,
    with_unit,
)
from procedures.techniques.levels import dbm_to_dbuv
from procedures.techniques.spans import span_of
from testexec.api import Array, Conditions, Curve, Figure, Form, LimitOf, Measurement, Plot, Record, Sheet, Style, Text

MOST_HEIGHT_SCANS = 6
FIELD = Text("Field strength at 3 m (dBµV/m)", "漏洩電界強度 (dBµV/m)")
FACE, HEIGHT = Text("Face", "測定面"), Text("Antenna height (m)", "アンテナ高 (m)")
PLANES = {
    "azimuth": Text("Azimuth plane", "アジマス面"),
    "elevation": Text("Elevation plane", "エレベーション面"),
    "rotation": Text("Rotation plane", "ローテーション面"),
}
SIX_FACES = Text("Greatest of six faces", "6面における最大値")
OVER_HEIGHT = Text("Greatest over the antenna's height", "アンテナ高を変化させたときの最大値")
E = Text(
    "E = E1 + to open circuit + AF + Lr + distance correction − excess input",
    "E = E1 + 開放値換算 + AF + Lr + 測定距離補正値 − 入力レベル超過分",
)
Rows = list[tuple[Text, Measurement]]


def present(record: Record, unit: Equipment, measurements: Found) -> Iterator[Sheet]:
    yield _conditions(record, unit)
    surveys = [clause.survey(record, unit, span) for span in clause.ranges(unit) if record.keys("scan", span.name)]
    for found in surveys:
        rows = _rows(found, measurements)
        yield _form(found, rows)
        yield _terms(record, found, rows)
    for found in surveys:
        yield _spectrum(found)
        yield _polar(found)
        if any(each.along_mast for each in found.readings):
            yield _heights(found)


def _conditions(record: Record, unit: Equipment) -> Conditions:
    site = chamber(record.station)
    entries: list[tuple[Any, Any]] = [
        (DISTANCE, f"{site.distance:g} m"),
        (Text("Height of the unit's centre", "供試機の設置高"), f"{site.unit_height:g} m"),
    ]
    for band in dict.fromkeys(band for span in clause.ranges(unit) for band in span.bands):
        own = range_text((band.start_hz, band.stop_hz))
        entries.append((Text(f"Input level, {own.en}", f"入力レベル（{own.ja}）"), f"{band.input_dbuv:g} dBµV (CW)"))
    # Of all the readings of a booster's gain at one frequency, this is the furthest from the standard.
    for gain in (check for check in record.checks if check.name == "gain" and check.title != CHANGE):
        read, standard = f"{gain.value:.1f} dB", f"{((gain.min or 0) + (gain.max or 0)) / 2:.1f} dB"
        entries.append((gain.title, Text(f"{read} (standard {standard})", f"{read}（標準 {standard}）")))
    entries += [analyzer_settings(record[key]["traces"]) for key in record.keys("scan")[:1]]
    return Conditions([*entries, FREE_PORTS, (FORMULA, E)])


def _title(english: str, japanese: str, found: Survey) -> Text:
    span = range_text(found.span.span_hz)
    return Text(f"{english}, {span.en}", f"{japanese}（{span.ja}）")


def _rows(found: Survey, measurements: Found) -> Rows:
    """Frequencies that are lost in the ambient, and those with no limit, have rows of their own."""
    span, hz = found.span, found.span.frequencies_hz
    own = [m for m in measurements if np.isfinite(m.value) and m.frequency_hz in hz]
    noisy = [m for m in own if m.frequency_hz in hz[found.noisy]]
    judged = [m for m in own if m.max is not None and m not in noisy]
    rows = [(SIX_FACES if span.passive else PLANES[m.where["face"]], m) for m in judged]
    if span.passive and judged and clause.HEIGHTS_M[span.name]:  # data processing ① a
        level = next(found.greatest([each for each in found.readings if not each.along_mast]))
        rows = [(SIX_FACES, beside(judged[0], level)), (OVER_HEIGHT, judged[0])]
    if count := len(noisy):
        label = Text(f"Not told from the ambient (frequencies: {count})", f"潜在電界と区別できない周波数（{count} 点）")
        rows.append((label, max(noisy, key=lambda m: m.value)))
    return rows + [(Text("Where there is no limit", "規格値のない周波数"), m) for m in own if m.max is None]


def _form(found: Survey, rows: Rows) -> Form:
    """Its range is that of the frequencies that have a limit. Only the greatest value has its height."""
    span, hz, with_height = found.span, found.span.frequencies_hz, bool(clause.HEIGHTS_M[found.span.name])
    scanned = [row for row in rows if row[0] in (OVER_HEIGHT, *PLANES.values())]
    highest, table = max(scanned, key=lambda row: row[1].value, default=None), []
    for name, m in rows:
        height = [Figure(m.where["height_m"], 2) if (name, m) == highest else None] if with_height else []
        table.append([name, mhz_text(m.frequency_hz), *height, m, LimitOf(m)])
    columns = [FACE, Text("Frequency of the greatest (MHz)", "最大値周波数 (MHz)"), HEIGHT, FIELD]
    if not with_height:
        columns.remove(HEIGHT)
    kind = Text("Passive unit", "受動機器") if span.passive else Text("Booster", "ブースタ")
    tested = range_text(span_of(hz[found.judged] if found.judged.any() else hz))
    fields = [(Text("Frequencies tested", "試験対象周波数"), tested), (Text("Tested as", "区分"), kind)]
    title, number = Text("Leakage field strength", "漏洩電界強度"), "28-1" if with_height else "28-2"
    return Form(title, [*columns, with_unit(LIMIT, "dBµV/m")], table, number, fields=fields)


def _terms(record: Record, found: Survey, rows: Rows) -> Form:
    """What each row of the form is worked out from."""
    station, antenna = record.station, found.antenna
    table: list[list[Any]] = []
    for name, m in rows:
        at = int(np.searchsorted(found.span.frequencies_hz, m.frequency_hz or 0.0))
        reading = next(each for each in found.readings if each.fields[at] == m.value)
        af_db = station.correction(antenna.name).at(found.span.frequencies_hz)[at]
        terms = (dbm_to_dbuv(reading.read_dbm[at], ohms=50), af_db, antenna.feeder_loss_db[at], found.ambient[at])
        table.append([name, *figures(terms)])
    open_circuit = station.file.transducers[antenna.name].voltage == "open-circuit"
    to_open = Figure(clause.TERMINATED_TO_OPEN_DB, 2, "dB")
    in_af = Text("None: AF is for terminated voltage", "なし（AF は終端値で定義）")
    source = Text("Measured", "実測") if station.paths[antenna.feeder].measured else Text("Its table", "補正表")
    distance_db = clause.field_at_3_m(0, 0, 0, chamber(station).distance)
    fields: list[Entry] = [
        (Text("To open circuit", "開放値換算"), to_open if open_circuit else in_af),
        (Text("Distance correction", "測定距離補正値"), Figure(distance_db, 2, "dB")),
        (Text("Excess input", "入力レベル超過分"), Figure(float(np.median(found.readings[0].excess_db)), 2, "dB")),
        (Text("Source of Lr", "Lr の根拠"), source),
    ]
    columns = (FACE, "E1 (dBµV)", "AF (dB)", "Lr (dB)", Text("Ambient (dBµV/m)", "潜在電界 (dBµV/m)"))
    return Form(_title("Terms of the formula", "計算の内訳", found), columns, table, fields=fields)


def _spectrum(found: Survey) -> Plot:
    span = found.span
    gaps = [index for index in range(1, len(span.bands)) if span.bands[index] != span.bands[index - 1]]

    def curve(label: Text, values: Array, style: Style = "line") -> Curve:
        x, y = (np.insert(np.asarray(each, float), gaps, np.nan) for each in (span.frequencies_hz / MHZ, values))
        return Curve.of(label, x, y, style)

    curves = [
        curve(name, np.max(fields, axis=0))
        for polarization, name in POLARIZATIONS.items()
        if (fields := [each.fields for each in found.readings if each.polarization == polarization])
    ]
    curves.append(curve(Text("Ambient and noise", "潜在電界・雑音"), found.ambient, "faint"))
    curves.append(curve(LIMIT, found.limit.bounds(span.frequencies_hz)[1], "limit"))
    return Plot(_title("Greatest field against frequency", "周波数ごとの最大値", found), FREQUENCY_MHZ, FIELD, curves)


def _polar(found: Survey) -> Plot:
    turned = [each for each in found.readings if not each.along_mast]
    judged = found.judged | ~found.judged.any()
    rising = judged & found.rising(turned)  # the unit's own leak, if it has any, and not a broadcast
    own = np.where(rising if rising.any() else judged, 0.0, -np.inf)
    top = max(turned, key=lambda each: (each.fields + own).max())
    index = int(np.argmax(top.fields + own))
    curves = []
    for polarization, name in POLARIZATIONS.items():
        ring = [each for each in turned if (each.placing, each.polarization) == (top.placing, polarization)]
        ring.sort(key=lambda each: each.azimuth_deg)
        points = [(each.azimuth_deg, each.fields[index]) for each in (*ring, *ring[:1])]
        if points:
            angles, levels = np.array(points).T
            curves.append(Curve.of(name, angles, levels, "points" if found.span.passive else "line"))
    hz, plane = found.span.frequencies_hz[index], PLANES[top.placing]
    at, limit = f"{mhz_text(hz)} MHz", found.limit.bounds(np.full(73, hz))[1]
    curves += limit_curves(np.linspace(0, 360, 73), limit)
    levels = np.array([top.fields[index], limit[0]])
    ceiling = 10 * float(np.ceil(levels[np.isfinite(levels)].max(initial=0) / 10))
    title = Text(f"Field against azimuth at {at}: {plane.en.lower()}", f"方位ごとの電界強度（{at}、{plane.ja}）")
    return Plot(title, "", FIELD, curves, "polar", y_range=(ceiling - 40, ceiling))


def _heights(found: Survey) -> Plot:
    curves, limits = [], {}
    scans = [(each, each.along_mast) for each in found.readings if each.along_mast]
    for each, scan in sorted(scans, key=lambda pair: -np.nan_to_num(pair[0].fields.max()))[:MOST_HEIGHT_SCANS]:
        hz = found.span.frequencies_hz[np.argmax(each.fields)]
        at, side, plane = f"{mhz_text(hz)} MHz", POLARIZATIONS[each.polarization], PLANES[each.placing]
        label = Text(f"{at}, {side.en.lower()}, {each.placing}", f"{at}、{side.ja}、{plane.ja}")
        curves.append(Curve.of(label, *scan))
        limits[float(found.limit.bounds(hz)[1])] = span_of(scan[0])
    for limit, heights_m in limits.items():
        curves += limit_curves(heights_m, (limit, limit))
    return Plot(Text("Height scan", "アンテナ高の走査"), HEIGHT, FIELD, curves)
