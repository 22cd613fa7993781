"""An R&S ZNB network analyzer."""

import re
from typing import ClassVar

import numpy as np

from simulators.instruments.vna import NetworkAnalyzer
from simulators.scpi import ScpiError, Setting, block, command


class Znb(NetworkAnalyzer):
    """It is found as PNA emulation leaves it: big-endian."""

    NAME = "rs-znb"
    IDENTITY = "Rohde-Schwarz,ZNB20-4Port,{serial},3.12"
    SETTINGS: ClassVar = {
        "start": Setting("SENSe1:FREQuency:STARt", 100e3, 100e3, 20e9),
        "stop": Setting("SENSe1:FREQuency:STOP", 20e9, 100e3, 20e9),
        "points": Setting("SENSe1:SWEep:POINts", 201, 1, 100001),
        "type": Setting("SENSe1:SWEep:TYPE", "LIN", choices=("LINear",)),
        "level": Setting("SOURce1:POWer", -10, -85, 13),
        "bandwidth": Setting("SENSe1:BANDwidth:[RESolution]", 10e3, 1, 1e6),
        "averaging": Setting("SENSe1:AVERage:[STATe]", False),
        "output": Setting("OUTPut:[STATe]", True),
        "correction": Setting("SENSe1:CORRection:STATe", False),
        "continuous": Setting("INITiate1:CONTinuous", True),
        "format": Setting("FORMat:[DATA]", "ASC", choices=("ASCii", "REAL,32", "REAL,64")),
        "byte_order": Setting("FORMat:BORDer", "NORM", choices=("NORMal", "SWAPped")),
    }

    def preset(self) -> None:
        super().preset()
        self.state["impedance"] = 50.0
        self._traces, self._selected = {"'Trc1'": (2, 1)}, (2, 1)

    @command("CALCulate1:PARameter:DELete:CALL")
    def _delete(self, _: str) -> None:
        self._traces = {}

    @command("CALCulate1:PARameter:SDEFine")
    def _define(self, argument: str) -> None:
        match = re.fullmatch(rf"('\w+'),'S([1-{self.ports}])([1-{self.ports}])'", argument)
        if not match:
            raise ScpiError(-224, "Illegal parameter value")
        self._traces[match[1]] = int(match[2]), int(match[3])

    @command("CALCulate1:PARameter:SELect", "DISPlay:WINDow1:TRACe:EFEed")
    def _select(self, name: str) -> None:
        if name not in self._traces:
            raise ScpiError(-141, "Invalid character data")
        self._selected = self._traces[name]

    @command("SENSe1:CORRection:SSTate?")
    def _calibration_label(self, _: str) -> str:
        if not self.corrects(*self._selected):
            return "'CAL OFF'" if self.calibrated_ports else "''"
        return "'CAL'" if (self.state["start"], self.state["stop"]) == self.calibrated_hz else "'CAI'"

    @command(*(f"SENSe1:PORT{port}:ZREFerence?" for port in range(1, 5)))
    def _reference(self, _: str) -> str:
        return f"{self.state['impedance']:g},0"

    @command("INITiate1:[IMMediate]")
    def _initiate(self, _: str) -> None:
        if self.state["continuous"]:
            raise ScpiError(-213, "Init ignored")
        self.start_sweep(list(self._traces.values()))

    @command("CALCulate1:DATA?")
    def _complex_data(self, argument: str) -> str | bytes:
        if argument.upper() != "SDAT":
            raise ScpiError(-224, "Illegal parameter value")
        values = self.data(*self._selected)
        pairs = np.column_stack((values.real, values.imag)).ravel()
        if self.state["format"] == "ASC":
            return ",".join(map(str, pairs))
        order = "<" if self.state["byte_order"] == "SWAP" else ">"
        return block(pairs.astype(order + ("f4" if self.state["format"] == "REAL,32" else "f8")).tobytes())
