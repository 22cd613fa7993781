"""Takes stored runs up again. All are checked before the first is touched."""

from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from testexec.engine import locks
from testexec.engine.session import Options, Session
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources, name_of
from testexec.planning import catalog
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job, make_job
from testexec.station.station import Station, load_station
from testexec.store import checksum, folders, journal
from testexec.store.journal import Journal
from testexec.store.stored import ARCHIVE, StoredRun
from testexec.workflows.run import UNREADY, Outcome, announce, brief, carry_out, publish, seed_of


def resume(
    path: Path,
    options: Options,
    station_file: Path | None = None,
    attendance: Attendance | None = None,
    warn: Callable[[str], None] | None = None,
) -> Outcome:
    """Finish the run at `path`, or each unfinished run below it."""
    path = path.parent if path.is_file() and path.name in (ARCHIVE, journal.NAME) else path
    for mark in path.rglob(UNREADY) if path.is_dir() else ():
        raise Refused("this batch was killed before it began. Delete it, and start it again.", Place(str(mark.parent)))
    runs = {folder: brief(folders.open_run(folder)) for folder in folders.find_runs(path)}
    own = [folder for folder, run in runs.items() if not run.header["judged_again"]]  # a copy is never finished
    stations: dict[Any, Station] = {}
    pending = {
        folder: _stored_job(folder, runs[folder], station_file, stations) for folder in own if _unfinished(runs[folder])
    }
    attendance = attendance or Attendance()
    for warning in attendance.admit(item for job in pending.values() for item in job.equipment()):
        if warn:
            warn(warning)
    for folder in own:
        if folder in pending:
            _note_attendance(folder, attendance.describe(pending[folder].equipment()))
        elif (folder / journal.NAME).exists():
            _publish_if_due(folder, options)
    for key, group in groupby(
        pending, key=lambda folder: (pending[folder].station.names, pending[folder].station.twin)
    ):
        jobs = [(pending[folder], folder) for folder in group]
        with Session(stations[key], options, seed_of(jobs[0][0])) as session:
            runs |= zip((folder for _, folder in jobs), carry_out(session, jobs), strict=True)
            announce(session, Outcome(path, tuple(runs.values())))
        if session.signals.received:
            break
    return Outcome(path, tuple(runs.values()))


def _unfinished(run: StoredRun) -> bool:
    return bool(run.unsafe) or any(result.stopped for result in run.results)


def _note_attendance(folder: Path, attendance: dict[str, Any]) -> None:
    with locks.hold(str(folder.resolve()), f"the run {folder}"), Journal(folder) as opened:
        header = opened.header()
        begun = header.get("attendance", [])[: header["sittings"]]  # not one that was refused, or never reached
        opened.note(attendance=[*begun, attendance])


def _publish_if_due(folder: Path, options: Options) -> None:
    with locks.hold(str(folder.resolve()), f"the run {folder}"), Journal(folder) as opened:
        if not (opened.header()["archived"] and (folder / ARCHIVE).exists()):
            publish(StoredRun.from_journal(opened), opened, options.report)


def _stored_job(folder: Path, run: StoredRun, station_file: Path | None, stations: dict[Any, Station]) -> Job:
    """The unit is as the run stored it. The station is read afresh, since an address may have changed."""
    place = Place(str(folder))
    if not (folder / journal.NAME).exists():
        raise Refused(f"an unfinished run cannot be resumed without its {journal.NAME}. Start a new run.", place)
    with Journal(folder) as opened:
        if not checksum.journal_is_intact(opened):
            raise Refused(f"its {journal.NAME} has been ALTERED. Restore a copy, or start a new run.", place)
        header, files = opened.header(), opened.files()
    if run.altered:
        raise Refused(f"{run.altered} Move it away: `resume` then writes it again from the journal.", place)
    unit = catalog.load_unit(header["dut_file"], Sources(files, header["links"]))
    then = header["station"]
    names = (name_of(station_file),) if station_file else tuple(then["files"])
    twin = then["twin"] and not station_file
    if (names, twin) not in stations:
        gone = twin and not all(Path(name).exists() for name in names)  # as after installing the product elsewhere
        stations[names, twin] = load_station(names, Sources(files, header["links"]) if gone else Sources(), twin)
    station = stations[names, twin]
    procedures = [catalog.find(each["id"], place) for each in header["procedures"]]
    decided = folders.decided_with(station, [procedure.id for procedure in procedures])
    if any(header.get(name, value) != value for name, value in decided.items()):
        raise Refused(
            "this run cannot be resumed: an uncertainty budget or the decision rule has changed. "
            "Undo the change, finish the run, and apply the change with `testexec evaluate`.",
            place,
        )
    job = make_job(unit, procedures, station.for_slot(then["slot"], place))
    if changes := list(_changes(header, job, load_station(then["files"], Sources(files, header["links"]), twin=True))):
        raise Refused(f"this run cannot be resumed: {'; '.join(changes)}. Undo the change, or start a new run.", place)
    return job


def _changes(header: dict[str, Any], job: Job, before: Station) -> Iterator[str]:
    station, now = job.station, folders.judged_with(job)
    if station.simulated != (
        header["station"]["twin"] or before.file.simulate is not None or bool(before.file.simulator)
    ):
        yield "one of its two stations is simulated and the other is not"
    for stored, procedure in zip(header["procedures"], job.procedures, strict=True):
        if stored["version"] != procedure.version:
            yield f"{procedure.id} was version {stored['version']} and is now version {procedure.version}"
    for name in sorted(header["corrections"].keys() | now["corrections"].keys()):
        old, new = (
            [(t["kind"], t["hz"], t["db"]) for t in each["corrections"].get(name, ())] for each in (header, now)
        )
        entries = (each.file.transducers.get(name) for each in (before, station))
        if old != new or len({entry and (entry.voltage, str(entry.options)) for entry in entries}) > 1:
            yield f"the correction `{name}` has changed"
    for site in before.file.sites.keys() | station.file.sites.keys():
        if before.file.sites.get(site) != station.file.sites.get(site):
            yield f"the site `{site}` has changed"
    if header["limits"] != now["limits"]:
        yield f"the limits of {job.unit.type} have changed"
