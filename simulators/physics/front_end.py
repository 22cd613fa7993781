"""A receiver's attenuator, preamplifier and mixer."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from simulators.physics import distortion
from simulators.physics.signals import KT, Component, Signal, Tone, ratio, through, total_w, watts

NOISE_FIGURE_DB = 22.0
PREAMP_NOISE_FIGURE_DB = 10.0
PREAMP_GAIN_DB = 20.0
OVERLOAD_DBM = -5.0  # at the mixer, as are the intercepts
SECOND_ORDER_INTERCEPT_DBM = 56.0
THIRD_ORDER_INTERCEPT_DBM = 15.0
LINEAR_BELOW_W = 3e-8  # −45 dBm at the mixer; its products are then under the noise in 100 Hz


class Received(NamedTuple):
    """All referred to the input connector."""

    signal: Signal
    floor_w_per_hz: float
    overloaded: bool


def receive(signal: Signal, attenuation_db: float, preamp: bool, truth: Mapping[str, Any]) -> Received:
    """`truth` may hold this instrument's `noise_figure`, `overload` level, `level_error`, and intercepts `ip2`, `ip3`."""
    figure_db = truth.get("noise_figure", PREAMP_NOISE_FIGURE_DB if preamp else NOISE_FIGURE_DB)
    to_mixer = ratio((PREAMP_GAIN_DB if preamp else 0) - attenuation_db)
    at_mixer_w = total_w(signal) * to_mixer
    if at_mixer_w > LINEAR_BELOW_W:
        signal = [*signal, *_own_products(signal, to_mixer, truth)]
    drive = at_mixer_w / watts(truth.get("overload", OVERLOAD_DBM))
    gain = ratio(truth.get("level_error", 0.0)) / max(1.0, drive)  # an overloaded mixer reads everything low
    if gain != 1:
        signal = through(signal, lambda _: gain)
    return Received(signal, KT * ratio(figure_db + attenuation_db), drive > 1)


def _own_products(signal: Signal, to_mixer: float, truth: Mapping[str, Any]) -> list[Component]:
    second = to_mixer / watts(truth.get("ip2", SECOND_ORDER_INTERCEPT_DBM))
    third = (to_mixer / watts(truth.get("ip3", THIRD_ORDER_INTERCEPT_DBM))) ** 2
    tones = distortion.carriers(signal)
    products: list[Component] = []
    if len(tones) <= distortion.MOST_TONES:  # a harmonic is 6 dB under the sum of two such tones
        products += [Tone(2 * tone.frequency_hz, second * tone.power_w**2 / 4) for tone in tones]
    if len(tones) > distortion.MOST_TONES:
        products.append(distortion.composite_beats(tones, third))
    elif len(tones) > 1:
        products += [Tone(hz, second * power) for hz, _, power in distortion.second_order(tones)]
        products += [Tone(hz, third * power) for hz, _, power in distortion.third_order(tones)]
    return products + [distortion.intermodulation_noise(part, third) for part in signal if distortion.is_wideband(part)]
