"""The paths of the searches of chapters 5, 6 and 11: the analyzer's absolute level through each, and its noise."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.power_meter import PowerMeter
from procedures.checks.bounds import act_on_failures, near
from procedures.checks.drift import CHANGE, MOVED
from procedures.checks.idle_limits import never_acts
from procedures.gap_filler import carrier, checks, search
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.drive import Reading
from procedures.gap_filler.setups import (
    ANALYZER,
    CHECK_PATHS,
    LOOP,
    RECEIVER,
    Setups,
    input_needs,
    output_needs,
    switches_to_analyzer,
)
from procedures.techniques.levels import to_dbm
from procedures.techniques.ordering import grouped
from procedures.techniques.spans import span_of
from testexec.api import (
    Array,
    Bench,
    Check,
    CheckResult,
    Link,
    Needs,
    Record,
    Run,
    Span,
    Station,
    Trace,
    Use,
    hertz,
    shipped_type,
)

CHECK_DBM, MOST_ERROR_DB = -15.0, 2.0
BETWEEN_HZ = (400e6, 1.5e9)  # clear of any carrier notch
TO_METER = CHECK_PATHS["power_meter"]
Bands = Callable[[Case], list[Sweep]]


def path_of(station: Station, case: Case) -> str:
    """5.2(1), 5.6(3): a station may have a carrier notch for a channel. Its table is the correction."""
    notch = f"gf_notch_{case.channel}"
    if case.domain == "spurious" and notch in station.paths:
        return notch
    return ANALYZER if case.domain else RECEIVER


def floor_key(case: Case) -> tuple[str | int, ...]:
    return ("floor", case.domain, case.channel) if case.domain else ("floor", case.channel)


def _by_path(station: Station, cases: list[Case], bands: Bands) -> Iterator[tuple[str, list[Case], Span, list[float]]]:
    """Each path with its cases, the range of their searches, and points over what the generator and the meter reach."""
    reach = [station.config(role).range_hz for role in ("generator", "power_meter") if role in station.file.instruments]
    for alike in grouped(cases, lambda case: path_of(station, case)):
        span_hz = span_of(search.ends_hz(band) for case in alike for band in bands(case))
        lows_hz, highs_hz = zip(span_hz, *filter(None, reach), strict=True)
        between_hz = (hz for hz in BETWEEN_HZ if max(lows_hz) < hz < min(highs_hz))
        yield path_of(station, alike[0]), alike, span_hz, [max(lows_hz), *between_hz, min(highs_hz)]


def needs(station: Station, cases: list[Case], bands: Bands) -> Iterator[Needs]:
    yield from input_needs(station, cases, checked=bool(cases[0].domain))
    yield output_needs(station, cases, "analyzer")
    for path, alike, span_hz, hz in _by_path(station, cases, bands):
        yield Needs([Use("power_meter", PowerMeter, input_dbm=CHECK_DBM)], {TO_METER: span_of(hz), LOOP: span_of(hz)})
        yield Needs([Use("analyzer", Analyzer, span_hz, input_dbm=CHECK_DBM)], {path: span_hz})
        if path != RECEIVER:
            yield output_needs(station, alike, "analyzer", path)


def refuse_idle_limits(cases: list[Case], bands: Bands, quantity: str) -> None:
    """A lab's own row must reach into a band that is searched for this unit, in the row's domain."""
    unit, shipped = cases[0].unit, shipped_type(cases[0].unit.KIND)
    for row in (row for row in unit.limits[quantity].rows if not (shipped and row in shipped.limits.rows)):
        alike = (case for case in cases if row.when.get("domain", case.domain) == case.domain)
        spans_hz = sorted({search.ends_hz(band) for case in alike for band in bands(case)})
        if not any((row.start_hz or 0) < high and low < (row.stop_hz or math.inf) for low, high in spans_hz):
            searched = ", ".join(f"{hertz(low)} – {hertz(high)}" for low, high in spans_hz)
            raise never_acts(unit, row, f"Its `range` must reach into what is searched for this unit: {searched}.")


class LevelCheck:
    """5.6(1), 11.6(3). It takes in the measuring path, where a loss beyond the table would hide emissions."""

    def __init__(self, station: Station, path: str, meter: Reading, shown: Reading) -> None:
        self.path, self.table, self.shown, self.hz = path, station.correction(path), shown, meter["frequencies_hz"]
        true_dbm = meter["meter_dbm"] + station.correction(TO_METER).at(self.hz) + shown["generator_dbm"] - CHECK_DBM
        self.errors_db = shown["analyzer_dbm"] + _loss_db(station, path, self.hz) - true_dbm
        furthest_db = self.errors_db[np.argmax(np.abs(self.errors_db))]
        self.result = near("meter", checks.AGAINST_METER, furthest_db, MOST_ERROR_DB, advice=checks.DISAGREE)

    @classmethod
    def stored(cls, record: Record, case: Case, found: Reading) -> "LevelCheck":
        path, sitting = path_of(record.station, case), found["sitting"]
        return cls(record.station, path, record["meter", LOOP, path, sitting], record["level", LOOP, path, sitting])

    def error_db(self, hz: Any) -> Any:
        """How much higher the analyzer reads than the meter. A check that has failed corrects nothing."""
        return 0.0 if self.result.failed else np.interp(hz, self.hz, self.errors_db)

    def correction_db(self, hz: Any) -> Any:
        """From what the analyzer shows to the unit's port."""
        return self.table.at(hz) - self.error_db(hz)


