"""A satellite converter: a chain with its own oscillator for each circular polarization, and one output.

Its ports are `right` and `left`, `out` and `power`.
"""

import math
from dataclasses import replace
from itertools import permutations
from typing import Any

import numpy as np

from simulators.physics.oscillator import NoisyTone, skirt
from simulators.physics.signals import KT, Array, Component, Noise, Signal, Tone, ratio, total_w, watts
from simulators.world import Spec, Unit, World

LO_HZ = {"right": 10.678e9, "left": 9.505e9}
IF_FILTER_HZ = {"right": (950e6, 2090e6), "left": (2175e6, 3300e6)}
ROLL_OFF_DB_PER_HZ = 0.6e-6
STOP_BAND_DB = 70.0
RIPPLE_DB = 0.35
THERMAL_S = 150.0  # assumed: the time constant with which the LO warms under power, and cools without
LEAST_VOLTS = 11.0
PHASE_NOISE = {100.0: -45.0, 1e3: -65.0, 5e3: -80.0, 10e3: -88.0, 100e3: -105.0, 1e6: -122.0, 10e6: -140.0}
GOOD: Spec = {
    "noise_figure": 0.7,
    "dead": False,
    "gain": 52.0,
    "gain_slope": None,
    "gain_dip": None,
    "compression": 7.0,
    "intermodulation": 63.0,
    "image_rejection": 62.0,
    "lo_error": 180e3,
    "lo_warm_up": 300e3,
    "lo_per_kelvin": -12e3,
    "lo_per_minute": 0.0,
    "lo_leakage": -64.0,
    "lo_harmonic_leakage": -68.0,
    "lo_at_output": -48.0,
    "input_spurs": [],
    "output_spurs": [],
    "phase_noise": {},
    "input_vswr": 1.8,
    "output_vswr": 1.6,
    "power": 2.4,
}


class Chain:
    """Amplifier, image filter, mixer and IF filter. The gain ripples unless it, or its shape, is planted."""

    def __init__(self, hand: str, planted: Spec) -> None:
        self.hand, self.figures = hand, {**GOOD, **planted}
        self._ripple_db = 0.0 if planted.keys() & {"gain", "gain_slope", "gain_dip"} else RIPPLE_DB
        self._skirt = skirt(PHASE_NOISE | {float(hz): db for hz, db in self.figures["phase_noise"].items()})

    def lo_hz(self, on_s: float, coldness: float, celsius: float) -> float:
        figures = self.figures
        drift_hz = figures["lo_warm_up"] * coldness + figures["lo_per_minute"] * on_s / 60
        return float(LO_HZ[self.hand] + figures["lo_error"] + drift_hz + figures["lo_per_kelvin"] * (celsius - 25))

    def gain(self, if_hz: Any) -> Any:
        """From the wanted sideband to the output, for small signals."""
        figures, rf_hz = self.figures, if_hz + LO_HZ[self.hand]
        db = figures["gain"] + self._ripple_db * np.sin(if_hz / 47e6)
        if figures["gain_slope"]:
            db = db + figures["gain_slope"] * np.clip((rf_hz - 12.225e9) / 1.05e9, -0.6, 0.6)
        if dip := figures["gain_dip"]:
            db = db - dip["depth"] * 0.5 ** ((2 * (rf_hz - dip["frequency"]) / dip["width"]) ** 2)
        low_hz, high_hz = IF_FILTER_HZ[self.hand]
        outside_hz = np.maximum(np.maximum(low_hz - if_hz, if_hz - high_hz), 0)
        return ratio(db - np.minimum(outside_hz * ROLL_OFF_DB_PER_HZ, STOP_BAND_DB))

    def convert(self, signal: Signal, lo_hz: float) -> list[Component]:
        image = ratio(-self.figures["image_rejection"])
        wanted = [part for part in signal if isinstance(part, Tone) and part.frequency_hz > lo_hz]
        images = [part for part in signal if isinstance(part, Tone) and part.frequency_hz < lo_hz]
        intercept_w = watts(-70 + self.figures["intermodulation"] / 2)
        mixed = [(tone.frequency_hz - lo_hz, tone.power_w) for tone in wanted]
        mixed += [(2 * f1 - f2, p1**2 * p2 / intercept_w**2) for (f1, p1), (f2, p2) in permutations(mixed, 2)]
        mixed += [(lo_hz - tone.frequency_hz, tone.power_w * image) for tone in images]
        output: list[Component] = [NoisyTone(hz, w * float(self.gain(hz)), self._skirt) for hz, w in mixed if hz > 0]
        output += [self._shifted(part, lo_hz, image) for part in signal if isinstance(part, Noise)]
        factor = ratio(self.figures["noise_figure"])
        output.append(Noise(lambda hz: KT * factor * self.gain(hz)))
        step = ratio(1.0)
        squeeze = 1 / (1 + (step - 1) * total_w(output) / (step * watts(self.figures["compression"])))
        return [part.through(lambda _: squeeze) for part in output]

    def _shifted(self, noise: Noise, lo_hz: float, image: float) -> Noise:
        def density(hz: Any) -> Any:
            return (noise.at(lo_hz + hz) + image * noise.at(lo_hz - hz)) * self.gain(hz)

        return replace(
            noise, density=density, start_hz=max(noise.start_hz - lo_hz, 0), stop_hz=max(noise.stop_hz - lo_hz, 0)
        )


