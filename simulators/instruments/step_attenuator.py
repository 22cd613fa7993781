"""Two step attenuators in a row, and their driver."""

from typing import ClassVar

from simulators.physics.signals import Signal, ratio, through
from simulators.scpi import ScpiError, ScpiInstrument, Setting


class StepAttenuator(ScpiInstrument):
    """Nothing gets through while the relays move."""

    NAME = "keysight-11713-attenuator"
    IDENTITY = "Agilent Technologies,11713C,{serial},A.01.00"
    SETTINGS: ClassVar = {
        "units": Setting("ATTenuator:BANK1:X", 0, 0, 11),
        "tens": Setting("ATTenuator:BANK1:Y", 0, 0, 110),
    }

    def changed(self, name: str) -> None:
        self.busy_until = self.world.now + self.world.times["switch"]
        if rest := self.state[name] % (10 if name == "tens" else 1):
            self.state[name] -= rest
            raise ScpiError(-224, "Illegal parameter value")

    def attenuate(self, decibels: float) -> None:
        self.state.update(units=decibels % 10, tens=decibels // 10 * 10)

    def emits(self, port: str) -> Signal:
        if port != "out" or self.world.now < self.busy_until:
            return []
        gain = ratio(-self.state["units"] - self.state["tens"])
        return through(self.world.arriving(f"{self.role}.in"), lambda _: gain)
