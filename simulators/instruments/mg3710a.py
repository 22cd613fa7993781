"""An Anritsu MG3710A generator."""

from typing import ClassVar

from simulators.instruments.generator import SignalGenerator
from simulators.scpi import ScpiError, Setting, command


class Mg3710a(SignalGenerator):
    NAME = "anritsu-mg3710a"
    IDENTITY = "ANRITSU,MG3710A,{serial},2.02.00"
    SETTINGS: ClassVar = {
        "frequency": Setting("[SOURce1]:FREQuency", 1e9, 100e3, 6e9),
        "level": Setting("[SOURce1]:POWer", -144, -144, 17),
        "unit": Setting("UNIT1:POWer", "DBM", choices=("DBM",)),
        "offset_on": Setting("[SOURce1]:POWer:OFFSet:STATe", False),
        "output": Setting("OUTPut1:[STATe]", False),
        "modulation": Setting("OUTPut1:MODulation", False),
        "am": Setting("[SOURce1]:AM:STATe", False),
        "am_rate": Setting("[SOURce1]:AM:INTernal:FREQuency", 400, 0.1, 50e6),
        "am_depth": Setting("[SOURce1]:AM:DEPTh", 0.1, 0, 100),
        "arb": Setting("[SOURce1]:RADio:ARB", False),
    }

    def preset(self) -> None:
        super().preset()
        self.state["waveform"] = ""
        self._loaded: set[str] = set()

    @command("MMEMory1:LOAD:WAVeform:WMA")
    def _load(self, argument: str) -> None:
        if not self.stores(argument.rpartition(",")[2].strip("'")):
            raise ScpiError(-256, "File name not found")
        self._loaded.add(argument)

    @command("[SOURce1]:RADio:ARB:WMA:WAVeform?")
    def _selected(self, _: str) -> str:
        package = self.spec["options"].get("package", "testexec")
        return f'"{package}","{self.state["waveform"]}"'

    @command("[SOURce1]:RADio:ARB:WMA:WAVeform")
    def _select(self, argument: str) -> None:
        if argument not in self._loaded:
            raise ScpiError(-256, "File name not found")
        self.state["waveform"] = argument.rpartition(",")[2].strip("'")
        self.changed("waveform")
