"""What the schedule will come to, worked out from rehearsed procedures with no bench at all."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from testexec.method.procedure import Procedure
from testexec.planning.estimates import LAST_CALL_S, SERIAL, UNKNOWN, Estimate, Stretch
from testexec.planning.floor import Wait
from testexec.planning.job import Job
from testexec.planning.schedule import Rules, Schedule
from testexec.planning.tasks import Task
from testexec.station.schema import SharedEntry
from testexec.verdicts.result import Result

BOARDING = Stretch("request", 60.0, "Put the units on the distribution board.", is_visit=True)
RETURN = Stretch("request", 60.0, "Put the unit back on the bench.", is_visit=True)


@dataclass(frozen=True)
class Call:
    """A request to a person."""

    start: float
    end: float
    unit: str
    serial: str
    procedure: str
    request: Stretch
    off_hours: bool

    @property
    def text(self) -> str:
        """A rehearsal of one unit stands for others."""
        return self.request.text.replace(SERIAL, self.serial)


@dataclass
class Entry:
    start: float
    end: float
    units: tuple[str, ...]
    procedure: str
    requests: int = 0


@dataclass
class Timetable:
    start: float
    end: float
    entries: list[Entry] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    unfinished: list[tuple[Job, Result]] = field(default_factory=list)


def work_out(
    tasks: Sequence[Task], rules: Rules, now: float, on_bench: str = "", held: Sequence[Task] = (), until: float = 0.0
) -> Timetable:
    """`held` are on a shared supply `until` then."""
    copies = {task: replace(task, pending=list(task.pending)) for task in tasks}
    floor = _OnPaper(rules, now, on_bench)
    if held:
        floor.hold_until([copies[task] for task in held], until)
    schedule = Schedule(list(copies.values()), floor, rules, on_bench)
    while schedule.advance():
        pass
    return floor.table


class _OnPaper:
    """A `Floor` on which only time passes."""

    stopped = ""

    def __init__(self, rules: Rules, now: float, on_bench: str) -> None:
        self._rules, self.table, self._on_bench = rules, Timetable(now, now), on_bench
        self._done: dict[tuple[Task, str], int] = defaultdict(int)
        """The stretches of each procedure that lie behind."""
        self._held: Sequence[Task] = ()
        self._held_until = 0.0
        self._holds: dict[Task, float] = {}
        self._housed: Mapping[Task, str] = {}
        self._soaks: dict[Task, int] = defaultdict(int)
        self._soaks_allowed = self._soaks_made = 0

    def now(self) -> float:
        return self.table.end

    def sleep(self, until: float | None) -> None:
        ends = [self._held_until] if self.held() else []
        self.table.end = max(self.now(), min(ends if until is None else [*ends, until]))

    def held(self) -> Sequence[Task]:
        return self._held if self.now() < self._held_until else ()

    def finish(self, task: Task) -> None:
        self._holds.pop(task, None)

    def take_turn(self, task: Task, procedure: Procedure, may_hold: bool = False) -> Wait | None:
        estimate = self._rules.estimates(task.job, procedure) if self._rules.estimates else UNKNOWN
        stretches, key = estimate.stretches, (task, procedure.id)
        if task.waited is procedure:
            self._done[key] = len(stretches) - len(estimate.after_hold.stretches)
        entry = self._entry((task,), procedure)
        if not (estimate.stopped or task.job.station.slot or self._housed):
            coming = [each for each in stretches[self._done[key] :] if each.kind == "request"]
            # It was rehearsed with the unit in place. A visit that it begins with will do for putting it there.
            if self._on_bench != str(task.job.unit) and not (coming and coming[0].is_visit):
                entry = self._spend(RETURN, entry, task.job)
            self._on_bench = str(task.job.unit)
        for stretch in stretches[self._done[key] :]:
            if stretch.kind == "hold" and may_hold:
                self._holds[task] = _held_s(estimate)
                return Wait(round(self._holds[task] / 3600), stretch.amperes)
            if stretch.kind == "soak" and task in self._housed:
                if self._soaks[task] == self._soaks_allowed:
                    return Wait(self._soaks_allowed + 1)
                self._soaks[task] += 1
                if self._soaks[task] <= self._soaks_made:
                    stretch = replace(stretch, seconds=0.0)
                self._soaks_made = self._soaks_allowed
            entry = self._spend(stretch, entry, task.job)
            self._done[key] += 1
        del self._done[key]
        if estimate.stopped:
            self.table.unfinished.append((task.job, estimate.stopped))
        return None

    def _entry(self, tasks: Sequence[Task], procedure: Procedure) -> Entry:
        """Units that take turns in one wait have one entry."""
        units, entries = tuple(str(task.job.unit) for task in self._housed or tasks), self.table.entries
        last = entries[-1] if entries else None
        if last is None or (last.end, last.units, last.procedure) != (self.now(), units, procedure.id):
            entries.append(Entry(self.now(), self.now(), units, procedure.id))
        return entries[-1]

    def _spend(self, stretch: Stretch, entry: Entry, job: Job) -> Entry:
        hours, table = self._rules.hours, self.table
        if stretch.kind == "request":
            if hours and stretch.can_wait and not hours.holds(table.end, LAST_CALL_S):
                table.end = hours.next_open(table.end, LAST_CALL_S)
                if entry.end == entry.start:
                    table.entries.remove(entry)
                table.entries.append(entry := replace(entry, start=table.end, requests=0))
            entry.requests += 1
            off_hours = hours is not None and not hours.holds(table.end)
            span, unit = (table.end, table.end + stretch.seconds), job.unit
            table.calls.append(Call(*span, str(unit), unit.serial, entry.procedure, stretch, off_hours))
        entry.end = table.end = table.end + stretch.seconds
        return entry

    def hold(self, tasks: Sequence[Task], entry: SharedEntry) -> None:
        assert tasks[0].waited
        self._spend(BOARDING, self._entry(tasks, tasks[0].waited), tasks[0].job)
        self.hold_until(tasks, self.now() + self._holds[tasks[0]])
        self._on_bench = ""

    def hold_until(self, tasks: Sequence[Task], until: float) -> None:
        assert tasks[0].waited
        self._held, self._held_until = tasks, until
        self._entry(tasks, tasks[0].waited).end = until

    def house(self, slots: Mapping[Task, str], entry: SharedEntry | None) -> None:
        self._housed, self._soaks_allowed, self._soaks_made = slots, 0, 0
        self._soaks.clear()
        self._on_bench = ""

    def condition(self, need: object) -> None:
        self._soaks_allowed += 1


def _held_s(estimate: Estimate) -> float:
    return sum(each.seconds for each in estimate.stretches if each.kind == "hold")
