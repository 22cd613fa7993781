"""BLT TV-19: the G/T of a dish with its converter, against a standard horn and a noise diode."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Turntable
from drivers.roles.noise_figure import NoiseSwitch
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.antennas import charts, site
from procedures.blt_tv.antennas.site import Hop
from procedures.blt_tv.converters.unit import BAND_HZ, Hand
from procedures.blt_tv.dishes import horn, merit, pointing
from procedures.blt_tv.dishes.horn import Survey
from procedures.blt_tv.dishes.pointing import ELEVATOR
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, LIMIT, OVERLOADED, VERDICT, gigahertz
from procedures.techniques.levels import mean_dbm
from procedures.techniques.stepped import stacked
from testexec.api import (
    Bench,
    Form,
    Link,
    Measurement,
    Needs,
    Procedure,
    Record,
    Run,
    Setting,
    Setup,
    Sheet,
    Station,
    Supply,
    Text,
    Trace,
    Use,
)

ISOTROPIC_DBM = -115.0  # the horn still sees it well, and a converter is far from compression
LEVEL = Sweep(0, 0, 1e6, points=11, detector="average", time_s=0.05, attenuation_db=0, reference_dbm=-10)
LO_REACH_HZ = 3e6  # twice the tolerance of the LO
BELOW_DB = (0, 5, 10, 15, 20, 25)
POWER = Supply("dc_supply", 15, limit_a=0.5, warm_up=timedelta(minutes=5))
DIODE = "noise_source"
LEAST_RISE_DB = 3.0
MOST_SCATTER_DB = 0.3
TITLE = Text("G/T (dB/K)", "G/T (dB/K)")

CONVERTER_ON = Setting(
    "converter", "on the feed", Text("Fit the converter to the feed.", "コンバータを取り付けてください。")
)
NO_RISE = {
    "P1/P2": Text(
        "The dish's signal is not 3 dB above its noise.", "供試アンテナの受信レベルが雑音より 3 dB 以上高くありません。"
    ),
    "P3/floor": Text(
        "The converter's noise is not 3 dB above the analyzer's own.",
        "コンバータの出力雑音がアナライザの雑音より 3 dB 以上高くありません。",
    ),
    "P4/P5": Text(
        "The horn's signal is not 3 dB above its noise.", "標準ホーンの受信レベルが雑音より 3 dB 以上高くありません。"
    ),
    "P6/P7": Text(
        "The noise diode raises the noise by less than 3 dB. Check its supply and its cable.",
        "ノイズダイオードによる雑音の増加が 3 dB 未満です。電源とケーブルを確認してください。",
    ),
}
NOT_LINEAR = Text(
    "The lowest levels of the non-linearity calibration do not lie on a proportional line.",
    "非直線性の校正で、低レベル側の測定点が比例直線に乗りません。",
)
NO_SKY = Text(
    "The noise from the sky is above that from the horizon. Check for the sun, rain or an interfering signal.",
    "天空の雑音が水平方向より高くなっています。太陽、降雨、干渉波を確認してください。",
)


def to_horn(hand: Hand) -> Hop:
    return replace(pointing.hop(hand.name), isotropic_dbm=ISOTROPIC_DBM, sweep=LEVEL)


def to_dish(hand: Hand) -> Hop:
    """At the same transmitted level, through the unit's own converter."""
    return replace(to_horn(hand), feeder="range_if", lo_hz=hand.lo_hz)


def needs(unit: Dish, station: Station) -> Needs:
    uses = (
        Use(POWER.role, PowerSupply),
        Use("noise_switch", NoiseSwitch),
        Use(ELEVATOR, Turntable, travel=(0, site.site(station).sky_elevation + pointing.FARTHEST_DEG)),
    )
    dishes = (to_dish(hand).needs(*uses, tables=(DIODE,)) for hand in unit.hands)
    return site.together(pointing.needs(unit, station), horn.needs(unit, station), *dishes)


