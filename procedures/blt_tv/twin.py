"""What a `simulate` section can plant in a booster and in a passive unit alike."""

from typing import Annotated, Literal

from pydantic import Field

from testexec.api import Model, Truth, quantities as q


class Leak(Model):
    frequency: q.Hertz
    field: q.DbuvPerMetre
    polarization: Literal["vertical", "horizontal"] = "vertical"
    azimuth: q.Degrees = 0.0
    face: Literal["azimuth", "elevation", "rotation", "top", "bottom"] = "azimuth"
    height: q.Metres | None = None
    """Of the lobe, above the unit's centre."""
    depth: Annotated[q.Decibels, Field(gt=0)] | None = None
    """How much weaker it is at heights far from the lobe."""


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
    housing: q.DbuvPerMetre | None = None
    """What a housing with no fault leaks."""
    dead: bool = False
    insulation: Insulation = Field(default_factory=Insulation)
    dimensions: Dimensions = Field(default_factory=Dimensions)
    defects: list[str] = Field(default_factory=list)
    """The items of the inspection that the unit does not meet."""
