"""ETS-Lindgren EMControl 7006-001 cards in an EMCenter."""

import re
from typing import ClassVar

from drivers.base import Config, number, whole
from drivers.errors import InstrumentError, OutOfRange
from drivers.motion import AxisDriver, MastDriver, TurntableDriver
from drivers.roles.motion import Polarization

ERRORS = {
    1: "settings lost",
    2: "stalled",
    3: "will not stop",
    4: "moving the wrong way",
    5: "hard limit",
    6: "polarization limit",
    7: "link lost",
    8: "flotation",
    9: "encoder",
}
REFUSALS = {
    "1": "an unknown command",
    "2": "a position above its limit",
    "3": "a position below its limit",
    "305": "no device at that slot and port",
}


class EmControl(AxisDriver):
    IDENTITY = "EMControl"
    BASIS = "EMControl manual rev. B. Editions differ on whether a command is answered: set `acknowledges` to suit"
    OPTIONS = ("acknowledges",)
    SCALE: ClassVar[float]
    """The controller's units in one of ours."""
    LIMITS: ClassVar[tuple[str, str]]

    @classmethod
    def check_config(cls, config: Config) -> None:
        super().check_config(config)
        if not re.fullmatch("[1-7][AB]", config.device):
            raise ValueError("give the card's slot and port, such as `device: 6A`")

    def query(self, command: str) -> str:
        reply = self.ask(self.config.device + command)
        if refusal := re.fullmatch(r"ERROR\s*(\d+)", reply):
            self.out_of_step()  # it may be the answer to a command before
            raise InstrumentError(f"the controller answers {reply}: {REFUSALS.get(refusal[1], 'see its manual')}")
        return reply

    def command(self, command: str) -> None:
        if not self.config.flag("acknowledges"):
            self.write(self.config.device + command)
        elif (reply := self.query(command)) != "OK":
            raise InstrumentError(f"{command} was answered with {reply!r}")

    def identify(self) -> str:
        return self.query("*IDN?")

    def initialize(self) -> None:
        self.query("ERR?")  # reading clears it, and motion is refused until then
        low, high = (number(self.query(limit).partition(" ")[0]) / self.SCALE for limit in self.LIMITS)
        if (travel := self.config.travel) and not low <= travel[0] <= travel[1] <= high:
            raise OutOfRange(
                f"the controller allows {low:g} to {high:g} {self.UNIT}, but the station's `travel` is "
                f"{travel[0]:g} to {travel[1]:g}. Correct one of them"
            )

    def check_errors(self) -> None:
        if flags := whole(self.query("ERR?")):
            self.forget()
            named = ", ".join(name for bit, name in ERRORS.items() if flags >> bit & 1)
            raise InstrumentError(f"the controller reports: {named or flags}")

    def verify(self) -> None:
        self.check_errors()
        super().verify()

    def seek(self, position: float) -> None:
        self.command(f"SK {position * self.SCALE:.1f}")
        self.check_errors()

    def halt(self) -> None:
        self.command("ST")

    def busy(self) -> bool:
        return whole(self.query("*OPC?")) == 0  # this *OPC? does not block

    def position(self) -> float:
        return number(self.query("CP?").partition(" ")[0]) / self.SCALE


class EmControlTurntable(EmControl, TurntableDriver):
    NAME = "ets-emcontrol-turntable"
    SCALE, LIMITS = 1, ("CL?", "WL?")

    def initialize(self) -> None:
        if "CONT" in self.query("TYP?").split():
            raise OutOfRange(
                "the turntable is in continuous mode, where it ignores its limits and can wind the cables. "
                "Set the controller to non-continuous"
            )
        super().initialize()


class EmControlMast(EmControl, MastDriver):
    NAME = "ets-emcontrol-mast"
    SCALE, LIMITS = 100, ("LL?", "UL?")

    def flip(self, polarization: Polarization) -> None:
        self.command("PH" if polarization == "horizontal" else "PV")
        self.check_errors()

    def polarization(self) -> Polarization:
        return "horizontal" if whole(self.query("P?")) == 1 else "vertical"
