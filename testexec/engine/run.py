"""The `Run` of a procedure at a bench."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from testexec.engine.checking import Abandoned, Checking, TakeAgain
from testexec.engine.operator import Question
from testexec.engine.session import Session
from testexec.engine.steps import Steps
from testexec.engine.stops import Back
from testexec.method import brackets
from testexec.method.bench import Bench
from testexec.method.brackets import Bracket
from testexec.method.check import Check
from testexec.method.keys import Key, key_text, label
from testexec.method.procedure import Procedure
from testexec.method.setup import Setup
from testexec.planning.job import Job
from testexec.store.journal import Journal
from testexec.text import Text
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.measurement import Measurement

P = ParamSpec("P")
T = TypeVar("T")
INTERRUPTED = "the run was interrupted before its closing check"
WENT_BACK = "the operator went back"
PAUSED = Text(
    "Paused. The unit keeps its power, so do not touch the cables. Say when to go on.",
    "一時停止中です。供試機の電源は入ったままなので、ケーブルには触れないでください。再開するときに答えてください。",
)


@dataclass(frozen=True)
class Acquisition:
    acquire: Callable[..., Any]
    args: tuple[Any, ...]
    named: dict[str, Any]

    def __call__(self, bench: Bench) -> Any:
        return self.acquire(bench, *self.args, **self.named)


def measure(
    procedure: Procedure,
    session: Session,
    job: Job,
    journal: Journal,
    sitting: int,
    steps: Callable[..., Steps] = Steps,
) -> None:
    """Call `measure` from the top, and once more for each bracket that is taken again."""
    keys = journal.keys(procedure.id)
    if (place := brackets.first_open(keys)) is not None:
        journal.void_from(procedure.id, keys[place], INTERRUPTED, session.clock.now())
    session.slips.begin(journal.keys(procedure.id, void_too=True))
    session.trail.begin(partial(journal.keys, procedure.id))
    accepted: set[object] = set()
    while True:
        try:
            with suppress(Abandoned):
                procedure.measure(LiveRun(steps(session, job, journal, procedure.id), sitting, accepted), job.unit)
            return
        except TakeAgain:
            pass
        except Back:
            journal.void(procedure.id, session.trail.undone_by_going_back() or (), WENT_BACK, session.clock.now())
            _, request, guiding = session.trail.go_back()
            session.hands.doubt(job, request, guiding)
        session.trail.step = ""
        session.view.begin(str(job.unit), procedure.id)


class LiveRun:
    def __init__(self, steps: Steps, sitting: int, accepted: set[object]) -> None:
        self.station, self.sitting = steps.job.station, sitting
        self._steps, self._session, self._checking = steps, steps.session, Checking(steps, accepted)
        self._brackets = count(1)
        self._seen: set[str] = set()
        self._expected: int | None = None
        self._stored_before = sum(not brackets.is_check(key) for key in steps.stored)
        self._taken, self._started = 0, self._session.clock.now()

    def expect(self, steps: int) -> None:
        self._expected = steps

    def watch(self, measurement: Measurement) -> None:
        self._session.view.watch(measurement)

    def done(self, key: Key | str) -> bool:
        return self._steps.done(key)

    def take_over(self, key: Key | str, procedure: str, its_key: Key | str) -> bool:
        if not self._steps.done(key) and self._steps.can_take_over(procedure, its_key):
            self._checking.reopen()
            self._steps.take_over(key, procedure, its_key)
        return self._steps.done(key)

    def step(
        self,
        key: Key | str,
        setup: Setup,
        acquire: Callable[Concatenate[Bench, P], T],
        *args: P.args,
        **named: P.kwargs,
    ) -> T:
        text = key_text(key)
        if text in self._seen:
            raise ValueError(f"two steps have the key {text}")
        self._seen.add(text)
        if self._steps.done(key):
            return cast(T, self._steps.reading(key))
        self._checking.reopen()
        self._session.check_deadline()
        if self._session.operator.wants_pause():
            self._session.operator.ask(Question(PAUSED, "done", "pause", device=""))
        self._show(text)
        reading = self._steps.take(key, setup, Acquisition(acquire, args, named))
        self._taken += 1
        self._checking.after_step(setup)
        return cast(T, reading)

    def checked(
        self,
        *checks: Check | CheckResult,
        range_hz: tuple[float, float] | None = None,
        quantities: tuple[str, ...] = (),
    ) -> AbstractContextManager[None]:
        to_read = tuple(each for each in checks if isinstance(each, Check))
        known = tuple(each for each in checks if isinstance(each, CheckResult))
        return self._checking.bracket(Bracket(next(self._brackets), to_read, known, range_hz, quantities))

    def check(self, *results: CheckResult) -> None:
        with self.checked(*results):
            pass

    def _show(self, key: str) -> None:
        done, left_s = self._stored_before + self._taken, None
        if self._expected and self._taken >= 3:
            left_s = (self._session.clock.now() - self._started) / self._taken * max(self._expected - done, 1)
        self._session.view.step(label(key), done, self._expected, left_s)
