"""What each test shows in the report: forms 18 to 23 and 27."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from procedures.blt_tv.boosters import beats, forms, response, supply_log, tv20_surge, tv24_gain, tv26_gain_stability
from procedures.blt_tv.boosters.forms import BAND, GAIN, of
from procedures.blt_tv.boosters.tv30_ctb import channel_load
from procedures.blt_tv.boosters.unit import Booster
from procedures.techniques.forms import FREQUENCY_MHZ, LIMIT, MEASURED, VERDICT, limit_text
from procedures.techniques.network import gain_db, vswr
from testexec.api import Curve, Form, Measurement, Plot, Record, Sheet, Text, Words, hertz

Found = Sequence[Measurement]
BENCH = Text("The bench alone (dB)", "測定系のみ (dB)")
CHANNEL = Text("Channel", "測定チャンネル")
TERMINAL = Text("Terminal", "端子")
LINE = Text("Line of the standard gain", "標準利得の直線")
STATES = {
    "maximum": Text("Greatest gain", "最大利得"),
    "minimum": Text("Least gain", "最小利得"),
    "tilted": Text("Greatest tilt", "チルト最大"),
    "standard": Text("Standard gain", "標準利得"),
}
SATELLITE_BANDS = {
    "BS1": Text("BS, right-hand", "BS右旋"),
    "ND24": Text("CS, right-hand", "CS右旋"),
    "BS24": Text("BS, left-hand", "BS左旋"),
    "ND23": Text("CS, left-hand", "CS左旋"),
}


def _before_and_after(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    where: dict[str, Words] = {"band": BAND}
    if any("terminal" in m.where for m in found):
        where["terminal"] = Text("Separate input", "別入力の端子")
    yield forms.table(Text("Greatest change in the response", "周波数特性の最大変化"), "18", "dB", found, where)
    for band in unit.bands:
        moments = {"before": Text("Before", "試験前"), "after": Text("After", "試験後")}
        taken = {label: record[moment, band.name] for moment, label in moments.items() if (moment, band.name) in record}
        curves = [forms.curve(label, gain_db(traces["through"])) for label, traces in taken.items()]
        yield forms.plot(Text("Frequency response", "周波数特性"), band, GAIN, curves, "18")


def surge(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    pulse, count = tv20_surge.PULSE, tv20_surge.COUNT
    title = Text(f"Surge: {pulse}, {count} of each polarity", f"耐衝撃波試験：{pulse}、正負各 {count} 回")
    yield forms.findings(title, "18", of("surge_undamaged", found), "terminal", TERMINAL)
    yield forms.findings(Text("Fuse", "ヒューズ"), "18", of("surge_fuse", found), "blown", Text("Blown", "溶断"))
    yield from _before_and_after(record, unit, of("surge_change", found))


def burn_in(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title = Text("Appearance after 110 V", "通電試験（110 V）後の外観")
    yield forms.findings(title, "18", of("burn_in_undamaged", found), "hours", Text("Hours on end", "連続時間 (h)"))
    yield from _before_and_after(record, unit, of("burn_in_change", found))
    if log := supply_log.stored(record):
        hours = np.array([entry["ended"] - log[0]["began"] for entry in log]) / 3600
        for key, label in (("volts", Text("Voltage (V)", "電圧 (V)")), ("amperes", Text("Current (A)", "電流 (A)"))):
            curve = Curve.of(label, hours, [entry[key] for entry in log], "points")
            yield Plot(Text("Supply log", "通電記録"), Text("Time (h)", "時間 (h)"), label, [curve])


def supply_voltage(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title, value = Text("Converter supply voltage", "出力電圧試験"), Text("Output (V DC)", "出力電圧 (DC V)")
    yield forms.table(title, "18", value, found, {"mains_v": Text("Mains (V AC)", "電源電圧 (AC V)")})


def noise_figure(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title, value = Text("Noise figure", "雑音指数"), Text("Noise figure (dB)", "雑音指数 (dB)")
    yield forms.table(title, "18", value, found, {"band": BAND})


def gain(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    tilt = Text("Tilt", "チルト特性")
    for quantity, title, number in (
        ("gain", Text("Gain", "利得"), "19-1"),
        ("gain_range", Text("Range of adjustment", "利得調整範囲"), "19-1"),
        ("gain_deviation", Text("Deviation in the band (±)", "帯域内利得偏差 (±)"), "20-1"),
        ("tilt", tilt, "20-1"),
    ):
        if of(quantity, found):
            yield forms.table(title, number, "dB", of(quantity, found), {"band": BAND})
    for band in unit.asked_bands:
        curves = {each: forms.curve(STATES[each], gain_db(record[band.name, each])) for each in tv24_gain.states(band)}
        tilted, line = curves.pop("tilted", None), forms.line(LINE, band, band.gain)
        yield forms.plot(Text("Gain and its range", "利得・利得調整範囲"), band, GAIN, [*curves.values(), line], "19-1")
        if not band.passive:
            standard = record[band.name, "standard"]
            off = Curve.of(STATES["standard"], standard.x / 1e6, response.off_the_line_db(band, standard))
            yield forms.plot(Text("Deviation from the line", "帯域内偏差"), band, "dB", [off], "20-1")
        if tilted:
            yield forms.plot(tilt, band, GAIN, [tilted, curves["standard"], line], "20-1")


def flatness(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    rows = []
    for m in (m for m in found if m.quantity != "bandwidth"):
        window = hertz(m.where["window_hz"]) if "window_hz" in m.where else Text("Whole band", "全帯域")
        rows.append([m.where.get("band"), window, m.value, limit_text(m), m.verdict])
    yield Form(
        Text("Flatness", "帯域内周波数特性"), [BAND, Text("In any", "範囲"), "± dB", LIMIT, VERDICT], rows, "19-2"
    )
    rows = [
        [m.where["band"], m.where["start_hz"] / 1e6, m.where["stop_hz"] / 1e6]
        for m in of("bandwidth", found)
        if m.where
    ]
    columns = [BAND, Text("From (MHz)", "下端 (MHz)"), Text("To (MHz)", "上端 (MHz)")]
    yield Form(Text("Bandwidth at −3 dB", "周波数帯域幅 (−3 dB)"), columns, rows, "19-2")
    for band in unit.amplified:
        curves = [
            forms.curve(STATES["standard"], gain_db(record[band.name]["wide"])),
            forms.line(LINE, band, band.gain),
        ]
        yield forms.plot(Text("Bandwidth and flatness", "周波数帯域幅・帯域内周波数特性"), band, GAIN, curves, "19-2")


def gain_stability(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title, where = (
        Text("Gain stability", "利得安定度"),
        {"band": BAND, "celsius": Text("Temperature (°C)", "温度 (°C)")},
    )
    yield forms.table(title, "19-2", Text("Change of gain (dB)", "利得変動 (dB)"), found, where)
    temperatures_c = tv26_gain_stability.REFERENCE_C, *tv26_gain_stability.EXTREMES_C
    sweeps = {f"{celsius:+d} °C": tv26_gain_stability.sweeps_at(record, celsius) for celsius in temperatures_c}
    for band in unit.amplified:
        curves = [forms.curve(label, gain_db(each[band.name]["through"])) for label, each in sweeps.items()]
        yield forms.plot(title, band, GAIN, curves, "19-2")


def match(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title = Text("VSWR of a booster", "電圧定在波比（ブースタ）")
    yield forms.table(title, "21", "VSWR", found, {"band": BAND, "port": Text("Port", "端子")})
    for band in unit.asked_bands:
        traces, ports = record[band.name], {"in": Text("Input", "入力"), "out": Text("Output", "出力")}
        hz = traces["in"].x
        curves = [Curve.of(label, hz / 1e6, vswr(traces[port].y)) for port, label in ports.items()]
        curves.append(Curve.of(LIMIT, hz / 1e6, unit.limits.optional("vswr", "").bounds(hz)[1], "limit"))
        yield forms.plot(Text("VSWR", "電圧定在波比"), band, "VSWR", curves, "21")


def _standard_gain(record: Record, number: str) -> Form:
    """At each frequency, the reading that was furthest off. The results with a `frequency_hz` are those of drift."""
    gains = {each.title: each for each in record.checks if each.name == "gain" and not each.frequency_hz}.values()
    rows = [[each.title, each.value, ((each.min or 0) + (each.max or 0)) / 2] for each in gains]
    return Form(Text("Gain: standard", "利得：標準"), [GAIN, MEASURED, STATES["standard"]], rows, number)


def hum(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    title, value = Text("Hum modulation", "ハム変調"), Text("Hum modulation (dB)", "ハム変調 (dB)")
    yield forms.table(title, "22", value, found, {"band": BAND, "bench_db": BENCH})


def intermodulation(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    where = {"band": BAND, "product": Text("Tones (MHz)", "発振基準周波数 (MHz)"), "bench_db": BENCH}
    for quantity, name in (("im2", "IM₂"), ("im3", "IM₃")):
        if of(quantity, found):
            yield forms.table(name, "23", f"{name} (dB)", of(quantity, found), where)
    yield _standard_gain(record, "23")


def ctb(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    load, where = channel_load(unit), {"band": BAND, "channel": CHANNEL, "carriers": Text("Carriers", "波数")}
    rows = [replace(m, where={**m.where, "band": load.band.name}) for m in found]
    yield forms.table("CTB", "23", "CTB (dB)", rows, {**where, "bench_db": BENCH})
    yield _standard_gain(record, "23")
    levels_dbuv = load.rated_dbuv + beats.above_rated_db(record.station, load, record["level"]["all"])
    curves = [
        Curve.of(Text("Carriers", "搬送波"), load.frequencies_hz / 1e6, levels_dbuv, "points"),
        Curve.of(Text("Rated output", "定格出力"), load.frequencies_hz / 1e6, load.rated_dbuv, "limit"),
    ]
    yield Plot(Text("Output levels", "出力レベル"), FREQUENCY_MHZ, "dBµV", curves)


def cin(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
    rows = [replace(m, where={**m.where, "band": SATELLITE_BANDS.get(m.where.get("channel", ""))}) for m in found]
    yield forms.table("CIN", "27", "CIN (dB)", rows, {"band": BAND, "channel": CHANNEL, "bench_db": BENCH})
    yield _standard_gain(record, "27")
    labels = {"on": Text("Channel on", "チャンネル ON"), "off": Text("Channel off", "チャンネル OFF")}
    for name in SATELLITE_BANDS:
        curves = [forms.curve(label, record["unit", name][key]) for key, label in labels.items()]
        yield Plot(name, FREQUENCY_MHZ, Text("At the analyzer (dBm)", "アナライザ入力 (dBm)"), curves, number="27")
