"""Anritsu MG3710A vector signal generators, first output. On a network they listen on port 49158."""

from typing import ClassVar

from drivers import trial
from drivers.generator import GeneratorDriver, waveform_name
from drivers.roles.generator import ArbGenerator, Generator
from drivers.scpi import Value


class Mg3710a(GeneratorDriver):
    NAME = "anritsu-mg3710a"
    ROLES = (Generator, ArbGenerator)
    IDENTITY = "MG3710"
    BASIS = (
        "The Android ACTS MG3710A controller; lab scripts. Waveforms lie in the `package` option, by default testexec"
    )
    UNCONFIRMED = (
        "SOUR1:AM:DEPT",
        "SOUR1:AM:INT:FREQ",
        "SOUR1:AM:STAT",
        "SOUR1:POW:OFFS:STAT",
        "the reply to SOUR1:RAD:ARB:WMA:WAV?",
        "*OPC? waits for settling",
    )
    OPTIONS = ("package",)
    RANGE_HZ = (100e3, 6e9)
    MAX_LEVEL_DBM = 13.0
    FREQUENCY, LEVEL, OUTPUT = "SOUR1:FREQ", "SOUR1:POW", "OUTP1"
    MODULATION_READS_BACK = True
    FIXED: ClassVar = {"UNIT1:POW": "DBM", "SOUR1:POW:OFFS:STAT": False}

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"OUTP1:MOD": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {
            "SOUR1:RAD:ARB": False,
            "SOUR1:AM:INT:FREQ": rate_hz,
            "SOUR1:AM:DEPT": depth_percent,
        }
        self.emit(frequency_hz, level_dbm, modulation | {"SOUR1:AM:STAT": True, "OUTP1:MOD": True})

    def play(self, waveform: str, frequency_hz: float, level_dbm: float) -> None:
        modulation: dict[str, Value] = {"SOUR1:RAD:ARB:WMA:WAV": self.load(waveform), "SOUR1:RAD:ARB": True}
        self.emit(frequency_hz, level_dbm, modulation | {"SOUR1:AM:STAT": False, "OUTP1:MOD": True})

    @trial.setting
    def load(self, waveform: str) -> str:
        """Returns the package and the pattern, as commands name them."""
        pattern = f"'{waveform_name(self.config.options.get('package', 'testexec'))}','{waveform_name(waveform)}'"
        for command in self.changes({"MMEM1:LOAD:WAV:WMA": pattern}):
            self.load_waveform(waveform, command)
        return pattern
