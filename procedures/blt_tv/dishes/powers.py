"""The readings P1 to P7 of BLT TV-19, each a step with its checks."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Turntable
from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.antennas import site
from procedures.blt_tv.antennas.site import Hop, Levels
from procedures.blt_tv.converters.bench import SUPPLY
from procedures.blt_tv.dishes import checks, horn, merit, pointing
from procedures.blt_tv.dishes.pointing import ELEVATOR
from procedures.blt_tv.dishes.unit import RIGHT, Hand
from procedures.checks.settling import clear_of_noise
from procedures.techniques.levels import THERMAL_DBM_PER_HZ, mean_dbm
from procedures.techniques.stepped import stacked
from testexec.api import Array, Bench, CheckResult, Link, Run, Setup, Station, Text, Trace

ISOTROPIC_DBM = -115.0  # the horn still sees it well, and a converter is far from compression
LEVEL_METER = replace(pointing.RECEIVER, rbw_hz=1e6, time_s=0.05)
LO_REACH_HZ = 3e6  # twice the tolerance of the LO
POWER = replace(SUPPLY, warm_up=timedelta(minutes=5))
DIODE = "noise_source"
LEAST_RISE_DB = 3.0
MOST_SCATTER_DB = 0.3
MOST_SKY_DB = 0.5

P4_CHANGE = Text("P4, against the horn's level just before", "P4 と直前の標準ホーンの受信レベルの差")
P2_CHANGE = Text("Change of P2 as the dish tilts and returns", "天空へ向ける前後の P2 の変化")
OWN_NOISE = Text("P3 over the analyzer's own noise", "P3 とアナライザ自身の雑音の差")
DIODE_LOSS = Text("Shortfall of the noise diode", "ノイズダイオードの出力の不足")
DIODE_ADVICE = Text(
    "Check the noise diode, its supply and table, and the amplifier.",
    "ノイズダイオードとその電源・補正表、増幅器を確認してください。",
)
SCATTER = Text("Scatter of the lowest levels about the proportional line", "低レベル側の測定点の比例直線からのばらつき")
NO_SKY = Text("Check for the sun, rain or an interfering signal.", "太陽、降雨、干渉波を確認してください。")


def to_horn(hand: Hand) -> Hop:
    return replace(pointing.hop(hand), isotropic_dbm=ISOTROPIC_DBM, sweep=LEVEL_METER)


def to_dish(hand: Hand) -> Hop:
    """At the same transmitted level, through the unit's own converter."""
    return replace(to_horn(hand), feeder="range_if", lo_hz=hand.lo_hz)


def to_aim(hand: Hand) -> Hop:
    """The filter is wide enough for the search wherever the LO lies within its tolerance."""
    return replace(to_dish(hand), sweep=replace(LEVEL_METER, rbw_hz=LO_REACH_HZ), isotropic_dbm=ISOTROPIC_DBM + 5)


def with_converter(station: Station, hand: Hand) -> Setup:
    wiring = (*to_dish(hand).wiring("dut.out"), Link(POWER.role, "dut.power"))
    settings = (site.UNIT_IN_PLACE, pointing.CONVERTER_ON)
    return Setup(wiring=wiring, standby=pointing.drives(station), settings=settings, supply=POWER)


def means_dbm(*traces: Trace) -> Array:
    """Of each row, over all the traces."""
    return np.array([mean_dbm(rows) for rows in zip(*(trace.y for trace in traces), strict=True)])


def noise(bench: Bench, frequencies_hz: Array) -> Trace:
    return stacked(frequencies_hz, [bench.analyzer.sweep(replace(LEVEL_METER, center_hz=hz)) for hz in frequencies_hz])


def p4_p5(run: Run, hand: Hand, polarization: str, surveyed: Any) -> None:
    """The checks of the horn's survey vouch for P4 only if the two agree."""
    hop = to_horn(hand)
    reading = run.step(
        ("P4 P5", hand.name, polarization), horn.placed(run.station, hand, polarization), hop.read_levels
    )
    now = Levels.of(reading)
    run.check(
        checks.in_range(reading["level"]),
        clear_of_noise("P4 − P5", now.level_db, now.floor_db, hop.hz, LEAST_RISE_DB),
        checks.unmoved(P4_CHANGE, merit.less(now.level_db, now.floor_db) - Levels.of(surveyed).level_db, hop.hz),
    )


def p6_p7(run: Run) -> dict[str, Trace]:
    hop = to_horn(RIGHT)
    wiring = (Link("noise_switch", f"{DIODE}.drive"), Link.chain(DIODE, hop.feeder, "analyzer"))
    reading = run.step("P6 P7", Setup(wiring=wiring), _hot_and_cold, hop.hz)
    rise = clear_of_noise("P6 − P7", means_dbm(reading["P6"]), means_dbm(reading["P7"]), hop.hz, LEAST_RISE_DB)
    run.check(checks.in_range(reading["P6"]), replace(rise, advice=DIODE_ADVICE))
    return reading


