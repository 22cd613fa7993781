"""The conditions of the tests of a dish, and forms 6 to 10 and 17 of BLT TV."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.antennas import site
from procedures.blt_tv.dishes import (
    checks,
    horn,
    pointing,
    powers,
    sheets,
    tv06_dish_pattern as tv06,
    tv07_cross_polarization as tv07,
    tv08_dish_load as tv08,
    tv19_g_over_t as tv19,
)
from procedures.blt_tv.dishes.horn import Standard
from procedures.blt_tv.dishes.turns import Pattern
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.paperwork.graphs import points
from procedures.paperwork.settings import analyzer_settings
from procedures.paperwork.tables import Entry, Found, Terms, by_columns, gigahertz, in_gigahertz, of
from procedures.paperwork.words import (
    ANGLE,
    DISTANCE,
    FORMULA,
    FREQUENCY_GHZ,
    MEASURED,
    RELATIVE_LEVEL,
    TERMS,
    between,
    titled,
)
from procedures.techniques.bo1213 import Envelope
from testexec.api import Conditions, Curve, Figure, Form, Plot, Record, Sheet, Text, Words, say, worst

GAIN = Text("Antenna gain", "アンテナ利得")
GAIN_DBI = Text("Antenna gain (dBi)", "アンテナ利得 (dBi)")
PATTERN = Text("Pattern", "指向性")
CROSS_POLARIZATION = Text("Cross-polarization", "交差偏波特性")
LOAD = Text("Load test (satellite antenna)", "荷重試験 (衛星放送用アンテナ)")
G_OVER_T = Text("G/T", "G/T")
GENERATOR = Text("Generator level", "信号発生器の出力")
LINEAR = Text("linear; the mean of horizontal and vertical", "直線偏波（水平・垂直の平均）")
G_OVER_T_FORMULA = Text(
    "G/T = Gs + γ{} − En − β + 10 log((p1 − p2/g)(p6 − p7)/(p3(p4 − p5))) − 24.62, where p and g are P and γ as ratios",
    "G/T = Gs + γ{} − En − β + 10 log((p1 − p2/g)(p6 − p7)/(p3(p4 − p5))) − 24.62、ただし p、g は P、γ の真数",
)
SOURCES = Text("Crossed source over wanted (dB)", "送信アンテナのレベル差 (dB)")
WORST_POINT = {
    "azimuth_deg": Text("Worst angle (deg)", "最悪点の角度 (度)"),
    "level_db": RELATIVE_LEVEL,
    "envelope_db": Text("Envelope (dB)", "基準パターン (dB)"),
}
OUTLINE = Text(
    "On a frame, static loads for the wind are spread over each side of the reflector, and put on the feed arm in two "
    "directions. Each part is then inspected by eye for breakage.",
    "架台に取り付け、風圧荷重相当の静止荷重を反射鏡の正面・裏面に均等に、支持アームの垂直・水平方向に加え、破壊の有無を目視で観察する。",
)
THIRD_PARTY = Text("BLE TV requires a third party", "BLE TV は第三者性を有する機関等による実施を求める")


def on_the_range(record: Record, unit: Dish, reading: Mapping[str, Any]) -> Iterator[Entry]:
    """`reading` is one of the test's readings of a level."""
    yield DISTANCE, Figure(site.site(record.station).distance, 1, "m")
    yield titled(GENERATOR, unit.hands[0].title), between(reading["generator_dbm"], "dBm")
    yield analyzer_settings(reading["level"])
    for hand in checks.aimed_hands(record, unit):
        turn, tilt = (f"{record['boresight', hand.name][role]:z.1f}°" for role in (site.ROTATOR, pointing.ELEVATOR))
        aim = Text(f"azimuth {turn}, elevation {tilt}", f"方位角 {turn}、仰角 {tilt}")
        yield titled(Text("Main beam on the mount", "主ビーム方向"), hand.title), aim


def against_the_horn(record: Record, unit: Dish, step: str, formula: Words) -> Iterator[Entry]:
    """`step` is the one that read the horn. `formula` has a place for the 3 dB of a linear one."""
    hand, linear, count = unit.hands[0], horn.is_linear(record.station), len(horn.offsets_m(unit))
    yield from on_the_range(record, unit, record[step, hand.name, horn.polarizations(record.station, hand)[0]])
    yield Text("Standard horn", "標準ホーン"), LINEAR if linear else Text("circular", "円偏波")
    survey = Text(f"{count} across, {count} upwards", f"水平・垂直 各 {count} 点")
    yield Text("Points of the test aperture", "試験開口面の測定点"), survey
    yield FORMULA, Text(*(say(formula, each).format(" − 3" if linear else "") for each in ("en", "ja")))


