"""Keysight MXG and EXG signal generators (N517x, N518x)."""

import re
from typing import ClassVar

from drivers import trial
from drivers.errors import OutOfRange
from drivers.generator import GeneratorDriver, waveform_name
from drivers.roles.generator import ArbGenerator, Generator
from drivers.scpi import Value

LONGEST_NAME = 23


class Mxg(GeneratorDriver):
    NAME = "keysight-mxg"
    ROLES = (Generator, ArbGenerator)
    IDENTITY = r"N51[78]\d"
    BASIS = (
        "The pymeasure E8257D and QCoDeS N51x1 drivers; Keysight's pyarbtools; a lab's N5183A driver for the offsets"
    )
    UNCONFIRMED = ("*OPC? waits for settling", "the layout of the reply to MMEM:CAT?")
    RANGE_HZ = (9e3, 6e9)
    MAX_LEVEL_DBM = 18.0
    MODULATION_READS_BACK = True
    FIXED: ClassVar = {"UNIT:POW": "DBM", "POW:OFFS": 0, "POW:REF:STAT": False, "FREQ:OFFS": 0, "FREQ:REF:STAT": False}

    def forget(self) -> None:
        super().forget()
        self._loaded: set[str] = set()

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"OUTP:MOD": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"AM:SOUR": "INT", "AM:INT:FREQ": rate_hz, "AM:DEPT": depth_percent}
        if re.match("N51[678][26]", self.model_name()):  # analog models do not know the header
            modulation["RAD:ARB:STAT"] = False
        self.emit(frequency_hz, level_dbm, modulation | {"AM:STAT": True, "OUTP:MOD": True})

    def play(self, waveform: str, frequency_hz: float, level_dbm: float) -> None:
        self.load(waveform)
        modulation: dict[str, Value] = {"AM:STAT": False, "RAD:ARB:WAV": f'"WFM1:{waveform}"', "RAD:ARB:STAT": True}
        self.emit(frequency_hz, level_dbm, modulation | {"OUTP:MOD": True})

    @trial.setting
    def load(self, waveform: str) -> None:
        """A waveform plays from volatile memory, which a power-off empties."""
        if len(waveform_name(waveform)) > LONGEST_NAME:
            raise OutOfRange(f"a waveform's name has at most {LONGEST_NAME} characters here, and {waveform} has more")
        if waveform in self._loaded:
            return
        (catalog,) = self.send('MMEM:CAT? "WFM1:"')
        if f'"{waveform.upper()},' not in catalog.upper():
            self.load_waveform(waveform, f'MEM:COPY:NAME "NVWFM:{waveform}","WFM1:{waveform}"')
        self._loaded.add(waveform)
