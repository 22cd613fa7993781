"""Forms 28-1 and 28-2, and the graphs of BLT TV-36."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from procedures.blt_tv import tv36_leakage as clause
from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.leakage import antenna
from procedures.blt_tv.leakage.ranges import MHZ, Range
from procedures.blt_tv.leakage.survey import Survey
from procedures.blt_tv.tv36_leakage import POLARIZATIONS
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, VERDICT, limit_text
from procedures.techniques.spans import span_of
from testexec.api import Array, Curve, Form, Measurement, Note, Plot, Record, Sheet, Span, Style, Text, Words, worst

FIELD = Text("Field strength at 3 m (dBµV/m)", "漏洩電界強度 (dBµV/m)")
NAMES = {
    "azimuth": Text("Azimuth plane", "アジマス面"),
    "elevation": Text("Elevation plane", "エレベーション面"),
    "rotation": Text("Rotation plane", "ローテーション面"),
    "vertical": Text("Vertical", "垂直偏波"),
    "horizontal": Text("Horizontal", "水平偏波"),
}
SIX_FACES = Text("Greatest of six faces", "6面における最大値")
OVER_HEIGHT = Text("Greatest over the antenna's height", "アンテナ高を変化させたときの最大値")


def present(record: Record, unit: Equipment, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    surveys = [clause.survey(record, unit, span) for span in clause.ranges(unit) if record.keys("scan", span.name)]
    for found in surveys:
        yield _form(found, measurements)
    for found in surveys:
        yield _spectrum(found)
        yield _polar(found)
        if any(each.along_mast for each in found.readings):
            yield _heights(found)
        yield _corrections(found.span, record)


def _title(english: str, japanese: str, span_hz: Span) -> Text:
    low, high = (f"{hz / MHZ:g}" for hz in span_hz)
    return Text(f"{english}, {low} to {high} MHz", f"{japanese}（{low}～{high} MHz）")


def _form(found: Survey, measurements: Sequence[Measurement]) -> Form:
    """It is headed with the frequencies that have a limit. Any others, and those lost in the ambient, have rows of their own."""
    span, hz = found.span, found.span.frequencies_hz
    own = [m for m in measurements if np.isfinite(m.value) and m.frequency_hz in hz]
    noisy = [m for m in own if m.frequency_hz in hz[found.noisy]]
    judged = [m for m in own if m.max is not None and m not in noisy]
    with_height = bool(clause.HEIGHTS_M[span.name])
    rows: list[tuple[Words, Measurement]] = [(SIX_FACES if span.passive else NAMES[m.where["face"]], m) for m in judged]
    if span.passive and judged and with_height:  # data processing ① a
        level = worst(found.greatest([each for each in found.readings if not each.along_mast]))
        rows = [(SIX_FACES, replace(level, doubt=judged[0].doubt, excess=judged[0].excess)), (OVER_HEIGHT, judged[0])]
    if noisy:
        label = Text(
            f"Not told from the ambient, at {len(noisy)} of the frequencies",
            f"潜在電界と区別できない周波数（{len(noisy)} 点）",
        )
        rows.append((label, max(noisy, key=lambda m: m.value)))
    rows += [(Text("Where there is no limit", "規格値のない周波数"), m) for m in own if m.max is None]
    columns: list[Words] = [Text("Face", "測定面"), Text("Frequency of the greatest (MHz)", "最大値周波数 (MHz)")]
    if with_height:
        columns.append(Text("Antenna height (m)", "アンテナ高 (m)"))
    highest, table = max(judged, key=lambda m: m.value, default=None), []
    for name, m in rows:
        cells: list[Words | float | None] = [name, f"{(m.frequency_hz or 0) / MHZ:g}"]
        if with_height:
            cells.append(m.where["height_m"] if m is highest else None)
        table.append([*cells, m.value, limit_text(m), str(m.verdict)])
    headed_hz = span_of(hz[found.judged]) if found.judged.any() else span.span_hz
    title = _title("Leakage field strength", "漏洩電界強度", headed_hz)
    return Form(title, [*columns, FIELD, LIMIT, VERDICT], table, "28-1" if with_height else "28-2")


def _spectrum(found: Survey) -> Plot:
    span = found.span
    gaps = [index for index in range(1, len(span.bands)) if span.bands[index] != span.bands[index - 1]]

    def curve(label: Text, values: Array, style: Style = "line") -> Curve:
        x, y = (np.insert(np.asarray(each, float), gaps, np.nan) for each in (span.frequencies_hz / MHZ, values))
        return Curve.of(label, x, y, style)

    curves = [
        curve(NAMES[polarization], np.max(fields, axis=0))
        for polarization in POLARIZATIONS
        if (fields := [each.fields for each in found.readings if each.polarization == polarization])
    ]
    curves.append(curve(Text("Ambient and noise", "潜在電界・雑音"), found.ambient, "faint"))
    curves.append(curve(LIMIT, found.limit.bounds(span.frequencies_hz)[1], "limit"))
    return Plot(
        _title("Greatest field against frequency", "周波数ごとの最大値", span.span_hz),
        FREQUENCY_MHZ,
        FIELD,
        curves,
    )


def _polar(found: Survey) -> Plot:
    turned = [each for each in found.readings if not each.along_mast]
    rising = found.rising(turned)
    own = np.where(rising | ~rising.any(), 0.0, -np.inf)  # the unit's own leak, if it has any, and not a broadcast
    top = max(turned, key=lambda each: (each.fields + own).max())
    index = int(np.argmax(top.fields + own))
    curves = []
    for polarization in POLARIZATIONS:
        ring = [each for each in turned if (each.placing, each.polarization) == (top.placing, polarization)]
        ring.sort(key=lambda each: each.azimuth_deg)
        points = [(each.azimuth_deg, each.fields[index]) for each in (*ring, *ring[:1])]
        if points:
            angles, levels = np.array(points).T
            curves.append(Curve.of(NAMES[polarization], angles, levels, "points" if found.span.passive else "line"))
    at, face = f"{found.span.frequencies_hz[index] / MHZ:g} MHz", NAMES[top.placing]
    ceiling = 10 * float(np.ceil(np.nan_to_num(top.fields[index]) / 10))
    title = Text(f"Field against azimuth at {at}: {face.en.lower()}", f"方位ごとの電界強度（{at}、{face.ja}）")
    return Plot(title, "", FIELD, curves, "polar", y_range=(ceiling - 40, ceiling))


def _heights(found: Survey) -> Plot:
    curves = []
    scans = [(each, each.along_mast) for each in found.readings if each.along_mast]
    for each, scan in sorted(scans, key=lambda pair: -np.nan_to_num(pair[0].fields.max()))[:6]:
        at = f"{found.span.frequencies_hz[np.argmax(each.fields)] / MHZ:g} MHz"
        label = Text(
            f"{at}, {each.polarization[0].upper()}, {each.placing}",
            f"{at}、{NAMES[each.polarization].ja}、{NAMES[each.placing].ja}",
        )
        curves.append(Curve.of(label, *scan))
    return Plot(Text("Height scan", "アンテナ高の走査"), Text("Antenna height (m)", "アンテナ高 (m)"), FIELD, curves)


def _corrections(span: Range, record: Record) -> Note:
    station = record.station
    site, measured = antenna.chamber(station), station.paths[antenna.feeder_of(span.name)].measured
    name = antenna.name_of(span.name)
    distance = f"{site.distance:g} m ({clause.field_at_3_m(0, 0, 0, site.distance):+.1f} dB)"
    excess = f"{site.excess_input if span.passive else 0:g} dB"
    if station.file.transducers[name].voltage == "open-circuit":
        voltage = Text("open-circuit voltage, so 6 dB is added", "開放値で定義されているため 6 dB を加算")
    else:
        voltage = Text("terminated voltage, so 6 dB is not added", "終端値で定義されているため 6 dB は加算せず")
    return Note(
        Text(
            f"The factor of {name} is defined on {voltage.en}. Feeder loss: {'measured on the bench' if measured else 'from its table'}. "
            f"Distance: {distance}. Input level above the method's, taken off: {excess}. RBW: {site.rbw / 1e3:g} kHz.",
            f"{name} のアンテナファクターは{voltage.ja}。給電線損失: {'実測' if measured else '補正表'}。"
            f"測定距離: {distance}。入力レベル超過分の補正: {excess}。RBW: {site.rbw / 1e3:g} kHz。",
        )
    )
