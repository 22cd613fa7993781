"""An RF switch with SCPI's ROUTe commands."""

import re

from simulators.scpi import ScpiError, ScpiInstrument, command


class Switch(ScpiInstrument):
    NAME = "scpi-switch"
    IDENTITY = "Agilent Technologies,11713C,{serial},A.01.00"

    def preset(self) -> None:
        super().preset()
        self.closed: set[int] = set()

    def _channels(self, argument: str) -> list[int]:
        if not re.fullmatch(r"\(@\d+(,\d+)*\)", argument):
            raise ScpiError(-171, "Invalid expression")
        return [int(channel) for channel in argument[2:-1].split(",")]

    @command("ROUTe:CLOSe")
    def _close(self, argument: str) -> None:
        self.closed |= set(self._channels(argument))
        self.busy_until = self.world.now + self.world.times["switch"]

    @command("ROUTe:OPEN")
    def _open(self, argument: str) -> None:
        self.closed -= set(self._channels(argument))
        self.busy_until = self.world.now + self.world.times["switch"]

    @command("ROUTe:CLOSe?")
    def _is_closed(self, argument: str) -> str:
        return ",".join(str(int(channel in self.closed)) for channel in self._channels(argument))
