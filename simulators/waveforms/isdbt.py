"""ISDB-T: a flat block of OFDM carriers, and their side lobes after the generator's filter."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulators.physics.signals import Array, Component, Modulated, Signal, ratio

SEGMENTS_HZ = 13 * 6e6 / 14
CHANNEL_HZ = 6e6
MODE_3_CARRIERS = 5617
FILTER_HZ_PER_DB = 15e3
SKIRT_HZ = 4.0e6
FLOOR_HZ = 15e6
SHARES = {"0": 0.0, "1": 1.0, "H": 10.0, "L": 0.1}


@dataclass(frozen=True)
class Smooth(Modulated):
    """A signal whose density changes so little that a few samples give its power."""

    SAMPLES = 16


def ofdm(centre_hz: float, power_w: float, truth: Mapping[str, Any], carriers: int = MODE_3_CARRIERS) -> Signal:
    """`truth` may hold `shoulder`: the generator's own floor beside the channel, in dB per 10 kHz below its power."""
    spacing_hz = SEGMENTS_HZ / (carriers - 1)
    half_hz = carriers * spacing_hz / 2
    flat = power_w / (2 * half_hz)

    def side_lobes(hz: Array) -> Array:
        """The sinc² tails of all the carriers sum to 1/(2π²x), at x spacings from the edge."""
        beyond_hz = np.abs(hz - centre_hz) - half_hz
        outside_hz = np.maximum(beyond_hz, 0)
        tail = ratio(-outside_hz / FILTER_HZ_PER_DB) / (2 * math.pi**2 * (1 + outside_hz / spacing_hz))
        return np.where(beyond_hz > 0, flat * tail, 0.0)

    parts: list[Component] = [
        Smooth(lambda hz: flat, centre_hz - half_hz, centre_hz + half_hz),
        Smooth(side_lobes, centre_hz - SKIRT_HZ, centre_hz + SKIRT_HZ),
    ]
    if "shoulder" in truth:
        floor = power_w * ratio(truth["shoulder"]) / 10e3
        parts.append(Smooth(lambda hz: floor, centre_hz - FLOOR_HZ, centre_hz + FLOOR_HZ))
    return parts


class Isdbt:
    """`ISDBT` is one channel. `ISDBT_1101` has a sign for each 6 MHz: 0 empty, 1 on, H 10 dB up, L 10 dB down."""

    WAVEFORM = r"ISDBT(?:_([01HL]{2,16}))?"

    @staticmethod
    def signal(name: re.Match[str], frequency_hz: float, power_w: float, truth: Mapping[str, Any]) -> Signal:
        shares = [SHARES[sign] for sign in (name[1] or "1").upper()]
        first_hz = frequency_hz - (len(shares) - 1) / 2 * CHANNEL_HZ
        return [
            part
            for index, share in enumerate(shares)
            if share
            for part in ofdm(first_hz + index * CHANNEL_HZ, power_w * share / sum(shares), truth)
        ]
