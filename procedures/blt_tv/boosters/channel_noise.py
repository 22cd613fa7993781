"""BLT TV-35: reading the noise in an empty channel, and telling it from the source's and the analyzer's."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import ArbGenerator
from procedures.blt_tv.boosters import channel_load, loading
from procedures.blt_tv.boosters.channel_load import SOURCE, ChannelLoad
from procedures.techniques.levels import mean_dbm, to_watts, total_db
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Station, Text, Trace

MIXER_DBM = -12.0  # where the analyzer's noise and its own intermodulation are about equal
HARDER_DB = 4.0
HARDER = 10 ** (HARDER_DB / 10)
BYPASS_BOOST_DB = 20.0
FLAT_WITHIN_DB = 1.0
MOST_TAKEN_OFF = 0.5

FLATNESS = Text("Flatness of the channels at the unit's input (±)", "供試器入力のチャンネル間偏差 (±)")
NOT_FLAT = Text(
    "Check that the source has every channel on and level, and check its bandwidth and its cable.",
    "信号源の全チャンネルが出ていてレベルがそろっていること、帯域幅、ケーブルを確認してください。",
)


@dataclass(frozen=True)
class ChannelNoise:
    load: ChannelLoad
    switched_off: Mapping[str, Sequence[str]]
    levelled: str
    analyzer: Sweep
    bandwidth_hz: Callable[[float], float]

    def _power_dbm(self, trace: Trace, channel: str, share: float = 1.0) -> float:
        """From the mean density over a `share` of its bandwidth, as if the RBW were the filter's noise bandwidth."""
        hz = self.load.channels[channel]
        inside = np.abs(trace.x - hz) <= share * self.bandwidth_hz(hz) / 2
        return mean_dbm(trace.y[inside]) + 10 * math.log10(self.bandwidth_hz(hz) / float(trace.settings["rbw_hz"] or 0))

    def power_w(self, trace: Trace, channel: str) -> float:
        return float(to_watts(self._power_dbm(trace, channel)))

    def _port_dbuv(self, station: Station, trace: Trace, channel: str, reading: Any, share: float = 1.0) -> float:
        level_dbm = self._power_dbm(trace, channel, share) - 10 * math.log10(reading["noise_bandwidth_ratio"])
        return float(loading.output_dbuv(station, self.load.channels[channel], level_dbm))

    def output_dbuv(self, station: Station, reading: Any) -> float:
        """Of the channel that is levelled."""
        return self._port_dbuv(station, reading["levelled"], self.levelled, reading)

    def _above_rated_db(self, station: Station, reading: Any) -> float:
        return float(self.output_dbuv(station, reading) - self.load.band.rated_dbuv(self.load.channels[self.levelled]))

    def _others_dbuv(self, station: Station, survey: Trace, channel: str, reading: Any) -> Array:
        others = [each for each in self.load.channels if each not in self.switched_off[channel]]
        return np.array([self._port_dbuv(station, survey, each, reading, share=0.5) for each in others])

    def _on_and_off(self, bench: Bench, channel: str, level_dbm: float, usual: Sweep) -> dict[str, Trace]:
        """With the full load playing."""
        sweep = bench.analyzer.sweep
        whole = Sweep.between(*self.load.band.range, rbw_hz=1e6, points=601, detector="average", time_s=0.5)
        whole = loading.with_attenuation(whole, usual.attenuation_db)
        reading = {"on": sweep(usual), "full survey": sweep(whole)}
        self.load.play(bench, level_dbm, channel, self.switched_off[channel])
        return {**reading, "off": sweep(usual), "survey": sweep(whole)}

    def read_at_rated_output(self, bench: Bench, channel: str, known_dbm: float | None) -> dict[str, Any]:
        """Then the gap with less attenuation, and the noise with the source off, to tell the analyzer's share."""
        sweep, hz, total_dbm = bench.analyzer.sweep, self.load.channels, self.load.total_dbm(bench.station)
        reading: dict[str, Any] = {"noise_bandwidth_ratio": bench.analyzer.noise_bandwidth_ratio}

        def above_rated_db() -> float:
            reading["levelled"] = sweep(loading.attenuated(self.analyzer, hz[self.levelled], total_dbm, MIXER_DBM))
            return self._above_rated_db(bench.station, reading)

        reading["generator_dbm"] = self.load.level(bench, above_rated_db, known_dbm)
        usual = loading.attenuated(self.analyzer, hz[channel], total_dbm, MIXER_DBM, least_db=HARDER_DB)
        harder = loading.with_attenuation(usual, usual.attenuation_db - HARDER_DB)
        reading |= self._on_and_off(bench, channel, reading["generator_dbm"], usual)
        reading["harder"] = sweep(harder)
        bench.get(SOURCE.role, ArbGenerator).off()
        return {**reading, "floor": sweep(usual), "harder floor": sweep(harder)}

    def read_the_source(self, bench: Bench, channel: str, level_dbm: float) -> dict[str, Any]:
        station, hz = bench.station, self.load.center_hz
        level_dbm = SOURCE.raised_dbm(station, level_dbm, BYPASS_BOOST_DB)
        total_dbm = level_dbm - station.correction(SOURCE.path).at(hz) - station.correction(loading.OUTPUT).at(hz)
        self.load.play(bench, level_dbm)
        usual = loading.attenuated(self.analyzer, self.load.channels[channel], total_dbm, MIXER_DBM)
        return {"generator_dbm": level_dbm, **self._on_and_off(bench, channel, level_dbm, usual)}

    def analyzer_w(self, reading: Any, channel: str) -> float:
        """Of the noise with the source off, the analyzer's is the part that follows its attenuator."""
        off_w, floor_w, harder_w = (self.power_w(reading[key], channel) for key in ("off", "floor", "harder floor"))
        return float(np.clip((floor_w - harder_w) / (1 - 1 / HARDER), 0, MOST_TAKEN_OFF * off_w))

    def load_is_sound(self, station: Station, channel: str, reading: Any) -> Iterator[CheckResult]:
        if "survey" in reading:
            full = self._others_dbuv(station, reading["full survey"], channel, reading)
            gap = self._others_dbuv(station, reading["survey"], channel, reading)
            yield from channel_load.others_stay(mean_dbm(gap) - mean_dbm(full))
        on_dbm, off_dbm = (self._power_dbm(reading[key], channel) for key in ("on", "off"))
        yield channel_load.switched_off(on_dbm - off_dbm)
        yield from loading.at_rated_output(self._above_rated_db(station, reading), reading["on"], reading["harder"])

    def _at_the_input_db(self, record: Record, channel: str) -> tuple[Array, float]:
        """The channels that stay on and the measured one, against what the tables expect of the levelled one."""
        station, reading, direct = record.station, record["unit", channel], record["bypass", channel]
        expected_dbuv = self.load.bypassed_dbuv(station, direct["generator_dbm"], self.load.channels[self.levelled])
        own_dbuv = self._port_dbuv(station, direct["on"], channel, reading, share=0.5)
        return self._others_dbuv(station, direct["survey"], channel, reading) - expected_dbuv, own_dbuv - expected_dbuv

    def with_checks(self, record: Record, channel: str, found: Measurement) -> Iterator[Measurement | CheckResult]:
        reading, direct = record["unit", channel], record["bypass", channel]
        yield from self.load_is_sound(record.station, channel, reading)
        keys = "on", "off", "harder", "floor", "harder floor"
        on_w, off_w, harder_w, floor_w, harder_floor_w = (self.power_w(reading[key], channel) for key in keys)
        analyzer_w = np.maximum(0.0, (harder_w - harder_floor_w) - (off_w - floor_w)) / (HARDER**2 - 1)
        source_db = self._power_dbm(direct["off"], channel) - self._power_dbm(direct["on"], channel)
        bench_db = total_db([source_db, 10 * math.log10((analyzer_w + floor_w) / on_w)])
        others_db, own_db = self._at_the_input_db(record, channel)
        _, levelled_db = self._at_the_input_db(record, self.levelled)
        flatness_db = float(np.ptp([*others_db, own_db]) / 2)
        yield from loading.reported(
            found,
            bench_db,
            CheckResult(name="flat", title=FLATNESS, value=flatness_db, max=FLAT_WITHIN_DB, advice=NOT_FLAT),
            channel_load.light_load(3 * (levelled_db - mean_dbm(others_db)) + own_db - levelled_db),
            loading.read_as_tabled(levelled_db, slope=2),
            loading.bench_alone(found, bench_db),
        )
