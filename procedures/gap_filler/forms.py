"""Section 5 of the chapters on the carrier: its frequency, bandwidth, mask and power."""

from collections.abc import Iterator

import numpy as np

from procedures.gap_filler import gf02_climate as gf02, gf09_10_antenna_power as gf09, mask, power, report
from procedures.gap_filler.checks import GENERATOR
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.gf04_bandwidth import EDGE_SHARE
from procedures.gap_filler.report import SIGNAL, STATE, caption, form, judged, judged_columns, matching, state
from procedures.gap_filler.setups import METER
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.tables import Entry, Found
from procedures.paperwork.words import FORMULA, FREQUENCY_MHZ, MEASURED, NOT_STATED, TERMS, between, joined
from procedures.techniques.levels import to_watts
from procedures.techniques.ordering import grouped
from procedures.techniques.power_sum import occupied_edges_hz
from procedures.techniques.spans import span_of
from testexec.api import Curve, Figure, Form, LimitOf, Plot, Record, Sheet, Text, Verdict, worst

EXPOSURES = {
    "low": Text("Low temperature", "低温試験"),
    "high": Text("High temperature", "高温試験"),
    "humid": Text("Humid atmosphere", "湿度試験"),
}
JUDGED, RATIO = Text("Judged", "判定値"), Text("Pb − Pc", "Pb − Pc")
COUNTS = Text("Assigned (MHz)", "割当周波数 (MHz)"), Text("Counted (MHz)", "測定値 (MHz)")
EDGES = Text("Lower edge (MHz)", "下限周波数 (MHz)"), Text("Upper edge (MHz)", "上限周波数 (MHz)")
OFFSET, POWER = Text("Offset (MHz)", "離調 (MHz)"), Text("Antenna power (mW)", "空中線電力 (mW)")
INPUT = Text("Input (dBm)", "入力 (dBm)")
POWER_TERMS = Text("Meter (dBm)", "電力計 (dBm)"), Text("Loss (dB)", "損失 (dB)"), "Ps1 (dBm)", "Ps (dBm)", "P (mW)"
POWER_FORMULA = Text("Pc1 = meter + loss; P = Pc1 × (Ps / Ps1)", "Pc1 = 電力計 + 損失、P = Pc1 × (Ps / Ps1)")


