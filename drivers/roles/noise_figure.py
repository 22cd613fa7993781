"""A noise figure meter, and the switch of a noise source that no meter drives."""

from dataclasses import dataclass
from typing import Protocol

from drivers.trace import Trace


@dataclass(frozen=True)
class NoiseSweep:
    """Everything that decides a reading. Nothing is inherited from the one before."""

    frequencies_hz: tuple[float, ...]
    """At the noise source, rising."""
    enr_db: tuple[float, ...]
    """At those frequencies."""
    lo_hz: float = 0.0
    """Of a down-converter that takes the upper sideband. 0 for an amplifier."""
    bandwidth_hz: float = 4e6
    averages: int = 32


class NoiseFigureMeter(Protocol):
    def measure(self, sweep: NoiseSweep) -> dict[str, Trace]:
        """The `figure` of all that follows the source, the meter included, and the `hot` and `cold` powers, in dB.

        The cold source is taken to be at 290 K. No calibration is kept in the meter, so a reset loses none.
        """


class NoiseSwitch(Protocol):
    def on(self) -> None:
        """Switch the noise source on."""

    def off(self) -> None:
        """Switch the noise source off."""
