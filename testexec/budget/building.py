"""The building file."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from testexec.budget.annex import SERVICES, Service
from testexec.files import quantities as q
from testexec.files.document import Model, Name

KINDS = ("type", "run", "cable", "loss")
Decibels = Annotated[q.Decibels, Field(ge=-200, le=200)]
Level = Annotated[q.Dbuv, Field(ge=0, le=140)]


def _for_each(value: Any) -> Any:
    if isinstance(value, dict):
        return {q.normalise(key).upper(): each for key, each in value.items()}
    return dict.fromkeys(SERVICES.values(), value)


ByService = Annotated[dict[Service, Decibels], BeforeValidator(_for_each)]


class Dish(Model):
    """The defaults are those of annex table 4."""

    diameter: Annotated[q.Metres, Field(ge=0.2, le=5)]
    efficiency: Annotated[q.Percent, Field(ge=10, le=100)] = 70.0
    eirp: Annotated[float, BeforeValidator(lambda text: q.parse(text, {"dBW": 1})), Field(ge=20, le=80)] = 60.0
    rain: Annotated[Decibels, Field(ge=0)] = 0.0
    converter_gain: Decibels = 46.0


class Antenna(Model):
    """What reaches the first element. A service that is left out is not carried."""

    FM: Level | None = None
    UHF: Level | None = None
    IF: Level | None = None
    dish: Dish | None = None
    cn: Annotated[Decibels, Field(gt=0)] = 20.0

    @model_validator(mode="after")
    def _gives_a_signal(self) -> "Antenna":
        if (self.IF is not None and self.dish) or (self.FM, self.UHF, self.IF, self.dish) == (None,) * 4:
            raise ValueError("give a level for FM, UHF or IF, such as `UHF: 75 dBuV`. A `dish` stands in place of IF")
        return self


class Element(Model):
    name: str = ""
    type: Name | None = None
    run: str | None = None
    cable: Name | None = None
    length: Annotated[q.Metres, Field(ge=0, le=10_000)] | None = None
    loss: ByService | None = None
    port: Literal["out", "tap"] = "out"
    attenuator: ByService = Field(default_factory=dict)
    input_tilt: ByService = Field(default_factory=dict)
    gain: ByService = Field(default_factory=dict)
    tilt: ByService = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_one_thing(self) -> "Element":
        if sum(getattr(self, kind) is not None for kind in KINDS) != 1:
            raise ValueError("give one of type, run, cable and loss")
        if (self.cable is None) != (self.length is None):
            raise ValueError("give a `cable` with its `length`, as in {cable: S-5C-FB, length: 12 m}")
        return self


class BuildingFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    name: str = ""
    antenna: Antenna
    advanced: bool = True
    """Whether right-hand channels carry 16APSK too."""
    up_to: Annotated[q.Hertz, Field(ge=90e6)] = 3224e6
    chain: Annotated[list[Element], Field(min_length=1, max_length=100)]
