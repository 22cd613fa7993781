"""What the clauses share of the station: its receiver, and the wanted signal."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import Field

from drivers.roles.generator import ArbGenerator, Generator
from procedures.cispr13.receiver import WANTED, Receiver, System
from procedures.techniques.levels import dbuv_to_dbm
from testexec.api import Bench, Link, Model, Span, Station, Use, quantities as q

AM_DEPTH_PERCENT, AM_RATE_HZ = 50, 1e3  # 5.2 b)
RADIATED = "emc_wanted_radiated"


class Room(Model):
    """`sites.emc_room` in the station file."""

    waveforms: dict[System, str] = Field(default_factory=dict)
    receiver_preamp: bool = False
    slowest_repetition: Annotated[q.Hertz, Field(ge=0.2, le=1e3)] = 1.0
    interpolate_under_ambient: bool = False
    """Use the leave of 5.7.5, at the risk of missing a line of the unit's that a carrier covers."""


def room(station: Station) -> Room:
    return station.site("emc_room", Room)


def receiver_role(station: Station) -> str:
    """An analyzer with CISPR detectors serves where there is no receiver."""
    instruments = station.file.instruments
    return "analyzer" if "analyzer" in instruments and "receiver" not in instruments else "receiver"


def receiver_has(station: Station, protocol: type) -> bool:
    role = receiver_role(station)
    return role in station.file.instruments and protocol in getattr(station.driver(role), "ROLES", ())


def for_impedance(path: str, unit: Receiver) -> str:
    """A terminal that is not 75 Ω has a matching network, and so a path, of its own."""
    return path if unit.ohms == 75 else f"{path}_{unit.ohms:g}"


@dataclass(frozen=True)
class WantedSignal:
    """The signal of 5.2, at the level of 5.4.1 or annex A. With no `system` there is none."""

    system: Any = None
    hz: float = 0.0
    path: str = ""
    generator_dbm: float = 0.0
    waveform: str = ""
    on: bool = False

    @classmethod
    def of(cls, unit: Receiver, station: Station, path: str, unmodulated_fm: bool = False) -> "WantedSignal":
        """A unit with no antenna terminal gets it through the air (5.3.2, 5.7.3), and not by `path`."""
        if unit.system is None:
            return cls()
        path = path if unit.file.antenna_terminal else RADIATED
        level_dbm = dbuv_to_dbm(WANTED[unit.system].level_dbuv, 75) + station.correction(path).at(unit.tuning_hz)
        signal, waveforms = cls(unit.system, unit.tuning_hz, path, level_dbm, on=True), room(station).waveforms
        if unit.system == "am" or (unit.system == "fm" and unmodulated_fm):
            return signal
        if signal.system not in waveforms:
            key = f"sites.emc_room.waveforms.{unit.system}"
            raise station.document.refuse(f"name the generator's waveform for the wanted signal, as `{key}`.", "sites")
        return replace(signal, waveform=waveforms[signal.system])

    @property
    def channel_hz(self) -> Span:
        reach_hz = WANTED[self.system].reach_hz if self.system else 0.0
        return self.hz - reach_hz, self.hz + reach_hz

    def outside_its_channel(self, band_hz: Span) -> "WantedSignal":
        """Where it reaches the receiver too, its own channel is measured with the generator off."""
        return replace(self, on=False) if self.channel_hz[0] <= band_hz[0] < self.channel_hz[1] else self

    @property
    def wiring(self) -> tuple[Link, ...]:
        sink = "sending antenna" if self.path == RADIATED else "dut.antenna"
        return (Link.chain("generator", self.path, sink),) if self.system else ()

    @property
    def generator(self) -> Use:
        return Use("generator", ArbGenerator if self.waveform else Generator, (self.hz, self.hz), self.generator_dbm)

    def play(self, bench: Bench) -> None:
        if not self.on:
            return
        if self.waveform:
            bench.get("generator", ArbGenerator).play(self.waveform, self.hz, self.generator_dbm)
        elif self.system == "am":
            bench.generator.am(self.hz, self.generator_dbm, AM_DEPTH_PERCENT, AM_RATE_HZ)
        else:
            bench.generator.cw(self.hz, self.generator_dbm)
