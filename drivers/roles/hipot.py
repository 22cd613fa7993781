"""A withstanding-voltage and insulation tester. Its own timer ends each test, whatever becomes of the program."""

from typing import Protocol


class Hipot(Protocol):
    def start_insulation(self, volts: float, seconds: float) -> None:
        """Start an insulation test at {volts} V DC for {seconds} s."""

    def megohms(self) -> float:
        """Wait for the end, and read the resistance in MΩ; if it is over range, give the top of the range."""

    def start_withstand(self, volts: float, hertz: float, seconds: float, trip_ma: float) -> None:
        """Start a withstand test at {volts} V, {hertz} Hz for {seconds} s, with the trip at {trip_ma} mA."""

    def milliamperes(self) -> float:
        """Wait for the end, and read the current in mA."""

    def tripped(self) -> bool:
        """Did the tester trip before the time was up?"""

    def off(self) -> None:
        """Press STOP, and wait until the high-voltage lamp is out."""
