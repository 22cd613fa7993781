"""A passive unit of BLE TV tables 20 to 31."""

from typing import Any

from procedures.blt_tv.equipment import DrivenBand, Equipment, EquipmentTruth
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.sources import Sources
from testexec.planning.unit import DutFile
from testexec.verdicts.types import UnitType


class PassiveFacts(Model):
    bands: list[q.FrequencyRange]
    input_level: q.Dbuv


class PassiveFile(DutFile):
    simulate: EquipmentTruth | None = None


class Passive(Equipment):
    KIND = "passive"
    FILE = PassiveFile
    STATIONS = ("chamber",)

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts = unit_type.facts.parse(PassiveFacts)

    def driven_bands(self) -> list[DrivenBand]:
        return [
            DrivenBand(f"{low / 1e6:g}-{high / 1e6:g} MHz", low, high, self.facts.input_level, None)
            for low, high in self.facts.bands
        ]

    def nominal(self) -> dict[str, Any]:
        return {"input_level": self.facts.input_level}
