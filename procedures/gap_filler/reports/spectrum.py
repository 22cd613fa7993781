"""4.5, 7.5 and 8.5: the bandwidth and the mask."""

from collections.abc import Iterator, Sequence

import numpy as np

from procedures.gap_filler import gf04_bandwidth as gf04, mask
from procedures.gap_filler.conditions import Case, grouped
from procedures.gap_filler.reports.common import EACH_PORT, PORT, STATE, caption, case_of, of_case, state
from procedures.gap_filler.texts import TITLES
from procedures.techniques.forms import FREQUENCY_MHZ, MEASURED, VERDICT
from procedures.techniques.power_sum import occupied_edges_hz
from testexec.api import Curve, Form, Measurement, Note, Plot, Record, Sheet, Text, worst

WIDTH = Text("Bandwidth (MHz)", "占有周波数帯幅 (MHz)")
EDGES = Text("Lower edge", "下限周波数"), Text("Upper edge", "上限周波数")
PLACE, OFFSET = Text("Offset or region", "離調周波数・帯域"), Text("Offset (MHz)", "離調周波数 (MHz)")
LEVEL = Text("From the mean power (dB/10 kHz)", "平均電力からの減衰量 (dB/10 kHz)")
COLUMNS = (PLACE, OFFSET, LEVEL, Text("Limit (dB)", "許容値 (dB)"), Text("Margin (dB)", "余裕 (dB)"), VERDICT)
SPAN, POINTS, DETECTOR = Text("Span (MHz)", "掃引幅 (MHz)"), Text("Points", "データ点数"), Text("Detector", "検波")
DETECTORS = {
    "average": Text("RMS, averaged", "RMS、RMS 平均"),
    "max_hold": Text("Positive peak, max hold", "ポジティブピーク、マックスホールド"),
}


def bandwidth(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    yield Form(TITLES[4], (*STATE, WIDTH, VERDICT), [(*state(m.where), f"{m.value:.3f}", m.verdict) for m in results])
    if cases[0].file.antenna_ports > 1:
        rows = [(c.port, *state(c.where()), f"{gf04.width_mhz(record[c.key]['trace']):.3f}") for c in cases]
        yield Form(EACH_PORT, (PORT, *STATE, WIDTH), rows)
    widest = case_of(cases, worst(results))
    trace = record[widest.key]["trace"]
    curves = [Curve.of(MEASURED, trace.x / 1e6, trace.y)]
    for label, hz in zip(EDGES, occupied_edges_hz(trace, gf04.EDGE_SHARE), strict=True):
        curves.append(Curve.of(label, [hz / 1e6] * 2, [trace.y.min(), trace.y.max()], "faint"))
    yield Plot(caption(widest.where()), FREQUENCY_MHZ, Text("At the analyzer (dBm)", "アナライザ表示値 (dBm)"), curves)


def masks(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    """Each state has its table. Of those with the same channel and signal, the worst has a graph."""
    name, far = cases[0].file.mask, cases[0].unit.limits["spectrum_mask"].only(side="free")
    level = f"{float(far.bounds(mask.OFFSETS_HZ[3])[1]):.1f} dB/10 kHz"
    yield Note(Text(f"The {name} mask applies: {level} at ±4.36 MHz.", f"{name} マスク適用：±4.36 MHz で {level}"))
    used = (trace.settings for trace in record[cases[0].key]["traces"].values())
    rows = [(s["span_hz"] / 1e6, s["rbw_hz"] / 1e3, s["vbw_hz"] / 1e3, s["points"], DETECTORS[s["mode"]]) for s in used]
    yield Form(
        Text("Analyzer settings", "スペクトルアナライザの設定"),
        (SPAN, "RBW (kHz)", "VBW (kHz)", POINTS, DETECTOR),
        rows,
    )
    for alike in grouped(cases, lambda case: (case.channel, case.signal)):
        states = {case: of_case(results, case) for case in alike if case.port == 1}
        for case, own in states.items():
            yield Form(caption(case.where()), COLUMNS, [_cells(result) for result in own])
        yield _graph(record, case_of(alike, worst(result for own in states.values() for result in own)))
    if cases[0].file.antenna_ports > 1:
        regions = (m for case in cases for m in mask.results(record, case) if "to" in m.where["region"])
        yield Form(
            EACH_PORT,
            (PORT, *STATE, *COLUMNS[:3]),
            [(m.where["port"], *state(m.where), *_cells(m)[:3]) for m in regions],
        )


def _cells(m: Measurement) -> tuple:
    return m.where["region"], f"{m.where['offset_hz'] / 1e6:+.3f}", m.value, m.max, m.margin, m.verdict


def _graph(record: Record, case: Case) -> Plot:
    seen = mask.Relative.of(case, record[case.key]["traces"], record["floor"])
    offsets_hz, allowed_db = [], []
    for side in (-1, 1):
        hz = np.unique(np.minimum(mask.OFFSETS_HZ, mask.reach_hz(case, side)))
        offsets_hz += [*side * hz[::side], 0.0]
        allowed_db += [*mask.limit_line(case, side).bounds(hz)[1][::side], np.nan]
    curves = (
        Curve.of(MEASURED, seen.offsets_hz / 1e6, seen.levels_db),
        Curve.of(Text("Mask", "マスク"), np.array(offsets_hz[:-1]) / 1e6, allowed_db[:-1], "limit"),
        Curve.of(Text("Analyzer noise", "アナライザ雑音"), seen.offsets_hz[::50] / 1e6, seen.floor_db[::50], "faint"),
    )
    return Plot(caption(case.where()), OFFSET, LEVEL, curves, x_range=(-15, 15), y_range=(-110, -10))
