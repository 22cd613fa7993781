"""What boosters and passive units have in common: bands, and a housing that may leak."""

from dataclasses import dataclass
from typing import Literal

from pydantic import Field

from testexec.api import Unit
from testexec.files import quantities as q
from testexec.files.document import Model
from testexec.planning.unit import Truth


class Leak(Model):
    frequency: q.Hertz
    field: q.DbuvPerMetre
    polarization: Literal["vertical", "horizontal"] = "vertical"
    azimuth: q.Degrees = 0.0
    face: Literal["azimuth", "elevation", "rotation", "top", "bottom"] = "azimuth"
    height: q.Metres | None = None
    """Of the lobe, above the unit's centre."""


class EquipmentTruth(Truth):
    leaks: list[Leak] = Field(default_factory=list)
    dead: bool = False


@dataclass(frozen=True)
class DrivenBand:
    """A band as the leakage test drives it."""

    name: str
    start_hz: float
    stop_hz: float
    input_dbuv: float
    gain_db: tuple[float, float] | None
    """The standard gain at the two ends; None where the unit is passive."""
    ports: tuple[str, str] = ("in", "out")
    """Where the drive goes in, and where it can be seen to come out."""


class Equipment(Unit):
    def driven_bands(self) -> list[DrivenBand]:
        raise NotImplementedError
