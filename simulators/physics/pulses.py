"""Impulses and keyed carriers, and what the detectors of CISPR 16-1-1 make of them through their time constants."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from simulators.physics.signals import GAUSSIAN, Array, Response, Tone, View

IMPULSE_BANDWIDTH = math.sqrt(2 * math.pi / GAUSSIAN)  # of a Gaussian filter, over its −3 dB width
CISPR_BANDWIDTHS_HZ = (200, 9e3, 120e3, 1e6)
BAND_B_WIDEST_HZ = 30e3
CHARGE_S = 1e-3
RETRACE_S = 0.0137  # assumed


class Circuit(NamedTuple):
    rectifier_s: float
    """The diode's resistance times the capacitance. With it, a sine charges to 63 % in the specified 1 ms."""
    discharge_s: float
    meter_s: float


BAND_B = Circuit(1e-3 / 3.95, 0.160, 0.160)
BANDS_C_AND_D = Circuit(1e-3 / 4.07, 0.550, 0.100)


@dataclass(frozen=True)
class SegmentedView(View):
    """Of a receiver that watches several points at once, and pauses before the next ones."""

    at_once: int = 1
    pause_s: float = 0.0


def _dwells(view: View, now_s: float) -> Array:
    """When the dwell on each point begins. A row for each sweep."""
    at_once, pause_s = (view.at_once, view.pause_s) if isinstance(view, SegmentedView) else (1, 0.0)
    starts_s = np.arange(len(view.frequencies_hz)) // at_once * (view.dwell_s + pause_s)
    return np.asarray(now_s + starts_s + np.arange(view.count)[:, None] * (starts_s[-1] + view.dwell_s + RETRACE_S))


def impulse_bandwidth_hz(filter_hz: float, spectrum_hz: float = math.inf) -> float:
    """Of a filter and a pulse's own spectrum together, both Gaussian. A narrow spectrum is a long pulse."""
    return IMPULSE_BANDWIDTH / math.hypot(1 / filter_hz, 1 / spectrum_hz)


@dataclass(frozen=True)
class Pulses:
    """`density` is the peak power that a filter shows, over the square of the impulse bandwidth, in W/Hz²."""

    density: Response
    repetition_hz: float
    now_s: float
    centre_hz: float = 0.0
    width_hz: float = math.inf
    """Of the spectrum, at −3 dB."""

    def through(self, gain: Response) -> "Pulses":
        return replace(self, density=lambda hz: self.density(hz) * gain(hz))

    def total_w(self) -> float:
        """Left out of totals: the mean power of short pulses is slight."""
        return 0.0

    def seen(self, view: View) -> tuple[Any, Any]:
        impulse_hz, hz = impulse_bandwidth_hz(view.width_hz, self.width_hz), view.frequencies_hz
        # A scan meets a pulse only at those points on which it happens to dwell when the pulse comes.
        periods = _dwells(view, self.now_s) * self.repetition_hz + 1e-6  # off the edges of round dwells
        hits = (np.floor(periods + self.repetition_hz * view.dwell_s) - np.floor(periods)).max(axis=0)
        share: Any = hits > 0
        if view.detector == "average":
            share = np.minimum(1.0, hits / (view.dwell_s * impulse_hz))
        elif view.detector == "quasi_peak":
            share = share * quasi_peak_share(self.repetition_hz, impulse_hz, _circuit(view))
        elif view.detector == "cispr_average":
            share = share * average_share(self.repetition_hz, impulse_hz, _circuit(view))
        elif view.detector != "peak":
            share = min(1.0, self.repetition_hz / impulse_hz)
        shape = np.exp(
            -GAUSSIAN * np.minimum(((hz - self.centre_hz) / math.hypot(self.width_hz, view.width_hz)) ** 2, 100)
        )
        power_w = shape * (impulse_hz * share) ** 2
        met = power_w > 1e-12  # the paths' gains are costly to work out
        power_w[met] *= self.density(hz[met])
        return power_w * met, 0.0


@dataclass(frozen=True)
class KeyedCarrier:
    """On for `on_s` at the start of each period. Its edges are assumed to be soft, so that it is one line."""

    carrier: Tone
    repetition_hz: float
    on_s: float
    now_s: float

    def through(self, gain: Response) -> "KeyedCarrier":
        return replace(self, carrier=self.carrier.through(gain))

    def total_w(self) -> float:
        return self.carrier.power_w

    def seen(self, view: View) -> tuple[Any, Any]:
        starts_s = _dwells(view, self.now_s)
        on_s = (self._on_until(starts_s + view.dwell_s) - self._on_until(starts_s)).max(axis=0)
        share: Any = on_s > 1 / view.width_hz / 10
        if view.detector in ("quasi_peak", "cispr_average"):
            share = share * self._metered(view.detector, _circuit(view))
        elif view.detector != "peak":
            share = on_s / view.dwell_s
        return self.carrier.seen(view)[0] * share**2, 0.0

    def _on_until(self, moment_s: Array) -> Array:
        periods, rest_s = np.divmod(moment_s, 1 / self.repetition_hz)
        return np.asarray(periods * self.on_s + np.minimum(rest_s, self.on_s))

    def _metered(self, detector: str, circuit: Circuit) -> float:
        """The reading over that of the steady carrier, as a voltage."""
        off_s, leak = 1 / self.repetition_hz - self.on_s, 1 / circuit.discharge_s
        uncharged = math.exp(-self.on_s / CHARGE_S)
        charged = (1 - uncharged) / (1 - uncharged * math.exp(-leak * off_s))

        def harmonics(s: Any) -> Any:
            keyed = self.on_s * np.sinc(s.imag * self.on_s / (2 * math.pi)) * np.exp(-s * self.on_s / 2)
            if detector == "quasi_peak":
                keyed = charged * (keyed - np.exp(-s * self.on_s) * np.expm1(-(s + leak) * off_s) / (s + leak))
            return self.repetition_hz * keyed

        return min(1.0, _meter_peak(harmonics, self.repetition_hz, circuit))


@dataclass(frozen=True)
class KeyedTone(Tone):
    """A carrier that is on for a share of each period, on a plain analyzer. A sweep shows it only where it is on."""

    repetition_hz: float
    duty: float
    now_s: float

    def total_w(self) -> float:
        return self.power_w * self.duty

    def seen(self, view: View) -> tuple[Any, Any]:
        points = len(view.frequencies_hz)
        borders = np.arange(view.count)[:, None] * points + np.arange(points + 1)
        periods = (self.now_s + borders * view.dwell_s) * self.repetition_hz
        on: Array = np.diff(np.floor(periods) * self.duty + np.minimum(periods % 1, self.duty)) / np.diff(periods)
        if view.detector == "sample":
            on = periods[:, 1:] % 1 < self.duty
        elif view.detector != "average":
            on = on > 1e-6
        return super().seen(view)[0] * (on.mean(axis=0) if view.hold == "average" else on.max(axis=0)), 0.0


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
