"""Loading a booster to its rated output, and telling its distortion from the bench's."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.checks.gain import StandardGain
from procedures.techniques.forms import OVERLOADED
from procedures.techniques.levels import dbm_to_dbuv, dbuv_to_dbm, to_dbm, to_watts
from testexec.api import Array, Bench, Link, Measurement, Setting, Setup, Station, Text, Trace, Use

OUTPUT = "booster_output"
START_BELOW_DB = 10.0
MOST_ABOVE_DB = 5.0
"""No source goes further than this above the level that the standard gain calls for."""
MOST_ROUNDS = 6
AIM_DB = 0.05
RATED_WITHIN_DB = 0.25
BENCH_MARGIN_DB = 10.0
LINEAR_MIXER_DBM = -20.0
SOURCE_BACK_OFF_DB = 8.0
CARRIER = Sweep(0, 50e3, 1e3, points=1001)

BENCH_RULE = Text(
    "The bench's own noise and distortion, measured with the unit bypassed, must be 10 dB under the limit. "
    "Otherwise only a unit that is over the limit by more than they can explain has a verdict.",
    "測定系自身の雑音と歪み（供試器を外して測定）は規格値より 10 dB 以上低いこと。満たさない場合は、それで説明できない不合格のみ判定する。",
)
NOT_RATED = Text(
    "The output could not be brought to the rated level. Check the cables, the power and the gain.",
    "出力を定格レベルにできませんでした。ケーブル、電源、利得を確認してください。",
)
LIGHT_LOAD = Text(
    "The other channels are weak enough to account for the margin. Level the source's channels.",
    "他のチャンネルのレベルが低く、規格値に対する余裕はそのためかもしれません。信号源の各チャンネルのレベルをそろえてください。",
)


@dataclass(frozen=True)
class Source:
    """A generator's role, and its path to the unit."""

    role: str
    path: str

    def into(self, band: Band) -> Link:
        return Link.chain(self.role, self.path, f"dut.{band.ports[0]}")

    def bypass(self, output: str = OUTPUT, sink: str = "analyzer") -> Link:
        """With a through connector in the unit's place."""
        return Link.chain(self.role, self.path, output, sink)

    def level_dbm(self, station: Station, frequency_hz: Any, input_dbuv: Any) -> Any:
        return dbuv_to_dbm(input_dbuv, 75) + station.correction(self.path).at(frequency_hz)

    def raised_dbm(self, station: Station, level_dbm: float, by_db: float) -> float:
        """A higher level for the bypass, as far as the source has room. Its own distortion does not fall by that."""
        most_dbm = station.config(self.role).max_level_dbm
        room_db = (0.0 if most_dbm is None else most_dbm - SOURCE_BACK_OFF_DB) - level_dbm
        return level_dbm + max(0.0, min(by_db, room_db))

    def gain_trace(self, bench: Bench, band: Band, frequency_hz: float) -> Trace:
        level_dbm = self.level_dbm(bench.station, frequency_hz, band.input_level)
        bench.get(self.role, Generator).cw(frequency_hz, round(float(level_dbm), 2))
        expected_dbm = at_analyzer_dbm(bench.station, frequency_hz, band.rated_dbuv(frequency_hz))
        return bench.analyzer.sweep(attenuated(CARRIER, frequency_hz, expected_dbm))

    def live_gain_db(self, bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> list[float]:
        return [gain_db(bench.station, band, self.gain_trace(bench, band, hz)) for hz in frequencies_hz]

    def standard(self, station: Station, bands: Sequence[Band], others: Iterable["Source"] = ()) -> list[Setting]:
        """The bands, all of one direction, at their standard gain. `others` stay on the combiner meanwhile."""
        links = [source.into(bands[0]) for source in dict.fromkeys((self, *others))]
        return controls.standard(bands, self.live_gain_db, controls.with_power(station, (*links, monitor(bands[0]))))

    def standard_tilt(self, station: Station, setup: Setup, bands: Iterable[Band]) -> list[StandardGain]:
        """For a bracket: both ends of each band that has a tilt. `setup` has the output on the analyzer."""
        return [
            StandardGain(
                setup=setup,
                when=("after",),
                source=self.role,
                drive=self.path,
                monitor=OUTPUT,
                frequencies_hz=band.range,
                levels_dbm=tuple(round(float(self.level_dbm(station, hz, band.input_level)), 2) for hz in band.range),
                sweep=attenuated(CARRIER, 0, at_analyzer_dbm(station, band.range[0], max(band.rated_ends_dbuv))),
                standard_db=band.gain,
                controls=("tilt", "tilt"),
            )
            for band in bands
            if band.tilt
        ]


TONES = (Source("generator", "tone_1"), Source("generator2", "tone_2"), Source("generator3", "tone_3"))
MULTICARRIER = Source("multicarrier", "channel_load")


def monitor(band: Band, path: str = OUTPUT) -> Link:
    return Link.chain(f"dut.{band.ports[1]}", path, "analyzer")


def bypassed(wiring: Iterable[Link]) -> Setup:
    request = Text(
        "Put a through connector between the input and output cables, in place of the unit.",
        "供試器の代わりに、入力ケーブルと出力ケーブルを中継コネクタでつないでください。",
    )
    links = tuple(wiring)
    return Setup(wiring=links, settings=(Setting("bypass", str(links[0]), request),))


def analyzer_use(station: Station, span_hz: tuple[float, float], rated_total_dbuv: float) -> Use:
    least_loss_db = min(station.correction(OUTPUT).at(hz) for hz in span_hz)
    return Use(
        "analyzer", Analyzer, span_hz, input_dbm=dbuv_to_dbm(rated_total_dbuv, 75) + MOST_ABOVE_DB - least_loss_db
    )


def upstream_last(unit: Booster) -> list[Band]:
    """So that the cables are turned round only once."""
    return sorted(unit.amplified, key=lambda band: band.upstream)


def at_analyzer_dbm(station: Station, frequency_hz: Any, output_dbuv: Any, path: str = OUTPUT) -> Any:
    return dbuv_to_dbm(output_dbuv, 75) - station.correction(path).at(frequency_hz)


def output_dbuv(station: Station, frequency_hz: Any, reading_dbm: Any, path: str = OUTPUT) -> Any:
    return dbm_to_dbuv(reading_dbm + station.correction(path).at(frequency_hz), 75)


def peak_dbuv(station: Station, trace: Trace, path: str = OUTPUT) -> float:
    """The highest point of a narrow sweep, at the unit's port."""
    return float(output_dbuv(station, center_hz(trace), trace.peak()[1], path))


def center_hz(trace: Trace) -> float:
    return float(trace.settings["center_hz"] or 0)


def gain_db(station: Station, band: Band, trace: Trace) -> float:
    """From a `gain_trace`."""
    return peak_dbuv(station, trace) - band.input_level


def total_db(levels_db: Any) -> float:
    """The sum of powers, in the unit of the levels."""
    return float(to_dbm(np.sum(to_watts(np.asarray(levels_db, float)))))


def attenuated(
    sweep: Sweep, hz: float, total_dbm: float, mixer_dbm: float = LINEAR_MIXER_DBM, least_db: float = 0
) -> Sweep:
    """The sweep at a frequency, with the attenuation that brings all that arrives down to `mixer_dbm`."""
    return with_attenuation(replace(sweep, center_hz=hz), max(least_db, 2 * math.ceil((total_dbm - mixer_dbm) / 2)))


def with_attenuation(sweep: Sweep, attenuation_db: float) -> Sweep:
    attenuation_db = min(70.0, attenuation_db)
    return replace(
        sweep, attenuation_db=attenuation_db, reference_dbm=min(30.0, attenuation_db - (30 if sweep.preamp else 10))
    )


def level(expected_dbm: Any, shortfall_db: Callable[[Array], Any]) -> Array:
    """The source levels that give the rated output. `shortfall_db` applies levels and says how far short each falls.

    The levels come up from below, and only as far as a reading calls for. If that would take one past its ceiling, as
    with a cable off, they stay where they are. The levels returned are those that were applied last.
    """
    expected_dbm = np.atleast_1d(np.asarray(expected_dbm, float))
    wanted_dbm = expected_dbm - START_BELOW_DB
    for _ in range(MOST_ROUNDS):
        levels_dbm = wanted_dbm.round(2)
        short_db = np.asarray(shortfall_db(levels_dbm))
        wanted_dbm = levels_dbm + short_db
        if (np.abs(short_db) <= AIM_DB).all() or not (wanted_dbm <= expected_dbm + MOST_ABOVE_DB).all():
            break
    return np.asarray(levels_dbm)


def at_rated_output(measurement: Measurement, off_db: Any, *traces: Trace) -> Measurement:
    """`off_db` is how far each output is from its rated level."""
    if any(trace.overloaded for trace in traces):
        return measurement.inconclusive(OVERLOADED)
    return measurement if (np.abs(off_db) <= RATED_WITHIN_DB).all() else measurement.inconclusive(NOT_RATED)


def amplitude(level_db: float) -> float:
    return float(10 ** (level_db / 20))


def above_the_bench(measurement: Measurement, bench_db: float, opposed: float = 0.0) -> Measurement:
    """`bench_db` is what the bench would read of a perfect unit. `opposed` is the amplitude of those of its products
    that are coherent with the unit's, and may have taken that much off the reading."""
    measurement = replace(
        measurement, where={**measurement.where, "bench_db": round(bench_db, 1) if math.isfinite(bench_db) else None}
    )
    if measurement.max is None:
        return measurement
    found, allowed = amplitude(measurement.value), amplitude(measurement.max)
    quiet = bench_db <= measurement.max - BENCH_MARGIN_DB
    if found - amplitude(bench_db) > allowed or (quiet and not found <= allowed < found + opposed):
        return measurement
    return measurement.inconclusive(
        Text(
            f"The bench's own noise and distortion ({bench_db:.1f} dB) are too near the limit to support a verdict.",
            f"測定系自身の雑音と歪み（{bench_db:.1f} dB）が規格値に近く、判定できません。",
        )
    )


def unless_flattered(measurement: Measurement, by_db: float, why: Text) -> Measurement:
    """`by_db` is what a known shortcoming of the bench has taken off the reading. A pass must have that to spare."""
    if measurement.max is None or measurement.value + by_db <= measurement.max:
        return measurement
    return measurement.cannot_pass(why)


def limited(unit: Booster, quantity: str) -> list[Band]:
    """The bands in which the type has a limit on a quantity."""
    rows = [row for row in unit.limits if row.quantity == quantity]
    return [
        band
        for band in unit.amplified
        if any(
            row.start_hz is None or (row.start_hz < band.range[1] and band.range[0] < (row.stop_hz or 0))
            for row in rows
        )
    ]
