"""Forms 11 to 16 of BLT TV. Each function gives those of one polarization, from that one's measurements."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.converters import (
    noise,
    tv09_converter_gain as tv09,
    tv10_converter_noise as tv10,
    tv11_converter_noise_meter as tv11,
    tv12_converter_intermodulation as tv12,
    tv13_image_rejection as tv13,
    tv15_lo_leakage as tv15,
    tv16_output_vswr as tv16,
    tv17_phase_noise as tv17,
)
from procedures.blt_tv.converters.bench import loss_db
from procedures.blt_tv.dishes.sheets import kind, over_frequency
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.paperwork.graphs import against_frequency, limit_curves, points, vswr_plot
from procedures.paperwork.tables import Entry, Found, Terms, by_columns, gigahertz, in_gigahertz
from procedures.paperwork.words import ITEM, LIMIT, MEASURED, POLARIZATION, TERMS, between, titled
from testexec.api import Curve, Figure, Form, LimitOf, Plot, Record, Sheet, Text, Words, hertz

GAIN = Text("Converter gain against frequency", "利得周波数特性")
NOISE_FIGURE = Text("Converter noise figure", "雑音指数")
IMAGE = Text("Image rejection", "イメージ妨害抑圧比")
LEAKAGE = Text("LO leakage at the input", "入力端子における局部発振信号の漏洩")
VSWR = Text("Converter output VSWR", "出力電圧定在波比（出力 VSWR）")
PHASE_NOISE = Text("LO phase noise", "局発位相雑音")
INPUT_DBM = Text("Input level (dBm)", "入力レベル (dBm)")
LEVEL_DBM = Text("Level (dBm)", "レベル (dBm)")
PATH_LOSS = Text("Path loss, added (dB)", "加算した経路損失 (dB)")
SUFFIX = {"right": "-1", "left": "-2"}
OF_THE_SWEEP = {
    "converter_gain": Text("Worst gain (dB)", "最悪点の利得 (dB)"),
    "gain_deviation": Text("Deviation over all (dB)", "全帯域の利得偏差 (dB)"),
    "band_gain_deviation": Text("Deviation in a band (dB)", "帯域内の利得偏差 (dB)"),
    "channel_gain_deviation": Text("Deviation in a channel (dB)", "チャンネル内の利得偏差 (dB)"),
}


def gain(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    title, label = titled(GAIN, hand.title), Text("Gain G (dB)", "利得 G (dB)")
    hz, terms = record["output", hand.name]["traces"].x, tv09.terms(record, hand)
    spots = [m for m in found if m.quantity == "converter_gain" and "band" not in m.where]
    units = {"P": "dBm", "Po": "dBm", "Lr": "dB", "Ls": "dB"}
    at_spots = {f"{name} ({units[name]})": np.interp(TEST_FREQUENCIES_HZ, hz, terms[name]) for name in units}
    yield by_columns(title, in_gigahertz(spots), at_spots, {label: spots}, "11")
    yield against_frequency(title, label, hz, unit.limits.optional("converter_gain", "dB"), "11", spots, terms["G"])
    rows = [
        (OF_THE_SWEEP[m.quantity], hertz(m.frequency_hz) if m.frequency_hz else m.where.get("band"), m, LimitOf(m))
        for m in found
        if m not in spots
    ]
    columns = ITEM, Text("Where", "周波数・帯域"), MEASURED, LIMIT
    yield Form(titled(Text("The whole sweep", "掃引全体"), hand.title), columns, rows, "11")


def _form_12(record: Record, unit: Dish, hand: Hand, found: Found, terms: Terms) -> Iterator[Sheet]:
    celsius = [room["temperature_c"] for room in record.rooms if "temperature_c" in room]
    if noise.ROOM in record:  # read beside the noise source
        celsius = [record[noise.ROOM]]
    room = Text("Ambient temperature", "周囲温度"), between(celsius, "°C")
    label = Text("Noise figure NF (dB)", "雑音指数 NF (dB)")
    return over_frequency(titled(NOISE_FIGURE, hand.title), label, terms, found, "12", kind(unit), room)


def y_factor(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    terms = tv10.terms(record.station, hand, record["floor", hand.name], record["noise", hand.name])
    units = {"En": "dB", "L": "dB", "P": "dBm", "Po": "dBm"}
    return _form_12(record, unit, hand, found, {f"{name} ({units[name]})": terms[name] for name in units})


def noise_meter(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    station, hz, meter = record.station, tv10.FREQUENCIES_HZ, tv11.meter(hand)
    enr, readings = station.correction(tv11.SOURCE), (record["calibration", hand.name], record["meter", hand.name])
    fm, fs = (each["figure"].y + enr.at(each["figure"].x) - each["enr_db"] for each in readings)
    terms = {
        "En (dB)": enr.at(hz),
        Text("Loss before, L (dB)", "入力側の損失 L (dB)"): loss_db(station, hz, *meter.before),
        Text("Loss after, La (dB)", "出力側の損失 La (dB)"): loss_db(station, hz - hand.lo_hz, *meter.after),
        Text("The meter alone, Fm (dB)", "NF メータ単体 Fm (dB)"): fm,
        Text("The meter's reading, Fs (dB)", "NF メータの指示値 Fs (dB)"): fs,
        Text("Gain G (dB)", "利得 G (dB)"): meter.figures(station, *readings).gain_db,
    }
    return _form_12(record, unit, hand, found, terms)


def intermodulation(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    title = titled(Text("Converter intermodulation", "相互変調妨害比"), hand.title)
    label, number = Text("Intermodulation ratio (dB)", "相互変調妨害比 (dB)"), "13" + SUFFIX[hand.name]
    heading, terms, ratios, curves = [INPUT_DBM, *map(str, tv12.LEVELS_DBM)], {}, {}, []
    for name in (case.name for case in tv12.combinations(unit) if case.hand == hand):
        readings = [record[name, dbm] for dbm in tv12.LEVELS_DBM]
        for symbol, key in (("Po", "po"), ("P", "p")):
            terms[f"{name}: {symbol} (dBm)"] = [each[key].peak()[1] if key in each else np.nan for each in readings]
        ratios[titled(label, name)] = own = [m for m in found if m.where["combination"] == name]
        curves.append(Curve.of(name, [m.where["input_dbm"] for m in own], [m.value for m in own]))
    for dbm, least_db in sorted({(m.where["input_dbm"], m.min) for m in found if m.min is not None}):
        curves += limit_curves((dbm - 1, dbm + 1), [least_db] * 2)
    yield by_columns(title, heading, {}, ratios, number, kind(unit))
    yield Plot(title, INPUT_DBM, label, curves, number=number)
    yield by_columns(titled(TERMS, hand.title), heading, terms, {})


def image_rejection(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    wanted_dbm, image_dbm, po, p = np.transpose([tv13.terms(record, hand, hz) for hz in tv13.WANTED_HZ])
    terms = {
        Text("Image (GHz)", "妨害信号周波数 (GHz)"): [Figure(m.where["image_hz"] / 1e9, 3) for m in found],
        Text("Wanted input Sw (dBm)", "希望信号レベル Sw (dBm)"): wanted_dbm,
        Text("Image input Si (dBm)", "妨害信号レベル Si (dBm)"): image_dbm,
        "Po (dBm)": po,
        "P (dBm)": p,
    }
    label = Text("Image rejection (dB)", "イメージ妨害抑圧比 (dB)")
    return over_frequency(titled(IMAGE, hand.title), label, terms, found, "13" + SUFFIX[hand.name], kind(unit))


def oscillator(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    f0, fi = record["signal", hand.name]["hz"], record["start", hand.name]
    label = Text("LO frequency less nominal (MHz)", "局部発振周波数の偏差 (MHz)")

    def worst_readings(title: Text, heading: list[Words], errors: Found, *fields: Entry) -> Form:
        counted = {"f0 (MHz)": [f0] * len(errors), "fi (MHz)": [f0 - hand.lo_hz - m.value for m in errors]}
        terms = {name: [Figure(hz / 1e6, 6) for hz in values] for name, values in counted.items()}
        return by_columns(title, heading, terms, {Text("Worst error (Hz)", "偏差の最悪値 (Hz)"): errors}, "14", *fields)

    title = titled(Text("Change at start-up", "起動時の変化"), hand.title)
    x_label = Text("Time from power-on (min)", "電源投入後の時間 (分)")
    errors = [m for m in found if "after_s" in m.where]
    heading: list[Words] = [x_label, *(f"{m.where['after_s'] / 60:.0f}" for m in errors)]
    yield worst_readings(title, heading, errors, (POLARIZATION, hand.title), kind(unit))
    bounds_hz = unit.limits.optional("frequency_error", "Hz").bounds(np.full(len(fi.x), hand.lo_hz))
    curve = Curve.of(MEASURED, fi.x / 60, (f0 - fi.y - hand.lo_hz) / 1e6, "points")
    yield Plot(title, x_label, label, [curve, *limit_curves(fi.x / 60, *np.divide(bounds_hz, 1e6))], number="14")

    title = titled(Text("Stability over temperature", "温度安定度"), hand.title)
    soaked = dict(sorted((m.where["celsius"], m) for m in found if "celsius" in m.where and m not in errors))
    x_label, errors = Text("Temperature (°C)", "周囲温度 (°C)"), list(soaked.values())
    yield worst_readings(title, [x_label, *map(str, soaked)], errors)
    yield points(title, x_label, label, list(soaked), errors, "14", scale=1e-6)


def leakage(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    title, number = titled(LEAKAGE, hand.title), "15" + SUFFIX[hand.name]
    paths = [each.path for each in tv15.ranges(unit)]
    traces = [tv15.leakage_dbm(record, path, hand) for path in paths]
    losses_db = [loss_db(record.station, m.frequency_hz, path) for m, path in zip(found, paths, strict=False)]
    yield by_columns(title, in_gigahertz(found, 3), {PATH_LOSS: losses_db}, {LEVEL_DBM: found}, number, kind(unit))
    hz, levels_dbm = np.concatenate([(each.x, each.y) for each in traces], axis=1)
    yield against_frequency(title, LEVEL_DBM, hz, unit.limits.optional("lo_leakage", "dBm"), number, found, levels_dbm)


def vswr(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    title, number = titled(VSWR, hand.title), "15" + SUFFIX[hand.name]
    traces = [record["reflection", span[0]]["trace"] for span in tv16.stretches(unit) if hand.if_hz[0] in span]
    heading = Text("Worst frequency (MHz)", "最悪点の周波数 (MHz)"), *(f"{1e3 * gigahertz(m):.0f}" for m in found)
    yield by_columns(title, heading, {}, {"VSWR": found}, number, kind(unit))
    yield vswr_plot(title, traces, tv16.limit(unit), number, found)


def phase_noise(record: Record, unit: Dish, hand: Hand, found: Found) -> Iterator[Sheet]:
    title, label = titled(PHASE_NOISE, hand.title), Text("Phase noise (dBc/Hz)", "位相雑音 (dBc/Hz)")
    x_label, khz = Text("Offset (kHz)", "離調周波数 (kHz)"), [m.where["offset_hz"] / 1e3 for m in found]
    po, p, bandwidth_hz = np.transpose([tv17.terms(record[hand.name, hz], hz) for hz in tv17.RBW_HZ])
    terms = {"Po (dBm)": po, "P (dBm)": p, Text("Noise bandwidth B (Hz)", "雑音帯域幅 B (Hz)"): bandwidth_hz}
    heading = x_label, *(f"{each:g}" for each in khz)
    yield by_columns(title, heading, terms, {label: found}, "16", (POLARIZATION, hand.title))
    yield points(title, x_label, label, khz, found, "16")
