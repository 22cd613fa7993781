"""What SCPI power meters share: the lower end of the sensor's range."""

import math

from drivers.base import Config
from drivers.scpi import ScpiDriver


class PowerMeterDriver(ScpiDriver):
    OPTIONS = ("lowest_dbm",)
    LOWEST_DBM = -30.0
    """That of a thermocouple sensor. The station's option `lowest_dbm` gives another."""

    @classmethod
    def check_config(cls, config: Config) -> None:
        try:
            usable = math.isfinite(float(config.options.get("lowest_dbm", cls.LOWEST_DBM)))
        except ValueError:
            usable = False
        if not usable:
            raise ValueError("write `lowest_dbm` as a bare number, such as -30")

    def in_range_dbm(self, power_w: float) -> float:
        """A reading in watts as the role gives it. Near its zero, a sensor reads noise of either sign."""
        if math.isnan(power_w):
            return math.nan
        level_dbm = 10 * math.log10(power_w) + 30 if power_w > 0 else -math.inf
        return level_dbm if level_dbm >= float(self.config.options.get("lowest_dbm", self.LOWEST_DBM)) else -math.inf
