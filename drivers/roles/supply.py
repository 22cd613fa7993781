"""Sources of power for the unit."""

from typing import Protocol


class PowerSupply(Protocol):
    """An AC source or a DC supply."""

    def power(self, volts: float, hertz: float, limit_a: float) -> None:
        """Set {volts} V at {hertz} Hz (0 is DC), limit the current to {limit_a} A, and switch the output on."""

    def off(self) -> None:
        """Switch the output off."""

    def volts(self) -> float:
        """Read the output voltage in V."""

    def amperes(self) -> float:
        """Read the output current in A."""
