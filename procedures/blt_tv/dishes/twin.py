"""The `simulate` section of a satellite antenna."""

from typing import Annotated, Any, Literal

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms
from procedures.blt_tv.converters.twin import ConverterTruth, ConverterTwin
from procedures.blt_tv.converters.unit import HandName
from testexec.api import Model, quantities as q

Relative = Annotated[q.Decibels, Field(lt=0)]
"""A level relative to the peak of the main beam."""
Loading = Literal["reflector_front", "reflector_back", "arm_vertical", "arm_horizontal"]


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


class DishTwin(ConverterTwin):
    TRUTH = DishTruth

    def nominal(self) -> dict[str, Any]:
        return {**super().nominal(), "diameter": self.unit.facts.diameter}
