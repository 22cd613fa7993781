"""The state of the bench that a step needs. The engine brings it about; a procedure only declares it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from drivers.roles.motion import Polarization
from testexec.method.bench import Bench
from testexec.station.wiring import Link
from testexec.text import Words


@dataclass(frozen=True)
class Setting:
    """Something that only a person can set. It is asked for when it is not known to have this value."""

    name: str
    """A plan's `prepared` may give the whole name, or the part before a colon."""
    value: str
    request: Words = ""
    guide: Callable[[Bench], object] | None = None
    """For a knob or a calibration: run in place of the request, once the bench is wired."""
    wiring: tuple[Link, ...] = ()
    """What the guide needs, if not the step's own wiring."""
    of_bench: bool = False
    """It is set on the bench, such as the antenna on the mast, and so changes for every unit at once."""
    needs_power: bool = False
    """It is set from the unit's menu, and so is asked for just after the power has come on."""
    lost_without_power: bool = False
    """With `needs_power`: it is asked for again each time."""


@dataclass(frozen=True)
class Climate:
    celsius: float
    soak: timedelta
    """Counted from when the chamber is at its set point, and again if it leaves it."""
    humidity_percent: float | None = None


@dataclass(frozen=True)
class Supply:
    """Power for the unit. It stays on from step to step while they ask for it."""

    role: str
    volts: float
    hertz: float = 0.0
    limit_a: float = 1.0
    warm_up: timedelta = timedelta(0)
    """Waited for when the power comes on."""
    stays_warm: bool = False
    """After a break, such as a visit, it waits only as long as it was off, and at least a minute."""


@dataclass(frozen=True, kw_only=True)
class Setup:
    wiring: tuple[Link, ...] = ()
    standby: tuple[Link, ...] = ()
    """Links for later steps. Those that the station can switch are plugged in during the same visit."""
    settings: tuple[Setting, ...] = ()
    face: Setting | None = None
    """How the unit lies. A station's `positioner` turns it by itself."""
    polarization: Polarization | None = None
    positions: Mapping[str, float] = field(default_factory=dict)
    """By role, in degrees or metres."""
    climate: Climate | None = None
    supply: Supply | None = None
    keep_on: tuple[str, ...] = ()
    """Sources that stay on after the step. All others are switched off."""
    hazard: Words = ""
    """What makes the step dangerous. A person arms it every time, and it is never retried."""

    def held(self) -> set[str]:
        return {"climate", *self.keep_on, *([self.supply.role] if self.supply else [])}

    def describe(self) -> dict[str, Any]:
        described = {
            "wiring": [str(link) for link in self.wiring],
            "settings": {setting.name: setting.value for setting in self.settings},
            "face": self.face and self.face.value,
            "polarization": self.polarization,
            "positions": self.positions,
            "climate": self.climate and {**vars(self.climate), "soak": self.climate.soak.total_seconds()},
            "supply": self.supply and {**vars(self.supply), "warm_up": self.supply.warm_up.total_seconds()},
            "hazard": str(self.hazard),
        }
        return {name: value for name, value in described.items() if value}
