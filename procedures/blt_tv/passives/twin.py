"""The `simulate` section of a passive unit: the faults that can be planted in it, or a file of its S-parameters."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import Field

from procedures.blt_tv.equipment import EquipmentTruth
from testexec.files import quantities as q
from testexec.files.document import Document, Model
from testexec.files.errors import nearest
from testexec.files.sources import Sources
from testexec.files.touchstone import read_touchstone
from testexec.text import hertz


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


def planted_network(
    truth: PassiveTruth | None,
    ports: Sequence[str],
    bands: Sequence[tuple[float, float]],
    section: Document,
    sources: Sources,
) -> dict[str, Any] | None:
    """The Touchstone file as plain data, if there is one. Refuses a section that does not fit the unit."""
    if truth is None:
        return None
    named = {
        "losses": [port for loss in truth.losses for port in loss.between],
        "mismatches": [mismatch.port for mismatch in truth.mismatches],
        "notches": [notch.port for notch in truth.notches if notch.port],
    }
    for key, names in named.items():
        for name in (name for name in names if name not in ports):
            raise section.refuse(f"this type has no port `{name}`. {nearest(name, ports)}", key)
    if truth.touchstone is None:
        return None
    place = section.place("touchstone")
    name = sources.follow(truth.touchstone, place)
    network = read_touchstone(name, sources.read(name, place))
    hz, count = network.frequencies_hz, network.s.shape[1]
    if count != len(ports):
        problem = f"{name} has {count} ports, but this type has {len(ports)}: {', '.join(ports)}, in that order."
        raise section.refuse(f"{problem} Check the file and the type.", "touchstone")
    low, high = min(low for low, _ in bands), max(high for _, high in bands)
    if hz[0] > low + 1 or hz[-1] < high - 1:
        problem = f"{name} covers {hertz(hz[0])} to {hertz(hz[-1])}, but {hertz(low)} to {hertz(high)} is needed."
        raise section.refuse(f"{problem} Use a file that covers the type's bands.", "touchstone")
    return {
        "hz": hz.tolist(),
        "real": network.s.real.tolist(),
        "imaginary": network.s.imag.tolist(),
        "ohms": [float(ohms) for ohms in network.z0_ohm],
    }
