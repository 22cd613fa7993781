"""A passive unit: a splitter, tap, mixer, series unit or outlet."""

from simulators.physics.signals import Signal, ratio, through
from simulators.sites.chamber import Aspect
from simulators.units.shielding import dbuv_75, leakage
from simulators.world import Unit


class Passive(Unit):
    KIND = "passive"

    def _input(self) -> Signal:
        return [] if self.truth.get("dead") else self.world.arriving("dut.in")

    def emits(self, port: str) -> Signal:
        return [] if port == "in" else through(self._input(), lambda hz: ratio(-3.5 - hz / 2e9))

    def radiates(self, aspect: Aspect) -> list[tuple[float, float]]:
        level = self.spec["input_level"]
        leaks = self.truth.get("leaks", [])
        return leakage(self._input(), leaks, aspect, lambda tone: dbuv_75(tone.power_w) - level, lambda _: 90)
