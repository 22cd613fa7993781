"""5.5, 6.5 and 11.5: the emissions with their frequencies, and how they were searched for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from procedures.gap_filler import gf05_06_spurious as gf05, gf11_receiver_emissions as gf11, report
from procedures.gap_filler.conditions import Case, by_state
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.emissions import SCALES, Spectrum
from procedures.gap_filler.level_check import LevelCheck, stored_carrier
from procedures.gap_filler.report import STATE, form, judged, judged_columns, matching, state
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.tables import Entry, Found
from procedures.paperwork.words import FREQUENCY_MHZ, joined
from procedures.techniques.levels import to_dbm
from procedures.techniques.ordering import grouped
from testexec.api import Curve, Figure, LimitLine, LimitOf, Measurement, Plot, Record, Sheet, Text, hertz, worst

Searches = dict[Case, list[Reading]]  # for each state, that of each port
DOMAINS = {
    "spurious": Text("Unwanted emissions in the spurious domain", "スプリアス領域における不要発射の強度"),
    "out-of-band": Text("Spurious emissions in the out-of-band domain", "帯域外領域におけるスプリアス発射の強度"),
}
SECOND, SUM = Text("Generator 2 (MHz)", "信号発生器 2 (MHz)"), Text("sum", "合計")
TERMS = Text("Read as", "読み"), Text("Reading (dBm)", "表示値 (dBm)"), Text("Correction (dB)", "補正 (dB)")
NO_SIGNAL = report.SIGNAL, Text("none", "なし")
MEAN, PEAK = Text("mean", "平均"), Text("peak", "ピーク")


def transmitter(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    searches = {ports[0]: [record[case.key] for case in ports] for ports in by_state(cases)}
    driven = [(case, stored_carrier(record, case)) for case in cases]
    yield report.conditions(record, cases, driven, *report.statements(cases[0].file), *_method(record, searches))
    for alike in grouped(searches, lambda case: case.domain):
        own = {case: searches[case] for case in alike}
        yield from _emissions(record, DOMAINS[alike[0].domain], own, gf05.limit(alike[0]), results)


def receiver(record: Record, cases: list[Case], results: Found) -> Iterator[Sheet]:
    searches = {case: gf11.searches(record, case) for case in cases}
    yield report.conditions(record, cases, (), NO_SIGNAL, *_method(record, searches))
    yield from _emissions(record, report.TITLES[11], searches, cases[0].unit.limits["receiver_emission"], results)


def _method(record: Record, searches: Searches) -> Iterator[Entry]:
    each = [(case, found) for case, ports in searches.items() for found in ports]
    for kind in ("peaks", "averaged"):
        yield from report.analyzer((case, trace) for case, found in each for trace in found[kind].values())
    covered = Text("Steady emissions only", "定常的な発射のみ")
    if all("slowest_hz" in found for _, found in each):
        rate = hertz(max(found["slowest_hz"] for _, found in each))
        covered = Text(f"Emissions that repeat at {rate} or faster", f"繰返しが {rate} 以上の発射")
    yield Text("The search covers", "探索の対象"), covered
    levels = (LevelCheck.stored(record, case, found) for case, found in each)
    yield from dict.fromkeys(map(_against_meter, levels))
    yield Text("Correction", "補正"), Text("Path loss − (analyzer − meter)", "経路損失 −（アナライザ − 電力計）")


def _against_meter(level: LevelCheck) -> Entry:
    title = Text("Analyzer − meter", "アナライザ − 電力計")
    if channel := level.path.partition("gf_notch_")[2]:
        title = joined(title, Text(f"notch for channel {channel}", f"チャンネル {channel} の抑圧フィルタ"))
    errors = (f"{hz / 1e6:.0f} MHz: {db:+z.2f} dB" for hz, db in zip(level.hz, level.errors_db, strict=True))
    return title, ", ".join(errors)


def _emissions(
    record: Record, title: Text, searches: Searches, limit: LimitLine, results: Sequence[Measurement]
) -> Iterator[Sheet]:
    """The greatest first; then the greatest of each port, for reference; and the graph of the worst state."""
    rows: list[tuple[Any, ...]] = []
    references, graphs = [], []
    gravest = worst(m for case in searches for m in _of_state(results, case))
    for case, ports in searches.items():
        spectra = [Spectrum.of(record, case, found) for found in ports]
        summed, level = Spectrum.summed(spectra), LevelCheck.stored(record, case, ports[0])
        head, second = state(case)[:-1], case.second_hz and Figure(case.second_hz / 1e6, 3)
        for m in _of_state(results, case):
            terms = _terms(summed, m.frequency_hz, level) if m.frequency_hz else (SUM, None, None, None)
            rows.append((*head, SUM if len(ports) > 1 else None, second, *terms, m, LimitOf(m), m.verdict))
        for port, found in enumerate(spectra if len(ports) > 1 else (), 1):
            (index,) = found.emissions(1)
            cells = judged([], Figure(found.power_w[index] * SCALES[limit.unit], 3))
            references.append((*head, port, second, *_terms(found, found.frequencies_hz[index], level), *cells))
        if _of_state([gravest], case):
            graphs.append(_graph(report.caption(gravest.where), summed, limit))
    rows.sort(key=lambda row: (row[-3].frequency_hz is None, -row[-3].value))
    power = judged_columns(Text("Power", "電力"), limit.unit.replace("u", "µ"))
    columns = *STATE, SECOND, FREQUENCY_MHZ, *TERMS, *power
    yield form(title, columns, rows + references, report.ALONE if case.domain else NO_SIGNAL)
    yield from graphs


def _of_state(results: Found, case: Case) -> list[Measurement]:
    return matching(results, case.where() if case.domain else case.where() | {"signal": "none"})


def _terms(found: Spectrum, hz: float, level: LevelCheck) -> tuple[Any, ...]:
    index = int(np.argmax(np.where(found.frequencies_hz == hz, found.power_w, -1)))
    correction_db = float(level.correction_db(hz))
    shown_dbm = float(to_dbm(found.power_w[index])) - correction_db
    return Figure(hz / 1e6, 3), MEAN if found.averaged[index] else PEAK, Figure(shown_dbm, 2), Figure(correction_db, 2)


def _graph(title: Text, found: Spectrum, limit: LimitLine) -> Plot:
    """The search at the unit's ports, with a gap where the method leaves a band out."""
    hz = found.points_hz
    gaps = np.append(np.diff(hz) > 4 * found.rbw_hz[1:], False)
    curves = [Curve.of(Text("Search", "探索値"), hz / 1e6, np.where(gaps, np.nan, to_dbm(found.power_w)))]
    hz = np.linspace(hz[0], hz[-1], 500)
    curves += limit_curves(hz / 1e6, to_dbm(limit.bounds(hz)[1] / SCALES[limit.unit]))
    return Plot(title, FREQUENCY_MHZ, Text("At the unit (dBm)", "空中線端子での電力 (dBm)"), curves)
