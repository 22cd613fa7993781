"""What the clauses share of the station: its receiver, the wanted signal, and the requests to run the unit."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from pydantic import Field

from drivers.roles.generator import ArbGenerator, Generator
from drivers.roles.receiver import EmiReceiver
from procedures.cispr13.receiver import WANTED, Receiver, System
from procedures.techniques.levels import dbuv_to_dbm
from testexec.api import Bench, Link, Model, Needs, Setting, Setup, Span, Station, Text, Use, hertz

AM_DEPTH_PERCENT, AM_RATE_HZ = 50, 1e3  # 5.2 b)

SWITCHED_OFF = Setting(
    "power",
    "off",
    Text(
        "Switch the unit off, and unplug it if it has a standby state.",
        "供試機器の電源を切ってください。待機状態のある機器は電源プラグも抜いてください。",
    ),
)


class Room(Model):
    """`sites.emc_room` in the station file."""

    waveforms: dict[System, str] = Field(default_factory=dict)
    receiver_preamp: bool = False
    interpolate_under_ambient: bool = False
    """Use the leave of 5.7.5, at the risk of missing a line of the unit's that a carrier covers."""


def receiver_role(station: Station) -> str:
    """An analyzer with CISPR detectors serves where there is no receiver."""
    instruments = station.file.instruments
    return "analyzer" if "analyzer" in instruments and "receiver" not in instruments else "receiver"


def receiving(station: Station, span: Span) -> Use:
    return Use(receiver_role(station), EmiReceiver, span)


def for_impedance(path: str, unit: Receiver) -> str:
    """A terminal that is not 75 Ω has a matching network, and so a path, of its own."""
    return path if unit.ohms == 75 else f"{path}_{unit.ohms:g}"


def running(unit: Receiver, clause: str) -> Setting:
    """Asked for at each clause, since moving the unit may switch it off."""
    english, japanese = "with the test signal of 5.2", "5.2 項の試験信号で"
    if unit.system:
        english, japanese = f"tuned to {hertz(unit.tuning_hz)}", f"{hertz(unit.tuning_hz)} に同調させて"
    request = Text(
        f"Switch the unit on and run it {english}, its controls set as in 5.3.2 to 5.3.5.",
        f"供試機器の電源を入れ、調整器を 5.3.2～5.3.5 項のとおりに設定し、{japanese}動作させてください。",
    )
    return Setting("power", f"on for {clause}", request)


def arranged(value: str, english: str, japanese: str) -> Setting:
    return Setting("arrangement", value, Text(english, japanese))


@dataclass(frozen=True)
class WantedSignal:
    """The signal of 5.2, at the level of 5.4.1 or annex A. With no `system` there is none."""

    system: str | None = None
    hz: float = 0.0
    path: str = ""
    generator_dbm: float = 0.0
    waveform: str = ""

    @classmethod
    def of(cls, unit: Receiver, station: Station, path: str, unmodulated_fm: bool = False) -> "WantedSignal":
        if unit.system is None:
            return cls()
        level_dbm = dbuv_to_dbm(WANTED[unit.system].level_dbuv, 75) + station.correction(path).at(unit.tuning_hz)
        signal = cls(unit.system, unit.tuning_hz, path, level_dbm)
        if unit.system == "am" or (unit.system == "fm" and unmodulated_fm):
            return signal
        waveforms: Mapping[str, str] = station.site("emc_room", Room).waveforms  # type: ignore[assignment]
        if unit.system not in waveforms:
            raise station.document.refuse(
                f"name the generator's waveform for the wanted signal, as `sites.emc_room.waveforms.{unit.system}`.",
                "sites",
            )
        return replace(signal, waveform=waveforms[unit.system])

    def needs(self, instruments: Iterable[Use], corrections: Mapping[str, Span | None]) -> Needs:
        """Those given, and the signal's own."""
        if not self.system:
            return Needs(tuple(instruments), corrections)
        at, protocol = (self.hz, self.hz), ArbGenerator if self.waveform else Generator
        generator = Use("generator", protocol, at, level_dbm=self.generator_dbm)
        return Needs((*instruments, generator), {**corrections, self.path: at})

    def added_to(self, setup: Setup) -> Setup:
        """The generator stays on between steps, so that the unit keeps its lock."""
        if not self.system:
            return setup
        link = Link.chain("generator", self.path, "dut.antenna")
        return replace(setup, wiring=(*setup.wiring, link), keep_on=("generator",))

    def play(self, bench: Bench) -> None:
        if self.waveform:
            bench.get("generator", ArbGenerator).play(self.waveform, self.hz, self.generator_dbm)
        elif self.system == "am":
            bench.generator.am(self.hz, self.generator_dbm, AM_DEPTH_PERCENT, AM_RATE_HZ)
        elif self.system:
            bench.generator.cw(self.hz, self.generator_dbm)
