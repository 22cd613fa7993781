"""What the reports of all chapters share: the conditions, the statements, and the cells that name a state."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from procedures.gap_filler import carrier
from procedures.gap_filler.channels import spans
from procedures.gap_filler.conditions import Case, grouped, voltages
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import ANALYZER
from procedures.techniques.forms import VERDICT
from testexec.api import Conditions, Figure, Form, LimitOf, Measurement, Note, Record, Text, Trace, Words, hertz, say

Entry = tuple[Words, Words]
Driven = Sequence[tuple[Case, Reading]]  # each with its input level
TITLES = {
    2: Text("Temperature and humidity", "温湿度試験"),
    3: Text("Frequency deviation", "周波数の偏差"),
    4: Text("Occupied bandwidth", "占有周波数帯幅"),
    5: Text("Spurious and unwanted emissions (stand-alone)", "スプリアス発射又は不要発射の強度（1）"),
    6: Text("Spurious and unwanted emissions (on a cable system)", "スプリアス発射又は不要発射の強度（2）"),
    7: Text("Spectrum mask (stand-alone)", "スペクトルマスク（1）"),
    8: Text("Spectrum mask (on a cable system)", "スペクトルマスク（2）"),
    9: Text("Antenna power (stand-alone)", "空中線電力の偏差（1）"),
    10: Text("Antenna power (on a cable system)", "空中線電力の偏差（2）"),
    11: Text("Receiver emissions", "副次的に発する電波等の限度"),
}
CHANNELS = Text("Input channel", "入力チャンネル"), Text("Channel", "チャンネル")
STATE = *CHANNELS, Text("Input", "入力"), Text("Supply (V)", "電源 (V)"), Text("Port", "端子")
SIGNAL = Text("Signal", "試験信号")
ALONE = SIGNAL, Text("single", "1 波")
NOT_STATED = Text("not stated", "記載なし")
UNVERIFIED = Note(
    Text(
        "A limit marked unverified has not been checked against a primary text. Confirm it before certifying.",
        "「未確認」と記した許容値は原典と照合していません。認証の前に確認してください。",
    )
)
JAPANESE = {
    "declared gain": "申請利得",
    "minimum gain": "最低利得",
    "maximum gain": "最大利得",
    "standard": "標準入力",
    "transmitter": "送信装置入力端",
    "single": "1 波",
    "none": "入力なし",
    "adjacent": "隣接波",
}
DETECTORS = {
    "peak": Text("positive peak", "ポジティブピーク"),
    "sample": Text("sample", "サンプル"),
    "average": Text("RMS", "RMS"),
}
PURPOSES = {"conformity": Text("Conformity", "技術基準適合証明"), "certification": Text("Certification", "認証")}
MODES = {"max_hold": Text("max hold", "マックスホールド"), "average": Text("averaged", "RMS 平均")}


def named(english: str) -> Text:
    """A level or a signal."""
    japanese = english
    for word, translated in JAPANESE.items():
        japanese = japanese.replace(word, translated)
    return Text(english, japanese)


def listed(*parts: Words) -> Text:
    return Text(", ".join(say(each, "en") for each in parts), "、".join(say(each, "ja") for each in parts))


def ranging(values: Iterable[float], digits: str, unit: str = "") -> str:
    ends = sorted(values)
    return f"{' … '.join(dict.fromkeys(format(end, digits) for end in (ends[0], ends[-1])))} {unit}".strip()


def state(case: Case) -> tuple[int | None, int, Text, str, int | None]:
    """The cells under `STATE`."""
    source, where = case.input_channel if case.file.input_channels else None, case.where(with_port=True)
    return source, case.channel, named(where["input"]), f"{case.volts:g}", where.get("port")


def caption(where: Mapping[str, Any]) -> Text:
    parts: list[Words] = [Text(f"Channel {where['channel']}", f"チャンネル {where['channel']}")]
    if "input_channel" in where:
        parts.append(Text(f"input channel {where['input_channel']}", f"入力チャンネル {where['input_channel']}"))
    parts += [named(where["signal"]), named(where["input"]), f"{where['supply_v']:g} V"]
    if "port" in where:
        parts.append(Text(f"port {where['port']}", f"端子 {where['port']}"))
    return listed(*parts)


def form(title: Words, columns: Sequence[Words], rows: Sequence[Sequence[Any]], *fields: Entry) -> Form:
    """A column with nothing in it is left out. The text numbers no forms."""
    used = [index for index in range(len(columns)) if any(row[index] is not None for row in rows)]
    return Form(title, [columns[i] for i in used], [[row[i] for i in used] for row in rows], fields=fields)


def matching(results: Sequence[Measurement], where: dict[str, Any]) -> list[Measurement]:
    same_input = (each for each in results if each.where.get("input_channel") == where.get("input_channel"))
    return [each for each in same_input if where.items() <= each.where.items()]


def judged_columns(title: Text, unit: str) -> tuple[Text, ...]:
    return Text(f"{title.en} ({unit})", f"{title.ja} ({unit})"), Text(f"Limit ({unit})", f"許容値 ({unit})"), VERDICT


def judged(results: Sequence[Measurement], reference: Figure) -> tuple[Any, ...]:
    """The cells under `judged_columns`. A port that is not the worst has no result, and is given for reference."""
    if results:
        return results[0], LimitOf(results[0]), results[0].verdict
    return reference, None, Text("for reference", "参考")


def conditions(record: Record, cases: list[Case], driven: Driven = (), *own: Entry) -> Conditions:
    """Chapter 1, and then a chapter's `own`."""
    file, minutes = cases[0].file, f"{cases[0].file.warm_up / 60:g}"
    cable = Text("Connected", "接続する") if file.cable else Text("Not connected", "接続しない")
    if file.optical_splitter:
        cable = Text("Connected; tested as stand-alone (6.6(9))", "接続する（6.6(9) により接続しない場合として試験）")
    regulated = [Text("regulated to ±1 %", "無線部の変動 ±1 % 以下")] if file.supply.regulated else []
    converted = f"{spans(file.input_channels)} → " if file.input_channels else ""  # 3.5(5)
    signals = {"ISDB-T" if case.modulated else Text("unmodulated", "無変調"): 0 for case in cases}
    entries: list[Entry] = [
        (Text("Test", "試験の種別"), PURPOSES[file.purpose]),
        (Text("Cable system", "有線テレビ施設等"), cable),
        (Text("Rated power", "定格空中線電力"), f"{file.rated_power * 1e3:g} mW"),
        (Text("Declared gain", "申請利得"), f"{file.gain:g} dB"),
        (Text("Channels", "中継チャンネル"), converted + spans(file.channels)),
        (Text("At once", "同時中継数"), str(file.at_once)),
        (Text("Supply", "電源電圧"), listed(*(f"{volts:g} V" for volts in voltages(file)), *regulated)),
        (Text("Warm-up", "予熱時間"), Text(f"{minutes} min", f"{minutes} 分")),
        (Text("Unit", "受験機器の状態"), Text("Relaying continuously, at its highest output", "連続送受信、出力最大")),
    ]
    if driven:
        entries.append((SIGNAL, listed(*signals)))
    for alike in grouped(driven, lambda pair: pair[0].where()["input"]):
        name = named(alike[0][0].where()["input"])
        entries.append((Text(f"Input level: {name.en}", f"入力レベル：{name.ja}"), _input_level(record, alike)))
    if file.severest_input:
        entries.append((Text("Other levels", "その他の入力レベル"), Text("Declared less severe", "申請により省略")))
    elif any(case.lacks_gain_range for case in cases):
        entries.append((Text("Range of the AGC, not tested", "AGC の範囲（未試験）"), NOT_STATED))
    return Conditions([*entries, *own])


