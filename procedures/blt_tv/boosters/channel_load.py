"""A band filled with the channels of a plan, from a multi-carrier source."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.generator import ArbGenerator
from procedures.blt_tv.boosters import controls, loading
from procedures.blt_tv.boosters.loading import TONES, Source
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.checks.level import level_result
from procedures.techniques.channels import channel_plan
from procedures.techniques.levels import dbm_to_dbuv, total_db
from testexec.api import Array, Bench, Check, CheckResult, Needs, Refused, Span, Station, Text, hertz

SOURCE = Source("multicarrier", "channel_load", ArbGenerator)
BANDWIDTH_HZ = {"keysight-mxg": 160e6, "anritsu-mg3710a": 160e6}
"""What each shipped driver's instrument plays, with its widest option."""
BY_HAND_AIM_DB = 0.1
LEAST_DROP_DB, OTHERS_WITHIN_DB = 6.0, 1.0
LIGHT_LOAD = Text("What weak channels take off the reading", "レベルの低いチャンネルによる測定値の低下")
STILL_ON = Text("Fall of the level when switched off", "停波によるレベルの低下")
NOT_AS_ASKED = Text(
    "The source's channels were not switched as asked.", "信号源のチャンネルが指示どおりに入切されていません。"
)


def by_hand(station: Station) -> bool:
    return SOURCE.role in station.file.instruments and station.driver(SOURCE.role) is None


def gain_source(station: Station) -> Source:
    """A bank of modulators gives no single carrier at will."""
    has_generator = TONES[0].role in station.file.instruments and TONES[0].path in station.paths
    return TONES[0] if by_hand(station) and has_generator else SOURCE


