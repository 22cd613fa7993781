"""Noise figure by the Y factor, and with a meter.

The meter's calibration is a stored step like any other: the source straight into the meter. The losses and the
meter's own noise are taken out when the run is judged. The cold source and the losses are taken to be at 290 K.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from drivers.roles.noise_figure import NoiseFigureMeter, NoiseSweep
from procedures.techniques.levels import ratio
from testexec.api import Array, Bench, LimitLine, Link, Measurement, Needs, Station, Text, Use, Words

METER = "nf_meter"
LEAST_Y_DB = 0.2  # under this, 0.01 dB of scatter moves the result by more than 0.2 dB
AGREEMENT_DB = 0.05

NO_RISE = Text(
    "The noise does not rise when the source is switched on (Y is about 1 or less). Check the source, the cables and the unit's power.",
    "ノイズソースを入れても雑音が増えません（Y がほぼ 1 以下）。ノイズソース、ケーブル、供試器の電源を確認してください。",
)
NO_READING = Text(
    "The meter gave no reading: it may be overloaded. Add an attenuator after the unit.",
    "NF メータの読みがありません。過入力のおそれがあります。供試器の後に減衰器を入れてください。",
)
NOT_CALIBRATED = Text(
    "The meter did not see the noise source during its calibration.",
    "校正時に NF メータがノイズソースを検出できませんでした。",
)
DISAGREES = Text(
    "The meter's figure does not follow from its own powers and the ENR table.",
    "NF メータの指示値が、その電力の読みと ENR 表に合いません。",
)
IMPOSSIBLE = Text(
    "A noise figure under 0 dB is impossible. Check the ENR table and the loss before the unit.",
    "雑音指数が 0 dB 未満になることはありません。ENR 表と入力側の損失を確認してください。",
)


def _db(ratio: Any) -> Any:
    return 10 * np.log10(np.where(ratio > 0, ratio, np.nan))


def y_factor_figure_db(enr_db: Any, loss_db: Any, y_db: Any) -> Any:
    """NF = (En − L) − 10 log(Y − 1). NaN where Y is 1 or less."""
    return enr_db - loss_db - _db(ratio(y_db) - 1)


def in_room_db(figure_db: float, celsius: float) -> float:
    """What a figure that takes the cold source at 290 K comes to, if that is at the room's temperature."""
    return float(_db(ratio(figure_db) + 1 - (celsius + 273.15) / 290))


@dataclass(frozen=True)
class Figures:
    """Of the unit alone."""

    frequencies_hz: Array
    figure_db: Array
    gain_db: Array
    doubts: tuple[Words, ...]
    """For each frequency; empty where the reading is sound."""

    def judge(self, limit: LimitLine, **where: Any) -> Iterator[Measurement]:
        for hz, figure_db, doubt in zip(self.frequencies_hz, self.figure_db, self.doubts, strict=True):
            found = limit.judge(figure_db, hz, **where)
            yield found.inconclusive(doubt) if doubt else found


@dataclass(frozen=True)
class MeterBench:
    """The names in the station of the noise source, and of the paths before and after the unit."""

    source: str = "noise_source"
    before: tuple[str, ...] = ("nf_input",)
    after: tuple[str, ...] = ("nf_output",)
    lo_hz: float = 0.0
    """Of a down-converter. Frequencies are always those at the unit's input."""

    def needs(self, frequencies_hz: Iterable[float]) -> Needs:
        hz = sorted(frequencies_hz)
        at_input, at_output = (hz[0], hz[-1]), (hz[0] - self.lo_hz, hz[-1] - self.lo_hz)
        corrections = dict.fromkeys(self.before, at_input) | dict.fromkeys(self.after, at_output)
        return Needs([Use(METER, NoiseFigureMeter, at_output)], {self.source: (at_output[0], hz[-1]), **corrections})

    @property
    def _drive(self) -> Link:
        return Link(f"{METER}.drive", f"{self.source}.drive")

    def calibration_wiring(self) -> tuple[Link, ...]:
        return self._drive, Link(self.source, METER)

    def wiring(self, port_in: str = "dut.in", port_out: str = "dut.out") -> tuple[Link, ...]:
        return self._drive, Link(self.source, port_in, self.before), Link(port_out, METER, self.after)

    def calibrate(self, bench: Bench, frequencies_hz: Iterable[float]) -> dict[str, Any]:
        """An acquisition for `calibration_wiring`. One may serve several readings, if it holds all their frequencies."""
        return self._acquire(bench, [hz - self.lo_hz for hz in frequencies_hz], 0.0)

    def read(self, bench: Bench, frequencies_hz: Iterable[float]) -> dict[str, Any]:
        """An acquisition for `wiring`."""
        return self._acquire(bench, frequencies_hz, self.lo_hz)

    def _acquire(self, bench: Bench, frequencies_hz: Iterable[float], lo_hz: float) -> dict[str, Any]:
        hz = np.unique(np.array(list(frequencies_hz), float))
        enr_db = bench.station.correction(self.source).at(hz).round(3)
        sweep = NoiseSweep(tuple(hz.tolist()), tuple(enr_db.tolist()), lo_hz)
        return {**bench.get(METER, NoiseFigureMeter).measure(sweep), "enr_db": enr_db}

    def figures(self, station: Station, calibration: Mapping[str, Any], reading: Mapping[str, Any]) -> Figures:
        """Friis's formula, solved for the unit: F = Fsystem / Lbefore − (Lafter · Fmeter − 1) / G."""
        hz = reading["figure"].x
        system, system_rise, doubts = self._chain(station, reading)
        meter, meter_rise, meter_doubts = self._chain(station, calibration)
        calibrated_hz = calibration["figure"].x.round().tolist()
        same = [calibrated_hz.index(each) for each in (hz - self.lo_hz).round().tolist()]
        before = ratio(sum(station.correction(name).at(hz) for name in self.before))
        after = ratio(sum(station.correction(name).at(hz - self.lo_hz) for name in self.after))
        gain = system_rise / meter_rise[same] * before * after
        factor = system / before - (after * meter[same] - 1) / gain
        found = tuple(
            NOT_CALIBRATED if meter_doubts[index] else doubt or ("" if value >= 1 else IMPOSSIBLE)
            for index, doubt, value in zip(same, doubts, factor, strict=True)
        )
        return Figures(hz, _db(factor), _db(gain), found)

    def _chain(self, station: Station, reading: Mapping[str, Any]) -> tuple[Array, Array, list[Words]]:
        """The noise factor of all that follows the source, and its rise in power for each unit of ENR."""
        figure, hot_db, cold_db = reading["figure"], reading["hot"].y, reading["cold"].y
        enr_db, y_db = station.correction(self.source).at(figure.x), hot_db - cold_db
        agrees = np.abs(figure.y - y_factor_figure_db(reading["enr_db"], 0, y_db)) <= AGREEMENT_DB
        doubts: list[Words] = [
            NO_READING if np.isnan(y) else NO_RISE if y < LEAST_Y_DB else "" if agreed else DISAGREES
            for y, agreed in zip(y_db, agrees, strict=True)
        ]
        rise = np.where(y_db >= LEAST_Y_DB, ratio(hot_db) - ratio(cold_db), np.nan) / ratio(enr_db)
        # The table may have been corrected since the meter was given it.
        return ratio(figure.y + enr_db - reading["enr_db"]), rise, doubts
