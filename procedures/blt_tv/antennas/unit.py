"""An FM or UHF antenna of BLE TV tables 5 and 6."""

from typing import Annotated, Literal

from pydantic import Field

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.antennas.loads import Kilograms, Part
from procedures.blt_tv.antennas.site import Hop
from procedures.blt_tv.antennas.twin import AntennaTwin
from testexec.api import Document, DutFile, Model, Sources, Unit, UnitType, quantities as q

ISOTROPIC_DBM = -60.0
SWEEP = Sweep(0, 0, 10e3, points=11, detector="average", time_s=0.02, attenuation_db=0, reference_dbm=-30)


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
        self.reference = f"reference_{facts.band}"
        self.hop = Hop(
            "generator", f"source_{facts.band}", "range_feeder", tuple(facts.frequencies), ISOTROPIC_DBM, SWEEP
        )
        self.form = {"fm": "1", "uhf": "4"}[facts.band]
