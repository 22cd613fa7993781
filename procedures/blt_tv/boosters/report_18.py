"""What BLT TV-20 to 23 show in the report: their conditions, and form 18."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.boosters import controls, forms, supply_log, tv20_surge, tv22_supply_voltage
from procedures.blt_tv.boosters.forms import GAIN, TERMINALS, judged, place
from procedures.blt_tv.boosters.tv23_noise_figure import METER
from procedures.blt_tv.boosters.unit import Booster
from procedures.paperwork.tables import Found, Row, by_rows, of
from procedures.paperwork.words import ITEM, heading
from procedures.techniques.network import gain_db
from testexec.api import Conditions, Curve, Figure, Plot, Record, Sheet, Text, Verdict

FINDING, APPLIED = Text("Finding", "性能"), Text("Conditions", "試験条件")
PARTS, UNCHANGED = Text("Parts undamaged", "性能：部品"), Text("Response unchanged", "性能：周波数特性")
RESPONSE, BEFORE, AFTER = Text("Frequency response", "周波数特性"), Text("Before", "試験前"), Text("After", "試験後")
FUSE = {True: Text("Fuse: blown", "ヒューズの溶断：有"), False: Text("Fuse: not blown", "ヒューズの溶断：無")}
AT_END_STOPS = GAIN, Text("Greatest, with the least tilt", "最大（チルトは最小）")


def _unchanged(changes: Found) -> Text | Verdict | None:
    verdict = Verdict.of(m.verdict for m in changes) if changes else None
    return Text("yes", "良") if verdict == Verdict.PASS else verdict


def _before_and_after(record: Record, unit: Booster, changes: Found) -> Iterator[Sheet]:
    rows, plots = [], []
    for m in changes:
        key = [m.where[name] for name in ("band", "terminal") if name in m.where]
        before, after = (gain_db(record[moment, *key]["through"]) for moment in ("before", "after"))
        row: Row = {Text("Separate input", "別入力の端子"): TERMINALS.get(m.where.get("terminal", "")), **place(m)}
        hz = m.frequency_hz or 0.0
        row |= {heading("Before", "試験前"): before.at(hz), heading("After", "試験後"): after.at(hz)}
        rows.append(row | judged("Change", "変化", m))
        if "terminal" not in m.where:
            curves = [forms.curve(BEFORE, before), forms.curve(AFTER, after)]
            limits = forms.limit_lines(unit, m.quantity, before, about_db=before.y)
            plots.append(forms.plot(RESPONSE, "", unit.band_named(m.where["band"]), curves + limits))
    yield by_rows(Text("Greatest change in the response", "周波数特性の最大変化"), "", rows)
    yield from plots


def surge(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    state = Text("Unplugged; any DC 15 V switch ON", "電源プラグを抜き、DC 15 V 送電スイッチがあれば ON")
    first, during = record["before", unit.bands[0].name]["through"], Text("During the surges", "印加中")
    yield forms.vna_conditions(record, unit, first, AT_END_STOPS, (during, state))
    pulse, count, changes, rows = tv20_surge.PULSE, tv20_surge.COUNT, of("surge_change", found), []
    terms = Text(f"{pulse}, {count} of each polarity", f"{pulse}、正負各 {count} 回")
    usual = "in_if" if controls.rf_input(unit) == controls.IF_INPUT else "in"
    for m in of("surge_undamaged", found):
        struck = m.where["terminal"]
        own = [each for each in changes if struck in ("out", "power", each.where.get("terminal", usual))]
        rows.append({ITEM: TERMINALS[struck], PARTS: m, UNCHANGED: _unchanged(own), APPLIED: terms})
    rows += [{ITEM: FUSE[m.where["blown"]], PARTS: m, UNCHANGED: None, APPLIED: None} for m in of("surge_fuse", found)]
    yield by_rows(Text("Surge withstand", "耐衝撃波試験"), "18", rows)
    yield from _before_and_after(record, unit, changes)


def burn_in(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    yield forms.vna_conditions(record, unit, record["before", unit.bands[0].name]["through"], AT_END_STOPS)
    changes, log = of("burn_in_change", found), supply_log.stored(record)
    if not (changes and log):
        return
    stretch = supply_log.last_stretch(log)
    volts, hours = min(entry["volts"] for entry in stretch), supply_log.seconds(stretch) / 3600
    terms = Text(f"AC {volts:.1f} V, {hours:.1f} h on end", f"AC {volts:.1f} V、{hours:.1f} 時間連続")
    if unit.feeds_converter:
        terms = Text(f"{terms.en}, with 37.5 Ω on the DC 15 V", f"{terms.ja}、DC 15 V に負荷 37.5 Ω")
    findings: Row = {Text("Appearance", "外観"): of("burn_in_undamaged", found)[0], RESPONSE: _unchanged(changes)}
    rows = ({ITEM: item, FINDING: finding, APPLIED: terms} for item, finding in findings.items())
    yield by_rows(Text("Burn-in", "通電試験"), "18", rows)
    yield from _before_and_after(record, unit, changes)
    times_h = np.array([entry["ended"] - log[0]["began"] for entry in log]) / 3600
    for key, label in (("volts", heading("Voltage", "電圧", "V")), ("amperes", heading("Current", "電流", "A"))):
        curve = Curve.of(label, times_h, [entry[key] for entry in log], "points")
        yield Plot(Text("Supply log", "通電記録"), heading("Time", "時間", "h"), label, [curve])


def supply_voltage(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    read = " / ".join(f"{record['output', volts]['mains_v']:.1f} V" for volts in tv22_supply_voltage.MAINS_VOLTS)
    load = Text("Load on the CS・BS-IF input", "CS・BS-IF 入力端子の負荷"), Figure(record["load"], 1, "ohm")
    yield Conditions([load, (Text("AC source, as read", "電源電圧の読み"), read)])
    mains = heading("Mains", "電源電圧", "AC V")
    rows = ({mains: Figure(m.where["mains_v"], 0), **judged("DC output", "DC 出力電圧", m)} for m in found)
    yield by_rows(Text("Converter supply voltage", "出力電圧"), "18", rows)


def noise_figure(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    formula = Text("Formula, in power ratios", "計算式（電力比）"), "F = F₁ / L₁ − (L₂ · F₂ − 1) / G"
    yield forms.conditions(record, unit, AT_END_STOPS, formula)
    yield by_rows(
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
    yield by_rows(Text("Terms of the noise figure", "雑音指数の算出"), "", rows)
