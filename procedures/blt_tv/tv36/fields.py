"""BLT TV-36 h-5: from readings to field strength, and the checks that a reading means something."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from procedures.blt_tv.tv36.method import POLARIZATIONS, SIDES, Chamber, Range
from procedures.techniques.field import field_dbuv_per_m
from procedures.techniques.levels import THERMAL_DBM_PER_HZ
from procedures.techniques.stepped import peaks_dbm
from testexec.api import Array, Record, Station, Text, Trace

AMBIENT_MARGIN_DB = 6.0
PASSIVE_LOSS_DB = 25.0  # more than any type may lose
PASSIVE_SHORTFALL_DB = 2.0  # beyond the type's own limit, in the median, so that one notch does not count
BOOSTER_SHORTFALL_DB = 6.0  # the widest flatness allowed is ±3 dB
KNOB_SHORTFALL_DB = 1.0  # at the frequency nearest to where the gain is set
FEEDER_SNR_DB = 20.0
NOISE_READS_LOW_DB = 3.0  # averaged in dB, noise reads 2.5 dB low
HEARD_ONCE_DB = 10.0  # over the ambient; noise alone does not scatter so far
HEARD_MOSTLY_DB = 1.5  # in the median

DEAF = Text(
    "Nothing is received, even from a wire on the unit's output. Check the antenna, the feeder and the preamplifier.",
    "供試機の出力に挿した線からも何も受信されません。アンテナ、給電線、プリアンプを確認してください。",
)


@dataclass(frozen=True)
class Converter:
    """Turns the analyzer's dBm into dBµV/m at 3 m, for one range."""

    frequencies_hz: Array
    offset_db: Array
    feeder_loss_db: Array
    method_level_dbm: Array

    @classmethod
    def of(cls, span: Range, station: Station, feeder_loss_db: Array) -> "Converter":
        open_circuit = station.file.transducers[span.antenna].voltage == "open-circuit"
        factor_db = station.correction(span.antenna).at(span.frequencies_hz)
        offset_db = field_dbuv_per_m(
            0.0, factor_db, feeder_loss_db, station.site("chamber", Chamber).distance, open_circuit
        )
        return cls(span.frequencies_hz, offset_db, feeder_loss_db, span.method_level_dbm(station))

    def ambient(self, rows: Trace) -> Array:
        return peaks_dbm(rows) + self.offset_db

    def leakage(self, scan: dict[str, Any]) -> Array:
        """Any input level above the method's is taken off."""
        return np.asarray(self.ambient(scan["traces"]) - (scan["generator_dbm"] - self.method_level_dbm))

    def along_mast(self, scan: dict[str, Any], index: int) -> Array:
        return np.asarray(
            scan["trace"].y + self.offset_db[index] - (scan["generator_dbm"] - self.method_level_dbm[index])
        )


def feeder_loss_db(span: Range, station: Station, readings: Any) -> Array:
    """h-1: from the station's table, or from `readings` of the same signal without and with the feeder."""
    if not station.paths[span.feeder].measured:
        return station.correction(span.feeder).at(span.frequencies_hz)
    direct, through = (readings["feeder", span.name, part] for part in ("without", "with"))
    loss_db = peaks_dbm(direct["driven"]) - peaks_dbm(through["driven"])
    sound = np.full(len(loss_db), True)
    for reading in (direct, through):
        sound &= peaks_dbm(reading["driven"]) - peaks_dbm(reading["floor"]) >= FEEDER_SNR_DB
        sound &= not reading["driven"].overloaded
    return np.where(sound, loss_db, np.nan)


