"""What stands between a unit and an EMI receiver: a LISN, a clamp, a ground plane, and free space.

A field travels as the components of a signal whose "power" is E², in (V/m)² at 3 m.
"""

import math
from typing import Any

import numpy as np

from simulators.physics.ground import LIGHT_M_PER_S
from simulators.physics.signals import Array, Response, Signal, Tone, curve, ratio, through
from simulators.sites.chamber import DIPOLE_GAIN, FM_BROADCAST
from simulators.units.receiver import SENDING_ANTENNA
from simulators.world import Device, Spec, World

TABLE_HEIGHT_M = 0.8
CROSS_POLAR = ratio(-20)
WANTED_FIELD = 75 * ratio(4)  # assumed: E² at the mast for each watt that reaches a built-in antenna
HEIGHTS_M = {"horizontal": (1.0, 4.0), "vertical": (2.0, 4.0)}


def two_rays(hz: Any, source_m: float, antenna_m: Any, polarization: str) -> Any:
    """The direct wave and the one off the ground plane, 3 m from a dipole, in 1/m."""
    wavenumber = 2 * math.pi * np.asarray(hz) / LIGHT_M_PER_S
    direct_m, reflected_m = np.hypot(3, antenna_m - source_m), np.hypot(3, antenna_m + source_m)
    direct, reflected = (np.exp(-1j * wavenumber * path_m) / path_m for path_m in (direct_m, reflected_m))
    if polarization == "horizontal":
        return direct - reflected
    return direct * (3 / direct_m) ** 2 + reflected * (3 / reflected_m) ** 2


class Transducer(Device):
    def __init__(self, site: "Site", name: str, spec: Spec) -> None:
        self.site, self.name, self.spec, self.table = site, name, spec, curve(spec["table"])

    def emits(self, port: str) -> Signal:
        return self.site.output(self)

    def from_field(self, field: Signal) -> Signal:
        loaded = 0.25 if self.spec["voltage"] == "open-circuit" else 1.0
        return through(field, lambda hz: loaded / (50 * ratio(self.table(hz))))


class Site:
    SITE: str

    def __init__(self, world: World, spec: Spec) -> None:
        self.world, self.spec = world, spec
        self.truth: Spec = world.truth.get("instruments", {}).get(self.SITE, {})
        self.transducers: list[Transducer] = []

    def transducer(self, name: str, spec: Spec) -> Device:
        self.transducers.append(Transducer(self, name, spec))
        return self.transducers[-1]

    def output(self, transducer: Transducer) -> Signal:
        raise NotImplementedError

    def of_unit(self, coupling: str, *arguments: Any) -> Signal:
        return getattr(self.world.unit, coupling)(*arguments) if hasattr(self.world.unit, coupling) else []

    def setting(self, name: str) -> str:
        return str(self.world.unit.settings.get(name, "")) if self.world.unit else ""

    def ambient(self) -> list[Tone]:
        carriers = self.world.ambient(FM_BROADCAST)
        return [Tone(each["frequency"], ratio(each["field"]) * 1e-12) for each in carriers]


class Lisn(Site):
    """`truth` may hold the `frequency` and `level` of a tone that comes in from the mains."""

    SITE = "lisn"

    def output(self, transducer: Transducer) -> Signal:
        driven = (each.lisn_line() for each in self.world.devices.values() if hasattr(each, "lisn_line"))
        line = next(filter(None, driven), None) or self.setting("line") or "L1"
        signal = list(self.of_unit("on_mains", line))
        if "frequency" in self.truth:
            signal.append(Tone(self.truth["frequency"], ratio(self.truth["level"]) * 1e-12 / 50))
        return through(signal, lambda hz: ratio(-transducer.table(hz)))


class Clamp(Site):
    """The lead carries a standing wave, whose first crest gives the whole of the disturbance power."""

    SITE = "clamp"

    def output(self, transducer: Transducer) -> Signal:
        at_m = self.world.devices["slide"].position()

        def coupled(hz: Any) -> Any:
            beyond_crest = at_m * hz / LIGHT_M_PER_S - 0.19  # in wavelengths
            standing = 0.1 + 0.9 * np.cos(2 * math.pi * beyond_crest) ** 2
            return standing * ratio(-2 * np.maximum(beyond_crest, 0) - transducer.table(hz))

        return through(self.of_unit("on_lead"), coupled)


