"""The converter's report forms, 11 to 16."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from procedures.blt_tv.converters import (
    noise,
    tv09_converter_gain as tv09,
    tv10_converter_noise as tv10,
    tv11_converter_noise_meter as tv11,
    tv12_converter_intermodulation as tv12,
    tv15_lo_leakage as tv15,
    tv16_output_vswr as tv16,
)
from procedures.blt_tv.converters.bench import loss_db
from procedures.blt_tv.dishes.unit import TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.techniques import network
from procedures.techniques.forms import (
    FREQUENCY_GHZ,
    FREQUENCY_MHZ,
    LIMIT,
    MEASURED,
    VERDICT,
    gigahertz,
    limit_curves,
    limit_text,
)
from testexec.api import Array, Curve, Form, Measurement, Note, Plot, Record, Sheet, Text, Trace, Words, say

Found = Sequence[Measurement]

GAIN = Text("Converter gain against frequency", "利得周波数特性")
NOISE_FIGURE = Text("Converter noise figure", "雑音指数")
BY_METER = Text("Converter noise figure, by a meter", "雑音指数（別法）")
IMAGE = Text("Image rejection", "イメージ妨害抑圧比")
LEAKAGE = Text("LO leakage at the input", "入力端子における局部発振信号の漏洩")
VSWR = Text("Converter output VSWR", "出力電圧定在波比（出力 VSWR）")
PHASE_NOISE = Text("LO phase noise", "局発位相雑音")
INPUT_DBM = Text("Input level (dBm)", "入力レベル (dBm)")
LEVEL_DBM = Text("Level (dBm)", "レベル (dBm)")
SUFFIX = {"right": "-1", "left": "-2"}


def titled(title: Words, hand: Hand) -> Text:
    return Text(f"{say(title, 'en')}: {hand.title.en.lower()}", f"{say(title, 'ja')} <{hand.title.ja}>")


def of_hand(found: Found, quantity: str, hand: Hand) -> list[Measurement]:
    return [m for m in found if m.quantity == quantity and m.where.get("polarization") == hand.name]


def table_and_points(
    title: Words,
    number: str,
    labels: tuple[Words, Words],
    found: Found,
    x_of: Callable[[Measurement], float] = gigahertz,
    scale: float = 1.0,
) -> Iterator[Sheet]:
    """The values as a table and as plotted points. A limit that differs from point to point is a dash at each."""
    if not (found := sorted(found, key=x_of)):
        return
    rows = [(x_of(m), m.value * scale, limit_text(m, scale), m.verdict) for m in found]
    yield Form(title, (*labels, LIMIT, VERDICT), rows, number)
    x = np.array([x_of(m) for m in found])
    curves = [Curve.of(MEASURED, x, [m.value * scale for m in found], "points")]
    dashes = (x[:, None] + np.array([-1, 1, 1]) * np.ptp(x) / 30).ravel()
    for side in ("min", "max"):
        bounds = np.array([getattr(m, side) for m in found], float) * scale
        level = (bounds == bounds[0]).all()
        curves += limit_curves(x, bounds) if level else limit_curves(dashes, np.outer(bounds, [1, 1, np.nan]).ravel())
    yield Plot(title, *labels, curves, number=number)


def _terms(hand: Hand, terms: Mapping[str, Array | list[float]]) -> Form:
    columns = [f"{symbol} ({'dBm' if symbol in ('P', 'Po') else 'dB'})" for symbol in terms]
    rows = np.column_stack([np.array(TEST_FREQUENCIES_HZ) / 1e9, *terms.values()]).tolist()
    return Form(titled(Text("Terms of the formula", "算出に用いた値"), hand), (FREQUENCY_GHZ, *columns), rows)


def gain(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    labels, limit = (FREQUENCY_GHZ, Text("Gain (dB)", "利得 (dB)")), unit.limits.optional("converter_gain", "dB")
    for hand in unit.hands:
        hz, title = record["output", hand.name]["traces"].x, titled(GAIN, hand)
        terms = {symbol: Trace(hz, values, "dB") for symbol, values in tv09.terms(record, hand).items()}
        points = [m for m in of_hand(found, "converter_gain", hand) if "band" not in m.where]
        yield next(table_and_points(title, "11", labels, points))
        curves = [
            Curve.of(Text("Swept", "掃引"), terms["G"].x / 1e9, terms["G"].y),
            Curve.of(MEASURED, list(map(gigahertz, points)), [m.value for m in points], "points"),
            *limit_curves(terms["G"].x / 1e9, *limit.bounds(terms["G"].x)),
        ]
        yield Plot(title, *labels, curves, number="11")
        yield _terms(hand, {symbol: list(map(each.at, TEST_FREQUENCIES_HZ)) for symbol, each in terms.items()})


def noise_figure(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    if noise.ROOM in record:
        yield Note(Text(f"Ambient temperature: {record[noise.ROOM]:g} °C", f"周囲温度: {record[noise.ROOM]:g} °C"))
    else:
        yield Note(Text("Ambient temperature: see “Operator and room”.", "周囲温度: 「試験者と試験環境」による。"))
    labels, station, hz = (
        (FREQUENCY_GHZ, Text("Noise figure (dB)", "雑音指数 (dB)")),
        record.station,
        tv10.FREQUENCIES_HZ,
    )
    for hand in unit.hands:
        yield from table_and_points(titled(NOISE_FIGURE, hand), "12", labels, of_hand(found, "noise_figure", hand))
        if ("meter", hand.name) in record:
            before = tv11.meter(hand).before
            yield _terms(hand, {"En": station.correction(tv11.SOURCE).at(hz), "L": loss_db(station, hz, *before)})
        elif ("noise", hand.name) in record:
            yield _terms(hand, tv10.terms(station, hand, record["floor", hand.name], record["noise", hand.name]))


def intermodulation(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    label, levels = Text("Intermodulation ratio (dB)", "相互変調妨害比 (dB)"), tv12.LEVELS_DBM
    for hand in unit.hands:
        title, number = titled(Text("Converter intermodulation", "相互変調妨害比"), hand), "13" + SUFFIX[hand.name]
        series = {
            case.name: [tv12.ratio_db(record[case.name, dbm]) for dbm in levels]
            for case in tv12.combinations(unit)
            if case.hand == hand
        }
        yield Form(title, (INPUT_DBM, *series), list(zip(levels, *series.values(), strict=True)), number)
        curves = [Curve.of(name, levels, values) for name, values in series.items()]
        if (least_db := of_hand(found, "im3", hand)[0].min) is not None:
            curves += limit_curves((levels[0] - 1, levels[0] + 1), [least_db] * 2)
        yield Plot(title, INPUT_DBM, label, curves, number=number)


def image_rejection(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    labels = FREQUENCY_GHZ, Text("Image rejection (dB)", "イメージ妨害抑圧比 (dB)")
    for hand in unit.hands:
        number = "13" + SUFFIX[hand.name]
        yield from table_and_points(titled(IMAGE, hand), number, labels, of_hand(found, "image_rejection", hand))


def oscillator(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    label = Text("LO frequency less nominal (MHz)", "局部発振周波数の偏差 (MHz)")
    for hand in unit.hands:
        f0, fi = record["signal", hand.name]["hz"], record["start", hand.name]
        bounds = unit.limits.optional("frequency_error", "Hz").bounds(np.full(len(fi.x), hand.lo_hz))
        curves = [
            Curve.of(MEASURED, fi.x / 60, (f0 - fi.y - hand.lo_hz) / 1e6, "points"),
            *limit_curves(fi.x / 60, *(bound / 1e6 for bound in bounds)),
        ]
        title = titled(Text("Change at start-up", "起動時の変化"), hand)
        yield Plot(title, Text("Time from power-on (min)", "電源投入後の時間 (分)"), label, curves, number="14")
        title = titled(Text("Stability over temperature", "温度安定度"), hand)
        labels = Text("Temperature (°C)", "周囲温度 (°C)"), label
        soaked = [m for m in of_hand(found, "frequency_error", hand) if "after_s" not in m.where]
        yield from table_and_points(title, "14", labels, soaked, lambda m: m.where["celsius"], scale=1e-6)


def leakage(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    for hand in unit.hands:
        traces = [tv15.leakage_dbm(record, each.path, hand) for each in tv15.ranges(unit)]
        hz, highest = np.concatenate([each.x for each in traces]), of_hand(found, "lo_leakage", hand)
        curves = [
            Curve.of(MEASURED, hz / 1e9, np.concatenate([each.y for each in traces])),
            Curve.of(Text("Highest", "最大値"), list(map(gigahertz, highest)), [m.value for m in highest], "points"),
            *limit_curves(hz[::50] / 1e9, *unit.limits.optional("lo_leakage", "dBm").bounds(hz[::50])),
        ]
        yield Plot(titled(LEAKAGE, hand), FREQUENCY_GHZ, LEVEL_DBM, curves, number="15" + SUFFIX[hand.name])


def vswr(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    for hand in unit.hands:
        traces = [record["reflection", span[0]]["trace"] for span in tv16.stretches(unit) if hand.if_hz[0] in span]
        hz, values = np.concatenate([each.x for each in traces]), np.concatenate([each.y for each in traces])
        curves = [
            Curve.of(MEASURED, hz / 1e6, network.vswr(values)),
            *limit_curves(hz / 1e6, *tv16.limit(unit).bounds(hz)),
        ]
        yield Plot(titled(VSWR, hand), FREQUENCY_MHZ, "VSWR", curves, number="15" + SUFFIX[hand.name])


def phase_noise(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    labels = Text("Offset (kHz)", "離調周波数 (kHz)"), Text("Phase noise (dBc/Hz)", "位相雑音 (dBc/Hz)")
    for hand in unit.hands:
        title, points = titled(PHASE_NOISE, hand), of_hand(found, "phase_noise", hand)
        yield from table_and_points(title, "16", labels, points, lambda m: m.where["offset_hz"] / 1e3)
