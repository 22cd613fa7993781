"""The pieces of the boosters' report forms."""

import math
from collections.abc import Sequence
from typing import Any

from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.tables import Entry, Row
from procedures.paperwork.words import FREQUENCY_MHZ, heading, titled
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import Conditions, Curve, Figure, LimitOf, Measurement, Plot, Record, Text, Trace, Words, hertz

AXES_MHZ = ((4, 64, 6), (74, 96, 2), (390, 790, 40), (0, 1000, 100), (800, 2800, 200), (750, 3250, 250))
"""Forms 19 and 21: start, stop and division. FM has one division more than the form, to reach 95 MHz."""
BAND, GAIN = Text("Band", "帯域"), Text("Gain", "利得")
BANDS = {
    "upstream": Text("CATV upstream", "CATV上り"),
    "IF": Text("CS・BS-IF", "CS・BS-IF"),
    "pass": Text("Pass band", "通過帯域"),
}
TERMINALS = {
    "in": Text("Input", "入力"),
    "in_fm": Text("Input (FM)", "入力（FM）"),
    "in_if": Text("Input (CS・BS-IF)", "入力（CS・BS-IF）"),
    "out": Text("Output", "出力"),
    "power": Text("Power", "電源"),
}
AT_STANDARD_GAIN = GAIN, Text("Standard", "標準")


def band_cell(name: str) -> Row:
    return {BAND: BANDS.get(name, Text(name, name))}


def place(m: Measurement) -> Row:
    mhz = round((m.frequency_hz or 0.0) / 1e6, 1)
    return band_cell(m.where["band"]) | {FREQUENCY_MHZ: Figure(mhz, 0 if mhz.is_integer() else 1)}


def judged(en: str, ja: str, m: Measurement) -> Row:
    return {heading(en, ja, m.unit): m, heading("Limit", "規格値", m.unit): LimitOf(m)}


def axis_mhz(band: Band) -> tuple[float, float, float]:
    start, stop = (hz / 1e6 for hz in band.range)
    return next((axis for axis in AXES_MHZ if axis[0] <= start and stop <= axis[1]), (start, stop, (stop - start) / 10))


def curve(label: Words, trace: Trace) -> Curve:
    return Curve.of(label, trace.x / 1e6, trace.y)


def limit_lines(unit: Booster, quantity: str, trace: Trace, about_db: Any = 0.0) -> list[Curve]:
    """Over the frequencies of a trace, for a limit that counts from `about_db`."""
    bounds = unit.limits.optional(quantity, "dB").bounds(trace.x)
    return limit_curves(trace.x / 1e6, *(bound + about_db for bound in bounds))


def plot(title: Text, number: str, band: Band, curves: Sequence[Curve], y_label: Words = "") -> Plot:
    start, stop, step = axis_mhz(band)
    title, y_label = titled(title, band_cell(band.name)[BAND]), y_label or heading("Gain", "利得")
    return Plot(title, FREQUENCY_MHZ, y_label, curves, x_range=(start, stop), x_step=step, number=number)


def conditions(record: Record, unit: Booster, *own: Entry) -> Conditions:
    """How `controls.powered` has the unit for the RF readings; a test's own entries; and the standard gain as read."""
    power: Words = Text("Wall socket", "商用電源")
    if controls.MAINS in record.station.file.instruments:
        power = f"AC {controls.RATED_VOLTS:g} V, {controls.site(record.station).mains_frequency} Hz"
    terminal = "CS・BS-IF" if controls.rf_input(unit) == controls.IF_INPUT else Text("Common", "共用端子")
    entries: list[Entry] = [(Text("Power", "電源"), power), (Text("Input terminal", "入力端子"), terminal)]
    if unit.feeds_converter:
        entries.append((Text("DC 15 V supply, while measuring", "測定中の DC 15 V 送電"), "OFF"))
    return Conditions([*entries, *own, *_gains_as_read(record)])


def _gains_as_read(record: Record) -> list[Entry]:
    """At each frequency, the reading that was furthest from the standard gain."""
    furthest: dict[Words, Any] = {}
    for check in record.checks:  # those with a frequency are of drift; TV-23's have no upper bound
        if check.name == "gain" and check.max is not None and not check.frequency_hz:
            furthest[check.title] = min(check, furthest.get(check.title, check), key=lambda each: each.room)
    return [(title, Figure(check.value, 2, "dB")) for title, check in furthest.items()]


def vna_conditions(record: Record, unit: Booster, trace: Trace, *own: Entry) -> Conditions:
    settings: Any = trace.settings
    input_dbuv = dbm_to_dbuv(settings["level_dbm"] - controls.site(record.station).vna_loss, 75)
    level = Text("Input level", "入力レベル")
    if math.isnan(input_dbuv):  # a saved file says nothing of the level, or of how the unit was operated
        return Conditions([(level, Text("Not in the files", "ファイルに記録なし")), *_gains_as_read(record)])
    points, rest = len(trace.x), f"IFBW {hertz(settings['bandwidth_hz'])}, {settings['reference_ohms']:g} Ω"
    sweep = Text("VNA", "VNA の設定"), Text(f"{points} points in each band, {rest}", f"各帯域 {points} 点, {rest}")
    return conditions(record, unit, (level, Figure(input_dbuv, 1, "dBuV")), sweep, *own)
