"""Keysight E3631A and E36300 DC supplies. Output 2, the +25 V one, is used."""

from drivers import trial
from drivers.base import number
from drivers.errors import OutOfRange
from drivers.roles.supply import PowerSupply
from drivers.supply import SupplyDriver


class E363xA(SupplyDriver):
    NAME = "keysight-e363xa"
    ROLES = (PowerSupply,)
    IDENTITY = "E363"
    BASIS = "The pymeasure E3631A driver"
    UNCONFIRMED = ("INST:NSEL on an E36300",)

    def power(self, volts: float, hertz: float, limit_a: float) -> None:
        if hertz:
            raise OutOfRange("a DC supply cannot give AC")
        self.switch_on({"INST:NSEL": 2, "CURR": limit_a, "VOLT": volts})

    @trial.reading
    def volts(self) -> float:
        return number(self.set_checked({"INST:NSEL": 2}, "MEAS:VOLT?")[0])

    @trial.reading
    def amperes(self) -> float:
        return number(self.set_checked({"INST:NSEL": 2}, "MEAS:CURR?")[0])

    def make_safe(self) -> None:
        self.write("INST:NSEL 2")
        self.switch_off()
