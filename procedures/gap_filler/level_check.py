"""5.6(1) and 11.6(3): the analyzer's absolute level, against the power meter on the same generator."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.power_meter import PowerMeter
from procedures.checks.at_once import act_on_failures
from procedures.checks.drift import CHANGE, MOVED
from procedures.gap_filler import checks
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.setups import CHECK_PATHS, LOOP, RECEIVER, Setups, switches_to_analyzer
from testexec.api import Array, Bench, Check, CheckResult, Link, Needs, Record, Run, Setup, Span, Station, Use

CHECK_DBM = -15.0
BETWEEN_HZ = (400e6, 1.5e9)  # clear of any carrier notch
MOST_ERROR_DB = 2.0
METER = CHECK_PATHS["power_meter"]


@dataclass(frozen=True)
class LevelCheck:
    """It takes in the measuring path, where a loss beyond the table would hide emissions."""

    path: str
    frequencies_hz: Array
    errors_db: Array
    """How much higher the analyzer reads than the meter."""
    shown: Any

    @classmethod
    def of(cls, station: Station, path: str, meter: Any, shown: Any) -> "LevelCheck":
        hz = meter["frequencies_hz"]
        true_dbm = meter["meter_dbm"] + station.correction(METER).at(hz) + shown["generator_dbm"] - CHECK_DBM
        return cls(path, hz, shown["analyzer_dbm"] + _loss_db(station, path, hz) - true_dbm, shown)

    @classmethod
    def stored(cls, record: Record, path: str, sitting: int) -> "LevelCheck":
        return cls.of(record.station, path, record["meter", LOOP, path, sitting], record["level", LOOP, path, sitting])

    def result(self) -> CheckResult:
        furthest_db = self.errors_db[np.argmax(np.abs(self.errors_db))]
        return checks.within("meter", checks.AGAINST_METER, furthest_db, MOST_ERROR_DB, checks.DISAGREE)

    def error_db(self, frequencies_hz: Any) -> Any:
        """What is taken off each reading. A check that has failed corrects nothing."""
        return 0.0 if self.result().failed else np.interp(frequencies_hz, self.frequencies_hz, self.errors_db)

    def again(self, setups: Setups, case: Case, receiving_port: int = 1) -> Check | CheckResult:
        """The path reads the same after a search."""
        if not switches_to_analyzer(setups.station, LOOP, self.path):
            return checks.not_switched("drift", CHANGE, LOOP)
        points = np.array((self.frequencies_hz, self.shown["generator_dbm"], self.shown["analyzer_dbm"])).T.tolist()
        tones = tuple(("generator", hz, level_dbm, shown_dbm) for hz, level_dbm, shown_dbm in points)
        setup = setups.past_unit(case, _link(self.path), receiving_port=receiving_port)
        return checks.KnownLevel(name="drift", title=CHANGE, advice=MOVED, setup=setup, tones=tones)


def needs(station: Station, span_hz: Span, path: str) -> Needs:
    hz = _frequencies_hz(station, span_hz)
    uses = [
        Use("power_meter", PowerMeter, input_dbm=CHECK_DBM),
        Use("analyzer", Analyzer, span_hz, input_dbm=CHECK_DBM),
    ]
    return Needs(uses, dict.fromkeys((METER, LOOP, path), (hz[0], hz[-1])))


def loop(setups: Setups, case: Case, path: str) -> Setup:
    """The generator in the unit's place. The unit is off if its output shares the path, or it would add to the reading."""
    return setups.past_unit(case, _link(path), unit_off=path != RECEIVER)


def measure(run: Run, setups: Setups, case: Case, span_hz: Span, path: str) -> LevelCheck:
    """It vouches only for the readings of its own sitting: the cables may have been touched before a resume."""
    hz, to_meter = _frequencies_hz(run.station, span_hz), setups.generator_to("power_meter", case, path != RECEIVER)
    meter = run.step(("meter", LOOP, path, run.sitting), to_meter, _read_meter, hz)
    shown = run.step(("level", LOOP, path, run.sitting), loop(setups, case, path), _read_analyzer, hz, path)
    found = LevelCheck.of(run.station, path, meter, shown)
    act_on_failures(run, [found.result()])
    return found


def _link(path: str) -> Link:
    return Link.chain("generator", LOOP, path, "analyzer")


def _loss_db(station: Station, path: str, hz: Any) -> Any:
    return station.correction(LOOP).at(hz) + station.correction(path).at(hz)


def _frequencies_hz(station: Station, span_hz: Span) -> list[float]:
    """As much of the range as the generator and the meter reach."""
    roles = (role for role in ("generator", "power_meter") if role in station.file.instruments)
    ranges = [span_hz, *filter(None, (station.config(role).range_hz for role in roles))]
    low_hz, high_hz = max(low for low, _ in ranges), min(high for _, high in ranges)
    return [low_hz, *(hz for hz in BETWEEN_HZ if low_hz < hz < high_hz), high_hz]


def _read_meter(bench: Bench, frequencies_hz: list[float]) -> dict[str, Any]:
    meter, levels_dbm = bench.get("power_meter", PowerMeter), []
    meter.zero()
    for hz in frequencies_hz:
        bench.generator.cw(hz, CHECK_DBM)
        levels_dbm.append(meter.power_dbm(hz))
    return {"frequencies_hz": frequencies_hz, "meter_dbm": levels_dbm}


def _read_analyzer(bench: Bench, frequencies_hz: list[float], path: str) -> dict[str, Any]:
    drives_dbm, levels_dbm = [], []
    for hz in frequencies_hz:
        drives_dbm.append(CHECK_DBM + min(0.0, _loss_db(bench.station, path, hz)))  # lower, ahead of an amplifier
        bench.generator.cw(hz, drives_dbm[-1])
        trace = bench.analyzer.sweep(Sweep(center_hz=hz, span_hz=200e3, rbw_hz=100e3, vbw_hz=1e3, points=101))
        levels_dbm.append(np.nan if trace.overloaded else trace.peak()[1])
    return {"generator_dbm": drives_dbm, "analyzer_dbm": levels_dbm}
