"""A train of impulses, and what the detectors of CISPR 16-1-1 make of it through their time constants."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from simulators.physics.signals import GAUSSIAN, Response, View

IMPULSE_BANDWIDTH = math.sqrt(2 * math.pi / GAUSSIAN)  # of a Gaussian filter, over its −3 dB width
BAND_B_WIDEST_HZ = 30e3


class Circuit(NamedTuple):
    rectifier_s: float
    """The diode's resistance times the capacitance. With it, a sine charges to 63 % in the specified 1 ms."""
    discharge_s: float
    meter_s: float


BAND_B = Circuit(1e-3 / 3.95, 0.160, 0.160)
BANDS_C_AND_D = Circuit(1e-3 / 4.07, 0.550, 0.100)


@dataclass(frozen=True)
class Pulses:
    """`density` is the peak power that a filter shows, over the square of its impulse bandwidth, in W/Hz²."""

    density: Response
    repetition_hz: float
    now_s: float

    def through(self, gain: Response) -> "Pulses":
        return replace(self, density=lambda hz: self.density(hz) * gain(hz))

    def total_w(self) -> float:
        """Left out of totals: the mean power of short pulses is slight."""
        return 0.0

    def seen(self, view: View) -> tuple[Any, Any]:
        impulse_hz, per_dwell = IMPULSE_BANDWIDTH * view.width_hz, self.repetition_hz * view.dwell_s
        points = len(view.frequencies_hz)
        # A scan meets a pulse only at those points on which it happens to dwell when the pulse comes.
        starts = self.now_s * self.repetition_hz + np.arange(view.count)[:, None] * (points * per_dwell + 0.37)
        hits = np.diff(np.floor(starts + np.arange(points + 1) * per_dwell)).max(axis=0)
        share: Any = hits > 0
        if view.detector == "average":
            share = np.minimum(1.0, hits / (view.dwell_s * impulse_hz))
        elif view.detector == "quasi_peak":
            share = share * quasi_peak_share(self.repetition_hz, impulse_hz, _circuit(view))
        elif view.detector == "cispr_average":
            share = share * average_share(self.repetition_hz, impulse_hz, _circuit(view))
        elif view.detector != "peak":
            share = min(1.0, self.repetition_hz / impulse_hz)
        return self.density(view.frequencies_hz) * (impulse_hz * share) ** 2, 0.0


def _circuit(view: View) -> Circuit:
    return BAND_B if view.width_hz < BAND_B_WIDEST_HZ else BANDS_C_AND_D


def meter_settling(view: View) -> float:
    """How far the critically damped meter has risen by the end of the dwell."""
    constants = view.dwell_s / _circuit(view).meter_s
    return 1 - (1 + constants) * math.exp(-constants)


def _charging(envelope: float, held: float, circuit: Circuit) -> float:
    """The capacitor's rise in a second. The diode conducts only near the crests of the IF."""
    if held >= envelope:
        return 0.0
    angle = math.acos(held / envelope)
    return envelope * (math.sin(angle) - angle * math.cos(angle)) / (math.pi * circuit.rectifier_s)


def _balance(gain: Any) -> float:
    """The voltage between 0 and 1 at which a falling function is nil."""
    low, high = 0.0, 1.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if gain(middle) > 0 else (low, middle)
    return low


def _meter_peak(harmonics: Any, repetition_hz: float, circuit: Circuit) -> float:
    """The highest swing of the meter. `harmonics` gives the Fourier coefficients of what drives it, by jω."""
    j_omega = 2j * math.pi * repetition_hz * np.arange(129)
    return float(256 * np.fft.irfft(harmonics(j_omega) / (1 + j_omega * circuit.meter_s) ** 2).max())


@lru_cache(maxsize=256)
def quasi_peak_share(repetition_hz: float, impulse_hz: float, circuit: Circuit) -> float:
    """The quasi-peak reading of a pulse train over its peak reading, as a voltage."""
    slice_s, decay = 0.1 / impulse_hz, math.exp(-1 / (repetition_hz * circuit.discharge_s))
    envelope = [math.exp(-math.pi * (index / 10) ** 2) for index in range(-12, 13)]

    def after_a_period(charged: float) -> float:
        held = charged * decay
        for height in envelope:
            held += _charging(height, held, circuit) * slice_s
        return held

    charged = _balance(lambda volts: after_a_period(volts) - volts)
    sine = _balance(lambda volts: _charging(1.0, volts, circuit) - volts / circuit.discharge_s)
    area = charged * (1 - decay) * repetition_hz
    return min(1.0, _meter_peak(lambda s: area / (s + 1 / circuit.discharge_s), repetition_hz, circuit) / sine)


def average_share(repetition_hz: float, impulse_hz: float, circuit: Circuit) -> float:
    return min(1.0, _meter_peak(lambda _: repetition_hz / impulse_hz, repetition_hz, circuit))
