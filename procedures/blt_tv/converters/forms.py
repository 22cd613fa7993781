"""The conditions of the tests of a converter, and forms 11 to 16 of BLT TV."""

from collections.abc import Iterator, Mapping

import numpy as np

from procedures.blt_tv.converters import (
    noise,
    tv09_converter_gain as tv09,
    tv10_converter_noise as tv10,
    tv11_converter_noise_meter as tv11,
    tv12_converter_intermodulation as tv12,
    tv13_image_rejection as tv13,
    tv14_local_oscillator as tv14,
    tv15_lo_leakage as tv15,
    tv16_output_vswr as tv16,
    tv17_phase_noise as tv17,
)
from procedures.blt_tv.converters.bench import SUPPLY, Site, loss_db
from procedures.blt_tv.dishes import sheets
from procedures.blt_tv.dishes.sheets import FORMULA, TERMS, Field, Found, Terms, kind, of_hand, titled
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.techniques.forms import FREQUENCY_GHZ, MEASURED, gigahertz, limit_curves
from testexec.api import Array, Conditions, Curve, Figure, Form, LimitOf, Plot, Record, Sheet, Text, hertz

GAIN = Text("Converter gain against frequency", "利得周波数特性")
NOISE_FIGURE = Text("Converter noise figure", "雑音指数")
BY_METER = Text("Converter noise figure, by a meter", "雑音指数（別法）")
IMAGE = Text("Image rejection", "イメージ妨害抑圧比")
LEAKAGE = Text("LO leakage at the input", "入力端子における局部発振信号の漏洩")
VSWR = Text("Converter output VSWR", "出力電圧定在波比（出力 VSWR）")
PHASE_NOISE = Text("LO phase noise", "局発位相雑音")
INPUT = Text("Level at the converter's input", "コンバータの入力レベル")
INPUT_DBM = Text("Input level (dBm)", "入力レベル (dBm)")
LEVEL_DBM = Text("Level (dBm)", "レベル (dBm)")
SIGNAL = Text("Test signal", "測定信号周波数")
POLARIZATION = Text("Polarization", "偏波")
SUFFIX = {"right": "-1", "left": "-2"}
DEVIATIONS = {
    "converter_gain": Text("Worst gain of the sweep", "掃引の最悪点の利得"),
    "gain_deviation": Text("Deviation over the whole band", "全帯域の利得偏差"),
    "band_gain_deviation": Text("Deviation within a band", "帯域内の利得偏差"),
    "channel_gain_deviation": Text("Deviation within a channel", "チャンネル内の利得偏差"),
}


def supply(reading: Mapping[str, float] | None = None) -> Field:
    if reading is None:
        return Text("Supply, as set", "電源（設定値）"), Figure(SUPPLY.volts, 1, "V")
    return Text("Supply, as read", "電源（測定値）"), f"{reading['volts']:.2f} V, {1e3 * reading['amperes']:.0f} mA"


def warmed_up(record: Record, *entries: Field, reading: Mapping[str, float] | None = None) -> Conditions:
    warm_up = Figure(record.station.site("converter", Site).warm_up / 60, 0, "min")
    return Conditions([supply(reading), (Text("Warm-up", "ウォームアップ"), warm_up), *entries])


def with_units(terms: Mapping[str, Array | list[float]]) -> Terms:
    return {f"{symbol} ({'dBm' if symbol[0] == 'P' else 'dB'})": values for symbol, values in terms.items()}


