"""One band of a booster: its knobs, its response, and the noise and distortion that it adds."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from simulators.physics import distortion
from simulators.physics.signals import Component, Modulated, Tone, ratio, remembered
from simulators.units.shielding import watts_75
from simulators.waveforms import multicarrier
from simulators.world import ROOM_CELSIUS, Spec

SPARE_GAIN_DB = 2.0
GAIN_RANGE_DB = 13.0
FOUND_AT_DB = -6.0
TILT_RANGE_DB = (-1.0, 5.0)  # about the standard tilt
RIPPLE_DB = 0.25
SKIRT = (0.04, 60.0)  # this share of an edge's frequency beyond it, the gain is this many dB down
HEADROOM_DB = 26.0  # 1 dB of compression, above one carrier at rated output
NOISE_PER_KNOB_DB = 0.1
LOG_READS_LOW_DB = 2.51
BETTER_DB = {"noise_figure": 3.0, "hum": 8.0, "im2": 8.0, "im3": 8.0, "ctb": 4.0, "cin": 6.0}
"""How far a good unit is inside its type's limits."""
UNLIMITED = {"noise_figure": 7.0, "hum": -70.0, "im2": -45.0, "im3": -75.0, "vswr": 1.5}
LOADS = {"ctb": "catv", "cin": "bscs"}


