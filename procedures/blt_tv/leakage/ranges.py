"""The clause's two frequency ranges, cut to a unit's bands, with the level that drives each frequency."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from procedures.blt_tv.equipment import DrivenBand, Equipment
from procedures.blt_tv.leakage.antenna import chamber
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Link, Span, Station

MHZ = 1e6


@dataclass(frozen=True)
class Range:
    name: str
    frequencies_hz: Array
    bands: tuple[DrivenBand, ...]
    """The band of each frequency."""
    least_gain_db: Array
    """What the type's limits allow at each."""

    @property
    def passive(self) -> bool:
        return all(band.gain_db is None for band in self.bands)

    @property
    def span_hz(self) -> Span:
        return span_of(self.frequencies_hz)

    @property
    def drive(self) -> Link:
        return Link.chain("generator", "drive", f"dut.{self.bands[0].ports[0]}")

    @property
    def monitor(self) -> Link:
        return Link.chain(f"dut.{self.bands[0].ports[1]}", "monitor", "analyzer")

    @property
    def monitored(self) -> Array:
        """Which frequencies come out at the monitored port. A mixer sends the rest elsewhere."""
        return np.array([band.ports == self.bands[0].ports for band in self.bands])

    def method_level_dbm(self, station: Station) -> Array:
        """g: the generator level that puts the method's input level on the unit's 75 Ω port."""
        at_port_dbm = dbuv_to_dbm(np.array([band.input_dbuv for band in self.bands]), 75)
        return np.asarray(at_port_dbm + station.correction("drive").at(self.frequencies_hz))

    def generator_dbm(self, station: Station) -> Array:
        excess_db = chamber(station).excess_input if self.passive else 0.0
        return np.round(self.method_level_dbm(station) + excess_db, 2)

    def standard_gain_db(self) -> Array:
        pairs = zip(self.frequencies_hz, self.bands, strict=True)
        return np.array([np.interp(hz, (band.start_hz, band.stop_hz), band.gain_db or (0, 0)) for hz, band in pairs])


def cut_to_bands(grids_mhz: Mapping[str, Sequence[tuple[int, int, int]]], unit: Equipment) -> list[Range]:
    """The steps miss the band edges, so each edge is added. `--only` may leave some frequencies out."""
    found = []
    for name, grids in grids_mhz.items():
        steps = {mhz * MHZ for start, stop, step in grids for mhz in range(start, stop + 1, step)}
        points: dict[float, DrivenBand] = {}
        for band in unit.driven_bands():
            low, high = max(band.start_hz, grids[0][0] * MHZ), min(band.stop_hz, grids[-1][1] * MHZ)
            if low < high:
                grid = {low, high, *(hz for hz in steps if low < hz < high)}
                points |= dict.fromkeys(grid | _edges_between(grid, unit), band)
        if ordered := sorted(hz for hz in points if unit.part.keeps_hz(hz)):
            least_db = np.array([unit.least_gain_db(points[hz], np.array(hz)) for hz in ordered])
            found.append(Range(name, np.array(ordered), tuple(points[hz] for hz in ordered), least_db))
    return found


def _edges_between(grid: set[float], unit: Equipment) -> set[float]:
    """Of a lab's limit rows that lie between two frequencies of the grid, and would otherwise never act."""
    spans = [(row.start_hz or 0.0, row.stop_hz or 0.0) for row in unit.limits if row.quantity == "leakage"]
    missed = [(low, high) for low, high in spans if not any(low <= hz <= high for hz in grid)]
    return {hz for span in missed for hz in span if min(grid) < hz < max(grid)}
