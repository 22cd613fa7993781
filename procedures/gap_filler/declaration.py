"""The DUT file of a gap filler: what its construction design document declares."""

import math
import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from testexec.api import DutFile, Model, quantities as q

UHF_CHANNELS = range(13, 63)


def _channels(value: Any) -> tuple[int, ...]:
    """`27`, `20-29`, or a list of such."""
    found: set[int] = set()
    for item in value if isinstance(value, list) else q.normalise(str(value)).split(","):
        match = re.fullmatch(r"(\d{1,3})(?:\s*(?:-|~|to)\s*(\d{1,3}))?", q.normalise(str(item)))
        numbers = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not numbers or not set(numbers) <= set(UHF_CHANNELS):
            raise ValueError(f"{item!r} is not a channel from 13 to 62. Write `27`, `20-29` or `[20, 22, 27]`")
        found.update(numbers)
    if not found:
        raise ValueError("give at least one channel")
    return tuple(sorted(found))


def _range(units: q.Units) -> BeforeValidator:
    return BeforeValidator(lambda text: q.parse_range(text, units))


Channels = Annotated[tuple[int, ...], BeforeValidator(_channels)]
GainRange = Annotated[tuple[float, float], _range(q.DECIBELS)]
Power = Annotated[q.Watts, Field(gt=0)]
Ports = Annotated[int, Field(ge=1, le=8)]
Relative = Annotated[q.Decibels, Field(ge=-200, le=0)]


class SupplyEntry(Model):
    voltage: Annotated[q.Volts, Field(gt=0)]
    frequency: Annotated[q.Hertz, Field(ge=0)]  # 0 Hz for DC
    current: Annotated[q.Amperes, Field(gt=0)] = 1.0
    regulated: bool = False  # 1.2(2)ア: ±10 % outside moves the radio circuits' supply by 1 % at most
    range: Annotated[tuple[float, float], _range(q.VOLTAGE)] | None = None  # 1.2(2)イ: it works only between these

    @model_validator(mode="after")
    def _holds_the_rating(self) -> "SupplyEntry":
        if self.range and not self.range[0] <= self.voltage <= self.range[1]:
            raise ValueError("the `range` must hold the rated `voltage`")
        return self


class Amplifying(Model):
    gain: Annotated[q.Decibels, Field(ge=-30, le=150)]
    gain_range: GainRange | None = None

    @model_validator(mode="after")
    def _holds_the_gain(self) -> "Amplifying":
        if self.gain_range and not self.gain_range[0] <= self.gain <= self.gain_range[1]:
            raise ValueError("the `gain_range` must hold the `gain`")
        return self

    def gains_db(self) -> dict[str, float]:
        """By state. A state that has the declared gain is not listed twice."""
        ends = dict(zip(("minimum", "maximum"), self.gain_range or (), strict=False))
        return {"declared": self.gain} | {state: db for state, db in ends.items() if db != self.gain}


class CableEntry(Model):
    standard_input: q.Dbm
    transmitter: Amplifying
    electrical_input: bool = False  # 6.6(7): the transmitter is fed with no E/O converter


class Statements(Model):
    """What the record must say in words. They are printed, and change no measurement."""

    converters: str = ""  # 6.6(7)
    converter_loss: dict[Annotated[q.Hertz, Field(gt=0)], q.Decibels] = Field(default_factory=dict)
    feed_point: str = ""  # 6.6(8)
    receiver_functions: str = ""
    stand_alone_reason: str = ""  # 6.6(9)
    control_signals: str = ""  # 6.6(10)
    mask_provision: str = ""  # 7.6(8)


class GapFillerFile(DutFile, Amplifying):
    channels: Channels
    rated_power: Power  # of each channel, summed over the antenna ports
    supply: SupplyEntry
    purpose: Literal["conformity", "certification"] = "conformity"
    simultaneous: Annotated[int, Field(ge=1)] | None = None
    fixed_channels: bool = False
    overdrive: Literal["saturation", "agc", "shutdown"] = "saturation"
    severest_input: Literal["declared", "minimum", "maximum"] | None = None
    independent_control: bool = False
    common_amplifier: bool = False
    tolerance_by_notice: bool = False
    relay: Literal["amplifier", "common-oscillator", "digital", "separate-oscillators"] = "separate-oscillators"
    input_channels: Channels | None = None
    sfn: bool = False
    sfn_stations: Annotated[int, Field(ge=2)] | None = None
    antenna_ports: Ports = 1
    receiving_ports: Ports = 1
    cable: CableEntry | None = None
    optical_splitter: bool = False  # 6.6(9): it alone joins the cable system, so the unit is tested as stand-alone
    record: Statements = Field(default_factory=Statements)
    mask: Literal["50 dB", "40 dB", "30 dB"] = "50 dB"
    mask_levels: dict[Literal["2.79 MHz", "2.86 MHz", "3.00 MHz", "4.36 MHz", "adjacent"], Relative] = Field(
        default_factory=dict
    )
    temperature: Annotated[tuple[float, float], _range(q.TEMPERATURE)] | None = None
    humidity: Annotated[tuple[float, float], _range({"%": 1})] | None = None
    controls: Literal["switches", "menu", "volatile-menu"] = "menu"  # 1.8(1): how the test mode is set
    warm_up: Annotated[q.Seconds, Field(ge=0, le=86400)] = 0.0

    @property
    def keeps_frequency(self) -> bool:
        """2.4(5): the output's frequency is the input's by construction."""
        return self.relay != "separate-oscillators"

    @property
    def rated_dbm(self) -> float:
        return 10 * math.log10(self.rated_power) + 30

    @property
    def transmitter(self) -> Amplifying:
        return self.cable.transmitter if self.cable else self

    @property
    def at_once(self) -> int:
        return self.simultaneous or len(self.channels)

    def contradiction(self) -> tuple[str, str] | None:
        """The first key that does not fit the others, and the cure."""
        inputs, count = self.input_channels, len(self.channels)
        climatic = self.purpose == "certification" and not self.keeps_frequency
        states = {*self.gains_db(), *(("minimum", "maximum") if self.cable or self.gain_range else ())}
        faults = (
            (self.at_once > count, "simultaneous", f"the unit has only {count} channels. Lower it."),
            (self.fixed_channels and self.at_once < count, "simultaneous", "fixed channels are all on. Remove it."),
            (inputs and self.keeps_frequency, "relay", "a unit that converts channels has `separate-oscillators`."),
            (inputs and len(inputs) < self.at_once, "input_channels", "list as many as are relayed at once."),
            (inputs and self.fixed_channels and len(inputs) != count, "input_channels", "list one for each channel."),
            (self.sfn_stations and not self.sfn, "sfn_stations", "this is for an SFN. Add `sfn: true`."),
            (self.common_amplifier and self.at_once < 2, "common_amplifier", "it needs two channels at once."),
            (self.severest_input not in (None, *states), "severest_input", "the unit has one input level. Remove it."),
            (self.optical_splitter and self.cable, "optical_splitter", "it is tested as stand-alone. Remove `cable`."),
            (climatic and not self.temperature, "temperature", "GF-02 needs it. Add `temperature: -10 to 50 degC`."),
            (climatic and not self.humidity, "humidity", "GF-02 needs it. Add `humidity: 20 to 90 %`."),
            (self.humidity and not 0 <= self.humidity[0] <= self.humidity[1] <= 100, "humidity", "write 0 to 100 %."),
        )
        return next(((key, f"`{key}`: {cure}") for wrong, key, cure in faults if wrong), None)
