"""An outdoor antenna range: source antennas at one end, and at the other a rotator that carries one antenna."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulators.physics.ground import LIGHT_M_PER_S, two_rays
from simulators.physics.signals import KT, Array, Component, Noise, Tone, View, curve, ratio
from simulators.physics.special import bessel_j
from simulators.world import Device, Spec, World

DIPOLE_DBI = 2.15
HEIGHTS_M = (6.0, 8.0)  # assumed, of the source and the test position
GROUND_REFLECTION = 0.2  # assumed: what a range's diffraction fences leave of it
SOURCE_CROSS_POLAR_DB = -45.0
RIPPLE = 0.12
"""A stray reflection from below and one side makes the power density swing by this share, about ±0.5 dB."""
RIPPLE_PER_M = (2 * math.pi / 0.27, 2 * math.pi / 0.33)
COSMIC_K, AIR_K, GROUND_K = 2.7, 275.0, 290.0
ZENITH_OPACITY = 0.014  # of clear air at 12 GHz
POLARIZATIONS = {
    "horizontal": np.array([1, 0]),
    "vertical": np.array([0, 1]),
    "right": np.array([1, -1j]) / math.sqrt(2),
    "left": np.array([1, 1j]) / math.sqrt(2),
}
Gain = Callable[["Wave", Any, Any], Any]
"""An antenna's power gain for a wave, at azimuths and elevations of its mount."""


@dataclass(frozen=True, eq=False)
class Wave:
    frequency_hz: float
    isotropic_w: float
    """What an isotropic antenna of matching polarization takes from it."""
    field: Array
    """Its horizontal and vertical parts, of unit power together."""

    @property
    def wavelength_m(self) -> float:
        return LIGHT_M_PER_S / self.frequency_hz

    def share(self, polarization: str) -> float:
        return float(abs(np.vdot(POLARIZATIONS[polarization], self.field)) ** 2)

    def density(self, across_m: float, up_m: float, diameter_m: float = 0.0) -> float:
        """The power density over that of free space, averaged over a disc about a point of the test aperture."""
        if self.wavelength_m > 0.1:  # the ripple of a long wave is far wider than the test position
            return 1.0
        phase = RIPPLE_PER_M[0] * across_m + RIPPLE_PER_M[1] * up_m + (self.frequency_hz - 12e9) / 1e9
        spread = max(1e-9, math.hypot(*RIPPLE_PER_M) * diameter_m / 2)
        return float(1 + RIPPLE * math.cos(phase) * 2 * bessel_j(1, spread) / spread)


@dataclass(frozen=True)
class TurningTone(Tone):
    """A tone from an antenna that is on the move. `course` gives its power at later seconds, over `power_w`."""

    course: Callable[[Array], Array] = np.ones_like

    def seen(self, view: View) -> tuple[Any, Any]:
        count = len(view.frequencies_hz)
        return super().seen(view)[0] * self.course(np.linspace(0, view.dwell_s * count, count)), 0.0


def sky_k(elevation_deg: float) -> float:
    """The brightness of the air, or at the horizon and below it that of the ground."""
    if elevation_deg <= 1:
        return GROUND_K
    clear = math.exp(-ZENITH_OPACITY / math.sin(math.radians(elevation_deg)))
    return COSMIC_K * clear + AIR_K * (1 - clear)


def noise_at(kelvin: float) -> Noise:
    return Noise(lambda _: KT * (kelvin / 290 - 1))


