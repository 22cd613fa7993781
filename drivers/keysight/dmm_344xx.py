"""Keysight 34401A, 3441xA and 3446xA multimeters."""

from drivers.base import number
from drivers.roles.multimeter import Multimeter
from drivers.scpi import ScpiDriver


class Dmm344xx(ScpiDriver):
    NAME = "keysight-344xx"
    ROLES = (Multimeter,)
    IDENTITY = r"344\d\dA"
    BASIS = "The pymeasure HP34401A and QCoDeS 344xxA drivers"
    UNCONFIRMED = ("MEAS:VOLT:DC? and MEAS:RES? on a 3446xA",)

    def dc_volts(self) -> float:
        return number(self.send("MEAS:VOLT:DC? DEF,DEF")[0])

    def ohms(self) -> float:
        return number(self.send("MEAS:RES? DEF,DEF")[0])
