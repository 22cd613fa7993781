"""What the clauses say to a person: requests, checks and notes."""

import math

from procedures.cispr13.receiver import Lead, Receiver
from testexec.api import Setting, Text, hertz


def _request(value: str, english: str, japanese: str, name: str = "arrangement") -> Setting:
    return Setting(name, value, Text(english, japanese))


def statements(unit: Receiver) -> list[tuple[Text, str]]:
    """How the DUT file says that the unit is operated. The operator is asked for just that, and the report prints it."""
    file, luminance = unit.file, unit.file.luminance and f"{unit.file.luminance:g} cd/m²"
    stated = {
        MODE: file.operating_mode,
        Text("Input signal (5.2)", "入力信号（5.2 項）"): file.input_signal,
        Text("Picture (5.2)", "画像（5.2 項）"): file.test_picture,
        Text("Luminance of magenta (5.3.2)", "マゼンタ色部の明度（5.3.2 項）"): luminance,
    }
    return [(name, value) for name, value in stated.items() if value]


def running(unit: Receiver, clause: str) -> Setting:
    """Asked for at each clause, since moving the unit may switch it off."""
    how = Text("with the test signal of 5.2", "5.2 項の試験信号で")
    if unit.system:
        how = Text(f"tuned to {hertz(unit.tuning_hz)}", f"{hertz(unit.tuning_hz)} に同調させて")
    english = f"Switch the unit on and run it {how.en}, its controls set as in 5.3.2 to 5.3.5."
    japanese = f"供試機器の電源を入れ、調整器を 5.3.2～5.3.5 項のとおりに設定し、{how.ja}動作させてください。"
    if unit.outdoor:
        english = "Once it is cabled, power the unit at its rated voltage through a bias tee on its IF output."
        japanese = "接続後、IF 出力のバイアスティーから定格電圧を供給して供試機器を動作させてください。"
    elif not unit.file.antenna_terminal:
        english += " Use its built-in antenna. Stand the sending antenna upright, at least 3 m from it"
        english += " and at least 6 m from any measuring antenna."
        japanese += "内蔵アンテナを使い、垂直の送信アンテナをそこから 3 m 以上、測定用アンテナから 6 m 以上離します。"
    for name, value in statements(unit):
        english, japanese = f"{english} {name.en}: {value}.", f"{japanese}{name.ja}：{value}。"
    return Setting("power", f"on for {clause}", Text(english, japanese))


def lisn_on(line: str) -> Setting:
    return Setting("line", line, Text(f"Switch the LISN to {line}.", f"擬似電源回路網を {line} 相にしてください。"))


def colour_bars(vision_hz: float) -> Setting:
    english = f"Have the modulator send vertical colour bars on {hertz(vision_hz)}."
    return _request("modulator", english, f"変調器から {hertz(vision_hz)} で垂直カラーバー信号を出力させてください。")


def clamped(lead: Lead, toward: str) -> Setting:
    japanese = {"the unit": "供試機器", "the first unit": "一方のユニット", "the second unit": "他方のユニット"}[toward]
    extend = Text("Extend it to 5 m plus twice the clamp's length. ", "5 m＋クランプ長の 2 倍まで延長してください。")
    extended = Text("", "") if lead.length else extend
    request = Text(
        f"Lay the lead “{lead.name}” straight through the clamp, its current transformer toward {toward}. {extended.en}"
        "Take the other leads off, or fit them with ferrites and lay them at right angles.",
        f"リード線「{lead.name}」をまっすぐ吸収クランプに通し、電流トランスを{japanese}に向けてください。{extended.ja}"
        "他のリード線は外すか、フェライトリングを付けて直角方向に伸ばしてください。",
    )
    return Setting("lead", f"{lead.name}|{toward}", request)


def sending_horn(polarization: str, place: Text) -> Setting:
    request = Text(
        f"Set the sending horn {place.en}, {polarization}, and aimed at the receiving horn.",
        f"送信ホーンアンテナを{place.ja}に置き、{WORDS[polarization].ja}で受信アンテナに向けてください。",
    )
    return Setting("substitute", polarization if place is CENTRE else f"{polarization} {place.en}", request)


