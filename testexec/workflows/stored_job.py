"""The job of a stored run. The unit is as the run stored it. The lab's station is read afresh: an address may have changed."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources, name_of
from testexec.method.procedure import Needs, Procedure
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import Job, check_budgets, make_job, shortfalls
from testexec.station.station import SHIPPED, Station, load_station
from testexec.store import checksum, folders, journal
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun
from testexec.workflows import upgrade
from testexec.workflows.importing.stations import has_no_table


def refuse_imported(header: Mapping[str, Any], place: Place | None = None) -> None:
    if header.get("imported"):
        raise Refused(
            "this run was imported from files, so it cannot be resumed, redone or watched. "
            "Import again with other files, or start a new run.",
            place,
        )


def job_for_judging(unit: Unit, procedures: Sequence[Procedure], station: Station) -> Job:
    """The instruments have done their work, so only the station's corrections are checked."""
    check_budgets(procedures, station)
    corrections: dict[str, None] = {}
    for procedure in procedures:
        needed = procedure.needs(unit, station).corrections
        if problems := shortfalls(Needs(corrections=needed), station):
            raise Refused("\n".join(problems))
        corrections |= dict.fromkeys(name for name in needed if not has_no_table(station, name))
    return Job(unit, tuple(procedures), station, {}, tuple(corrections))


def station_of(header: Mapping[str, Any], files: Mapping[str, bytes], station_file: Path | None) -> Station:
    names, twin = header["station"]["files"], header["station"]["twin"]
    if station_file:
        names, twin = [name_of(station_file)], False
    elif twin and not all(Path(name).exists() for name in names):  # as after installing the product elsewhere
        return load_station(names, Sources(files, header["links"]), twin)
    copies = _shipped_copies(header, files)
    links = {reference: name for reference, name in header["links"].items() if name in copies}
    return load_station(names, Sources(copies, links), twin)


def _shipped_copies(header: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The shipped station files as the run had them, since an upgrade may change them and no user can undo that.

    One that was itself the station of a real run has been edited by the lab, and is read afresh.
    """
    edited = () if header["simulated"] else header["station"]["files"]
    shipped = (name for name in files if Path(name).is_relative_to(name_of(SHIPPED)))
    return {name: files[name] for name in shipped if name not in edited}


def stored_job(folder: Path, run: StoredRun, station_file: Path | None, stations: dict[Any, Station]) -> Job:
    """Refuses a run that cannot be gone on with. `stations` holds those read so far."""
    place = Place(str(folder))
    refuse_imported(run.header, place)
    if not (folder / journal.NAME).exists():
        raise Refused(f"a run cannot be resumed or redone without its {journal.NAME}. Start a new run.", place)
    with Journal(folder) as opened:
        if not checksum.journal_is_intact(opened):
            raise Refused(f"its {journal.NAME} has been ALTERED. Restore a copy, or start a new run.", place)
        header, files = opened.header(), opened.files()
    if run.altered:
        raise Refused(f"{run.altered} Move it away: `resume` then writes it again from the journal.", place)
    unit = catalog.unit_of_run(header, Sources(files, header["links"]))
    then = header["station"]
    names = station_file or (*then["files"], then["twin"])
    key = (names, *_shipped_copies(header, files).items())
    if key not in stations:
        stations[key] = station_of(header, files, station_file)
    station = stations[key]
    procedures = [catalog.find(each["id"], place) for each in header["procedures"]]
    decided = folders.decided_with(station, [procedure.id for procedure in procedures])
    if any(header.get(name, value) != value for name, value in decided.items()):
        raise Refused(
            "this run cannot be resumed: an uncertainty budget or the decision rule has changed. "
            "Undo the change, finish the run, and apply the change with `testexec evaluate`.",
            place,
        )
    try:
        job = make_job(unit, procedures, station.for_slot(then["slot"], place))
    except Refused as refused:
        cure = "If this run cannot go on, its finished tests stand. Take the others in a new run, and report the two together."
        raise Refused(f"{refused}\n{cure}") from None
    if changes := list(_changes(header, job, load_station(then["files"], Sources(files, header["links"]), twin=True))):
        raise Refused(f"this run cannot be resumed: {'; '.join(changes)}. Undo the change, or start a new run.", place)
    return job


def _changes(header: dict[str, Any], job: Job, before: Station) -> Iterator[str]:
    station, now = job.station, folders.judged_with(job)
    if station.simulated != (
        header["station"]["twin"] or before.file.simulate is not None or bool(before.file.simulator)
    ):
        yield "one of its two stations is simulated and the other is not"
    names = header["corrections"].keys() | now["corrections"].keys()
    if upgrade.changed(header, job):  # another version may use other paths
        names = header["corrections"].keys() & now["corrections"].keys()
    for name in sorted(names):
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