class AntennaRange:
    SITE = "antenna_range"

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world
        self.distance_m = spec.get("distance", 100.0)
        self.antennas: list[RangeAntenna] = []

    def transducer(self, name: str, spec: Spec) -> Device:
        self.antennas.append(RangeAntenna(self, name, spec))
        return self.antennas[-1]

    def setting(self, name: str) -> str:
        """How a person has left the test position."""
        return self.world.unit.settings.get(name, "") if self.world.unit else ""

    def position(self, role: str, later_s: float = 0.0) -> float:
        """Where an axis is, or where its present move will have brought it."""
        world, now = self.world, self.world.now
        if role not in world.devices:
            return 0.0
        world.now += later_s
        try:
            return float(world.devices[role].position())
        finally:
            world.now = now

    def waves(self) -> list[Wave]:
        waves = []
        driven = {cable.sink for cable in self.world.live_cables()}
        for antenna in (antenna for antenna in self.antennas if antenna.name in driven):
            for tone in (part for part in self.world.arriving(antenna.name) if isinstance(part, Tone)):
                spreading = (LIGHT_M_PER_S / tone.frequency_hz / (4 * math.pi * self.distance_m)) ** 2
                power_w = tone.power_w * antenna.gain(tone.frequency_hz) * spreading * self._ground(tone.frequency_hz)
                waves.append(Wave(tone.frequency_hz, power_w, antenna.radiated_field()))
        for ambient in self.world.ambient():
            density_w_per_m2 = ratio(ambient["field"] - 120) / (120 * math.pi)
            area_m2 = (LIGHT_M_PER_S / ambient["frequency"]) ** 2 / (4 * math.pi)
            waves.append(Wave(ambient["frequency"], density_w_per_m2 * area_m2, POLARIZATIONS["horizontal"]))
        return waves

    def _ground(self, hz: float) -> float:
        """A microwave source's beam misses the ground."""
        reflection = self.world.truth.get("ground_reflection")
        reflection = GROUND_REFLECTION if reflection is None else reflection
        return two_rays(hz, self.distance_m, HEIGHTS_M, -reflection) ** 2 if hz < 3e9 else 1.0

    def received(self, carried: str, gain: Gain) -> list[Component]:
        """What an antenna takes from the waves, if it is the one at the test position. With no unit, the cabled one is."""
        if self.world.unit and self.setting("test position") != carried:
            return []
        return [self._tone(wave, gain) for wave in self.waves()]

    def _tone(self, wave: Wave, gain: Gain) -> Tone:
        roles = ("rotator", "elevator")
        now = max(float(gain(wave, *map(self.position, roles))), 1e-30)
        if not any(self.world.devices[role].active() for role in roles if role in self.world.devices):
            return Tone(wave.frequency_hz, wave.isotropic_w * now)

        def course(seconds: Array) -> Array:
            knots = np.linspace(0, seconds[-1], 9)
            angles = (np.interp(seconds, knots, [self.position(role, knot) for knot in knots]) for role in roles)
            return np.asarray(gain(wave, *angles) / now)

        return TurningTone(wave.frequency_hz, wave.isotropic_w * now, course)


class RangeAntenna(Device):
    """A source antenna if a cable drives it, and a reference antenna if it stands at the test position.

    A source whose name ends in `right` or `left` is circular. A horn with a `polarization` option is set by a person.
    """

    def __init__(self, site: AntennaRange, name: str, spec: Spec) -> None:
        self.site, self.name, self.options = site, name, spec["options"]
        self._gain_db = curve(spec["table"])

    def gain(self, hz: float) -> float:
        reference_dbi = DIPOLE_DBI if self.options.get("relative_to") == "dipole" else 0.0
        return float(ratio(self._gain_db(hz) + reference_dbi))

    def radiated_field(self) -> Array:
        sense = self.name.rpartition("_")[2]
        if sense not in ("right", "left"):
            return POLARIZATIONS["horizontal"]
        stray = ratio(SOURCE_CROSS_POLAR_DB)
        other = POLARIZATIONS["left" if sense == "right" else "right"]
        return np.asarray(math.sqrt(1 - stray) * POLARIZATIONS[sense] + math.sqrt(stray) * other)

    def emits(self, port: str) -> list[Component]:
        site = self.site
        polarization = site.setting("horn polarization") if "polarization" in self.options else "horizontal"

        def gain(wave: Wave, azimuth_deg: Any, elevation_deg: Any) -> Any:
            peak = self.gain(wave.frequency_hz)
            width_deg = math.sqrt(30_000 / peak)
            pointing = ratio(-np.minimum(12 * (azimuth_deg**2 + elevation_deg**2) / width_deg**2, 25))
            density = wave.density(site.position("probe_across"), site.position("probe_up"))
            return peak * pointing * density * wave.share(polarization or "horizontal")

        return site.received(self.name, gain)
