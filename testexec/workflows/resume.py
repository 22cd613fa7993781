"""Takes stored runs up again. All are checked before the first is touched."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from testexec.engine import locks
from testexec.engine.session import Options, Session
from testexec.files.errors import Place, Refused
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job
from testexec.planning.work import hours_in_force
from testexec.station.hours import WorkingHours
from testexec.station.station import Station
from testexec.store import folders, journal
from testexec.store.journal import Journal
from testexec.store.live import is_unfinished
from testexec.store.stored import ARCHIVE, StoredRun
from testexec.workflows import upgrade
from testexec.workflows.run import UNREADY, Outcome, announce, brief, carry_out, publish
from testexec.workflows.stored_job import refuse_imported, stored_job


def resume(
    path: Path,
    options: Options,
    station_file: Path | None = None,
    attendance: Attendance | None = None,
    warn: Callable[[str], None] = lambda warning: None,
) -> Outcome:
    """Finish the run at `path`, or each unfinished run below it."""
    path = path.parent if path.is_file() and path.name in (ARCHIVE, journal.NAME) else path
    if path.is_dir() and (mark := next(path.rglob(UNREADY), None)):
        raise Refused("this batch was killed before it began. Delete it, and start it again.", Place(str(mark.parent)))
    runs = {folder: brief(folders.open_run(folder)) for folder in folders.find_runs(path)}
    if folders.is_run(path):
        refuse_imported(runs[path].header, Place(str(path)))
    own = [folder for folder, run in runs.items() if not (run.header["judged_again"] or run.imported)]
    stations: dict[Any, Station] = {}
    pending = {
        folder: stored_job(folder, runs[folder], station_file, stations)  # which refuses an altered run, with the cure
        for folder in own
        if runs[folder].altered or is_unfinished(runs[folder])
    }
    attendance = attendance or Attendance()
    for warning in attendance.admit(item for job in pending.values() for item in job.equipment()):
        warn(warning)
    for folder in own:
        if folder in pending:
            note_attendance(folder, attendance.describe(pending[folder].equipment()))
            _warn_of_changed_tests(folder, pending[folder], warn)
        elif (folder / journal.NAME).exists():
            _publish_if_due(folder, options)
    for station in stations.values():
        jobs = [(job, folder) for folder, job in pending.items() if job.station.sources is station.sources]
        noted = runs[jobs[0][1]].header["schedule"] or {}
        own_hours = WorkingHours(**noted["hours"]) if noted.get("hours") else None
        with Session(station, options, jobs[0][0].seed) as session:
            session.view.work(Path(os.path.commonpath(list(runs))), jobs, session.clock.now)
            hours = hours_in_force(own_hours, station, session.clock.now(), single=folders.is_run(path))
            ended = carry_out(session, jobs, hours, listed=noted.get("listed", False))
            runs |= zip((folder for _, folder in jobs), ended, strict=True)
            announce(session, Outcome(path, tuple(runs.values())))
        if session.signals.received:
            break
    return Outcome(path, tuple(runs.values()), idle=not pending)


def _warn_of_changed_tests(folder: Path, job: Job, warn: Callable[[str], None]) -> None:
    with Journal(folder) as opened:
        for why in upgrade.to_begin_again(opened, job).values():
            warn(f"{why}, so it is begun again. Its earlier readings stay, as void steps.")


def note_attendance(folder: Path, attendance: dict[str, Any]) -> None:
    with locks.hold_run(folder), Journal(folder) as opened:
        header = opened.header()
        begun = header.get("attendance", [])[: header["sittings"]]  # not one that was refused, or never reached
        opened.note(attendance=[*begun, attendance])


def _publish_if_due(folder: Path, options: Options) -> None:
    with locks.hold_run(folder), Journal(folder) as opened:
        if not folders.is_archived(folder):
            publish(StoredRun.from_journal(opened), opened, options.report)
