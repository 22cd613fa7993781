"""A satellite antenna of BLE TV tables 7 to 10: a reflector and its converter."""

from typing import Annotated, Any, Literal

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms
from procedures.blt_tv.converters.unit import ConverterFacts, ConverterFile, ConverterTruth, HandName, WithConverter
from testexec.files import quantities as q
from testexec.files.document import Model

Diameter = Annotated[q.Metres, Field(ge=0.3, le=3)]
Relative = Annotated[q.Decibels, Field(lt=0)]
"""A level relative to the peak of the main beam."""
Loading = Literal["reflector_front", "reflector_back", "arm_vertical", "arm_horizontal"]


class NearAxis(Model):
    level: Relative
    beamwidths: Annotated[float, Field(gt=0)]


class DishFacts(ConverterFacts):
    diameter: Diameter
    near_axis_cross_polar: NearAxis | None = None
    """Takes the place of the cross-polar envelope out to so many half-power beamwidths."""


class SideLobe(Model):
    angle: q.Degrees
    level: Relative
    only: HandName | None = None


class DishTruth(ConverterTruth):
    gain: q.Decibels | None = None
    beamwidth: Annotated[q.Degrees, Field(gt=0)] | None = None
    front_to_back: Annotated[q.Decibels, Field(gt=0)] | None = None
    side_lobes: list[SideLobe] = Field(default_factory=list)
    cross_polar: Relative | None = None
    """On the axis."""
    spillover: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the antenna's noise that comes from the ground."""
    vswr: Annotated[float, Field(ge=1)] | None = None
    breaks_at: dict[Loading, Kilograms] = Field(default_factory=dict)
    works_loose: bool = False


class DishFile(ConverterFile):
    aperture: Diameter | None = None
    """The diameter of the reflector seen along its beam, for the aperture efficiency. By default that of the type."""
    integrated_feed: bool = False
    """The horn and the converter are one part, so that table 7 sets no limit for the antenna's VSWR."""
    simulate: DishTruth | None = None


class Dish(WithConverter):
    KIND = "dish"
    FILE = DishFile
    FACTS = DishFacts
    STATIONS = ("antenna-range", "converter-bench", "vna-bench")

    def nominal(self) -> dict[str, Any]:
        return {**super().nominal(), "diameter": self.facts.diameter}
