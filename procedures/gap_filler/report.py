"""What the reports of all chapters share: the conditions, the statements, and the cells that name a state."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from procedures.gap_filler import carrier
from procedures.gap_filler.channels import spans
from procedures.gap_filler.conditions import Case, voltages
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import ANALYZER
from procedures.paperwork.settings import analyzer_settings
from procedures.paperwork.tables import Entry, Found, by_rows
from procedures.paperwork.words import NOT_STATED, VERDICT, between, heading, joined, titled, with_unit
from procedures.techniques.ordering import grouped
from testexec.api import Conditions, Figure, Form, LimitOf, Measurement, Note, Record, Text, Trace, Words, hertz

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
PURPOSES = {"conformity": Text("Conformity", "技術基準適合証明"), "certification": Text("Certification", "認証")}


def named(english: str) -> Text:
    """A level or a signal."""
    japanese = english
    for word, translated in JAPANESE.items():
        japanese = japanese.replace(word, translated)
    return Text(english, japanese)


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
    return joined(*parts)


def form(title: Words, columns: Sequence[Words], rows: Sequence[Sequence[Any]], *fields: Entry) -> Form:
    """The text numbers no forms."""
    return by_rows(title, "", (dict(zip(columns, row, strict=True)) for row in rows), fields)


def matching(results: Found, where: dict[str, Any]) -> list[Measurement]:
    same_input = (each for each in results if each.where.get("input_channel") == where.get("input_channel"))
    return [each for each in same_input if where.items() <= each.where.items()]


def judged_columns(title: Text, unit: str) -> tuple[Text, ...]:
    return with_unit(title, unit), heading("Limit", "許容値", unit), VERDICT


def judged(results: Found, reference: Figure) -> tuple[Any, ...]:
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
        (Text("Supply", "電源電圧"), joined(*(f"{volts:g} V" for volts in voltages(file)), *regulated)),
        (Text("Warm-up", "予熱時間"), Text(f"{minutes} min", f"{minutes} 分")),
        (Text("Unit", "受験機器の状態"), Text("Relaying continuously, at its highest output", "連続送受信、出力最大")),
    ]
    if driven:
        entries.append((SIGNAL, joined(*signals)))
    for alike in grouped(driven, lambda pair: pair[0].where()["input"]):
        name = named(alike[0][0].where()["input"])
        entries.append((titled(Text("Input level", "入力レベル"), name), _input_level(record, alike)))
    if file.severest_input:
        entries.append((Text("Other levels", "その他の入力レベル"), Text("Declared less severe", "申請により省略")))
    elif any(case.lacks_gain_range for case in cases):
        entries.append((Text("Range of the AGC, not tested", "AGC の範囲（未試験）"), NOT_STATED))
    return Conditions([*entries, *own])


def _input_level(record: Record, driven: Driven) -> Text:
    parts: list[Words] = [between((reading["input_dbm"] for _, reading in driven), "dBm")]
    if any(reading["ended"] == "stopped" for _, reading in driven):
        parts.append(Text("just before shut-down", "送信停止の直前"))
    gains_db = []
    for case, reading in driven:
        if carrier.OVERVIEW in reading:
            shown_dbm = carrier.channel_dbm(reading[carrier.OVERVIEW], case.channel)
            gains_db.append(shown_dbm + record.station.correction(ANALYZER).at(case.carrier_hz) - reading["input_dbm"])
    if gains_db:
        gain = between(gains_db, "dB")
        parts.append(Text(f"measured gain {gain}", f"利得の実測値 {gain}"))
    return joined(*parts)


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
        yield analyzer_settings(*(trace for _, trace in alike), purpose=_swept(*alike[0]), with_span=False)


def _swept(case: Case, trace: Trace) -> Text:
    if not trace.settings["span_hz"]:
        return Text(f"zero span, {trace.settings['time_s']:.3g} s", f"ゼロスパン、{trace.settings['time_s']:.3g} 秒")
    ends = []
    for hz in (trace.x[0], trace.x[-1]):
        off_mhz = round((hz - case.carrier_hz) / 1e6)
        ends.append(f"fc{off_mhz:+}" if abs(off_mhz) <= 15 else f"{hz / 1e6:.0f}")
    return Text(f"{ends[0]} to {ends[1]} MHz", f"{ends[0]}～{ends[1]} MHz")