class Paths:
    """Those of one procedure. A level check vouches only for its own sitting: cables may move before a resume."""

    def __init__(self, run: Run, cases: list[Case], bands: Bands) -> None:
        self._run, self._cases, self._bands = run, cases, bands
        self.setups, self.sitting = Setups(run.station, cases), run.sitting
        self._levels: dict[str, LevelCheck] = {}
        self.floors: dict[tuple[str | int, ...], dict[str, Trace]] = {}

    def check_before(self, case: Case) -> None:
        """All are checked together, before the first search of a sitting."""
        run = self._run
        if self._levels or run.done(case.key):
            return
        for path, alike, _, hz in _by_path(run.station, self._cases, self._bands):
            unit_off = path != RECEIVER  # its output shares the path, and would add to the reading
            to_meter = self.setups.generator_to("power_meter", case, unit_off)
            loop = self.setups.past_unit(case, _loop(path), unit_off=unit_off)
            meter = run.step(("meter", LOOP, path, run.sitting), to_meter, _read_meter, hz)
            shown = run.step(("level", LOOP, path, run.sitting), loop, _read_analyzer, hz, path)
            self._levels[path] = LevelCheck(run.station, path, meter, shown)
            act_on_failures(run, [self._levels[path].result])
            for key, each in {floor_key(each): each for each in alike}.items():
                self.floors[key] = run.step(key, loop, search.read_floor, self._bands(each))

    def afterwards(self, case: Case, receiving_port: int = 1) -> Iterator[Check | CheckResult]:
        """The path reads the same after a search. One of an earlier sitting has its checks stored."""
        if not (level := self._levels.get(path_of(self._run.station, case))):
            return
        if switches_to_analyzer(self._run.station, LOOP, level.path):
            points = np.array((level.hz, level.shown["generator_dbm"], level.shown["analyzer_dbm"])).T.tolist()
            tones = tuple(("generator", hz, level_dbm, shown_dbm) for hz, level_dbm, shown_dbm in points)
            setup = self.setups.past_unit(case, _loop(level.path), receiving_port=receiving_port)
            yield checks.KnownLevel(name="drift", title=CHANGE, advice=MOVED, setup=setup, tones=tones)
        else:
            yield checks.not_switched("drift", CHANGE, LOOP)
        if case.domain:
            yield checks.input_level(self.setups, case, 1, analyzer_db=float(level.error_db(case.carrier_hz)))

    def shown_dbm(self, case: Case, hz: Array, power_w: Array) -> Array:
        """What the analyzer shows of a power at the unit's port."""
        return to_dbm(power_w) - self._levels[path_of(self._run.station, case)].correction_db(hz)


def _loop(path: str) -> Link:
    return Link.chain("generator", LOOP, path, "analyzer")


def _loss_db(station: Station, path: str, hz: Any) -> Any:
    return station.correction(LOOP).at(hz) + station.correction(path).at(hz)


def _read_meter(bench: Bench, frequencies_hz: list[float]) -> Reading:
    meter, levels_dbm = bench.get("power_meter", PowerMeter), []
    meter.zero()
    for hz in frequencies_hz:
        bench.generator.cw(hz, CHECK_DBM)
        levels_dbm.append(meter.power_dbm(hz))
    return {"frequencies_hz": frequencies_hz, "meter_dbm": levels_dbm}


def _read_analyzer(bench: Bench, frequencies_hz: list[float], path: str) -> Reading:
    drives_dbm, levels_dbm = [], []
    for hz in frequencies_hz:
        drives_dbm.append(CHECK_DBM + min(0.0, _loss_db(bench.station, path, hz)))  # lower, ahead of an amplifier
        bench.generator.cw(hz, drives_dbm[-1])
        trace = bench.analyzer.sweep(Sweep(center_hz=hz, span_hz=200e3, rbw_hz=100e3, vbw_hz=1e3, points=101))
        levels_dbm.append(np.nan if trace.overloaded else trace.peak()[1])
    return {"generator_dbm": drives_dbm, "analyzer_dbm": levels_dbm}


def search_checks(station: Station, case: Case, driven: Reading, found: Reading) -> Iterator[CheckResult]:
    """The depth of a notch is not known well enough for a level, so behind one only a change counts."""
    earlier_dbm = [carrier.total_dbm(driven[carrier.OVERVIEW])] if path_of(station, case) == ANALYZER else []
    return checks.steady(found, [*found["peaks"].values(), *found["averaged"].values()], *earlier_dbm)


def stored_carrier(record: Record, case: Case) -> Reading:
    return record[record.keys("carrier", *(case.key if case.domain else case.state))[-1]]


def stored_checks(record: Record, case: Case, found: Reading) -> Iterator[CheckResult]:
    driven = stored_carrier(record, case)
    yield LevelCheck.stored(record, case, found).result
    yield from checks.transmitting(record.station, case, driven)
    yield from search_checks(record.station, case, driven, found)
