"""A satellite antenna of BLE TV tables 7 to 10: a reflector and its converter."""

from typing import Annotated, NamedTuple

from pydantic import BeforeValidator, Field

from procedures.blt_tv.dishes.twin import DishTwin, HandName
from testexec.api import Document, DutFile, Model, Sources, Span, Text, Unit, UnitType, quantities as q

Diameter = Annotated[q.Metres, Field(ge=0.3, le=3)]
SquareMetres = Annotated[float, BeforeValidator(lambda text: q.parse(text, {"m2": 1, "cm2": 1e-4}))]
BAND_HZ = (11.70e9, 12.75e9)
TEST_FREQUENCIES_HZ = (11.70e9, 11.85e9, 12.00e9, 12.25e9, 12.50e9, 12.75e9)


class Hand(NamedTuple):
    """One circular polarization, and the part of the converter that receives it."""

    name: HandName
    title: Text
    lo_hz: float
    if_hz: Span
    port: str
    jig: str


RIGHT = Hand("right", Text("Right-hand", "右旋偏波"), 10.678e9, (1032e6, 2072e6), "dut.right", "jig_right")
LEFT = Hand("left", Text("Left-hand", "左旋偏波"), 9.505e9, (2224e6, 3224e6), "dut.left", "jig_left")
HANDS = (RIGHT, LEFT)


class NearAxis(Model):
    level: Annotated[q.Decibels, Field(lt=0)]
    """Relative to the peak of the main beam."""
    beamwidths: Annotated[float, Field(gt=0)]


class DishFacts(Model):
    polarizations: Annotated[list[HandName], Field(min_length=1)]
    diameter: Diameter
    near_axis_cross_polar: NearAxis | None = None
    """Takes the place of the cross-polar envelope out to so many half-power beamwidths."""


class DishFile(DutFile):
    oscillator: Annotated[q.Hertz, Field(ge=1e6, le=RIGHT.lo_hz)] | None = None
    """The frequency that the LO is multiplied from, if it is."""
    waveguide_cutoff: Annotated[q.Hertz, Field(gt=0, le=LEFT.lo_hz)] | None = None
    """Of the input, if that is a waveguide."""
    aperture: Diameter | None = None
    """The diameter of the reflector seen along its beam. By default that of the type."""
    greatest_arm_area: Annotated[SquareMetres, Field(gt=0, le=1)] | None = None
    """What A2 and A3 of BLT TV-08 cannot exceed, for an arm that is unusually large or small."""
    integrated_feed: bool = False
    """The horn and the converter are one part, so that table 7 sets no limit for the antenna's VSWR."""


class Dish(Unit):
    KIND = "dish"
    FILE = DishFile
    TWIN = DishTwin
    STATIONS = ("dish-range", "converter-bench", "vna-bench")

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts = unit_type.facts.parse(DishFacts)
        self.hands = tuple(hand for hand in HANDS if hand.name in self.facts.polarizations)
        self.if_hz = self.hands[0].if_hz[0], self.hands[-1].if_hz[1]
        self.aperture_m: float = self.file.aperture or self.facts.diameter

    def powered_through(self) -> str:
        return "out"
