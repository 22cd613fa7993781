"""A frequency counter."""

from typing import Protocol


class Counter(Protocol):
    """A driver reads NaN when there is no signal to count."""

    def frequency_hz(self, expected_hz: float, resolution_hz: float) -> float:
        """Count the signal near {expected_hz} Hz to {resolution_hz} Hz or finer, and read it in Hz."""

    def locked(self) -> bool:
        """Is the counter running from the external frequency reference?"""
