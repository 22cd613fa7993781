"""5.6(1) and 11.6(3): the analyzer's absolute level, against the power meter on the same generator."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.power_meter import PowerMeter
from procedures.gap_filler.conditions import Case
from procedures.gap_filler.stand import CHECK_PATHS, Span, Stand
from testexec.api import Array, Bench, Form, Needs, Record, Run, Station, Text, Use, hertz

CHECK_DBM = -15.0
BETWEEN_HZ = (400e6, 1.5e9)  # clear of any carrier notch
MOST_ERROR_DB = 2.0
METER = CHECK_PATHS["power_meter"]

DISAGREE = Text(
    "The analyzer and the power meter differ by more than 2 dB, or one of them saw nothing. Check the cables.",
    "アナライザと電力計の差が 2 dB を超えるか、信号がありません。配線を確認してください。",
)


def _frequencies_hz(station: Station, span_hz: Span) -> list[float]:
    """As much of the range as the generator and the meter reach."""
    roles = (role for role in ("generator", "power_meter") if role in station.file.instruments)
    ranges = [span_hz, *filter(None, (station.config(role).range_hz for role in roles))]
    low_hz, high_hz = max(low for low, _ in ranges), min(high for _, high in ranges)
    return [low_hz, *(hz for hz in BETWEEN_HZ if low_hz < hz < high_hz), high_hz]


def needs(station: Station, span_hz: Span, via: tuple[str, ...]) -> Needs:
    hz = _frequencies_hz(station, span_hz)
    uses = [
        Use("power_meter", PowerMeter, input_dbm=CHECK_DBM),
        Use("analyzer", Analyzer, span_hz, input_dbm=CHECK_DBM),
    ]
    return Needs(uses, dict.fromkeys((METER, *via), (hz[0], hz[-1])))


def measure(run: Run, stand: Stand, case: Case, span_hz: Span, via: tuple[str, ...]) -> "LevelCheck":
    """`via` leads from the generator to the analyzer, and ends in the path that the measurement will use.

    A check vouches only for the readings of its own sitting: the cables may have been touched before a resume.
    """
    hz = _frequencies_hz(run.station, span_hz)
    key: tuple[str | int, ...] = (*via, run.sitting)
    meter = run.step(("meter", *key), stand.for_check(case, "power_meter", via), _read_meter, hz)
    seen = run.step(("level", *key), stand.for_check(case, "analyzer", via), _read_analyzer, hz, via)
    return LevelCheck.of(run.station, via, meter, seen)


def _read_meter(bench: Bench, frequencies_hz: list[float]) -> dict[str, Any]:
    meter, levels_dbm = bench.get("power_meter", PowerMeter), []
    meter.zero()
    for hz in frequencies_hz:
        bench.generator.cw(hz, CHECK_DBM)
        levels_dbm.append(meter.power_dbm(hz))
    return {"frequencies_hz": frequencies_hz, "meter_dbm": levels_dbm}


def _read_analyzer(bench: Bench, frequencies_hz: list[float], via: tuple[str, ...]) -> dict[str, Any]:
    drives_dbm, levels_dbm = [], []
    for hz in frequencies_hz:
        drives_dbm.append(CHECK_DBM + min(0.0, sum(bench.station.correction(name).at(hz) for name in via)))
        bench.generator.cw(hz, drives_dbm[-1])  # lower, if the path has an amplifier
        trace = bench.analyzer.sweep(Sweep(hz, 200e3, 100e3, 1e3, 101))
        levels_dbm.append(np.nan if trace.overloaded else trace.peak()[1])
    return {"generator_dbm": drives_dbm, "analyzer_dbm": levels_dbm}


@dataclass(frozen=True)
class LevelCheck:
    via: tuple[str, ...]
    frequencies_hz: Array
    errors_db: Array
    """How much higher the analyzer reads than the meter."""

    @classmethod
    def of(cls, station: Station, via: tuple[str, ...], meter: Any, seen: Any) -> "LevelCheck":
        hz = meter["frequencies_hz"]
        true_dbm = meter["meter_dbm"] + station.correction(METER).at(hz) + seen["generator_dbm"] - CHECK_DBM
        return cls(via, hz, seen["analyzer_dbm"] + sum(station.correction(name).at(hz) for name in via) - true_dbm)

    @classmethod
    def stored(cls, record: Record, via: tuple[str, ...], sitting: int) -> "LevelCheck":
        return cls.of(record.station, via, record["meter", *via, sitting], record["level", *via, sitting])

    @property
    def agrees(self) -> bool:
        return bool((np.abs(self.errors_db) <= MOST_ERROR_DB).all())

    def error_db(self, frequencies_hz: Any) -> Any:
        """What is taken off each reading. A check that has failed corrects nothing."""
        return np.interp(frequencies_hz, self.frequencies_hz, self.errors_db) if self.agrees else 0.0

    def form(self) -> Form:
        path = " + ".join(self.via)
        return Form(
            Text(f"Analyzer against the power meter, through {path}", f"電力計によるアナライザのレベル確認（{path}）"),
            (Text("Frequency", "周波数"), Text("Analyzer − meter (dB)", "アナライザ − 電力計 (dB)")),
            [(hertz(hz), float(db)) for hz, db in zip(self.frequencies_hz, self.errors_db, strict=True)],
        )
