"""A vector network analyzer. Its calibration belongs to the person who made it, and no driver may preset it away."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from drivers.errors import InstrumentError
from drivers.trace import Array, Trace

PLAUSIBLE = 1e6  # 120 dB; a block read in the wrong byte order falls outside


@dataclass(frozen=True)
class NetworkSweep:
    """A linear sweep. Nothing is inherited from the sweep before."""

    start_hz: float
    stop_hz: float
    points: int = 401
    level_dbm: float = -20.0
    bandwidth_hz: float = 1e3
    """Of the IF filter."""

    def trace(self, pairs: Array, parameter: str, reference_ohms: float, correction: str, max_dbm: float) -> Trace:
        """For drivers: real and imaginary parts in turn, checked and put on their axis.

        `correction` is "full", "response" (a through normalisation) or "none". Above `max_dbm` a receiver compresses.
        """
        if len(pairs) != 2 * self.points:
            raise InstrumentError(f"{parameter} has {len(pairs) / 2:g} points, not {self.points}")
        values = pairs[0::2] + 1j * pairs[1::2]
        if (np.abs(values) > PLAUSIBLE).any():
            raise InstrumentError(f"{parameter} holds impossible values")
        overloaded = bool((np.abs(values) > 10 ** ((max_dbm - self.level_dbm) / 20)).any())
        settings = {**vars(self), "parameter": parameter, "reference_ohms": reference_ohms, "correction": correction}
        return Trace(np.linspace(self.start_hz, self.stop_hz, self.points), values, "", "Hz", overloaded, settings)


class Vna(Protocol):
    """The station gives the number of test ports as `options: {ports: 4}`. The default is two."""

    max_points: int

    def sweep(self, sweep: NetworkSweep, parameters: Sequence[str]) -> dict[str, Trace]:
        """Take fresh complex traces of parameters such as "S21", by name. The source is left on.

        The settings of each trace hold `parameter`, `reference_ohms` and `correction`. The correction is "none" also
        where the sweep leaves the calibrated range.
        """

    def hand_over(self, sweep: NetworkSweep, parameters: Sequence[str]) -> None:
        """Sweep freely with this stimulus, so that a person can calibrate at the front panel."""

    def off(self) -> None:
        """Switch the source off."""
