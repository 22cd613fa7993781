"""The converter of a satellite antenna: BLE TV tables 8 and 9."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from procedures.blt_tv.converters.twin import ConverterTwin
from testexec.api import Document, DutFile, Model, Sources, Text, Twin, Unit, UnitType, quantities as q

HandName = Literal["right", "left"]

BAND_HZ = (11.70e9, 12.75e9)
TEST_FREQUENCIES_HZ = (11.70e9, 11.85e9, 12.00e9, 12.25e9, 12.50e9, 12.75e9)


@dataclass(frozen=True)
class Hand:
    """One circular polarization, and the part of the converter that receives it."""

    name: HandName
    title: Text
    lo_hz: float
    if_hz: tuple[float, float]

    @property
    def port(self) -> str:
        return f"dut.{self.name}"

    @property
    def channels_hz(self) -> tuple[float, float]:
        """The inputs that come out in the IF band."""
        return self.lo_hz + self.if_hz[0], self.lo_hz + self.if_hz[1]


HANDS = {
    "right": Hand("right", Text("Right-hand", "右旋偏波"), 10.678e9, (1032e6, 2072e6)),
    "left": Hand("left", Text("Left-hand", "左旋偏波"), 9.505e9, (2224e6, 3224e6)),
}


class ConverterFacts(Model):
    polarizations: Annotated[list[HandName], Field(min_length=1)]


class ConverterFile(DutFile):
    oscillator: Annotated[q.Hertz, Field(ge=1e6, le=HANDS["right"].lo_hz)] | None = None
    """The frequency that the LO is multiplied from, if it is."""
    waveguide_cutoff: Annotated[q.Hertz, Field(gt=0, le=HANDS["left"].lo_hz)] | None = None
    """Of the input, if that is a waveguide."""


class WithConverter(Unit):
    """A kind of unit that has a converter. Its facts, file and twin extend those above."""

    FILE: ClassVar[type[DutFile]] = ConverterFile
    TWIN: ClassVar[type[Twin]] = ConverterTwin
    FACTS: ClassVar[type[ConverterFacts]] = ConverterFacts

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts: Any = unit_type.facts.parse(self.FACTS)
        self.hands = tuple(hand for name, hand in HANDS.items() if name in self.facts.polarizations)
        self.if_hz = self.hands[0].if_hz[0], self.hands[-1].if_hz[1]

    def powered_through(self) -> str:
        return "out"
