"""The `simulate` section of a satellite antenna."""

from typing import Annotated, Any, Literal

from pydantic import Field

from procedures.blt_tv.antennas.loads import Kilograms
from testexec.api import Model, Truth, Twin, quantities as q

HandName = Literal["right", "left"]
Positive = Field(gt=0)
Vswr = Annotated[float, Field(ge=1)]
Relative = Annotated[q.Decibels, Field(lt=0)]
"""A level relative to the peak of the main beam."""
Loading = Literal["reflector_front", "reflector_back", "arm_vertical", "arm_horizontal"]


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


class SideLobe(Model):
    angle: q.Degrees
    level: Relative
    only: HandName | None = None


class DishTruth(Truth):
    noise_figure: Annotated[q.Decibels, Field(ge=0)] | None = None
    converter: PlantedConverter = Field(default_factory=PlantedConverter)
    gain: q.Decibels | None = None
    beamwidth: Annotated[q.Degrees, Field(gt=0)] | None = None
    front_to_back: Annotated[q.Decibels, Field(gt=0)] | None = None
    side_lobes: list[SideLobe] = Field(default_factory=list)
    cross_polar: Relative | None = None
    """On the axis."""
    spillover: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the antenna's noise that comes from the ground."""
    vswr: Vswr | None = None
    breaks_at: dict[Loading, Kilograms] = Field(default_factory=dict)
    works_loose: bool = False


class DishTwin(Twin):
    TRUTH = DishTruth

    def __init__(self, unit: Any) -> None:
        super().__init__(unit)
        only = self.planted and self.planted.converter.only
        if only and only not in unit.facts.polarizations:
            raise self.section.refuse(f"{unit.type} does not receive {only}-hand. Remove `only`.", "converter", "only")

    def nominal(self) -> dict[str, Any]:
        return {"polarizations": [hand.name for hand in self.unit.hands], "diameter": self.unit.facts.diameter}
