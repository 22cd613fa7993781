"""An FM or UHF antenna of BLE TV tables 5 and 6."""

from typing import Annotated, Literal

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms, Part
from procedures.blt_tv.antennas.twin import AntennaTwin
from testexec.api import Document, DutFile, Model, Sources, Unit, UnitType, quantities as q

FORMS = {"fm": (90e6, "1", "2"), "uhf": (602e6, "3", "4")}
"""For each band: where its narrower sheet ends, that sheet's number, and the wider one's."""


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
        top_hz, narrower, wider = FORMS[facts.band]
        self.form = narrower if facts.range[1] <= top_hz else wider