def _input_level(record: Record, driven: Driven) -> Text:
    parts: list[Words] = [ranging((reading["input_dbm"] for _, reading in driven), ".1f", "dBm")]
    if any(reading["ended"] == "stopped" for _, reading in driven):
        parts.append(Text("just before shut-down", "送信停止の直前"))
    gains_db = []
    for case, reading in driven:
        if carrier.OVERVIEW in reading:
            shown_dbm = carrier.channel_dbm(reading[carrier.OVERVIEW], case.channel)
            gains_db.append(shown_dbm + record.station.correction(ANALYZER).at(case.carrier_hz) - reading["input_dbm"])
    if gains_db:
        gain = ranging(gains_db, ".1f", "dB")
        parts.append(Text(f"measured gain {gain}", f"利得の実測値 {gain}"))
    return listed(*parts)


def statements(file: GapFillerFile, with_loss: bool = True) -> Iterator[Entry]:
    """6.6(7) to (10), which 8.6(10) to (13) repeat, and 10.6(13) to (16) but for the loss."""
    said = file.record
    loss = ", ".join(f"{hertz(hz)}: {db:g} dB" for hz, db in sorted(said.converter_loss.items()))
    converted = file.cable and not file.cable.electrical_input
    fed_elsewhere = said.feed_point or said.receiver_functions
    split = file.optical_splitter or said.stand_alone_reason or said.control_signals
    for title, text, required in (
        (Text("E/O and O/E converters", "E/O・O/E 変換器"), said.converters, converted),
        (Text("Loss of the converters", "変換器の周波数ごとの減衰量"), loss, converted and with_loss),
        (Text("Feed point", "信号発生器の接続点"), said.feed_point, fed_elsewhere),
        (Text("Functions of the receiver alone", "受信装置単体の機能"), said.receiver_functions, fed_elsewhere),
        (Text("Reason for testing as stand-alone", "接続しない場合の試験とする理由"), said.stand_alone_reason, split),
        (Text("Control signals on the fibre", "光ファイバー内の制御信号"), said.control_signals, split),
    ):
        if text or required:
            yield title, text or NOT_STATED


