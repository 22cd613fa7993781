"""A motor that takes time to arrive, whatever its controller's dialect. Positions are in degrees or metres."""

from typing import ClassVar

from simulators.scpi import Instrument
from simulators.world import Spec, World


class Axis(Instrument):
    """`truth` may hold `stalls`: the number of moves that stop halfway."""

    SPEED: ClassVar[float]

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        super().__init__(world, role, spec)
        travel: tuple[float, float] = spec.get("travel") or (0.0, 360.0)
        self.low, self.high = travel
        self._origin = self._target = min(max(0.0, self.low), self.high)
        self._started = self._arrives = self._flipped = 0.0
        self._stalls = self.truth.get("stalls", 0)
        self.stalled = False
        self.travelled = 0.0
        self.commanded_polarization = self._polarization_before = "vertical"

    def position(self) -> float:
        if self.world.now >= self._arrives:
            return self._target
        share = (self.world.now - self._started) / (self._arrives - self._started)
        return self._origin + share * (self._target - self._origin)

    def active(self) -> bool:
        return self.world.now < self._arrives

    def seek(self, target: float) -> None:
        self._origin, self._started = self.position(), self.world.now
        self.stalled = self._stalls > 0
        if self.stalled:
            self._stalls -= 1
            target = (self._origin + target) / 2
        self._target, distance = target, abs(target - self._origin)
        self.travelled += distance
        speed = self.spec.get("speed") or self.SPEED
        self._arrives = self._started + distance / speed + self.world.times["start_and_stop"]

    def halt(self) -> None:
        self._target, self._arrives = self.position(), self.world.now

    def reboot(self) -> None:
        self.halt()

    def polarize(self, polarization: str) -> None:
        if polarization != self.commanded_polarization:
            self._polarization_before, self.commanded_polarization = self.polarization(), polarization
            self._flipped = self.world.now + self.world.times["polarization"]

    def polarization(self) -> str:
        """The antenna's true polarization, which follows the command late."""
        if not self.spec.get("polarizer", True):
            return self.world.by_hand.get("polarization", "vertical")
        return self.commanded_polarization if self.world.now >= self._flipped else self._polarization_before

    def start(self, position: float) -> None:
        """Moved by hand."""
        self._target, self._arrives = position, self.world.now