def dipoles_tuned(hz: float) -> Setting:
    request = Text(f"Tune both dipoles to {hertz(hz)}.", f"両方のダイポールを {hertz(hz)} に同調させてください。")
    return Setting("dipoles", f"{hz:.0f}", request)


def covered(slowest_hz: float) -> Text:
    if math.isinf(slowest_hz):
        return Text("A quick search, which can miss pulses and bursts.", "高速探索（パルスやバーストを見逃す恐れあり）")
    faster = Text("", "")
    if slowest_hz > 1:
        faster = Text(
            " The lab has chosen this faster search: slower pulses and bursts can have escaped it.",
            "試験所が高速な探索を選択したため、これより遅いパルスやバーストを見逃した可能性があります。",
        )
    rate = f"{slowest_hz:g} Hz"
    return Text(f"The search covers down to {rate}.{faster.en}", f"{rate} 以上の繰り返しを探索しました。{faster.ja}")


def only(low_hz: float, high_hz: float) -> Text:
    low, high = hertz(low_hz), hertz(high_hz)
    return Text(f"Only {low} to {high} was searched.", f"{low}～{high} のみを探索しました。")


# Requests
SWITCHED_OFF = _request(
    "off",
    "Switch the unit off, and unplug it if it has a standby state.",
    "供試機器の電源を切ってください。待機状態のある機器は電源プラグも抜いてください。",
    name="power",
)
ON_THE_LISN = _request(
    "mains",
    "Plug the unit into the LISN, 0.8 m away, and fold the spare lead into a bundle 0.3 to 0.4 m long. "
    "Take its safety earth to the LISN; with no coaxial input, earth its earth terminal too.",
    "供試機器を 0.8 m 離れた擬似電源回路網に接続し、余った電源線は 0.3～0.4 m の束にしてください。"
    "安全接地は擬似電源回路網に接続し、同軸入力のない機器は接地端子も接地してください。",
)
_FLOATING = Text("Leave the antenna input's screen unearthed.", "アンテナ入力の外側遮へい導体は接地しないでください。")
_EARTHED = Text(
    "Earth the screen of the antenna input, and no further earth terminal.",
    "アンテナ入力の外側遮へい導体を接地してください。追加の接地端子は接地しないでください。",
)
SCREENS = {"floating": Setting("screen", "floating", _FLOATING), "earthed": Setting("screen", "earthed", _EARTHED)}
ON_THE_COMBINER = _request(
    "antenna terminal",
    "Join the antenna terminal to the generator and the receiver through the combiner, with ferrite tubes on the unit's cable.",
    "アンテナ端子を結合回路網で信号発生器と測定用受信機に接続し、供試機器側のケーブルにフェライトチューブを付けてください。",
)
ON_THE_TABLE = _request(
    "clamp",
    "Put the unit on a non-metallic table 0.8 m high, 0.8 m from metal and people. Leave unused terminals open.",
    "供試機器を高さ 0.8 m の非金属台に置き、金属物と人から 0.8 m 以上離してください。使用しない端子は開放のままにします。",
)
ON_THE_GROUND_PLANE = _request(
    "ground plane",
    "Put the unit on the turntable, 0.8 m above the ground plane and 3 m from the antenna, its front to the antenna at 0°. "
    "Bundle the spare mains lead, draw any rod antenna out fully, and terminate an antenna input that has no cable.",
    "供試機器を大地面から 0.8 m、アンテナから 3 m の回転台に、0° で正面がアンテナを向くように置いてください。"
    "余った電源線は束ね、ロッドアンテナは最大に伸ばし、ケーブルを接続しないアンテナ入力は終端してください。",
)
DIPOLES = _request(
    "site attenuation",
    "Clear the site. Set the sending dipole horizontal, 4 m above the unit's place, and put the receiving dipole on the mast.",
    "サイトから供試機器を除き、送信ダイポールを供試機器の位置の高さ 4 m に水平に設置し、受信ダイポールをマストに取り付けてください。",
)
IN_FREE_SPACE = _request(
    "free space",
    "Put the unit on the turntable, 1 m high, its front or its main beam to the horn at 0°. "
    "Terminate unused outputs, and put ferrites on its cables.",
    "供試機器を高さ 1 m の回転台に、0° で正面またはメインビームがホーンアンテナを向くように置いてください。"
    "使用しない出力端子は終端し、ケーブルにフェライトリングを付けてください。",
)
REMOVED = _request("substitution", "Take the unit off the turntable.", "供試機器を回転台から降ろしてください。")
CENTRE = Text("where the unit's centre was", "供試機器の中心があった位置")
ON_THE_FLANGE = _request(
    "flange",
    "Take the reflector and the feed off, and fit the waveguide adapter to the unit's input.",
    "反射板と一次放射器を外し、屋外ユニットの入力に導波管アダプタを取り付けてください。",
)
IS_RUNNING = Text(
    "The receiver shows nothing that is sure to come from the unit. Is the unit running, and is every cable in place?",
    "供試機器からのものと断定できる信号が観測されません。供試機器は動作しており、ケーブルはすべて接続されていますか。",
)
IS_RECEIVING = Text(
    "The wanted signal is on. Tune the unit to it. Does the unit receive it, with a clean picture or sound?",
    "希望信号を出力しています。供試機器を同調させてください。ノイズのない映像または音声で受信していますか。",
)

