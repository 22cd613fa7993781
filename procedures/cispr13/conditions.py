"""How the unit was operated and how the receiver was set, for the head of a test's report."""

from collections.abc import Iterator, Sequence

from procedures.cispr13 import checks, texts
from procedures.cispr13.peaks import Peaks
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import AM_DEPTH_PERCENT, AM_RATE_HZ
from procedures.cispr13.texts import WORDS
from procedures.paperwork.tables import Entry
from procedures.paperwork.words import NOT_STATED, between, joined
from procedures.techniques.levels import dbm_to_dbuv
from procedures.techniques.spans import span_of
from testexec.api import Text, Trace, Words, hertz

Entries = Iterator[Entry]
TRAVEL = {
    "turntable": Text("Azimuth (°)", "方位角 (°)"),
    "mast": Text("Height (m)", "アンテナ高 (m)"),
    "slide": Text("Clamp (m)", "クランプ位置 (m)"),
}
WANTED_SIGNAL = Text("Wanted signal (5.2)", "希望信号（5.2 項）")


def of_unit(unit: Receiver, found: Sequence[Peaks]) -> Entries:
    search = found[0].search
    if unit.system:
        yield Text("System and tuning", "放送方式と受信周波数"), joined(WORDS[unit.system], hertz(unit.tuning_hz))
    if unit.tuning_hz:  # table 5's note 1 depends on it
        yield Text("Intermediate frequency", "中間周波数"), NOT_STATED if unit.if_hz is None else hertz(unit.if_hz)
    if unit.oscillators_hz:
        yield Text("Declared oscillators", "局部発振周波数（申告値）"), joined(*map(hertz, unit.oscillators_hz))
    if unit.file.modulator:
        yield Text("Vision carrier of the RF modulator", "RF 変調器の映像搬送波"), hertz(unit.file.modulator)
    if "impedance_ohm" in search.where:  # 5.4.4
        yield Text("Nominal impedance", "規定インピーダンス"), f"{unit.ohms:g} Ω"
    if fed := next((each for each in found if each.search.signal.on), None):
        yield from _wanted_signal(fed)
    elif unit.system:
        yield WANTED_SIGNAL, Text("Not applied", "入力なし")
    if not unit.file.operating_mode and not unit.outdoor:
        yield texts.MODE, Text("As in 5.2 and 5.3.2 to 5.3.5", "5.2 項および 5.3.2～5.3.5 項による")
    yield from texts.statements(unit)


def _wanted_signal(fed: Peaks) -> Entries:
    signal, step = fed.search.signal, next(iter(fed.prescan.steps.values()))
    generator_dbm = step.get("generator_dbm", signal.generator_dbm)  # an earlier version did not store it
    loss_db = fed.search.station.correction(signal.path).at(signal.hz)
    level = f"{dbm_to_dbuv(generator_dbm - loss_db, 75):.1f} dBµV (75 Ω)"
    terms = f"{generator_dbm:.1f} dBm − {loss_db:.1f} dB"
    yield WANTED_SIGNAL, Text(f"{level}, from {terms} (generator − path)", f"{level}、信号発生器 − 経路損失：{terms}")
    plain = f"AM {AM_DEPTH_PERCENT} %, {hertz(AM_RATE_HZ)}" if signal.system == "am" else Text("Unmodulated", "無変調")
    yield Text("Its waveform", "希望信号の波形"), signal.waveform or plain


def of_search(found: Sequence[Peaks]) -> Entries:
    for bandwidth_hz in sorted({each.search.detection.bandwidth_hz for each in found}):
        alike = [each for each in found if each.search.detection.bandwidth_hz == bandwidth_hz]
        low_hz, high_hz = span_of(each.search.band_hz for each in alike)
        scans = [trace for each in alike for trace in each.prescan.traces("rows")]
        band, step = f"{hertz(low_hz)} – {hertz(high_hz)}", hertz(scans[0].x[1] - scans[0].x[0])
        steps = Text(f"steps of {step}", f"{step} ステップ")
        yield joined(Text("Pre-scan", "予備測定"), band), joined(WORDS["peak"], steps, receiver_settings(scans))
        if finals := [trace for each in alike for final in each.finals for trace in final["readings"].values()]:
            detectors = (WORDS[column] for column in alike[0].search.detection.detectors)
            dwell = f"{finals[0].settings['dwell_s']:g} s"
            yield joined(Text("Final readings", "最終測定"), band), joined(*detectors, dwell, receiver_settings(finals))
    slowest_hz = max(checks.repetition(each.prescan).value for each in found)
    yield Text("Repetition", "繰り返し周波数"), texts.covered(slowest_hz)
    for role in found[0].search.travel:
        ranges: list[Words] = [between(each.search.travel[role], digits="g") for each in found]
        if role == "mast" and len(set(ranges)) > 1:
            ways = [WORDS[each.search.where["polarization"]] for each in found]
            ranges = [Text(f"{span} {way.en}", f"{way.ja} {span}") for span, way in zip(ranges, ways, strict=True)]
        yield TRAVEL[role], joined(*dict.fromkeys(ranges))


def receiver_settings(traces: Sequence[Trace]) -> Text:
    """The attenuation rises where the receiver is overloaded."""
    settings, attenuation = (
        traces[0].settings,
        between((each.settings["attenuation_db"] for each in traces), digits="g"),
    )
    width = hertz(float(settings["bandwidth_hz"] or 0))
    preamp = Text("on", "オン") if settings["preamp"] else Text("off", "オフ")
    return Text(
        f"bandwidth {width}, attenuation {attenuation} dB, internal preamplifier {preamp.en}",
        f"帯域幅 {width}、減衰量 {attenuation} dB、内蔵プリアンプ {preamp.ja}",
    )
