"""What BLT TV-24 to 27 show in the report: their conditions, and forms 19 to 21."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.boosters import forms, response, tv24_gain, tv25_flatness, tv26_gain_stability as tv26
from procedures.blt_tv.boosters.forms import AT_STANDARD_GAIN, TERMINALS, judged, place
from procedures.blt_tv.boosters.unit import Booster
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.tables import Found, Row, by_rows, of
from procedures.paperwork.words import heading
from procedures.techniques.network import gain_db, vswr
from testexec.api import Array, Curve, Figure, Measurement, Record, Sheet, Text, hertz

GREATEST, STANDARD = Text("Greatest gain", "最大利得"), Text("Standard gain", "標準利得")
STATES = {"maximum": GREATEST, "standard": STANDARD, "minimum": Text("Least gain", "最小利得")}
TILT, DEVIATION = Text("Tilt", "チルト特性"), Text("Deviation from the standard gain's line", "帯域内偏差")


def _half_spread(m: Measurement, high_db: Any, low_db: Any, high: str, low: str) -> Row:
    """`high` and `low` are the clause's symbols."""
    row: Row = {heading(f"Greatest {high}", f"最大値 {high}"): float(high_db)}
    row[heading(f"Least {low}", f"最小値 {low}")] = float(low_db)
    return row | judged(f"±({high} − {low})/2", f"±({high} − {low})/2", m)


def _either_side(m: Measurement, hz: Array, off_db: Array, line_db: Any = 0.0) -> list[Curve]:
    """A limit of ± lies about the middle of the deviation."""
    middle_db = np.full(len(hz), (off_db.max() + off_db.min()) / 2) + line_db
    return [] if m.max is None else limit_curves(hz / 1e6, middle_db - m.max, middle_db + m.max)


