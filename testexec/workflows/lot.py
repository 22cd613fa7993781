"""Many units of one DUT file, in one sitting and one folder."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from testexec.engine.session import Options, Session
from testexec.engine.stops import Parked, Stopped
from testexec.files.errors import Place, Refused
from testexec.planning.job import Job, with_serial
from testexec.planning.plan_file import MOST_RUNS
from testexec.planning.work import Work
from testexec.store import folders
from testexec.store.stored import StoredRun
from testexec.workflows.run import Outcome, announce, brief, carry_out
from testexec.workflows.trial import refuse_the_unreachable

NAME = "lot"


class Earlier:
    """The runs that a folder holds already."""

    def __init__(self, out: Path) -> None:
        self._folders: list[Path] = []
        with suppress(Refused):
            self._folders = folders.find_runs(out)

    def add(self, folder: Path) -> None:
        self._folders.append(folder)

    def warnings(self, job: Job) -> Iterator[str]:
        for folder in (each for each in self._folders if f"_{folders.in_name(job.unit.serial)}_" in each.name):
            with suppress(Refused):
                run = folders.open_run(folder)
                if run.label == str(job.unit) and run.simulated == job.station.simulated:
                    yield f"{job.unit} has been tested before ({run.verdict}): {folder}"


def of_listed(work: Work, serials: Sequence[str], out: Path) -> Work:
    """A batch with the work's one job for each serial number."""
    if len(serials) > MOST_RUNS:
        raise Refused(f"a lot holds at most {MOST_RUNS} units. Split it.")
    jobs, earlier = tuple(with_serial(work.jobs[0], serial) for serial in serials), Earlier(out)
    notices = (*work.notices, *(warning for job in jobs for warning in earlier.warnings(job)))
    return replace(work, jobs=jobs, notices=notices, name=NAME)


def one_after_another(
    work: Work, out: Path, into: Path | None, next_serial: Callable[[Session], str | None], options: Options
) -> Outcome:
    """Until `next_serial` gives None. `into` is the folder of a lot to go on with."""
    if into and (folders.is_run(into) or not into.is_dir()):
        raise Refused("this is not the folder of a lot. Give the one that holds its runs.", Place(str(into)))
    runs: list[StoredRun] = [brief(folders.open_run(each)) for each in folders.find_runs(into)] if into else []
    top, earlier = into, Earlier(into.parent if into else out)
    with Session(work.station, options, work.jobs[0].seed) as session:
        refuse_the_unreachable(session, work.jobs)
        session.make_safe()
        if top:
            session.view.work(top, [], session.clock.now)
        while not session.signals.received:
            try:
                with session.signals.interruptible():
                    serial = next_serial(session)
            except (Parked, Stopped):
                break
            if serial is None:
                break
            job = with_serial(work.jobs[0], serial)
            for warning in earlier.warnings(job):
                session.log("warning", warning)
            top = top or folders.new_folder(out, folders.stamp(), "batch", NAME)
            folder = folders.create_run(top, f"{len(runs) + 1:05}", job, options.language)
            earlier.add(folder)
            session.view.work(top, [(job, folder)], session.clock.now)
            runs += carry_out(session, [(job, folder)], with_timetable=False)  # the last unit's times serve
        if top is None:
            raise Refused("no serial number was given, so nothing was tested.")
        outcome = Outcome(top, tuple(runs))
        announce(session, outcome)
    return outcome
