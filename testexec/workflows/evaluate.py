"""Judging a stored run again, from its run.h5 alone. No instrument is touched, and the run is only read."""

import json
from collections.abc import Sequence
from dataclasses import astuple, replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

from testexec import __version__
from testexec.files.errors import Place, Refused
from testexec.files.json_text import to_json
from testexec.files.sources import Sources, name_of
from testexec.method.judge import judge, stop_of_measuring
from testexec.method.procedure import Procedure
from testexec.method.record import Record
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import Job
from testexec.reports import changes
from testexec.station.consistency import require_real_tables
from testexec.station.station import Station, load_station
from testexec.store import archive, folders
from testexec.store.stored import ARCHIVE, StoredRun, rooms
from testexec.text import Text
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result
from testexec.workflows.importing import stations
from testexec.workflows.importing.methods import for_imported
from testexec.workflows.stored_job import job_for_judging

STAYS_IN_DOUBT = Text(
    "An earlier version of the procedure was inconclusive, and its checks cannot be made again. Measure again.",
    "旧版の試験手順で判定不能となっており、その確認項目は再評価できません。測定し直してください。",
)


def judge_again(
    path: Path, out: Path, station_file: Path | None = None, limit_files: Sequence[Path] = ()
) -> tuple[StoredRun, StoredRun]:
    """The run as it is, and a new one in a new folder under `out`. What is not given is as the run stored it."""
    run = _open(path)
    with archive.opened(run.path) as contents:
        header, place = run.header, Place(str(path))
        sources = Sources(contents.files(), header["links"])
        own = [name_of(file) for file in limit_files] or header.get("limit_files")
        sources.contents |= {name_of(file): Sources().read(name_of(file)) for file in limit_files}
        unit = catalog.unit_of_run(header, sources, own)
        before = station = load_station(header["station"]["files"], sources, twin=True)
        if station_file:
            if run.imported:
                station = stations.load(name_of(station_file), sources.contents)
            else:
                station = load_station([name_of(station_file)], Sources(), twin=True)
            if not run.simulated and replace(station, twin=False).simulated:
                raise Refused("a real run cannot be judged with a simulated station. Give the lab's own.", place)
            if not run.simulated:
                require_real_tables(replace(station, twin=False))
        before, station = (each.for_slot(header["station"]["slot"], place) for each in (before, station))
        job = _job(run, unit, station)
        results = []
        for procedure, result in zip(job.procedures, run.results, strict=True):
            record = Record(
                contents.keys(procedure.id), partial(contents.reading, procedure.id), station, unit, rooms(header)
            )
            fresh = judge(procedure, record, unit, *stop_of_measuring(result))
            if any(m.doubt for m in result.measurements) and _has_other_checks(run, procedure):
                doubted = Measurement.cannot_pass if result.verdict is Verdict.FAIL else Measurement.inconclusive
                fresh = replace(fresh, measurements=tuple(doubted(m, STAYS_IN_DOUBT) for m in fresh.measurements))
            results.append(Result.from_stored(json.loads(to_json(fresh.to_stored()))))  # where 1 is 1.0, as in the old
        inputs = folders.judged_with(job)
        story: dict[str, Any] = {
            "of": name_of(run.path),
            "at": datetime.now().astimezone().isoformat(timespec="microseconds"),
            "testexec": __version__,
            "verdicts": {result.procedure: result.verdict for result in run.results},
            "inputs": [astuple(text) for text in changes.of_inputs(header, inputs, before, station)],
            "measurements": changes.of_results(run.results, results),
            "earlier": header.get("judged_again"),
        }
        new_header = {
            **header,
            **inputs,
            "station": {**header["station"], "files": list(station.names)},
            "links": sources.links | station.sources.links,
            "limit_files": own,
            "judged_again": story,
        }
        contents.stored_files |= sources.contents | station.sources.contents
        marks = [mark for mark, applies in (("IMPORTED", run.imported), ("SIM", run.simulated)) if applies]
        folder = folders.new_folder(out, folders.stamp(), unit.type, unit.serial, "again", *marks)
        new = replace(run, path=folder / ARCHIVE, header=new_header, results=results)
        archive.write(new, contents)
    return run, new


def _has_other_checks(run: StoredRun, procedure: Procedure) -> bool:
    """Whether today's `evaluate` is given the readings of an earlier version, which lack those of today's checks."""
    version = next(each["version"] for each in run.header["procedures"] if each["id"] == procedure.id)
    return version != procedure.version and "evaluate" not in procedure.earlier[version]


def _open(path: Path) -> StoredRun:
    place = Place(str(path))
    if folders.find_runs(path) != [path]:
        raise Refused("this is a folder of runs. Give one run.", place)
    run = folders.open_run(path)
    if run.altered:
        raise Refused(f"{run.altered} Restore it from a copy.", place)
    if path.is_dir() and not folders.is_archived(path):
        raise Refused(f"its {ARCHIVE} is missing or out of date. `testexec resume` writes it.", place)
    return run


def _job(run: StoredRun, unit: Unit, station: Station) -> Job:
    place = Place(str(run.path))
    procedures = [_as_measured(run, each["id"], each["version"], place) for each in run.header["procedures"]]
    return job_for_judging(unit, [for_imported(each) if run.imported else each for each in procedures], station)


def _as_measured(run: StoredRun, procedure_id: str, version: int, place: Place) -> Procedure:
    procedure = catalog.find(procedure_id, place)
    if version == procedure.version:
        return procedure
    if version not in procedure.earlier:
        raise Refused(
            f"it was measured with version {version} of {procedure.id}, and version {procedure.version} "
            f"is installed. Judge it with testexec {run.header['testexec']}, or measure again.",
            place,
        )
    return replace(procedure, **procedure.earlier[version])
