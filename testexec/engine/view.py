"""What the engine tells whoever is watching."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from drivers.trace import Array
from testexec.engine.operator import Request
from testexec.engine.prompt import Prompt
from testexec.planning.job import Job
from testexec.store.journal import Event
from testexec.store.stored import StoredRun
from testexec.text import Words
from testexec.verdicts.limits import LimitLine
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
        """The runs that are to be carried out, each with its folder. `folder` is the one run's, or holds them all.

        A later call adds runs to the same work.
        """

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

    def trace(self, limit: LimitLine, values: Array, frequencies_hz: Array) -> None:
        """Corrected values, in the unit of their limit."""

    def reading(self, reading: Any) -> None:
        """What a step has just committed, as the instruments gave it."""

    def asking(self, prompt: Prompt | None) -> None:
        """The request that a person has before them, and None once it is answered."""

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


class Views(View):
    """Tells several, in their order."""

    def __init__(self, *views: View) -> None:
        self._views = views
        for method in vars(View):
            if not method.startswith("_") and method != "paused":
                setattr(self, method, partial(self._tell_each, method))

    def _tell_each(self, method: str, *arguments: Any, **named: Any) -> None:
        for view in self._views:
            getattr(view, method)(*arguments, **named)

    @contextmanager
    def paused(self) -> Iterator[None]:
        with ExitStack() as stack:
            for view in self._views:
                stack.enter_context(view.paused())
            yield
