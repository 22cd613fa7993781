"""What travels along a cable. Powers are in watts.

Noise is carried as its excess over a 290 K termination. A lossy path then needs no noise of its own, an amplifier
adds kT(FG − 1), and a cold sky is a negative density.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray

from simulators.physics.special import erf

Array = NDArray[Any]
Response = Callable[[Any], Any]
"""A function of frequency that takes one frequency or an array of them."""

KT = 1.380649e-23 * 290
GAUSSIAN = 4 * math.log(2)  # a filter passes exp(−GAUSSIAN·(offset / width)²) of the power
NOISE_BANDWIDTH = math.sqrt(math.pi / GAUSSIAN)
_NODES, _WEIGHTS = np.polynomial.hermite.hermgauss(7)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()
_CUT_NODES, _CUT_WEIGHTS = np.polynomial.legendre.leggauss(24)
_CUT_NODES, _CUT_WEIGHTS = (_CUT_NODES + 1) / 2, _CUT_WEIGHTS / 2
MOST_SUBPOINTS = 16


def ratio(db: Any) -> Any:
    return 10 ** (db / 10)


def watts(dbm: Any) -> Any:
    return 10 ** (dbm / 10 - 3)


def dbm(power_w: Any) -> Any:
    return 10 * np.log10(np.maximum(power_w, 1e-30)) + 30


def remembered(response: Response) -> Response:
    """A response that never changes, worked out once for each single frequency."""
    single = lru_cache(maxsize=4096)(lambda hz: float(response(hz)))
    return lambda hz: single(hz) if isinstance(hz, float) else response(hz)


def curve(points: dict[str, Any]) -> Response:
    """A table of dB against frequency, as the function that it samples."""
    hz, db = np.array(points["hz"], float), np.array(points["db"], float)
    return remembered(lambda frequency_hz: np.interp(frequency_hz, hz, db))


@dataclass(frozen=True)
class View:
    """How a receiver looks at a signal: where its points lie, and what it does at each."""

    frequencies_hz: Array
    bin_hz: float
    """The range that the filter crosses for one point. 0 when it stands still."""
    width_hz: float
    """The filter's −3 dB width."""
    detector: str
    """peak, negative, sample, average, quasi_peak or cispr_average."""
    dwell_s: float
    video_hz: float
    averaging: str = "power"
    hold: str = "write"
    count: int = 1


class Component(Protocol):
    def through(self, gain: Response) -> "Component":
        """This component after a path with the given power gain."""

    def total_w(self) -> float: ...

    def seen(self, view: View) -> tuple[Any, Any]:
        """The steady power and the mean noise-like power that the filter passes at each point."""


Signal = Sequence[Component]


@dataclass(frozen=True)
class Tone:
    frequency_hz: float
    power_w: float

    def through(self, gain: Response) -> "Tone":
        power_w = self.power_w * float(gain(self.frequency_hz))
        if type(self) is Tone:  # `replace` is slow, and most tones are plain
            return Tone(self.frequency_hz, power_w)
        return replace(self, power_w=power_w)

    def total_w(self) -> float:
        return self.power_w

    def seen(self, view: View) -> tuple[Any, Any]:
        reach = view.bin_hz + 6 * view.width_hz
        if not view.frequencies_hz[0] - reach < self.frequency_hz < view.frequencies_hz[-1] + reach:
            return 0.0, 0.0
        offset, half = np.abs(view.frequencies_hz - self.frequency_hz), view.bin_hz / 2
        if view.detector == "average" and half:
            scale = math.sqrt(GAUSSIAN) / view.width_hz
            share = (erf((offset + half) * scale) - erf((offset - half) * scale)) / 2
            return self.power_w * share * NOISE_BANDWIDTH * view.width_hz / view.bin_hz, 0.0
        if view.detector == "negative":
            offset = offset + half
        elif view.detector != "sample":
            offset = np.maximum(offset - half, 0)
        return self.power_w * np.exp(-GAUSSIAN / view.width_hz**2 * offset**2), 0.0