def measure(run: Run, unit: Dish) -> None:
    """The horn comes first, since TV-07 leaves it in place."""
    run.expect(horn.steps(unit, run.station) + len(unit.hands) * (len(to_horn(unit.hands[0]).hz) + 5) + 1)
    horn.survey(run, unit, lambda hand, way, setup: run.step(("P4 P5", hand.name, way), setup, to_horn(hand).look))
    hop = to_horn(unit.hands[0])
    wiring = (Link("noise_switch", f"{DIODE}.drive"), Link.chain(DIODE, hop.feeder, "analyzer"))
    run.step("P6 P7", Setup(wiring=wiring), read_diode, hop.hz)  # (3) ④
    setups = {
        hand: Setup(
            wiring=(*to_dish(hand).wiring("dut.out"), Link(POWER.role, "dut.power")),
            standby=pointing.drives(run.station),
            settings=(site.UNIT_IN_PLACE, CONVERTER_ON),
        )
        for hand in unit.hands
    }
    for hand in unit.hands:
        run.step(("floor", hand.name), setups[unit.hands[0]], read_noise, to_dish(hand).hz - hand.lo_hz)
    for hand in unit.hands:
        measure_dish(run, unit, hand, replace(setups[hand], supply=POWER))


def measure_dish(run: Run, unit: Dish, hand: Hand, setup: Setup) -> None:
    hop = to_dish(hand)
    # The filter is wide enough for the search wherever the LO lies within its tolerance.
    wide = replace(hop, sweep=replace(LEVEL, rbw_hz=LO_REACH_HZ), isotropic_dbm=ISOTROPIC_DBM + 5)
    if aimed := pointing.aim(run, unit, hand, setup, wide):
        facing = [run.step(("P1 P2", hand.name, hz), aimed, read_facing, hop, hz) for hz in hop.frequencies_hz]
        sky_deg = aimed.positions[ELEVATOR] + site.site(run.station).sky_elevation
        sky = replace(aimed, positions={**aimed.positions, ELEVATOR: sky_deg})
        if_hz = np.array([each["if_hz"] for each in facing])
        run.step(("P3", hand.name), sky, read_sky, if_hz, aimed.positions[ELEVATOR])


def read_facing(bench: Bench, hop: Hop, hz: float) -> dict[str, Any]:
    """(2) and (3) ③: P1 and five lower levels, then P2, all at the frequency at which the signal comes out."""
    hop.transmit(bench, hz)
    if_hz, _ = bench.analyzer.sweep(Sweep(hz - hop.lo_hz, 2 * LO_REACH_HZ, 100e3, points=201, attenuation_db=0)).peak()
    sweep, sent_dbm, traces = replace(LEVEL, center_hz=if_hz), [], []
    for below_db in BELOW_DB:
        sent_dbm.append(hop.transmit(bench, hz, below_db))
        traces.append(bench.analyzer.sweep(sweep))
    bench.get(hop.generator, Generator).off()
    return {"if_hz": if_hz, "levels": stacked(np.array(sent_dbm), traces, "dBm"), "off": bench.analyzer.sweep(sweep)}


def read_noise(bench: Bench, frequencies_hz: Any) -> Trace:
    return stacked(frequencies_hz, [bench.analyzer.sweep(replace(LEVEL, center_hz=hz)) for hz in frequencies_hz])


def read_sky(bench: Bench, frequencies_hz: Any, facing_deg: float) -> dict[str, Trace]:
    """P3, and then P2 once more: gain that is lost as the dish tilts would pass for a cold sky."""
    sky, elevator = read_noise(bench, frequencies_hz), bench.get(ELEVATOR, Turntable)
    elevator.start(facing_deg)
    elevator.finish()
    return {"P3": sky, "P2": read_noise(bench, frequencies_hz)}


def read_diode(bench: Bench, frequencies_hz: Any) -> dict[str, Trace]:
    diode = bench.get("noise_switch", NoiseSwitch)
    diode.on()
    hot = read_noise(bench, frequencies_hz)
    diode.off()
    return {"P6": hot, "P7": read_noise(bench, frequencies_hz)}


@dataclass(frozen=True)
class Terms:
    """What (3) ⑤ takes at one frequency, in dB."""

    frequency_hz: float
    gs: float
    gamma: float
    en: float
    beta: float
    p: tuple[float, ...]
    doubts: tuple[Text | None, ...]
    weak_horn: bool


