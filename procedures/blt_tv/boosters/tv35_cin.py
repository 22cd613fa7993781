"""BLT TV-35: the intermodulation noise that 50 modulated satellite channels put into one of them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import ArbGenerator
from procedures.blt_tv.boosters import controls, forms, loading
from procedures.blt_tv.boosters.channel_load import ChannelLoad
from procedures.blt_tv.boosters.loading import MULTICARRIER, OUTPUT
from procedures.blt_tv.boosters.unit import Booster
from procedures.techniques.forms import FREQUENCY_MHZ
from procedures.techniques.levels import mean_dbm, to_watts
from testexec.api import (
    Array,
    Bench,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
)

SWITCHED_OFF = {
    "BS1": ("BS1", "BS3"),
    "ND24": ("ND22", "ND24", "BS2"),
    "BS24": ("BS22", "BS24", "ND25"),
    "ND23": ("ND21", "ND23"),
}
"""③ and ⑦: each measured channel with its neighbours."""
LEVELLED = "ND23"  # ⑥
LEFT_HAND_FROM_HZ = 2.2e9
TC8PSK_HZ, APSK16_HZ = 28.86e6, 33.7561e6  # ⑦
CHANNEL = Sweep(0, 50e6, 300e3, 3e6, 501, "sample", mode="average", count=30)  # the clause's settings
MIXER_DBM = -12.0  # where the analyzer's noise and its own intermodulation are about equal
HARDER_DB = 4.0
BYPASS_BOOST_DB = 20.0
FLAT_WITHIN_DB = 1.0
MOST_TAKEN_OFF = 0.5


def exempt(unit: Booster) -> str | None:
    return None if "cin" in unit.limits else "it has no limit on CIN"


def needs(unit: Booster, station: Station) -> Needs:
    load = ChannelLoad.of(unit, "cin", SWITCHED_OFF)
    span_hz = load.band.range
    uses = (
        Use(MULTICARRIER.role, ArbGenerator, span_hz, load.expected_dbm(station) + loading.MOST_ABOVE_DB),
        loading.analyzer_use(station, span_hz, loading.total_db(load.rated_dbuv)),
    )
    return controls.with_mains(station, Needs(uses, dict.fromkeys((MULTICARRIER.path, OUTPUT), span_hz)))


def measure(run: Run, unit: Booster) -> None:
    station, load = run.station, ChannelLoad.of(unit, "cin", SWITCHED_OFF)
    wiring = MULTICARRIER.into(load.band), loading.monitor(load.band)
    setup = controls.powered(station, unit, wiring, MULTICARRIER.standard(station, [load.band]))
    run.expect(2 * len(SWITCHED_OFF))
    with run.checked(*MULTICARRIER.standard_tilt(station, setup, [load.band])):  # ⑥
        levels_dbm = {
            name: run.step(("unit", name), setup, through_unit, load, name)["generator_dbm"] for name in SWITCHED_OFF
        }
    for name, level_dbm in levels_dbm.items():
        raised_dbm = MULTICARRIER.raised_dbm(station, level_dbm, BYPASS_BOOST_DB)
        run.step(("bypass", name), loading.bypassed([MULTICARRIER.bypass()]), bypass, load, name, raised_dbm)


def power_bandwidth_hz(center_hz: float) -> float:
    return APSK16_HZ if center_hz > LEFT_HAND_FROM_HZ else TC8PSK_HZ


def channel_dbm(trace: Trace, center_hz: float, noise_bandwidth_ratio: float, share: float = 1.0) -> float:
    """The channel power, from the mean density over a `share` of its bandwidth."""
    width_hz = power_bandwidth_hz(center_hz)
    filter_hz = float(trace.settings["rbw_hz"] or 0) * noise_bandwidth_ratio
    return mean_dbm(trace.y[np.abs(trace.x - center_hz) <= share * width_hz / 2]) + 10 * math.log10(
        width_hz / filter_hz
    )


def off_rated_db(station: Station, load: ChannelLoad, reading: Mapping[str, Any]) -> float:
    hz = load.channels[LEVELLED]
    found_dbm = channel_dbm(reading["levelled"], hz, reading["noise_bandwidth_ratio"])
    return float(loading.output_dbuv(station, hz, found_dbm) - load.band.rated_dbuv(hz))


def through_unit(bench: Bench, load: ChannelLoad, name: str) -> dict[str, Any]:
    """⑥ and ⑦. Then the gap with less attenuation, and the analyzer's noise, to tell the analyzer's share."""
    station, sweep = bench.station, bench.analyzer.sweep
    reading: dict[str, Any] = {
        "gain": MULTICARRIER.gain_trace(bench, load.band, load.band.knob_hz),
        "noise_bandwidth_ratio": bench.analyzer.noise_bandwidth_ratio,
    }
    total_dbm = loading.total_db(loading.at_analyzer_dbm(station, load.frequencies_hz, load.rated_dbuv))

    def shortfall_db(levels_dbm: Array) -> float:
        load.play(bench, float(levels_dbm[0]))
        reading["levelled"] = sweep(loading.attenuated(CHANNEL, load.channels[LEVELLED], total_dbm, MIXER_DBM))
        return -off_rated_db(station, load, reading)

    level_dbm = reading["generator_dbm"] = float(loading.level(load.expected_dbm(station), shortfall_db)[0])
    usual = loading.attenuated(CHANNEL, load.channels[name], total_dbm, MIXER_DBM, least_db=HARDER_DB)
    reading["on"] = sweep(usual)
    load.play(bench, level_dbm, name, SWITCHED_OFF[name])
    harder = loading.with_attenuation(usual, usual.attenuation_db - HARDER_DB)
    reading |= {"off": sweep(usual), "harder": sweep(harder)}
    bench.get(MULTICARRIER.role, ArbGenerator).off()
    return {**reading, "floor": sweep(usual), "harder floor": sweep(harder)}


def bypass(bench: Bench, load: ChannelLoad, name: str, level_dbm: float) -> dict[str, Any]:
    """①(b) and ⑥: the source's own C/N, and that its channels are all there and flat."""
    station, sweep, hz = bench.station, bench.analyzer.sweep, load.center_hz
    total_dbm = level_dbm - station.correction(MULTICARRIER.path).at(hz) - station.correction(OUTPUT).at(hz)
    usual = loading.attenuated(CHANNEL, load.channels[name], total_dbm, MIXER_DBM)
    whole = Sweep.between(*load.band.range, 1e6, points=601, detector="average", time_s=0.5)
    load.play(bench, level_dbm)
    on = sweep(usual)
    load.play(bench, level_dbm, name, SWITCHED_OFF[name])
    survey = sweep(loading.with_attenuation(whole, usual.attenuation_db))
    return {"generator_dbm": level_dbm, "on": on, "off": sweep(usual), "survey": survey}


