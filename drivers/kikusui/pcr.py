"""Kikusui PCR-MA AC sources."""

from drivers.base import number
from drivers.errors import OutOfRange
from drivers.roles.supply import PowerSupply
from drivers.scpi import Value
from drivers.supply import SupplyDriver


class Pcr(SupplyDriver):
    NAME = "kikusui-pcr"
    ROLES = (PowerSupply,)
    IDENTITY = "PCR"
    BASIS = "The PCR500MA driver of the Simons Observatory"
    UNCONFIRMED = ("VOLT:RANG:AUTO",)

    def power(self, volts: float, hertz: float, limit_a: float) -> None:
        if not hertz:
            raise OutOfRange("this source is driven as an AC source only")
        self.live = True
        settings: dict[str, Value] = {
            "OUTP:COUP": "AC",
            "VOLT:RANG:AUTO": True,
            "CURR": limit_a,
            "FREQ": hertz,
            "VOLT": volts,
            "OUTP": True,
        }
        self.send(*self.changes(settings), "*OPC?")

    def volts(self) -> float:
        return number(self.send("MEAS:VOLT:AC?")[0])

    def amperes(self) -> float:
        return number(self.send("MEAS:CURR:AC?")[0])
