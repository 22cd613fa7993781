"""What BLT TV-20 to 27 show in the report: their conditions, and forms 18 to 21."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.boosters import (
    forms,
    response,
    supply_log,
    tv20_surge,
    tv24_gain,
    tv25_flatness,
    tv26_gain_stability as tv26,
)
from procedures.blt_tv.boosters.forms import AT_STANDARD_GAIN, BAND, GAIN, Found, Row, heading, judged, of, place, table
from procedures.blt_tv.boosters.response import gain_at
from procedures.blt_tv.boosters.tv22_supply_voltage import MAINS_VOLTS
from procedures.blt_tv.boosters.tv23_noise_figure import METER
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.forms import limit_curves
from procedures.techniques.network import gain_db, vswr
from testexec.api import Conditions, Curve, Figure, Measurement, Plot, Record, Sheet, Text, Trace, Verdict, hertz

ITEM, FINDING, TERMS = Text("Item", "項目"), Text("Finding", "性能"), Text("Conditions", "試験条件")
RESPONSE, TERMINAL = Text("Frequency response", "周波数特性"), Text("Terminal", "端子")
AT_END_STOPS = GAIN, Text("Greatest, with the least tilt", "最大（チルトは最小）")
TERMINALS = {
    "in": Text("Input", "入力"),
    "in_fm": Text("Input (FM)", "入力（FM）"),
    "in_if": Text("Input (CS・BS-IF)", "入力（CS・BS-IF）"),
    "out": Text("Output", "出力"),
    "power": Text("Power", "電源"),
}
STATES = {
    "maximum": Text("Greatest gain", "最大利得"),
    "minimum": Text("Least gain", "最小利得"),
    "tilted": Text("Greatest tilt", "チルト最大"),
    "standard": Text("Standard gain", "標準利得"),
}


def _swept(record: Record, unit: Booster, trace: Trace, *more: tuple[Text, Text]) -> Conditions:
    entries = [*forms.operation(record, unit), *forms.vna_settings(record, trace), *more]
    return Conditions([*entries, *forms.measured_gains(record)])


def _limits(unit: Booster, quantity: str, trace: Trace, about_db: object = 0.0) -> list[Curve]:
    """The lines of a limit that counts from `about_db`."""
    bounds = unit.limits.optional(quantity, "dB").bounds(trace.x)
    return limit_curves(trace.x / 1e6, *(bound + about_db for bound in bounds))


def _line(band: Band) -> Curve:
    return Curve.of(Text("Line of the standard gain", "標準利得の直線"), np.array(band.range) / 1e6, band.gain, "faint")


def _unchanged(changes: Found) -> Text | Verdict:
    verdict = Verdict.of(m.verdict for m in changes)
    return {Verdict.PASS: Text("yes", "良"), Verdict.FAIL: Text("no", "否")}.get(verdict, verdict)


def _before_and_after(record: Record, unit: Booster, changes: Found) -> Iterator[Sheet]:
    rows, plots = [], []
    for m in changes:
        key = [m.where[name] for name in ("band", "terminal") if name in m.where]
        before, after = (gain_db(record[moment, *key]["through"]) for moment in ("before", "after"))
        hz, terminal = m.frequency_hz or 0.0, TERMINALS.get(m.where.get("terminal", ""))
        gains: Row = {heading("Before", "試験前"): before.at(hz), heading("After", "試験後"): after.at(hz)}
        rows.append(
            {Text("Separate input", "別入力の端子"): terminal, **place(m), **gains, **judged("Change", "変化", m)}
        )
        if not terminal:
            band = next(band for band in unit.bands if band.name == m.where["band"])
            curves = [forms.curve(Text("Before", "試験前"), before), forms.curve(Text("After", "試験後"), after)]
            plots.append(forms.plot(RESPONSE, "", band, [*curves, *_limits(unit, m.quantity, before, before.y)]))
    yield table(Text("Greatest change in the response", "周波数特性の最大変化"), "", rows)
    yield from plots


def surge(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield _swept(record, unit, record["before", unit.bands[0].name]["through"], AT_END_STOPS)
    pulse, count, changes = tv20_surge.PULSE, tv20_surge.COUNT, of("surge_change", found)
    terms, parts = (
        Text(f"{pulse}, {count} of each polarity", f"{pulse}、正負各 {count} 回"),
        Text("Parts sound", "性能：部品"),
    )
    unchanged, rows = Text("Response unchanged", "性能：周波数特性"), []
    for m in of("surge_undamaged", found):
        struck = m.where["terminal"]
        own = [each for each in changes if struck in ("out", "power") or each.where.get("terminal", struck) == struck]
        rows.append({ITEM: TERMINALS[struck], parts: m, unchanged: _unchanged(own), TERMS: terms})
    for m in of("surge_fuse", found):
        fuse = (
            Text("Fuse: blown", "ヒューズの溶断：有")
            if m.where["blown"]
            else Text("Fuse: not blown", "ヒューズの溶断：無")
        )
        rows.append({ITEM: fuse, parts: m, unchanged: None, TERMS: None})
    yield table(Text("Surge withstand", "耐衝撃波試験"), "18", rows)
    yield from _before_and_after(record, unit, changes)


def burn_in(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield _swept(record, unit, record["before", unit.bands[0].name]["through"], AT_END_STOPS)
    changes, log = of("burn_in_change", found), supply_log.stored(record)
    if not (changes and log):
        return
    stretch = supply_log.last_stretch(log)
    volts, hours = min(entry["volts"] for entry in stretch), supply_log.seconds(stretch) / 3600
    terms = Text(f"AC {volts:.1f} V, {hours:.1f} h on end", f"AC {volts:.1f} V、{hours:.1f} 時間連続")
    if unit.feeds_converter:
        terms = Text(f"{terms.en}, with 37.5 Ω on the DC 15 V", f"{terms.ja}、DC 15 V に負荷 37.5 Ω")
    rows: list[Row] = [
        {ITEM: Text("Appearance", "外観"), FINDING: m, TERMS: terms} for m in of("burn_in_undamaged", found)
    ]
    yield table(
        Text("Burn-in", "通電試験"), "18", [*rows, {ITEM: RESPONSE, FINDING: _unchanged(changes), TERMS: terms}]
    )
    yield from _before_and_after(record, unit, changes)
    times_h = np.array([entry["ended"] - log[0]["began"] for entry in log]) / 3600
    for key, label in (("volts", heading("Voltage", "電圧", "V")), ("amperes", heading("Current", "電流", "A"))):
        curve = Curve.of(label, times_h, [entry[key] for entry in log], "points")
        yield Plot(Text("Supply log", "通電記録"), heading("Time", "時間", "h"), label, [curve])


def supply_voltage(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    read = " / ".join(f"{record['output', volts]['mains_v']:.1f} V" for volts in MAINS_VOLTS)
    load = Text("Load on the CS・BS-IF input", "CS・BS-IF 入力端子の負荷"), Figure(record["load"], 1, "ohm")
    yield Conditions([load, (Text("AC source, as read", "電源電圧の読み"), read)])
    mains = heading("Mains", "電源電圧", "AC V")
    rows = ({mains: Figure(m.where["mains_v"], 0), **judged("DC output", "DC 出力電圧", m)} for m in found)
    yield table(Text("Converter supply voltage", "出力電圧"), "18", rows)


def noise_figure(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    formula = Text("Formula, in power ratios", "算出式（電力比）"), "F = F₁ / L₁ − (L₂ · F₂ − 1) / G"
    yield Conditions([*forms.operation(record, unit), AT_END_STOPS, formula])
    yield table(
        Text("Noise figure", "雑音指数"), "18", (place(m) | judged("Noise figure", "雑音指数", m) for m in found)
    )
    station, calibration, rows = record.station, record["calibration"], []
    for m in found:
        reading, hz = record["unit", m.where["band"]], m.frequency_hz or 0.0
        figures = METER.figures(station, calibration, reading)
        terms = {
            "ENR (dB)": station.correction(METER.source).at(hz),
            heading("Meter's reading F₁", "NF 計の読み F₁"): reading["figure"].at(hz),
            heading("Meter alone F₂", "NF 計単体 F₂"): calibration["figure"].at(hz),
            heading("Input loss L₁", "入力側損失 L₁"): station.correction(METER.before[0]).at(hz),
            heading("Output loss L₂", "出力側損失 L₂"): station.correction(METER.after[0]).at(hz),
            heading("Gain G", "利得 G"): np.interp(hz, figures.frequencies_hz, figures.gain_db),
        }
        rows.append(place(m) | {name: Figure(float(db), 2) for name, db in terms.items()})
    yield table(Text("Terms of the noise figure", "雑音指数の算出"), "", rows)


def gain(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    bands = {band.name: band for band in unit.asked_bands}
    sweeps = {name: {state: record[name, state] for state in tv24_gain.states(band)} for name, band in bands.items()}
    yield _swept(record, unit, record[record.keys()[0]])
    yield table(STATES["maximum"], "19-1", (place(m) | judged("Gain", "利得", m) for m in of("gain", found)))
    rows = []
    for m in of("gain_range", found):
        name = m.where["band"]
        g1_db, g2_db = tv24_gain.standard_and_least_db(bands[name], sweeps[name], m.frequency_hz or 0.0)
        terms = {heading("Standard G₁", "標準利得 G₁"): float(g1_db), heading("Least G₂", "最小利得 G₂"): g2_db}
        rows.append(place(m) | terms | judged("G₁ − G₂", "G₁ − G₂", m))
    yield table(Text("Range of adjustment", "利得調整範囲"), "19-1", rows)
    for name, band in bands.items():
        curves = [
            forms.curve(STATES[state], gain_db(each)) for state, each in sweeps[name].items() if state != "tilted"
        ]
        curves += _limits(unit, "gain", sweeps[name]["maximum"])
        yield forms.plot(Text("Gain and its range", "利得・利得調整範囲"), "19-1", band, curves)
    rows, plots = [], []
    for m in of("gain_deviation", found):
        band, standard = bands[m.where["band"]], sweeps[m.where["band"]]["standard"]
        off_db = response.off_the_line_db(band, standard)
        terms = {
            heading("Greatest G₃", "最大値 G₃"): float(off_db.max()),
            heading("Least G₄", "最小値 G₄"): float(off_db.min()),
        }
        rows.append({BAND: forms.band_name(band.name), **terms, **judged("±(G₃ − G₄)/2", "±(G₃ − G₄)/2", m)})
        curves = [Curve.of(STATES["standard"], standard.x / 1e6, off_db), *_either_side(m, standard, off_db)]
        plots.append(forms.plot(Text("Deviation", "帯域内偏差"), "20-1", band, curves, heading("Deviation", "偏差")))
    yield table(
        Text("Deviation from the line of the standard gain", "帯域内偏差（標準利得の直線との差）"), "20-1", rows
    )
    yield from plots
    rows, plots = [], []
    for m in of("tilt", found):
        band, traces = bands[m.where["band"]], sweeps[m.where["band"]]
        ends = heading("At the bottom", "最低周波数の利得"), heading("At the top", "最高周波数の利得")
        terms = {end: gain_at(traces["tilted"], hz) for end, hz in zip(ends, band.range, strict=True)}
        rows.append({BAND: forms.band_name(band.name), **terms, **judged("Tilt", "チルト量", m)})
        curves = [forms.curve(STATES[state], gain_db(traces[state])) for state in ("tilted", "standard")]
        plots.append(forms.plot(Text("Tilt", "チルト特性"), "20-1", band, curves))
    yield table(Text("Tilt", "チルト特性"), "20-1", rows)
    yield from plots


def _either_side(m: Measurement, trace: Trace, off_db: np.ndarray, line_db: object = 0.0) -> list[Curve]:
    """A limit of ± lies about the middle of the deviation."""
    middle_db = np.full(len(off_db), (off_db.max() + off_db.min()) / 2) + line_db
    return [] if m.max is None else limit_curves(trace.x / 1e6, middle_db - m.max, middle_db + m.max)


def flatness(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield _swept(record, unit, record[unit.amplified[0].name]["band"], AT_STANDARD_GAIN)
    title, rows, plots = Text("Bandwidth and flatness", "周波数帯域幅・帯域内周波数特性"), [], []
    for band in unit.amplified:
        trace, own = record[band.name]["band"], [m for m in found if m.where["band"] == band.name]
        off_db, curves = response.off_the_line_db(band, trace), [_line(band)]
        for m in of("gain_deviation", own) + of("flatness", own):
            span: Text = Text("Whole band, against the line", "全帯域（直線との差）")
            g1_db, g2_db = off_db.max(), off_db.min()
            if window_hz := m.where.get("window_hz"):
                hz, *extremes_db = tv25_flatness.extremes_db(gain_db(trace), window_hz)
                g1_db, g2_db = (np.interp(m.frequency_hz or 0.0, hz, each) for each in extremes_db)
                width, mhz = hertz(window_hz), f"{(m.frequency_hz or 0.0) / 1e6:.1f} MHz"
                span = Text(f"Any {width} (worst at {mhz})", f"任意の {width}（最悪 {mhz}）")
            else:
                curves += _either_side(m, trace, off_db, band.standard_db(trace.x))
            terms = {heading("Greatest G₁", "最大値 G₁"): float(g1_db), heading("Least G₂", "最小値 G₂"): float(g2_db)}
            row = {BAND: forms.band_name(band.name), Text("Over", "範囲"): span, **terms}
            rows.append(row | judged("±(G₁ − G₂)/2", "±(G₁ − G₂)/2", m))
        wide = forms.curve(STATES["standard"], gain_db(record[band.name]["wide"]))
        plots.append(forms.plot(title, "19-2", band, [wide, *curves]))
    yield table(Text("Flatness", "帯域内周波数特性"), "19-2", rows)
    edges = {heading("From", "下端", "MHz"): "start_hz", heading("To", "上端", "MHz"): "stop_hz"}
    rows = [
        {BAND: forms.band_name(m.where["band"])} | {name: Figure(m.where[key] / 1e6, 1) for name, key in edges.items()}
        for m in of("bandwidth", found)
    ]
    yield table(Text("Bandwidth at −3 dB", "周波数帯域幅 (−3 dB)"), "", rows)
    yield from plots


def gain_stability(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    sweeps = {celsius: tv26.sweeps_at(record, celsius) for celsius in (tv26.REFERENCE_C, *tv26.EXTREMES_C)}
    labels, reference = {celsius: f"{celsius:+d} °C" for celsius in sweeps}, sweeps[tv26.REFERENCE_C]
    order, minutes = " → ".join(labels.values()), tv26.SOAK.total_seconds() / 60
    cycle = (
        Text("Temperatures", "温度"),
        Text(f"{order}, {minutes:g} minutes at each", f"{order}、各 {minutes:g} 分放置"),
    )
    yield _swept(record, unit, reference[unit.amplified[0].name]["through"], cycle, AT_STANDARD_GAIN)
    title, rows = Text("Gain stability", "利得安定度"), []
    for m in found:
        name, hz, celsius = m.where["band"], m.frequency_hz or 0.0, m.where["celsius"]
        gs_db, g_db = (gain_at(each[name]["through"], hz) for each in (reference, sweeps[celsius]))
        terms = {heading("At +20 °C, Gs", "+20 °C の利得 Gs"): gs_db, heading("Gain G", "利得 G"): g_db}
        row = place(m) | {heading("Temperature", "温度", "°C"): Figure(celsius, 0)} | terms
        rows.append(row | judged("G − Gs", "利得変動 G − Gs", m))
    yield table(title, "19-2", rows)
    for band in unit.amplified:
        gains = {labels[celsius]: gain_db(each[band.name]["through"]) for celsius, each in sweeps.items()}
        gs = gains[labels[tv26.REFERENCE_C]]
        curves = [forms.curve(label, trace) for label, trace in gains.items()]
        yield forms.plot(title, "19-2", band, [*curves, *_limits(unit, "gain_stability", gs, gs.y)])


def match(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield _swept(record, unit, record[unit.asked_bands[0].name]["in"], AT_STANDARD_GAIN)
    title = Text("VSWR", "電圧定在波比")
    rows = (
        {TERMINAL: TERMINALS[m.where["port"]]} | place(m) | judged("Greatest VSWR", "VSWR の最大値", m) for m in found
    )
    yield table(title, "21", rows)
    for band in unit.asked_bands:
        traces, hz = record[band.name], record[band.name]["in"].x
        curves = [Curve.of(TERMINALS[port], hz / 1e6, vswr(traces[port].y)) for port in ("in", "out")]
        limits = limit_curves(hz / 1e6, *unit.limits.optional("vswr", "").bounds(hz))
        yield forms.plot(title, "21", band, [*curves, *limits], "VSWR")