def gain(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    sweeps = {band: {state: record[band.name, state] for state in tv24_gain.states(band)} for band in unit.asked_bands}
    yield forms.vna_conditions(record, unit, record[unit.asked_bands[0].name, "maximum"])
    ranges, deviations, tilts, plots = [], [], [], []
    for band, traces in sweeps.items():
        own, name = [m for m in found if m.where.get("band") == band.name], forms.band_cell(band.name)
        curves = [forms.curve(label, gain_db(traces[state])) for state, label in STATES.items() if state in traces]
        curves += forms.limit_lines(unit, "gain", traces["maximum"])
        plots.append(forms.plot(Text("Gain and its range", "利得・利得調整範囲"), "19-1", band, curves))
        for m in of("gain_range", own):
            g1_db, g2_db = tv24_gain.standard_and_least_db(band, traces, m.frequency_hz or 0.0)
            terms = {heading("Standard G₁", "標準利得 G₁"): float(g1_db), heading("Least G₂", "最小利得 G₂"): g2_db}
            ranges.append(place(m) | terms | judged("G₁ − G₂", "G₁ − G₂", m))
        for m in of("gain_deviation", own):
            hz, off_db = traces["standard"].x, response.off_the_line_db(band, traces["standard"])
            deviations.append(name | _half_spread(m, off_db.max(), off_db.min(), "G₃", "G₄"))
            curves = [Curve.of(STANDARD, hz / 1e6, off_db), *_either_side(m, hz, off_db)]
            plots.append(forms.plot(DEVIATION, "20-1", band, curves, heading("Deviation", "偏差")))
        for m in of("tilt", own):
            tilted = gain_db(traces["tilted"])
            terms = {heading("At the bottom", "最低周波数の利得"): tilted.at(band.range[0])}
            terms[heading("At the top", "最高周波数の利得")] = tilted.at(band.range[1])
            tilts.append(name | terms | judged("Tilt", "チルト量", m))
            curves = [forms.curve(Text("Greatest tilt", "チルト最大"), tilted)]
            plots.append(forms.plot(TILT, "20-1", band, [*curves, forms.curve(STANDARD, gain_db(traces["standard"]))]))
    yield by_rows(GREATEST, "19-1", (place(m) | judged("Gain", "利得", m) for m in of("gain", found)))
    yield by_rows(Text("Range of adjustment", "利得調整範囲"), "19-1", ranges)
    yield by_rows(DEVIATION, "20-1", deviations)
    yield by_rows(TILT, "20-1", tilts)
    yield from sorted(plots, key=lambda plot: plot.number)


def flatness(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield forms.vna_conditions(record, unit, record[unit.amplified[0].name]["band"], AT_STANDARD_GAIN)
    over, spreads, widths, plots = Text("Over", "範囲"), [], [], []
    for band in unit.amplified:
        own, name = [m for m in found if m.where["band"] == band.name], forms.band_cell(band.name)
        trace, curves = record[band.name]["band"], [forms.curve(STANDARD, gain_db(record[band.name]["wide"]))]
        for m in of("gain_deviation", own):
            off_db, whole = response.off_the_line_db(band, trace), Text("Whole band", "全帯域（直線との差）")
            spreads.append(name | {over: whole} | _half_spread(m, off_db.max(), off_db.min(), "G₁", "G₂"))
            curves += _either_side(m, trace.x, off_db, band.standard_db(trace.x))
        for m in of("flatness", own):
            hz, *extremes_db = tv25_flatness.extremes_db(gain_db(trace), m.where["window_hz"])
            g1_db, g2_db = (np.interp(m.frequency_hz or 0.0, hz, each) for each in extremes_db)
            window = Text(f"Any {hertz(m.where['window_hz'])}", f"任意の {hertz(m.where['window_hz'])}")
            spreads.append(name | {over: window} | _half_spread(m, g1_db, g2_db, "G₁", "G₂"))
        for m in of("bandwidth", own):
            start, stop = (Figure(m.where[key] / 1e6, 1) for key in ("start_hz", "stop_hz"))
            edges = {heading("From", "下端", "MHz"): start, heading("To", "上端", "MHz"): stop}
            widths.append(name | edges | {heading("Bandwidth", "帯域幅", "MHz"): m})
        curves.append(Curve.of(Text("Standard line", "標準利得の直線"), np.array(band.range) / 1e6, band.gain, "faint"))
        plot = forms.plot(Text("Bandwidth and flatness", "周波数帯域幅・帯域内周波数特性"), "19-2", band, curves)
        plots.append(replace(plot, y_range=(min(band.gain) - 15, max(band.gain) + 10)))  # not down to the stop band
    yield by_rows(Text("Flatness", "帯域内周波数特性"), "19-2", spreads)
    yield by_rows(Text("Bandwidth at −3 dB", "周波数帯域幅 (−3 dB)"), "19-2", widths)
    yield from plots


def gain_stability(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    sweeps = {celsius: tv26.sweeps_at(record, celsius) for celsius in (tv26.REFERENCE_C, *tv26.EXTREMES_C)}
    order, minutes = " → ".join(f"{celsius:+d} °C" for celsius in sweeps), tv26.SOAK.total_seconds() / 60
    cycle = Text("Temperatures", "温度"), Text(f"{order}, {minutes:g} min at each", f"{order}、各 {minutes:g} 分放置")
    first = sweeps[tv26.REFERENCE_C][unit.amplified[0].name]["through"]
    yield forms.vna_conditions(record, unit, first, cycle, AT_STANDARD_GAIN)
    title, rows, plots = Text("Gain stability", "利得安定度"), [], []
    for band in unit.amplified:
        gains = {celsius: gain_db(each[band.name]["through"]) for celsius, each in sweeps.items()}
        reference, hz = gains[tv26.REFERENCE_C], tv26.reference_hz(band)
        for m in (m for m in found if m.where["band"] == band.name):
            row = place(m) | {heading("Temperature", "温度", "°C"): Figure(m.where["celsius"], 0)}
            row[heading("Gs, at +20 °C", "+20 °C の利得 Gs")] = reference.at(hz)
            row[heading("Gain G", "利得 G")] = gains[m.where["celsius"]].at(hz)
            rows.append(row | judged("G − Gs", "利得変動 G − Gs", m))
        curves = [forms.curve(f"{celsius:+d} °C", trace) for celsius, trace in gains.items()]
        limits = forms.limit_lines(unit, "gain_stability", reference, about_db=reference.y)
        plots.append(forms.plot(title, "19-2", band, curves + limits))
    yield by_rows(title, "19-2", rows)
    yield from plots


def match(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield forms.vna_conditions(record, unit, record[unit.asked_bands[0].name]["in"], AT_STANDARD_GAIN)
    title, terminal = Text("VSWR", "電圧定在波比"), Text("Port", "端子")
    rows = (
        {terminal: TERMINALS[m.where["port"]]} | place(m) | judged("Greatest VSWR", "VSWR の最大値", m) for m in found
    )
    yield by_rows(title, "21", rows)
    for band in unit.asked_bands:
        traces, hz = record[band.name], record[band.name]["in"].x
        curves = [Curve.of(TERMINALS[port], hz / 1e6, vswr(traces[port].y)) for port in ("in", "out")]
        limits = limit_curves(hz / 1e6, *unit.limits.optional("vswr", "").bounds(hz))
        yield forms.plot(title, "21", band, curves + limits, "VSWR")
