"""The unit under test, as its DUT file describes it."""

from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field

from testexec.files.document import Document, Model, Name
from testexec.files.sources import Sources
from testexec.verdicts.limits import Limits
from testexec.verdicts.types import UnitType


class Truth(Model):
    """The `simulate` section. A kind of unit adds the faults that can be planted in it."""

    seed: Annotated[int, Field(ge=0)] = 0


class DutFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    type: str
    serial: Annotated[Name, Field(min_length=1)]
    maker: str = ""
    model: str = ""
    limits: Annotated[list[str], BeforeValidator(lambda one: one if isinstance(one, list) else [one])] = Field(
        default_factory=list
    )
    simulate: Truth | None = None


class Unit:
    """A subclass with a `KIND` of its own is built for every type of that kind in the limit files."""

    KIND: ClassVar[str]
    FILE: ClassVar[type[DutFile]] = DutFile
    STATIONS: ClassVar[tuple[str, ...]] = ()
    """The shipped stations that --sim puts together for such a unit."""

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        self.type = unit_type.name
        self.limits: Limits = unit_type.limits
        self.document, self.sources = document, sources
        self.file: Any = document.parse(self.FILE)
        self.serial: str = self.file.serial

    def __str__(self) -> str:
        return f"{self.type} no. {self.serial}"

    def nominal(self) -> dict[str, Any]:
        """For the simulator, as plain data: what a good unit of this type is like."""
        return {}

    def truth(self) -> dict[str, Any]:
        """For the simulator, as plain data: what the DUT file plants."""
        return self.file.simulate.model_dump() if self.file.simulate else {}

    def twin(self) -> dict[str, Any]:
        planted = self.file.simulate is not None
        identity = {"kind": self.KIND, "type": self.type, "serial": self.serial, "planted": planted}
        return {**identity, **self.nominal(), "truth": self.truth()}

    def describe(self) -> dict[str, str]:
        return {"type": self.type, "serial": self.serial, "maker": self.file.maker, "model": self.file.model}
