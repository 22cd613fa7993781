"""An anechoic chamber: a unit on a turntable, antennas on a mast, and perhaps a small radiator that stays in place."""

import math
from dataclasses import dataclass

from simulators.physics import placing
from simulators.physics.ground import two_rays
from simulators.physics.signals import Signal, Tone, curve, ratio
from simulators.world import Device, Spec, World

FM_BROADCAST = [{"frequency": 80.0e6, "field": 12.0}, {"frequency": 82.5e6, "field": 15.0}]  # through the shielding
DIPOLE_GAIN = 1.64
RESONANCE_HZ = 750e6
WIRE_EFFICIENCY = 0.1  # from its resonance up, against a dipole
OPEN_PORT_EFFICIENCY = 1e-6  # assumed, likewise
FLOOR_REFLECTION = 0.3  # assumed, of the absorbers at 70 MHz; it falls as the root of frequency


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
        self._radiators: list[Radiator] = []

    def transducer(self, name: str, spec: Spec) -> Device:
        if spec["kind"] != "gain":
            return Antenna(self, spec)
        self._radiators.append(Radiator(name, spec))
        return self._radiators[-1]

    def aspect(self) -> Aspect:
        """A positioner whose `axis` is not planted has a diagonal one if its stops are 120° apart."""
        world = self.world
        mast, table_deg = world.devices["mast"], world.devices["turntable"].position()
        if positioner := world.devices.get("positioner"):
            stops = positioner.spec["faces"]
            upright_deg = stops.get("azimuth", 0.0)
            usual = "diagonal" if abs(stops.get("elevation", 0.0) - upright_deg) in (120, 240) else "horizontal"
            axis = positioner.truth.get("axis", usual)
            face, azimuth_deg = placing.on_positioner(axis, positioner.position() - upright_deg, table_deg)
        else:
            face, azimuth_deg = world.by_hand.get("face", ""), table_deg - world.laid_at_deg
        return Aspect(face, azimuth_deg, mast.position() - self.unit_height_m, mast.polarization())

    def floor_db(self, hz: float, aspect: Aspect) -> float:
        """What the floor's reflection adds to the field of something at the unit's height."""
        planted = self.world.truth.get("ground_reflection")
        size = FLOOR_REFLECTION * min(1.0, math.sqrt(70e6 / hz)) if planted is None else planted
        heights_m = (self.unit_height_m, self.unit_height_m + aspect.above_unit_m)
        reflection = size if aspect.polarization == "vertical" else -size
        return 20 * math.log10(two_rays(hz, self.distance_m, heights_m, reflection))

    def fields(self) -> list[tuple[float, float]]:
        """Each frequency present at the antenna, with its field in dBµV/m."""
        world, aspect = self.world, self.aspect()
        radiated = world.unit.radiates(aspect) if hasattr(world.unit, "radiates") else []
        radiated += [(hz, _at_3_m(eirp_w) + self.floor_db(hz, aspect)) for hz, eirp_w in self._stray() if eirp_w > 0]
        spreading_db = 20 * math.log10(self.distance_m / 3)
        ambient = [(source["frequency"], source["field"]) for source in world.ambient(FM_BROADCAST)]
        return [(hz, field - spreading_db) for hz, field in radiated] + ambient

    def _stray(self) -> list[tuple[float, float]]:
        """The frequency and EIRP of what does not come through the unit's housing."""
        world = self.world
        found = [_short(tone, WIRE_EFFICIENCY) for tone in _tones(world.arriving("wire"))]
        for port in (port.removeprefix("dut.") for port in world.bare if port.startswith("dut.") and world.unit):
            found += [_short(tone, OPEN_PORT_EFFICIENCY) for tone in _tones(world.unit.emits(port))]
        for radiator in self._radiators:
            tones = _tones(world.arriving(radiator.name))
            found += [(tone.frequency_hz, tone.power_w * ratio(radiator.gain_db(tone.frequency_hz))) for tone in tones]
        return found


def _tones(signal: Signal) -> list[Tone]:
    return [part for part in signal if isinstance(part, Tone)]


def _short(tone: Tone, efficiency: float) -> tuple[float, float]:
    """Under its resonance, what a short conductor radiates falls as the fourth power of frequency."""
    hz = tone.frequency_hz
    return hz, tone.power_w * DIPOLE_GAIN * efficiency * min(1.0, hz / RESONANCE_HZ) ** 4


def _at_3_m(eirp_w: float) -> float:
    return 20 * math.log10(math.sqrt(30 * eirp_w) / 3 * 1e6)


class Radiator(Device):
    """A small antenna beside the turntable, slanted so that it has its gain in both polarizations."""

    def __init__(self, name: str, spec: Spec) -> None:
        self.name, self.gain_db = name, curve(spec["table"])


class Antenna(Device):
    def __init__(self, chamber: Chamber, spec: Spec) -> None:
        self.chamber, self.factor = chamber, curve(spec["table"])
        self.loaded = 0.5 if spec["voltage"] == "open-circuit" else 1.0  # a matched load halves the open voltage

    def emits(self, port: str) -> Signal:
        return [
            Tone(hz, (10 ** ((field - float(self.factor(hz))) / 20) * 1e-6 * self.loaded) ** 2 / 50)
            for hz, field in self.chamber.fields()
        ]
