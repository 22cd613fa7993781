"""The jobs that the schedule has yet to carry out."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from testexec.method.procedure import Procedure
from testexec.planning.job import Job

INTAKE = 36
"""Units are taken in this many at a time, so that the late do not overtake the early for ever."""


@dataclass(eq=False)
class Task:
    """A job, and what is left of it."""

    number: int
    job: Job
    pending: list[Procedure]
    waited: Procedure | None = None
    """The procedure whose shared hold it has had, or is having."""


class Line:
    """Jobs that wait their turn, by unit."""

    def __init__(self) -> None:
        self._units: dict[str, deque[Task]] = {}
        self._taken_in = INTAKE

    def __iter__(self) -> Iterator[Task]:
        return (task for jobs in self._units.values() for task in jobs)

    def add(self, task: Task, unit: str) -> None:
        self._units.setdefault(unit, deque()).append(task)

    def heads(self) -> list[Task]:
        return [jobs[0] for jobs in islice(self._units.values(), self._taken_in)]

    def remove(self, head: Task) -> None:
        unit = next(unit for unit, jobs in self._units.items() if jobs[0] is head)
        self._units[unit].popleft()
        if not self._units[unit]:
            del self._units[unit]
            self._taken_in = self._taken_in - 1 or INTAKE
