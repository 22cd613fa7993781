"""A thermocouple power sensor, whatever meter reads it."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from simulators.physics.signals import Signal, ratio, through, total_w, watts

TOP_DBM = 20.0
ZERO_OFFSET_W = 2e-6  # until it is zeroed
NOISE_W = 20e-9  # of one sample
SAMPLE_S = 0.05
ZERO_S = 10.0
MOST_AT_ZERO_W = 1e-6
DROOP_DB_PER_GHZ = 0.08


class PowerSensor:
    """`truth` may hold a `level_error`, an `overload` level and a `zero_offset`."""

    def __init__(self, truth: Mapping[str, Any], rng: np.random.Generator) -> None:
        self._truth, self._rng = truth, rng
        self._offset_w = float(truth.get("zero_offset", ZERO_OFFSET_W))

    def zero(self, signal: Signal) -> bool:
        """Fails if there is power at the sensor. A signal too weak to be noticed ends up in the zero."""
        present_w = total_w(signal)
        if present_w <= MOST_AT_ZERO_W:
            self._offset_w = -present_w
        return present_w <= MOST_AT_ZERO_W

    def read(self, signal: Signal, corrected_for_hz: float, samples: int) -> tuple[float, bool]:
        """The power shown in watts, which can be negative, and whether the sensor is overloaded."""
        absorbed_w = total_w(through(signal, _efficiency))
        top_w = watts(self._truth.get("overload", TOP_DBM))
        sensed_w = min(absorbed_w, top_w) * ratio(self._truth.get("level_error", 0.0))
        noise_w = self._rng.normal(0, NOISE_W / math.sqrt(samples))
        return float((sensed_w + self._offset_w + noise_w) / _efficiency(corrected_for_hz)), absorbed_w > top_w


def _efficiency(frequency_hz: Any) -> Any:
    return ratio(-DROOP_DB_PER_GHZ * frequency_hz / 1e9)
