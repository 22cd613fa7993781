"""A single-output Keysight supply of 35 V or more, as the 28 V switch of a noise source."""

from drivers.roles.noise_figure import NoiseSwitch
from drivers.supply import SupplyDriver

DRIVE_V = 28.0
LIMIT_A = 0.1
SETTLE_S = 0.5  # the output capacitor drains through the source's few tens of milliamperes


class NoiseSupply(SupplyDriver):
    NAME = "keysight-e3610x-noise"
    ROLES = (NoiseSwitch,)
    IDENTITY = r"E3610[456]"
    BASIS = "The SCPI convention; no manual of the model was at hand"
    UNCONFIRMED = ("VOLT", "CURR", "OUTP")
    SAFE_ORDER = 1

    def on(self) -> None:
        if not self._known.get("OUTP"):
            self.switch_on({"CURR": LIMIT_A, "VOLT": DRIVE_V})
            self.clock.sleep(SETTLE_S)

    def off(self) -> None:
        super().off()
        self.clock.sleep(SETTLE_S)
