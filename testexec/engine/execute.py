"""Carries out new work, or resumes stored runs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import Any

from testexec.engine import locks
from testexec.engine.runner import Runner, publish
from testexec.engine.session import Options, Session
from testexec.engine.stops import Stopped
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources, name_of
from testexec.planning import catalog
from testexec.planning.job import Job, make_job
from testexec.planning.work import Work
from testexec.station.station import Station, load_station
from testexec.store import folders, journal
from testexec.store.journal import Journal
from testexec.store.stored import ARCHIVE, StoredRun
from testexec.verdicts.measurement import Verdict

UNREADY = "being-prepared"
"""Marks a batch's folder until all its runs are in it, so that a part can never pass for the whole."""


@dataclass(frozen=True)
class Outcome:
    folder: Path
    """The run's, or for several runs the one that holds them."""
    runs: tuple[StoredRun, ...]
    """Without their sheets and tables, so that a long batch does not fill the memory. Open a run to see those."""

    @property
    def verdict(self) -> Verdict:
        return Verdict.of(run.verdict for run in self.runs)


def execute(work: Work, out: Path, options: Options) -> Outcome:
    """Every run's folder is made before the first measurement, so that `resume` finds those never begun."""
    deadline = work.deadline.timestamp() if work.deadline else None
    with Session(work.station, replace(options, deadline=deadline), _seed(work.jobs[0])) as session:
        if work.name:
            top = folders.new_folder(out, folders.stamp(), "batch", work.name)
            (top / UNREADY).touch()
            places = [folders.create_run(top, f"{number:05}", job) for number, job in enumerate(work.jobs, 1)]
            (top / UNREADY).unlink()
        else:
            top = folders.create_run(out, folders.stamp(), work.jobs[0])
            places = [top]
        session.declare_slots(work.jobs)
        if work.start:
            _wait_for_start(session, work)
        outcome = Outcome(top, tuple(_carry_out(session, zip(work.jobs, places, strict=True))))
        _announce(session, outcome)
    return outcome


def _seed(job: Job) -> int:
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


def _carry_out(session: Session, jobs: Iterable[tuple[Job, Path]]) -> Iterator[StoredRun]:
    stopped = False
    for job, folder in jobs:
        if stopped:
            yield brief(folders.open_run(folder))
            continue
        runner = Runner(session, job, folder)
        yield brief(runner.carry_out())
        stopped = bool(runner.stopped)


def brief(run: StoredRun) -> StoredRun:
    header = {
        name: run.header.get(name)
        for name in ("dut", "simulated", "bench_seconds", "unsafe", "created", "judged_again")
    }
    events = [event._replace(text="") for event in run.events if event.kind == "operator"]
    return replace(run, header=header, events=events, results=[replace(result, sheets=()) for result in run.results])


def _announce(session: Session, outcome: Outcome) -> None:
    text = f"testexec ended with {outcome.verdict}: {outcome.folder}"
    session.notify("ended", text, verdict=outcome.verdict, folder=str(outcome.folder))


def resume(path: Path, options: Options, station_file: Path | None = None) -> Outcome:
    """Finish the run at `path`, or each unfinished run below it. All are checked before the first is touched."""
    path = path.parent if path.is_file() and path.name in (ARCHIVE, journal.NAME) else path
    for mark in path.rglob(UNREADY) if path.is_dir() else ():
        raise Refused("this batch was killed before it began. Delete it, and start it again.", Place(str(mark.parent)))
    runs = {folder: brief(folders.open_run(folder)) for folder in folders.find_runs(path)}
    stations: dict[Any, Station] = {}
    pending = []
    for folder, run in runs.items():
        if run.header["judged_again"]:  # a copy of another run, which is the one to finish
            continue
        if any(result.stopped for result in run.results) or run.unsafe:
            pending.append((_stored_job(folder, station_file, stations), folder))
        elif (folder / journal.NAME).exists():
            _publish_if_due(folder, options)
    for key, group in groupby(pending, key=lambda pair: (pair[0].station.names, pair[0].station.twin)):
        jobs = list(group)
        with Session(stations[key], options, _seed(jobs[0][0])) as session:
            runs |= zip((folder for _, folder in jobs), _carry_out(session, jobs), strict=True)
            _announce(session, Outcome(path, tuple(runs.values())))
        if session.signals.received:
            break
    return Outcome(path, tuple(runs.values()))


def _publish_if_due(folder: Path, options: Options) -> None:
    with locks.hold(str(folder.resolve()), f"the run {folder}"), Journal(folder) as opened:
        if not (opened.header()["archived"] and (folder / ARCHIVE).exists()):
            publish(StoredRun.from_journal(opened), opened, options.report)


def _stored_job(folder: Path, station_file: Path | None, stations: dict[Any, Station]) -> Job:
    """The unit is as the run stored it. The station is read afresh, since an address may have changed."""
    place = Place(str(folder))
    if not (folder / journal.NAME).exists():
        raise Refused(f"an unfinished run cannot be resumed without its {journal.NAME}. Start a new run.", place)
    with Journal(folder) as opened:
        header, files = opened.header(), opened.files()
    unit = catalog.load_unit(header["dut_file"], Sources(files, header["links"]))
    then = header["station"]
    names = (name_of(station_file),) if station_file else tuple(then["files"])
    twin = then["twin"] and not station_file
    if (names, twin) not in stations:
        gone = twin and not all(Path(name).exists() for name in names)  # as after installing the product elsewhere
        stations[names, twin] = load_station(names, Sources(files, header["links"]) if gone else Sources(), twin)
    station = stations[names, twin]
    procedures = [catalog.find(each["id"], place) for each in header["procedures"]]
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
