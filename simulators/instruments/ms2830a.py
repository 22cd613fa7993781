"""An Anritsu MS2830A analyzer."""

import math
from dataclasses import replace
from typing import ClassVar

from simulators.instruments.analyzer import SweptAnalyzer
from simulators.physics.signals import View
from simulators.scpi import ScpiError, Setting, block, command

POINTS = (11, 21, 41, 51, 101, 201, 251, 401, 501, 1001, 2001, 5001, 10001)


class Ms2830a(SweptAnalyzer):
    """`truth` may hold its `language`."""

    NAME = "anritsu-ms2830a"
    IDENTITY = "ANRITSU,MS2830A,{serial},4.09.01"
    DETECTORS: ClassVar = {"NORM": "peak", "POS": "peak", "NEG": "negative", "SAMP": "sample", "RMS": "average"}
    AVERAGING: ClassVar = {"VID": "log", "POW": "power"}
    MODES: ClassVar = {"OFF": "write", "MAXH": "max_hold", "AVER": "average", "LAV": "average"}
    SETTINGS: ClassVar = {
        "application": Setting("INSTrument:[SELect]", "SPECT", choices=("SPECT",)),
        "center": Setting("[SENSe]:FREQuency:CENTer", 13.25e9, 0, 26.5e9),
        "span": Setting("[SENSe]:FREQuency:SPAN", 26.5e9, 0, 26.5e9),
        "rbw": Setting("[SENSe]:BANDwidth:[RESolution]", 3e6, 1, 10e6),
        "vbw": Setting("[SENSe]:BANDwidth:VIDeo", 3e6, 1, 10e6),
        "averaging": Setting("[SENSe]:BWIDth:VIDeo:MODE", "POW", choices=("VIDeo", "POWer")),
        "points": Setting("[SENSe]:SWEep:POINts", 10001, 11, 10001),
        "time": Setting("[SENSe]:SWEep:TIME", 0.1, 1e-6, 1000),
        "auto_time": Setting("[SENSe]:SWEep:TIME:AUTO", True),
        "count": Setting("[SENSe]:AVERage:COUNt", 10, 2, 9999),
        "detector": Setting("[SENSe]:DETector", "NORM", choices=tuple(DETECTORS)),
        "mode": Setting("TRACe1:STORage:MODE", "OFF", choices=tuple(MODES)),
        "attenuation": Setting("[SENSe]:POWer:ATTenuation", 10, 0, 60),
        "preamp": Setting("[SENSe]:POWer:GAIN", False),
        "reference": Setting("DISPlay:WINDow:TRACe:Y:RLEVel", 0, -120, 50),
        "offset": Setting("DISPlay:WINDow1:TRACe:Y:[SCALe]:RLEVel:OFFSet", 0, -100, 100),
        "unit": Setting("UNIT:POWer", "DBM", choices=("DBM",)),
        "format": Setting("FORMat:[DATA]", "ASC", choices=("ASCii", "REAL,32")),
        "byte_order": Setting("FORMat:BORDer", "NORM", choices=("NORMal", "SWAPped")),
        "counter": Setting("CALCulate:MARKer:FCOunt", False),
    }

    def changed(self, name: str) -> None:
        super().changed(name)
        if name == "points" and self.state[name] not in POINTS:
            self.state[name] = POINTS[-1]
            raise ScpiError(-224, "Illegal parameter value")

    def view(self) -> View:
        view = super().view()
        return replace(view, averaging="power") if self.state["detector"] == "RMS" else view

    @command("SYSTem:LANGuage?")
    def _language(self, _: str) -> str:
        return str(self.truth.get("language", "SCPI"))

    @command("[SENSe]:SWEep:TIME?")
    def _sweep_time(self, _: str) -> str:
        return f"{self.sweep_s():.6f}"

    @command("INITiate:MODE:SINGle")
    def _initiate(self, _: str) -> None:
        self.start_sweep()

    @command("STATus:ERRor?")
    def _level_over(self, _: str) -> str:
        return "2" if self.overloaded else "0"

    @command("TRACe:[DATA]?")
    def _trace(self, argument: str) -> str | bytes:
        if argument.upper() != "TRAC1":
            raise ScpiError(-224, "Illegal parameter value")
        if self.state["format"] == "ASC":
            return ",".join(f"{level:.3f}" for level in self.levels_dbm())
        return block(self.levels_dbm().astype("<f4" if self.state["byte_order"] == "SWAP" else ">f4").tobytes())

    @command("CALCulate:MARKer:FCOunt:X?")
    def _count(self, _: str) -> str:
        counted = self.counted_hz() if self.state["counter"] else math.nan
        return "-999999999999" if math.isnan(counted) else f"{counted:.3f}"
