"""R&S SMB100A and SMB100B analog signal generators."""

from typing import ClassVar

from drivers.generator import GeneratorDriver
from drivers.roles.generator import Generator
from drivers.scpi import Value


class Smb(GeneratorDriver):
    NAME = "rs-smb"
    ROLES = (Generator,)
    IDENTITY = "SMB"
    BASIS = "R&S's RsSmbv package; the QCoDeS SMB100A driver"
    UNCONFIRMED = ("*OPC? waits for settling",)
    RANGE_HZ = (9e3, 6e9)
    MAX_LEVEL_DBM = 18.0
    LEVEL = "POW:POW"  # plain POW would include any offset
    MODULATION_READS_BACK = True
    FIXED: ClassVar = {"UNIT:POW": "DBM", "POW:OFFS": 0, "FREQ:OFFS": 0}  # the unit applies to every level command

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, {"AM:STAT": False})

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"AM:SOUR": "INT", "LFO:FREQ": rate_hz, "AM:DEPT": depth_percent}
        self.emit(frequency_hz, level_dbm, modulation | {"AM:STAT": True, "MOD:STAT": True})
