"""Keysight microwave signal generators: the PSG (E8257D, E8267D), and the N5173B and N5183B."""

from typing import ClassVar

from drivers.generator import GeneratorDriver
from drivers.roles.generator import Generator
from drivers.scpi import Value


class Psg(GeneratorDriver):
    NAME = "keysight-psg"
    ROLES = (Generator,)
    IDENTITY = r"E82[56]7|N51[78]3"
    BASIS = "The pymeasure E8257D driver"
    UNCONFIRMED = ("*OPC? waits for settling",)
    RANGE_HZ = (250e3, 20e9)
    MAX_LEVEL_DBM = 15.0
    MODULATION_READS_BACK = True
    FIXED: ClassVar = {"UNIT:POW": "DBM", "POW:OFFS": 0, "POW:REF:STAT": False, "FREQ:OFFS": 0, "FREQ:REF:STAT": False}

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"OUTP:MOD": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"AM:SOUR": "INT", "AM:INT:FREQ": rate_hz, "AM:DEPT": depth_percent}
        self.emit(frequency_hz, level_dbm, modulation | {"AM:STAT": True, "OUTP:MOD": True})
