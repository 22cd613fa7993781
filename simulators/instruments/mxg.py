"""A Keysight MXG vector signal generator."""

from typing import ClassVar

from simulators.instruments.generator import SignalGenerator
from simulators.scpi import Setting


class Mxg(SignalGenerator):
    NAME = "keysight-mxg"
    IDENTITY = "Agilent Technologies, N5182B, {serial}, B.01.86"
    SETTINGS: ClassVar = {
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
