"""An ETS-Lindgren EMControl card."""

import math
from typing import ClassVar

from simulators.instruments.axis import Axis

STALLED, LINK_LOST = 1 << 2, 1 << 7


class EmControl(Axis):
    """`truth` may hold its own `limits: [low, high]`, and `continuous: true` for a turntable."""

    SCALE: ClassVar[float]
    UNIT: ClassVar[str]
    flags = 0

    def upset(self) -> None:
        self.flags |= LINK_LOST

    def handle(self, message: str) -> bytes | None:
        device = self.spec["device"]
        if not message.startswith(device):
            return b"ERROR 305"
        header, _, argument = message.removeprefix(device).removeprefix(":").partition(" ")
        if self.stalled and not self.active():
            self.flags, self.stalled = self.flags | STALLED, False
        reply = self._query(header) if header.endswith("?") else self._command(header, argument)
        return None if reply is None else reply.encode("ascii")

    def _limits(self) -> tuple[int, int]:
        """Whole numbers, in the controller's units."""
        low, high = self.truth.get("limits", (self.low, self.high))
        return math.floor(low * self.SCALE), math.ceil(high * self.SCALE)

    def _query(self, header: str) -> str:
        if header == "ERR?":
            flags, self.flags = self.flags, 0
            return str(flags)
        is_mast, (low, high) = self.UNIT == "CM", self._limits()
        table_type = "TT NRM CONT" if self.truth.get("continuous") else "TT NRM NONCONT"
        return {
            "*IDN?": "ETS-Lindgren, EMControl 7006-001, 1.5.0",
            "*OPC?": str(int(not self.active())),
            "CP?": f"{self.position() * self.SCALE:.1f} {self.UNIT}",
            "TYP?": "TWR NRM" if is_mast else table_type,
            "LL?" if is_mast else "CL?": str(low),
            "UL?" if is_mast else "WL?": str(high),
            "P?": str(int(self.commanded_polarization == "horizontal")),
        }.get(header, "ERROR 1")

    def _command(self, header: str, argument: str) -> str | None:
        if header == "ST":
            self.halt()
        elif header in ("PH", "PV"):
            self.polarize("horizontal" if header == "PH" else "vertical")
        elif header != "SK":
            return "ERROR 1"
        elif float(argument) > self._limits()[1]:
            return "ERROR 2"
        elif float(argument) < self._limits()[0]:
            return "ERROR 3"
        elif not self.flags:  # motion is refused until the error has been read
            self.seek(float(argument) / self.SCALE)
        return "OK" if self.spec["options"].get("acknowledges") in ("yes", "true", "on") else None


class Turntable(EmControl):
    NAME = "ets-emcontrol-turntable"
    SCALE, UNIT, SPEED = 1, "DEGREES", 12.0


class Mast(EmControl):
    NAME = "ets-emcontrol-mast"
    SCALE, UNIT, SPEED = 100, "CM", 0.2
