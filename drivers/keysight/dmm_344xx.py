"""Keysight 34401A, 3441xA and 3446xA multimeters."""

from drivers import trial
from drivers.base import number
from drivers.port import is_serial
from drivers.roles.multimeter import Multimeter
from drivers.scpi import ScpiDriver


class Dmm344xx(ScpiDriver):
    NAME = "keysight-344xx"
    ROLES = (Multimeter,)
    IDENTITY = r"344\d\dA"
    BASIS = "The pymeasure HP34401A and QCoDeS 344xxA drivers"
    UNCONFIRMED = ("MEAS:VOLT:DC? and MEAS:RES? on a 3446xA",)

    def identify(self) -> str:
        if is_serial(self.config.address):  # a 34401A obeys nothing else on RS-232 until then
            self.write("SYST:REM")
        return super().identify()

    @trial.reading
    def dc_volts(self) -> float:
        return number(self.send("MEAS:VOLT:DC? DEF,DEF")[0])  # MEAS presets whatever bears on its reading

    @trial.reading
    def ohms(self) -> float:
        return number(self.send("MEAS:RES? DEF,DEF")[0])
