"""An average-power meter with its sensor."""

from typing import Protocol


class PowerMeter(Protocol):
    """A driver reads +inf when the sensor is overloaded, and −inf below the sensor's range."""

    def zero(self) -> None:
        """With no signal at the sensor, zero the meter."""

    def power_dbm(self, frequency_hz: float) -> float:
        """Set the sensor's correction for {frequency_hz} Hz, and read the mean power in dBm."""
