"""BLT TV-30: reading the beats in an empty channel, and telling them from noise and from the bench's own."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import ArbGenerator
from procedures.blt_tv.boosters import channel_load, controls, loading
from procedures.blt_tv.boosters.channel_load import SOURCE, ChannelLoad
from procedures.checks.level import level_result
from procedures.techniques.levels import mean_dbm, to_watts, total_db
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run, Station, Text, Trace

FILTER = "c35_filter"
NEIGHBOUR_HZ = 6e6
SWEEPS = 8  # the scatter of a single one is taken for the analyzer's own beats
SMOOTHED_POINTS = 11
MIXER_DBM, PREAMP_DB = -30.0, 20.0
SOFTER_DB = 6.0  # with this much more attenuation, the analyzer's own beats fall by 12 dB
RESOLVED = 0.02  # of the noise: a smaller rise cannot be told from scatter
BYPASS_BOOST_DB = 15.0
MISSING_DB = 5.0  # the widest flatness allowed is ±2 dB
FILTER_WITHIN_DB = 2.0

FILTERED = Text("C35 through the filter, against its table", "フィルタを通した C35 の補正表との差")
WEAKEST = Text("Weakest carrier, against the rated level", "最も弱い搬送波の定格レベルとの差")
MISSING = Text(
    "A carrier is missing or weak. Check the source's channels and its bandwidth.",
    "欠けているか弱い搬送波があります。信号源のチャンネルと帯域幅を確認してください。",
)


def above_rated_db(station: Station, load: ChannelLoad, survey: Trace) -> Array:
    """Of each carrier."""
    peaks_dbm = np.array([survey.y[np.abs(survey.x - hz) <= 1e6].max() for hz in load.frequencies_hz])
    return np.asarray(loading.output_dbuv(station, load.frequencies_hz, peaks_dbm) - load.rated_dbuv)


def set_rated_output(bench: Bench, load: ChannelLoad, channel: str) -> dict[str, Any]:
    """The median carrier is brought to its rated level. Then the others are read with the channel off."""
    whole = Sweep.between(load.span_hz[0] - 3e6, load.span_hz[1] + 3e6, rbw_hz=300e3, vbw_hz=30e3)
    sweep, reading = loading.attenuated(whole, load.center_hz, load.total_dbm(bench.station)), {}

    def median_db() -> float:
        reading["all"] = bench.analyzer.sweep(sweep)
        return float(np.median(above_rated_db(bench.station, load, reading["all"])))

    level_dbm = load.level(bench, median_db)
    load.play(bench, level_dbm, channel, [channel])
    return {**reading, "notched": bench.analyzer.sweep(sweep), "generator_dbm": level_dbm}


def read(
    bench: Bench, load: ChannelLoad, channel: str, settings: Sweep, level_dbm: float, carriers_dbuv: Any
) -> dict[str, Any]:
    """The carrier; the beats with it off; the noise with all off. The next carrier shows what was really on."""
    station, sweep, hz = bench.station, bench.analyzer.sweep, load.channels[channel]
    arriving_dbm = loading.at_analyzer_dbm(station, load.frequencies_hz, carriers_dbuv, FILTER)
    preamp = controls.site(station).analyzer_preamp
    others_dbm = total_db(arriving_dbm[load.frequencies_hz != hz]) + (PREAMP_DB if preamp else 0.0)
    averaged = replace(settings, preamp=preamp, mode="average", count=SWEEPS)
    usual = loading.attenuated(averaged, hz, others_dbm, MIXER_DBM)
    sweeps = {"usual": usual, "softer": loading.with_attenuation(usual, usual.attenuation_db + SOFTER_DB)}
    neighbour = loading.attenuated(loading.CARRIER, hz + NEIGHBOUR_HZ, total_db(arriving_dbm))
    load.play(bench, level_dbm)
    carrier = sweep(loading.attenuated(settings, hz, total_db(arriving_dbm)))
    neighbours = {"all": sweep(neighbour)}
    load.play(bench, level_dbm, channel, [channel])
    beats, neighbours["beats"] = {name: sweep(each) for name, each in sweeps.items()}, sweep(neighbour)
    bench.get(SOURCE.role, ArbGenerator).off()
    neighbours["noise"], noise = sweep(neighbour), {name: sweep(each) for name, each in sweeps.items()}
    return {"generator_dbm": level_dbm, "carrier": carrier, "beats": beats, "noise": noise, "neighbours": neighbours}


def read_the_source(run: Run, load: ChannelLoad, channel: str, settings: Sweep, level_dbm: float) -> None:
    raised_dbm = SOURCE.raised_dbm(run.station, level_dbm, BYPASS_BOOST_DB)
    carriers_dbuv = load.bypassed_dbuv(run.station, raised_dbm, load.frequencies_hz)
    setup = loading.bypassed(SOURCE.bypass(FILTER))
    run.step("bypass", setup, read, load, channel, settings, raised_dbm, carriers_dbuv)


def noise_w(reading: Mapping[str, Any], attenuation: str = "usual") -> float:
    return float(to_watts(float(np.mean(reading["noise"][attenuation].y))))


def beat_w(reading: Mapping[str, Any], attenuation: str = "usual") -> float:
    """At the analyzer, with the noise taken off."""
    smoothed_dbm = np.convolve(reading["beats"][attenuation].y, np.ones(SMOOTHED_POINTS) / SMOOTHED_POINTS, "valid")
    floor_w = noise_w(reading, attenuation)
    return float(np.maximum(to_watts(smoothed_dbm.max()) - floor_w, RESOLVED * floor_w))


def reference_w(record: Record, load: ChannelLoad, channel: str) -> float:
    """The channel's carrier at the analyzer. One that is stronger than its rated level earns nothing."""
    above_db = above_rated_db(record.station, load, record["level"]["all"])[list(load.channels).index(channel)]
    return float(to_watts(record["unit"]["carrier"].peak()[1] - np.maximum(0.0, above_db)))