class Converter(Unit):
    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        given = {**(self.truth.get("converter") or {}), "noise_figure": self.truth.get("noise_figure")}
        planted = {name: value for name, value in given.items() if value is not None}
        self.chains = {
            hand: Chain(hand, planted if planted.get("only", hand) == hand else {}) for hand in spec["polarizations"]
        }
        self._common = {**GOOD, **planted}
        self._coldness, self._last_on = 1.0, -math.inf

    def from_reflector(self, hand: str) -> Signal:
        """What a reflector gives to one polarization, with its noise as the excess over 290 K."""
        return []

    def feed(self, hand: str) -> Signal:
        """A converter with a jig on its input is off its reflector."""
        on_jig = any(self.world.peer(f"dut.{each}") for each in LO_HZ)
        return self.world.arriving(f"dut.{hand}") if on_jig else self.from_reflector(hand)

    def amperes(self, volts: float) -> float:
        """Linear regulators draw the same current at any voltage that they work at."""
        if all(chain.figures["dead"] for chain in self.chains.values()):
            return 0.0
        if volts >= LEAST_VOLTS:
            self._warm(self.world.supply().on_since)
        return float(self._common["power"] / 15 * min(volts / LEAST_VOLTS, 1))

    def oscillators(self) -> dict[str, float]:
        """The frequency of each LO that runs."""
        supply = self.world.supply()
        if supply is None or supply.volts() < LEAST_VOLTS:
            return {}
        state = self.world.now - supply.on_since, self._warm(supply.on_since), self.world.celsius
        return {hand: chain.lo_hz(*state) for hand, chain in self.chains.items() if not chain.figures["dead"]}

    def _warm(self, on_since: float) -> float:
        """The share of its warm-up that is still to come. A break in the power counts from when it was last seen on."""
        if on_since > self._last_on:
            self._coldness = 1 - (1 - self._coldness) * math.exp((self._last_on - on_since) / THERMAL_S)
        self._coldness *= math.exp((max(self._last_on, on_since) - self.world.now) / THERMAL_S)
        self._last_on = self.world.now
        return self._coldness

    def emits(self, port: str) -> Signal:
        running = self.oscillators()
        if port in running:
            figures, lo_hz = self.chains[port].figures, running[port]
            leaks = [Tone(lo_hz, watts(figures["lo_leakage"])), Tone(2 * lo_hz, watts(figures["lo_harmonic_leakage"]))]
            return leaks + _lines(figures["input_spurs"])
        if port != "out" or not running:
            return []
        # The chains' noise is given whole, so that of a termination comes off once.
        output: list[Component] = [Noise(lambda _: -KT, *IF_FILTER_HZ[hand]) for hand in running]
        for hand, lo_hz in running.items():
            chain = self.chains[hand]
            output += [*chain.convert(self.feed(hand), lo_hz), Tone(lo_hz, watts(chain.figures["lo_at_output"]))]
        return output + _lines(self._common["output_spurs"])

    @property
    def reference_ohms(self) -> float:
        """Of the port that a network analyzer is on. A waveguide's adapter is 50 Ω."""
        return 75.0 if "vna" in (self.world.peer("dut.out") or "") else 50.0

    def scattering(self, port_out: str, port_in: str, frequencies_hz: Array, drive_w: float) -> Array:
        """No frequency comes out as it went in. An unpowered amplifier reflects most of what it is given."""
        hz = np.asarray(frequencies_hz, float)
        if port_out != port_in:
            return np.zeros(hz.shape, complex)
        if port_in == "out":
            vswr = np.full(hz.shape, GOOD["output_vswr"])
            for hand, chain in self.chains.items():
                low_hz, high_hz = IF_FILTER_HZ[hand]
                vswr = np.where((hz >= low_hz) & (hz <= high_hz), chain.figures["output_vswr"], vswr)
        else:
            vswr = np.full(hz.shape, self.chains[port_in].figures["input_vswr"])
        size = (vswr - 1) / (vswr + 1) * (0.8 + 0.2 * np.cos(hz / 90e6)) if self.oscillators() else 0.8
        return np.asarray(size * np.exp(-2j * np.pi * hz * 0.9e-9))


def _lines(spurs: list[Spec]) -> list[Tone]:
    return [Tone(spur["frequency"], watts(spur["level"])) for spur in spurs]
