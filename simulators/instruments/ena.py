"""A Keysight ENA network analyzer."""

import re
from typing import ClassVar

import numpy as np

from simulators.instruments.vna import NetworkAnalyzer
from simulators.scpi import Reply, ScpiError, Setting, block, command

TRACES = range(1, 17)
PARAMETERS = tuple(f"S{out}{into}" for out in range(1, 5) for into in range(1, 5))


class Ena(NetworkAnalyzer):
    NAME = "keysight-ena"
    IDENTITY = "Agilent Technologies,E5071C,{serial},B.13.10"
    SETTINGS: ClassVar = {
        "start": Setting("SENSe1:FREQuency:STARt", 100e3, 9e3, 20e9),
        "stop": Setting("SENSe1:FREQuency:STOP", 20e9, 9e3, 20e9),
        "points": Setting("SENSe1:SWEep:POINts", 201, 2, 1601),
        "type": Setting("SENSe1:SWEep:TYPE", "LIN", choices=("LINear",)),
        "level": Setting("SOURce1:POWer:[LEVel]", 0, -85, 10),
        "bandwidth": Setting("SENSe1:BWIDth:[RESolution]", 70e3, 10, 500e3),
        "averaging": Setting("SENSe1:AVERage:[STATe]", False),
        "output": Setting("OUTPut:[STATe]", True),
        "correction": Setting("SENSe1:CORRection:STATe", False),
        "impedance": Setting("SENSe:CORRection:IMPedance", 50, 1e-3, 1e7),
        "trigger": Setting("TRIGger:[SEQuence]:SOURce", "INT", choices=("INTernal", "BUS")),
        "continuous": Setting("INITiate1:CONTinuous", True),
        "format": Setting("FORMat:DATA", "ASC", choices=("ASCii", "REAL")),
        "byte_order": Setting("FORMat:BORDer", "NORM", choices=("NORMal", "SWAPped")),
        "traces": Setting("CALCulate1:PARameter:COUNt", 1, 1, 16),
        **{f"trace{n}": Setting(f"CALCulate1:PARameter{n}:DEFine", "S11", choices=PARAMETERS) for n in TRACES},
    }

    def preset(self) -> None:
        super().preset()
        self._selected = 1

    def changed(self, name: str) -> None:
        super().changed(name)
        if re.fullmatch(r"trace\d+", name) and max(self._pair(int(name[5:]))) > self.ports:
            self.state[name] = "S11"
            raise ScpiError(-224, "Illegal parameter value")

    def _pair(self, trace: int) -> tuple[int, int]:
        name = self.state[f"trace{trace}"]
        return int(name[1]), int(name[2])

    def _execute(self, header: str, argument: str) -> Reply:
        """The headers whose number names a trace."""
        select = re.fullmatch(r":CALC(?:ULATE)?1?:PAR(?:AMETER)?(\d*):SEL(?:ECT)?", header)
        match = select or re.fullmatch(r":SENSE?1?:CORR(?:ECTION)?:TYPE(\d*)\?", header)
        if not match:
            return super()._execute(header, argument)
        trace = int(match[1] or 1)
        if not 1 <= trace <= self.state["traces"]:
            raise ScpiError(-221, "Settings conflict")
        if select:
            self._selected = trace
            return None
        if not self.corrects(*self._pair(trace)):
            return "NONE,0,0,0,0"
        kind = "RESPT" if self.through_only else f"SOLT{len(self.calibrated_ports)}"
        return ",".join([kind, *map(str, [*self.calibrated_ports, 0, 0, 0][:4])])

    @command("TRIGger:[SEQuence]:SINGle")
    def _trigger(self, _: str) -> None:
        if self.state["trigger"] != "BUS" or not self.state["continuous"]:
            raise ScpiError(-211, "Trigger ignored")
        self.start_sweep([self._pair(trace) for trace in range(1, int(self.state["traces"]) + 1)])

    @command("CALCulate1:[SELected]:DATA:SDATa?")
    def _complex_data(self, _: str) -> str | bytes:
        values = self.data(*self._pair(self._selected))
        pairs = np.column_stack((values.real, values.imag)).ravel()
        if self.state["format"] == "ASC":
            return ",".join(f"{value:+.11E}" for value in pairs)
        return block(pairs.astype("<f8" if self.state["byte_order"] == "SWAP" else ">f8").tobytes())
