"""A climatic chamber."""

from typing import Protocol


class ClimateChamber(Protocol):
    def hold(self, celsius: float, humidity_percent: float | None) -> None:
        """Set {celsius} °C and a relative humidity of {humidity_percent} % (None: not controlled), and start."""

    def celsius(self) -> float:
        """Read the temperature in °C."""

    def humidity_percent(self) -> float:
        """Read the relative humidity in %."""
