"""The detector and the low-frequency amplifier of a hum measurement.

After the detector a signal is a voltage: each tone's `power_w` holds the square of its peak, in V².
"""

import math

from simulators.physics.signals import Signal, Tone, curve, ratio
from simulators.world import Device, Spec, World

VIDEO_HZ = 50e3
LOW_PASS_HZ = 200.0
NOISE_V = 1e-7  # the amplifier's own, peak, at its input
RAIL_V = 10.0


class HumBench:
    SITE = "booster"

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world

    def transducer(self, name: str, spec: Spec) -> Device:
        return (Detector if name == "hum_detector" else LowFrequencyAmplifier)(self.world, name, spec)


class Detector(Device):
    """An envelope detector on 50 Ω. Its table is its loss."""

    def __init__(self, world: World, name: str, spec: Spec) -> None:
        self._world, self._name, self._loss_db = world, name, curve(spec["table"])

    def emits(self, port: str) -> Signal:
        tones = [part for part in self._world.arriving(self._name) if isinstance(part, Tone)]
        if not tones:
            return []
        carrier = max(tones, key=lambda tone: tone.power_w)
        to_volts = 100 / ratio(self._loss_db(carrier.frequency_hz))
        hum = Tone(getattr(carrier, "rate_hz", 100.0), carrier.power_w * to_volts * getattr(carrier, "depth", 0.0) ** 2)
        offsets = ((abs(tone.frequency_hz - carrier.frequency_hz), tone.power_w) for tone in tones)
        return [hum, *(Tone(hz, power_w * to_volts) for hz, power_w in offsets if 1 < hz < VIDEO_HZ)]


class LowFrequencyAmplifier(Device):
    """With its low-pass filter. The bench's truth for it may hold a `gain_error`, as from a flat battery."""

    def __init__(self, world: World, name: str, spec: Spec) -> None:
        self._world, self._name, self._gain_db = world, name, curve(spec["table"])
        self._error_db = world.truth.get("instruments", {}).get(name, {}).get("gain_error", 0.0)

    def emits(self, port: str) -> Signal:
        arriving = [part for part in self._world.arriving(self._name) if isinstance(part, Tone)]
        tones = [tone.through(self._gain) for tone in (*arriving, Tone(70.0, NOISE_V**2))]
        clipped = min(1.0, RAIL_V / sum(math.sqrt(tone.power_w) for tone in tones)) ** 2
        return [tone.through(lambda _: clipped) for tone in tones]

    def _gain(self, hz: float) -> float:
        return float(ratio(self._gain_db(hz) + self._error_db) / (1 + (hz / LOW_PASS_HZ) ** 12))
