"""A satellite antenna of BLE TV tables 7 to 10: a reflector and its converter."""

from collections.abc import Collection
from typing import Annotated

import numpy as np
from pydantic import BeforeValidator, Field

from procedures.blt_tv.converters.unit import BAND_HZ, TEST_FREQUENCIES_HZ, ConverterFacts, ConverterFile, WithConverter
from procedures.blt_tv.dishes.twin import DishTwin
from procedures.checks.idle_limits import refuse_idle_rows
from testexec.api import Model, quantities as q

Diameter = Annotated[q.Metres, Field(ge=0.3, le=3)]
SquareMetres = Annotated[float, BeforeValidator(lambda text: q.parse(text, {"m2": 1, "cm2": 1e-4}))]
VSWR_POINTS = 421
AT_TEST_FREQUENCIES = ("gain", "aperture_efficiency", "co_polar_excess", "beamwidth", "cross_polar_excess", "g_over_t")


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
    """The diameter of the reflector seen along its beam. By default that of the type."""
    greatest_arm_area: Annotated[SquareMetres, Field(gt=0, le=1)] | None = None
    """What A2 and A3 of BLT TV-08 cannot exceed, for an arm that is unusually large or small."""
    integrated_feed: bool = False
    """The horn and the converter are one part, so that table 7 sets no limit for the antenna's VSWR."""


class Dish(WithConverter):
    KIND = "dish"
    FILE = DishFile
    TWIN = DishTwin
    FACTS = DishFacts
    STATIONS = ("dish-range", "converter-bench", "vna-bench")

    @property
    def aperture_m(self) -> float:
        return float(self.file.aperture or self.facts.diameter)

    def check_own_limits(self, measured: Collection[str]) -> None:
        super().check_own_limits(measured)
        for quantity in AT_TEST_FREQUENCIES:
            refuse_idle_rows(self, quantity, TEST_FREQUENCIES_HZ)
        refuse_idle_rows(self, "antenna_vswr", np.linspace(*BAND_HZ, VSWR_POINTS))
