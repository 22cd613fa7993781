"""From the arguments of `import` to an ordinary run."""

import time
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, cast

from testexec.files.errors import Refused
from testexec.files.quantities import normalise
from testexec.files.sources import Sources
from testexec.files.traces import TraceOptions
from testexec.method.judge import judge
from testexec.method.procedure import Procedure
from testexec.method.record import Record
from testexec.method.run import Run
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job
from testexec.station.station import Station
from testexec.store import folders
from testexec.store.journal import Event, Journal
from testexec.store.stored import StoredRun
from testexec.text import Text, Words, say
from testexec.workflows.importing import networks, spectra, stations
from testexec.workflows.importing.analyzer import Spectra
from testexec.workflows.importing.given import Given, Saved, State, check_state
from testexec.workflows.importing.methods import METHODS, OnAnalyzer, OnVna, for_imported, method_of
from testexec.workflows.importing.replay import MISSING, FileRun
from testexec.workflows.importing.vna import Networks
from testexec.workflows.run import publish
from testexec.workflows.stored_job import job_for_judging

MOST_WANTS = 40


@dataclass(frozen=True)
class Import:
    unit: Unit
    procedures: Sequence[Procedure]
    files: Sequence[Given]
    station_file: str | None = None
    answers: Mapping[str, bool] = field(default_factory=dict)
    trace_options: TraceOptions = field(default_factory=TraceOptions)
    attendance: Attendance = field(default_factory=Attendance)


def select(ids: Sequence[str], unit: Unit) -> list[Procedure]:
    """`all` stands for those of a type test that can be imported."""
    named = {catalog.find(each).id for each in ids if normalise(each).lower() != "all"}
    chosen = [each for each in catalog.select(ids, unit) if each.id in named or each.id in METHODS]
    if not chosen:
        raise Refused(f"no test of {unit.type} can be imported. These can: {', '.join(METHODS)}.")
    for procedure in chosen:
        method_of(procedure)
    return chosen


def carry_out(work: Import, out: Path, language: str = "en") -> tuple[StoredRun, list[Words]]:
    """The run, and what the person should be told: above all, what else to supply."""
    files, station = _read(work)
    job = job_for_judging(work.unit, work.procedures, station)
    notices: list[Words] = [*work.attendance.admit(job.equipment())]
    runs: dict[str, FileRun] = {}
    for procedure in work.procedures:
        varying = _varying(_survey(procedure, work.unit, station).states)
        runs[procedure.id] = _measured(procedure, work, station, _source(procedure, work.unit, files, varying), runs)
    wants = _wants(runs)
    if not any(file.used for file in files):
        lines = [say(each, language) for each in wants[:MOST_WANTS]]
        raise Refused("\n".join(["no reading that these tests need is in the files.", *lines]))
    files = [file for file in files if file.used or not file.given.in_folder]
    notices += [
        f"{file.given.name} was not used: another file serves, or no step needs it." for file in files if not file.used
    ]
    return _stored(replace(job, attendance=work.attendance), runs, files, out, language), [*notices, *wants]


def _read(work: Import) -> tuple[list[Saved], Station]:
    sources, unit = Sources(), work.unit
    files: list[Saved] = []
    if isinstance(method_of(work.procedures[0]), OnAnalyzer):
        traces = [spectra.read(each, sources.read(each.name), work.trace_options) for each in work.files]
        sites = {"gap_filler": {"rms_detector": any(each.settings.get("detector") == "rms" for each in traces)}}
        station = stations.load(work.station_file, stations.stand_ins("gap-filler-bench", sites))
        files += traces
    else:
        if work.trace_options != TraceOptions():
            raise Refused(
                "--trace, --unit, --frequency-unit and --decimal are for an analyzer's traces. Leave them out."
            )
        station = stations.load(work.station_file, stations.stand_ins("vna-bench", {}))
    job_for_judging(unit, work.procedures, station)  # refuses a unit or a table before `measure` meets it
    surveys = [_survey(each, unit, station) for each in work.procedures]
    for given in work.files:
        check_state(given, [state for survey in surveys for state in survey.states])
    if used := [port for survey in surveys if isinstance(survey, Networks) for port in survey.ports]:
        known = list(dict.fromkeys([*getattr(unit, "ports", ()), *used]))
        files += filter(None, (networks.read(each, sources.read(each.name), known) for each in work.files))
    return files, station


def _source(procedure: Procedure, unit: Unit, files: Sequence[Any], varying: set[str]) -> Networks | Spectra:
    method = method_of(procedure)
    if isinstance(method, OnVna):
        rows = (row for row in unit.limits if row.quantity in procedure.quantities and not method.even_axis)
        return Networks(method, files, varying, [hz for row in rows for hz in (row.start_hz, row.stop_hz) if hz])
    return Spectra(method, files, varying)


def _survey(procedure: Procedure, unit: Unit, station: Station) -> Networks | Spectra:
    """A pass through `measure` with no files shows which ports and states it needs."""
    source = _source(procedure, unit, (), set())
    _measured(procedure, Import(unit, (), ()), station, source, {})
    return source


def _varying(states: Sequence[State]) -> set[str]:
    names = {name for state in states for name in state}
    return {name for name in names if len({state[name] for state in states if name in state}) > 1}


def _measured(
    procedure: Procedure, work: Import, station: Station, source: Networks | Spectra, earlier: Mapping[str, FileRun]
) -> FileRun:
    run = FileRun(procedure, station, source, work.answers, earlier)
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # NumPy's, of readings that are missing
        procedure.measure(cast(Run, run), work.unit)
    return run


def _wants(runs: Mapping[str, FileRun]) -> list[Text]:
    found: dict[object, Text] = {}
    for name, run in runs.items():
        for check in (each for each in run.findings if each.failed):
            if check.name == MISSING:
                english = f"{say(check.title, 'en')}. {say(check.advice, 'en')}"
                japanese = f"{say(check.title, 'ja')}。{say(check.advice, 'ja')}"
            else:
                english, japanese = check.complaint().en, check.complaint().ja
            found.setdefault((check.title, check.advice), Text(f"{name}: {english}", f"{name}: {japanese}"))
    return list(found.values())


def _stored(job: Job, runs: Mapping[str, FileRun], files: Sequence[Saved], out: Path, language: str) -> StoredRun:
    station = job.station
    own = [Path(name).stem for name in station.names if name not in (stations.PATHS, stations.INSTRUMENTS)]
    more = {
        "imported": [file.describe() for file in files],
        "simulated": station.simulated or any(file.simulated for file in files),
        "station": {**station.describe(), "name": (station.file.name or own[0]) if own else "–"},
        "sittings": 1,
    }
    contents = {file.given.name: file.content for file in files}
    folder = folders.create_run(out, folders.stamp(), job, language, more, contents)
    with Journal(folder) as journal:
        journal.start_writing()
        with journal.all_or_nothing(), warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            journal.log(Event(time.time(), "start", f"{job.unit}: imported from {len(files)} files"))
            for procedure in job.procedures:
                for key, (setup, reading) in runs[procedure.id].taken.items():
                    journal.commit(procedure.id, key, time.time(), setup, reading)
                fetch = partial(journal.reading, procedure.id)
                record = Record(journal.keys(procedure.id), fetch, station, job.unit, [job.attendance.room])
                journal.keep_result(judge(for_imported(procedure), record, job.unit))
        run = StoredRun.from_journal(journal)
        publish(run, journal, report=True)
    return run