def source_levels_db(station: Station, load: ChannelLoad, name: str, direct: Mapping[str, Any]) -> Array:
    """At the unit's input, against the source's setting: the channels that stay on, and last the measured one."""
    found = {hz: direct["survey"] for channel, hz in load.channels.items() if channel not in SWITCHED_OFF[name]}
    found[load.channels[name]] = direct["on"]
    levels = [loading.output_dbuv(station, hz, channel_dbm(trace, hz, 1.0, share=0.5)) for hz, trace in found.items()]
    return np.array(levels) - float(direct["generator_dbm"])


def flattered_db(levels_db: Array, levelled_db: float) -> float:
    """Against a flat load, the noise falls 3 dB for each dB that the other channels are under the levelled one."""
    return float(3 * (levelled_db - mean_dbm(levels_db[:-1])) + levels_db[-1] - levelled_db)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    station, load = record.station, ChannelLoad.of(unit, "cin", SWITCHED_OFF)
    source_db = {name: source_levels_db(station, load, name, record["bypass", name]) for name in SWITCHED_OFF}
    for name in SWITCHED_OFF:
        reading, direct, hz = record["unit", name], record["bypass", name], load.channels[name]
        on, off, harder, floor, harder_floor = (
            to_watts(channel_dbm(reading[key], hz, 1.0)) for key in ("on", "off", "harder", "floor", "harder floor")
        )
        step = 10 ** (HARDER_DB / 10)
        # Of the noise with the source off, the analyzer's is the part that follows its attenuator.
        analyzer_noise = float(np.clip((floor - harder_floor) / (1 - 1 / step), 0, MOST_TAKEN_OFF * off))
        found = unit.limits["cin"].judge(10 * math.log10((off - analyzer_noise) / on), hz, channel=name)
        found = loading.at_rated_output(found, off_rated_db(station, load, reading), reading["on"], reading["harder"])
        if not np.ptp(source_db[name]) / 2 <= FLAT_WITHIN_DB:
            found = found.inconclusive(
                Text(
                    "The channels at the unit's input are not all there and flat within ±1 dB. Check the source's "
                    "waveform, its bandwidth and its cable.",
                    "供試器入力の全チャンネルが ±1 dB 以内でフラットになっていません。信号源の波形、帯域幅、ケーブルを確認してください。",
                )
            )
        found = loading.unless_flattered(
            found, flattered_db(source_db[name], source_db[LEVELLED][-1]), loading.LIGHT_LOAD
        )
        analyzer = np.maximum(0.0, (harder - harder_floor) - (off - floor)) / (step**2 - 1)
        gap_db = channel_dbm(direct["off"], hz, 1.0) - channel_dbm(direct["on"], hz, 1.0)
        found = loading.above_the_bench(found, loading.total_db([gap_db, 10 * math.log10((analyzer + floor) / on)]))
        yield controls.at_standard_gain(found, load.band, loading.gain_db(station, load.band, reading["gain"]))


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield forms.table(
        "CIN", "27", "CIN (dB)", measurements, {"channel": Text("Channel", "測定チャンネル"), "bench_db": forms.BENCH}
    )
    labels = {"on": Text("Channel on", "チャンネル ON"), "off": Text("Channel off", "チャンネル OFF")}
    for name in SWITCHED_OFF:
        curves = [forms.curve(label, record["unit", name][key]) for key, label in labels.items()]
        yield Plot(name, FREQUENCY_MHZ, Text("At the analyzer (dBm)", "アナライザ入力 (dBm)"), curves, number="27")


PROCEDURE = Procedure(
    id="BLT-TV-35",
    title=Text("Composite intermodulation noise", "CIN"),
    clause="BLT TV:2018, 35",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("cin",),
    exempt=exempt,
    bench="booster",
    version=2,
    earlier={1: {}},
    readings=(
        Text(
            "Neighbours are the next channels in the IF band, across the gaps between BS and CS too. Right-hand "
            "channels are TC8PSK and left-hand ones 16APSK. The input counts as flat within ±1 dB.",
            "隣接チャンネルは IF 上の隣のチャンネルとし、BS と CS の境界もまたぐ。"
            "右旋は TC8PSK、左旋は 16APSK とする。入力は ±1 dB 以内をフラットとする。",
        ),
        Text(
            "The analyzer's own noise is taken off the gap, by 3 dB at most. The booster's noise stays in.",
            "アナライザ自身の雑音は最大 3 dB まで差し引く。ブースタの雑音は含める。",
        ),
        loading.BENCH_RULE,
    ),
)
