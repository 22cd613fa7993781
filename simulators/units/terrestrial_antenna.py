"""A Yagi antenna: its pattern, its match, and how it bears a weight."""

from typing import Any

import numpy as np

from simulators.physics.signals import Array, Signal, ratio
from simulators.sites.antenna_range import DIPOLE_DBI, Wave
from simulators.world import Spec, Unit, World

GOOD = {
    "fm": {"gain": (5.3, 6.4), "beamwidth": (66, 59), "front_to_back": (12, 15)},
    "uhf": {"gain": (9.8, 12.6), "beamwidth": (47, 34), "front_to_back": (18, 23)},
}
"""At the two ends of the band."""
GOOD_VSWR = 1.9
LENGTHS_MM = {
    "fm": {"reflector": 1000, "front": 1250, "rear": 1100},
    "uhf": {"reflector": 190, "front": 800, "rear": 620},
}
SET_PER_KG = 0.004
"""What a sound tip stays bent by, as a share of its length."""
SINC_HALF_POWER = 0.44295
BACK_LOBE_DEG = -142.0


class TerrestrialAntenna(Unit):
    KIND = "terrestrial-antenna"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self.reference_ohms = (self.truth.get("reflection") or {}).get("ohms", 75.0)
        self.hung: dict[str, float] = {}
        self.hung_at = 0.0
        self.borne: dict[str, float] = {}
        """The weights that have hung long enough to leave their mark."""

    def figure(self, name: str, hz: float) -> float:
        planted = self.truth.get(name)
        return float(np.interp(hz, self.spec["range"], GOOD[self.spec["band"]][name]) if planted is None else planted)

    def pattern(self, hz: float, azimuth_deg: Any) -> Any:
        """A main beam with the side lobes of a line source, and back lobes whose highest is off the axis."""
        angle = (azimuth_deg + 180) % 360 - 180
        across = 2 * SINC_HALF_POWER * angle / self.figure("beamwidth", hz)
        side_lobes = np.where(np.abs(across) < 1, 1.0, np.interp(np.abs(angle), (80, 120), (1, 0)))
        from_lobe = (angle - BACK_LOBE_DEG + 180) % 360 - 180
        back = np.cos(np.radians(from_lobe * 4.2)) ** 2 * np.interp(np.abs(from_lobe), (5, 40), (1, 0.4))
        back = (0.02 + 0.98 * back) * np.interp(np.abs(angle), (90, 120), (0.02, 1))
        return np.maximum(np.sinc(across) ** 2 * side_lobes, back * ratio(-self.figure("front_to_back", hz)))

    def emits(self, port: str) -> Signal:
        def gain(wave: Wave, azimuth_deg: Any, _: Any) -> Any:
            peak = ratio(self.figure("gain", wave.frequency_hz) + DIPOLE_DBI)
            return peak * wave.share("horizontal") * self.pattern(wave.frequency_hz, azimuth_deg)

        site = self.world.sites.get("antenna_range")
        return site.received("unit", gain) if site and port == "out" else []

    def scattering(self, port_out: str, port_in: str, frequencies_hz: Array, drive_w: float) -> Array:
        """The VSWR is at its greatest between the reference frequencies."""
        if file := self.truth.get("reflection"):
            return np.asarray(
                np.interp(frequencies_hz, file["hz"], np.add(file["real"], np.multiply(1j, file["imag"])))
            )
        vswr = self.truth.get("vswr") or GOOD_VSWR
        along = np.interp(frequencies_hz, self.spec["range"], (0, 1))
        ripple = 0.75 + 0.25 * np.cos(2 * np.pi * 1.5 * (along - 0.3))
        return np.asarray((vswr - 1) / (vswr + 1) * ripple * np.exp(-2j * np.pi * 2.2 * along))

    def answer(self, question: str, details: Spec) -> Any:
        lengths_mm, part = LENGTHS_MM[self.spec["band"]], details.get("part", "")
        match question:
            case "length":
                return lengths_mm[part]
            case "load":
                self.hung, self.hung_at = dict(details["kg"]), self.world.now + self.world.times["operator"]
            case "unload":
                self.borne |= self.hung if self.world.now - self.hung_at >= 60 else {}
            case "deflection":
                bend_m = self.truth.get("bends", {}).get(part)
                usual_mm = round(lengths_mm[part] * SET_PER_KG * self.borne.get(part, 0))
                return usual_mm if bend_m is None or part not in self.borne else bend_m * 1000
            case "intact":
                parts, strength = ("front", "rear") if part == "arm" else (part,), self.truth.get("breaks_at", {})
                return all(self.borne.get(each, 0) < strength.get(each, np.inf) for each in parts)
            case "secure":
                return not (self.borne and self.truth.get("works_loose"))
            case _:
                return super().answer(question, details)
        return None