def _hot_and_cold(bench: Bench, frequencies_hz: Array) -> dict[str, Trace]:
    diode = bench.get("noise_switch", NoiseSwitch)
    diode.on()
    hot = noise(bench, frequencies_hz)
    diode.off()
    return {"P6": hot, "P7": noise(bench, frequencies_hz)}


def diode_shortfall_db(station: Station, reading: dict[str, Trace]) -> Array:
    """From what the station's tables predict. A diode that is hotter than its table raises G/T by as much."""
    hop = to_horn(RIGHT)
    excess_dbm = THERMAL_DBM_PER_HZ + 10 * np.log10(LEVEL_METER.rbw_hz) + station.correction(DIODE).at(hop.hz)
    read_dbm = merit.less(means_dbm(reading["P6"]), means_dbm(reading["P7"]))
    return np.asarray(excess_dbm - station.correction(hop.feeder).at(hop.hz) - read_dbm)


def diode_as_known(station: Station, reading: dict[str, Trace]) -> Iterator[CheckResult]:
    shortfall_db = diode_shortfall_db(station, reading)
    return checks.as_known(station, DIODE, DIODE_LOSS, shortfall_db, reading["P6"].x, DIODE_ADVICE)


def analyzer_noise(run: Run, hand: Hand, setup: Setup) -> Trace:
    return run.step(("floor", hand.name), replace(setup, supply=None), noise, to_dish(hand).hz - hand.lo_hz)


def p1_p2(run: Run, hand: Hand, aimed: Setup, hz: float, attenuations_db: tuple[float, ...]) -> dict[str, Any]:
    reading = run.step(("P1 P2", hand.name, hz), aimed, _facing, to_dish(hand), hz, attenuations_db)
    received_dbm, p2_dbm = means_dbm(reading["levels"]), mean_dbm(reading["off"].y)
    _, scatter_db = merit.non_linearity_db(reading["levels"].x, received_dbm, p2_dbm)
    run.check(
        checks.in_range(reading["levels"]),
        clear_of_noise("P1 − P2", received_dbm[0], p2_dbm, hz, LEAST_RISE_DB),
        CheckResult(name="linearity", title=SCATTER, value=scatter_db, max=MOST_SCATTER_DB, frequency_hz=hz),
    )
    return reading


def _facing(bench: Bench, hop: Hop, hz: float, attenuations_db: tuple[float, ...]) -> dict[str, Any]:
    """All at the frequency at which the signal comes out."""
    hop.transmit(bench, hz)
    search = Sweep(center_hz=hz - hop.lo_hz, span_hz=2 * LO_REACH_HZ, rbw_hz=100e3, points=201, attenuation_db=0)
    if_hz, _ = bench.analyzer.sweep(search).peak()
    sweep, sent_dbm, traces = replace(LEVEL_METER, center_hz=if_hz), [], []
    for attenuation_db in attenuations_db:
        sent_dbm.append(hop.transmit(bench, hz, attenuation_db))
        traces.append(bench.analyzer.sweep(sweep))
    bench.get(hop.generator, Generator).off()
    return {"if_hz": if_hz, "levels": stacked(np.array(sent_dbm), traces, "dBm"), "off": bench.analyzer.sweep(sweep)}


def p3(run: Run, hand: Hand, aimed: Setup, facing: list[dict[str, Any]], floor: Trace) -> None:
    hz, facing_deg = to_dish(hand).hz, aimed.positions[ELEVATOR]
    sky = replace(aimed, positions={**aimed.positions, ELEVATOR: facing_deg + site.site(run.station).sky_elevation})
    reading = run.step(("P3", hand.name), sky, _sky, np.array([each["if_hz"] for each in facing]), facing_deg)
    p2_dbm, p3_dbm = np.array([mean_dbm(each["off"].y) for each in facing]), means_dbm(reading["P3"])
    run.check(
        checks.in_range(reading["P3"]),
        clear_of_noise(OWN_NOISE, p3_dbm, means_dbm(floor), hz, LEAST_RISE_DB),
        CheckResult(name="sky", title="P3 − P2", value=float(np.max(p3_dbm - p2_dbm)), max=MOST_SKY_DB, advice=NO_SKY),
        checks.unmoved(P2_CHANGE, means_dbm(reading["P2"]) - p2_dbm, hz),
    )


def _sky(bench: Bench, frequencies_hz: Array, facing_deg: float) -> dict[str, Trace]:
    """P3, and then P2 once more: gain that is lost as the dish tilts would pass for a cold sky."""
    sky, elevator = noise(bench, frequencies_hz), bench.get(ELEVATOR, Turntable)
    elevator.start(facing_deg)
    elevator.finish()
    return {"P3": sky, "P2": noise(bench, frequencies_hz)}
