"""Loading a booster to its rated output, and telling its distortion from the bench's."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.checks.bounds import only_at
from procedures.checks.gain import Control, StandardGain
from procedures.checks.level import level_result
from procedures.checks.linearity import not_overloaded
from procedures.techniques.levels import dbm_to_dbuv, dbuv_to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Bench, CheckResult, Link, Measurement, Needs, Setting, Setup, Station, Text, Trace, Use

OUTPUT = "booster_output"
START_BELOW_DB, MOST_ABOVE_DB = 10.0, 5.0  # of a source, about the level that the standard gain calls for
MOST_ROUNDS, AIM_DB = 6, 0.05  # of the levelling
RATED_WITHIN_DB, THROUGH_WITHIN_DB = 0.25, 2.0
BENCH_MARGIN_DB = 10.0
LINEAR_MIXER_DBM = -20.0
SOURCE_BACK_OFF_DB = 8.0
CARRIER = Sweep(center_hz=0, span_hz=50e3, rbw_hz=1e3, points=1001)

THROUGH = Text(
    "Put a through connector between the input and output cables, in place of the unit.",
    "供試器の代わりに、入力ケーブルと出力ケーブルを中継コネクタでつないでください。",
)
OFF_TABLES = Text(
    "Check the through connector, the cables and their tables, and the levels of the source and the analyzer.",
    "中継コネクタ、ケーブルとその補正表、信号源とアナライザのレベルを確認してください。",
)
OFF_RATING = Text(
    "Check the cables and the unit's power, gain and tilt. If its gain moves as it warms, give `warm_up` in the DUT file.",
    "ケーブル、電源、利得、チルトを確認してください。温まるにつれて利得が変わる場合は、DUT ファイルに `warm_up` を指定してください。",
)
NOISY_BENCH = Text(
    "The bench's own noise and distortion are too near the limit to support a verdict.",
    "測定系自身の雑音と歪みが規格値に近く、判定できません。",
)


@dataclass(frozen=True)
class Source:
    """A generator's role, and its path to the unit."""

    role: str
    path: str
    protocol: type = Generator

    def into(self, band: Band) -> Link:
        return Link.chain(self.role, self.path, f"dut.{band.ports[0]}")

    def bypass(self, output: str = OUTPUT, sink: str = "analyzer") -> Link:
        return Link.chain(self.role, self.path, output, sink)

    def level_dbm(self, station: Station, frequency_hz: Any, input_dbuv: Any) -> Any:
        return dbuv_to_dbm(input_dbuv, 75) + station.correction(self.path).at(frequency_hz)

    def raised_dbm(self, station: Station, level_dbm: float, by_db: float) -> float:
        """A higher level for the bypass, as far as the source has room. Its own distortion does not fall by that."""
        most_dbm = station.config(self.role).max_level_dbm
        room_db = (0.0 if most_dbm is None else most_dbm - SOURCE_BACK_OFF_DB) - level_dbm
        return level_dbm + max(0.0, min(by_db, room_db))

    def standard_dbm(self, station: Station, band: Band, hz: float) -> float:
        """The level that gives the band its standard input."""
        return float(self.level_dbm(station, hz, band.input_level))

    def carrier(self, bench: Bench, band: Band, hz: float, level_dbm: float) -> Trace:
        """One carrier through the unit, which should come out at about its rated level."""
        bench.get(self.role, Generator).cw(hz, round(float(level_dbm), 2))
        return bench.analyzer.sweep(attenuated(CARRIER, hz, at_analyzer_dbm(bench.station, hz, band.rated_dbuv(hz))))

    def live_gain_db(self, bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> list[float]:
        traces = (self.carrier(bench, band, hz, self.standard_dbm(bench.station, band, hz)) for hz in frequencies_hz)
        return [peak_dbuv(bench.station, trace) - band.input_level for trace in traces]

    def at_standard_gain(
        self, station: Station, unit: Booster, bands: Sequence[Band], others: Iterable[Link] = ()
    ) -> Setup:
        """Into bands of one direction, with the output on the analyzer."""
        wiring = dict.fromkeys((self.into(bands[0]), *others, monitor(bands[0])))
        return controls.powered(station, unit, wiring, controls.standard(bands, self.live_gain_db))

    def gain_check(self, station: Station, setup: Setup, bands: Sequence[Band]) -> StandardGain:
        """Where each knob is set, and at both ends of each band that has a tilt."""
        points: dict[tuple[float, Band], Control] = {}
        for band in bands:
            if band.tilt:
                points |= {(hz, band): "tilt" for hz in band.range}
            points[band.knob_hz, band] = "gain"
        most_dbm = max(at_analyzer_dbm(station, hz, band.rated_dbuv(hz)) for hz, band in points)
        return StandardGain(
            setup=setup,
            source=self.role,
            drive=self.path,
            monitor=OUTPUT,
            frequencies_hz=tuple(hz for hz, _ in points),
            levels_dbm=tuple(round(self.standard_dbm(station, band, hz), 2) for hz, band in points),
            sweep=attenuated(CARRIER, 0, most_dbm),
            standard_db=tuple(float(band.standard_db(hz)) for hz, band in points),
            controls=tuple(points.values()),
        )


TONES = (Source("generator", "tone_1"), Source("generator2", "tone_2"), Source("generator3", "tone_3"))


def monitor(band: Band, path: str = OUTPUT) -> Link:
    return Link.chain(f"dut.{band.ports[1]}", path, "analyzer")


def bypassed(*links: Link, of_bench: bool = False) -> Setup:
    return Setup(wiring=links, settings=(Setting("bypass", str(links[0]), THROUGH, of_bench=of_bench),))


def needs(
    station: Station, bands: Iterable[Band], levels_dbm: Mapping[Source, float], rated_total_dbuv: float
) -> Needs:
    """`levels_dbm` is the most that the standard gain calls for from each source."""
    span_hz = span_of(band.range for band in bands)
    uses = [Use(source.role, source.protocol, span_hz, dbm + MOST_ABOVE_DB) for source, dbm in levels_dbm.items()]
    most_dbm = max(at_analyzer_dbm(station, hz, rated_total_dbuv) for hz in span_hz)
    uses.append(Use("analyzer", Analyzer, span_hz, input_dbm=most_dbm + MOST_ABOVE_DB))
    return Needs(uses, dict.fromkeys((*(source.path for source in levels_dbm), OUTPUT), span_hz))


def at_analyzer_dbm(station: Station, frequency_hz: Any, output_dbuv: Any, path: str = OUTPUT) -> Any:
    return dbuv_to_dbm(output_dbuv, 75) - station.correction(path).at(frequency_hz)


def output_dbuv(station: Station, frequency_hz: Any, reading_dbm: Any, path: str = OUTPUT) -> Any:
    return dbm_to_dbuv(reading_dbm + station.correction(path).at(frequency_hz), 75)


def peak_dbuv(station: Station, trace: Trace, nominal_hz: float | None = None, path: str = OUTPUT) -> float:
    """The highest point of a narrow sweep, at the unit's port."""
    return float(output_dbuv(station, nominal_hz or trace.settings["center_hz"], trace.peak()[1], path))


def amplitude(level_db: float) -> float:
    return float(10 ** (level_db / 20))


def decibels(amplitude: float) -> float:
    return 20 * math.log10(max(amplitude, 1e-12))


def attenuated(
    sweep: Sweep, hz: float, total_dbm: float, mixer_dbm: float = LINEAR_MIXER_DBM, least_db: float = 0
) -> Sweep:
    """The sweep at a frequency, with the attenuation that brings all that arrives down to `mixer_dbm`."""
    return with_attenuation(replace(sweep, center_hz=hz), max(least_db, 2 * math.ceil((total_dbm - mixer_dbm) / 2)))


def with_attenuation(sweep: Sweep, attenuation_db: float) -> Sweep:
    attenuation_db = min(70.0, attenuation_db)
    reference_dbm = min(30.0, attenuation_db - (30 if sweep.preamp else 10))
    return replace(sweep, attenuation_db=attenuation_db, reference_dbm=reference_dbm)


def level(
    expected_dbm: Any, shortfall_db: Callable[[Array], Any], aim_db: float = AIM_DB, known_dbm: float | None = None
) -> Array:
    """The source levels that give the rated output. `shortfall_db` applies levels and says how far short each falls.

    Unless `known_dbm` from a step before, they come up from below, and only as far as a reading calls for. If that
    would take one past its ceiling, as with a cable off, they stay. Those returned are those that were applied last.
    """
    expected_dbm = np.atleast_1d(np.asarray(expected_dbm, float))
    wanted_dbm = expected_dbm - START_BELOW_DB if known_dbm is None else np.array([known_dbm])
    for _ in range(MOST_ROUNDS):
        levels_dbm = wanted_dbm.round(2)
        short_db = np.asarray(shortfall_db(levels_dbm))
        wanted_dbm = levels_dbm + short_db
        if (np.abs(short_db) <= aim_db).all() or not (wanted_dbm <= expected_dbm + MOST_ABOVE_DB).all():
            break
    return np.asarray(levels_dbm)


def at_rated_output(off_db: Any, *traces: Trace) -> Iterator[CheckResult]:
    """`off_db` is how far each output is above its rated level. An overloaded analyzer makes products of its own."""
    title = Text("Output against the rated level", "出力の定格レベルとの差")
    yield level_result("rated", title, off_db, RATED_WITHIN_DB, OFF_RATING, slope=1)
    yield not_overloaded(*traces, side="both")


def read_as_tabled(high_db: float, slope: float) -> CheckResult:
    """With the unit bypassed. Levelling hides an analyzer that reads 1 dB high, and the unit then works 1 dB under its
    rated output. Its distortion reads `slope` dB too good."""
    title = Text("Shortfall of the level with the unit bypassed", "供試器を外したときのレベルの不足")
    return level_result("through", title, -high_db, THROUGH_WITHIN_DB, OFF_TABLES, slope=slope)


def bench_alone(found: Measurement, bench_db: float, coherent: float = 0.0) -> CheckResult:
    """`bench_db` is what the bench would read of a perfect unit. `coherent` is the amplitude of those of its products
    that may add to the unit's, or cancel them."""
    result = CheckResult(name="bench", title=Text("The bench alone", "測定系のみ"), value=bench_db, advice=NOISY_BENCH)
    if found.max is None or math.isnan(bench_db):
        return result
    result, allowed = replace(result, max=found.max - BENCH_MARGIN_DB, side="pass"), amplitude(found.max)
    if not result.failed and found.value < found.max - BENCH_MARGIN_DB and coherent < allowed / 2:
        return result  # no margin could matter here, and another set of tones may have a product at this frequency
    added = amplitude(bench_db) if result.failed else coherent
    margins_db = -decibels(1 - coherent / allowed), decibels(1 + added / allowed)
    return replace(result, margin_to_pass_db=margins_db[0], margin_to_fail_db=margins_db[1])


def reported(found: Measurement, bench_db: float, *checks: CheckResult) -> Iterator[Measurement | CheckResult]:
    """A value with the bench's beside it, and the checks that bear on it alone."""
    yield replace(found, where={**found.where, "bench_db": round(bench_db, 1) if math.isfinite(bench_db) else None})
    yield from (only_at(found.frequency_hz or 0.0, each, quantities=(found.quantity,)) for each in checks)
