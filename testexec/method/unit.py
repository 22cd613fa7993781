"""The unit under test, as its DUT file describes it."""

from collections.abc import Collection
from functools import cache, cached_property
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field, create_model

from testexec.files.document import Document, Model, Name
from testexec.files.sources import Sources
from testexec.files.touchstone import Network, read_touchstone
from testexec.method.part import Part
from testexec.verdicts.limits import Limits
from testexec.verdicts.types import UnitType


class Truth(Model):
    """The `simulate` section. A kind of unit adds the faults that can be planted in it."""

    seed: Annotated[int, Field(ge=0)] = 0


def _listed(one: Any) -> Any:
    return one if isinstance(one, list) else [one]


def _keyed(key: str) -> BeforeValidator:
    """A list whose entries may be given by one key's value alone."""
    return BeforeValidator(lambda given: [{key: each} if isinstance(each, str) else each for each in _listed(given)])


class Remark(Model):
    text: str
    test: str = ""
    """A procedure's ID. Without one it is of the unit."""


class Attachment(Model):
    file: str
    caption: str = ""
    test: str = ""


class Paperwork(Model):
    """The `report` section."""

    lab: str = ""
    logo: str = ""
    number: str = ""
    remarks: Annotated[list[Remark], _keyed("text")] = Field(default_factory=list)
    statements: dict[str, str] = Field(default_factory=dict)
    pictures: Annotated[list[Attachment], _keyed("file")] = Field(default_factory=list)


class DutFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    type: str
    serial: Annotated[Name, Field(min_length=1)]
    maker: str = ""
    model: str = ""
    limits: Annotated[list[str], BeforeValidator(_listed)] = Field(default_factory=list)
    report: Paperwork | None = None
    simulate: Truth | None = None


class Twin:
    """A unit as the simulator is told of it. A kind of unit derives its own, which refuses what cannot be planted."""

    TRUTH: ClassVar[type[Truth]] = Truth

    def __init__(self, unit: Any) -> None:
        self.unit, self.planted = unit, unit.file.simulate
        self.section: Document = unit.document.part("simulate")

    def nominal(self) -> dict[str, Any]:
        """What a good unit of this type is like, as plain data."""
        return {}

    def truth(self) -> dict[str, Any]:
        """What the DUT file plants, as plain data."""
        return self.planted.model_dump() if self.planted else {}

    def touchstone(self) -> tuple[str, Network] | None:
        """The file that the section names under `touchstone`, and what it holds."""
        if not (self.planted and self.planted.touchstone):
            return None
        place, sources = self.section.place("touchstone"), self.unit.sources
        name = sources.follow(self.planted.touchstone, place)
        return name, read_touchstone(name, sources.read(name, place))


class Unit:
    """A subclass with a `KIND` of its own is built for every type of that kind in the limit files."""

    KIND: ClassVar[str]
    FILE: ClassVar[type[DutFile]] = DutFile
    TWIN: ClassVar[type[Twin]] = Twin
    STATIONS: ClassVar[tuple[str, ...]] = ()
    """The shipped stations that --sim puts together for such a unit."""
    part = Part()
    """What is to be measured of it, under `--only` or `--quick`."""

    def __init__(self, unit_type: UnitType, document: Document, sources: Sources) -> None:
        self.type = unit_type.name
        self.limits: Limits = unit_type.limits
        self.document, self.sources = document, sources
        self.file: Any = document.parse(self.file_model())
        self.serial: str = self.file.serial

    @classmethod
    def file_model(cls) -> type[DutFile]:
        """`FILE`, with the twin's `simulate` section."""
        return _with_truth(cls.FILE, cls.TWIN.TRUTH)

    def check_own_limits(self, measured: Collection[str]) -> None:
        """Refuse a row of a lab's limit file that could never act. `measured` are the quantities of the kind's tests."""

    def powered_through(self) -> str:
        """The RF port by which it takes its DC, such as "out". A link to `dut.power` then goes to a bias tee there."""
        return ""

    def ports_giving_dc(self) -> Collection[str]:
        """The RF ports on which it can put DC. Whatever is connected to one gets a DC block."""
        return ()

    def ports_never_open(self) -> Collection[str]:
        """It is not powered by a set-up that has nothing on one of these."""
        return ()

    def __str__(self) -> str:
        return f"{self.type} no. {self.serial}"

    @cached_property
    def _twin(self) -> Twin:
        return self.TWIN(self)

    def nominal(self) -> dict[str, Any]:
        return self._twin.nominal()

    def truth(self) -> dict[str, Any]:
        return self._twin.truth()

    def twin(self) -> dict[str, Any]:
        planted = self.file.simulate is not None
        identity = {"kind": self.KIND, "type": self.type, "serial": self.serial, "planted": planted}
        return {**identity, **self.nominal(), "truth": self.truth()}

    def describe(self) -> dict[str, str]:
        return {"type": self.type, "serial": self.serial, "maker": self.file.maker, "model": self.file.model}


@cache
def _with_truth(file: type[DutFile], truth: type[Truth]) -> type[DutFile]:
    section: Any = truth | None
    return file if truth is Truth else create_model(file.__name__, __base__=file, simulate=(section, None))