class GroundPlane(Site):
    """A 3 m site. A transducer with the option `dipole` is a tuned dipole, and its table is its balun's loss.

    `truth` may hold `wall`: the share of a wave that something 2 m beside the range throws back.
    """

    SITE = "ground_plane"

    def __init__(self, world: World, spec: Spec) -> None:
        super().__init__(world, spec)
        self._best: dict[str, Response] = {}

    def best(self, polarization: str) -> Response:
        """The strongest wave over the heights that the method visits."""
        if polarization not in self._best:
            hz, heights_m = np.geomspace(25e6, 1.1e9, 200), np.linspace(*HEIGHTS_M[polarization], 121)
            strongest: Array = np.abs(two_rays(hz[:, None], TABLE_HEIGHT_M, heights_m, polarization)).max(axis=1)
            self._best[polarization] = lambda at_hz: np.interp(at_hz, hz, strongest)
        return self._best[polarization]

    def output(self, transducer: Transducer) -> Signal:
        mast = self.world.devices["mast"]
        height_m, polarization = mast.position(), mast.polarization()
        if transducer.spec["options"].get("dipole"):
            return self._between_dipoles(transducer, height_m, polarization)
        best = self.best(polarization)
        field = self.of_unit("field", self.world.devices["turntable"].position(), polarization)
        lobed = through(field, lambda hz: (abs(two_rays(hz, TABLE_HEIGHT_M, height_m, polarization)) / best(hz)) ** 2)
        wanted = through(self.world.arriving(SENDING_ANTENNA), lambda _: WANTED_FIELD)
        return transducer.from_field([*lobed, *wanted, *self.ambient()])

    def _between_dipoles(self, receiving: Transducer, height_m: float, polarization: str) -> Signal:
        def gain(hz: Any, sending: Transducer) -> Any:
            wavelength_m, wall_m = LIGHT_M_PER_S / hz, math.hypot(5, height_m - 4)
            wall = self.truth.get("wall", 0) * np.exp(-2j * math.pi * wall_m / wavelength_m) / wall_m
            waves = abs(two_rays(hz, 4.0, height_m, "horizontal") + wall)
            detuned = 1 + (8 * (hz / float(self.setting("dipoles") or 1e6) - 1)) ** 2
            friis = (DIPOLE_GAIN * wavelength_m * waves / (4 * math.pi * detuned)) ** 2
            crossed = 1 if polarization == "horizontal" else CROSS_POLAR
            return friis * crossed * ratio(-sending.table(hz) - receiving.table(hz))

        return [
            part.through(lambda hz, sending=sending: gain(hz, sending))  # type: ignore[misc]
            for sending in self.transducers
            for part in self.world.arriving(sending.name)
        ]


class FreeSpace(Site):
    """A site with absorbers on its floor. A transducer that a generator drives stands in the unit's place, and its
    table is its gain in dBi.

    `truth` may hold a `loss` that no table knows of, and `ripple`: how far a field strays off the centre, in dB.
    """

    SITE = "free_space"

    def output(self, transducer: Transducer) -> Signal:
        devices = self.world.devices
        polarization = devices["mast"].polarization()
        field = list(self.of_unit("field", devices["turntable"].position(), polarization))
        placed, _, offset = self.setting("substitute").partition(" ")
        share = 1 if placed == polarization else CROSS_POLAR
        if offset:
            share *= ratio(self.truth.get("ripple", 0.3))
        for horn in self.transducers:
            field += through(self.world.arriving(horn.name), self._radiated(horn, share))
        spreading = (3 / self.spec.get("distance", 3.0)) ** 2 * ratio(-self.truth.get("loss", 0.8))
        return transducer.from_field([*through(field, lambda _: spreading), *self.ambient()])

    @staticmethod
    def _radiated(horn: Transducer, share: float) -> Response:
        return lambda hz: share * 30 * ratio(horn.table(hz)) / 3**2
