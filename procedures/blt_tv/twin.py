"""What a `simulate` section can plant in a booster and in a passive unit alike."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import Field

from testexec.api import Model, Span, Truth, Twin, hertz, quantities as q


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


def planted_network(twin: Twin, ports: Sequence[str], span_hz: Span | None = None) -> dict[str, Any] | None:
    """The Touchstone file that the section names, as plain data. It must have these ports, and cover `span_hz`."""
    if not (filed := twin.touchstone()):
        return None
    name, network = filed
    hz, count = network.frequencies_hz, network.s.shape[1]
    if count != len(ports):
        problem = f"{name} has {count} ports, but this type has {len(ports)}: {', '.join(ports)}, in that order."
        raise twin.section.refuse(f"{problem} Check the file and the type.", "touchstone")
    low, high = span_hz or (hz[0], hz[-1])
    if hz[0] > low + 1 or hz[-1] < high - 1:
        problem = f"{name} covers {hertz(hz[0])} to {hertz(hz[-1])}, but {hertz(low)} to {hertz(high)} is needed."
        raise twin.section.refuse(f"{problem} Use a file that covers the type's bands.", "touchstone")
    s, ohms = network.s, [float(each) for each in network.z0_ohm]
    return {"hz": hz.tolist(), "real": s.real.tolist(), "imaginary": s.imag.tolist(), "ohms": ohms}
