"""A Keysight PSG microwave generator."""

from typing import ClassVar

from simulators.instruments.generator import KEYSIGHT, SignalGenerator
from simulators.scpi import Setting


class Psg(SignalGenerator):
    NAME = "keysight-psg"
    IDENTITY = "Agilent Technologies, E8257D, {serial}, C.06.23"
    SETTINGS: ClassVar = {
        **KEYSIGHT,
        "frequency": Setting("[SOURce]:FREQuency:[CW]", 20e9, 250e3, 20e9),
        "level": Setting("[SOURce]:POWer:[LEVel]:[IMMediate]:[AMPLitude]", -135, -135, 25),
        "output": Setting("OUTPut:[STATe]", False),
        "modulation": Setting("OUTPut:MODulation:[STATe]", True),
        "am": Setting("[SOURce]:AM:STATe", False),
        "am_source": Setting("[SOURce]:AM:SOURce", "INT", choices=("INTernal", "EXTernal")),
        "am_rate": Setting("[SOURce]:AM:INTernal:FREQuency", 400, 0.5, 1e6),
        "am_depth": Setting("[SOURce]:AM:DEPTh", 0.1, 0, 100),
    }
