"""What a detector, a video filter and a trace mode make of steady signals in noise."""

from dataclasses import replace

import numpy as np

from simulators.physics.signals import NOISE_BANDWIDTH, Array, Signal, Tone, View
from simulators.physics.special import normal_deviate

LOG_MEAN = 0.5615  # noise averaged in dB reads 2.51 dB low
VOLTAGE_MEAN = 0.7854  # noise averaged as a voltage reads 1.05 dB low
VIDEO_SAMPLES = 0.48  # that a one-pole video filter averages, for each time that it is narrower than the RBW
PEAK_SAMPLES = 4.0  # a peak detector also catches what lies between independent samples; fitted to filtered noise
QUASI_PEAK_SAMPLES = 15  # a quasi-peak detector reads noise about 5 dB above its mean power
LONG_TRACE = 4000  # points, beyond which it pays to work a tone out only where it shows


def detect(signal: Signal, floor_w_per_hz: float, view: View, rng: np.random.Generator) -> Array:
    """The power shown at each point of the trace, in watts."""
    steady = np.zeros(len(view.frequencies_hz))
    noise = steady + floor_w_per_hz * NOISE_BANDWIDTH * view.width_hz
    for component in _in_view(signal, view):
        if type(component) is Tone and len(steady) > LONG_TRACE:
            reach_hz = view.bin_hz + 8 * view.width_hz
            near = slice(
                *np.searchsorted(view.frequencies_hz, component.frequency_hz + np.array([-reach_hz, reach_hz]))
            )
            if near.stop > near.start:
                steady[near] += component.seen(replace(view, frequencies_hz=view.frequencies_hz[near]))[0]
            continue
        tones, noise_like = component.seen(view)
        steady, noise = steady + tones, noise + noise_like
    averaged, held = _samples(view)
    snr = steady / noise
    # A sum of `averaged` samples of a tone in noise is close to a gamma distribution of this shape.
    shape = averaged * (1 + snr) ** 2 / (1 + 2 * snr)
    mean = steady + noise * (1 - (1 - _noise_share(view, snr)) * (1 - 1 / averaged))
    if held <= 1:
        return mean * rng.gamma(shape) / shape
    chance = 0.5 if view.detector == "quasi_peak" else rng.random(len(steady))
    deviate = -normal_deviate(-np.expm1(np.log(chance) / held))  # the largest of `held` normal samples
    if view.detector == "negative":
        deviate = -deviate
    if view.hold == "average" and view.count > 1:  # the peaks of the sweeps are averaged, and so scatter less
        typical = deviate.mean() if len(deviate) > 1 else deviate
        deviate = typical + (deviate - typical) / np.sqrt(view.count)
    spread = 1 / (9 * shape)
    return mean * np.maximum(1 - spread + deviate * np.sqrt(spread), 0.01) ** 3  # Wilson and Hilferty


def _in_view(signal: Signal, view: View) -> Signal:
    """Plain tones of one frequency as one, and without those that are far off the screen."""
    reach_hz = view.bin_hz + 6 * view.width_hz
    low_hz, high_hz = float(view.frequencies_hz[0]) - reach_hz, float(view.frequencies_hz[-1]) + reach_hz
    powers_w: dict[float, float] = {}
    others = []
    for part in signal:
        if type(part) is not Tone:
            others.append(part)
        elif low_hz < part.frequency_hz < high_hz:
            powers_w[part.frequency_hz] = powers_w.get(part.frequency_hz, 0.0) + part.power_w
    return [*others, *(Tone(hz, power_w) for hz, power_w in powers_w.items())]


def _samples(view: View) -> tuple[float, float]:
    """How many independent samples are averaged into one value, and of how many such values the extreme is kept."""
    if view.detector == "quasi_peak":
        return 1.0, QUASI_PEAK_SAMPLES
    if view.detector in ("average", "cispr_average"):
        averaged, held = max(1.0, view.dwell_s * view.width_hz), 1.0
    else:
        averaged = max(1.0, 0.5 + VIDEO_SAMPLES * view.width_hz / view.video_hz)
        rate_hz = PEAK_SAMPLES * np.sqrt(view.width_hz * min(view.width_hz, view.video_hz))
        held = 1.0 if view.detector == "sample" else max(1.0, view.dwell_s * rate_hz)
    if view.hold == "max_hold":
        return averaged, held * view.count
    if view.hold == "average" and held <= 1:
        return averaged * view.count, held
    return averaged, held


def _noise_share(view: View, snr: Array) -> Array | float:
    """How much of the noise power remains in a long average on the chosen scale."""
    if view.averaging == "voltage" or view.detector == "cispr_average":
        return 0.5 + (VOLTAGE_MEAN - 0.5) * np.exp(-snr)
    if view.averaging == "log":
        return LOG_MEAN * np.exp(-0.8 * snr)
    return 1.0
