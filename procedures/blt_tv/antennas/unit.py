"""An FM or UHF antenna of BLE TV tables 5 and 6."""

import math
from typing import Annotated, Literal

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms, Part
from procedures.blt_tv.antennas.twin import AntennaTwin
from testexec.api import Document, DutFile, Model, Sources, Text, Unit, UnitType, quantities as q

FORMS = {
    "fm": ((90e6, "1", Text("FM", "FM用")), (math.inf, "2", Text("FM", "FM用"))),
    "uhf": (
        (602e6, "3", Text("UHF, low band", "UHF 低域用")),
        (math.inf, "4", Text("UHF, whole band", "UHF 全帯域用")),
    ),
}
"""For each band: where each of its sheets ends, and its number and heading."""


class AntennaFacts(Model):
    band: Literal["fm", "uhf"]
    range: q.FrequencyRange
    frequencies: list[q.Hertz]
    """The reference frequencies of BLT TV-01 ②."""
    loads: dict[Part, Kilograms]


class AntennaFile(DutFile):
    mismatch_feeder_loss: Annotated[q.Decibels, Field(ge=0, le=1)] = 0.0
    """Lf of BLT TV-01."""


class TerrestrialAntenna(Unit):
    KIND = "terrestrial-antenna"
    FILE = AntennaFile
    TWIN = AntennaTwin
    STATIONS = ("antenna-range", "vna-bench")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts = facts = unit_type.facts.parse(AntennaFacts)
        self.band, self.frequencies_hz = facts.band, facts.frequencies
        self.form, self.use = next(sheet[1:] for sheet in FORMS[facts.band] if facts.range[1] <= sheet[0])
