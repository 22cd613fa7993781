"""The `Run` of a procedure at a bench."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from drivers.roles.supply import PowerSupply
from drivers.trace import Array
from testexec.engine.checking import Abandoned, Checking, TakeAgain
from testexec.engine.hold import Hold, Stay
from testexec.engine.operator import Question
from testexec.engine.session import Session
from testexec.engine.steps import Steps
from testexec.engine.stops import Back, Waiting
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
from testexec.verdicts.limits import LimitLine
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


@dataclass
class Turns:
    """What a procedure keeps while it steps aside for shared waits."""

    may_hold: bool = False
    """Whether its unit may leave the bench for `keep_on`."""
    has_waited: bool = False
    """Its open brackets then stay open: nothing but the wait has come between."""
    error: BaseException | None = None
    """What went wrong during the wait."""
    accepted: set[object] = field(default_factory=set)


def measure(
    procedure: Procedure,
    session: Session,
    job: Job,
    journal: Journal,
    sitting: int,
    steps: Callable[..., Steps] = Steps,
    turns: Turns | None = None,
) -> None:
    """Call `measure` from the top, and once more for each bracket that is taken again."""
    keys, turns = journal.keys(procedure.id), turns or Turns()
    if turns.error:
        raise turns.error
    if not turns.has_waited and (place := brackets.first_open(keys)) is not None:
        journal.void_from(procedure.id, keys[place], INTERRUPTED, session.clock.now())
    session.slips.begin(journal.keys(procedure.id, void_too=True))
    session.trail.begin(partial(journal.keys, procedure.id))
    while True:
        try:
            with suppress(Abandoned):
                procedure.measure(LiveRun(steps(session, job, journal, procedure.id), sitting, turns), job.unit)
            return
        except TakeAgain:
            pass
        except Back:
            journal.void(procedure.id, session.trail.undone_by_going_back() or (), WENT_BACK, session.clock.now())
            _, request, guiding = session.trail.go_back()
            session.rig.state.doubt(job, request, guiding)
        session.trail.step = ""
        session.view.begin(str(job.unit), procedure.id)


def _amperes(bench: Bench, role: str) -> float:
    return bench.get(role, PowerSupply).amperes()


class LiveRun:
    def __init__(self, steps: Steps, sitting: int, turns: Turns) -> None:
        self.station, self.sitting, self._turns = steps.job.station, sitting, turns
        self._steps, self._session, self._checking = steps, steps.session, Checking(steps, turns.accepted)
        self._brackets = count(1)
        self._seen: set[str] = set()
        self._expected: int | None = None
        self._stored_before = sum(not brackets.is_check(key) for key in steps.stored)
        self._taken, self._started = 0, self._session.clock.now()

    def expect(self, steps: int) -> None:
        self._expected = steps

    def trace(self, limit: LimitLine, values: Array, frequencies_hz: Array) -> None:
        self._session.view.trace(limit, values, frequencies_hz)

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
            if self._turns.has_waited:
                self._checking.after_step(setup)
            return cast(T, self._steps.reading(key))
        self._checking.reopen()
        self._session.check_deadline()
        if self._session.operator.wants_pause():
            self._session.operator.ask(Question(PAUSED, "done", "pause", device=""))
        self._show(text)
        reading = self._steps.take(key, setup, Acquisition(acquire, args, named))
        self._taken += 1
        if self._taken == 1:  # the first step's time is that of the set-up
            self._started = self._session.clock.now()
        self._checking.after_step(setup)
        return cast(T, reading)

    def keep_on(self, name: str, setup: Setup, duration_s: float) -> None:
        stay = Stay(self._steps, name, setup, duration_s, self.sitting)
        if stay.is_over():
            return
        if self._session.rig.company:
            raise ValueError("a procedure that calls `keep_on` can share only a burn-in")
        self._checking.reopen()
        if self._turns.may_hold:
            stay.own_a = self.step((f"before {name}", self.sitting), setup, _amperes, stay.supply.role)
            raise Waiting(stay)
        Hold(self._session, [stay]).see_out()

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
            left_s = (self._session.clock.now() - self._started) / (self._taken - 1) * max(self._expected - done, 1)
        self._session.view.step(label(key), done, self._expected, left_s)
