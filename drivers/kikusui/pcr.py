"""Kikusui PCR-MA AC sources."""

from drivers import trial
from drivers.base import number
from drivers.errors import OutOfRange
from drivers.roles.supply import PowerSupply
from drivers.supply import SupplyDriver


class Pcr(SupplyDriver):
    NAME = "kikusui-pcr"
    ROLES = (PowerSupply,)
    IDENTITY = "PCR"
    BASIS = "The PCR500MA driver of the Simons Observatory; another lab's for the range"

    def power(self, volts: float, hertz: float, limit_a: float) -> None:
        if not hertz:
            raise OutOfRange("this source is driven as an AC source only")
        self.switch_on({"OUTP:COUP": "AC", "VOLT:RANG:AUTO": True, "CURR": limit_a, "FREQ": hertz, "VOLT": volts})

    @trial.reading
    def volts(self) -> float:
        return number(self.send("MEAS:VOLT:AC?")[0])

    @trial.reading
    def amperes(self) -> float:
        return number(self.send("MEAS:CURR:AC?")[0])
