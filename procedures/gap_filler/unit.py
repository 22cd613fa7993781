"""A gap filler, with those of its type's limits that its declaration selects."""

import math
from collections.abc import Collection
from dataclasses import replace

from procedures.checks.idle_limits import never_acts
from procedures.gap_filler.declaration import GapFillerFile
from procedures.gap_filler.twin import GapFillerTwin
from testexec.api import Document, Limit, Limits, Model, Sources, Unit, UnitType, quantities as q, shipped_type

FAR_HZ = 4.36e6
JUDGED_HZ = {"spectrum_mask": (2.79e6, 15e6), "spurious": (5e6, 3.9e9), "receiver_emission": (5e6, 3.9e9)}
UHF_HZ = (470e6, 770e6)
NEEDED = {
    "channels": "channels: 20-29",
    "rated_power": "rated_power: 10 mW",
    "gain": "gain: 50 dB",
    "supply": "supply: {voltage: 100 V, frequency: 50 Hz}",
}


class Facts(Model):
    relaxed_mask_at_1_w: q.Decibels


class GapFiller(Unit):
    KIND = "gap-filler"
    FILE = GapFillerFile
    TWIN = GapFillerTwin
    STATIONS = ("gap-filler-bench",)
    file: GapFillerFile

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        missing = [line for key, line in NEEDED.items() if key not in document.data]
        if missing and document.data.keys() <= GapFillerFile.model_fields.keys():  # else a key is misspelt
            lines = "".join(f"\n  {line}" for line in missing)
            raise document.refuse(f"a gap filler is tested as it is declared. Add, with its own figures:{lines}")
        super().__init__(unit_type, document, sources)
        if found := self.file.contradiction():
            raise document.refuse(found[1], found[0])
        self._every_row = unit_type.limits
        self.limits = self._selected(unit_type.limits, unit_type.facts.parse(Facts))

    def ports_never_open(self) -> Collection[str]:
        """Of several ports of one kind, a person terminates those that have no cable."""
        file, ports = self.file, []
        if file.receiving_ports == 1 and not file.cable:
            ports.append("in")
        if file.antenna_ports == 1:
            ports.append("out")
        return ports

    def check_own_limits(self, measured: Collection[str]) -> None:
        standard = shipped_type(self.KIND)
        assert standard
        for row in (row for row in self._every_row if row.quantity in standard.limits):
            known = standard.limits[row.quantity]
            conditions = sorted({pair for each in known.rows for pair in each.when.items()})
            low_hz, high_hz = JUDGED_HZ.get(row.quantity, UHF_HZ)
            if row.unit != known.unit:
                cure = f"Write it in {known.unit}."
            elif not set(row.when.items()) <= set(conditions):
                cure = f"Its `when` may hold: {', '.join(map(': '.join, conditions)) or 'nothing'}."
            elif (row.start_hz or low_hz) > high_hz or (row.stop_hz or high_hz) < low_hz:
                cure = f"Its `range` must reach into {low_hz / 1e6:g} to {high_hz / 1e6:g} MHz."
            else:
                continue
            raise never_acts(self, row, cure)

    def _selected(self, limits: Limits, facts: Facts) -> Limits:
        file = self.file
        tolerance = "common-amplifier" if file.common_amplifier else "ordinary"
        declared = {
            "network": "sfn-shared" if file.sfn_stations else "sfn" if file.sfn else "multi-frequency",
            "tolerance": "notice" if file.tolerance_by_notice else tolerance,
            "mask": file.mask,
        }
        strictest_db = min((row.max for row in limits if row.when.get("mask") == "50 dB" and row.max), default=0)
        by_power_db = max(strictest_db, facts.relaxed_mask_at_1_w - 10 * math.log10(file.rated_power))
        rows = (row for row in limits if all(row.when.get(name, value) == value for name, value in declared.items()))
        return Limits(tuple(self._mask(row, by_power_db) if "side" in row.when else self._shared(row) for row in rows))

    def _shared(self, row: Limit) -> Limit:
        """3.6(2): the stations of an SFN share its tolerance."""
        stations = self.file.sfn_stations
        if row.when.get("network") != "sfn-shared" or not (stations and row.min and row.max):
            return row
        return replace(row, min=row.min / stations, max=row.max / stations)

    def _mask(self, row: Limit, by_power_db: float) -> Limit:
        """The relaxation that the rated power allows, and the DUT file's levels in place of unverified ones."""
        if row.max is None or row.start_hz is None or row.stop_hz is None:
            return row
        own: dict[str, float] = {str(name): level_db for name, level_db in self.file.mask_levels.items()}
        if self.file.mask == "50 dB":  # its level is in the text
            own.pop("4.36 MHz", None)
        levels, overridden = [], False
        for offset_hz, level_db in ((row.start_hz, row.max), (row.stop_hz, row.max_at_stop or row.max)):
            name = "adjacent" if row.when["side"] == "adjacent" else f"{min(offset_hz, FAR_HZ) / 1e6:.2f} MHz"
            overridden |= name in own
            if offset_hz >= FAR_HZ:
                levels.append(min(level_db, own.get(name, by_power_db)))
            else:
                levels.append(own.get(name, level_db))
        source = f"{row.source}; from the DUT file" if overridden else row.source
        return replace(row, max=levels[0], max_at_stop=levels[1], source=source)
