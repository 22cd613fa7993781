"""What SCPI power sources share: an output that is read back."""

from drivers.scpi import ScpiDriver


class SupplyDriver(ScpiDriver):
    SAFE_ORDER = 3

    def initialize(self) -> None:
        super().initialize()
        self.live = False  # a preset switches the output off

    def off(self) -> None:
        self.switch_off()

    def make_safe(self) -> None:
        self.switch_off()

    def verify(self) -> None:
        self.verify_output()
