"""The conditions that each test of a converter prints."""

from collections.abc import Iterator, Mapping

from procedures.blt_tv.converters import (
    tv09_converter_gain as tv09,
    tv12_converter_intermodulation as tv12,
    tv13_image_rejection as tv13,
    tv14_local_oscillator as tv14,
    tv15_lo_leakage as tv15,
    tv16_output_vswr as tv16,
    tv17_phase_noise as tv17,
)
from procedures.blt_tv.converters.bench import SUPPLY, Site
from procedures.blt_tv.dishes.sheets import VOLTS_SET
from procedures.blt_tv.dishes.unit import Dish
from procedures.paperwork.settings import analyzer_settings, steps, vna_settings
from procedures.paperwork.tables import Entry
from procedures.paperwork.words import FORMULA, between, joined, titled
from testexec.api import Figure, Record, Text, hertz

INPUT = Text("Level at the converter's input", "コンバータの入力レベル")
SIGNAL = Text("Test signal", "測定信号周波数")


def supply(reading: Mapping[str, float]) -> Iterator[Entry]:
    yield Text("Supply voltage", "電源電圧"), Figure(reading["volts"], 2, "V")
    yield Text("Supply current", "電源電流"), Figure(1e3 * reading["amperes"], 0, "mA")


def warmed_up(record: Record, reading: Mapping[str, float] | None = None) -> Iterator[Entry]:
    """`reading` is of the supply, in a test that reads it."""
    yield from supply(reading) if reading else [(VOLTS_SET, Figure(SUPPLY.volts, 1, "V"))]
    yield Text("Warm-up", "ウォームアップ"), Figure(record.station.site("converter", Site).warm_up / 60, 0, "min")


def signal(hz: float, input_dbm: float) -> list[Entry]:
    return [(SIGNAL, hertz(hz)), (INPUT, Figure(input_dbm, 1, "dBm"))]


def gain(record: Record, unit: Dish) -> Iterator[Entry]:
    traces = record["output", unit.hands[0].name]["traces"]
    swept = {hand: tv09.terms(record, hand) for hand in unit.hands}
    yield from warmed_up(record, record["supply"])
    yield SIGNAL, steps(traces.x)
    yield INPUT, between([each["Po"] + each["Ls"] - each["Lr"] for each in swept.values()], "dBm")
    yield analyzer_settings(traces)
    yield FORMULA, "G = P − Po + Lr − Ls"
    for hand, terms in swept.items():
        yield titled(Text("Gain in the sweep", "掃引中の利得"), hand.title), between(terms["G"], "dB", digits=".2f")


def y_factor(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from warmed_up(record)
    yield analyzer_settings(record["floor", unit.hands[0].name])
    yield (
        FORMULA,
        joined(Text("NF = (En − L) − 10 log(Y − 1)", "NF = (En − L) − 10 log(Y − 1)"), "Y = 10^((P − Po)/10)"),
    )


def noise_meter(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from warmed_up(record)
    yield FORMULA, Text("NF = Fs/L − (La·Fm − 1)/G, all as ratios", "NF = Fs/L − (La·Fm − 1)/G（各項は真数）")


def intermodulation(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from warmed_up(record)
    for case in tv12.combinations(unit):
        wanted, near, far = map(hertz, (case.wanted_hz, case.near_hz, case.far_hz))
        signals = Text(f"wanted {wanted}; unwanted {near} and {far}", f"希望信号 {wanted}、妨害信号 {near}・{far}")
        yield titled(Text(f"Combination {case.name}", f"組み合わせ {case.name}"), case.hand.title), signals
    if "p" in (judged := record[case.name, tv12.JUDGED_DBM]):
        yield analyzer_settings(judged["po"], purpose="Po")
        yield analyzer_settings(judged["p"], purpose=f"P, {tv12.JUDGED_DBM} dBm")
    yield FORMULA, "Po − P"


def image_rejection(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from warmed_up(record)
    yield analyzer_settings(record[unit.hands[0].name, tv13.WANTED_HZ[0]]["image"]["trace"])
    yield FORMULA, "Po − P + (Si − Sw)"


def oscillator(record: Record, unit: Dish) -> Iterator[Entry]:
    yield VOLTS_SET, Figure(SUPPLY.volts, 1, "V")
    yield from signal(tv14.SIGNAL_HZ, tv14.INPUT_DBM)
    yield Text("Temperature at start-up", "起動時の周囲温度"), f"{tv14.ROOM_C} °C"
    for hand in unit.hands:
        yield titled(Text("Nominal LO", "局部発振周波数の公称値"), hand.title), hertz(hand.lo_hz)
    yield FORMULA, Text("f0 − fi − nominal", "f0 − fi − 公称値")


def leakage(record: Record, unit: Dish) -> Iterator[Entry]:
    scans = [record[each.path, unit.hands[0].name] for each in tv15.ranges(unit)]
    yield from warmed_up(record, scans[0]["supply"])
    yield Text("Output", "出力端子"), Text("terminated", "終端")
    for trace in (scan["trace"] for scan in scans):
        yield analyzer_settings(trace, purpose=between(trace.x / 1e9, "GHz", ".3f"), with_span=False)


def vswr(record: Record, unit: Dish) -> Iterator[Entry]:
    readings = [record["reflection", span[0]] for span in tv16.stretches(unit)]
    yield from supply(readings[0]["supply"])
    yield from vna_settings(*(each["trace"] for each in readings))


def phase_noise(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from warmed_up(record)
    yield from signal(tv17.SIGNAL_HZ, tv17.INPUT_DBM)
    for offset_hz in tv17.RBW_HZ:
        if "sweeps" in (reading := record[unit.hands[0].name, offset_hz]):
            yield analyzer_settings(reading["sweeps"], purpose=hertz(offset_hz))
    yield FORMULA, Text("P − Po − 10 log B, in 1 Hz", "P − Po − 10 log B（1 Hz あたり）")
