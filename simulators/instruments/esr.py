"""A Rohde & Schwarz ESR in receiver mode. It steps, so a tone between two steps reads low.

With option K53 it can also watch a whole segment of the band at once.
"""

import math
from typing import ClassVar

import numpy as np

from simulators.physics.detection import detect
from simulators.physics.front_end import receive
from simulators.physics.pulses import CISPR_BANDWIDTHS_HZ, SegmentedView, meter_settling
from simulators.physics.signals import Array, dbm
from simulators.scpi import ScpiError, ScpiInstrument, Setting, block, command

DETECTORS = {"POS": "peak", "AVER": "average", "QPE": "quasi_peak", "CAV": "cispr_average"}
WORDS = ("POSitive", "AVERage", "QPEak", "CAVerage")
TOP_HZ = 26.5e9
SEGMENT_HZ, BAND_B_SEGMENT_HZ = 25e6, 30e6  # assumed: what one FFT covers
NEXT_SEGMENT_S = 3e-3  # assumed


class Esr(ScpiInstrument):
    NAME = "rs-esr"
    IDENTITY = "Rohde&Schwarz,ESR-26,{serial},3.66"
    OPTIONS = ("K53",)
    SETTINGS: ClassVar = {
        "application": Setting("INSTrument:[SELect]", "SAN", choices=("RECeiver", "SANalyzer")),
        "continuous": Setting("INITiate:CONTinuous", True),
        "format": Setting("FORMat:[DATA]", "ASC", choices=("ASCii", "REAL,32")),
        "unit": Setting("CALCulate:UNIT:POWer", "DBUV", choices=("DBM", "DBUV")),
        "mode": Setting("[SENSe]:FREQuency:MODE", "CW", choices=("CW", "SCAN", "TDOMain")),
        "center": Setting("[SENSe]:FREQuency:CENTer", 100e6, 9e3, TOP_HZ),
        "rbw": Setting("[SENSe]:BANDwidth:[RESolution]", 120e3, 10, 10e6),
        "auto_rbw": Setting("[SENSe]:BANDwidth:[RESolution]:AUTO", True),
        "filter": Setting("[SENSe]:BANDwidth:[RESolution]:TYPE", "CISP", choices=("NORMal", "CISPr")),
        "detector": Setting("[SENSe]:DETector:RECeiver", "POS", choices=WORDS),
        "time": Setting("[SENSe]:SWEep:TIME", 0.1, 50e-6, 100),
        "attenuation": Setting("INPut:ATTenuation", 10, 0, 75),
        "auto_attenuation": Setting("INPut:ATTenuation:AUTO", True),
        "impedance": Setting("INPut:IMPedance", 50, 50, 75),
        "protection": Setting("INPut:ATTenuation:PROTection", True),
        "preamp": Setting("INPut:GAIN:STATe", False),
        "lisn": Setting("INPut:LISN:[TYPE]", "OFF", choices=("OFF", "ENV216", "ENV432", "ENV4200", "ESH2Z5", "ESH3Z5")),
        "line": Setting("INPut:LISN:PHASe", "L1", choices=("L1", "N")),
        "start": Setting("[SENSe]:FREQuency:STARt", 150e3, 9e3, TOP_HZ),
        "stop": Setting("[SENSe]:FREQuency:STOP", 1e9, 9e3, TOP_HZ),
        "spacing": Setting("[SENSe]:SWEep:SPACing", "AUTO", choices=("LINear", "AUTO")),
        "count": Setting("[SENSe]:SWEep:COUNt", 0, 0, 1),
        "hold": Setting("DISPlay:TRACe1:MODE", "WRIT", choices=("WRITe",)),
        "ranges": Setting("[SENSe]:SCAN:RANGes:[COUNt]", 2, 1, 10),
        "scan_start": Setting("[SENSe]:SCAN1:STARt", 150e3, 9e3, TOP_HZ),
        "scan_stop": Setting("[SENSe]:SCAN1:STOP", 30e6, 9e3, TOP_HZ),
        "scan_step": Setting("[SENSe]:SCAN1:STEP", 4e3, 1, 1e9),
        "scan_rbw": Setting("[SENSe]:SCAN1:BANDwidth:RESolution", 9e3, 10, 10e6),
        "scan_time": Setting("[SENSe]:SCAN1:TIME", 1e-3, 50e-6, 100),
        "scan_attenuation": Setting("[SENSe]:SCAN1:INPut:ATTenuation", 10, 0, 75),
        "scan_auto_attenuation": Setting("[SENSe]:SCAN1:INPut:ATTenuation:AUTO", False),
        "scan_preamp": Setting("[SENSe]:SCAN1:INPut:GAIN:STATe", False),
        "scan_detector": Setting("[SENSe]:DETector1", "POS", choices=WORDS),
    }

    def preset(self) -> None:
        super().preset()
        self.tuned_at, self.power_events = 0.0, 0
        self._shown: dict[str, Array] = {"SINGLE": np.full(1, -200.0), "TRACE1": np.full(1, -200.0)}
        self._pending: dict[str, Array] = {}

    def changed(self, name: str) -> None:
        if name == "mode" and self.state[name] == "TDOM" and self.lacks("K53"):
            self.state[name] = "SCAN"
            raise ScpiError(-241, "Hardware missing")
        if name in ("center", "mode", "scan_start"):
            self.tuned_at = self.world.now + self.world.times["analyzer_retune"]
        elif name == "line":
            self.busy_until = self.world.now + self.world.times["switch"]
        elif name in ("attenuation", "scan_attenuation") and self.state[name] < 10 and self.state["protection"]:
            self.state[name] = 10
            raise ScpiError(-222, "Data out of range")

    def lisn_line(self) -> str | None:
        """The line that the control cable selects, if the receiver drives a LISN."""
        return None if self.state["lisn"] == "OFF" else str(self.state["line"])

    @command("INITiate1:[IMMediate]")
    def _stand(self, _: str) -> None:
        self._measure("CW", np.array([self.state["center"]]))

    @command("INITiate2:[IMMediate]")
    def _scan(self, _: str) -> None:
        state = self.state
        start, stop = max(state["start"], state["scan_start"]), min(state["stop"], state["scan_stop"])
        step = round(state["scan_step"]) if state["spacing"] == "LIN" else state["scan_rbw"] / 3
        if state["ranges"] != 1 or stop <= start:
            raise ScpiError(-221, "Settings conflict")
        if state["mode"] == "TDOM":
            step, segment_hz = state["scan_rbw"] / 4, BAND_B_SEGMENT_HZ if state["scan_rbw"] <= 9e3 else SEGMENT_HZ
            self._measure("TDOM", np.arange(start, stop + 0.5, step), at_once=round(segment_hz / step))
        else:
            self._measure("SCAN", np.append(np.arange(start, stop - 0.5, step), stop))

    def _measure(self, mode: str, hz: Array, at_once: int = 1) -> None:
        """A scan has settings and a trace of its own."""
        result, prefix = ("SINGLE", "") if mode == "CW" else ("TRACE1", "scan_")
        world, state = self.world, self.state
        rbw, dwell_s, detector = state[prefix + "rbw"], state[prefix + "time"], DETECTORS[state[prefix + "detector"]]
        cispr, weighted = state["filter"] == "CISP", detector in ("quasi_peak", "cispr_average")
        wrong_filter = rbw not in CISPR_BANDWIDTHS_HZ if cispr else weighted
        if (state["application"], state["mode"]) != ("REC", mode) or wrong_filter:
            raise ScpiError(-221, "Settings conflict")
        world.wait_until(self.tuned_at)
        self._settle()
        width_hz, pause_s = rbw / math.sqrt(2) if cispr else rbw, NEXT_SEGMENT_S if mode == "TDOM" else 0.0
        bin_hz = 1.0 if len(hz) > 1 else 0.0  # a view with none has every point at its first frequency
        view = SegmentedView(
            hz, bin_hz, width_hz, detector, dwell_s, 10 * rbw, "voltage", at_once=at_once, pause_s=pause_s
        )
        received = receive(
            world.arriving(self.role), state[prefix + "attenuation"], state[prefix + "preamp"], self.truth
        )
        power_w = detect(received.signal, received.floor_w_per_hz, view, world.rng)
        self._pending = {result: dbm(power_w * meter_settling(view) ** 2 if weighted else power_w)}
        self.power_events |= received.overloaded
        self.busy_until = world.now + math.ceil(len(hz) / at_once) * (dwell_s + pause_s)

    def _settle(self) -> None:
        if self.world.now >= self.busy_until:
            self._shown |= self._pending

    @command("STATus:QUEStionable:POWer:[EVENt]?")
    def _power_events(self, _: str) -> str:
        events, self.power_events = self.power_events, 0
        return str(events)

    @command("TRACe:[DATA]?")
    def _trace(self, argument: str) -> str | bytes:
        if argument.upper() not in self._shown:
            raise ScpiError(-224, "Illegal parameter value")
        self._settle()
        levels = self._shown[argument.upper()] + (106.99 if self.state["unit"] == "DBUV" else 0)
        if self.state["format"] == "ASC":
            return ",".join(f"{level:.3f}" for level in levels)
        return block(levels.astype("<f4").tobytes())
