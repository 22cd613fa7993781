"""Carries out new work: one run, or a batch of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from testexec.engine.runner import Runner
from testexec.engine.session import Options, Session
from testexec.engine.stops import Stopped
from testexec.planning.job import Job
from testexec.planning.work import Work
from testexec.store import archive, folders
from testexec.store.journal import Journal
from testexec.store.stored import REPORT, StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.workflows import upgrade
from testexec.workflows.trial import refuse_the_unreachable

UNREADY = "being-prepared"
"""Marks a batch's folder until all its runs are in it, so that a part can never pass for the whole."""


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
    with Session(work.station, replace(options, deadline=deadline), seed_of(work.jobs[0])) as session:
        refuse_the_unreachable(session, work.jobs)
        if work.name:
            top = folders.new_folder(out, folders.stamp(), "batch", work.name)
            (top / UNREADY).touch()
            places = [
                folders.create_run(top, f"{number:05}", job, options.language)
                for number, job in enumerate(work.jobs, 1)
            ]
            (top / UNREADY).unlink()
        else:
            top = folders.create_run(out, folders.stamp(), work.jobs[0], options.language)
            places = [top]
        session.view.work(top, list(zip(work.jobs, places, strict=True)), session.clock.now)
        session.declare_slots(work.jobs)
        if work.start:
            _wait_for_start(session, work)
        outcome = Outcome(top, tuple(carry_out(session, zip(work.jobs, places, strict=True))))
        if outcome.verdict is not Verdict.INCOMPLETE:
            for at in session.slips.never_came():
                session.log("warning", f"No step began with `{at}`, so the slip at it did not happen.")
        announce(session, outcome)
    return outcome


def seed_of(job: Job) -> int:
    return int(job.unit.truth().get("seed", 0))


def _wait_for_start(session: Session, work: Work) -> None:
    wait_s = work.start.timestamp() - session.clock.now() if work.start else 0
    if wait_s > 0:
        session.make_safe()  # and an instrument that does not answer is named while someone is still there
        session.log("wait", f"waiting until {work.start:%Y-%m-%d %H:%M}")
        try:
            with session.signals.interruptible():
                session.clock.sleep(wait_s)
        except Stopped:
            return  # the first job sees the signal too, and records it
        session.secured = False


def carry_out(session: Session, jobs: Iterable[tuple[Job, Path]]) -> Iterator[StoredRun]:
    stopped = False
    for job, folder in jobs:
        if stopped:
            yield brief(folders.open_run(folder))
            continue
        runner = Runner(session, job, folder, partial(publish, report=session.options.report))
        with Journal(folder) as journal:
            outdated = upgrade.to_begin_again(journal, job)
        first = partial(upgrade.begin_again, job=job, now=session.clock.now()) if outdated else None
        yield brief(runner.carry_out(first))
        stopped = bool(runner.stopped)


def publish(run: StoredRun, journal: Journal, report: bool) -> None:
    """Write run.h5 and the report. Until both stand, `resume` does it again."""
    archive.write(run, journal)
    if report:
        from testexec.reports.html import write_report

        write_report([run], journal.folder / REPORT, run.header.get("language", "en"))
    journal.note(archived=True)


def brief(run: StoredRun) -> StoredRun:
    header = {
        name: run.header.get(name)
        for name in ("dut", "simulated", "bench_seconds", "unsafe", "created", "judged_again", "part", "redone")
    }
    events = [event._replace(text="") for event in run.events if event.kind == "operator"]
    return replace(run, header=header, events=events, results=[replace(result, sheets=()) for result in run.results])


def announce(session: Session, outcome: Outcome) -> None:
    text = f"testexec ended with {outcome.verdict}: {outcome.folder}"
    session.notify("ended", text, verdict=outcome.verdict, folder=str(outcome.folder))
