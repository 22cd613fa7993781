"""A Keysight X-Series analyzer."""

import math
from typing import ClassVar

from simulators.instruments.analyzer import SweptAnalyzer
from simulators.physics.pulses import CISPR_BANDWIDTHS_HZ, meter_settling
from simulators.scpi import ScpiError, Setting, block, command

FFT_UP_TO_HZ = 210
MIXER_DBM, PREAMP_DB = -10.0, 20.0  # assumed: what bounds the reference level
LEFT_OFFSET_HZ = 10.678e9  # assumed: the last user looked at a converter's output
LEFT_GAIN_DB, LEFT_CORRECTION_DB = 30.0, 2.0  # assumed: the last user entered a preamplifier and a cable


class XSeries(SweptAnalyzer):
    NAME = "keysight-x-series"
    IDENTITY = "Keysight Technologies,N9020B,{serial},A.33.03"
    OPTIONS = ("526", "P26", "EMC", "FSA")
    DETECTORS: ClassVar = {
        "NORM": "peak",
        "POS": "peak",
        "NEG": "negative",
        "SAMP": "sample",
        "AVER": "average",
        "QPE": "quasi_peak",
        "EAV": "cispr_average",
    }
    AVERAGING: ClassVar = {"LOG": "log", "RMS": "power", "SCAL": "voltage"}
    MODES: ClassVar = {"WRIT": "write", "MAXH": "max_hold", "AVER": "average"}
    SETTINGS: ClassVar = {
        "application": Setting("INSTrument:[SELect]", "SA", choices=("SA",)),
        "continuous": Setting("INITiate:CONTinuous", True),
        "center": Setting("[SENSe]:FREQuency:CENTer", 13.255e9, 0, 26.5e9),
        "span": Setting("[SENSe]:FREQuency:SPAN", 26.49e9, 0, 26.5e9),
        "rbw": Setting("[SENSe]:BANDwidth:[RESolution]", 3e6, 1, 8e6),
        "vbw": Setting("[SENSe]:BANDwidth:VIDeo", 3e6, 1, 50e6),
        "points": Setting("[SENSe]:SWEep:POINts", 1001, 1, 20001),
        "time": Setting("[SENSe]:SWEep:TIME", 0.066, 1e-6, 6000),
        "auto_time": Setting("[SENSe]:SWEep:TIME:AUTO", True),
        "sweep_type": Setting("[SENSe]:SWEep:TYPE", "SWE", choices=("SWEep", "FFT")),
        "auto_type": Setting("[SENSe]:SWEep:TYPE:AUTO", True),
        "frequency_offset": Setting("[SENSe]:FREQuency:OFFSet", 0, -500e9, 500e9),
        "oscillator": Setting("[SENSe]:ROSCillator:SOURce:TYPE", "SENS", choices=("INTernal", "EXTernal", "SENSe")),
        "detector": Setting("[SENSe]:DETector:TRACe1", "NORM", choices=tuple(DETECTORS)),
        "averaging": Setting("[SENSe]:AVERage:TYPE", "LOG", choices=tuple(AVERAGING)),
        "count": Setting("[SENSe]:AVERage:COUNt", 100, 1, 10000),
        "mode": Setting("TRACe1:TYPE", "WRIT", choices=tuple(MODES)),
        "attenuation": Setting("[SENSe]:POWer:[RF]:ATTenuation", 10, 0, 70),
        "preamp": Setting("[SENSe]:POWer:[RF]:GAIN:[STATe]", False),
        "preamp_band": Setting("[SENSe]:POWer:[RF]:GAIN:BAND", "LOW", choices=("LOW", "FULL")),
        "reference": Setting("DISPlay:WINDow1:TRACe:Y:[SCALe]:RLEVel", 0, -170, 30),
        "offset": Setting("DISPlay:WINDow1:TRACe:Y:[SCALe]:RLEVel:OFFSet", 0, -327.6, 327.6),
        "external_gain": Setting("[SENSe]:CORRection:SA:[RF]:GAIN", 0, -120, 120),
        "corrections": Setting("[SENSe]:CORRection:CSET:ALL:[STATe]", False),
        "standard": Setting("[SENSe]:EMC:STANdard", "NONE", choices=("NONE", "CISPr")),
        "unit": Setting("UNIT:POWer", "DBM", choices=("DBM", "DBUV")),
        "impedance": Setting("[SENSe]:CORRection:IMPedance", 50, 50, 75),
        "format": Setting("FORMat:[TRACe]:[DATA]", "ASC", choices=("ASCii", "REAL,32", "REAL,64")),
        "byte_order": Setting("FORMat:BORDer", "NORM", choices=("NORMal", "SWAPped")),
        "counter": Setting("CALCulate:MARKer1:FCOunt:[STATe]", False),
    }

    def preset(self) -> None:
        """The input's settings outlast a preset and a power cut."""
        left = {"external_gain": self.truth.get("external_gain", LEFT_GAIN_DB), "corrections": True}
        left |= {"frequency_offset": LEFT_OFFSET_HZ, "oscillator": "INT"}
        kept = {name: getattr(self, "state", left)[name] for name in left}
        super().preset()
        self.state.update(kept)

    def offset_db(self) -> float:
        correction_db = LEFT_CORRECTION_DB if self.state["corrections"] else 0.0
        return float(super().offset_db() - self.state["external_gain"] + correction_db)

    def cispr(self) -> bool:
        return bool(self.state["standard"] == "CISP")

    def changed(self, name: str) -> None:
        super().changed(name)
        state = self.state
        if name == "detector" and state[name] == "EAV":
            state["standard"] = "CISP"
        elif name == "sweep_type":
            state["auto_type"] = False
        elif name == "attenuation":
            step = 10 if self.lacks("FSA") else 2
            state[name] = float(step * math.ceil(state[name] / step))
        if self.lacks("EMC") and state["standard"] == "CISP":
            state["standard"] = "NONE"
            self.require("EMC")
        if self.lacks("P26") and state["preamp"]:
            state["preamp"] = False
            self.require("P26")
        highest_dbm = MIXER_DBM + state["attenuation"] - (PREAMP_DB if state["preamp"] else 0)
        if state["reference"] > highest_dbm:
            state["reference"] = highest_dbm
            if name == "reference":
                raise ScpiError(-222, "Data out of range")

    def sweep_s(self) -> float:
        state = self.state
        fft = state["rbw"] <= FFT_UP_TO_HZ if state["auto_type"] else state["sweep_type"] == "FFT"
        return self.shortest_sweep_s() if fft and state["span"] else super().sweep_s()

    @command("[SENSe]:SWEep:TIME?")
    def _sweep_time(self, _: str) -> str:
        return f"{self.sweep_s():.9E}"

    @command("INITiate:[IMMediate]")
    def _initiate(self, _: str) -> None:
        weighted = self.state["detector"] in ("QPE", "EAV")
        if self.cispr() and weighted and self.state["rbw"] not in CISPR_BANDWIDTHS_HZ:
            raise ScpiError(-221, "Settings conflict")
        self.start_sweep()
        if weighted:  # the meter needs time to rise
            self._pending = self._pending + 20 * math.log10(max(meter_settling(self.view()), 1e-4))

    @command("STATus:QUEStionable:INTegrity:CONDition?")
    def _integrity(self, _: str) -> str:
        return str((16 if self.overloaded else 0) | (8 if self.uncalibrated() else 0))

    @command("TRACe:[DATA]?")
    def _trace(self, argument: str) -> str | bytes:
        if argument.upper() != "TRACE1":
            raise ScpiError(-224, "Illegal parameter value")
        levels = self.levels_dbm()
        if self.state["unit"] == "DBUV":
            levels = levels + 90 + 10 * math.log10(self.state["impedance"])
        if self.state["format"] == "ASC":
            return ",".join(f"{level:.3f}" for level in levels)
        order = "<" if self.state["byte_order"] == "SWAP" else ">"
        return block(levels.astype(order + ("f4" if self.state["format"] == "REAL,32" else "f8")).tobytes())

    @command("CALCulate:MARKer1:FCOunt:X?")
    def _count(self, _: str) -> str:
        counted = self.counted_hz() if self.state["counter"] else math.nan
        return "9.91E37" if math.isnan(counted) else f"{counted:.3f}"
