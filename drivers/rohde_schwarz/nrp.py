"""R&S NRPxxS and NRPxxA power sensors with a LAN or USBTMC port. The older NRP-Z sensors need R&S's own software."""

import math
from typing import ClassVar

from drivers import trial
from drivers.base import number, whole
from drivers.errors import InstrumentError
from drivers.power_meter import AVERAGES, PowerMeterDriver

BAD_DATA, ZERO_NEEDED = 1 << 1, 1 << 5


class Nrp(PowerMeterDriver):
    NAME = "rs-nrp"
    IDENTITY = r"\bNRP"
    BASIS = "The NRP and NRPxxA manuals; R&S's examples"
    UNCONFIRMED = ("the wording of the error for an overload", "SENS:CORR:OFFS:STAT")
    RANGE_HZ = (10e6, 18e9)
    MAX_INPUT_DBM = 23.0
    ZERO = "CAL:ZERO:AUTO ONCE"
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "UNIT:POW": "W",
        "SENS:FUNC": '"POW:AVG"',
        "SENS:AVER:COUN:AUTO": False,
        "SENS:AVER:COUN": AVERAGES,
        "SENS:AVER:STAT": True,
        "SENS:AVER:TCON": "REP",  # or a reading would be mixed with the ones before it
        "SENS:CORR:OFFS:STAT": False,
    }

    @trial.reading
    def power_dbm(self, frequency_hz: float) -> float:
        replies = self.read_at(frequency_hz, "INIT:IMM", "FETCH?", "STAT:QUES:POW:COND?")
        if replies is None:
            return math.inf
        reading, status = replies
        if whole(status) & ZERO_NEEDED:
            raise InstrumentError("the sensor asks to be zeroed")
        if whole(status) & BAD_DATA:
            if "overload" in (errors := self._errors()).lower():
                return math.inf
            raise InstrumentError(f"the sensor marks its reading as corrupt: {errors}")
        return self.in_range_dbm(number(reading))
