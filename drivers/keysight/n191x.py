"""Keysight N1911A to N1914A power meters, channel A."""

import math

from drivers.base import number
from drivers.errors import InstrumentError
from drivers.power_meter import PowerMeterDriver
from drivers.roles.power_meter import PowerMeter

ZERO_S = 30
READING_S = 10
AVERAGES = 4


class N191x(PowerMeterDriver):
    NAME = "keysight-n191x"
    ROLES = (PowerMeter,)
    IDENTITY = r"N191[1-4]A"
    BASIS = "The E4418B/E4419B and N1911A programming guides"
    UNCONFIRMED = ("UNIT:POW W", "SENS:AVER:COUN:AUTO OFF", "INIT:CONT OFF", "the wording of error -231")
    RANGE_HZ = (9e3, 18e9)
    MAX_INPUT_DBM = 20.0

    def initialize(self) -> None:
        super().initialize()
        # In watts, since a reading below zero is an error in dBm.
        self.send("INIT:CONT OFF", "UNIT:POW W", "SENS:AVER:COUN:AUTO OFF", f"SENS:AVER:COUN {AVERAGES}")

    def zero(self) -> None:
        with self.patience(ZERO_S):
            self.send("CAL1:ZERO:AUTO ONCE", "*OPC?")

    def power_dbm(self, frequency_hz: float) -> float:
        try:
            with self.patience(READING_S):
                (reading,) = self.send(*self.changes({"SENS:FREQ": frequency_hz}), "READ?")
        except InstrumentError as error:
            if str(error).startswith("-231") and "overload" in str(error).lower():
                return math.inf
            raise
        return self.in_range_dbm(number(reading))