def terms(record: Record, unit: Dish, hand: Hand) -> Iterator[Terms]:
    standard, floor = Survey.of(record, unit, hand), record["floor", hand.name]
    sky, back = (record["P3", hand.name][name] for name in ("P3", "P2"))
    horns = [record["P4 P5", hand.name, way] for way in horn.polarizations(record.station, hand)]
    diode = record["P6 P7"]
    for index, hz in enumerate(to_horn(hand).frequencies_hz):
        facing = record["P1 P2", hand.name, hz]
        levels = np.array([mean_dbm(row) for row in facing["levels"].y])
        p1, p2 = float(levels[0]), mean_dbm(facing["off"].y)
        with_floor, own, p6, p7 = (mean_dbm(each.y[index]) for each in (sky, floor, diode["P6"], diode["P7"]))
        p4, p5 = (mean_dbm([each[name].y[index] for each in horns]) for name in ("level", "floor"))
        gamma, scatter_db = merit.non_linearity_db(facing["levels"].x, levels, p2)
        rises_db = {"P1/P2": p1 - p2, "P3/floor": with_floor - own, "P4/P5": p4 - p5, "P6/P7": p6 - p7}
        traces = (facing["levels"], sky, diode["P6"], *(each["level"] for each in horns))
        doubts = (
            OVERLOADED if any(trace.overloaded for trace in traces) else None,
            *(NO_RISE[name] for name, rise_db in rises_db.items() if not rise_db >= LEAST_RISE_DB),
            None if scatter_db <= MOST_SCATTER_DB else NOT_LINEAR,
            NO_SKY if with_floor > p2 + site.MOST_DRIFT_DB else None,
            standard.doubts[index],
            site.drift(p2, mean_dbm(back.y[index])),
            # The survey's checks of the horn vouch for P4 only if the two agree.
            site.drift(standard.level_db[index], merit.less(p4, p5) - horns[0]["generator_dbm"][index]),
        )
        p = (p1, p2, float(merit.less(with_floor, own)), p4, p5, p6, p7)
        gs, beta = float(standard.gain_dbi[index]), -float(standard.delta_alpha_db[index])  # (3) ②
        yield Terms(hz, gs, gamma, record.station.correction(DIODE).at(hz), beta, p, doubts, standard.weak[index])


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    limit, linear = unit.limits["g_over_t"], horn.is_linear(record.station)
    for hand in unit.hands:
        if not record["boresight", hand.name]["found"]:
            hz = to_horn(hand).frequencies_hz[0]
            yield limit.judge(math.nan, hz, polarization=hand.name).inconclusive(pointing.NO_BEAM)
            continue
        for each in terms(record, unit, hand):
            value = merit.g_over_t(each.gs, each.gamma, each.en, each.beta, each.p, linear)
            found = site.doubted(limit.judge(value, each.frequency_hz, polarization=hand.name), *each.doubts)
            yield found.cannot_pass(site.WEAK_REFERENCE) if each.weak_horn else found


def present(record: Record, unit: Dish, results: Sequence[Measurement]) -> Iterator[Sheet]:
    names = ("Gs", "γ", "En", "β", *(f"P{number}" for number in range(1, 8)))
    curves = []
    for hand in (hand for hand in unit.hands if ("P3", hand.name) in record):
        found = [m for m in results if m.where["polarization"] == hand.name]
        rows = [(gigahertz(m), m.value, m.min, m.verdict) for m in found]
        yield Form(charts.of_hand(TITLE, hand.title), (FREQUENCY_GHZ, TITLE, LIMIT, VERDICT), rows, "17")
        readings = [(t.frequency_hz / 1e9, t.gs, t.gamma, t.en, t.beta, *t.p) for t in terms(record, unit, hand)]
        title = Text("Readings (dB, dBm)", "測定値 (dB、dBm)")
        yield Form(charts.of_hand(title, hand.title), (FREQUENCY_GHZ, *names), readings, "17")
        curves.append(charts.dots(hand.title, found, 1e9))
    yield charts.against_frequency(TITLE, curves, unit.limits["g_over_t"], BAND_HZ, "17")
    yield horn.note(record.station)


PROCEDURE = Procedure(
    id="BLT-TV-19",
    title=Text("G/T", "G/T"),
    clause="BLT TV:2018, 19",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("g_over_t",),
    bench=site.BENCH,
    readings=(
        pointing.AT_12_25_GHZ,
        Text("r and γ are the same factor.", "r と γ は同一の係数とする。"),
        Text(
            "P1 to P3 are read through the unit's own converter, and P4 to P7 through the range's receiver; each gain cancels.",
            "P1～P3 は供試器のコンバータ、P4～P7 は測定用受信機を通して測定する。それぞれの利得は式の中で相殺される。",
        ),
        site.DIRECT_READING,
        Text(
            "The analyzer's own noise is taken off P3. The sky is read at the station's `sky_elevation`, by default 30°.",
            "P3 からアナライザ自身の雑音を差し引く。天空の仰角はステーションの `sky_elevation` (既定 30°) とする。",
        ),
        horn.IN_WATTS,
    ),
)
