"""Makes a part of a run void, on the record, and takes it again."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from drivers.trace import Trace
from testexec.engine.runner import Runner
from testexec.engine.session import Options, Session
from testexec.engine.steps import TAKEN_OVER
from testexec.files.errors import Place, Refused
from testexec.method import brackets
from testexec.method.part import Part, Parts, spelt
from testexec.planning import catalog
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job
from testexec.store import checksum, codec, folders
from testexec.store.journal import Journal, Step
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result
from testexec.workflows import upgrade
from testexec.workflows.resume import note_attendance
from testexec.workflows.run import Outcome, announce, brief, publish
from testexec.workflows.stored_job import stored_job

MOST_EARLIER_VALUES = 40


def redo(
    path: Path,
    part: Part,
    reason: str,
    attendance: Attendance,
    options: Options,
    station_file: Path | None = None,
    warn: Callable[[str], None] = print,
) -> Outcome:
    """Nothing is made void until the instruments have answered. From then on, `resume` can finish it."""
    if not reason.strip():
        raise Refused('--reason needs words, which the report prints: --reason "the cable was loose".')
    folder, run = folders.one_run(path)
    if run.header.get("judged_again"):
        raise Refused("this is a copy that was judged again. Give the run that it was made from.", Place(str(path)))
    job = stored_job(folder, run, station_file, {})
    with Journal(folder) as journal:
        chosen, unfinished = _steps_of(part, job, journal), upgrade.to_begin_again(journal, job)
        for name, why in upgrade.changed(journal.header(), job).items():
            if name in chosen or name in unfinished:
                raise Refused(f"{why}, so no part of it can be taken again. Start a new run.", Place(str(path)))
    if not chosen:
        raise Refused("no step of this run belongs to that part. `testexec show` lists its results.", Place(str(path)))
    for warning in attendance.admit(job.equipment()):
        warn(warning)
    with Session(job.station, options, job.seed) as session:
        note_attendance(folder, attendance.describe(job.equipment()))
        session.view.work(folder, [(job, folder)], session.clock.now)
        story = {"by": attendance.operator, "reason": reason.strip(), "only": list(part.only)}
        runner = Runner(session, job, folder, partial(publish, report=options.report))
        runner.begin(first=lambda journal: _void(journal, job, part, story, session.clock.now()))
        ended = runner.finish()
        outcome = Outcome(folder, (brief(ended),), voided=ended.void_steps - run.void_steps)
        announce(session, outcome)
    return outcome


def _void(journal: Journal, job: Job, part: Part, story: Mapping[str, Any], now: float) -> None:
    results, redone = journal.results(), list(journal.header().get("redone", ()))
    at = datetime.fromtimestamp(now).astimezone().isoformat(timespec="seconds")
    with journal.all_or_nothing():
        for procedure, keys in _steps_of(part, job, journal).items():
            result = results.get(procedure) or Result(procedure, "", stopped=Verdict.INCOMPLETE)
            values = [m for m in result.measurements if _covers(part, m)] or result.measurements
            kept = sorted(values, key=lambda m: list(Verdict).index(m.verdict))[:MOST_EARLIER_VALUES]
            earlier = Result(procedure, result.title, measurements=tuple(kept)).to_stored()
            entry = {
                "procedure": procedure,
                "at": at,
                "steps": len(keys),
                "verdict": result.verdict,
                "earlier": earlier,
            }
            redone.append({**story, **entry})
            journal.void(procedure, keys, f"taken again by {story['by']}: {story['reason']}", now)
            journal.drop_result(procedure)
        journal.note(redone=redone, checksum=checksum.of_journal(journal))


def _steps_of(part: Part, job: Job, journal: Journal) -> dict[str, list[str]]:
    results, found = journal.results(), {}
    for procedure in catalog.among(job.procedures, part.procedures):
        steps = [step for step in journal.steps() if step.procedure == procedure.id and not step.void]
        measurements = results[procedure.id].measurements if procedure.id in results else ()
        if keys := _of_procedure(part, procedure.parts and procedure.parts(job.unit), steps, measurements):
            found[procedure.id] = keys
    for step in journal.steps():  # a test that took over some of these readings is taken again too
        if not step.void and json.loads(step.setup).get(TAKEN_OVER) in found:
            found[step.procedure] = journal.keys(step.procedure)
    return found


def _of_procedure(part: Part, parts: Parts | None, steps: list[Step], measurements: Sequence[Measurement]) -> list[str]:
    """With each step go the checks around it. Unless the procedure's parts stand alone, so does all that follows it."""
    keys = [step.key for step in steps]
    known_as = parts.known_as if parts else {}
    where = {name: (*values, *(known_as.get(each, each) for each in values)) for name, values in part.where.items()}
    of_steps = replace(part, where=where)
    places = [at for at, step in enumerate(steps) if not brackets.is_check(step.key) and _belongs(of_steps, step)]
    if not (part.where or part.ranges_hz) or (not places and any(_covers(part, m) for m in measurements)):
        return keys
    if not places:
        return []
    if parts is None:
        return keys[brackets.around(keys, places[0]).start :]
    places += [place for place, step in enumerate(steps) if _ends_in_giving_up(step)]
    return [keys[place] for place in sorted({each for place in places for each in brackets.around(keys, place)})]


def _ends_in_giving_up(step: Step) -> bool:
    return brackets.abandoned([step.key], lambda _: codec.decode(step.reading))


def _belongs(part: Part, step: Step) -> bool:
    key, setup = json.loads(step.key), json.loads(step.setup)
    ports = [
        end.removeprefix("dut.")
        for link in setup.get("wiring", ())
        for end in link.split(" → ")
        if end.startswith("dut.")
    ]
    named = {**setup.get("settings", {}), **setup}
    for name, values in part.where.items():
        own = [named[name]] if name in named else [*key, *ports, *setup.get("settings", {}).values()]
        if not any(spelt(each) in values for each in own):
            return False
    if not part.ranges_hz:
        return True
    frequencies_hz = [each for each in key if not isinstance(each, str)], *_axes_hz(codec.decode(step.reading))
    return bool(part.keeps_hz(np.concatenate(frequencies_hz)).any())


def _axes_hz(reading: Any) -> Iterator[Any]:
    if isinstance(reading, Trace) and reading.x_unit == "Hz":
        yield reading.x
    elif isinstance(reading, Mapping):
        for each in reading.values():
            yield from _axes_hz(each)


def _covers(part: Part, m: Measurement) -> bool:
    where = {"quantity": m.quantity, **m.where}
    if part.ranges_hz and (m.frequency_hz is None or not part.keeps_hz(m.frequency_hz)):
        return False
    return part.where.keys() <= where.keys() and part.keeps(**where)
