"""What the engine tells whoever is watching."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from testexec.engine.operator import Request
from testexec.planning.job import Job
from testexec.store.journal import Event
from testexec.store.stored import StoredRun
from testexec.text import Words
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result


@dataclass(frozen=True)
class Booking:
    """A stretch of the timetable. Its times are on the bench's clock, in seconds since 1970."""

    start: float
    end: float
    units: tuple[str, ...]
    procedure: str
    requests: int
    """How often a person is needed in it."""


class View:
    """Shows nothing. A subclass must never raise: a closed terminal is no reason to stop switching things off."""

    def work(self, folder: Path, jobs: Sequence[tuple[Job, Path]], now: Callable[[], float]) -> None:
        """The runs that are to be carried out, each with its folder. `folder` is the one run's, or holds them all."""

    def timetable(self, bookings: Sequence[Booking]) -> None:
        """What is still to come, whenever that has been worked out anew."""

    def take_up(self, folder: Path) -> None:
        """The run in hand. A batch may leave one and come back to it."""

    def put_down(self, folder: Path, run: StoredRun) -> None:
        """The run in hand has been saved, finished or not."""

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
