"""What BLT TV-28 to 30 and 35 show in the report: their conditions, and forms 22, 23 and 27."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.boosters import beats, forms, loading, tv28_hum, tv29_intermodulation, tv30_ctb, tv35_cin
from procedures.blt_tv.boosters.forms import AT_STANDARD_GAIN, BAND, judged, place
from procedures.blt_tv.boosters.hum import amplifier_db
from procedures.blt_tv.boosters.intermodulation import levels_dbuv
from procedures.blt_tv.boosters.unit import Booster
from procedures.paperwork.graphs import limit_curves
from procedures.paperwork.settings import analyzer_settings
from procedures.paperwork.tables import Found, Row, by_rows, of
from procedures.paperwork.words import FORMULA, FREQUENCY_MHZ, heading
from procedures.techniques.levels import mean_dbm, to_dbm
from testexec.api import Curve, Figure, Measurement, Plot, Record, Sheet, Text

CHANNEL = Text("Channel", "測定チャンネル")
OF_POWERS = Text("Formula, of the powers at the analyzer", "計算式（アナライザ入力の電力）")
OUTPUT = heading("Output level", "出力レベル", "dBµV")
FORM_27: dict[str, Row] = {
    "BS1": {BAND: Text("BS, right-hand", "BS右旋"), CHANNEL: "BS-1"},
    "ND24": {BAND: Text("CS, right-hand", "CS右旋"), CHANNEL: "ND24"},
    "BS24": {BAND: Text("BS, left-hand", "BS左旋"), CHANNEL: "BS-24"},
    "ND23": {BAND: Text("CS, left-hand", "CS左旋"), CHANNEL: "ND23"},
}
ON, OFF = Text("Channel on", "チャンネル ON"), Text("Channel off", "チャンネル OFF")


def _dbm(power_w: float, unit: str = "") -> Figure:
    """To 0.001 dB, since a small difference of two such powers may be the result."""
    return Figure(float(to_dbm(power_w)), 3, unit)


def _with_bench(en: str, ja: str, m: Measurement) -> Row:
    bench_db = m.where.get("bench_db")
    return {heading("Bench alone", "測定系のみ"): bench_db and Figure(bench_db, 1), **judged(en, ja, m)}


def hum(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    depth = f"AM {tv28_hum.DEPTH_PERCENT:g} %, {tv28_hum.RATE_HZ / 1e3:g} kHz"
    gain = Figure(amplifier_db(record.station), 2, "dB")
    formula = Text("HM = 20 log(Eh / E₀) − A", "HM = 20 log(Eh / E₀) − A")
    amplifier = Text("Low-frequency amplifier's gain A", "低周波増幅器の利得 A"), gain
    modulation = Text("Modulation for E₀", "E₀ の変調"), depth
    yield forms.conditions(record, unit, modulation, amplifier, (FORMULA, formula))
    rows = []
    for m in found:
        level, reading = (record[step, m.where["band"], m.frequency_hz or 0.0] for step in ("level", "hum"))
        terms: Row = {OUTPUT: Figure(loading.peak_dbuv(record.station, level["carrier"]), 1)}
        terms |= {"E₀ (mV)": Figure(reading["e0_v"] * 1e3, 1), "Eh (mV)": Figure(reading["eh_v"] * 1e3, 2)}
        rows.append(place(m) | terms | _with_bench("Hum modulation", "ハム変調", m))
    yield by_rows(Text("Hum modulation", "ハム変調"), "22", rows)


def intermodulation(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    station, sets = record.station, tv29_intermodulation.sets(unit)
    products = {(product.name, product.frequency_hz): (tones, product) for tones in sets for product in tones.products}
    traces = [record["unit", tones.name][product.name]["usual"] for tones, product in products.values()]
    levels = []
    for tones in sets:
        mhz, carriers = tones.name.replace(" ", " / "), record["unit", tones.name]["carriers"].values()
        dbuv = " / ".join(f"{loading.peak_dbuv(station, trace):.1f}" for trace in carriers)
        levels.append((Text(f"Output at {mhz} MHz", f"{mhz} MHz の出力レベル"), f"{dbuv} dBµV"))
    yield forms.conditions(record, unit, *levels, analyzer_settings(*traces))
    fields = [AT_STANDARD_GAIN]
    for quantity, name in (("im2", "IM₂"), ("im3", "IM₃")):
        rows = []
        for m in of(quantity, found):
            tones, product = products[m.where["product"], m.frequency_hz or 0.0]
            product_dbuv, carrier_dbuv = levels_dbuv(station, tones, product, record["unit", tones.name])
            row = {
                **forms.band_cell("/".join(band.name for band in tones.distinct_bands)),
                heading("Tones", "発振基準周波数", "MHz"): Text(product.name, product.name),
                heading("Frequency", "測定周波数", "MHz"): Figure(product.frequency_hz / 1e6, 0),
                heading("Carrier", "搬送波", "dBµV"): carrier_dbuv,
                heading("Product", "歪み", "dBµV"): product_dbuv,
            }
            rows.append(row | _with_bench(name, name, m))
        if rows:
            yield by_rows(name, "23", rows, fields)
            fields = []


def ctb(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    load, reading = tv30_ctb.channel_load(unit), record["unit"]
    levels_dbuv = load.rated_dbuv + beats.above_rated_db(record.station, load, record["level"]["all"])
    (first, *_, last), count = load.channels, len(load.channels)
    rated_w, noise_w = beats.reference_w(record, load, tv30_ctb.CHANNEL), beats.noise_w(reading)
    yield forms.conditions(
        record,
        unit,
        (Text("Carriers", "搬送波"), Text(f"{count}, {first} to {last}", f"{first}〜{last} の {count} 波")),
        (Text("Output level of each", "各波の出力レベル"), f"{levels_dbuv.min():.1f} … {levels_dbuv.max():.1f} dBµV"),
        analyzer_settings(reading["beats"]["usual"]),
        (Text("Rated level C", "定格レベル C"), _dbm(rated_w, "dBm")),
        (Text("Beats and noise B", "合成歪と雑音 B"), _dbm(beats.beat_w(reading) + noise_w, "dBm")),
        (Text("Noise N, with every carrier off", "全波停止時の雑音 N"), _dbm(noise_w, "dBm")),
        (OF_POWERS, Text("CTB = 10 log((B − N) / C)", "CTB = 10 log((B − N) / C)")),
    )
    row = forms.band_cell(load.band.name) | {CHANNEL: tv30_ctb.CHANNEL}
    yield by_rows("CTB", "23", (row | _with_bench("CTB", "CTB", m) for m in found), [AT_STANDARD_GAIN])
    carriers = Curve.of(Text("Carriers", "搬送波"), load.frequencies_hz / 1e6, levels_dbuv, "points")
    rated = Curve.of(Text("Rated output", "定格出力"), load.frequencies_hz / 1e6, load.rated_dbuv, "limit")
    yield Plot(Text("Output levels", "出力レベル"), FREQUENCY_MHZ, OUTPUT, [carriers, rated])


def cin(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    noise = tv35_cin.method(unit)
    count, levelled = len(noise.load.channels), noise.levelled
    output_dbuv = noise.output_dbuv(record.station, record["unit", levelled])
    yield forms.conditions(
        record,
        unit,
        (Text("Load", "信号"), Text(f"{count} modulated channels", f"変調波 {count} 波")),
        (Text(f"Output level of {levelled}", f"{levelled} の出力レベル"), Figure(output_dbuv, 1, "dBuV")),
        analyzer_settings(*(record[key]["off"] for key in record.keys("unit"))),
        (OF_POWERS, Text("CIN = 10 log((N − Na) / C)", "CIN = 10 log((N − Na) / C)")),
    )
    rows = [FORM_27[m.where["channel"]] | _with_bench("CIN", "CIN", m) for m in found]
    yield by_rows("CIN", "27", rows, [AT_STANDARD_GAIN])
    rows, plots = [], []
    for m in found:
        name, hz = m.where["channel"], m.frequency_hz or 0.0
        reading, on = record["unit", name], record["unit", name]["on"]
        row = {
            CHANNEL: name,
            Text("Switched off", "停波するチャンネル"): ", ".join(noise.switched_off[name]),
            heading("Bandwidth", "電力帯域幅", "MHz"): f"{noise.bandwidth_hz(hz) / 1e6:g}",
            heading("On, C", "ON の電力 C", "dBm"): _dbm(noise.power_w(on, name)),
            heading("Off, N", "OFF の電力 N", "dBm"): _dbm(noise.power_w(reading["off"], name)),
            heading("Analyzer's noise Na", "アナライザの雑音 Na", "dBm"): _dbm(noise.analyzer_w(reading, name)),
        }
        rows.append(row)
        inside = np.abs(on.x - hz) <= noise.bandwidth_hz(hz) / 2
        limit_dbm = mean_dbm(on.y[inside]) + unit.limits["cin"].bounds(on.x[inside])[1]
        curves = [forms.curve(ON, on), forms.curve(OFF, reading["off"]), *limit_curves(on.x[inside] / 1e6, limit_dbm)]
        plots.append(Plot(name, FREQUENCY_MHZ, heading("At the analyzer", "アナライザ入力", "dBm"), curves))
    yield by_rows(Text("Terms of CIN", "CIN の算出"), "", rows)
    yield from plots
