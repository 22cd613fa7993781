"""A digital multimeter. An overload, or an open circuit, reads as NaN."""

from typing import Protocol


class Multimeter(Protocol):
    def dc_volts(self) -> float:
        """Read the DC voltage in V."""

    def ohms(self) -> float:
        """Read the resistance in Ω."""
