"""Keysight N1911A to N1914A power meters, channel A."""

import math
from typing import ClassVar

from drivers import trial
from drivers.base import number
from drivers.power_meter import AVERAGES, PowerMeterDriver


class N191x(PowerMeterDriver):
    NAME = "keysight-n191x"
    IDENTITY = r"N191[1-4]A"
    BASIS = "The E4418B/E4419B and N1911A programming guides"
    UNCONFIRMED = ("SENS:AVER:COUN:AUTO OFF", "SENS:CORR:GAIN2:STAT")
    RANGE_HZ = (9e3, 18e9)
    MAX_INPUT_DBM = 20.0
    ZERO = "CAL1:ZERO:AUTO ONCE"
    FIXED: ClassVar = {
        "INIT:CONT": False,
        "UNIT:POW": "W",  # a reading below zero is an error in dBm
        "SENS:AVER:COUN:AUTO": False,
        "SENS:AVER:COUN": AVERAGES,
        "SENS:CORR:GAIN2:STAT": False,
    }

    @trial.reading
    def power_dbm(self, frequency_hz: float) -> float:
        replies = self.read_at(frequency_hz, "READ?")
        return self.in_range_dbm(number(replies[0])) if replies else math.inf
