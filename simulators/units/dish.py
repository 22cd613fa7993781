"""A satellite antenna: a reflector that feeds a converter.

Besides the converter's ports it has `feed_right` and `feed_left`, the flanges of the feed with the converter off.
"""

import math
from typing import Any

import numpy as np

from simulators.physics.signals import Array, Signal, Tone, ratio
from simulators.physics.special import bessel_j
from simulators.sites.antenna_range import GROUND_K, TurningTone, Wave, noise_at, sky_k
from simulators.units.converter import Converter
from simulators.world import Spec, World

EFFICIENCY = 0.72
BEAMWIDTH_DEG = 65.0  # times λ/D
PEDESTAL = 0.3
"""The share of the field on the axis that is due to even illumination; the rest tapers as 1 − r²."""
HALF_POWER_U = 1.8577  # of that aperture
CROSS_POLAR_DB, CROSS_LOBES_DB = -32.0, -27.0
CROSS_LOBE_PEAK = 0.03485  # of J3(u)/u²
SCATTER_DB, SPILLOVER_LOBE_DB, SPILLOVER_DEG = -55.0, -47.0, 108.0
SPILLOVER = 0.1
GOOD_VSWR = 1.2
ADAPTER_VSWR = 1.15  # assumed, of a coax-to-waveguide adapter
AIMED_AT_DEG = (0.9, -0.7)
"""The azimuth and elevation of the mount at which the beam meets the source. Nobody aims better by eye."""
SQUINT_DEG = {"right": 0.1, "left": -0.1}  # an offset reflector throws the two hands apart
ARM_AREAS_M2 = {"A2": 0.045, "A3": 0.06}


def aperture_field(u: Any) -> Any:
    u = np.maximum(u, 1e-6)
    return PEDESTAL * 2 * bessel_j(1, u) / u + (1 - PEDESTAL) * 8 * bessel_j(2, u) / u**2


class Dish(Converter):
    KIND = "dish"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self.diameter_m: float = spec["diameter"]
        self.borne: dict[str, float] = {}

    def planted(self, name: str, good: float) -> float:
        return good if self.truth.get(name) is None else float(self.truth[name])

    def patterns(self, hand: str, size: float, azimuth_deg: Any, elevation_deg: Any) -> tuple[Any, Any]:
        """The co-polar and cross-polar power over that of the peak. `size` is D/λ."""
        across = (azimuth_deg - AIMED_AT_DEG[0] - SQUINT_DEG[hand] + 180) % 360 - 180
        up = elevation_deg - AIMED_AT_DEG[1]
        off_axis, width_deg = np.hypot(across, up), self.planted("beamwidth", BEAMWIDTH_DEG / size)
        u = np.maximum(HALF_POWER_U * 2 * off_axis / width_deg, 1e-6)

        def lobe(angle_deg: float, level_db: float, lobe_width_deg: float) -> Any:
            apart = np.hypot((across - angle_deg + 180) % 360 - 180, up)
            return ratio(level_db - np.minimum(12 * (apart / lobe_width_deg) ** 2, 200))

        fine = 0.55 + 0.45 * np.cos(np.radians(across) * size * 2)
        scatter = fine * (
            ratio(SCATTER_DB) + sum(lobe(side * SPILLOVER_DEG, SPILLOVER_LOBE_DB, 20) for side in (-1, 1))
        )
        main = aperture_field(u) ** 2
        co = main + scatter
        for each in self.truth.get("side_lobes", ()):
            if each["only"] in (None, hand):
                co = np.maximum(co, lobe(each["angle"], each["level"], 28 / size))
        if (front_to_back := self.truth.get("front_to_back")) is not None:
            co = np.maximum(co, lobe(180, -front_to_back, 10))
        lobes = ratio(CROSS_LOBES_DB) * (bessel_j(3, u) / u**2 / CROSS_LOBE_PEAK) ** 2
        return co, ratio(self.planted("cross_polar", CROSS_POLAR_DB)) * main + lobes + scatter / 2

    def from_reflector(self, hand: str) -> Signal:
        site = self.world.sites.get("antenna_range")
        if site is None or hand not in self.chains or site.setting("test position") != "unit":
            return []

        def gain(wave: Wave, azimuth_deg: Any, elevation_deg: Any) -> Any:
            size = self.diameter_m / wave.wavelength_m
            peak = ratio(self.planted("gain", 10 * math.log10(EFFICIENCY * (math.pi * size) ** 2)))
            co, cross = self.patterns(hand, size, azimuth_deg, elevation_deg)
            wanted = wave.share(hand)
            return peak * wave.density(0, 0, self.diameter_m) * (co * wanted + cross * (1 - wanted))

        spillover = self.planted("spillover", SPILLOVER)
        kelvin = spillover * GROUND_K + (1 - spillover) * sky_k(site.position("elevator") - AIMED_AT_DEG[1])
        return [*site.received("unit", gain), noise_at(kelvin)]

    def emits(self, port: str) -> Signal:
        if port.startswith("feed_"):
            return self.from_reflector(port.removeprefix("feed_"))
        output = list(super().emits(port))
        if port == "out":  # a tone that changes as the dish turns does so at the intermediate frequency too
            for hand, lo_hz in self.oscillators().items():
                for tone in (part for part in self.feed(hand) if isinstance(part, TurningTone)):
                    for index, part in enumerate(output):
                        if isinstance(part, Tone) and part.frequency_hz == tone.frequency_hz - lo_hz:
                            output[index] = TurningTone(part.frequency_hz, part.power_w, tone.course)
        return output

    def scattering(self, port_out: str, port_in: str, frequencies_hz: Array, drive_w: float) -> Array:
        if not (port_out == port_in and port_in.startswith("feed_")):
            return super().scattering(port_out, port_in, frequencies_hz, drive_w)
        vswr = self.planted("vswr", GOOD_VSWR)
        ripple = 0.8 + 0.2 * np.cos((frequencies_hz - 12.1e9) / 55e6)  # the echo from the reflector
        feed = (vswr - 1) / (vswr + 1) * ripple * np.exp(-2j * np.pi * frequencies_hz * 0.6e-9)
        adapter = 0.0 if self.settings.get("calibration plane") == "flange" else (ADAPTER_VSWR - 1) / (ADAPTER_VSWR + 1)
        return np.asarray((adapter + feed) / (1 + adapter * feed))

    def answer(self, question: str, details: Spec) -> Any:
        match question:
            case "area":
                return ARM_AREAS_M2.get(details["area"]) or round(0.8 * self.diameter_m**2, 3)
            case "load":
                self.borne[details["part"]] = details["kg"]
            case "intact":
                return self.borne.get(details["part"], 0) < self.truth.get("breaks_at", {}).get(details["part"], np.inf)
            case "secure":
                return not (self.borne and self.truth.get("works_loose"))
            case _:
                return super().answer(question, details)
        return None