# Checks
RECEIVES = Text("The unit receives the wanted signal (5.2)", "供試機器による希望信号（5.2 項）の受信")
NO_RECEPTION = Text(
    "The unit does not receive the wanted signal (5.2), so nothing was measured. Check the signal's cable and waveform.",
    "供試機器が希望信号（5.2 項）を受信しないため、測定していません。信号のケーブルと波形を確認してください。",
)
SHOWS = Text("The unit shows in the pre-scan", "予備測定における供試機器からの信号")
CONFIRMED = Text("The operator confirmed that the unit runs and is connected", "測定者による供試機器の動作と接続の確認")
NOT_SEEN = Text("Check that it runs, its frequencies and cables.", "動作、申告周波数、ケーブルを確認してください。")
SLOWEST = Text("Slowest repetition that the search covers", "探索した最も遅い繰り返し周波数")
FALL = Text("Fall of a peak since the pre-scan", "予備測定からのピークの低下")
RISE = Text("Rise of the closing scan over the pre-scan", "予備測定に対する終了時の掃引の上昇")
LOST = Text("Loss between the height scan and the turn", "高さ走査と回転の間のレベル低下")
CHANGED = Text(
    "A cable, the receiver or the unit's mode changed.", "ケーブル、測定器、動作状態のどれかが変化しました。"
)
EVERY_LEAD = Text("Every lead of 25 cm or more (5.6.3)", "25 cm 以上のすべてのリード線（5.6.3 項）")
MAINS_LEAD_ALONE = Text("With no `leads`, only the mains lead is measured.", "`leads` がなく、電源線のみの測定です。")
LISTED_LEADS_ALONE = Text(
    "The mains lead was measured only if it is among `leads`.", "電源線は、`leads` に記載がなければ測定していません。"
)
EVERY_OSCILLATOR = Text("Every oscillator from 9 to 13 GHz", "9～13 GHz のすべての局部発振信号")
FAR_FROM_HORN = Text("Distance, against the horn's 2b²/λ (5.8.1)", "測定距離とホーンの 2b²/λ（5.8.1 項）")
FAR_FROM_DISH = Text("Distance, against the reflector's 2D²/λ", "測定距離と反射板の 2D²/λ")
NO_APERTURE = Text(
    "Give `horn_aperture` or `reflector_diameter`.", "`horn_aperture` か `reflector_diameter` が未記載。"
)
HORN_SIZE = Text("`horn_aperture`, against what the horn's gain needs", "`horn_aperture` とホーンの利得に必要な寸法")
DISH_SIZE = Text(
    "`reflector_diameter`, against what `antenna_gain` needs", "`reflector_diameter` と `antenna_gain` に必要な寸法"
)
TOO_SMALL = Text(
    "No antenna so small has that gain. Correct one of the two.",
    "この寸法でその利得は得られません。どちらかを訂正してください。",
)
AGREEMENT = Text("Substitution, against the horn's factor", "置換法とアンテナ係数による値の差")
DISAGREES = Text("Check the cables, and the aim of the horns.", "ケーブルとアンテナの向きを確認してください。")
ABOVE_AMBIENT = Text("Signal above the ambient and noise", "周囲雑音に対する信号のレベル")

