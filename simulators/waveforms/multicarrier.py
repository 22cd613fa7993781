"""Full channel loads. Each is centred midway between its outer channels, and has its level as the sum of all."""

import re

import numpy as np

from simulators.physics.distortion import Beats, sampled
from simulators.physics.signals import Array, Component, Modulated, Signal, Tone, ratio
from simulators.world import Spec

C35_MHZ = 295.25
SYMBOL_RATES_HZ = (28.86e6, 33.7561e6)  # right-hand TC8PSK, left-hand 16APSK
OCCUPIED_HZ = 34.5e6
SATELLITE_BLOCKS_MHZ = (
    [1049.48 + 38.36 * n for n in range(12)] + [1550.0] + [1613.0 + 40 * n for n in range(12)],
    [2241.66 + 38.36 * n for n in range(12)] + [2726.0 + 40 * n for n in range(13)],
)
GAPS = {"BS1": (0, 1), "ND24": (23, 24, 25), "BS24": (35, 36, 37), "ND23": (48, 49)}
"""The channels that a notched waveform leaves out, counted from the lowest."""


def catv_carriers_mhz(count: int) -> list[float]:
    runs = ((91.25, 12), (165.25, 4), (193.25, 6), (231.25, 4), (259.25, 35), (471.25, 13))
    carriers = [first + 6 * n for first, length in runs for n in range(length)]
    return carriers if count == 74 else [mhz for mhz in carriers if mhz != 97.25 and mhz < 450]


def satellite_load(channel_w: float, left_out: tuple[int, ...] = (), floor: float = 0.0) -> tuple[Array, Array]:
    """Frequencies, and the density of raised-cosine channels. `floor` is noise relative to their tops."""
    hz = np.arange(1025e6, 3230e6, 0.25e6)
    density = np.full(len(hz), floor * channel_w / SYMBOL_RATES_HZ[0])
    channels = [
        (mhz * 1e6, rate) for block, rate in zip(SATELLITE_BLOCKS_MHZ, SYMBOL_RATES_HZ, strict=True) for mhz in block
    ]
    for index, (center_hz, rate_hz) in enumerate(channels):
        if index not in left_out:
            near = slice(*np.searchsorted(hz, (center_hz - OCCUPIED_HZ / 2, center_hz + OCCUPIED_HZ / 2)))
            edge = np.clip((np.abs(hz[near] - center_hz) - rate_hz / 2) / (OCCUPIED_HZ - rate_hz), -0.5, 0.5)
            density[near] += channel_w / rate_hz * (1 - np.sin(np.pi * edge)) / 2
    return hz, density


class CatvCarriers:
    """The generator's `truth` may hold its own `ctb`, and a `bandwidth` beyond which carriers are lost."""

    WAVEFORM = r"catv-(57|74)(-no-C35)?"

    @staticmethod
    def signal(name: re.Match[str], center_hz: float, power_w: float, truth: Spec) -> Signal:
        plan = catv_carriers_mhz(int(name[1]))
        offsets_hz = {mhz: (mhz - (plan[0] + plan[-1]) / 2) * 1e6 for mhz in plan}
        on = [offset for mhz, offset in offsets_hz.items() if not (name[2] and mhz == C35_MHZ)]
        each_w, reach_hz = power_w / len(on), truth.get("bandwidth", np.inf) / 2
        carriers: list[Component] = [Tone(center_hz + hz, each_w) for hz in on if abs(hz) <= reach_hz]
        own_w = np.array([each_w * ratio(truth.get("ctb", -105.0))])
        return [*carriers, Beats(np.array([center_hz + offsets_hz[C35_MHZ]]), own_w)]


class SatelliteChannels:
    """The generator's `truth` may hold its own `cin`, and a `bandwidth` beyond which channels are lost."""

    WAVEFORM = r"bscs-50(?:-no-(BS1|ND24|BS24|ND23))?"

    @staticmethod
    def signal(name: re.Match[str], center_hz: float, power_w: float, truth: Spec) -> Signal:
        left_out = GAPS[name[1].upper()] if name[1] else ()
        hz, density = satellite_load(power_w / (50 - len(left_out)), left_out, ratio(truth.get("cin", -50.0)))
        offsets_hz = hz - (SATELLITE_BLOCKS_MHZ[0][0] + SATELLITE_BLOCKS_MHZ[1][-1]) / 2 * 1e6
        density = np.where(np.abs(offsets_hz) <= truth.get("bandwidth", np.inf) / 2, density, 0.0)
        hz = center_hz + offsets_hz
        return [Modulated(sampled(hz, density), hz[0], hz[-1])]
