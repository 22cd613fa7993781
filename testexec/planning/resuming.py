"""What is checked and recorded before stored runs are taken up again."""

from pathlib import Path
from typing import Any

from testexec.engine import locks
from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources, name_of
from testexec.planning.attendance import Attendance
from testexec.station import calibration
from testexec.station.station import Station, load_station
from testexec.store import checksum, folders, journal
from testexec.store.journal import Journal
from testexec.store.stored import ARCHIVE


def admit(path: Path, station_file: Path | None, attendance: Attendance) -> list[str]:
    """Refuses altered runs, other decision rules and overdue equipment. Records the attendance, and returns warnings."""
    path = path.parent if path.is_file() and path.name in (ARCHIVE, journal.NAME) else path
    stations: dict[Any, Station] = {}
    pending: dict[Path, list[calibration.Item]] = {}
    for folder in (folder for folder in folders.find_runs(path) if (folder / journal.NAME).exists()):
        run, place = folders.open_run(folder), Place(str(folder))
        if not (run.unsafe or any(result.stopped for result in run.results)):
            continue
        with Journal(folder) as opened:
            if not checksum.journal_is_intact(opened):
                raise Refused(f"its {journal.NAME} has been ALTERED. Restore a copy, or start a new run.", place)
            if run.altered:
                raise Refused(f"{run.altered} Move it away: `resume` then writes it again from the journal.", place)
            station = _station(opened, station_file, stations).for_slot(run.header["station"]["slot"], place)
        now = folders.decided_with(station, [each["id"] for each in run.header["procedures"]])
        if any(run.header.get(name, value) != value for name, value in now.items()):
            raise Refused(
                "this run cannot be resumed: an uncertainty budget or the decision rule has changed. "
                "Undo the change, finish the run, and apply the change with `testexec evaluate`.",
                place,
            )
        used = [item for sitting in run.header.get("attendance", [])[:1] for item in sitting["equipment"]]
        roles = [item["name"] for item in used if item["kind"] == "instrument"]
        pending[folder] = calibration.items(station, roles, run.header["corrections"])
    warnings = attendance.admit(item for items in pending.values() for item in items)
    for folder, items in pending.items():
        with locks.hold(str(folder.resolve()), f"the run {folder}"), Journal(folder) as opened:
            header = opened.header()
            begun = header.get("attendance", [])[: header["sittings"]]  # not one that was refused, or never reached
            opened.note(attendance=[*begun, attendance.describe(items)])
    return warnings


def _station(opened: Journal, station_file: Path | None, known: dict[Any, Station]) -> Station:
    """As it is now; or as the run stored it, for a simulated station whose files have gone."""
    header = opened.header()
    names = (name_of(station_file),) if station_file else tuple(header["station"]["files"])
    if names not in known:
        gone = header["station"]["twin"] and not station_file and not all(Path(name).exists() for name in names)
        known[names] = load_station(names, Sources(opened.files(), header["links"]) if gone else Sources(), twin=True)
    return known[names]
