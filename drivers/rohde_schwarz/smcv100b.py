"""The R&S SMCV100B with its ISDB-T coder (option K165)."""

from drivers.generator import GeneratorDriver
from drivers.roles.generator import Generator
from drivers.roles.isdbt import IsdbtGenerator
from drivers.scpi import Value

# In mode 3 a symbol lasts 1008 µs, so a guard of 1/8 is 126 µs.
ISDBT: dict[str, Value] = {
    "BB:ISDB:FFT:MODE": "M3_8K",
    "BB:ISDB:GUAR": "G1_8",
    "BB:ISDB:SEGM:A": 13,
    "BB:ISDB:CONS:A": "C_64QAM",
    "BB:ISDB:RATE:A": "R7_8",
    "BB:ISDB:STAT": True,
}
CODER_START_S = 10


class Smcv100b(GeneratorDriver):
    NAME = "rs-smcv100b"
    ROLES = (Generator, IsdbtGenerator)
    IDENTITY = r"SMCV100B"
    BASIS = "R&S's RsSmcv package for the coder, and RsSmbv for the rest"
    UNCONFIRMED = ("*OPC? waits for settling", "BB:ISDB:SEGM:A 13 empties layers B and C", "AM on this model")
    RANGE_HZ = (4e3, 3e9)
    MAX_LEVEL_DBM = 15.0

    def initialize(self) -> None:
        super().initialize()
        self.send("UNIT:POW DBM")

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, self._stopped("AM:STAT", "BB:ISDB:STAT"))

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"AM:SOUR": "INT", "LFO:FREQ": rate_hz, "AM:DEPT": depth_percent}
        self.emit(frequency_hz, level_dbm, self._stopped("BB:ISDB:STAT") | modulation | {"AM:STAT": True})

    def isdbt(self, frequency_hz: float, level_dbm: float) -> None:
        with self.patience(CODER_START_S):
            self.emit(frequency_hz, level_dbm, self._stopped("AM:STAT") | ISDBT)

    def _stopped(self, *headers: str) -> dict[str, Value]:
        """Each is an option, so it is switched off only if it has been used since the reset."""
        return {header: False for header in headers if header in self._known}
