"""A tone with the phase noise of the oscillator that has converted it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from simulators.physics.signals import GAUSSIAN, NOISE_BANDWIDTH, Response, Tone, View, ratio

REACH_HZ = 10e6


def skirt(dbc_per_hz: Mapping[float, float]) -> Response:
    """The density over the carrier's power at each offset, on straight lines over log frequency."""
    offsets = sorted(dbc_per_hz)
    decades, levels = np.log10(offsets), [dbc_per_hz[offset] for offset in offsets]
    return lambda offset_hz: ratio(np.interp(np.log10(offset_hz), decades, levels))


@lru_cache(maxsize=64)
def carrier_share(density: Response, width_hz: float) -> float:
    """Phase noise makes no power. A filter on the carrier keeps exp(−σ²) of it, σ² being the jitter that it cannot follow."""
    hz = np.geomspace(1.0, REACH_HZ, 400)
    outside = density(hz) * -np.expm1(-GAUSSIAN * (hz / width_hz) ** 2)
    return math.exp(-float(np.sum((outside[1:] + outside[:-1]) * np.diff(hz))))  # both sidebands


@dataclass(frozen=True)
class NoisyTone(Tone):
    """`power_w` is the whole: the carrier and its skirts."""

    skirt: Response

    def seen(self, view: View) -> tuple[Any, Any]:
        steady, _ = super().seen(view)
        if not view.frequencies_hz[0] - REACH_HZ < self.frequency_hz < view.frequencies_hz[-1] + REACH_HZ:
            return steady, 0.0
        # Noise nearer than the filter can resolve is part of the carrier.
        offset_hz = np.maximum(np.abs(view.frequencies_hz - self.frequency_hz), 2 * view.width_hz)
        density = np.where(offset_hz < REACH_HZ, self.skirt(offset_hz), 0.0)
        steady = steady * carrier_share(self.skirt, view.width_hz)
        return steady, self.power_w * density * NOISE_BANDWIDTH * view.width_hz
