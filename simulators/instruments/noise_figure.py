"""A noise figure analyzer, and a supply that switches a noise source."""

import math
from typing import ClassVar

import numpy as np

from simulators.instruments.supplies import Supply
from simulators.physics.signals import KT, NOISE_BANDWIDTH, View, ratio, total_w, watts
from simulators.scpi import ScpiError, ScpiInstrument, Setting, command, parse_number

OVERLOAD_DB = 62.0  # above kT
OVERLOAD_DBM = -10.0
SAMPLES_PER_AVERAGE = 64e3
NO_READING = (math.nan, math.nan, math.nan)


class Nfa(ScpiInstrument):
    """It switches the source on its `drive` port, and compares what then arrives. `truth` may hold its `noise_figure`."""

    NAME = "keysight-n8975a"
    IDENTITY = "Agilent Technologies, N8975A, {serial}, A.01.12"
    SETTINGS: ClassVar = {
        "continuous": Setting("INITiate:CONTinuous", True),
        "mode": Setting("[SENSe]:FREQuency:MODE", "SWE", choices=("SWEep", "FIXed", "LIST")),
        "frequency": Setting("[SENSe]:FREQuency:FIXed", 14.75e9, 10e6, 26.5e9),
        "bandwidth": Setting("[SENSe]:BANDwidth", 4e6, 100e3, 4e6),
        "averaging": Setting("[SENSe]:AVERage:[STATe]", False),
        "averages": Setting("[SENSe]:AVERage:COUNt", 1, 1, 999),
        "enr_mode": Setting("[SENSe]:CORRection:ENR:MODE", "TABL", choices=("TABLe", "SPOT")),
        "enr_common": Setting("[SENSe]:CORRection:ENR:COMMon:[STATe]", True),
        "own_cold": Setting("[SENSe]:CORRection:TCOLd:USER:[STATe]", False),
        "cold": Setting("[SENSe]:CORRection:TCOLd:USER:VALue", 296.5, 0, 29650000),
        "loss_before": Setting("[SENSe]:CORRection:LOSS:BEFore:[STATe]", False),
        "loss_after": Setting("[SENSe]:CORRection:LOSS:AFTer:[STATe]", False),
        "dut": Setting("[SENSe]:CONFigure:MODE:DUT", "AMPL", choices=("AMPLifier", "DOWNconv")),
        "lo_mode": Setting("[SENSe]:CONFigure:MODE:DUT:LOSCillator", "FIX", choices=("FIXed", "VARiable")),
        "lo": Setting("[SENSe]:CONFigure:MODE:DOWNconv:LOSCillator:FREQuency", 30e9, 1, 300e9),
        "sideband": Setting("[SENSe]:CONFigure:MODE:DOWNconv:LOSCillator:OFFSet", "LSB", choices=("LSB", "USB")),
    }

    def preset(self) -> None:
        super().preset()
        self.driving = False
        self._enr = np.array([[0.0, 15.2]])
        self._result = NO_READING

    def changed(self, name: str) -> None:
        self._result = NO_READING

    @command("[SENSe]:CORRection:ENR:TABLe:DATA")
    def _load_enr(self, argument: str) -> None:
        numbers = [parse_number(part.strip()) for part in argument.split(",")]
        if len(numbers) % 2 or len(numbers) > 2 * 81:
            raise ScpiError(-224, "Illegal parameter value")
        self._enr = np.array(sorted(zip(numbers[::2], numbers[1::2], strict=True)))

    @command("[SENSe]:CORRection:ENR:TABLe:DATA?")
    def _enr_table(self, _: str) -> str:
        return ",".join(f"{value:+.8E}" for value in self._enr.ravel())

    @command("ABORt")
    def _abort(self, _: str) -> None:
        self.busy_until = 0.0

    @command("INITiate:[IMMediate]")
    def _initiate(self, _: str) -> None:
        state = self.state
        averages = state["averages"] if state["averaging"] else 1
        hot, cold = (self._power(driving, averages) for driving in (True, False))
        source_hz = state["frequency"]
        if state["dut"] == "DOWN":
            source_hz = state["lo"] + source_hz * (1 if state["sideband"] == "USB" else -1)
        hot_k = 290 * (1 + ratio(np.interp(source_hz, *self._enr.T)))
        cold_k = state["cold"] if state["own_cold"] else 296.5
        kelvin = (hot_k * cold - cold_k * hot) / (hot - cold) if hot > cold else math.nan
        self._result = (1 + kelvin / 290, hot, cold) if state["mode"] == "FIX" else NO_READING
        self.busy_until = self.world.now + 4 * averages * SAMPLES_PER_AVERAGE / state["bandwidth"]

    def _power(self, driving: bool, averages: float) -> float:
        """Over kTB."""
        hz, width_hz = self.state["frequency"], self.state["bandwidth"]
        self.driving = driving
        signal = self.world.arriving(self.role)
        self.driving = False
        view = View(np.array([hz]), 0.0, width_hz / NOISE_BANDWIDTH, "average", 1.0, width_hz)
        excess = sum(float(np.sum(part)) for component in signal for part in component.seen(view)) / (KT * width_hz)
        if excess > ratio(OVERLOAD_DB) or total_w(signal) > watts(OVERLOAD_DBM):
            return math.nan
        own = ratio(self.truth.get("noise_figure", 5.0 + 1.2 * math.sqrt(hz / 1e9)))
        unflatness = ratio(1.5 * math.sin(hz / 170e6))
        scatter = 1 + self.world.rng.normal() / math.sqrt(SAMPLES_PER_AVERAGE * averages)
        return float((excess + own) * unflatness * scatter)

    def _fetch(self, index: int, unit: str) -> str:
        if unit.upper() not in ("", "DB", "LIN"):
            raise ScpiError(-224, "Illegal parameter value")
        value = self._result[index] if self.world.now >= self.busy_until else math.nan
        if not value > 0:
            return "+9.91000E+37\0"
        return f"{value if unit.upper() == 'LIN' else 10 * math.log10(value):+.5E}\0"

    @command("FETCh:SCALar:[DATA]:UNCorrected:NFIGure?")
    def _figure(self, unit: str) -> str:
        return self._fetch(0, unit)

    @command("FETCh:SCALar:[DATA]:UNCorrected:PHOT?")
    def _hot(self, unit: str) -> str:
        return self._fetch(1, unit)

    @command("FETCh:SCALar:[DATA]:UNCorrected:PCOLd?")
    def _cold(self, unit: str) -> str:
        return self._fetch(2, unit)


class NoiseSupply(Supply):
    NAME = "keysight-e3610x-noise"
    IDENTITY = "Keysight Technologies,E36105B,{serial},1.0.4"
    SETTINGS: ClassVar = {
        "output": Setting("OUTPut:[STATe]", False),
        "volts": Setting("[SOURce]:VOLTage", 0, 0, 61.8),
        "limit": Setting("[SOURce]:CURRent", 0.6, 0, 0.618),
    }

    @property
    def driving(self) -> bool:
        return 27 <= self.volts() <= 29

    def on(self) -> None:
        self.power(28, 0, 0.1)
