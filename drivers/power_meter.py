"""What SCPI power meters share: the zero, and both ends of the sensor's range."""

import math
from typing import ClassVar

from drivers import trial
from drivers.base import Config
from drivers.errors import InstrumentError, LinkError
from drivers.roles.power_meter import PowerMeter
from drivers.scpi import ScpiDriver, Within

READING_S, ZERO_S = 10, 30
AVERAGES = 4


class PowerMeterDriver(ScpiDriver):
    ROLES = (PowerMeter,)
    ZERO: ClassVar[str]
    OPTIONS = ("lowest_dbm",)
    LOWEST_DBM = -30.0
    """That of a thermocouple sensor. The station's option `lowest_dbm` gives another."""
    ROUNDED: ClassVar = {"SENS:FREQ": Within(amount=1e3, share=1e-6)}

    def initialize(self) -> None:
        super().initialize()
        self.set_checked(self.FIXED)

    @trial.reading
    def zero(self) -> None:
        with self.patience(ZERO_S):
            self.send(self.ZERO, "*OPC?")

    def read_at(self, frequency_hz: float, *commands: str) -> list[str] | None:
        """The replies, or None if the meter's error names an overload."""
        self.set_checked({"SENS:FREQ": frequency_hz})
        watched = dict(self._known), dict(self._reported)
        try:
            with self.patience(READING_S):
                return self.send(*commands)
        except InstrumentError as error:
            if isinstance(error, LinkError) or "overload" not in str(error).lower():
                raise
        self._known, self._reported = watched
        return None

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