def gain_conditions(record: Record, unit: Dish) -> Iterator[Entry]:
    yield from against_the_horn(record, unit, "horn", "G = Gs + L − Lo{} + Δα + ⑤")
    yield "L, Lo", Text("levels received, against the generator's", "信号発生器の出力を基準とする受信レベル")


def gain_terms(record: Record, unit: Dish, hand: Hand) -> Terms:
    standard = Standard.of(record.station, record, unit, hand)
    return {
        "Gs (dBi)": standard.gs_dbi,
        "L (dB)": site.Levels.of(record["dish", hand.name]).level_db,
        "Lo (dB)": standard.lo_db,
        "Δα (dB)": standard.delta_alpha_db,
        Text("⑤ Correction for drift (dB)", "⑤ 変動分の補正 (dB)"): -standard.drift_db / 2,
    }


def gain(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    yield Conditions(list(gain_conditions(record, unit)))
    for hand in checks.aimed_hands(record, unit):
        terms, own = gain_terms(record, unit, hand), of("gain", found, polarization=hand.name)
        yield from sheets.over_frequency(titled(GAIN, hand.title), GAIN_DBI, terms, own, "6")


def g_over_t(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    hands, label = (
        {hand: of("g_over_t", found, polarization=hand.name) for hand in checks.aimed_hands(record, unit)},
        "G/T (dB/K)",
    )
    more: list[Entry] = [
        (Text("Attenuations αt of (2)", "(2) の減衰量 αt"), between(tv19.ALPHA_T_DB, "dB", digits=".0f")),
        (Text("Elevation of the sky", "天空の仰角"), f"{site.site(record.station).sky_elevation:g}°"),
        (sheets.VOLTS_SET, Figure(powers.POWER.volts, 1, "V")),
    ]
    yield Conditions([*against_the_horn(record, unit, "P4 P5", G_OVER_T_FORMULA), *more])
    if hands:
        results = {titled(label, hand.title): each for hand, each in hands.items()}
        yield by_columns(G_OVER_T, in_gigahertz(next(iter(hands.values()))), {}, results, "17")
    for hand, own in hands.items():
        yield points(titled(G_OVER_T, hand.title), FREQUENCY_GHZ, label, list(map(gigahertz, own)), own, "17")
        terms = tv19.terms(record, hand, Standard.of(record.station, record, unit, hand))
        units = {"Gs": "dBi", "γ": "dB", "En": "dB", "β": "dB"}
        rows = {f"{symbol} ({units.get(symbol, 'dBm')})": values for symbol, values in terms.items()}
        yield by_columns(titled(TERMS, hand.title), in_gigahertz(own), rows, {})


def turned(record: Record, unit: Dish, reference: str) -> Iterator[Entry]:
    """`reference` is the step that read the level on the axis."""
    for key in record.keys(reference, unit.hands[0].name):  # there is none if no beam was found
        yield from on_the_range(record, unit, record[key])
    gaps_deg = [np.diff(record[key].x).max() for key in record.keys("turn")]
    yield Text("Widest gap between readings", "測定点の最大間隔"), Figure(max(gaps_deg, default=np.nan), 2, "deg")
    yield Text("Diameter for the envelope", "基準パターンの開口径"), Figure(unit.facts.diameter, 2, "m")


def heading(unit: Dish, hand: Hand, found: Found) -> list[Entry]:
    """Of forms 7 to 9."""
    frequencies = Text("Frequency", "測定周波数"), ", ".join(f"{gigahertz(m):.2f}" for m in found) + " GHz"
    return [sheets.kind(unit), frequencies, (Text("Polarization", "測定偏波面"), hand.title)]


def excesses(title: Text, unit: Dish, hand: Hand, found: Found, number: str, terms: Terms) -> Form:
    g_max = [Envelope(unit.facts.diameter, m.frequency_hz or 0).g_max for m in found]
    terms = {**terms, "Gmax (dBi)": g_max, **{name: [m.where[key] for m in found] for key, name in WORST_POINT.items()}}
    results, fields = {Text("Excess (dB)", "超過量 (dB)"): found}, heading(unit, hand, found)
    return by_columns(titled(title, hand.title), in_gigahertz(found), terms, results, number, *fields)


def plot(title: Text, hand: Hand, pattern: Pattern, reach_deg: float, number: str, depth_db: float = 70) -> Plot:
    near, at = np.abs(pattern.angles_deg) <= reach_deg, f"{pattern.hz / 1e9:.2f} GHz"
    order = np.argsort(pattern.angles_deg[near])
    angles_deg = np.union1d(np.linspace(-reach_deg, reach_deg, 361), np.linspace(-6, 6, 241))
    curves = [
        Curve.of(MEASURED, pattern.angles_deg[near][order], pattern.levels_db[near][order]),
        Curve.of("ITU-R BO.1213", angles_deg, pattern.allowed_db(angles_deg), "limit"),
    ]
    title = titled(Text(f"{title.en}, ±{reach_deg:g}°, {at}", f"{title.ja} ±{reach_deg:g} 度 {at}"), hand.title)
    graph = Plot(title, ANGLE, RELATIVE_LEVEL, curves, number=number)
    return replace(graph, x_range=(-reach_deg, reach_deg), x_step=reach_deg / 6, y_range=(-depth_db, 0), y_step=10)


def pattern(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    hands = {hand: [each for each, _ in tv06.patterns(record, unit, hand)] for hand in checks.aimed_hands(record, unit)}
    yield Conditions(list(turned(record, unit, "axis")))
    for hand, patterns in hands.items():
        yield excesses(PATTERN, unit, hand, of("co_polar_excess", found, polarization=hand.name), "7", {})
        yield from (plot(PATTERN, hand, each, tv06.TURN_DEG, "7") for each in patterns)
    for hand, patterns in hands.items():
        own = of("beamwidth", found, polarization=hand.name)
        widths, fields = {Text("Half-power width (deg)", "半値幅 (度)"): own}, heading(unit, hand, own)
        yield by_columns(titled(PATTERN, hand.title), in_gigahertz(own), {}, widths, "8", *fields)
        yield from (plot(PATTERN, hand, each, tv06.NEAR_DEG, "8", depth_db=50) for each in patterns)


def cross_polarization(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    yield Conditions(list(turned(record, unit, "before")))
    for hand in checks.aimed_hands(record, unit):
        own = of("cross_polar_excess", found, polarization=hand.name)
        cuts = {each.hz: each for each in tv07.patterns(record, unit, hand)}
        sources = {SOURCES: tv07.sources_db(record, hand)}
        yield excesses(CROSS_POLARIZATION, unit, hand, own, "9", sources)
        yield from (plot(CROSS_POLARIZATION, hand, each, tv07.TURN_DEG, "9") for each in cuts.values())
        yield plot(CROSS_POLARIZATION, hand, cuts[worst(own).frequency_hz or 0.0], tv06.NEAR_DEG, number="")


def load(record: Record, unit: Dish, found: Found) -> Iterator[Sheet]:
    pressure = Text("Velocity pressure q", "速度圧 q"), f"{tv08.PRESSURE_KG_PER_M2:g} kg/m²"
    yield Conditions([pressure, (FORMULA, "W = q × C × A")])
    parts, intact = tv08.LOADINGS.values(), [m for m in found if "part" in m.where]
    rows: list[list[Any]] = [
        [Text("Area A (m²)", "受風面積 A (m²)"), *(Figure(record["area", each.area], 4) for each in parts)],
        [Text("Coefficient C", "風圧係数 C"), *(Figure(each.coefficient, 1) for each in parts)],
        [Text("Load W (kg)", "静止荷重 W (kg)"), *(Figure(m.where.get("load_kg", np.nan), 1) for m in intact)],
        [Text("Unbroken", "破壊のないこと"), *intact],
    ]
    fields = (Text("Outline of the method", "測定方法の概要"), OUTLINE), (Text("Who tests", "試験の実施"), THIRD_PARTY)
    yield Form(LOAD, [Text("Part", "部位"), *(each.name for each in parts)], rows, "10", fields=fields)
    secure, column = [[m] for m in found if m.quantity == "load_secure"], Text("Secure", "ガタツキのないこと")
    yield Form(Text("Fixings after the loads", "載荷後の固定部"), [column], secure, "10")
