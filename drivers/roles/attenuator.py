"""A step attenuator. Its ports are `in` and `out`, and its loss at 0 dB belongs to the paths beside it."""

from typing import Protocol


class StepAttenuator(Protocol):
    def attenuate(self, decibels: float) -> None:
        """Set the attenuation to {decibels} dB."""