def through_problem(span: Range, station: Station, check: dict[str, Any]) -> Text | None:
    """A dead or undriven unit leaks nothing, so the signal must be seen to come out of it."""
    hz = check["traces"].x
    path_loss_db = station.correction("drive").at(hz) + station.correction("monitor").at(hz)
    gain_db = peaks_dbm(check["traces"]) + path_loss_db - check["generator_dbm"]
    at_knob = np.full(len(span.bands), False)
    for band in set(span.bands):
        at_knob[np.argmin(np.abs(span.frequencies_hz - (band.knob_hz or band.stop_hz)))] = True
    shortfall_db = PASSIVE_LOSS_DB if span.passive else np.where(at_knob, KNOB_SHORTFALL_DB, BOOSTER_SHORTFALL_DB)
    least_db = (span.standard_gain_db() - shortfall_db)[span.monitored]
    index = int(np.argmin(gain_db - least_db))
    if (gain_db >= least_db).all():
        if not span.passive:
            return None
        # h-3: a passive unit has no knob that makes up for a weak drive, which lowers its leakage as much.
        least_db = span.least_gain_db[span.monitored] - PASSIVE_SHORTFALL_DB
        index = int(np.argsort(gain_db - least_db)[len(hz) // 2])
        if gain_db[index] >= least_db[index]:
            return None
    found = f"{gain_db[index]:.1f} dB", f"{hz[index] / 1e6:g} MHz", f"{least_db[index]:.1f} dB"
    return Text(
        "The signal does not get through the unit: its gain is {} at {}, and should be at least {}. "
        "Check the drive cable, the power and the gain setting.".format(*found),
        "信号が供試機を通っていません。利得は {}（{}）で、{} 以上が必要です。入力ケーブル、電源、利得設定を確認してください。".format(
            *found
        ),
    )


def rise_db(scan: dict[str, Any], ambient: Trace) -> Array:
    return peaks_dbm(scan["traces"]) - peaks_dbm(ambient)


def heard(rises_db: Sequence[Array]) -> bool:
    """Whether anything comes in when the generator is on. If not, the antenna may as well be off its cable."""
    rises = np.nan_to_num(np.array(rises_db))
    return bool(rises.max() >= HEARD_ONCE_DB or np.median(rises) >= HEARD_MOSTLY_DB)


def feeder_is_dead(rows: Trace, feeder_loss_db: Array) -> bool:
    """A feeder with gain must bring at least the thermal noise that it amplifies."""
    least_dbm = (
        THERMAL_DBM_PER_HZ + 10 * math.log10(float(rows.settings["rbw_hz"] or 0)) - feeder_loss_db - NOISE_READS_LOW_DB
    )
    return bool(np.median(np.median(rows.y, axis=1) - least_dbm) < 0)


@dataclass(frozen=True)
class Look:
    """The field over frequency from one position, or at one frequency from the best height."""

    face: str
    polarization: str
    azimuth_deg: int
    height_m: float
    fields: Array
    """−inf at the frequencies that it says nothing of."""
    overloaded: bool

    def where(self, span: Range) -> dict[str, Any]:
        face = SIDES[self.face][self.azimuth_deg] if span.passive else self.face
        return {
            "face": face,
            "polarization": self.polarization,
            "azimuth_deg": self.azimuth_deg,
            "height_m": round(self.height_m, 2),
        }


@dataclass(frozen=True)
class Survey:
    """All that was read in one range."""

    span: Range
    converter: Converter
    looks: list[Look]
    ambient: Array
    height_scans: dict[tuple[Any, ...], tuple[Array, Array]]
    """By face, polarization, azimuth and frequency: heights and fields."""
    problem: Text | None
    complete: bool


def survey(record: Record, span: Range) -> Survey:
    """Raises if a step is missing, unless the sequence stopped because the signal did not get through or was not received."""
    station = record.station
    converter = Converter.of(span, station, feeder_loss_db(span, station, record))
    height_m = station.site("chamber", Chamber).unit_height
    checks = (through_problem(span, station, record[key]) for key in record.keys("through", span.name))
    wires = (rise_db(record[key], record["ambient", span.name, key[3]]) for key in record.keys("wire", span.name))
    problem = next(filter(None, checks), None) or (None if all(heard([each]) for each in wires) else DEAF)
    complete = problem is None
    for face in span.angles if complete else ():
        record["placing done", span.name, face]
    looks, height_scans = [], {}
    for face, angles in span.angles.items():
        for key in (
            ("scan", span.name, face, polarization, angle) for polarization in POLARIZATIONS for angle in angles
        ):
            if problem and key not in record:
                continue
            scan = record[key]
            looks.append(Look(*key[2:], height_m, converter.leakage(scan), scan["traces"].overloaded))
            if feeder_is_dead(scan["traces"], converter.feeder_loss_db):
                problem = problem or Text(
                    "The analyzer does not see the preamplifier's noise. Check the feeder and the preamplifier's power.",
                    "プリアンプの雑音がアナライザに届いていません。給電線とプリアンプの電源を確認してください。",
                )
    for stored in record.keys("height", span.name):
        scan, (placing, polarization, azimuth_deg, frequency_hz) = record[stored], stored[2:]
        index = int(np.searchsorted(span.frequencies_hz, frequency_hz))
        along = converter.along_mast(scan, index)
        fields = np.where(span.frequencies_hz == frequency_hz, along.max(), -np.inf)
        best_m = float(scan["trace"].x[np.argmax(along)])
        looks.append(Look(str(placing), str(polarization), int(azimuth_deg), best_m, fields, scan["trace"].overloaded))
        height_scans[stored[2:]] = (scan["trace"].x, along)
    keys = [("ambient", span.name, polarization) for polarization in POLARIZATIONS]
    quiet = [record[key] for key in keys if key in record or not problem]
    ambient = np.max(
        [np.where(rows.overloaded, np.inf, converter.ambient(rows)) for rows in quiet]
        or [span.frequencies_hz * np.nan],
        axis=0,
    )
    return Survey(span, converter, looks, ambient, height_scans, problem, complete)
