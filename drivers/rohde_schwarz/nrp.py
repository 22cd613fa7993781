"""R&S NRPxxS and NRPxxA power sensors with a LAN or USBTMC port. The older NRP-Z sensors need R&S's own software."""

import math

from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.power_meter import PowerMeterDriver
from drivers.roles.power_meter import PowerMeter

ZERO_S = 30
READING_S = 10
AVERAGES = 4
BAD_DATA, ZERO_NEEDED = 1 << 1, 1 << 5


class Nrp(PowerMeterDriver):
    NAME = "rs-nrp"
    ROLES = (PowerMeter,)
    IDENTITY = r"\bNRP"
    BASIS = "The NRP and NRPxxA manuals; R&S's examples"
    UNCONFIRMED = ("bit 1 of STAT:QUES:POW means an overload",)
    RANGE_HZ = (10e6, 18e9)
    MAX_INPUT_DBM = 23.0

    def initialize(self) -> None:
        super().initialize()  # which also sets watts
        self.send(
            "INIT:CONT OFF",
            'SENS:FUNC "POW:AVG"',
            "SENS:AVER:COUN:AUTO OFF",
            f"SENS:AVER:COUN {AVERAGES}",
            "SENS:AVER:STAT ON",
            "SENS:AVER:TCON REP",  # or a reading would be mixed with the ones before it
        )

    def zero(self) -> None:
        with self.patience(ZERO_S):
            self.send("CAL:ZERO:AUTO ONCE", "*OPC?")

    def power_dbm(self, frequency_hz: float) -> float:
        with self.patience(READING_S):
            reading, status = self.send(
                *self.changes({"SENS:FREQ": frequency_hz}), "INIT:IMM", "FETCH?", "STAT:QUES:POW:COND?"
            )
        if whole(status) & ZERO_NEEDED:
            raise InstrumentError("the sensor asks to be zeroed")
        return math.inf if whole(status) & BAD_DATA else self.in_range_dbm(number(reading))
