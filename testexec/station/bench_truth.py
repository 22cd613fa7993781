"""A station's `simulate` section: what is planted in the simulated bench."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from simulators.faults import KINDS, PLANNED_KINDS
from simulators.lab import TRANSPORTS
from simulators.world import TIMES
from testexec.files import quantities as q
from testexec.files.document import Model, Name

SLIP_KEYS = {
    "cable_off": {"what"},
    "cable_on": {"what"},
    "preamp_off": {"what"},
    "knob": {"what", "by"},
    "key": {"what", "command"},
    "source_on": {"what"},
    "carrier": {"frequency", "field"},
    "mistype": {"factor"},
    "drift": {"what", "by"},
}
"""What each kind of slip must say."""

FaultKind = Literal[*KINDS]  # type: ignore[valid-type]


class PlannedFault(Model):
    role: str
    kind: Literal[*PLANNED_KINDS]  # type: ignore[valid-type]
    message: str = ""
    after: int = 0
    times: int = 1


class Faults(Model):
    rate: Annotated[float, Field(ge=0, le=1)] = 0
    kinds: list[FaultKind] = Field(default_factory=list)
    at: list[PlannedFault] = Field(default_factory=list)


class Ambient(Model):
    frequency: q.Hertz
    field: q.DbuvPerMetre


class Slip(Model):
    """docs/simulator.md says what each key means."""

    kind: Literal[*SLIP_KEYS]  # type: ignore[valid-type]
    at: Name = ""
    until: Name = ""
    lasting: bool = False
    what: Name | None = None
    by: q.Decibels | None = None
    over: Annotated[q.Seconds, Field(ge=0)] = 0.0
    command: str | None = None
    frequency: q.Hertz | None = None
    field: q.DbuvPerMetre | None = None
    factor: float | None = None

    @model_validator(mode="after")
    def _says_what_its_kind_needs(self) -> "Slip":
        given = {key for keys in SLIP_KEYS.values() for key in keys if getattr(self, key) is not None}
        if given != SLIP_KEYS[self.kind]:
            raise ValueError(f"give a slip of the kind {self.kind} just {' and '.join(sorted(SLIP_KEYS[self.kind]))}")
        return self


class BenchTruth(Model):
    slips: list[Slip] = Field(default_factory=list)
    ground_reflection: Annotated[float, Field(ge=0, le=1)] | None = None
    ambient: list[Ambient] = Field(default_factory=list)
    left_off: list[str] = Field(default_factory=list)
    times: dict[Literal[*TIMES], q.Seconds] = Field(default_factory=dict)  # type: ignore[valid-type]
    transport: Literal[*TRANSPORTS] = "socket"  # type: ignore[valid-type]
    faults: Faults = Field(default_factory=Faults)
    disk_full_after: int | None = None
    instruments: Annotated[dict[str, dict[str, Any]], BeforeValidator(q.parse_any)] = Field(default_factory=dict)
