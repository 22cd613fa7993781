"""The `simulate` section of a passive unit: the faults that can be planted in it, or a file of its S-parameters."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from procedures.blt_tv.twin import EquipmentTruth, planted_network
from procedures.techniques.spans import span_of
from testexec.api import Model, Twin, nearest, quantities as q, shipped_type

if TYPE_CHECKING:
    from procedures.blt_tv.passives.unit import Passive


class Planted(Model):
    range: q.FrequencyRange | None = None
    mode: Literal["two-way", "one-way"] | None = None


class Loss(Planted):
    between: tuple[str, str]
    loss: q.Decibels


class Mismatch(Planted):
    port: str
    vswr: Annotated[float, Field(ge=1)]


class Notch(Model):
    frequency: q.Hertz
    depth: Annotated[q.Decibels, Field(gt=0)] = 10.0
    width: Annotated[q.Hertz, Field(gt=0)] = 10e6
    """From end to end."""
    port: str | None = None
    """What passes through this port is notched; by default, everything."""


class PassiveTruth(EquipmentTruth):
    touchstone: str | None = None
    losses: list[Loss] = Field(default_factory=list)
    mismatches: list[Mismatch] = Field(default_factory=list)
    notches: list[Notch] = Field(default_factory=list)
    immunity: q.Decibels | None = None


class PassiveTwin(Twin):
    TRUTH = PassiveTruth

    def __init__(self, unit: "Passive") -> None:
        super().__init__(unit)
        if self.planted:
            self._check_ports(unit.ports)
        self._network = planted_network(self, unit.ports, span_of(unit.bands))

    def _check_ports(self, ports: Sequence[str]) -> None:
        named = [("losses", port) for loss in self.planted.losses for port in loss.between]
        named += [("mismatches", mismatch.port) for mismatch in self.planted.mismatches]
        named += [("notches", notch.port) for notch in self.planted.notches if notch.port]
        for key, name in named:
            if name not in ports:
                raise self.section.refuse(f"this type has no port `{name}`. {nearest(name, ports)}", key)

    def nominal(self) -> dict[str, Any]:
        """A good unit is built to the standard's own limits, without a lab's tighter ones."""
        rows = [asdict(row) for row in (shipped_type(self.unit.type) or self.unit).limits]
        return {**self.unit.facts.model_dump(), "ports": self.unit.ports, "limits": rows}

    def truth(self) -> dict[str, Any]:
        return super().truth() | {"network": self._network}