@dataclass(frozen=True)
class Noise:
    """Noise so broad that it is flat across any filter. `density` is in W/Hz."""

    density: Response
    start_hz: float = 0.0
    stop_hz: float = 30e9

    def through(self, gain: Response) -> "Noise":
        return replace(self, density=lambda hz: self.density(hz) * gain(hz))

    def at(self, hz: Array) -> Array:
        return np.where((hz >= self.start_hz) & (hz <= self.stop_hz), self.density(hz), 0.0)

    def total_w(self) -> float:
        """Left out of totals: broadband noise is far too weak to overload anything or to move a power meter."""
        return 0.0

    def seen(self, view: View) -> tuple[Any, Any]:
        hz = view.frequencies_hz
        if hz[-1] - hz[0] <= 2 * view.width_hz:  # flat across so narrow a span
            middle_hz = float(hz[0] + hz[-1]) / 2
            inside = self.start_hz <= middle_hz <= self.stop_hz
            return 0.0, self.density(middle_hz) * NOISE_BANDWIDTH * view.width_hz if inside else 0.0
        return 0.0, self.at(hz) * (NOISE_BANDWIDTH * view.width_hz)


@dataclass(frozen=True)
class Modulated(Noise):
    """A noise-like signal with edges, such as an OFDM or PSK channel. It is nil outside `start_hz` to `stop_hz`."""

    SAMPLES: ClassVar[int] = 4096

    def total_w(self) -> float:
        width = (self.stop_hz - self.start_hz) / self.SAMPLES
        return float(np.sum(self.at(self.start_hz + (np.arange(self.SAMPLES) + 0.5) * width)) * width)

    def seen(self, view: View) -> tuple[Any, Any]:
        hz, reach = view.frequencies_hz, view.bin_hz + 3 * view.width_hz
        if hz[-1] <= self.start_hz - reach or hz[0] >= self.stop_hz + reach:
            return 0.0, 0.0
        if not view.bin_hz:
            return 0.0, np.full(len(hz), self._filtered(hz[:1], view.width_hz)[0])
        near = (hz > self.start_hz - reach) & (hz < self.stop_hz + reach)
        half = 0.0 if view.detector == "sample" else view.bin_hz / 2
        # Of a bin that is wider than the signal, only the stretch where the filter meets the signal is sampled.
        ends = self.start_hz - 3 * view.width_hz, self.stop_hz + 3 * view.width_hz
        low, high = np.clip(hz[near] - half, *ends), np.clip(hz[near] + half, *ends)
        count = min(MOST_SUBPOINTS, math.ceil(2 * half / view.width_hz) or 1)
        tuned = low[:, None] + (np.arange(count) + 0.5) / count * (high - low)[:, None]
        passed, power = self._filtered(tuned, view.width_hz), np.zeros(len(hz))
        if view.detector == "average":
            power[near] = passed.mean(axis=1) * (high - low) / view.bin_hz
        else:
            power[near] = passed.max(axis=1)
        return 0.0, power

    def _filtered(self, tuned_hz: Array, width_hz: float) -> Array:
        """The power through a Gaussian filter. Where it straddles an edge, only the part inside is integrated."""
        sigma_hz = width_hz / math.sqrt(2 * GAUSSIAN)
        density = self.at(tuned_hz[..., None] + _NODES * (math.sqrt(2) * sigma_hz)) @ _WEIGHTS
        cut = (tuned_hz < self.start_hz + 4 * sigma_hz) | (tuned_hz > self.stop_hz - 4 * sigma_hz)
        if cut.any():
            centre = tuned_hz[cut][:, None]
            low, high = (np.clip((edge - centre) / sigma_hz, -8, 8) for edge in (self.start_hz, self.stop_hz))
            deviates = low + (high - low) * _CUT_NODES
            weights = np.exp(-(deviates**2) / 2) * (high - low) * (_CUT_WEIGHTS / math.sqrt(2 * math.pi))
            density[cut] = (self.at(centre + deviates * sigma_hz) * weights).sum(axis=1)
        return density * (NOISE_BANDWIDTH * width_hz)


def through(signal: Signal, gain: Response) -> list[Component]:
    return [component.through(gain) for component in signal]


def total_w(signal: Signal) -> float:
    return sum(component.total_w() for component in signal)


def amplifier_noise(gain: Response, noise_figure_db: float) -> Noise:
    factor = ratio(noise_figure_db)
    return Noise(remembered(lambda hz: KT * np.maximum(factor * gain(hz) - 1, 0)))
