"""What boosters and passive units have in common: bands, and a housing that may leak."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from testexec.api import Array, Unit
from testexec.files import quantities as q
from testexec.files.document import Model
from testexec.method.unit import Truth


class Leak(Model):
    frequency: q.Hertz
    field: q.DbuvPerMetre
    polarization: Literal["vertical", "horizontal"] = "vertical"
    azimuth: q.Degrees = 0.0
    face: Literal["azimuth", "elevation", "rotation", "top", "bottom"] = "azimuth"
    height: q.Metres | None = None
    """Of the lobe, above the unit's centre."""


class Insulation(Model):
    """Between the mains plug and the housing."""

    resistance: Annotated[q.Ohms, Field(gt=0)] | None = None
    current: Annotated[q.Amperes, Field(gt=0)] | None = None
    """At 1000 V AC."""
    breakdown: Annotated[q.Volts, Field(gt=0)] | None = None
    pole: Literal["pole1", "pole2"] | None = None
    """The one pole of the plug that is so; by default, both."""


class Dimensions(Model):
    height: q.Metres | None = None
    width: q.Metres | None = None
    depth: q.Metres | None = None
    screw_pitch: q.Metres | None = None


class EquipmentTruth(Truth):
    leaks: list[Leak] = Field(default_factory=list)
    dead: bool = False
    insulation: Insulation = Field(default_factory=Insulation)
    dimensions: Dimensions = Field(default_factory=Dimensions)
    defects: list[str] = Field(default_factory=list)
    """The items of the inspection that the unit does not meet."""


@dataclass(frozen=True)
class DrivenBand:
    """A band as the leakage test drives it."""

    name: str
    start_hz: float
    stop_hz: float
    input_dbuv: float
    gain_db: tuple[float, float] | None
    """The standard gain at the two ends; None where the unit is passive."""
    ports: tuple[str, str] = ("in", "out")
    """Where the drive goes in, and where it can be seen to come out."""
    knob_hz: float | None = None
    """Where the gain is set."""


class Equipment(Unit):
    def driven_bands(self) -> list[DrivenBand]:
        raise NotImplementedError

    def least_gain_db(self, band: DrivenBand, hz: Array) -> Array:
        """What the type's limits allow between the band's ports; −inf where they are silent."""
        return self.limits.optional("gain", "dB").bounds(hz)[0]
