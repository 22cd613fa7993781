"""3.5, for chapters 2 and 3."""

import math
from collections.abc import Iterator, Sequence

from procedures.gap_filler import gf02_climate as gf02, gf03_frequency as gf03
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.reports.common import EACH_PORT, PORT, STATE, state
from procedures.gap_filler.texts import TITLES
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from testexec.api import Form, Measurement, Note, Record, Sheet, Text, worst

EXPOSURES = {
    "low": Text("Low temperature", "低温試験"),
    "high": Text("High temperature", "高温試験"),
    "humid": Text("After humidity", "湿度試験"),
}


def in_room(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    yield from _table(record, cases, "room", TITLES[3], results)


def in_chamber(record: Record, cases: list[Case], results: Sequence[Measurement]) -> Iterator[Sheet]:
    for exposure in gf02.exposures(cases[0].file):
        if own := [m for m in results if m.where.get("exposure") == exposure.name and "channel" in m.where]:
            damp = "" if exposure.humidity_percent is None else f", {exposure.humidity_percent:g} %"
            name, held = EXPOSURES[exposure.name], f"{exposure.celsius:g} °C{damp}, {exposure.hours:g} h"
            yield from _table(record, cases, exposure.name, Text(f"{name.en} ({held})", f"{name.ja}（{held}）"), own)


def _table(
    record: Record, cases: list[Case], name: str, title: Text, results: Sequence[Measurement]
) -> Iterator[Sheet]:
    """MHz, and the deviation with its sign in kHz, or in Hz for an SFN."""
    scale, digits, units = (1.0, 2, "Hz") if cases[0].file.sfn else (1e-3, 4, "kHz")

    def cells(result: Measurement) -> tuple[str | None, ...]:
        if not math.isfinite(result.value):
            return None, None
        return f"{((result.frequency_hz or 0) + result.value) / 1e6:.8f}", f"{result.value * scale:+.{digits}f}"

    columns = (*STATE, FREQUENCY_MHZ, Text(f"Deviation ({units})", f"偏差 ({units})"))
    yield Form(title, (*columns, VERDICT), [(*state(m.where), *cells(m), m.verdict) for m in results])
    if least := cells(worst(results))[1]:
        yield Note(Text(f"Least margin: {least} {units}.", f"最も余裕のない値：{least} {units}"))
    if stations := cases[0].file.sfn_stations:
        yield Note(Text(f"Stations in the SFN: {stations}.", f"SFN を構成する放送局の数：{stations}"))
    if cases[0].file.antenna_ports > 1:
        rows = [(case.port, *state(case.where()), *cells(gf03.deviation(record, name, case))) for case in cases]
        yield Form(EACH_PORT, (PORT, *columns), rows)
