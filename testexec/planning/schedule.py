"""Chooses what the station does next. The same choices drive a real batch, and the timetable of a rehearsal.

Jobs go in their order, and so do a job's procedures, with three exceptions:

- Units that have the same long wait ahead are brought to it, and sit through it together.
- While they are on a supply, other units are tested with the instruments that are free.
- With working hours, what needs a person is done inside them, and what runs long by itself is begun before they end.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from drivers.roles.supply import PowerSupply
from testexec.method.procedure import Procedure
from testexec.planning.estimates import LAST_CALL_S, UNKNOWN, Estimate, Estimates
from testexec.planning.floor import Floor, Wait
from testexec.planning.tasks import Line, Task
from testexec.station.hours import WorkingHours
from testexec.station.schema import SharedEntry

SLOWER = 1.2
"""A person may take this much longer than the rehearsal did."""
WEEK_S, SPARE_S = 7 * 86400.0, 30.0
HANDLING_S = 300.0
"""To take a unit off the bench, or to put several on a supply."""


@dataclass(frozen=True)
class Rules:
    hours: WorkingHours | None = None
    listed: bool = False
    """Nothing is taken out of its order."""
    estimates: Estimates | None = None


Choice = tuple[Task, Procedure]


def _is_better_later(estimate: Estimate, hours: WorkingHours, now: float) -> bool:
    """Whether its timing would call a person out now, but not if it were begun on a morning of the coming week."""
    if all(hours.holds(now + at_s) for at_s in estimate.forced_s):
        return False
    morning = now
    while (morning := hours.next_open(hours.day_ends(morning))) < now + WEEK_S:
        if all(hours.holds(morning + at_s, SPARE_S) for at_s in estimate.forced_s):
            return True
    return False


def _can_go_on_beside(held: Task, task: Task, procedure: Procedure) -> bool:
    """Not if it needs the supply that `held` is on, nor if that is worked by hand and so has the person's attention."""
    assert held.waited
    supplies = {use.role for use in held.job.uses[held.waited.id] if use.protocol is PowerSupply}
    if any(held.job.station.driver(role) is None for role in supplies):
        return False
    return supplies.isdisjoint(use.role for use in task.job.uses[procedure.id])


