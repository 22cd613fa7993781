"""An R&S FSV analyzer."""

import math
import time
from dataclasses import replace
from typing import ClassVar

from simulators.instruments.analyzer import SweptAnalyzer
from simulators.physics.signals import View
from simulators.scpi import ScpiError, Setting, block, command


class Fsv(SweptAnalyzer):
    NAME = "rs-fsv"
    IDENTITY = "Rohde&Schwarz,FSV-30,1307.9002K30/{serial},3.40"
    OPTIONS = ("B22", "K54")
    DETECTORS: ClassVar = {
        "APE": "peak",
        "POS": "peak",
        "NEG": "negative",
        "SAMP": "sample",
        "RMS": "average",
        "AVER": "average",
        "QPE": "quasi_peak",
        "CAV": "cispr_average",
    }
    AVERAGING: ClassVar = {"LOG": "log", "POW": "power", "LIN": "voltage"}
    MODES: ClassVar = {"WRIT": "write", "MAXH": "max_hold", "AVER": "average"}
    SETTINGS: ClassVar = {
        "continuous": Setting("INITiate:CONTinuous", True),
        "center": Setting("[SENSe]:FREQuency:CENTer", 15e9, 0, 30e9),
        "span": Setting("[SENSe]:FREQuency:SPAN", 30e9, 0, 30e9),
        "rbw": Setting("[SENSe]:BANDwidth:[RESolution]", 3e6, 1, 10e6),
        "vbw": Setting("[SENSe]:BANDwidth:VIDeo", 3e6, 1, 40e6),
        "filter": Setting("[SENSe]:BANDwidth:[RESolution]:TYPE", "NORM", choices=("NORMal", "CISPr")),
        "points": Setting("[SENSe]:SWEep:POINts", 691, 101, 32001),
        "time": Setting("[SENSe]:SWEep:TIME", 0.12, 1e-6, 16000),
        "auto_time": Setting("[SENSe]:SWEep:TIME:AUTO", True),
        "count": Setting("[SENSe]:SWEep:COUNt", 0, 0, 200000),
        "detector": Setting("[SENSe]:DETector", "APE", choices=tuple(DETECTORS)),
        "averaging": Setting("[SENSe]:AVERage:TYPE", "LOG", choices=tuple(AVERAGING)),
        "mode": Setting("DISPlay:[WINDow]:TRACe:MODE", "WRIT", choices=tuple(MODES)),
        "attenuation": Setting("INPut:ATTenuation", 10, 0, 75),
        "preamp": Setting("INPut:GAIN:STATe", False),
        "impedance": Setting("INPut:IMPedance", 50, 50, 75),
        "reference": Setting("DISPlay:[WINDow]:TRACe:Y:RLEVel", -10, -130, 30),
        "offset": Setting("DISPlay:[WINDow]:TRACe:Y:RLEVel:OFFSet", 0, -200, 200),
        "frequency_offset": Setting("[SENSe]:FREQuency:OFFSet", 0, -100e9, 100e9),
        "unit": Setting("UNIT:POWer", "DBM", choices=("DBM",)),
        "format": Setting("FORMat:[DATA]", "ASC", choices=("ASCii", "REAL,32")),
        "counter": Setting("CALCulate:MARKer1:COUNt", False),
        "resolution": Setting("CALCulate:MARKer1:COUNt:RESolution", 1000, 0.001, 10000),
    }

    def cispr(self) -> bool:
        return bool(self.state["filter"] == "CISP")

    def changed(self, name: str) -> None:
        super().changed(name)
        if name == "attenuation":
            self.state["reference"] = min(self.state["reference"], self.state["attenuation"] - 10)
        if name == "detector" and self.state[name] in ("QPE", "CAV") and not self.cispr():
            raise ScpiError(-221, "Settings conflict")

    def view(self) -> View:
        """The detector, not AVER:TYPE, decides the scale on which it averages."""
        view = super().view()
        return replace(view, averaging={"RMS": "power", "AVER": "voltage"}.get(self.state["detector"], view.averaging))

    @command("[SENSe]:SWEep:DURation?")
    def _duration(self, _: str) -> str:
        """An FSW's, which adds its processing. `truth` may give it an FSW's `identity`."""
        if "FSW" not in self._identify(""):
            raise ScpiError(-113, "Undefined header")
        return f"{self.sweep_s() + self.truth.get('processing', 0.0):.9g}"

    @command("STATus:QUEStionable:CONDition?")
    def _questionable(self, _: str) -> str:
        return "256" if self.uncalibrated() else "0"

    @command("[SENSe]:SWEep:TIME?")
    def _sweep_time(self, _: str) -> str:
        return f"{self.sweep_s():.9g}"

    @command("INITiate:[IMMediate]")
    def _initiate(self, _: str) -> None:
        self.start_sweep()
        time.sleep(self.truth.get("processing", 0.0))  # real seconds

    @command("STATus:QUEStionable:POWer:CONDition?")
    def _power_status(self, _: str) -> str:
        return str(int(self.overloaded))

    @command("TRACe:[DATA]?")
    def _trace(self, _: str) -> str | bytes:
        levels = self.levels_dbm() + (1.76 if self.state["impedance"] == 75 else 0)
        return ",".join(map(str, levels)) if self.state["format"] == "ASC" else block(levels.astype("<f4").tobytes())

    @command("CALCulate:MARKer1:COUNt:FREQuency?")
    def _count(self, _: str) -> str:
        counted, step = self.counted_hz() if self.state["counter"] else math.nan, self.state["resolution"]
        return "9.91E37" if math.isnan(counted) else f"{round(counted / step) * step:.3f}"
