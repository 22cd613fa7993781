"""Forms 28-1 and 28-2, and the graphs of BLT TV-36."""

from collections.abc import Iterator, Sequence

import numpy as np

from procedures.blt_tv.equipment import Equipment
from procedures.blt_tv.tv36.fields import Survey, survey
from procedures.blt_tv.tv36.method import MHZ, POLARIZATIONS, Chamber, Range, ranges
from procedures.techniques.field import distance_correction_db
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, limit_text
from testexec.api import Array, Curve, Form, Measurement, Note, Plot, Record, Sheet, Style, Text

FIELD = Text("Field strength at 3 m (dBµV/m)", "漏洩電界強度 (dBµV/m)")
NAMES = {
    "azimuth": Text("Azimuth plane", "アジマス面"),
    "elevation": Text("Elevation plane", "エレベーション面"),
    "rotation": Text("Rotation plane", "ローテーション面"),
    "vertical": Text("Vertical", "垂直偏波"),
    "horizontal": Text("Horizontal", "水平偏波"),
}
SIX_FACES = Text("Greatest of six faces", "6面における最大値")


def present(record: Record, unit: Equipment, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    surveys = [survey(record, span) for span in ranges(unit) if record.keys("scan", span.name)]
    for found in surveys:
        yield _form(found.span, measurements)
    for found in surveys:
        yield _spectrum(found, unit)
        yield _polar(found)
        if found.height_scans:
            yield _heights(found)
        yield _corrections(found.span, record)


def _title(english: str, japanese: str, span: Range) -> Text:
    low, high = (f"{hz / MHZ:g}" for hz in span.span_hz)
    return Text(f"{english}, {low} to {high} MHz", f"{japanese}（{low}～{high} MHz）")


def _form(span: Range, measurements: Sequence[Measurement]) -> Form:
    low, high = span.span_hz
    greatest: dict[Text, Measurement] = {}
    for m in sorted((m for m in measurements if np.isfinite(m.value)), key=lambda m: m.value):
        if m.max is not None and m.frequency_hz and low <= m.frequency_hz <= high:
            greatest[SIX_FACES if span.passive else NAMES[m.where["face"]]] = m
    highest = max(greatest.values(), key=lambda m: m.value, default=None)
    with_height = span.name == "low"
    rows = [
        (
            face,
            f"{(m.frequency_hz or 0) / MHZ:g}",
            *[m.where["height_m"] if m is highest else None] * with_height,
            m.value,
            limit_text(m),
        )
        for face in (*NAMES.values(), SIX_FACES)
        if (m := greatest.get(face))  # type: ignore[assignment]
    ]
    columns = (
        Text("Face", "測定面"),
        Text("Frequency of the greatest (MHz)", "最大値周波数 (MHz)"),
        *[Text("Antenna height (m)", "アンテナ高 (m)")] * with_height,
        FIELD,
        LIMIT,
    )
    return Form(
        _title("Leakage field strength", "漏洩電界強度", span), columns, rows, "28-1" if with_height else "28-2"
    )


def _spectrum(found: Survey, unit: Equipment) -> Plot:
    span = found.span
    gaps = [index for index in range(1, len(span.bands)) if span.bands[index] != span.bands[index - 1]]

    def curve(label: Text, values: Array, style: Style = "line") -> Curve:
        x, y = (np.insert(np.asarray(each, float), gaps, np.nan) for each in (span.frequencies_hz / MHZ, values))
        return Curve.of(label, x, y, style)

    curves = [
        curve(NAMES[polarization], np.max(fields, axis=0))
        for polarization in POLARIZATIONS
        if (fields := [look.fields for look in found.looks if look.polarization == polarization])
    ]
    curves.append(curve(Text("Ambient and noise", "潜在電界・雑音"), found.ambient, "faint"))
    curves.append(curve(LIMIT, unit.limits.optional("leakage", "dBuV/m").bounds(span.frequencies_hz)[1], "limit"))
    return Plot(
        _title("Greatest field against frequency", "周波数ごとの最大値", span),
        FREQUENCY_MHZ,
        FIELD,
        curves,
    )


def _polar(found: Survey) -> Plot:
    turned = [look for look in found.looks if not np.isneginf(look.fields).any()]
    top = max(turned, key=lambda look: look.fields.max())
    index = int(np.argmax(top.fields))
    curves = []
    for polarization in POLARIZATIONS:
        ring = [look for look in turned if (look.face, look.polarization) == (top.face, polarization)]
        points = [(look.azimuth_deg, look.fields[index]) for look in (*ring, *ring[:1])]
        if points:
            angles, levels = np.array(points).T
            curves.append(Curve.of(NAMES[polarization], angles, levels, "points" if found.span.passive else "line"))
    at, face = f"{found.span.frequencies_hz[index] / MHZ:g} MHz", NAMES[top.face]
    ceiling = 10 * float(np.ceil(np.nan_to_num(top.fields[index]) / 10))
    title = Text(f"Field against azimuth at {at}: {face.en.lower()}", f"方位ごとの電界強度（{at}、{face.ja}）")
    return Plot(title, "", FIELD, curves, "polar", y_range=(ceiling - 40, ceiling))


def _heights(found: Survey) -> Plot:
    strongest = sorted(found.height_scans.items(), key=lambda item: -np.nan_to_num(item[1][1].max()))[:6]
    curves = [
        Curve.of(
            Text(
                f"{hz / MHZ:g} MHz, {polarization[0].upper()}, {face}",
                f"{hz / MHZ:g} MHz、{NAMES[polarization].ja}、{NAMES[face].ja}",
            ),
            *scan,
        )
        for (face, polarization, _, hz), scan in strongest
    ]
    return Plot(Text("Height scan", "アンテナ高の走査"), Text("Antenna height (m)", "アンテナ高 (m)"), FIELD, curves)


def _corrections(span: Range, record: Record) -> Note:
    station = record.station
    site, measured = station.site("chamber", Chamber), station.paths[span.feeder].measured
    distance = f"{site.distance:g} m ({distance_correction_db(site.distance):+.1f} dB)"
    excess = f"{site.excess_input if span.passive else 0:g} dB"
    if station.file.transducers[span.antenna].voltage == "open-circuit":
        voltage = Text("open-circuit voltage, so 6 dB is added", "開放値で定義されているため 6 dB を加算")
    else:
        voltage = Text("terminated voltage, so 6 dB is not added", "終端値で定義されているため 6 dB は加算せず")
    return Note(
        Text(
            f"The factor of {span.antenna} is defined on {voltage.en}. Feeder loss: {'measured on the bench' if measured else 'from its table'}. "
            f"Distance: {distance}. Input level above the method's, taken off: {excess}. RBW: {site.rbw / 1e3:g} kHz.",
            f"{span.antenna} のアンテナファクターは{voltage.ja}。給電線損失: {'実測' if measured else '補正表'}。"
            f"測定距離: {distance}。入力レベル超過分の補正: {excess}。RBW: {site.rbw / 1e3:g} kHz。",
        )
    )
