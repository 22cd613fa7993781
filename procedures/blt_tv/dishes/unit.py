"""A satellite antenna of BLE TV tables 7 to 10: a reflector and its converter."""

from typing import Annotated

from pydantic import Field

from procedures.blt_tv.converters.unit import ConverterFacts, ConverterFile, WithConverter
from procedures.blt_tv.dishes.twin import DishTwin
from testexec.api import Model, quantities as q

Diameter = Annotated[q.Metres, Field(ge=0.3, le=3)]


class NearAxis(Model):
    level: Annotated[q.Decibels, Field(lt=0)]
    """Relative to the peak of the main beam."""
    beamwidths: Annotated[float, Field(gt=0)]


class DishFacts(ConverterFacts):
    diameter: Diameter
    near_axis_cross_polar: NearAxis | None = None
    """Takes the place of the cross-polar envelope out to so many half-power beamwidths."""


class DishFile(ConverterFile):
    aperture: Diameter | None = None
    """The diameter of the reflector seen along its beam, for the aperture efficiency. By default that of the type."""
    integrated_feed: bool = False
    """The horn and the converter are one part, so that table 7 sets no limit for the antenna's VSWR."""


class Dish(WithConverter):
    KIND = "dish"
    FILE = DishFile
    TWIN = DishTwin
    FACTS = DishFacts
    STATIONS = ("antenna-range", "converter-bench", "vna-bench")

    def powered_through(self) -> str:
        return "out"
