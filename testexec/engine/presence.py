"""Puts a request off until a person is at work, where the test can wait."""

from collections.abc import Iterator
from contextlib import contextmanager

from drivers.clock import Clock
from testexec.engine.operator import Request
from testexec.engine.stops import OffHours
from testexec.planning.estimates import LAST_CALL_S
from testexec.station.hours import WorkingHours


class Presence:
    def __init__(self, clock: Clock) -> None:
        self.hours: WorkingHours | None = None
        self._clock = clock
        self._can_wait: tuple[type, ...] = ()

    @contextmanager
    def putting_off(self, *kinds: type) -> Iterator[None]:
        """Outside such a block, the test's own timing forces each request."""
        before, self._can_wait = self._can_wait, kinds
        try:
            yield
        finally:
            self._can_wait = before

    def can_wait(self, request: Request) -> bool:
        return isinstance(request, self._can_wait)

    def admit(self, request: Request) -> None:
        if self.hours and self.can_wait(request) and not self.hours.holds(self._clock.now(), LAST_CALL_S):
            raise OffHours

    def next_open(self) -> float:
        now = self._clock.now()
        return self.hours.next_open(now, LAST_CALL_S) if self.hours else now
