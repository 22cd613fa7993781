"""A Keysight 34461A. It asks the device on its leads for `terminal_volts(port)` and `terminal_ohms(port)`."""

import math

from simulators.scpi import ScpiInstrument, command

OVERLOAD = 9.9e37
READING_S = 0.4
LEAD_OHMS = 0.15


class Dmm344xx(ScpiInstrument):
    """`truth` may hold `loose: true`: a lead that makes no contact."""

    NAME = "keysight-344xx"
    IDENTITY = "Keysight Technologies,34461A,{serial},A.03.01"

    def _terminal(self, method: str, open_circuit: float) -> float:
        name, _, port = (self.world.peer(self.role) or "").partition(".")
        device = None if self.truth.get("loose") else self.world.device(name)
        self.world.now += READING_S
        return float(getattr(device, method)(port)) if hasattr(device, method) else open_circuit

    def dc_volts(self) -> float:
        return self._terminal("terminal_volts", 0.0) + float(self.world.rng.normal(0, 1e-4))

    def ohms(self) -> float:
        """A live circuit spoils the reading."""
        return OVERLOAD if abs(self.dc_volts()) > 0.1 else self._terminal("terminal_ohms", math.inf) + LEAD_OHMS

    @command("SYSTem:REMote")
    def _remote(self, _: str) -> None:
        """For RS-232."""

    @command("MEASure:[VOLTage]:DC?")
    def _volts(self, _: str) -> str:
        return f"{self.dc_volts():+.8E}"

    @command("MEASure:RESistance?")
    def _ohms(self, _: str) -> str:
        return f"{min(self.ohms(), OVERLOAD):+.8E}"
