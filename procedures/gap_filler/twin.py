"""The `simulate` section of a gap filler."""

from typing import Annotated, Any

from pydantic import Field

from procedures.gap_filler.declaration import Ports, Power, Relative
from testexec.api import Model, Truth, Twin, quantities as q


class Spur(Model):
    frequency: Annotated[q.Hertz, Field(gt=0)]
    power: Power
    port: Ports | None = None  # None: at each port
    repetition: Annotated[q.Hertz, Field(gt=0)] | None = None
    duty: Annotated[float, Field(gt=0, le=1)] = 0.1  # with `repetition`: the share of the time for which it is on


class GapFillerTruth(Truth):
    power: Power | None = None
    gain_error: Annotated[q.Decibels, Field(ge=-200, le=60)] | None = None
    multi_channel_drop: Annotated[q.Decibels, Field(ge=-30, le=30)] | None = None
    frequency_error: q.Hertz | None = None
    frequency_drift: q.Hertz | None = None  # for each kelvin above 23 °C
    frequency_pushing: q.Hertz | None = None  # for each percent above the rated voltage
    lower_shoulder: Relative | None = None
    upper_shoulder: Relative | None = None
    intermodulation: Relative | None = None
    noise: Relative | None = None
    rejection: Annotated[q.Decibels, Field(ge=0, le=200)] | None = None
    spurs: list[Spur] = Field(default_factory=list)
    receiver_spurs: list[Spur] = Field(default_factory=list)
    agc_time: Annotated[q.Seconds, Field(gt=0)] | None = None
    latching: bool = False
    condensation: bool = False
    dead: bool = False


class GapFillerTwin(Twin):
    TRUTH = GapFillerTruth

    def nominal(self) -> dict[str, Any]:
        file = self.unit.file
        return {
            "channels": file.channels,
            "input_channels": file.input_channels or file.channels,
            "rated_w": file.rated_power,
            "gains_db": {"in": file.gains_db(), "tx_in": file.cable.transmitter.gains_db() if file.cable else {}},
            "cable": file.cable is not None,
            "overdrive": file.overdrive,
            "independent": file.independent_control,
            "common_amplifier": file.common_amplifier,
            "ports": file.antenna_ports,
            "volts": file.supply.voltage,
        }