class Schedule:
    def __init__(self, tasks: Sequence[Task], floor: Floor, rules: Rules, on_bench: str = "") -> None:
        self._floor, self._rules = floor, rules
        self._shared: Mapping[Any, SharedEntry] = tasks[0].job.station.file.shared if tasks and not rules.listed else {}
        self._own_slots = {task.job.station.slot for task in tasks}
        self._by_hand, self._in_slots = Line(), Line()
        for task in tasks:
            self._line(task).add(task, "" if rules.listed else str(task.job.unit))
        self._current: Task | None = None
        self.on_bench = on_bench
        """The unit that a person has connected."""

    def _line(self, task: Task) -> Line:
        return self._in_slots if task.job.station.slot and not self._rules.listed else self._by_hand

    def left(self) -> list[Task]:
        return [*self._by_hand, *self._in_slots]

    def advance(self) -> bool:
        """Do the next thing. Returns whether any work is left to do."""
        heads = self._heads()
        for task in heads:
            if not task.pending:
                self._floor.finish(task)
                self._line(task).remove(task)
                return True
        if self._floor.stopped or not heads:
            return False
        choices = list(self._choices())
        if not choices:
            self._floor.sleep(None)
        elif self._rules.hours is None:
            self._carry_out(*self._catching_up(*choices[0]))
        elif choice := self._for_this_hour(choices, self._rules.hours):
            self._carry_out(*self._catching_up(*choice))
        else:
            hours, now = self._rules.hours, self._floor.now()
            self._floor.sleep(
                hours.next_open(hours.day_ends(now) if hours.holds(now, LAST_CALL_S) else now, LAST_CALL_S)
            )
        return True

    def _heads(self) -> list[Task]:
        """Each unit's first job, and that of the unit in hand before all."""
        heads = [*self._by_hand.heads(), *self._in_slots.heads()]
        return sorted(heads, key=lambda task: (task is not self._current, task.number))

    def _choices(self) -> Iterator[Choice]:
        held, in_order = self._floor.held(), self._rules.listed or not self._rules.hours
        for task in self._heads():
            if task in held:
                continue
            if task.waited in task.pending:  # its test is ended before anything else is done to it
                procedures = [each for each in task.pending if each is task.waited]
            else:
                procedures = task.pending[:1] if in_order and not held else task.pending
            yield from ((task, each) for each in procedures if not held or _can_go_on_beside(held[0], task, each))

    # Working hours

    def _estimate(self, task: Task, procedure: Procedure) -> Estimate:
        whole = self._rules.estimates(task.job, procedure) if self._rules.estimates else UNKNOWN
        return whole.after_hold if task.waited is procedure else whole

    def _attended_s(self, task: Task, procedure: Procedure) -> float:
        """How long a person must stay to get it going, for all the units that go with it."""
        units = len(self._group(task, procedure))
        handled = units > 1 or (self.on_bench != str(task.job.unit) and (self.on_bench or not task.job.station.slot))
        return units * (self._estimate(task, procedure).attended_s * SLOWER + (HANDLING_S if handled else 0.0))

    def _for_this_hour(self, choices: Sequence[Choice], hours: WorkingHours) -> Choice | None:
        now = self._floor.now()
        if not hours.holds(now, LAST_CALL_S):
            return next((each for each in choices if not self._attended_s(*each)), None)
        choices = [each for each in choices if not _is_better_later(self._estimate(*each), hours, now)]
        left_s = hours.day_ends(now) - LAST_CALL_S - now
        long = [each for each in choices if self._estimate(*each).runs_by_itself]
        longest_first = sorted(long, key=lambda each: -self._estimate(*each).seconds)
        for_the_night = next((each for each in longest_first if self._attended_s(*each) <= left_s), None)
        kept_s = self._attended_s(*for_the_night) + HANDLING_S if for_the_night else 0.0
        for choice in choices:
            estimate = self._estimate(*choice)
            if not estimate.runs_by_itself and estimate.seconds * SLOWER + HANDLING_S + kept_s <= left_s:
                return choice
        if for_the_night:
            return for_the_night
        # What would not fit into tomorrow either is begun now, and breaks off for the night.
        tomorrow = hours.next_open(hours.day_ends(now), LAST_CALL_S)
        day_s = hours.day_ends(tomorrow) - LAST_CALL_S - tomorrow
        return next((each for each in choices if not left_s < self._attended_s(*each) < day_s - HANDLING_S), None)

    # Shared waits

    def _group(self, task: Task, procedure: Procedure) -> dict[Task, str]:
        """The units that go through a procedure's wait with this one, each with its slot if the wait has slots."""
        entry = self._shared.get(procedure.shares)
        if entry is None or task.waited is procedure or self._floor.held():
            return {task: ""}
        alike = [each for each in self._heads() if procedure in each.pending and each.waited is not procedure]
        free = [slot for slot in entry.slots if slot not in self._own_slots]
        group: dict[Task, str] = {}
        for each in dict.fromkeys([task, *alike]):
            own = each.job.station.slot
            if own and own in entry.slots:
                group[each] = own
            elif not own and free:
                group[each] = free.pop(0)
            elif not own and not entry.slots and len(group) < entry.units:
                group[each] = ""
        return group if task in group and len(group) > 1 else {task: ""}

    def _catching_up(self, task: Task, procedure: Procedure) -> Choice:
        """Before a shared wait, the other units have their earlier tests, as each would alone."""
        for other in self._group(task, procedure):
            if other.waited and other.waited in other.pending:
                return other, other.waited
            first = other.pending[0]
            if not self._rules.hours and first is not procedure and first.shares not in self._shared:
                return other, first
        return task, procedure

    def _carry_out(self, task: Task, procedure: Procedure) -> None:
        group, entry = self._group(task, procedure), self._shared.get(procedure.shares)
        if entry and entry.slots and len(group) > 1:
            self._in_the_chamber(group, procedure, entry)
        elif entry and not entry.slots and (len(group) > 1 or self._leaves_the_bench(task, procedure)):
            self._on_the_supply(list(group), procedure, entry)
        else:
            self._turn(task, procedure)

    def _leaves_the_bench(self, task: Task, procedure: Procedure) -> bool:
        """One unit alone goes to the board if another could use the bench meanwhile."""
        if task.waited is procedure or task.job.station.slot or self._floor.held():
            return False
        return any(each is not task and each.job.unit.KIND != task.job.unit.KIND for each in self._heads())

    def _turn(self, task: Task, procedure: Procedure, may_hold: bool = False) -> Wait | None:
        self._current, self.on_bench = task, "" if task.job.station.slot else str(task.job.unit)
        wait = self._floor.take_turn(task, procedure, may_hold)
        if wait is None:
            task.pending.remove(procedure)
        return wait

    def _on_the_supply(self, tasks: Sequence[Task], procedure: Procedure, entry: SharedEntry) -> None:
        """A unit that would overload the supply, or needs another voltage, comes to its wait again later."""
        waits = {
            task: wait
            for task in tasks
            if not self._floor.stopped and (wait := self._turn(task, procedure, may_hold=True))
        }
        together: list[Task] = []
        for task, wait in waits.items():
            amperes = sum(waits[each].amperes for each in (*together, task))
            if not together or (wait.need == waits[together[0]].need and entry.carries(amperes)):
                together.append(task)
        if together and not self._floor.stopped:
            for task in together:
                task.waited = procedure
            self._current, self.on_bench = None, ""
            self._floor.hold(together, entry)

    def _in_the_chamber(self, slots: Mapping[Task, str], procedure: Procedure, entry: SharedEntry) -> None:
        """Each goes as far as it can in one climate. Then the chamber goes on to the next."""
        self._floor.house(slots, entry)
        waits: dict[Task, Wait] = {}
        ready = list(slots)
        while ready and not self._floor.stopped:
            for task in ready:
                waits.pop(task, None)
                if not self._floor.stopped and (wait := self._turn(task, procedure)):
                    waits[task] = wait
            need = next((wait.need for wait in waits.values()), None)
            ready = [task for task, wait in waits.items() if wait.need == need]
            self._floor.condition(need)
        self._current, self.on_bench = None, ""
        self._floor.house({}, None)
