"""The R&S SMCV100B with its ISDB-T coder (option K165)."""

from typing import ClassVar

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
CODER, MODULATOR = "the ISDB-T coder", "AM"
SWITCHES = {CODER: "BB:ISDB:STAT", MODULATOR: "BB:GEN:AM:STAT"}


class Smcv100b(GeneratorDriver):
    NAME = "rs-smcv100b"
    ROLES = (Generator, IsdbtGenerator)
    IDENTITY = r"SMCV100B"
    BASIS = "R&S's RsSmcv package for the coder and AM, and RsSmbv for the rest"
    UNCONFIRMED = (
        "*OPC? waits for settling",
        "BB:ISDB:SEGM:A 13: RsSmcv allows 0 to 11, so try it early",
        "K165 and K197 in *OPT?",
    )
    EXTRAS: ClassVar = {CODER: "K165", MODULATOR: "K197"}
    RANGE_HZ = (4e3, 3e9)
    MAX_LEVEL_DBM = 15.0
    MODULATION_READS_BACK = True
    COUPLED = True
    FIXED: ClassVar = {"UNIT:POW": "DBM", "POW:OFFS": 0, "FREQ:OFFS": 0, "MOD:STAT": True}

    def initialize(self) -> None:
        super().initialize()
        self.read_options()

    def cw(self, frequency_hz: float, level_dbm: float) -> None:
        self.emit(frequency_hz, level_dbm, self._stopped(MODULATOR, CODER))

    def am(self, frequency_hz: float, level_dbm: float, depth_percent: float, rate_hz: float) -> None:
        modulation: dict[str, Value] = {"BB:GEN:AM:FREQ": rate_hz, "BB:GEN:AM:DEPT": depth_percent}
        self.emit(frequency_hz, level_dbm, self._stopped(CODER) | modulation | {SWITCHES[MODULATOR]: True})

    def isdbt(self, frequency_hz: float, level_dbm: float) -> None:
        with self.patience(CODER_START_S):
            self.emit(frequency_hz, level_dbm, self._stopped(MODULATOR) | ISDBT)

    def _stopped(self, *extras: str) -> dict[str, Value]:
        """Either switches the other off by itself, so the other goes off first, if the instrument has it."""
        return {SWITCHES[extra]: False for extra in extras if self.has(extra) or SWITCHES[extra] in self._known}
