"""All that was read in one range, as fields at 3 m."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from drivers.roles.motion import Polarization
from procedures.blt_tv.leakage.antenna import Antenna, chamber
from procedures.blt_tv.leakage.checks import AMBIENT, AMBIENT_ADVICE
from procedures.blt_tv.leakage.peaks import ABOVE_AMBIENT_DB
from procedures.blt_tv.leakage.ranges import Range
from procedures.checks.blank import blank_results
from procedures.checks.linearity import not_overloaded
from procedures.techniques.stepped import peaks_dbm, valid_peaks_dbm
from testexec.api import Array, CheckResult, LimitLine, Measurement, Record, Text, worst

UNHEARD = Text(
    "Nothing rose above the ambient and noise, so the leakage is less than this.",
    "潜在電界・雑音を超える漏洩はなく、実際の漏洩はこの値未満です。",
)


@dataclass(frozen=True)
class Reading:
    """The field over frequency from one position, or at one frequency from the best height."""

    placing: str
    polarization: Polarization
    azimuth_deg: int
    height_m: float
    fields: Array
    """−inf at the frequencies that it says nothing of."""
    read_dbm: Array
    excess_db: Array
    """Of the input level, over the method's."""
    overloaded: bool
    along_mast: tuple[Array, Array] | None = None
    """Of a height scan: its heights and fields."""

    @property
    def facing(self) -> tuple[str, str, int]:
        return self.placing, self.polarization, self.azimuth_deg


class Survey:
    def __init__(
        self, record: Record, span: Range, antenna: Antenna, limit: LimitLine, faces: Mapping[str, Mapping[int, str]]
    ) -> None:
        """`faces` names what a passive unit shows at each angle of each placing."""
        self.span, self.antenna, self.limit, self._record, self._faces = span, antenna, limit, record, faces
        self._method_level_dbm = span.method_level_dbm(record.station)
        self.readings = [self._reading(key) for kind in ("scan", "height") for key in record.keys(kind, span.name)]
        hz = span.frequencies_hz
        quiet_dbm = [valid_peaks_dbm(record[key]) for key in record.keys("ambient", span.name)]
        self.ambient: Array = np.max(quiet_dbm or [hz * np.nan], axis=0) + antenna.field_at_0_dbm
        self.checks: list[CheckResult] = []
        if self.readings:
            self.checks += blank_results(AMBIENT, self.ambient, hz, limit, AMBIENT_ADVICE)
            self.checks.append(not_overloaded(*self.readings, range_hz=span.span_hz))
        spoilt = [each for each in (*self.checks, *record.checks) if each.at_one_frequency and each.failed]
        self.judged: Array = np.isfinite(limit.bounds(hz)[1])
        self.noisy: Array = self.judged & np.isin(hz, [each.frequency_hz or 0.0 for each in spoilt])

    def require(self, angles_deg: Mapping[str, Sequence[int]], polarizations: Iterable[str]) -> None:
        """Raises unless every position has been measured, or a failed check has ended the test."""
        for polarization in polarizations:
            for placing, angles in angles_deg.items():
                for key in (("scan", self.span.name, placing, polarization, angle) for angle in angles):
                    if key not in self._record and not self._record.abandoned:
                        self._record[key]

    def _reading(self, key: Any) -> Reading:
        """h-5: any input level above the method's is taken off."""
        step, station, (placing, polarization, angle_deg) = self._record[key], self._record.station, key[2:5]
        excess_db = step["generator_dbm"] - self._method_level_dbm
        if key[0] == "scan":
            trace, height_m, along_mast = step["traces"], chamber(station).unit_height, None
            read_dbm, fields = peaks_dbm(trace), self.antenna.fields(trace) - excess_db
        else:
            trace, at = step["trace"], self.span.frequencies_hz == key[5]
            along = trace.y + self.antenna.field_at_0_dbm[at] - excess_db[at]
            height_m, along_mast = float(trace.x[np.argmax(along)]), (trace.x, along)
            read_dbm, fields = np.where(at, trace.y.max(), -np.inf), np.where(at, along.max(), -np.inf)
        return Reading(
            placing, polarization, angle_deg, height_m, fields, read_dbm, excess_db, trace.overloaded, along_mast
        )

    def greatest(self, readings: Sequence[Reading]) -> Iterator[Measurement]:
        """The unit's own, over the frequencies that have a limit and a low enough ambient."""
        return self._greatest_leak(readings, self.judged & ~self.noisy)

    def where_the_ambient_is_too_high(self) -> Iterator[Measurement]:
        for hz in self.span.frequencies_hz[self.noisy]:
            yield from self._worst(self.readings, self.span.frequencies_hz == hz)

    def where_there_is_no_limit(self) -> Iterator[Measurement]:
        return self._greatest_leak(self.readings, ~self.judged)

    def rising(self, readings: Sequence[Reading]) -> Array:
        """The frequencies at which some reading stands above the ambient, or is missing."""
        return np.asarray(~(np.max([each.fields for each in readings], axis=0) < self.ambient + ABOVE_AMBIENT_DB))

    def _greatest_leak(self, readings: Sequence[Reading], among: Array) -> Iterator[Measurement]:
        """A reading that is left out as ambient is at least 3 dB under the limit, since the ambient is 6 dB under."""
        if not readings:
            return
        if (rising := among & self.rising(readings)).any():
            yield from self._worst(readings, rising)
        else:
            yield from (replace(each, note=UNHEARD) for each in self._worst(readings, among))

    def where(self, reading: Reading) -> dict[str, Any]:
        return {
            "face": self._faces[reading.placing][reading.azimuth_deg] if self._faces else reading.placing,
            "polarization": reading.polarization,
            "azimuth_deg": reading.azimuth_deg,
            "height_m": round(reading.height_m, 2),
        }

    def _worst(self, readings: Sequence[Reading], among: Array) -> Iterator[Measurement]:
        found = []
        for reading in readings:
            at = among & ~np.isneginf(reading.fields)
            if at.any():
                found.append(self.limit.worst(reading.fields[at], self.span.frequencies_hz[at], **self.where(reading)))
        if found:
            yield worst(found)