def gain(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    label, limit = Text("Gain G (dB)", "利得 G (dB)"), unit.limits.optional("converter_gain", "dB")
    traces, swept = (
        record["output", unit.hands[0].name]["traces"],
        {hand: tv09.terms(record, hand) for hand in unit.hands},
    )
    yield warmed_up(
        record,
        (INPUT, sheets.between([each["Po"] + each["Ls"] - each["Lr"] for each in swept.values()], "dBm")),
        (
            SIGNAL,
            Text(
                f"{len(traces.x)} steps of {hertz(np.diff(traces.x)[0])}",
                f"{hertz(np.diff(traces.x)[0])} ステップ、{len(traces.x)} 点",
            ),
        ),
        sheets.analyzer(traces),
        *(
            (titled(Text("Gain in the sweep", "掃引中の利得"), hand.title), sheets.between(each["G"], "dB", 2))
            for hand, each in swept.items()
        ),
        (FORMULA, "G = P − Po + Lr − Ls"),
        reading=record["supply"],
    )
    for hand, terms in swept.items():
        title, g, hz = titled(GAIN, hand.title), terms.pop("G"), traces.x
        own = [m for m in of_hand(found, "converter_gain", hand) if "band" not in m.where]
        spots = {symbol: np.interp(TEST_FREQUENCIES_HZ, hz, values) for symbol, values in terms.items()}
        yield sheets.table(title, sheets.in_gigahertz(own), with_units(spots), {label: own}, "11")
        curves = [
            Curve.of(Text("Swept", "掃引"), hz / 1e9, g),
            Curve.of(MEASURED, list(map(gigahertz, own)), [m.value for m in own], "points"),
            *limit_curves(hz / 1e9, *limit.bounds(hz)),
        ]
        yield Plot(title, FREQUENCY_GHZ, label, curves, number="11")
        others = [m for quantity in DEVIATIONS for m in of_hand(found, quantity, hand) if m not in own]
        rows = [
            (DEVIATIONS[m.quantity], hertz(m.frequency_hz) if m.frequency_hz else m.where.get("band"), m, LimitOf(m))
            for m in others
        ]
        columns = (
            Text("Item", "項目"),
            Text("Where", "周波数・帯域"),
            Text("Measured (dB)", "測定値 (dB)"),
            Text("Limit (dB)", "規格値 (dB)"),
        )
        yield Form(titled(Text("Gain deviation", "利得偏差"), hand.title), columns, rows, "11")


def _form_12(record: Record, unit: Dish, hand: Hand, terms: Terms, found: Found) -> Iterator[Sheet]:
    celsius = [room["temperature_c"] for room in record.rooms if "temperature_c" in room]
    if noise.ROOM in record:
        celsius = [record[noise.ROOM]]
    room = (
        Text("Ambient temperature", "周囲温度"),
        sheets.between(celsius, "°C") if celsius else Text("not given", "記録なし"),
    )
    title, label = titled(NOISE_FIGURE, hand.title), Text("Noise figure NF (dB)", "雑音指数 NF (dB)")
    return sheets.over_frequency(title, label, terms, of_hand(found, "noise_figure", hand), "12", kind(unit), room)


def y_factor(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    formula = FORMULA, "NF = (En − L) − 10 log(Y − 1), Y = 10^((P − Po)/10)"
    yield warmed_up(record, sheets.analyzer(record["floor", unit.hands[0].name]), formula)
    for hand in unit.hands:
        terms = tv10.terms(record.station, hand, record["floor", hand.name], record["noise", hand.name])
        del terms["NF"]
        yield from _form_12(record, unit, hand, with_units(terms), found)


def noise_meter(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    formula = Text("NF = Fs/L − (La·Fm − 1)/G, all as ratios", "NF = Fs/L − (La·Fm − 1)/G（各項は真数）")
    yield warmed_up(record, (FORMULA, formula))
    station, hz = record.station, tv10.FREQUENCIES_HZ
    for hand in unit.hands:
        meter, readings = tv11.meter(hand), (record["calibration", hand.name], record["meter", hand.name])
        enr = station.correction(tv11.SOURCE)
        fm, fs = (each["figure"].y + enr.at(each["figure"].x) - each["enr_db"] for each in readings)
        terms = {
            "En (dB)": enr.at(hz),
            Text("Loss before, L (dB)", "入力側の損失 L (dB)"): loss_db(station, hz, *meter.before),
            Text("Loss after, La (dB)", "出力側の損失 La (dB)"): loss_db(station, hz - hand.lo_hz, *meter.after),
            Text("The meter alone, Fm (dB)", "NF メータ単体 Fm (dB)"): fm,
            Text("The meter's reading, Fs (dB)", "NF メータの指示値 Fs (dB)"): fs,
            Text("Gain G (dB)", "利得 G (dB)"): meter.figures(station, *readings).gain_db,
        }
        yield from _form_12(record, unit, hand, terms, found)


def intermodulation(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    label, levels, cases = (
        Text("Intermodulation ratio (dB)", "相互変調妨害比 (dB)"),
        tv12.LEVELS_DBM,
        tv12.combinations(unit),
    )
    read = {case: [record[case.name, dbm] for dbm in levels] for case in cases}
    entries: list[Field] = [
        sheets.analyzer(each["p"], f"P, {levels[0]} dBm") for each in read[cases[0]][:1] if "p" in each
    ]
    for case in cases:
        wanted, near, far = map(hertz, (case.wanted_hz, case.near_hz, case.far_hz))
        signals = Text(f"wanted {wanted}; unwanted {near} and {far}", f"希望信号 {wanted}、妨害信号 {near}・{far}")
        entries.append((titled(Text(f"Combination {case.name}", f"組み合わせ {case.name}"), case.hand.title), signals))
    yield warmed_up(record, *entries, (FORMULA, "Po − P"))
    for hand in unit.hands:
        title, number = (
            titled(Text("Converter intermodulation", "相互変調妨害比"), hand.title),
            "13" + SUFFIX[hand.name],
        )
        own = {
            case: [m for m in found if m.where.get("combination") == case.name] for case in cases if case.hand == hand
        }
        heading, results = [INPUT_DBM, *map(str, levels)], {titled(label, case.name): own[case] for case in own}
        yield sheets.table(title, heading, {}, results, number, kind(unit))
        curves = [Curve.of(case.name, levels, [m.value for m in own[case]]) for case in own]
        for dbm, least_db in sorted({(m.where["input_dbm"], m.min) for m in of_hand(found, "im3", hand) if m.min}):
            curves += limit_curves((dbm - 1, dbm + 1), [least_db] * 2)
        yield Plot(title, INPUT_DBM, label, curves, number=number)
        terms = {
            f"{case.name}: {name.title()} (dBm)": [
                each[name].peak()[1] if name in each else np.nan for each in read[case]
            ]
            for case in own
            for name in ("po", "p")
        }
        yield sheets.table(titled(TERMS, hand.title), heading, terms, {})


def image_rejection(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    trace = record[unit.hands[0].name, tv13.WANTED_HZ[0]]["image"]["trace"]
    yield warmed_up(record, sheets.analyzer(trace), (FORMULA, "Po − P + (Si − Sw)"))
    inputs = (
        Text("Wanted input Sw (dBm)", "希望信号レベル Sw (dBm)"),
        Text("Image input Si (dBm)", "妨害信号レベル Si (dBm)"),
    )
    for hand in unit.hands:
        own, values = of_hand(found, "image_rejection", hand), [tv13.terms(record, hand, hz) for hz in tv13.WANTED_HZ]
        terms = {
            Text("Image (GHz)", "妨害信号周波数 (GHz)"): [Figure(m.where["image_hz"] / 1e9, 3) for m in own],
            **dict(zip((*inputs, "Po (dBm)", "P (dBm)"), np.transpose(values), strict=True)),
        }
        label, number = Text("Image rejection (dB)", "イメージ妨害抑圧比 (dB)"), "13" + SUFFIX[hand.name]
        yield from sheets.over_frequency(titled(IMAGE, hand.title), label, terms, own, number, kind(unit))


def oscillator(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    f0 = {hand: record["signal", hand.name]["hz"] for hand in unit.hands}
    entries: list[Field] = [supply(), (INPUT, Figure(tv14.INPUT_DBM, 1, "dBm"))]
    entries.append((Text("Soak at each temperature", "各温度での保持時間"), Figure(tv14.SOAK.seconds / 60, 0, "min")))
    entries += [(titled(Text("Nominal LO", "局部発振周波数の公称値"), hand.title), hertz(hand.lo_hz)) for hand in f0]
    yield Conditions([*entries, (FORMULA, Text("f0 − fi − nominal", "f0 − fi − 公称値"))])
    label = Text("LO frequency less nominal (MHz)", "局部発振周波数の偏差 (MHz)")
    for hand in unit.hands:
        fi, own = record["start", hand.name], of_hand(found, "frequency_error", hand)
        title, minutes = (
            titled(Text("Change at start-up", "起動時の変化"), hand.title),
            Text("Time from power-on (min)", "電源投入後の時間 (分)"),
        )
        first = [m for m in own if "after_s" in m.where]
        heading = [minutes, *(f"{m.where['after_s'] / 60:.0f}" for m in first)]
        yield _errors(title, heading, hand, f0[hand], first, kind(unit), (POLARIZATION, hand.title))
        bounds = unit.limits.optional("frequency_error", "Hz").bounds(np.full(len(fi.x), hand.lo_hz))
        curves = [Curve.of(MEASURED, fi.x / 60, (f0[hand] - fi.y - hand.lo_hz) / 1e6, "points")]
        yield Plot(title, minutes, label, curves + limit_curves(fi.x / 60, *np.divide(bounds, 1e6)), number="14")
        title, room = (
            titled(Text("Stability over temperature", "温度安定度"), hand.title),
            Text("Temperature (°C)", "周囲温度 (°C)"),
        )
        soaked = sorted((m for m in own if "after_s" not in m.where), key=lambda m: m.where["celsius"])
        celsius = [m.where["celsius"] for m in soaked]
        yield _errors(title, [room, *map(str, celsius)], hand, f0[hand], soaked)
        yield sheets.points(title, room, label, celsius, soaked, "14", scale=1e-6)


def _errors(title: Text, heading: list[Text | str], hand: Hand, f0: float, found: Found, *fields: Field) -> Form:
    terms = {
        "f0 (MHz)": [Figure(f0 / 1e6, 6) for _ in found],
        "fi (MHz)": [Figure((f0 - hand.lo_hz - m.value) / 1e6, 6) for m in found],
    }
    return sheets.table(
        title, heading, terms, {Text("Worst deviation (Hz)", "偏差の最悪値 (Hz)"): found}, "14", *fields
    )


def leakage(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    ranges = tv15.ranges(unit)
    first = [record[each.path, unit.hands[0].name] for each in ranges]
    scans = (sheets.analyzer(each["trace"], sheets.between(each["trace"].x / 1e9, "GHz", 3)) for each in first)
    yield warmed_up(
        record, *scans, (Text("Output", "出力端子"), Text("terminated", "終端")), reading=first[0]["supply"]
    )
    for hand in unit.hands:
        title, number, highest = (
            titled(LEAKAGE, hand.title),
            "15" + SUFFIX[hand.name],
            of_hand(found, "lo_leakage", hand),
        )
        traces = [tv15.leakage_dbm(record, each.path, hand) for each in ranges]
        losses_db = [
            loss_db(record.station, m.frequency_hz, each.path) for m, each in zip(highest, ranges, strict=False)
        ]
        yield sheets.table(
            title,
            sheets.in_gigahertz(highest, 3),
            leak_terms(highest, losses_db),
            {LEVEL_DBM: highest},
            number,
            kind(unit),
        )
        hz = np.concatenate([each.x for each in traces])
        curves = [
            Curve.of(MEASURED, hz / 1e9, np.concatenate([each.y for each in traces])),
            Curve.of(Text("Highest", "最大値"), list(map(gigahertz, highest)), [m.value for m in highest], "points"),
            *limit_curves(hz[::50] / 1e9, *unit.limits.optional("lo_leakage", "dBm").bounds(hz[::50])),
        ]
        yield Plot(title, FREQUENCY_GHZ, LEVEL_DBM, curves, number=number)


def leak_terms(found: Found, losses_db: list[float]) -> Terms:
    read_dbm = [m.value - db for m, db in zip(found, losses_db, strict=True)]
    return {
        Text("Analyzer (dBm)", "アナライザの読み (dBm)"): read_dbm,
        Text("Path loss (dB)", "経路の損失 (dB)"): losses_db,
    }


def vswr(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    read = {span: record["reflection", span[0]] for span in tv16.stretches(unit)}
    yield Conditions(
        [supply(read[unit.hands[0].if_hz]["supply"]), *sheets.vna(*(each["trace"] for each in read.values()))]
    )
    for hand in unit.hands:
        title, number, own = titled(VSWR, hand.title), "15" + SUFFIX[hand.name], of_hand(found, "vswr", hand)
        heading = [Text("Worst frequency (MHz)", "最悪点の周波数 (MHz)"), *(f"{1e3 * gigahertz(m):.0f}" for m in own)]
        yield sheets.table(title, heading, {}, {"VSWR": own}, number, kind(unit))
        traces = [each["trace"] for span, each in read.items() if hand.if_hz[0] in span]
        yield sheets.swept_vswr(title, traces, tv16.limit(unit), number)


def phase_noise(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    read = {hand: {hz: record[hand.name, hz] for hz in tv17.RBW_HZ} for hand in unit.hands}
    sweeps = (
        sheets.analyzer(each["sweeps"], hertz(hz)) for hz, each in read[unit.hands[0]].items() if "sweeps" in each
    )
    signal = (SIGNAL, hertz(tv17.SIGNAL_HZ)), (INPUT, Figure(tv17.INPUT_DBM, 1, "dBm"))
    yield warmed_up(record, *signal, *sweeps, (FORMULA, "P − Po − 10 log B"))
    offset, label = Text("Offset (kHz)", "離調周波数 (kHz)"), Text("Phase noise (dBc/Hz)", "位相雑音 (dBc/Hz)")
    names, khz = (
        ("Po (dBm)", "P (dBm)", Text("Noise bandwidth B (Hz)", "雑音帯域幅 B (Hz)")),
        [hz / 1e3 for hz in tv17.RBW_HZ],
    )
    for hand in unit.hands:
        title, own = titled(PHASE_NOISE, hand.title), of_hand(found, "phase_noise", hand)
        terms = dict(zip(names, np.transpose([tv17.terms(each, hz) for hz, each in read[hand].items()]), strict=True))
        yield sheets.table(
            title, [offset, *(f"{each:g}" for each in khz)], terms, {label: own}, "16", (POLARIZATION, hand.title)
        )
        yield sheets.points(title, offset, label, khz[: len(own)], own, "16")
