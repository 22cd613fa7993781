"""A Keysight MXG vector signal generator."""

import re
from typing import ClassVar

from simulators.instruments.generator import KEYSIGHT, SignalGenerator
from simulators.scpi import ScpiError, Setting, command


class Mxg(SignalGenerator):
    NAME = "keysight-mxg"
    IDENTITY = "Agilent Technologies, N5182B, {serial}, B.01.86"
    SETTINGS: ClassVar = {
        **KEYSIGHT,
        "frequency": Setting("[SOURce]:FREQuency:[CW]", 6e9, 9e3, 6e9),
        "level": Setting("[SOURce]:POWer:[LEVel]:[IMMediate]:[AMPLitude]", -144, -144, 19),
        "output": Setting("OUTPut:[STATe]", False),
        "modulation": Setting("OUTPut:MODulation:[STATe]", True),
        "am": Setting("[SOURce]:AM:STATe", False),
        "am_source": Setting("[SOURce]:AM:SOURce", "INT", choices=("INTernal", "EXTernal")),
        "am_rate": Setting("[SOURce]:AM:INTernal:FREQuency", 400, 0.1, 2e6),
        "am_depth": Setting("[SOURce]:AM:DEPTh", 0.1, 0, 100),
        "arb": Setting("[SOURce]:RADio:ARB:[STATe]", False),
        "waveform": Setting("[SOURce]:RADio:ARB:WAVeform", ""),
    }

    def reboot(self) -> None:
        super().reboot()
        self._volatile: set[str] = set()

    def changed(self, name: str) -> None:
        if name == "waveform" and self.state[name].removeprefix("WFM1:") not in self._volatile:
            self.state[name] = ""
            raise ScpiError(-256, "File name not found")
        super().changed(name)

    @command("MMEMory:CATalog?")
    def _catalog(self, argument: str) -> str:
        if argument != '"WFM1:"':
            raise ScpiError(-257, "File name error")
        return ",".join(["0", "1000000", *(f'"{name.upper()},WFM1,4000"' for name in sorted(self._volatile))])

    @command("MEMory:COPY:[NAME]")
    def _copy(self, argument: str) -> None:
        match = re.fullmatch(r'"NVWFM:(.{1,23})","WFM1:\1"', argument)
        if not match or not self.stores(match[1]):
            raise ScpiError(-256, "File name not found")
        self._volatile.add(match[1])
