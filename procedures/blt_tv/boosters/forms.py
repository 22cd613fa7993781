"""The pieces of the boosters' report forms. A row of a table gives its cells by their headings."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from procedures.techniques.levels import dbm_to_dbuv
from testexec.api import CheckResult, Curve, Figure, Form, LimitOf, Measurement, Plot, Record, Text, Trace, Words, hertz

Found = Sequence[Measurement]
Row = dict[Words, Any]
Entries = list[tuple[Words, Words | Figure]]

AXES_MHZ = ((4, 64, 6), (74, 96, 2), (390, 790, 40), (0, 1000, 100), (800, 2800, 200), (750, 3250, 250))
"""Forms 19 and 21: start, stop and division. FM has one division more than the form, to reach 95 MHz."""
BAND, GAIN = Text("Band", "帯域"), Text("Gain", "利得")
BANDS = {
    "upstream": Text("CATV upstream", "CATV上り"),
    "IF": Text("CS・BS-IF", "CS・BS-IF"),
    "pass": Text("Pass band", "通過帯域"),
}
AT_STANDARD_GAIN = GAIN, Text("Standard", "標準")


def of(quantity: str, found: Found) -> list[Measurement]:
    return [m for m in found if m.quantity == quantity]


def band_name(name: str) -> Text:
    return BANDS.get(name, Text(name, name))


def heading(en: str, ja: str, unit: str = "dB") -> Text:
    return Text(f"{en} ({unit})", f"{ja} ({unit})") if unit else Text(en, ja)


def place(m: Measurement) -> Row:
    mhz = round((m.frequency_hz or 0.0) / 1e6, 1)
    return {BAND: band_name(m.where["band"]), FREQUENCY_MHZ: Figure(mhz, 0 if mhz.is_integer() else 1)}


def judged(en: str, ja: str, m: Measurement) -> Row:
    return {heading(en, ja, m.unit): m, heading("Limit", "規格値", m.unit): LimitOf(m), VERDICT: m.verdict}


def table(title: Words, number: str, rows: Iterable[Row], fields: Sequence[Any] = ()) -> Form:
    rows = list(rows)
    return Form(title, list(rows[0]) if rows else [], [list(row.values()) for row in rows], number, fields=fields)


def axis_mhz(band: Band) -> tuple[float, float, float]:
    start, stop = (hz / 1e6 for hz in band.range)
    return next((axis for axis in AXES_MHZ if axis[0] <= start and stop <= axis[1]), (start, stop, (stop - start) / 10))


def curve(label: Words, trace: Trace) -> Curve:
    return Curve.of(label, trace.x / 1e6, trace.y)


def plot(title: Text, number: str, band: Band, curves: Sequence[Curve], y_label: Words = "") -> Plot:
    (start, stop, step), name = axis_mhz(band), band_name(band.name)
    title, y_label = Text(f"{title.en}: {name.en}", f"{title.ja}：{name.ja}"), y_label or heading("Gain", "利得")
    return Plot(title, FREQUENCY_MHZ, y_label, curves, x_range=(start, stop), x_step=step, number=number)


def operation(record: Record, unit: Booster) -> Entries:
    """As `controls.powered` has the unit for the RF readings."""
    power: Words = Text("Wall socket", "商用電源")
    if controls.MAINS in record.station.file.instruments:
        power = f"AC {controls.RATED_VOLTS:g} V, {controls.site(record.station).mains_frequency} Hz"
    terminal = "CS・BS-IF" if controls.rf_input(unit) == controls.IF_INPUT else Text("Common", "共用端子")
    entries: Entries = [(Text("Power", "電源"), power), (Text("Input terminal", "入力端子"), terminal)]
    if unit.feeds_converter:
        entries.append((Text("DC 15 V converter supply", "DC 15 V 送電"), "OFF"))
    return entries


def measured_gains(record: Record) -> Entries:
    """At each frequency, the reading that was furthest off. The results with a `frequency_hz` are those of drift."""
    worst: dict[Words, CheckResult] = {}
    for each in record.checks:
        if each.name == "gain" and not each.frequency_hz and each.room <= worst.get(each.title, each).room:
            worst[each.title] = each
    return [(title, Figure(each.value, 2, "dB")) for title, each in worst.items()]


def vna_settings(record: Record, trace: Trace) -> Entries:
    settings: Mapping[str, Any] = trace.settings
    input_dbuv = dbm_to_dbuv(settings["level_dbm"] - controls.site(record.station).vna_loss, 75)
    points, filter_width, ohms = len(trace.x), hertz(settings["bandwidth_hz"]), settings["reference_ohms"]
    sweep = Text(
        f"{points} points in each band, IF bandwidth {filter_width}, {ohms:g} Ω",
        f"各帯域 {points} 点、IF 帯域幅 {filter_width}、{ohms:g} Ω",
    )
    return [(Text("Input level", "入力レベル"), Figure(input_dbuv, 1, "dBuV")), (Text("VNA", "VNA の設定"), sweep)]


def analyzer_settings(*traces: Trace) -> tuple[Text, Text]:
    """A setting that differed between the traces is given with each of its values."""

    def each(key: str, written: Any = "{:g}".format) -> str:
        return " / ".join(map(written, sorted({trace.settings[key] for trace in traces})))

    span, rbw = each("span_hz", hertz), each("rbw_hz", hertz)
    vbw = each("vbw_hz", hertz) if traces[0].settings["vbw_hz"] else "= RBW"
    filters, detector = f"RBW {rbw}, VBW {vbw}, ATT {each('attenuation_db')} dB", each("detector", str.upper)
    return Text("Spectrum analyzer", "スペクトラムアナライザ"), Text(
        f"Span {span}, {filters}, detector {detector}, average of {each('count')} sweeps",
        f"スパン {span}、{filters.replace(', ', '、')}、検波 {detector}、アベレージ {each('count')} 回",
    )
