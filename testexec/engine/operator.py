"""What is asked of a person. Nothing is ever answered by default."""

from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any, Literal

from testexec.engine.stops import Parked
from testexec.method.bench import ANY_NUMBER
from testexec.method.unit import Unit
from testexec.station.wiring import Link
from testexec.text import Words

TAKE_AGAIN = "take_again"
"""The name of the question that follows a failed check."""
SET_POWERED = "set_powered"
"""The name of the request for a setting that needs the unit's power."""


@dataclass(frozen=True)
class Visit:
    """Work on the set-up, with every source off. `lines` says it in words, and the rest says it to the simulator."""

    lines: tuple[Words, ...]
    unit: Unit
    slot: str = ""
    cables: tuple[Link, ...] | None = None
    """All the cables that are connected by hand afterwards, if they change."""
    by_hand: Mapping[str, str] = field(default_factory=dict)
    settings: Mapping[str, str] = field(default_factory=dict)
    of_bench: Set[str] = frozenset()
    connect: tuple[Link, ...] = ()
    disconnect: tuple[Link, ...] = ()
    mounting: bool = False
    """The unit is put on the bench."""
    boarding: tuple[tuple[Unit, tuple[Link, ...]], ...] | None = None
    """If that changes: the units that are on a supply's distribution board afterwards, each with its links."""

    def __str__(self) -> str:
        return " ".join(map(str, self.lines))


@dataclass(frozen=True)
class Question:
    """Something to do, see or read. The simulator passes `name` and `details` to the device."""

    text: Words
    answer: Literal["done", "yes_no", "number", "arm"]
    name: str = ""
    details: Mapping[str, Any] = field(default_factory=dict)
    device: str = "dut"
    """Empty if the bench has no part in it."""
    unit: str = ""
    touches_cables: bool = False
    possible: tuple[float, float] = ANY_NUMBER
    limit: tuple[float, float] = ANY_NUMBER
    simulated: float | bool | None = None
    """In practice, what the person would see on the unit."""

    def __str__(self) -> str:
        return str(self.text)


@dataclass(frozen=True)
class Knob:
    """A control to be turned until a live reading is on target. An infinite target means an end stop."""

    text: Words
    control: str
    read: Callable[[], float]
    target: float
    tolerance: float
    unit: str
    turn_by: Callable[[float], object] | None = None
    turn_to_target: Callable[[], object] | None = None
    """In practice, these two work the simulated knob."""

    def __str__(self) -> str:
        return str(self.text)


Request = Visit | Question | Knob


class Operator:
    """Nobody: every request parks the work. Subclasses are a person at the terminal, and the simulator's."""

    present = False

    def visit(self, visit: Visit) -> None:
        raise Parked(f"it needs a person: {visit}")

    def ask(self, question: Question) -> Any:
        raise Parked(f"it needs a person: {question}")

    def turn(self, knob: Knob) -> float:
        """Returns the last reading, which is off target if the knob does not reach."""
        raise Parked(f"it needs a person: {knob}")

    def wants_pause(self) -> bool:
        return False


class LoggedOperator(Operator):
    """Tells `before` and `after` of each request that another operator carries out."""

    def __init__(
        self, inner: Operator, before: Callable[[Request], None], after: Callable[[Request, Any], None]
    ) -> None:
        self._inner, self._before, self._after = inner, before, after
        self.present = inner.present
        self.waiting = False
        """Whether a request stands unanswered."""

    def _pass_on(self, call: Callable[[Any], Any], request: Request) -> Any:
        if self.present:
            self._before(request)
        self.waiting = True
        try:
            answer = call(request)
        finally:
            self.waiting = False
        self._after(request, answer)
        return answer

    def wants_pause(self) -> bool:
        return self._inner.wants_pause()

    def visit(self, visit: Visit) -> None:
        self._pass_on(self._inner.visit, visit)

    def ask(self, question: Question) -> Any:
        return self._pass_on(self._inner.ask, question)

    def turn(self, knob: Knob) -> float:
        return float(self._pass_on(self._inner.turn, knob))
