"""The clock for a job's own waits, during which the supply of a shared burn-in is still logged."""

from typing import Protocol

from drivers.clock import Clock


class Tended(Protocol):
    over: bool

    @property
    def due_at(self) -> float: ...

    def tend(self) -> None: ...


class JobClock:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.hold: Tended | None = None

    def now(self) -> float:
        return self._clock.now()

    def tend(self) -> None:
        if self.hold:
            self.hold.tend()

    def sleep(self, seconds: float) -> None:
        while self.hold and not self.hold.over and (due_s := self.hold.due_at - self.now()) < seconds:
            began = self.now()
            self._clock.sleep(max(0.0, due_s))
            self.hold.tend()
            seconds -= self.now() - began
        self._clock.sleep(max(0.0, seconds))
