"""All that the schedule knows of the bench. `workflows/floor.py` is the real one, and `timetable.py` has one on paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from testexec.method.procedure import Procedure
from testexec.planning.tasks import Task
from testexec.station.schema import SharedEntry


@dataclass(frozen=True)
class Wait:
    """Why a procedure has stepped aside."""

    need: object
    """Units wait together only if theirs are equal: a climate, or a voltage and a time."""
    amperes: float = 0.0


class Floor(Protocol):
    stopped: str

    def now(self) -> float: ...

    def sleep(self, until: float | None) -> None:
        """With None, or if that is sooner, until the hold ends."""

    def take_turn(self, task: Task, procedure: Procedure, may_hold: bool = False) -> Wait | None:
        """Carry a procedure out to its end, or up to a wait."""

    def finish(self, task: Task) -> None: ...

    def hold(self, tasks: Sequence[Task], entry: SharedEntry) -> None:
        """Put units that wait for it on one supply, and switch that on."""

    def held(self) -> Sequence[Task]: ...

    def house(self, slots: Mapping[Task, str], entry: SharedEntry | None) -> None:
        """From now on these units share the chamber and the supply. With none, that is over."""

    def condition(self, need: object) -> None:
        """The housed units go on to this climate."""
