"""What the engine tells whoever is watching."""

from collections.abc import Iterator
from contextlib import contextmanager

from testexec.store.journal import Event
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result


class View:
    """Shows nothing. A subclass must never raise: a closed terminal is no reason to stop switching things off."""

    def begin(self, unit: str, procedure: str) -> None:
        pass

    def step(self, label: str, done: int, expected: int | None, left_s: float | None) -> None:
        pass

    def watch(self, measurement: Measurement) -> None:
        pass

    def event(self, event: Event) -> None:
        pass

    def result(self, result: Result) -> None:
        pass

    @contextmanager
    def paused(self) -> Iterator[None]:
        """While a person is being asked something."""
        yield
