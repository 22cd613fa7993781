"""An FM or UHF antenna of BLE TV tables 5 and 6."""

from typing import Annotated, Any, Literal

from pydantic import Field

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.antennas.loads import Kilograms
from procedures.blt_tv.antennas.site import Hop
from testexec.api import Unit
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.sources import Sources
from testexec.files.touchstone import read_touchstone
from testexec.method.unit import DutFile, Truth
from testexec.text import hertz
from testexec.verdicts.types import UnitType

Part = Literal["reflector", "front", "rear"]

ISOTROPIC_DBM = -60.0
SWEEP = Sweep(0, 0, 10e3, points=11, detector="average", time_s=0.02, attenuation_db=0, reference_dbm=-30)


class AntennaFacts(Model):
    band: Literal["fm", "uhf"]
    range: q.FrequencyRange
    frequencies: list[q.Hertz]
    """The reference frequencies of BLT TV-01 ②."""
    loads: dict[Part, Kilograms]


class AntennaTruth(Truth):
    gain: q.Decibels | None = None
    beamwidth: Annotated[q.Degrees, Field(gt=0)] | None = None
    front_to_back: Annotated[q.Decibels, Field(ge=0)] | None = None
    vswr: Annotated[float, Field(ge=1)] | None = None
    touchstone: str | None = None
    """Its S11 takes the place of `vswr`."""
    bends: dict[Part, q.Metres] = Field(default_factory=dict)
    """What a tip stays out of line by after its load."""
    breaks_at: dict[Part, Kilograms] = Field(default_factory=dict)
    works_loose: bool = False


class AntennaFile(DutFile):
    mismatch_feeder_loss: Annotated[q.Decibels, Field(ge=0, le=1)] = 0.0
    """Lf of BLT TV-01."""
    simulate: AntennaTruth | None = None


class TerrestrialAntenna(Unit):
    KIND = "terrestrial-antenna"
    FILE = AntennaFile
    STATIONS = ("antenna-range", "vna-bench")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts = facts = unit_type.facts.parse(AntennaFacts)
        self.reference = f"reference_{facts.band}"
        self.hop = Hop(
            "generator", f"source_{facts.band}", "range_feeder", tuple(facts.frequencies), ISOTROPIC_DBM, SWEEP
        )
        self.form = {"fm": "1", "uhf": "4"}[facts.band]
        self._reflection = self._read_reflection() if self.file.simulate and self.file.simulate.touchstone else None

    def _read_reflection(self) -> dict[str, Any]:
        place = self.document.place("simulate", "touchstone")
        name = self.sources.follow(self.file.simulate.touchstone, place)
        network = read_touchstone(name, self.sources.read(name, place))
        hz, s11, (low_hz, high_hz) = network.frequencies_hz, network.s[:, 0, 0], self.facts.range
        if hz[0] > low_hz or hz[-1] < high_hz:
            problem = f"{name} covers {hertz(hz[0])} to {hertz(hz[-1])}. Use a file that covers {hertz(low_hz)} to {hertz(high_hz)}."
            raise self.document.refuse(problem, "simulate", "touchstone")
        return {"hz": hz.tolist(), "real": s11.real.tolist(), "imag": s11.imag.tolist(), "ohms": network.z0_ohm[0]}

    def nominal(self) -> dict[str, Any]:
        return {"band": self.facts.band, "range": self.facts.range}

    def truth(self) -> dict[str, Any]:
        return {**super().truth(), "reflection": self._reflection}
