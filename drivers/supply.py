"""What SCPI power sources share: an output that goes on only when its settings read back."""

from collections.abc import Mapping
from typing import ClassVar

from drivers import trial
from drivers.scpi import ScpiDriver, Value, Within


class SupplyDriver(ScpiDriver):
    SAFE_ORDER = 3
    ALWAYS_VERIFIED = True
    ROUNDED: ClassVar = {"VOLT": Within(share=0.002), "CURR": Within(amount=0.001, share=0.02)}

    def initialize(self) -> None:
        super().initialize()
        self.live = False  # a preset switches the output off

    @trial.setting
    def set_up(self, settings: Mapping[str, Value]) -> None:
        self.set_checked(settings)

    def switch_on(self, settings: Mapping[str, Value]) -> None:
        self.set_up(settings)
        ScpiDriver.verify(self)  # someone may have raised the voltage meanwhile
        self.live = True
        self.send(*self.changes({"OUTP": True}), "*OPC?")

    def off(self) -> None:
        self.end_output()

    def make_safe(self) -> None:
        self.switch_off()

    def verify(self) -> None:
        self.verify_output()
