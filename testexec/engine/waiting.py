"""Time that passes: a wait during which a shared supply is still logged, and a rehearsal's account of where time went."""

from typing import Literal, Protocol

from drivers.clock import Clock
from testexec.engine.operator import Request


class Tended(Protocol):
    over: bool

    @property
    def due_at(self) -> float: ...

    def tend(self) -> None: ...


class Patience:
    """The clock of a job's own waits."""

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


Kind = Literal["request", "soak", "hold"]


class Stopwatch:
    """Notes nothing until `laps` is a list."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.laps: list[tuple[Kind, float, float, object]] | None = None
        """Each with when it began and ended. A request has itself and whether it can wait, and a hold its current."""

    def note(self, kind: Kind, seconds: float, detail: object = None) -> None:
        if self.laps is not None:
            now = self._clock.now()
            self.laps.append((kind, now - seconds, now, detail))

    def note_request(self, request: Request, seconds: float, can_wait: bool) -> None:
        self.note("request", seconds, (request, can_wait))