def analyzer(traces: Iterable[tuple[Case, Trace]]) -> Iterator[Entry]:
    """The settings that the traces were taken with: an entry for each range and filter."""
    for alike in grouped(traces, lambda pair: (_swept(*pair), pair[1].settings["rbw_hz"])):
        used: list[Any] = [trace.settings for _, trace in alike]
        points, count = ranging((each["points"] for each in used), "g"), ranging((each["count"] for each in used), "g")
        db = ranging((each["attenuation_db"] for each in used), "g")
        rbw_hz, vbw_hz = used[0]["rbw_hz"], used[0]["vbw_hz"]
        parts: list[Words] = [f"RBW {hertz(rbw_hz)}", f"VBW {hertz(vbw_hz or rbw_hz)}"]
        parts += [DETECTORS[used[0]["detector"]], Text(f"{points} points", f"{points} 点")]
        if "imported_from" not in used[0]:  # a saved trace need not state these
            if mode := MODES.get(used[0]["mode"]):
                parts.append(Text(f"{mode.en}, {count} sweeps", f"{mode.ja} {count} 回"))
            parts.append(Text(f"attenuation {db} dB", f"入力減衰 {db} dB"))
        swept = _swept(*alike[0])
        yield Text(f"Analyzer, {swept.en}", f"アナライザ（{swept.ja}）"), listed(*parts)


def _swept(case: Case, trace: Trace) -> Text:
    if not trace.settings["span_hz"]:
        return Text(f"zero span, {trace.settings['time_s']:.3g} s", f"ゼロスパン、{trace.settings['time_s']:.3g} 秒")
    ends = []
    for hz in (trace.x[0], trace.x[-1]):
        off_mhz = round((hz - case.carrier_hz) / 1e6)
        ends.append(f"fc{off_mhz:+}" if abs(off_mhz) <= 15 else f"{hz / 1e6:.0f}")
    return Text(f"{ends[0]} to {ends[1]} MHz", f"{ends[0]}～{ends[1]} MHz")
