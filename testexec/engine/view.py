"""What the engine tells whoever is watching."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from testexec.engine.operator import Request
from testexec.store.journal import Event
from testexec.text import Words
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

    def simulated_answer(self, request: Request, answer: Any) -> None:
        """The simulator's operator has carried a request out."""

    def check_failed(self, complaint: Words) -> None:
        """Beside its event, which is in English."""

    def result(self, result: Result) -> None:
        pass

    @contextmanager
    def paused(self) -> Iterator[None]:
        """While a person is being asked something."""
        yield
