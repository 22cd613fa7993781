"""Carries out at the bench what the schedule chooses."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from testexec.engine.hold import Hold, Stay
from testexec.engine.operator import Visit
from testexec.engine.rig import Company
from testexec.engine.runner import Runner
from testexec.engine.session import Session
from testexec.engine.stops import Back, Stopped
from testexec.method.procedure import Procedure
from testexec.method.setup import Climate
from testexec.planning.floor import Wait
from testexec.planning.tasks import Task
from testexec.station.schema import SharedEntry
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun
from testexec.workflows import upgrade


class LiveFloor:
    """A run is open from its first turn until it is finished."""

    def __init__(
        self,
        session: Session,
        places: Sequence[Path],
        publish: Callable[[StoredRun, Journal], None],
        keep: Callable[[int, StoredRun], None],
    ) -> None:
        self._session, self._places, self._publish, self._keep = session, places, publish, keep
        self._runners: dict[Task, Runner] = {}
        self._last: Task | None = None
        self._stays: dict[Task, Stay] = {}
        self._hold: Hold | None = None
        self._held: Sequence[Task] = ()
        self._held_at = self._idle_s = 0.0
        self._slots: Mapping[Task, str] = {}
        self.stopped = ""

    def now(self) -> float:
        return self._session.clock.now()

    def _runner(self, task: Task) -> Runner:
        session = self._session
        if self._last is not task and self._last in self._runners and not self._slots:
            self._attempt(self._last, partial(session.retrying, session.instruments.quiet))
        self._last = task
        if task not in self._runners:
            folder = self._places[task.number]
            with Journal(folder) as journal:
                outdated = upgrade.to_begin_again(journal, task.job)
            runner = Runner(session, task.job, folder, self._publish)
            runner.begin(partial(upgrade.begin_again, job=task.job, now=self.now()) if outdated else None)
            self._runners[task] = runner
            self.stopped = self.stopped or runner.stopped
        return self._runners[task]

    def _attempt(self, task: Task, action: Callable[[], None]) -> None:
        self._runners[task].attempt(action)
        self.stopped = self.stopped or self._runners[task].stopped

    def take_turn(self, task: Task, procedure: Procedure, may_hold: bool = False) -> Wait | None:
        runner, job = self._runner(task), task.job
        if task in self._slots and not job.station.slot:
            job = replace(job, station=job.station.for_slot(self._slots[task]), lent_slot=True)
        runner.turns(procedure).may_hold = may_hold
        waiting = runner.take_turn(procedure, job)
        self.stopped = self.stopped or runner.stopped
        if waiting is None:
            return None
        if not isinstance(stay := waiting.need, Stay):
            return Wait(waiting.need)
        self._stays[task] = stay
        return Wait((stay.supply, stay.duration_s), stay.own_a)

    def finish(self, task: Task) -> None:
        runner = self._runner(task)
        runner.stopped = runner.stopped or self.stopped
        self._keep(task.number, runner.finish())
        del self._runners[task]
        self._stays.pop(task, None)

    def finish_all(self) -> None:
        """The work has been stopped. What has been begun is saved."""
        self._end_hold()
        for task in list(self._runners):
            self.finish(task)

    def close(self) -> None:
        self._session.job_clock.hold = None
        for runner in self._runners.values():
            runner.close()

    # Several units on one supply

    def hold(self, tasks: Sequence[Task], entry: SharedEntry) -> None:
        """If they cannot be put on the board, each goes on by itself, and meets the same obstacle on its own record."""
        session, stays = self._session, [self._stays.pop(task) for task in tasks]
        hold = Hold(session, stays, limit_a=entry.load)
        put_on_board = partial(
            session.rig.visits.put_on_board,
            [(stay.steps.job, stay.setup) for stay in stays],
            partial(session.retrying, session.rig.safe_to_touch),
        )

        def begin() -> None:
            session.trail.begin(list)
            with suppress(Back):
                session.in_working_hours(put_on_board, Visit)
                units = ", ".join(str(task.job.unit) for task in tasks)
                hold.tell("shared", f"on the {stays[0].supply.role} together: {units}")
                session.rig.state.board_is_live = True
                self._hold = session.job_clock.hold = hold

        self._attempt(tasks[0], begin)
        if self._hold:
            self._held, self._held_at, self._idle_s = tasks, self.now(), 0.0

    def held(self) -> Sequence[Task]:
        if self._hold and self._hold.due_at == 0:
            self.sleep(self.now())
        if self._hold and self._hold.over:
            self._end_hold()
        return self._held

    def held_until(self) -> float:
        return self._hold.ends_at if self._hold else 0.0

    def _end_hold(self) -> None:
        hold, self._hold, self._session.job_clock.hold = self._hold, None, None
        if hold is None:
            return
        hold.end()
        seconds = hold.ended_at - self._held_at
        for task in self._held:
            assert task.waited
            self._runners[task].turns(task.waited).error = hold.error
            self._runners[task].bench_time.add(seconds, shared_s=max(0.0, seconds - self._idle_s))
            self._idle_s = 0.0  # the time in which nothing else was done is counted once
        self._held = ()

    def sleep(self, until: float | None) -> None:
        session, hold, began = self._session, self._hold, self.now()
        if until is not None and until > began:
            if self._last in self._runners:
                self._attempt(self._last, partial(session.retrying, session.instruments.quiet))
                self._attempt(self._last, partial(session.close_for_the_day, until))
            else:
                session.close_for_the_day(until)
        if hold:
            first = self._held[0]
            assert first.waited
            session.guard(self._places[first.number])
            session.view.take_up(self._places[first.number])
            session.view.begin(", ".join(str(task.job.unit) for task in self._held), first.waited.id)
        try:
            with session.signals.interruptible():
                session.check_deadline()
                while (until is None or self.now() < until) and not (hold and hold.over):
                    ends = (until, hold and hold.due_at, session.options.deadline)
                    session.clock.sleep(max(0.0, min(each for each in ends if each) - self.now()))
                    session.check_deadline()
        except (Stopped, KeyboardInterrupt) as stopped:
            self.stopped = str(stopped) or "stopped by Ctrl-C"
        self._idle_s += self.now() - began

    # Several units in one chamber

    def house(self, slots: Mapping[Task, str], entry: SharedEntry | None) -> None:
        for task in slots:
            self._runner(task)
        units = [str(task.job.unit) for task in slots]
        journals = [self._runners[task].journal for task in slots]
        if entry:
            self._session.log("shared", f"in slots together: {', '.join(units)}", journals=journals)
        self._slots = slots
        self._session.rig.company = Company(frozenset(units), entry.load) if entry else None

    def condition(self, need: object) -> None:
        if company := self._session.rig.company:
            company.climate, company.gathered = need if isinstance(need, Climate) else None, True
