"""A booster of BLE TV tables 11 to 19."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from procedures.blt_tv.equipment import DrivenBand, Equipment, EquipmentTruth
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.sources import Sources
from testexec.planning.unit import DutFile
from testexec.verdicts.types import UnitType, parse_bound


def _ends(text: Any) -> tuple[float, float]:
    first, last, _ = parse_bound(text)
    return first, first if last is None else last


Sloped = Annotated[tuple[float, float], BeforeValidator(_ends)]
"""`35/45 dB`: the values at the two ends of a band."""


class Band(Model):
    name: str
    range: q.FrequencyRange
    input_level: q.Dbuv
    gain: Sloped
    upstream: bool = False
    passive: bool = False
    """Passed through, not amplified."""


class BoosterFacts(Model):
    bands: list[Band]


class BoosterFile(DutFile):
    simulate: EquipmentTruth | None = None


class Booster(Equipment):
    KIND = "booster"
    FILE = BoosterFile
    STATIONS = ("chamber",)

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.bands = unit_type.facts.parse(BoosterFacts).bands

    def driven_bands(self) -> list[DrivenBand]:
        return [
            DrivenBand(band.name, *band.range, band.input_level, None if band.passive else band.gain)
            for band in self.bands
            if not band.upstream
        ]

    def nominal(self) -> dict[str, Any]:
        return {"bands": [band.model_dump() for band in self.bands]}
