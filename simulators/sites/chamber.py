"""An anechoic chamber: a unit on a turntable, and antennas on a mast."""

import math
from dataclasses import dataclass

from simulators.physics.signals import Signal, Tone, curve
from simulators.world import Device, Spec, World

FM_BROADCAST = [{"frequency": 80.0e6, "field": 12.0}, {"frequency": 82.5e6, "field": 15.0}]  # through the shielding
WIRE_RESONANCE_HZ = 750e6
WIRE_EFFICIENCY = 0.1  # from its resonance up, against a dipole


@dataclass(frozen=True)
class Aspect:
    """Where the antenna is, seen from the unit."""

    face: str
    azimuth_deg: float
    above_unit_m: float
    polarization: str


class Chamber:
    SITE = "chamber"

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world
        self.distance_m = spec.get("distance", 3.0)
        self.unit_height_m = spec.get("unit_height", 1.5)

    def transducer(self, name: str, spec: Spec) -> Device:
        return Antenna(self, spec)

    def face(self) -> str:
        positioner = self.world.devices.get("positioner")
        if positioner is None:
            return self.world.by_hand.get("face", "")
        faces = positioner.spec["faces"]
        return next((face for face, angle in faces.items() if abs(angle - positioner.position()) < 2), "")

    def fields(self) -> list[tuple[float, float]]:
        """Each frequency present at the antenna, with its field in dBµV/m."""
        world = self.world
        mast, table = world.devices["mast"], world.devices["turntable"]
        aspect = Aspect(self.face(), table.position(), mast.position() - self.unit_height_m, mast.polarization())
        spreading_db = 20 * math.log10(self.distance_m / 3)
        radiated = world.unit.radiates(aspect) if hasattr(world.unit, "radiates") else []
        radiated += [_from_wire(tone) for tone in world.arriving("wire") if isinstance(tone, Tone) and tone.power_w > 0]
        ambient = [(source["frequency"], source["field"]) for source in world.truth.get("ambient") or FM_BROADCAST]
        return [(hz, field - spreading_db) for hz, field in radiated] + ambient


def _from_wire(tone: Tone) -> tuple[float, float]:
    """The field at 3 m of a short wire in a port. A dipole gives √(49.2 P) / d."""
    radiated_w = tone.power_w * WIRE_EFFICIENCY * min(1.0, tone.frequency_hz / WIRE_RESONANCE_HZ) ** 4
    return tone.frequency_hz, 20 * math.log10(math.sqrt(49.2 * radiated_w) / 3 * 1e6)


class Antenna(Device):
    def __init__(self, chamber: Chamber, spec: Spec) -> None:
        self.chamber, self.factor = chamber, curve(spec["table"])
        self.loaded = 0.5 if spec["voltage"] == "open-circuit" else 1.0  # a matched load halves the open voltage

    def emits(self, port: str) -> Signal:
        return [
            Tone(hz, (10 ** ((field - float(self.factor(hz))) / 20) * 1e-6 * self.loaded) ** 2 / 50)
            for hz, field in self.chamber.fields()
        ]
