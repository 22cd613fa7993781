"""5.5, 6.5 and 11.5: the emissions with their frequencies, and how they were searched for."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from procedures.gap_filler import gf05_spurious as gf05, gf11_receiver_emissions as gf11, search_checks
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.emissions import SCALES, Spectrum
from procedures.gap_filler.level_check import LevelCheck
from procedures.gap_filler.reports.common import EACH_PORT, PORT, STATE, caption, state
from procedures.gap_filler.setups import RECEIVER
from procedures.gap_filler.texts import TITLES
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from procedures.techniques.levels import to_dbm
from testexec.api import Curve, Form, LimitLine, Measurement, Note, Plot, Record, Sheet, Text, hertz, worst

DOMAINS = {
    "spurious": Text("Unwanted emissions in the spurious domain", "スプリアス領域における不要発射の強度"),
    "out-of-band": Text("Spurious emissions in the out-of-band domain", "帯域外領域におけるスプリアス発射の強度"),
}
SECOND = Text("Second generator", "信号発生器 2")
STEADY_ONLY = Text("The search covers steady emissions only.", "探索は定常的な発射のみを対象としています。")


def transmitter(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    second = [SECOND] if cases[0].file.cable else []

    def cells(where: Any, hz: float, power_uw: float) -> tuple:
        second_hz = [hertz(where["second_signal_hz"]) if "second_signal_hz" in where else None for _ in second]
        return *state(where), *second_hz, f"{hz / 1e6:.3f}", f"{power_uw:.3g}"

    columns = (*STATE, *second, FREQUENCY_MHZ, Text("Power (µW)", "強度 (µW)"))
    for domain, title in DOMAINS.items():
        own = sorted((m for m in results if m.where.get("domain") == domain), key=lambda m: -m.value)
        yield Form(
            title, (*columns, VERDICT), [(*cells(m.where, m.frequency_hz or 0, m.value), m.verdict) for m in own]
        )
        ports = [case for case in cases if case.where() == worst(own).where]
        yield _graph(gf05.spectra(record, ports), gf05.limit(ports[0]), ports[0].where())
    if cases[0].file.antenna_ports > 1:
        rows: list[tuple] = []
        for case, found in zip(cases, gf05.spectra(record, cases), strict=True):
            hz, power_w = _greatest(found)
            rows.append((DOMAINS[case.domain], case.port, *cells(case.where(), hz, power_w * 1e6)))
        yield Form(EACH_PORT, (Text("Domain", "領域"), PORT, *columns), rows)
    yield from _method(record, [(search_checks.path(record.station, case), record[case.key]) for case in cases])


def receiver(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    small = not any("sum_of" in m.where for m in results)

    def cells(where: Any, hz: float | None, power_nw: float) -> tuple:
        power = f"{power_nw * 1e3:.3g} pW" if small and power_nw < 1 else f"{power_nw:.3g} nW"
        return *state({**where, "signal": "none"}), Text("Total", "合計") if hz is None else f"{hz / 1e6:.3f}", power

    columns = (*STATE, FREQUENCY_MHZ, Text("Power", "電力"))
    yield Form(
        TITLES[11],
        (*columns, VERDICT),
        [(*cells(m.where, m.frequency_hz, m.value), m.verdict) for m in results],
    )
    if cases[0].file.receiving_ports > 1:
        each = (
            (case, port, *_greatest(found))
            for case in cases
            for port, found in enumerate(gf11.spectra(record, case), 1)
        )
        yield Form(
            EACH_PORT, (PORT, *columns), [(port, *cells(case.where(), hz, w * 1e9)) for case, port, hz, w in each]
        )
    where = worst(results).where
    shown = next(case for case in cases if (case.where() | {"signal": "none"}).items() <= where.items())
    yield _graph(gf11.spectra(record, shown), shown.unit.limits["receiver_emission"], where)
    yield from _method(record, [(RECEIVER, record[*case.state, port]) for case in cases for port in gf11.ports(case)])


def _greatest(found: Spectrum) -> tuple[float, float]:
    (index,) = found.emissions(1)
    return found.frequencies_hz[index], found.power_w[index]


def _graph(ports: Sequence[Spectrum], limit: LimitLine, where: Any) -> Plot:
    """The search at the unit's ports, with a gap where the method leaves a band out."""
    found = Spectrum.summed(ports)
    hz = found.points_hz
    gaps = np.append(np.diff(hz) > 4 * found.rbw_hz[1:], False)
    curves = (
        Curve.of(Text("Search", "探索値"), hz / 1e6, np.where(gaps, np.nan, to_dbm(found.power_w))),
        Curve.of(
            Text("Limit", "許容値"),
            hz[[0, -1]] / 1e6,
            to_dbm(limit.bounds(hz[[0, -1]])[1] / SCALES[limit.unit]),
            "limit",
        ),
    )
    return Plot(caption(where), FREQUENCY_MHZ, Text("At the unit (dBm)", "空中線端子での電力 (dBm)"), curves)


def _method(record: Record, searches: Sequence[tuple[str, Any]]) -> Iterator[Sheet]:
    if all("slowest_hz" in found for _, found in searches):
        rate = hertz(max(found["slowest_hz"] for _, found in searches))
        yield Note(
            Text(
                f"The search covers emissions that repeat at {rate} or faster.",
                f"繰返しが {rate} 以上の発射を探索しています。",
            )
        )
    else:
        yield Note(STEADY_ONLY)
    for path, sitting in dict.fromkeys((path, found["sitting"]) for path, found in searches):
        level = LevelCheck.stored(record, path, sitting)
        yield Form(
            Text(f"Analyzer against the power meter, through {path}", f"電力計によるアナライザのレベル確認（{path}）"),
            (Text("Frequency", "周波数"), Text("Analyzer − meter (dB)", "アナライザ − 電力計 (dB)")),
            [(hertz(hz), float(db)) for hz, db in zip(level.frequencies_hz, level.errors_db, strict=True)],
        )
