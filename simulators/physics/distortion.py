"""Intermodulation in a weakly nonlinear stage, and the hum that rides on a carrier.

Two tones of powers P₁ and P₂ give `second`·P₁P₂ at f₁ ± f₂ and `third`·P₁²P₂ at 2f₁ − f₂. A triple beat is 6 dB
stronger than that. Many carriers, or a noise-like signal, give the sum of all their beats, which is a convolution.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations
from typing import Any, TypeGuard

import numpy as np
from numpy.fft import irfft, rfft

from simulators.physics.signals import GAUSSIAN, Array, Modulated, Response, Signal, Tone, View

MOST_TONES = 4
"""With more, the beats are summed instead of listed."""
WEAKEST_CARRIER = 10**-2.5
COMB_STEP_HZ = 0.25e6  # every CATV carrier lies on this grid
DENSITY_STEP_HZ = 1e6
WIDEBAND_HZ = 100e6  # a narrower signal's regrowth is finer than the grid, and is left to its own model
Product = tuple[float, tuple[Tone, ...], float]
"""Its frequency, the tones that make it, and its power for a coefficient of 1."""


@dataclass(frozen=True)
class Hummed(Tone):
    """A carrier with an amplitude modulation so slow that only a demodulator resolves it."""

    depth: float = 0.0
    rate_hz: float = 100.0


def hummed(tone: Tone, depth: float, rate_hz: float) -> Hummed:
    """Hum from one mains adds in phase."""
    return Hummed(tone.frequency_hz, tone.power_w, depth + getattr(tone, "depth", 0.0), rate_hz)


@dataclass(frozen=True)
class Beats:
    """Clusters of very many beats. Each is noise-like, and narrower than any filter that looks at it."""

    frequencies_hz: Array
    powers_w: Array

    def through(self, gain: Response) -> "Beats":
        return Beats(self.frequencies_hz, self.powers_w * gain(self.frequencies_hz))

    def total_w(self) -> float:
        return float(self.powers_w.sum())

    def seen(self, view: View) -> tuple[Any, Any]:
        hz, reach = view.frequencies_hz, view.bin_hz + 4 * view.width_hz
        near = (self.frequencies_hz > hz[0] - reach) & (self.frequencies_hz < hz[-1] + reach)
        offset = np.maximum(np.abs(hz[:, None] - self.frequencies_hz[near]) - view.bin_hz / 2, 0)
        return 0.0, np.exp(-GAUSSIAN * (offset / view.width_hz) ** 2) @ self.powers_w[near]


def carriers(signal: Signal) -> list[Tone]:
    """The tones that are strong enough beside the strongest for their products to matter."""
    tones = [part for part in signal if isinstance(part, Tone)]
    if len(tones) < 2:
        return tones
    least_w = max(tone.power_w for tone in tones) * WEAKEST_CARRIER
    return [tone for tone in tones if tone.power_w > least_w]


def second_order(tones: Sequence[Tone]) -> Iterator[Product]:
    for a, b in combinations(tones, 2):
        for hz in (a.frequency_hz + b.frequency_hz, abs(a.frequency_hz - b.frequency_hz)):
            yield hz, (a, b), a.power_w * b.power_w


def third_order(tones: Sequence[Tone]) -> Iterator[Product]:
    for a, b in permutations(tones, 2):
        yield abs(2 * a.frequency_hz - b.frequency_hz), (a, b), a.power_w**2 * b.power_w
    for trio in combinations(tones, 3):
        total_hz, power = sum(tone.frequency_hz for tone in trio), np.prod([tone.power_w for tone in trio])
        for tone in trio:
            yield abs(total_hz - 2 * tone.frequency_hz), trio, 4 * float(power)


def _triple_beats(powers: Array) -> Array:
    """For powers on an even grid, the sum of the beats f₁ + f₂ − f₃ at each point of it."""
    size = 2 ** (2 * len(powers) - 1).bit_length()  # a power of two, with room for the beats beyond the grid
    spectrum = rfft(powers, size)
    beats: Array = 2 * irfft(spectrum * np.abs(spectrum) ** 2, size)[: len(powers)]
    return np.where(beats > 1e-12 * beats.max(), beats, 0.0)


def composite_beats(tones: Sequence[Tone], third: float) -> Beats:
    places = np.array([round(tone.frequency_hz / COMB_STEP_HZ) for tone in tones])
    beats = third * _triple_beats(np.bincount(places - places.min(), [tone.power_w for tone in tones]))
    (found,) = np.nonzero(beats)
    return Beats((found + places.min()) * COMB_STEP_HZ, beats[found])


def is_wideband(component: object) -> TypeGuard[Modulated]:
    return isinstance(component, Modulated) and component.stop_hz - component.start_hz > WIDEBAND_HZ


def intermodulation_noise(signal: Modulated, third: float) -> Modulated:
    hz = np.arange(signal.start_hz, signal.stop_hz + DENSITY_STEP_HZ, DENSITY_STEP_HZ)
    density = third * _triple_beats(signal.at(hz) * DENSITY_STEP_HZ) / DENSITY_STEP_HZ
    return Modulated(sampled(hz, density), signal.start_hz, signal.stop_hz)


def sampled(hz: Array, values: Array) -> Callable[[Any], Any]:
    return lambda frequency_hz: np.interp(frequency_hz, hz, values)
