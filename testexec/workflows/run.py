"""Carries out new work: one run, or a batch of them."""

import math
import time
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from pathlib import Path

from testexec.engine.runner import unfinished
from testexec.engine.session import Options, Session
from testexec.engine.stops import Stopped
from testexec.engine.view import Booking
from testexec.files.errors import Refused
from testexec.planning.estimates import Estimates
from testexec.planning.job import Job
from testexec.planning.schedule import Rules, Schedule
from testexec.planning.tasks import Task
from testexec.planning.timetable import work_out
from testexec.planning.work import Work, hours_in_force
from testexec.station.hours import WorkingHours
from testexec.store import archive, folders
from testexec.store.journal import Journal
from testexec.store.stored import REPORT, StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.workflows.estimate import Rehearsed
from testexec.workflows.floor import LiveFloor
from testexec.workflows.trial import refuse_the_unreachable

UNREADY = "being-prepared"
"""Marks a batch's folder until all its runs are in it, so that a part can never pass for the whole."""
TIMETABLE_EVERY_S = 30.0
BRIEF = (
    "dut",
    "simulated",
    "bench_seconds",
    "shared_seconds",
    "unsafe",
    "created",
    "judged_again",
    "part",
    "redone",
    "imported",
    "schedule",
)


@dataclass(frozen=True)
class Outcome:
    folder: Path
    """The run's, or for several runs the one that holds them."""
    runs: tuple[StoredRun, ...]
    """Without their sheets and tables, so that a long batch does not fill the memory. Open a run to see those."""
    voided: int | None = None
    """Of a `redo`: the number of steps."""
    idle: bool = False
    """Of a `resume`: there was nothing left to do."""

    @property
    def verdict(self) -> Verdict:
        return Verdict.of(run.verdict for run in self.runs)


def execute(work: Work, out: Path, options: Options) -> Outcome:
    """Every run's folder is made before the first measurement, so that `resume` finds those never begun."""
    deadline = work.deadline.timestamp() if work.deadline else None
    options = replace(options, deadline=deadline, set_up=options.set_up or work.set_up)
    with Session(work.station, options, work.jobs[0].seed) as session:
        refuse_the_unreachable(session, work.jobs)
        if work.name:
            top = folders.new_folder(out, folders.stamp(), "batch", work.name)
            (top / UNREADY).touch()
            session.view.work(top, [], session.clock.now)  # so that `status` knows it is alive meanwhile
            # For `resume`, which does not read the plan.
            rules = {"schedule": {"hours": work.hours and work.hours.as_written(), "listed": work.listed}}
            places = [
                folders.create_run(
                    top, f"{number:05}", job, options.language, rules if work.hours or work.listed else {}
                )
                for number, job in enumerate(work.jobs, 1)
            ]
            (top / UNREADY).unlink()
        else:
            top = folders.create_run(out, folders.stamp(), work.jobs[0], options.language)
            places = [top]
        session.view.work(top, list(zip(work.jobs, places, strict=True)), session.clock.now)
        session.declare_slots(work.jobs)
        if work.start:
            _wait_until(session, work.start)
        hours = hours_in_force(work.hours, work.station, session.clock.now(), single=not work.name)
        outcome = Outcome(
            top, tuple(carry_out(session, zip(work.jobs, places, strict=True), hours, listed=work.listed))
        )
        if outcome.verdict is not Verdict.INCOMPLETE:
            for at in session.slips.never_came():
                session.log("warning", f"No step began with `{at}`, so the slip at it did not happen.")
        announce(session, outcome)
    return outcome


def _wait_until(session: Session, start: datetime) -> None:
    wait_s = start.timestamp() - session.clock.now()
    if wait_s > 0:
        session.make_safe()  # and an instrument that does not answer is named while someone is still there
        session.log("wait", f"waiting until {start:%Y-%m-%d %H:%M}")
        try:
            with session.signals.interruptible():
                session.clock.sleep(wait_s)
        except Stopped:
            return  # the first job sees the signal too, and records it
        session.secured = False


def carry_out(
    session: Session,
    jobs: Iterable[tuple[Job, Path]],
    hours: WorkingHours | None = None,
    *,
    listed: bool = False,
    with_timetable: bool = True,
) -> list[StoredRun]:
    """The runs, in the order given."""
    jobs = list(jobs)
    places, runs = [folder for _, folder in jobs], dict[int, StoredRun]()
    tasks = [_task(number, job, folder) for number, (job, folder) in enumerate(jobs)]
    session.presence.hours = hours = hours if session.operator.present else None
    # One test tells its own end after a few steps. On a simulator, a rehearsal takes as long as the work.
    worth_it = with_timetable and sum(len(task.pending) for task in tasks) > 1 and not session.station.simulated
    rules = Rules(hours, listed, _estimates(session, tasks) if hours or worth_it else None)
    saving = partial(publish, report=session.options.report)
    with closing(LiveFloor(session, places, saving, lambda number, run: runs.update({number: brief(run)}))) as floor:
        schedule, shown_at = Schedule(tasks, floor, rules), -math.inf
        while True:
            if rules.estimates and time.monotonic() > shown_at + TIMETABLE_EVERY_S:
                held = floor.held()
                table = work_out(schedule.left(), rules, floor.now(), schedule.on_bench, held, floor.held_until())
                session.view.timetable([Booking(**vars(entry)) for entry in table.entries])
                shown_at = time.monotonic()
            if not schedule.advance():
                break
        floor.finish_all()
    return [runs.get(number) or brief(folders.open_run(folder)) for number, folder in enumerate(places)]


def _task(number: int, job: Job, folder: Path) -> Task:
    with Journal(folder) as journal:
        return Task(number, job, unfinished(job, journal))


def _estimates(session: Session, tasks: Sequence[Task]) -> Estimates | None:
    session.log("wait", "rehearsing on the simulator, for the timetable")
    try:
        return Rehearsed(session.station, tasks, session.options)
    except Refused:  # a lab's own instrument may have no simulator
        return None
    except Stopped:  # the first job sees the signal too, and records it
        return None


def publish(run: StoredRun, journal: Journal, report: bool) -> None:
    """Write run.h5 and the report. Until both stand, `resume` does it again."""
    archive.write(run, journal)
    if report:
        from testexec.reports.output.html import write_report

        write_report([run], journal.folder / REPORT, run.header.get("language", "en"))
    journal.note(archived=True)


def brief(run: StoredRun) -> StoredRun:
    header = {name: run.header.get(name) for name in BRIEF}
    events = [event._replace(text="") for event in run.events if event.kind == "operator"]
    return replace(run, header=header, events=events, results=[replace(result, sheets=()) for result in run.results])


def announce(session: Session, outcome: Outcome) -> None:
    text = f"testexec ended with {outcome.verdict}: {outcome.folder}"
    session.notify("ended", text, verdict=outcome.verdict, folder=str(outcome.folder))
