"""What the reports of all chapters share: the conditions of chapter 1, and the limits with their sources."""

from collections.abc import Iterator, Sequence
from typing import Any

from procedures.gap_filler import applicability, conditions
from procedures.gap_filler.conditions import Case, spans
from testexec.api import Form, Limit, Measurement, Note, Sheet, Text, Words, hertz

CHANNEL, SIGNAL = Text("Channel", "チャンネル"), Text("Signal", "試験信号")
INPUT, SUPPLY = Text("Input level", "入力レベル"), Text("Supply (V)", "電源電圧 (V)")
PORT = Text("Antenna port", "空中線端子")
EACH_PORT = Text("Each antenna port, for reference", "空中線端子ごとの値（参考）")
OTHER_LEVELS = Text("Other input levels", "その他の入力レベル")
STATE = (CHANNEL, SIGNAL, INPUT, SUPPLY)
JAPANESE = {
    "declared gain": "申請利得",
    "minimum gain": "最低利得",
    "maximum gain": "最大利得",
    "standard": "標準入力",
    "transmitter, ": "送信装置入力、",
    "single": "1 波",
    "none": "なし",
    "rated": "定格値",
    "adjacent": "隣接",
    "free": "隣接なし",
    "out-of-band": "帯域外領域",
    "spurious": "スプリアス領域",
    "multi-frequency": "SFN 以外",
    "sfn-shared": "SFN（局数で除す）",
    "common-amplifier": "複数波同時増幅",
    "ordinary": "一般",
    "A notice, as the DUT file declares": "告示（申請による）",
    "notice": "告示",
    "Gap-filler test methods, ": "特性試験方法 ",
    "Radio Equipment Regulations, ": "無線設備規則 ",
    "Certification rules, ": "証明規則 ",
    "appended table ": "別表",
    "level unverified": "許容値は未確認",
    "dependence on power unverified": "電力による緩和は未確認",
    "unverified": "未確認",
}


def _words(english: str) -> Text:
    japanese = english
    for word, translated in JAPANESE.items():
        japanese = japanese.replace(word, translated)
    return Text(english, japanese)


def state(where: Any) -> tuple[str, Text, Text, str]:
    """The cells under `STATE`, from a measurement's `where`."""
    channel = f"{where['input_channel']} → " if "input_channel" in where else ""
    return f"{channel}{where['channel']}", _words(where["signal"]), _words(where["input"]), f"{where['supply_v']:g}"


def caption(where: Any) -> Text:
    channel, signal, level, volts = state(where)
    return Text(
        f"ch {channel}, {signal.en}, {level.en}, {volts} V", f"ch {channel}、{signal.ja}、{level.ja}、{volts} V"
    )


def of_case(measurements: Sequence[Measurement], case: Case) -> list[Measurement]:
    where = case.where()
    return [m for m in measurements if all(m.where.get(name) == value for name, value in where.items())]


def case_of(cases: Sequence[Case], measurement: Measurement) -> Case:
    return next(
        case for case in cases if of_case([measurement], case) and case.port == measurement.where.get("port", 1)
    )


def heading(cases: Sequence[Case], *quantities: str) -> Iterator[Sheet]:
    yield _conditions(cases)
    rows = [row for row in cases[0].unit.limits if row.quantity in quantities]
    yield Form(
        Text("Limits", "許容値"),
        (Text("Applies to", "区分"), Text("Limit", "許容値"), Text("Source", "根拠")),
        [(_words(_scope(row)), _bounds(row), _words(row.source)) for row in rows],
    )
    if any("unverified" in row.source for row in rows):
        yield Note(
            Text(
                "A limit marked unverified has not been checked against a primary text. Confirm it before certifying.",
                "「未確認」と記した許容値は原典と照合していません。認証の前に確認してください。",
            )
        )


def _scope(row: Limit) -> str:
    offsets = [f"{hertz(row.start_hz)} – {hertz(row.stop_hz)}"] if row.start_hz and row.stop_hz else []
    return ", ".join((*offsets, *row.when.values())) or "—"


def _bounds(row: Limit) -> str:
    if row.min is not None and row.max is not None:
        return f"{row.min:+.6g} … {row.max:+.6g} {row.unit}"
    ends = dict.fromkeys(f"{level:.4g}" for level in (row.max, row.max_at_stop) if level is not None)
    return f"≤ {' … '.join(ends)} {row.unit}" if ends else f"≥ {row.min} {row.unit}"


def _conditions(cases: Sequence[Case]) -> Form:
    file = cases[0].file
    certification = file.purpose == "certification"
    rows: list[tuple[Words, Words]] = [
        (
            Text("Test", "試験の種別"),
            Text("Type certification", "認証") if certification else Text("Conformity test", "技術基準適合証明"),
        ),
        (
            Text("Cable system", "有線テレビジョン放送施設等"),
            Text("Connected", "接続する") if file.cable else Text("Not connected", "接続しない"),
        ),
        (Text("Rated power of a channel", "定格空中線電力（1 チャンネル）"), f"{file.rated_power * 1e3:g} mW"),
        (Text("Channels that the unit relays", "中継可能チャンネル"), spans(file.channels)),
        (Text("At once", "同時中継数"), str(file.at_once)),
        (Text("Test channels", "試験チャンネル"), spans(conditions.three_of(file.channels))),
    ]
    if file.input_channels:
        rows.append((Text("Converted from channels", "変換元の入力チャンネル"), spans(file.input_channels)))
    for signal in dict.fromkeys(case.signal for case in cases if len(case.inputs_db) > 1):
        rows.append((Text("Signal of several channels", "複数波の試験信号"), _words(signal)))
    for name, level in {case.where()["input"]: case.level for case in cases}.items():
        words, at = _words(name), f"{level.dbm:.1f} dBm"
        value = Text("just before shut-down", "送信停止の直前") if level.seeks_stop else at
        rows.append((Text(f"Input level: {words.en}", f"入力レベル：{words.ja}"), value))
    if file.severest_input:
        rows.append((OTHER_LEVELS, Text("Declared less severe", "申請により省略")))
    if any(conditions.lacks_gain_range(file, case.feed) for case in cases):
        rows.append(
            (OTHER_LEVELS, Text("Not tested: the AGC's range is not declared", "未試験（AGC の範囲の申請なし）"))
        )
    volts = ", ".join(f"{volts:g} V" for volts in conditions.voltages(file))
    regulated = Text(f"{volts} (regulated to ±1 %)", f"{volts}（無線部の変動 ±1 % 以下）")
    rows += [
        (Text("Supply", "電源電圧"), regulated if certification and file.supply.regulated else volts),
        (
            Text("Room, as required", "試験場所の環境（規定）"),
            "{}–{} °C, {}–{} %".format(*conditions.NORMAL_C, *conditions.NORMAL_PERCENT),
        ),
        (Text("Warm-up", "予熱時間"), f"{file.warm_up / 60:g} min"),
        (Text("Antenna ports", "空中線端子数"), str(file.antenna_ports)),
        (Text("Chapters that apply", "適用する章"), ", ".join(map(str, applicability.chapters(file)))),
    ]
    return Form(
        Text("Conditions (chapter 1)", "試験条件（第一章）"), (Text("Item", "項目"), Text("Condition", "条件")), rows
    )
