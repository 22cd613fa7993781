"""The names that procedures and the engine store in English, as a report prints them. An unknown name stays as it is."""

import re

from testexec.text import Text, Words, say

VERDICTS = {
    "pass": "合格",
    "fail": "不合格",
    "inconclusive": "判定不能",
    "recorded": "記録",
    "error": "エラー",
    "incomplete": "未完了",
    "missing": "未実施",
}
QUANTITIES = {
    "ambient": Text("Ambient", "周辺雑音"),
    "antenna_disturbance": Text("Disturbance voltage at the antenna terminal", "アンテナ端子妨害波電圧"),
    "antenna_power": Text("Antenna power", "空中線電力"),
    "band_gain_deviation": Text("Gain deviation in a band", "帯域内利得偏差"),
    "beamwidth": Text("Half-power beamwidth", "半値幅"),
    "channel_gain_deviation": Text("Gain deviation in a channel", "チャンネル内利得偏差"),
    "cin": Text("CIN", "CIN"),
    "converter_gain": Text("Converter gain", "コンバータ利得"),
    "coupling_loss": Text("Coupling loss", "結合損失"),
    "ctb": Text("CTB", "CTB"),
    "distribution_loss": Text("Distribution loss", "分配損失"),
    "disturbance": Text("Disturbance", "妨害波"),
    "disturbance_power": Text("Disturbance power", "妨害波電力"),
    "frequency_error": Text("Frequency error", "周波数の偏差"),
    "front_to_back": Text("Front-to-back ratio", "前後比"),
    "g_over_t": Text("G/T", "G/T"),
    "gain": Text("Gain", "利得"),
    "gain_deviation": Text("Gain deviation", "利得偏差"),
    "hum": Text("Hum modulation", "ハム変調"),
    "im2": Text("IM2", "IM2"),
    "im3": Text("IM3", "IM3"),
    "image_rejection": Text("Image rejection", "イメージ妨害抑圧比"),
    "insertion_loss": Text("Insertion loss", "挿入損失"),
    "isolation": Text("Isolation", "端子間結合損失"),
    "leakage": Text("Leakage", "漏洩電界強度"),
    "lo_leakage": Text("Local oscillator leakage", "局部発振信号の漏洩"),
    "lo_settling_time": Text("Settling time of the local oscillator", "局部発振周波数の安定時間"),
    "mains_disturbance": Text("Disturbance voltage at the mains terminals", "電源端子妨害波電圧"),
    "noise_figure": Text("Noise figure", "雑音指数"),
    "occupied_bandwidth": Text("Occupied bandwidth", "占有周波数帯幅"),
    "oscillator_leakage": Text("Local oscillator power at the input", "入力端子の局部発振器電力"),
    "output_disturbance": Text("Voltage at the RF output", "RF 出力端子の希望信号及び妨害波電圧"),
    "passband_loss": Text("Pass-band loss", "通過帯域減衰量"),
    "phase_noise": Text("Phase noise", "局発位相雑音"),
    "power_consumption": Text("Power consumption", "消費電力"),
    "power_deviation": Text("Deviation of the antenna power", "空中線電力の偏差"),
    "radiated_disturbance": Text("Radiated disturbance", "放射妨害波"),
    "radiated_power": Text("Radiated power", "放射電力"),
    "receiver_emission": Text("Receiver emission", "副次的に発する電波"),
    "reverse_isolation": Text("Reverse isolation", "逆結合損失"),
    "site_deviation": Text("Deviation of the site attenuation", "サイトアッテネーションの偏差"),
    "site_variation": Text("Change of level within 15 cm", "15 cm 以内の移動による指示値の変化"),
    "spectrum_mask": Text("Spectrum mask", "スペクトルマスク"),
    "spurious": Text("Spurious emission", "スプリアス発射"),
    "stopband_loss": Text("Stop-band loss", "阻止帯域減衰量"),
    "vswr": Text("VSWR", "電圧定在波比"),
}
# The keys of `where`, less their unit.
KEYS = {
    "after": "経過時間",
    "ambient": "周辺雑音",
    "attenuation": "減衰量",
    "azimuth": "方位角",
    "band": "帯域",
    "beam": "ビーム",
    "channel": "チャンネル",
    "clamp": "クランプ位置",
    "combination": "組合せ",
    "detector": "検波",
    "domain": "領域",
    "exposure": "試験",
    "face": "測定面",
    "height": "アンテナ高",
    "image": "イメージ周波数",
    "impedance": "インピーダンス",
    "input": "入力",
    "input_channel": "入力チャンネル",
    "lead": "リード線",
    "limit": "許容値の種別",
    "line": "相",
    "mode": "モード",
    "offset": "離調周波数",
    "origin": "発生源",
    "place": "位置",
    "polarization": "偏波",
    "port": "端子",
    "region": "帯域",
    "screen": "遮へい導体",
    "second_signal": "信号発生器 2",
    "signal": "試験信号",
    "spectrum": "スペクトル",
    "sum_of": "合計した波数",
    "supply": "電源電圧",
    "temperature": "温度",
    "toward": "向き",
}
# The values of `where`, the kinds of table and of event, and the roles of instruments.
WORDS = {
    "analyzer": "スペクトラムアナライザ",
    "antenna": "アンテナ",
    "attenuator": "可変減衰器",
    "average": "平均値",
    "azimuth": "アジマス面",
    "bottom": "底面",
    "broadband": "広帯域",
    "climate": "恒温槽",
    "counter": "周波数カウンタ",
    "dc_supply": "直流電源",
    "declared gain": "申請利得",
    "earthed": "接地",
    "elevation": "エレベーション面",
    "enr": "過剰雑音比",
    "error": "エラー",
    "floating": "非接地",
    "fundamental": "基本波",
    "gain": "利得",
    "generator": "信号発生器",
    "generator2": "信号発生器 2",
    "generator3": "信号発生器 3",
    "harmonic": "高調波",
    "horizontal": "水平",
    "humid": "湿度試験",
    "input": "入力",
    "lead": "リード線",
    "left": "左旋",
    "loss": "損失",
    "mains": "交流電源",
    "manual": "手動",
    "mast": "アンテナマスト",
    "maximum gain": "最大利得",
    "microwave_generator": "マイクロ波信号発生器",
    "microwave_generator2": "マイクロ波信号発生器 2",
    "microwave_vna": "マイクロ波ネットワークアナライザ",
    "minimum gain": "最低利得",
    "narrowband": "狭帯域",
    "nf_meter": "雑音指数計",
    "no": "なし",
    "noise_switch": "ノイズソース電源",
    "one-way": "片方向",
    "other": "その他",
    "out-of-band": "帯域外領域",
    "output": "出力",
    "peak": "尖頭値",
    "positioner": "ポジショナ",
    "power_meter": "電力計",
    "quasi_peak": "準尖頭値",
    "radiated": "放射",
    "receiver": "測定用受信機",
    "resume": "再開",
    "retry": "再試行",
    "right": "右旋",
    "rotation": "ローテーション面",
    "single": "1 波",
    "slide": "クランプ走行台",
    "spurious": "スプリアス領域",
    "stop": "中断",
    "switch": "切替器",
    "top": "上面",
    "turntable": "回転台",
    "two-way": "双方向",
    "unsafe": "安全未確認",
    "vertical": "垂直",
    "vna": "ネットワークアナライザ",
    "wanted": "希望信号",
    "warning": "警告",
    "yes": "あり",
}
# Citations, and the engine's reasons for a stop. An instrument's own message is never translated.
PHRASES = (
    (r"\b[Aa]ppended tables? (\d)", r"別表\1"),
    (r"\b[Aa]nnex tables? (\d)", r"付表\1"),
    (r"\b[Tt]ables? (\d)", r"表\1"),
    (r"\b[Ff]igure (\d)", r"図\1"),
    (r"\b[Cc]hapter (\d+)", r"第\1章"),
    (r"\b[Cc]lause (\d+(?:\.\d+)*)", r"\1項"),
    (r"\bart\. (\d+)", r"第\1条"),
    (r", line (\d+)", r" \1 行目"),
    (r"(\d) and (\d)", r"\1、\2"),
    (r"Radio Equipment Regulations", "無線設備規則"),
    (r"\bunverified\b", "未確認"),
    (r"it has not come to its end", "最後まで実行されていません"),
    (r"it needs a person.*", "作業者の操作を待っています"),
    (r"the deadline has passed", "終了期限を過ぎました"),
    (r"stopped by ([\w-]+)", r"\1 により中断しました"),
    (r"the step (.+) has not been taken", r"ステップ \1 が未測定です"),
    (r"the readings could not be judged", "測定値を判定できません"),
    (r"the procedure gave no value for (.+)", r"\1 の測定値がありません"),
    (r"the (\w+)( at \S+)? failed (\d+) times", r"\1 が \3 回失敗しました"),
    (r"\(attempt (\d+) of (\d+)\)", r"（\2 回中 \1 回目）"),
    (r"The file has been ALTERED .*", "保存後にデータが変更されています（チェックサム不一致）。"),
    (r"a fault in the program", "プログラムの不具合"),
)
UNITS = {"deg": "°", "degC": "°C", "ohm": "Ω", "kohm": "kΩ", "Mohm": "MΩ"}


def verdict(name: str, language: str) -> str:
    return VERDICTS[name] if language == "ja" else name.upper()


def quantity(name: str, language: str) -> str:
    return say(QUANTITIES.get(name) or name[:1].upper() + name[1:].replace("_", " "), language)


def key(name: str, language: str) -> str:
    spaced = name.replace("_", " ")
    return KEYS.get(name, spaced) if language == "ja" else spaced


def word(name: str, language: str) -> str:
    return WORDS.get(name, name) if language == "ja" else name


def phrase(words: Words, language: str) -> str:
    if not isinstance(words, str) or language != "ja":
        return say(words, language)
    for english, japanese in PHRASES:
        words = re.sub(english, japanese, words)
    return words


def unit(name: str) -> str:
    """A stored unit, which is ASCII, with its proper signs."""
    return UNITS.get(name) or re.sub(r"(^|dB)u(?=[VWAs]\b)", r"\1µ", name)
