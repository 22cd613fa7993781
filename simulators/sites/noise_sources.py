"""Noise sources: the transducers with `site: noise`."""

from simulators.physics.signals import KT, Noise, Signal, curve, ratio
from simulators.world import Device, Spec, World


class NoiseSources:
    SITE = "noise"

    def __init__(self, world: World, spec: Spec) -> None:
        self.world = world

    def transducer(self, name: str, spec: Spec) -> Device:
        return NoiseSource(self.world, name, spec)


class NoiseSource(Device):
    """Hot while what is cabled to its `drive` port is `driving`. Otherwise it is a termination at 290 K."""

    def __init__(self, world: World, name: str, spec: Spec) -> None:
        self.world, self.name, self.enr_db = world, name, curve(spec["table"])

    def emits(self, port: str) -> Signal:
        driver = self.world.devices.get((self.world.peer(f"{self.name}.drive") or "").partition(".")[0])
        return [Noise(lambda hz: KT * ratio(self.enr_db(hz)))] if getattr(driver, "driving", False) else []
