"""BLT TV-30: the composite triple beat that a full load of CATV carriers puts on C35."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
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
    Curve,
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

CHANNEL = "C35"
FILTER = "c35_filter"
BEAT = Sweep(0, 50e3, 30e3, 10, 101, "sample", "log", time_s=2.0)  # the clause's settings
SWEEPS = 8  # the scatter of a single one is taken for the analyzer's own beats
SMOOTHED_POINTS = 11
MIXER_DBM = -30.0
PREAMP_DB = 20.0
SOFTER_DB = 6.0  # with this much more attenuation, the analyzer's own beats fall by 12 dB
RESOLVED = 0.02  # of the noise: a smaller rise cannot be told from scatter
BYPASS_BOOST_DB = 15.0
MISSING_DB = 5.0  # the widest flatness allowed is ±2 dB
FILTER_WITHIN_DB = 2.0


def exempt(unit: Booster) -> str | None:
    return None if "ctb" in unit.limits else "it has no limit on CTB"


def needs(unit: Booster, station: Station) -> Needs:
    load = ChannelLoad.of(unit, "ctb", [CHANNEL])
    span_hz = load.band.range
    uses = (
        Use(MULTICARRIER.role, ArbGenerator, span_hz, load.expected_dbm(station) + loading.MOST_ABOVE_DB),
        loading.analyzer_use(station, span_hz, loading.total_db(load.rated_dbuv)),
    )
    return controls.with_mains(
        station, Needs(uses, {MULTICARRIER.path: span_hz, OUTPUT: span_hz, FILTER: load.span_hz})
    )


def measure(run: Run, unit: Booster) -> None:
    station, load = run.station, ChannelLoad.of(unit, "ctb", [CHANNEL])
    band, drive = load.band, MULTICARRIER.into(load.band)
    knobs, filtered = MULTICARRIER.standard(station, [band]), loading.monitor(band, FILTER)
    run.expect(3)
    setup = controls.powered(station, unit, (drive, loading.monitor(band)), knobs, [filtered])
    with run.checked(*MULTICARRIER.standard_tilt(station, setup, [band])):
        level_dbm = run.step("level", setup, set_level, load)["generator_dbm"]
    setup = controls.powered(station, unit, (drive, filtered), knobs)
    run.step("unit", setup, read_beats, load, level_dbm, load.rated_dbuv)
    raised_dbm = MULTICARRIER.raised_dbm(station, level_dbm, BYPASS_BOOST_DB)
    carriers_dbuv = np.full(len(load.channels), band.input_level + raised_dbm - load.expected_dbm(station))
    run.step("bypass", loading.bypassed([MULTICARRIER.bypass(FILTER)]), read_beats, load, raised_dbm, carriers_dbuv)


def off_rated_db(station: Station, load: ChannelLoad, survey: Trace) -> Array:
    """How far each carrier is above its rated level."""
    peaks_dbm = np.array([survey.y[np.abs(survey.x - hz) <= 1e6].max() for hz in load.frequencies_hz])
    return np.asarray(loading.output_dbuv(station, load.frequencies_hz, peaks_dbm) - load.rated_dbuv)


def set_level(bench: Bench, load: ChannelLoad) -> dict[str, Any]:
    """⑤: the median carrier is brought to its rated level. Then the same with C35 off."""
    station, band = bench.station, load.band
    reading: dict[str, Any] = {"gain": MULTICARRIER.gain_trace(bench, band, band.knob_hz)}
    total_dbm = loading.total_db(loading.at_analyzer_dbm(station, load.frequencies_hz, load.rated_dbuv))
    start_hz, stop_hz = load.span_hz
    sweep = loading.attenuated(
        Sweep.between(start_hz - 3e6, stop_hz + 3e6, 300e3, vbw_hz=30e3), load.center_hz, total_dbm
    )

    def shortfall_db(levels_dbm: Array) -> float:
        load.play(bench, float(levels_dbm[0]))
        reading["all"] = bench.analyzer.sweep(sweep)
        return -float(np.median(off_rated_db(station, load, reading["all"])))

    level_dbm = float(loading.level(load.expected_dbm(station), shortfall_db)[0])
    load.play(bench, level_dbm, CHANNEL, [CHANNEL])
    return {**reading, "notched": bench.analyzer.sweep(sweep), "generator_dbm": level_dbm}


def read_beats(bench: Bench, load: ChannelLoad, level_dbm: float, carriers_dbuv: Array) -> dict[str, Any]:
    """⑥, and the noise with every carrier off, each at two attenuations."""
    station, sweep, hz = bench.station, bench.analyzer.sweep, load.channels[CHANNEL]
    arriving_dbm = loading.at_analyzer_dbm(station, load.frequencies_hz, carriers_dbuv, FILTER)
    preamp = controls.site(station).analyzer_preamp
    others_dbm = loading.total_db(arriving_dbm[load.frequencies_hz != hz]) + PREAMP_DB * preamp
    usual = loading.attenuated(replace(BEAT, preamp=preamp, mode="average", count=SWEEPS), hz, others_dbm, MIXER_DBM)
    sweeps = {"usual": usual, "softer": loading.with_attenuation(usual, usual.attenuation_db + SOFTER_DB)}
    load.play(bench, level_dbm)
    carrier = sweep(loading.attenuated(BEAT, hz, loading.total_db(arriving_dbm)))
    load.play(bench, level_dbm, CHANNEL, [CHANNEL])
    beats = {name: sweep(each) for name, each in sweeps.items()}
    bench.get(MULTICARRIER.role, ArbGenerator).off()
    noise = {name: sweep(each) for name, each in sweeps.items()}
    return {"generator_dbm": level_dbm, "carrier": carrier, "beats": beats, "noise": noise}


def beat_and_noise(reading: Mapping[str, Any], attenuation: str = "usual") -> tuple[float, float]:
    """⑦: each as a share of the carrier's power. The noise is taken off the beat."""
    carrier_w = to_watts(reading["carrier"].peak()[1])
    smoothed_dbm = np.convolve(reading["beats"][attenuation].y, np.ones(SMOOTHED_POINTS) / SMOOTHED_POINTS, "valid")
    noise_w = to_watts(float(np.mean(reading["noise"][attenuation].y)))
    return float(max(to_watts(smoothed_dbm.max()) - noise_w, RESOLVED * noise_w) / carrier_w), noise_w / carrier_w


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    station, load = record.station, ChannelLoad.of(unit, "ctb", [CHANNEL])
    level, reading, hz = record["level"], record["unit"], load.channels[CHANNEL]
    beat, noise = beat_and_noise(reading)
    on = load.frequencies_hz != hz
    every_db, others_db = off_rated_db(station, load, level["all"]), off_rated_db(station, load, level["notched"])[on]
    # ⑦ refers the beat to the rated level, so a C35 that is stronger than that earns nothing.
    strong_db = float(np.maximum(0.0, every_db[~on][0]))
    found = unit.limits["ctb"].judge(
        10 * math.log10(beat) + strong_db, hz, channel=CHANNEL, carriers=len(load.channels)
    )

    traces = level["all"], reading["carrier"], *reading["beats"].values()
    found = loading.at_rated_output(found, np.array([np.median(every_db), np.median(others_db)]), *traces)
    filtered_db = loading.peak_dbuv(station, reading["carrier"], FILTER) - load.band.rated_dbuv(hz)
    if not abs(filtered_db - every_db[~on][0]) <= FILTER_WITHIN_DB:
        found = found.inconclusive(
            Text(
                "C35 does not come through the filter as its table says.",
                "C35 がフィルタを損失表どおりに通っていません。",
            )
        )
    if not min(every_db.min(), others_db.min()) >= -MISSING_DB:
        found = found.cannot_pass(
            Text(
                "A carrier is missing or weak. Check the source's waveform and its bandwidth.",
                "欠けているか弱い搬送波があります。信号源の波形と帯域幅を確認してください。",
            )
        )
    found = loading.unless_flattered(found, -3 * mean_dbm(others_db), loading.LIGHT_LOAD)  # a beat is of three carriers

    analyzer = np.maximum(0.0, beat - beat_and_noise(reading, "softer")[0]) / (1 - 10 ** (-SOFTER_DB / 5))
    own = beat_and_noise(record["bypass"])[0] + analyzer + RESOLVED * noise
    found = loading.above_the_bench(found, 10 * math.log10(own) + strong_db)
    yield controls.at_standard_gain(found, load.band, loading.gain_db(station, load.band, level["gain"]))


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    where = {
        "channel": Text("Channel", "測定チャンネル"),
        "carriers": Text("Carriers", "波数"),
        "bench_db": forms.BENCH,
    }
    yield forms.table("CTB", "23", "CTB (dB)", measurements, where)
    load = ChannelLoad.of(unit, "ctb", [CHANNEL])
    mhz, levels_dbuv = (
        load.frequencies_hz / 1e6,
        load.rated_dbuv + off_rated_db(record.station, load, record["level"]["all"]),
    )
    curves = [
        Curve.of(Text("Carriers", "搬送波"), mhz, levels_dbuv, "points"),
        Curve.of(Text("Rated output", "定格出力"), mhz, load.rated_dbuv, "limit"),
    ]
    yield Plot(Text("Output levels", "出力レベル"), FREQUENCY_MHZ, "dBµV", curves)


PROCEDURE = Procedure(
    id="BLT-TV-30",
    title=Text("Composite triple beat", "CTB"),
    clause="BLT TV:2018, 30",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("ctb",),
    exempt=exempt,
    bench="booster",
    version=2,
    earlier={1: {}},
    readings=(
        Text(
            "The method names channels only. Their frequencies are from secondary sources; C35 is 295.25 MHz. "
            "A type rated for 74 channels is loaded with 74.",
            "試験方法はチャンネル名のみを示す。周波数は二次資料により、C35 は 295.25 MHz とする。74 波の型式は 74 波で測定する。",
        ),
        Text(
            "The noise read with every carrier off is taken off the beat, since in 30 kHz a booster's own noise can "
            "exceed the limit. A beat under 2 % of that noise is given as 2 %.",
            "30 kHz 帯域ではブースタ自身の雑音が規格値を超えうるため、全波停止時の雑音を差し引く。雑音の 2 % 未満の歪みは 2 % とする。",
        ),
        Text(
            "The beat is taken relative to the rated output, or to C35 itself where that is lower.",
            "歪みは定格出力レベルを基準とする。C35 がそれより低い場合は C35 を基準とする。",
        ),
        loading.BENCH_RULE,
    ),
)