@dataclass(frozen=True)
class ChannelLoad:
    band: Band
    channels: Mapping[str, float]

    @classmethod
    def of(cls, unit: Booster, quantity: str, measured: Collection[str]) -> "ChannelLoad":
        """The band that has a limit on the quantity, and a plan with the measured channels."""
        for band in unit.bands_limited_in(quantity):
            channels = channel_plan(band.plan) if band.plan else {}
            if channels.keys() >= set(measured) and all(map(band.holds, channels.values())):
                return cls(band, channels)
        raise Refused(
            f"{unit.type} has a limit on {quantity}, but no band whose `plan` fits it and holds {', '.join(measured)}. "
            "Give the band a `plan`, or remove the limit."
        )

    @property
    def frequencies_hz(self) -> Array:
        return np.array(list(self.channels.values()))

    @property
    def span_hz(self) -> Span:
        return float(self.frequencies_hz[0]), float(self.frequencies_hz[-1])

    @property
    def center_hz(self) -> float:
        return sum(self.span_hz) / 2

    @property
    def rated_dbuv(self) -> Array:
        return np.asarray(self.band.rated_dbuv(self.frequencies_hz))

    def needs(self, station: Station, *filters: str) -> Needs:
        single = gain_source(station)
        levels_dbm = {
            single: single.standard_dbm(station, self.band, self.band.range[1]),
            SOURCE: self.expected_dbm(station),
        }
        own = loading.needs(station, [self.band], levels_dbm, total_db(self.rated_dbuv))
        return Needs(own.instruments, {**own.corrections, **dict.fromkeys(filters, self.span_hz)})

    def refuse_a_narrow_source(self, station: Station) -> None:
        entry, wanted_hz = station.file.instruments.get(SOURCE.role), self.span_hz[1] - self.span_hz[0]
        if entry is None or by_hand(station):
            return
        if (most_hz := controls.site(station).load_bandwidth or BANDWIDTH_HZ.get(entry.driver, math.inf)) < wanted_hz:
            problem = (
                f"the {SOURCE.role} plays a bandwidth of {hertz(most_hz)}, too narrow for the {hertz(wanted_hz)} of "
                f"{self.band.plan}. Use a bank of modulators with `driver: manual`, or a wideband source with "
                "`sites: {booster: {load_bandwidth: ...}}`."
            )
            raise station.document.refuse(problem, "instruments", SOURCE.role)

    def standard_gain(self, station: Station, unit: Booster) -> Check:
        source = gain_source(station)
        return source.gain_check(station, source.at_standard_gain(station, unit, [self.band]), [self.band])

    def expected_dbm(self, station: Station) -> float:
        """The source's level for the standard input level in each channel."""
        return SOURCE.standard_dbm(station, self.band, self.center_hz) + self._all_over_each_db

    @property
    def _all_over_each_db(self) -> float:
        return 10 * math.log10(len(self.channels))

    def total_dbm(self, station: Station) -> float:
        """At the analyzer, with the rated output."""
        return total_db(loading.at_analyzer_dbm(station, self.frequencies_hz, self.rated_dbuv))

    def bypassed_dbuv(self, station: Station, level_dbm: float, hz: Any) -> Any:
        """What the tables expect of each channel, at the end of the source's cable."""
        return dbm_to_dbuv(level_dbm - self._all_over_each_db - station.correction(SOURCE.path).at(hz), 75)

    def level(self, bench: Bench, above_rated_db: Callable[[], float], known_dbm: float | None = None) -> float:
        """Plays the full load, and returns the level at which it gives the rated output."""

        def shortfall_db(levels_dbm: Array) -> float:
            self.play(bench, float(levels_dbm[0]))
            return -above_rated_db()

        aim_db = BY_HAND_AIM_DB if by_hand(bench.station) else loading.AIM_DB
        return float(loading.level(self.expected_dbm(bench.station), shortfall_db, aim_db, known_dbm)[0])

    def play(self, bench: Bench, level_dbm: float, notch: str = "", off: Collection[str] = ()) -> None:
        """`level_dbm` is that of the full load. With the channels `off` left out, the others keep their level."""
        source: Any = bench.get(SOURCE.role, ArbGenerator)
        waveform = f"{self.band.plan}-no-{notch}" if notch else str(self.band.plan)
        played_dbm = round(level_dbm + 10 * math.log10(1 - len(off) / len(self.channels)), 2)
        if not by_hand(bench.station):
            source.play(waveform, self.center_hz, played_dbm)
            return
        first, *_, last = self.channels
        count, each = len(self.channels), f"{level_dbm - self._all_over_each_db:.2f} dBm"
        request = Text(
            f"On the {SOURCE.role}: switch on all {count} channels, {first} to {last}, at {each} for each carrier at its output.",
            f"多波信号発生器の {first}〜{last} の全 {count} 波を ON にし、出力端子で 1 波あたり {each} にしてください。",
        )
        if off:
            request = Text(
                f"On the {SOURCE.role}: switch off {', '.join(off)}. Leave the other channels as they are.",
                f"多波信号発生器の {'、'.join(off)} だけを OFF にしてください。他のチャンネルはそのままにします。",
            )
        source.live = True  # so that the engine has it switched off
        played: dict[str, Any] = {"waveform": waveform, "frequency_hz": self.center_hz, "level_dbm": played_dbm}
        bench.request("play", request, SOURCE.role, **played)


def light_load(flattered_db: float) -> CheckResult:
    """If the channels are 1 dB weak, their beats read 3 dB too good. The unit then needs that margin to pass."""
    return CheckResult(name="load", title=LIGHT_LOAD, value=flattered_db, margin_to_pass_db=max(0.0, flattered_db))


def switched_off(drop_db: float) -> CheckResult:
    return CheckResult(name="blank", title=STILL_ON, value=drop_db, min=LEAST_DROP_DB, advice=NOT_AS_ASKED)


def others_stay(change_db: float) -> Iterator[CheckResult]:
    """When a channel is switched off."""
    title = Text("Change of the other channels", "他のチャンネルのレベル変化")
    yield level_result("load", title, change_db, OTHERS_WITHIN_DB, NOT_AS_ASKED, slope=3)
    yield light_load(-3 * change_db)
