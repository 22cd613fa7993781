"""A driver for the Agilent N5181A, as a lab would add one."""

from drivers.generator import GeneratorDriver
from drivers.roles.generator import Generator


class OldMxg(GeneratorDriver):
    NAME = "mylab-generator"
    ROLES = (Generator,)
    IDENTITY = "N518[12]"
    BASIS = "The commands of keysight-mxg"
    SIMULATED_AS = "keysight-mxg"
    RANGE_HZ = (250e3, 3e9)
    MAX_LEVEL_DBM = 13.0

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"OUTP:MOD": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation = {"AM:INT:FREQ": rate_hz, "AM:DEPT": depth_percent, "AM:STAT": True, "OUTP:MOD": True}
        self.emit(frequency_hz, level_dbm, modulation)
