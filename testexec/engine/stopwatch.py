"""A rehearsal's account of where its time went."""

from typing import Literal, NamedTuple

from drivers.clock import Clock
from testexec.engine.operator import Request


class Lap(NamedTuple):
    kind: Literal["request", "soak", "recovery", "hold"]
    seconds: float
    request: Request | None = None
    can_wait: bool = True
    amperes: float = 0.0


class Stopwatch:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.laps: list[tuple[Lap, float]] | None = None
        """Each with the time at which it ended. Nothing is noted until this is a list."""

    def note(self, lap: Lap) -> None:
        if self.laps is not None:
            self.laps.append((lap, self._clock.now()))
