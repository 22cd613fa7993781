"""7.5 and 8.5: the mask's tables and its graphs."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from procedures.gap_filler import mask, sheets
from procedures.gap_filler.chapter import chapter
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.unit import GapFiller
from procedures.techniques.forms import MEASURED
from testexec.api import Curve, Form, Measurement, Note, Plot, Procedure, Record, Sheet, Text, worst

PLACE = Text("Offset or region", "離調周波数・帯域")
OFFSET = Text("Offset (MHz)", "離調周波数 (MHz)")
LEVEL = Text("From the mean power (dB/10 kHz)", "平均電力からの減衰量 (dB/10 kHz)")
COLUMNS = (PLACE, OFFSET, LEVEL, Text("Limit (dB)", "許容値 (dB)"), Text("Margin (dB)", "余裕 (dB)"), sheets.VERDICT)
READINGS = (
    Text(
        "The mask's levels at 2.79, 2.86 and 3.00 MHz, between adjacent channels, and the relaxation by power are unverified.",
        "2.79、2.86、3.00 MHz と隣接チャンネル間の許容値、および空中線電力による緩和は未確認である。",
    ),
    Text(
        "Offsets count from the assigned frequency. Towards another transmitted channel the mask is judged as far as half way.",
        "離調周波数は割当周波数を基準とする。他の送信チャンネルの側は、その中間の周波数までを判定する。",
    ),
    Text(
        "The analyzer's noise must be 6 dB under the mask. Near the limit, averaging goes on for up to 320 sweeps.",
        "アナライザの雑音はマスクより 6 dB 以上低いこと。許容値に近い場合は最大 320 回まで平均する。",
    ),
)


def _cells(result: Measurement) -> tuple:
    where = result.where
    return where["region"], f"{where['offset_hz'] / 1e6:+.3f}", result.value, result.max, result.margin, result.verdict


def present(cases: mask.Cases, record: Record, unit: GapFiller, results: Sequence[Measurement]) -> Iterator[Sheet]:
    """Each state has its table. Of those with the same channel and signal, the worst has a graph."""
    every = cases(unit)
    yield from sheets.heading(unit, every, "spectrum_mask")
    far_db = float(unit.limits["spectrum_mask"].only(side="free").bounds(mask.OFFSETS_HZ[3])[1])
    yield Note(
        Text(
            f"The {unit.file.mask} mask applies: {far_db:.1f} dB/10 kHz at ±4.36 MHz.",
            f"{unit.file.mask} マスク適用：±4.36 MHz で {far_db:.1f} dB/10 kHz",
        )
    )
    yield _settings(record[every[0].key]["traces"])
    for alike in sheets.by_state(every, lambda case: (case.channel, case.signal)):
        states = [(case, sheets.of_case(results, case)) for case in alike if case.port == 1]
        for case, own in states:
            yield Form(sheets.caption(case.where()), COLUMNS, [_cells(result) for result in own])
        least = worst(result for _, own in states for result in own)
        shown = next(c for c in alike if sheets.of_case([least], c) and c.port == least.where.get("port", 1))
        yield _graph(record, unit, shown)
    if unit.file.antenna_ports > 1:
        rows = [
            (case.port, *sheets.state(case.where()), *_cells(result)[:3])
            for case in every
            for result in mask.at_port(record, unit, case)
            if "to" in result.where["region"]
        ]
        yield Form(sheets.EACH_PORT, (sheets.PORT, *sheets.STATE, *COLUMNS[:3]), rows)


def _settings(traces: dict) -> Form:
    rms, peak = (
        Text("RMS, averaged", "RMS、RMS 平均"),
        Text("Positive peak, max hold", "ポジティブピーク、マックスホールド"),
    )
    columns = (
        Text("Span (MHz)", "掃引幅 (MHz)"),
        "RBW (kHz)",
        "VBW (kHz)",
        Text("Points", "データ点数"),
        Text("Detector", "検波"),
    )
    rows = [
        (s["span_hz"] / 1e6, s["rbw_hz"] / 1e3, s["vbw_hz"] / 1e3, s["points"], rms if s["mode"] == "average" else peak)
        for s in (trace.settings for trace in traces.values())
    ]
    return Form(Text("Analyzer settings", "スペクトルアナライザの設定"), columns, rows)


def _graph(record: Record, unit: GapFiller, case: Case) -> Plot:
    seen = mask.Relative.of(case, record[case.key]["traces"], record["floor"])
    offsets_hz, allowed_db = [], []
    for side in (-1, 1):
        hz = np.unique(np.minimum(mask.OFFSETS_HZ, mask.reach_hz(case, side)))
        offsets_hz += [*side * hz[::side], 0.0]
        allowed_db += [*mask.limit_line(unit, case, side).bounds(hz)[1][::side], np.nan]
    curves = (
        Curve.of(MEASURED, seen.offsets_hz / 1e6, seen.levels_db),
        Curve.of(Text("Mask", "マスク"), np.array(offsets_hz[:-1]) / 1e6, allowed_db[:-1], "limit"),
        Curve.of(Text("Analyzer noise", "アナライザ雑音"), seen.offsets_hz[::50] / 1e6, seen.floor_db[::50], "faint"),
    )
    return Plot(sheets.caption(case.where()), OFFSET, LEVEL, curves, x_range=(-15, 15), y_range=(-110, -10))


def mask_chapter(number: int, title: Text, cases: mask.Cases, *readings: Text) -> Procedure:
    return chapter(
        number,
        title,
        needs=partial(mask.needs, cases),
        measure=partial(mask.measure, cases),
        evaluate=partial(mask.evaluate, cases),
        present=partial(present, cases),
        quantities=("spectrum_mask",),
        readings=(*READINGS, *readings),
    )
