"""Each run has a folder of its own."""

import re
import sqlite3
from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from testexec import __version__
from testexec.files.errors import Place, Refused
from testexec.planning.job import Job
from testexec.station.station import Station
from testexec.store import archive, checksum, journal
from testexec.store.journal import Journal
from testexec.store.stored import ARCHIVE, StoredRun
from testexec.text import say


def in_name(word: str) -> str:
    return re.sub(r"[^A-Za-z0-9]+", "-", word).strip("-")[:32] or "x"


def new_folder(parent: Path, *words: str) -> Path:
    """A folder that did not exist. Only letters and digits of the words are used, so no user's text becomes a path."""
    stem = "_".join(map(in_name, words))
    try:
        parent.mkdir(parents=True, exist_ok=True)
        for number in count(1):
            folder = parent / (stem if number == 1 else f"{stem}_{number}")
            try:
                folder.mkdir()
            except FileExistsError:
                continue
            break
    except OSError as error:
        raise Refused(f"cannot make a folder in {parent}: {error.strerror}. Choose another with --out.") from None
    return folder


def stamp() -> str:
    return datetime.now().strftime("%Y%m%d-%H%M%S")


def create_run(
    parent: Path,
    prefix: str,
    job: Job,
    language: str = "en",
    entries: Mapping[str, Any] | None = None,
    files: Mapping[str, bytes] | None = None,
) -> Path:
    """`entries` are added to the header, and `files` are stored beside those of the unit and the station."""
    unit, station, entries = job.unit, job.station, entries or {}
    what = job.procedures[0].id if len(job.procedures) == 1 else f"{len(job.procedures)} tests"
    applying = {
        "PART": unit.part,
        "IMPORTED": "imported" in entries,
        "SIM": entries.get("simulated", station.simulated),
    }
    marks = [mark for mark, applies in applying.items() if applies]
    folder = new_folder(parent, prefix, unit.type, unit.serial, what, *marks)
    header = {
        "testexec": __version__,
        "created": datetime.now().astimezone().isoformat(timespec="seconds"),
        "simulated": station.simulated,
        "dut": unit.describe(),
        "dut_file": unit.document.place().file,
        "station": station.describe(),
        "prepared": job.prepared,
        "part": unit.part.describe(),
        "language": language,
        "links": unit.sources.links | station.sources.links,
        "procedures": [
            {"id": each.id, "version": each.version, "title": [say(each.title, "en"), say(each.title, "ja")]}
            for each in job.procedures
        ],
        "attendance": [job.attendance.describe(job.equipment())],
        "instruments": {},
        "bench_seconds": 0.0,
        "sittings": 0,
        "archived": False,
        **judged_with(job),
        **entries,
    }
    Journal.create(folder, header, unit.sources.contents | station.sources.contents | dict(files or {}))
    return folder


def judged_with(job: Job) -> dict[str, Any]:
    """The corrections, limits and decision rules of a job, as a run's header holds them."""
    return {
        "corrections": {name: job.station.correction(name).describe() for name in job.corrections},
        "limits": [asdict(limit) for limit in job.unit.limits],
        **decided_with(job.station, [procedure.id for procedure in job.procedures]),
    }


def decided_with(station: Station, procedure_ids: list[str]) -> dict[str, Any]:
    rule = station.file.decision_rule
    budgets = {name: [budget.describe(rule) for budget in station.budgets(name)] for name in procedure_ids}
    return {"decision_rule": rule, "uncertainty": budgets}


def is_run(path: Path) -> bool:
    return path.is_file() or (path / journal.NAME).exists() or (path / ARCHIVE).exists()


def find_runs(path: Path) -> list[Path]:
    """The run at `path`, or all the runs below it, oldest first."""
    if not path.exists():
        raise Refused("there is no such run or folder. Check the name.", Place(str(path)))
    if is_run(path):
        return [path]
    found = sorted({file.parent for name in (journal.NAME, ARCHIVE) for file in path.rglob(name)})
    if not found:
        raise Refused(f"there is no run here: no {ARCHIVE} and no {journal.NAME}. Check the name.", Place(str(path)))
    return found


def one_run(path: Path) -> tuple[Path, StoredRun]:
    """With its folder. A folder of runs will do if it holds only one."""
    found = find_runs(path)
    if len(found) > 1:
        raise Refused(f"this folder holds {len(found)} runs. Give one of them, such as {found[-1]}.", Place(str(path)))
    folder = folder_of(found[0])
    return folder, open_run(folder if (folder / journal.NAME).exists() else found[0])


def folder_of(run: Path) -> Path:
    """A run is named by its folder or by its run.h5."""
    return run.parent if run.is_file() else run


def is_archived(folder: Path) -> bool:
    """Whether the run's run.h5 holds all that its journal does."""
    if not (folder / journal.NAME).exists():
        return True
    with Journal(folder) as opened:
        return bool(opened.header()["archived"] and (folder / ARCHIVE).exists())


def open_run(path: Path) -> StoredRun:
    """Read a run's folder or its run.h5. The journal is read only if it holds more than the archive.

    A run that has been altered comes back with `altered` set, and every result an error.
    """
    try:
        if path.is_file():
            return archive.read(path)
        if is_archived(path):
            return archive.read(path / ARCHIVE)
        with Journal(path) as opened:
            run = StoredRun.from_journal(opened)
            return run if checksum.journal_is_intact(opened) else run.distrusted(archive.ALTERED)
    except (OSError, sqlite3.Error, KeyError, ValueError, TypeError, RuntimeError) as error:
        raise Refused(
            f"this cannot be read as a run ({error}). Give a run's folder or its {ARCHIVE}.", Place(str(path))
        ) from None