class Amplifier:
    def __init__(self, band: Spec, truth: Spec) -> None:
        self.band, self._truth = band, truth
        self.name, self.passive = band["name"], band["passive"]
        self.start_hz, self.stop_hz = band["range"]
        self.ports = ("out", "in") if band["upstream"] else ("in", "out")
        self.standard_db = float(np.interp(band["reference"], band["range"], band["gain"]))
        self.spare_db = self.planted("gain", self.standard_db + SPARE_GAIN_DB) - self.standard_db
        self.rated_w = watts_75(max(band["output"]))
        self.nominal_db = remembered(self._nominal_db)
        self._switched_tilt = False
        self.knob_db = self.tilt_db = 0.0
        """Above the standard gain, and above the standard tilt."""
        self.set_gain(np.inf if self.passive else FOUND_AT_DB)
        self.set_tilt(0.7)

    def fix(self, greatest_db: float) -> None:
        """Take the greatest gain from a measured response, whose tilt can only be switched to its greatest."""
        self.spare_db, self._switched_tilt = greatest_db - self.standard_db, True
        self.set_gain(FOUND_AT_DB)
        self.set_tilt(0.0)

    def planted(self, key: str, otherwise: Any = None) -> Any:
        values = self._truth.get(key) or {}
        return values.get(self.name, values.get("all", otherwise))

    def figure(self, key: str) -> Any:
        """What is planted, or else what a good unit has."""
        allowed = self.band["allowed"].get(key)
        return self.planted(
            key, UNLIMITED.get(key) if None in (allowed, BETTER_DB.get(key)) else allowed - BETTER_DB[key]
        )

    def set_gain(self, above_standard_db: float) -> None:
        least_db = min(0.0, self.spare_db) - self.planted("gain_range", GAIN_RANGE_DB)
        self.knob_db = self.spare_db if self.passive else float(np.clip(above_standard_db, least_db, self.spare_db))

    def set_tilt(self, above_standard_db: float) -> None:
        slope_db = self.band["gain"][1] - self.band["gain"][0]
        most_db = self.planted("tilt", slope_db + TILT_RANGE_DB[1]) - slope_db
        if self.band["tilt"] and self._switched_tilt:
            self.tilt_db = most_db if above_standard_db > 10 * TILT_RANGE_DB[1] else 0.0
        elif self.band["tilt"]:
            self.tilt_db = min(max(above_standard_db, TILT_RANGE_DB[0]), most_db)

    def holds(self, hz: Any) -> Any:
        return (hz >= self.start_hz - 1e5) & (hz <= self.stop_hz + 1e5)

    def _nominal_db(self, hz: Any) -> Any:
        """At the standard gain and tilt. The ripple is nil at the ends and at the reference frequency."""
        knots = sorted({self.start_hz, self.band["reference"], self.stop_hz})
        ripple = RIPPLE_DB * np.sin(np.interp(hz, knots, np.linspace(0, 2 * np.pi, len(knots))))
        return np.interp(hz, self.band["range"], self.band["gain"]) + ripple

    def gain_db(self, hz: Any, celsius: float) -> Any:
        beyond = np.maximum(np.maximum(1 - hz / self.start_hz, hz / self.stop_hz - 1), 0) / SKIRT[0]
        skirt_db = SKIRT[1] * np.minimum(beyond**2, 2.0)
        return self.nominal_db(hz) + self.moved_db(hz, celsius) - skirt_db

    def moved_db(self, hz: Any, celsius: float) -> Any:
        """By the knobs and the temperature. The tilt turns about the top end."""
        return self.knob_db - np.interp(hz, self.band["range"], (self.tilt_db, 0.0)) + self.drift_db(celsius)

    def drift_db(self, celsius: float) -> float:
        """`gain_stability` is the change from +20 °C to −10 °C."""
        return 0.0 if self.passive else self.planted("gain_stability", 0.6) * (ROOM_CELSIUS - celsius) / 30

    def compression(self, output_w: Any) -> Any:
        """The share of its small-signal gain that is left."""
        level_dbuv = self.planted("compression", max(self.band["output"]) + HEADROOM_DB)
        return 1.0 if self.passive else 1 / (1 + 0.206 * output_w / watts_75(level_dbuv))

    def noise_factor(self) -> float:
        return float(ratio(self.figure("noise_figure") + NOISE_PER_KNOB_DB * (self.spare_db - self.knob_db)))

    def hum_depth(self) -> float:
        """Hum is stated against 50 % modulation."""
        return 0.0 if self.passive else 10 ** (self.figure("hum") / 20) / 2

    def second(self) -> float:
        """`im2`, like `im3`, holds for two carriers at the band's highest rated output."""
        return float(ratio(self.figure("im2")) / self.rated_w)

    @cached_property
    def third(self) -> float:
        """One coefficient, from the planted figure or else from the one that the type limits."""
        keys = [key for key in ("im3", "ctb", "cin") if key == "im3" or str(self.band["plan"])[:4] == LOADS[key]]
        key = next((key for key in keys if self.planted(key) is not None), None)
        key = key or next((key for key in keys if key in self.band["allowed"]), "im3")
        per_unit = {"im3": lambda: self.rated_w**2, "ctb": self._ctb_per_unit, "cin": self._cin_per_unit}[key]
        return float(ratio(self.figure(key)) / per_unit())

    def _rated_w(self, hz: Any) -> Any:
        return ratio(np.interp(hz, self.band["range"], self.band["output"])) * watts_75(0)

    def _ctb_per_unit(self) -> float:
        """On C35, as an analyzer that averages in dB shows it."""
        c35_hz = multicarrier.C35_MHZ * 1e6
        load = [mhz * 1e6 for mhz in multicarrier.catv_carriers_mhz(int(self.band["plan"][-2:]))]
        beats = distortion.composite_beats([Tone(hz, self._rated_w(hz)) for hz in load if hz != c35_hz], 1.0)
        return float(
            beats.powers_w[beats.frequencies_hz == c35_hz][0] / self._rated_w(c35_hz) / ratio(LOG_READS_LOW_DB)
        )

    def _cin_per_unit(self) -> float:
        """In BS1, where the tilt makes the channel weakest."""
        hz, density = multicarrier.satellite_load(1.0, multicarrier.GAPS["BS1"])
        load = Modulated(distortion.sampled(hz, density * self._rated_w(hz)), hz[0], hz[-1])
        center_hz = multicarrier.SATELLITE_BLOCKS_MHZ[0][0] * 1e6
        noise = distortion.intermodulation_noise(load, 1.0).density(center_hz)
        return float(noise * multicarrier.SYMBOL_RATES_HZ[0] / self._rated_w(center_hz))

    def products(self, outputs: Sequence[Component]) -> list[Component]:
        """What the band's own output signals make. The output filter keeps what falls in the band."""
        tones = distortion.carriers(outputs)
        made: list[Component] = [
            distortion.intermodulation_noise(part, self.third) for part in outputs if distortion.is_wideband(part)
        ]
        if len(tones) > distortion.MOST_TONES:
            return [*made, distortion.composite_beats(tones, self.third)]
        if len(tones) > 1:
            for coefficient, order in ((self.second(), distortion.second_order), (self.third, distortion.third_order)):
                made += [Tone(hz, coefficient * power) for hz, _, power in order(tones) if self.holds(hz)]
            # A tone too weak to count as a carrier, such as a generator's harmonic, still mixes with each carrier.
            weak = [part for part in outputs if isinstance(part, Tone) and part not in tones]
            mixed = (each for pair in product(tones, weak) for each in distortion.second_order(pair))
            made += [Tone(hz, self.second() * power) for hz, _, power in mixed if self.holds(hz)]
        return made