def _switched_as_asked(reading: Mapping[str, Any]) -> Iterator[CheckResult]:
    """A load that is on during the noise reading would be taken off itself."""
    yield channel_load.switched_off(reading["carrier"].peak()[1] - reading["beats"]["usual"].peak()[1])
    if "neighbours" in reading:
        all_dbm, beats_dbm, noise_dbm = (reading["neighbours"][each].peak()[1] for each in ("all", "beats", "noise"))
        yield channel_load.switched_off(beats_dbm - noise_dbm)
        yield from channel_load.others_stay(beats_dbm - all_dbm)


def _filter_high_db(station: Station, load: ChannelLoad, channel: str, level: Any, reading: Any) -> float:
    above_db = above_rated_db(station, load, level["all"])[list(load.channels).index(channel)]
    unfiltered_dbuv = load.band.rated_dbuv(load.channels[channel]) + above_db
    return float(loading.peak_dbuv(station, reading["carrier"], path=FILTER) - unfiltered_dbuv)


def load_is_sound(station: Station, load: ChannelLoad, channel: str, level: Any, reading: Any) -> Iterator[CheckResult]:
    all_db = above_rated_db(station, load, level["all"])
    others_db = above_rated_db(station, load, level["notched"])[load.frequencies_hz != load.channels[channel]]
    yield from _switched_as_asked(reading)
    yield channel_load.light_load(-3 * mean_dbm(others_db))
    weakest_db = float(min(all_db.min(), others_db.min()))
    yield CheckResult(name="load", title=WEAKEST, value=weakest_db, min=-MISSING_DB, side="pass", advice=MISSING)
    high_db = _filter_high_db(station, load, channel, level, reading)
    yield level_result("filter", FILTERED, high_db, FILTER_WITHIN_DB, loading.OFF_TABLES, slope=0)  # it cancels in CTB
    traces = level["all"], reading["carrier"], *reading["beats"].values()
    yield from loading.at_rated_output([np.median(all_db), np.median(others_db)], *traces)


def with_checks(
    record: Record, load: ChannelLoad, channel: str, found: Measurement
) -> Iterator[Measurement | CheckResult]:
    station, reading = record.station, record["unit"]
    yield from load_is_sound(station, load, channel, record["level"], reading)
    direct = record["bypass"]
    analyzer_w = np.maximum(0.0, beat_w(reading) - beat_w(reading, "softer")) / (1 - 10 ** (-SOFTER_DB / 5))
    source_w = beat_w(direct) * to_watts(reading["carrier"].peak()[1]) / to_watts(direct["carrier"].peak()[1])
    bench_w = source_w + analyzer_w + RESOLVED * noise_w(reading)
    bench_db = 10 * math.log10(bench_w / reference_w(record, load, channel))
    expected_dbuv = load.bypassed_dbuv(station, direct["generator_dbm"], load.channels[channel])
    high_db = loading.peak_dbuv(station, direct["carrier"], path=FILTER) - expected_dbuv
    high_db -= _filter_high_db(station, load, channel, record["level"], reading)  # the levelling had no filter
    checks = loading.bench_alone(found, bench_db), loading.read_as_tabled(high_db, slope=2), *_switched_as_asked(direct)
    yield from loading.reported(found, bench_db, *checks)
