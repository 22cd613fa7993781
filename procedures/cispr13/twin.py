"""The `simulate` section of a broadcast receiver."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from testexec.api import Model, Truth, Twin, quantities as q

Positive = Annotated[q.Hertz, Field(gt=0)]
LEVEL_UNITS = {
    "mains": ("dBuV",),
    "antenna": ("dBuV",),
    "output": ("dBuV",),
    "lead": ("dBpW",),
    "input": ("dBpW",),
    "radiated": ("dBuV/m", "dBpW"),
}


class Emission(Model):
    port: Literal["mains", "antenna", "radiated", "output", "lead", "input"]
    frequency: Positive
    level: float
    unit: str
    repetition: Annotated[q.Hertz, Field(ge=0.5, le=1e6)] | None = None
    """Makes it a pulse train, whose `level` is the peak reading at `frequency`."""
    width: Positive | None = None
    duration: Annotated[q.Seconds, Field(ge=1e-4)] | None = None
    """With `repetition`, makes it a carrier that is keyed on for this long."""
    line: Literal["L1", "N"] | None = None
    screen: Literal["earthed", "floating"] | None = None
    lead: str | None = None
    polarization: Literal["horizontal", "vertical"] = "horizontal"
    azimuth: q.Degrees = 135.0

    @model_validator(mode="before")
    @classmethod
    def _level_with_its_unit(cls, entry: Any) -> Any:
        if not isinstance(entry, dict) or "level" not in entry:
            return entry
        level, unit = q.split(entry["level"])
        allowed = LEVEL_UNITS.get(str(entry.get("port")), (unit,))
        spelt = next((each for each in allowed if each.lower() == unit.lower()), None)
        if spelt is None or abs(level) > 200:
            raise ValueError(f"write the level at this port in {' or '.join(allowed)}, as in `40 {allowed[0]}`")
        return {**entry, "level": level, "unit": spelt}

    @model_validator(mode="after")
    def _keyed_within_its_period(self) -> "Emission":
        if self.duration and (self.width or not self.repetition or self.duration * self.repetition >= 1):
            raise ValueError("give a keyed carrier no `width`, and a `repetition` whose period outlasts its `duration`")
        return self


class ReceiverTruth(Truth):
    emissions: list[Emission] = Field(default_factory=list)
    quiet: bool = False
    """The unit emits only what is planted."""
    dead: bool = False


class ReceiverTwin(Twin):
    TRUTH = ReceiverTruth

    def nominal(self) -> dict[str, Any]:
        unit = self.unit
        sources = {"oscillators_hz": list(unit.oscillators_hz), "modulator_hz": unit.file.modulator}
        return {**sources, "ohms": unit.ohms, "antenna_terminal": unit.file.antenna_terminal}