def frequencies(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    """Chapter 3 is counted in the room, and chapter 2 after each exposure that left the unit dry."""
    file, off_hz = cases[0].file, record["generator"]["counted_hz"] - record["generator"]["set_hz"]
    own: list[Entry] = [(GENERATOR, between(off_hz, "Hz", "+z.2f"))]
    if file.sfn:  # 3.5(3)
        own.append((Text("Stations in the SFN", "SFN の局数"), str(file.sfn_stations or "") or NOT_STATED))
    for each in gf02.exposures(file):
        for key in record.keys("soak", each.name)[-1:]:
            held = f"{record[key]['celsius']:.1f} °C", f"{record[key]['humidity_percent']:.0f} %"
            own.append((EXPOSURES[each.name], joined(*held, f"{each.hours:g} h", Text("power off", "電源 OFF"))))
    names = [name for name in ("room", *EXPOSURES) if (name, *cases[0].key) in record]
    yield report.conditions(record, cases, [(c, record[name, *c.key]) for name in names for c in cases], *own)
    scale, digits, unit = (1, 2, "Hz") if file.sfn else (1e3, 4, "kHz")  # 3.5(1), (2)
    columns = *COUNTS, Text(f"Deviation ({unit})", f"偏差 ({unit})"), *judged_columns(JUDGED, "Hz")
    for name in names:
        rows, given = [], [m for m in results if m.where.get("exposure", "room") == name]
        for case in cases:
            hz = record[name, *case.key]["counted_hz"]
            cells = judged(matching(given, case.where(with_port=True)), Figure(hz - case.carrier_hz, 2))
            deviation = signed((hz - case.carrier_hz) / scale, digits)
            rows.append((*state(case), Figure(case.carrier_hz / 1e6, 8), Figure(hz / 1e6, 8), deviation, *cells))
        fields: list[Entry] = [report.ALONE]
        if name in EXPOSURES:
            fields.append((Text("Chamber, as set", "槽の設定"), f"{given[0].where['celsius']:g} °C"))
        if file.input_channels and (least := signed(worst(given).value / scale, digits)):  # 3.5(4)
            fields.append((Text("Least margin", "最も余裕のない値"), f"{least} {unit}"))
        yield form(EXPOSURES.get(name, report.TITLES[3]), (*STATE, *columns), rows, *fields)


def signed(value: float, digits: int) -> str | None:
    return f"{value:+z.{digits}f}" if np.isfinite(value) else None


def bandwidth(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    driven, rows = [(case, record[case.key]) for case in cases], []
    traces = {case: reading["trace"] for case, reading in driven}
    yield report.conditions(record, cases, driven, *report.analyzer(traces.items()))
    edges_mhz = {case: np.array(occupied_edges_hz(trace, EDGE_SHARE)) / 1e6 for case, trace in traces.items()}
    for case, (lower, upper) in edges_mhz.items():
        cells = judged(matching(results, case.where(with_port=True)), Figure(upper - lower, 3))
        rows.append((*state(case), Figure(lower, 3), Figure(upper, 3), *cells))
    yield form(report.TITLES[4], (*STATE, *EDGES, *judged_columns(Text("Width", "帯域幅"), "MHz")), rows, report.ALONE)
    widest = worst(results)
    case = next(each for each in cases if matching([widest], each.where(with_port=True)))
    x, y = traces[case].x / 1e6, traces[case].y
    upright = [y.min(), y.max(), np.nan] * 2
    allowed_mhz = edges_mhz[case].mean() + np.array([-0.5, 0.5]) * (widest.max or np.nan)
    curves = (
        Curve.of(MEASURED, x, y),
        Curve.of(Text("0.5 % edges", "下限・上限周波数"), np.repeat(edges_mhz[case], 3), upright, "faint"),
        *limit_curves(np.repeat(allowed_mhz, 3), upright),
    )
    yield Plot(caption(widest.where), FREQUENCY_MHZ, Text("At the analyzer (dBm)", "アナライザ表示値 (dBm)"), curves)


def masks(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    """Each state has its table. Of those with the same channel and signal, the worst has a graph."""
    file, readings = cases[0].file, {case: record[case.key] for case in cases}
    far_db = float(cases[0].unit.limits["spectrum_mask"].only(side="free").bounds(mask.OFFSETS_HZ[3])[1])
    level = joined(file.mask, f"{far_db:.1f} dB/10 kHz")
    own: list[Entry] = [(Text("Mask, at ±4.36 MHz", "適用マスク、±4.36 MHz の許容値"), level)]  # 7.5(3)
    if file.mask != "50 dB":  # 7.6(8)
        own.append((Text("Provision for it", "工事設計書の該当規定"), file.record.mask_provision or NOT_STATED))
    own += report.statements(file)
    own += report.analyzer((case, trace) for case in cases for trace in readings[case]["traces"].values())
    yield report.conditions(record, cases, [*readings.items()], *own, (FORMULA, "Pc = (ΣEi) × 6 MHz / (RBW × n)"))
    for alike in grouped(cases, lambda case: (case.channel, case.signal)):
        given = {case: matching(results, case.where(with_port=True)) for case in alike}
        gravest = worst(m for each in given.values() for m in each)
        for case in alike:
            seen = mask.Relative(case, readings[case]["traces"], record["floor"])
            yield _mask_table(seen, given[case])
            if gravest in given[case]:
                yield _mask_graph(caption(gravest.where), seen)


def _mask_table(seen: mask.Relative, results: Found) -> Form:
    rows = []
    for m in seen.judged:
        region, offset_hz = m.where["region"], m.where["offset_hz"]
        place = region, Figure(offset_hz / 1e6, 3), Figure((seen.carrier_hz + offset_hz) / 1e6, 3)
        cells = judged([each for each in results if each.where["region"] == region], Figure(m.value, 2))
        rows.append((*place, Figure(m.value + seen.pc_dbm, 2), *cells))
    columns = Text("Region", "帯域"), OFFSET, FREQUENCY_MHZ, Text("Pb (dBm)", "Pb (dBm)"), *judged_columns(RATIO, "dB")
    return form(caption(seen.case.where(with_port=True)), columns, rows, ("Pc", f"{seen.pc_dbm:.2f} dBm"))


def _mask_graph(title: Text, seen: mask.Relative) -> Plot:
    offsets_hz, allowed_db = [], []
    for side in (-1, 1):
        hz = np.unique(np.minimum(mask.OFFSETS_HZ, mask.reach_hz(seen.case, side)))
        offsets_hz += [*side * hz[::side], 0.0]
        allowed_db += [*mask.limit_line(seen.case, side).bounds(hz)[1][::side], np.nan]
    curves = (
        Curve.of(MEASURED, seen.offsets_hz / 1e6, seen.levels_db),
        Curve.of(Text("Mask", "マスク"), np.array(offsets_hz[:-1]) / 1e6, allowed_db[:-1], "limit"),
        Curve.of(Text("Analyzer noise", "アナライザ雑音"), seen.offsets_hz[::50] / 1e6, seen.floor_db[::50], "faint"),
    )
    return Plot(title, OFFSET, "Pb − Pc (dB/10 kHz)", curves, x_range=(-15, 15), y_range=(-110, -10))


def powers(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    steps, terms, rows = {case: power.stored(record, case) for case in cases}, [], []
    driven = [(case, steps[case].get("share") or steps[case]["curve"]) for case in cases]
    own = [*report.statements(cases[0].file, with_loss=False)]
    own += report.analyzer((case, reading["trace"]) for case, reading in driven if "trace" in reading)
    yield report.conditions(record, cases, driven, *own, (FORMULA, POWER_FORMULA))
    for case, reading in driven:
        alone, head = power.alone(cases, case), (report.named(case.signal), *state(case))
        levels = reading["input_dbm"], steps[alone]["curve"]["curve"].y.max(), _meter_loss_db(record, case)
        sums = [None if case == alone else power.sum_dbm(case, steps[each]["share"]) for each in (alone, case)]
        port_mw = 1e3 * gf09.power_w(record, case, alone) if case.file.antenna_ports > 1 else None
        terms.append((*head, *(None if each is None else Figure(float(each), 2) for each in (*levels, *sums, port_mw))))
        if case.port == 1:
            total, off = matching(results, case.where())
            verdict = Verdict.of((total.verdict, off.verdict))
            cells = Figure(case.carrier_hz / 1e6, 3), total, signed(off.value, 1), off, LimitOf(off), verdict
            rows.append((*head[:-1], *cells, total.note or None))
    columns = POWER, Text("Deviation (%)", "偏差 (%)"), *judged_columns(JUDGED, "%"), Text("Remarks", "備考")
    yield form(Text("Antenna power", "空中線電力の偏差"), (SIGNAL, *STATE[:-1], FREQUENCY_MHZ, *columns), rows)
    yield form(TERMS, (SIGNAL, *STATE, INPUT, *POWER_TERMS), terms)
    for alike in grouped((case for case in cases if not case.others), lambda case: (case.feed, case.channel)):
        yield _saturation(record, alike)


def _meter_loss_db(record: Record, case: Case) -> float:
    return float(record.station.correction(METER).at(case.carrier_hz))


def _saturation(record: Record, cases: list[Case]) -> Plot:
    """9.6(9). The limits are on the sum over the ports, so each port has its share of them."""
    first, curves = cases[0], []
    for case in cases:
        curve, label = record["curve", *case.key]["curve"], caption(case.where(with_port=True))
        curves.append(Curve.of(label, curve.x, 1e3 * to_watts(curve.y + _meter_loss_db(record, case))))
    ends_dbm = span_of(dbm for curve in curves for dbm in curve.x)
    percent = np.array(first.unit.limits["power_deviation"].bounds([first.carrier_hz] * 2))
    curves += limit_curves(ends_dbm, *(1e3 * first.file.rated_power / first.file.antenna_ports * (1 + percent / 100)))
    return Plot(Text(f"Saturation, ch {first.channel}", f"入出力特性 ch {first.channel}"), INPUT, POWER, curves)
