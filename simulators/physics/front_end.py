"""A receiver's attenuator, preamplifier and mixer."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from simulators.physics.signals import KT, Signal, ratio, through, total_w, watts

NOISE_FIGURE_DB = 22.0
PREAMP_NOISE_FIGURE_DB = 10.0
PREAMP_GAIN_DB = 20.0
OVERLOAD_DBM = -5.0  # at the mixer


class Received(NamedTuple):
    """All referred to the input connector."""

    signal: Signal
    floor_w_per_hz: float
    overloaded: bool


def receive(signal: Signal, attenuation_db: float, preamp: bool, truth: Mapping[str, Any]) -> Received:
    """`truth` may hold this instrument's `noise_figure`, `overload` level and `level_error`."""
    figure_db = truth.get("noise_figure", PREAMP_NOISE_FIGURE_DB if preamp else NOISE_FIGURE_DB)
    at_mixer_w = total_w(signal) * ratio(PREAMP_GAIN_DB * preamp - attenuation_db)
    drive = at_mixer_w / watts(truth.get("overload", OVERLOAD_DBM))
    gain = ratio(truth.get("level_error", 0.0)) / max(1.0, drive)  # an overloaded mixer reads everything low
    if gain != 1:
        signal = through(signal, lambda _: gain)
    return Received(signal, KT * ratio(figure_db + attenuation_db), drive > 1)
