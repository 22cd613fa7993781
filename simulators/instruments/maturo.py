"""Maturo NCD and Innco CO3000 controllers."""

import re
from typing import ClassVar

from simulators.instruments.axis import Axis
from simulators.world import Spec, World

BUSY_RISES_S = 0.3


class Controller(Axis):
    IDENTITY: ClassVar[str]
    ACKNOWLEDGES: ClassVar[bool]
    WORD: ClassVar[str]
    SCALE: ClassVar[float]

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        super().__init__(world, role, spec)
        self._selected, self._error, self._go = "", "", -1.0
        if spec["options"].get("nul"):
            self.TERMINATOR = b"\0"  # type: ignore[misc]

    def upset(self) -> None:
        self._error = "E - P"

    def handle(self, message: str) -> bytes | None:
        reply, self._error = self._error or self._answer(message), ""
        if reply is None and not self.ACKNOWLEDGES:
            return None
        return (reply or "1").rjust(5).encode("ascii")

    def _answer(self, message: str) -> str | None:
        if message == "*IDN?":
            return self.IDENTITY.format(serial=self.serial)
        if match := re.fullmatch(r"LD (\w+) DV", message):
            self._selected = match[1]
        elif self._selected != self.spec["device"]:
            return "E - D"
        elif message == "BU":
            return str(int(self.active() and self.world.now > self._go + BUSY_RISES_S))
        elif message == "CP":
            return f"{self.position() * self.SCALE:.1f}"
        elif message == "P?":
            return str(int(self.commanded_polarization == "vertical"))
        elif message == "ST":
            self.halt()
        elif message in ("PH", "PV"):
            self.polarize("horizontal" if message == "PH" else "vertical")
        elif not (match := re.fullmatch(rf"LD (-?[\d.]+) {self.WORD} NP GO", message)) or len(message) > 32:
            return "E - S"
        elif not self.low <= float(match[1]) / self.SCALE <= self.high:
            return "E - V"
        else:
            self.seek(float(match[1]) / self.SCALE)
            self._go = self.world.now
        return None


class MaturoTurntable(Controller):
    NAME, IDENTITY, ACKNOWLEDGES = "maturo-turntable", "Maturo,NCD_266", False
    WORD, SCALE, SPEED = "DG", 1.0, 12.0


class MaturoMast(MaturoTurntable):
    NAME = "maturo-mast"
    WORD, SCALE, SPEED = "CM", 100.0, 0.2


class InncoTurntable(MaturoTurntable):
    NAME, IDENTITY, ACKNOWLEDGES = "innco-turntable", "inncoCO3000/{serial}/1.02", True


class InncoMast(InncoTurntable):
    NAME = "innco-mast"
    WORD, SCALE, SPEED = "CM", 100.0, 0.2