# Notes on a measurement
REST = Text("The highest of the rest of the pre-scan.", "最終測定の対象外となった予備測定値の最大値。")
REST_OF_POSITIONS = Text(
    "The highest of the rest of the pre-scan, with what a worse position could add.",
    "最終測定の対象外となった予備測定値の最大値（位置による増加の見込みを含む）。",
)
UNREAD = Text(
    "Not every peak near the limit got a final reading.", "許容値に近いピークの一部は最終測定をしていません。"
)
MASKED = Text(
    "It is there with the unit switched off, so the unit's own emission cannot be judged here.",
    "供試機器の電源を切っても観測されるため、この周波数の妨害波は判定できません。",
)
INTERPOLATED = Text(
    "Under an ambient carrier: taken from the frequencies beside it (5.7.5).",
    "周辺雑音のため、隣接する周波数の値から補間（5.7.5 項）。",
)
NOISY = Text("The ambient is not 10 dB under the limit (5.8.3).", "周囲雑音の余裕が 10 dB 未満です（5.8.3 項）。")
CLASS_DECIDES = Text(
    "It passes only as the oscillator's, and is not near enough to be sure of that. "
    "If it is, correct `intermediate_frequency`, or give its frequency under `oscillators`.",
    "局部発振器によるものであれば合格ですが、周波数が離れており断定できません。"
    "局部発振器であれば、`intermediate_frequency` を訂正するか、その周波数を `oscillators` に記載してください。",
)
UNCLASSED = Text(
    "This is over the oscillator's limit, and could be an oscillator or hide one. "
    "List them all under `oscillators`, each within 1 MHz of where it runs.",
    "局部発振器の許容値を超えており、局部発振信号であるか、それを覆っている可能性があります。"
    "`oscillators` にすべて、実際の周波数の 1 MHz 以内で記載してください。",
)

# The report
MODE, LIMIT = Text("Operating mode", "動作状態"), Text("Limit", "許容値")
WORDS = {
    "peak": Text("peak", "尖頭値"),
    "quasi_peak": Text("quasi-peak", "準尖頭値"),
    "average": Text("average", "平均値"),
    "fundamental": Text("LO fundamental", "局部発振基本波"),
    "harmonic": Text("harmonic", "高調波"),
    "other": Text("other", "その他"),
    "wanted": Text("wanted signal", "希望信号"),
    "ambient": Text("ambient", "周辺雑音"),
    "interpolated": Text("peak beside an ambient (5.7.5)", "周辺雑音に隣接する尖頭値（5.7.5 項）"),
    "horizontal": Text("horizontal", "水平偏波"),
    "vertical": Text("vertical", "垂直偏波"),
    "earthed": Text("screen earthed", "遮へい導体接地"),
    "floating": Text("screen not earthed", "遮へい導体非接地"),
    "terrestrial": Text("digital terrestrial television", "地上デジタルテレビジョン放送"),
    "cable": Text("digital cable television", "デジタルケーブルテレビ"),
    "satellite": Text("satellite broadcasting", "衛星放送"),
    "digital-sound": Text("digital sound broadcasting", "デジタル音声放送"),
    "analog": Text("analog television", "アナログテレビジョン放送"),
    "fm": Text("FM", "FM 放送"),
    "am": Text("AM", "AM 放送"),
    "main": Text("main beam", "メインビーム"),
    "the first unit": Text("toward the first unit", "一方のユニット向き"),
    "the second unit": Text("toward the second unit", "他方のユニット向き"),
}
