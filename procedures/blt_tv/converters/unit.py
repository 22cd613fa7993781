"""The converter of a satellite antenna: BLE TV tables 8 and 9."""

from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from testexec.api import Text, Unit
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.sources import Sources
from testexec.method.unit import DutFile, Truth
from testexec.verdicts.types import UnitType

HandName = Literal["right", "left"]
Positive = Field(gt=0)
Vswr = Annotated[float, Field(ge=1)]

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


HANDS = {
    "right": Hand("right", Text("Right-hand", "右旋偏波"), 10.678e9, (1032e6, 2072e6)),
    "left": Hand("left", Text("Left-hand", "左旋偏波"), 9.505e9, (2224e6, 3224e6)),
}


class ConverterFacts(Model):
    polarizations: Annotated[list[HandName], Field(min_length=1)]


class Dip(Model):
    frequency: q.Hertz
    depth: q.Decibels
    width: Annotated[q.Hertz, Positive] = 20e6


class Line(Model):
    frequency: Annotated[q.Hertz, Positive]
    level: q.Dbm


class PlantedConverter(Model):
    """`simulate.converter`. What is left out is that of a good converter."""

    only: HandName | None = None
    """The polarization that has the planted values. The other is good."""
    dead: bool = False
    gain: q.Decibels | None = None
    gain_slope: q.Decibels | None = None
    """The rise from 11.70 to 12.75 GHz."""
    gain_dip: Dip | None = None
    compression: q.Dbm | None = None
    """The output at which the gain has fallen by 1 dB."""
    intermodulation: q.Decibels | None = None
    """The ratio for two inputs of −70 dBm."""
    image_rejection: q.Decibels | None = None
    lo_error: q.Hertz | None = None
    """When warm, at 25 °C."""
    lo_warm_up: q.Hertz | None = None
    """How much higher it starts."""
    lo_per_kelvin: q.Hertz | None = None
    lo_per_minute: q.Hertz | None = None
    """A creep that never ends."""
    lo_leakage: q.Dbm | None = None
    lo_harmonic_leakage: q.Dbm | None = None
    lo_at_output: q.Dbm | None = None
    input_spurs: list[Line] | None = None
    output_spurs: list[Line] | None = None
    phase_noise: dict[Annotated[q.Hertz, Positive], q.Decibels] | None = None
    """By offset."""
    input_vswr: Vswr | None = None
    output_vswr: Vswr | None = None
    power: Annotated[q.Watts, Positive] | None = None


class ConverterTruth(Truth):
    noise_figure: Annotated[q.Decibels, Field(ge=0)] | None = None
    converter: PlantedConverter = Field(default_factory=PlantedConverter)


class ConverterFile(DutFile):
    oscillator: Annotated[q.Hertz, Field(ge=1e6, le=HANDS["right"].lo_hz)] | None = None
    """The frequency that the LO is multiplied from, if it is."""
    waveguide_cutoff: Annotated[q.Hertz, Field(gt=0, le=HANDS["left"].lo_hz)] | None = None
    """Of the input, if that is a waveguide."""
    simulate: ConverterTruth | None = None


class WithConverter(Unit):
    """A kind of unit that has a converter. Its facts, file and truth extend those above."""

    FILE: ClassVar[type[DutFile]] = ConverterFile
    FACTS: ClassVar[type[ConverterFacts]] = ConverterFacts

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        super().__init__(unit_type, document, sources)
        self.facts: Any = unit_type.facts.parse(self.FACTS)
        self.hands = tuple(hand for name, hand in HANDS.items() if name in self.facts.polarizations)
        only = self.file.simulate and self.file.simulate.converter.only
        if only and only not in self.facts.polarizations:
            raise document.refuse(
                f"{self.type} does not receive {only}-hand. Remove `only`.", "simulate", "converter", "only"
            )

    def nominal(self) -> dict[str, Any]:
        return {"polarizations": [hand.name for hand in self.hands]}
