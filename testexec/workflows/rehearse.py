"""When a person will be needed, and when the work will end. No instrument is touched."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from testexec.engine.operator import Request
from testexec.engine.session import Options
from testexec.engine.view import View
from testexec.planning.schedule import Rules
from testexec.planning.tasks import Task
from testexec.planning.timetable import Timetable, work_out
from testexec.planning.work import Work, hours_in_force
from testexec.workflows.estimate import Rehearsed

ADVICE = {
    "slots": "`slots` in the station, and a `slot` for each job, would spare {count} visits to change the unit.",
    "switch": "A `switch`, with `close` on the paths, could spare up to {count} visits to move cables.",
    "face": "A `positioner` would spare turning the unit by hand {count} times.",
    "polarization": "A mast with a `polarizer` would spare turning the antenna {count} times.",
    "prepared": "Knobs are set {count} times. In a slot, `prepared` spares those that stay at one setting.",
}


def rehearse(
    work: Work, unattended: bool, in_words: Callable[[Request], str] = str, progress: View | None = None
) -> dict[str, Any]:
    options = Options(unattended=unattended, set_up=work.set_up, view=progress or View())
    now = datetime.now()
    start = max(work.start or now, now).timestamp()
    hours = None if unattended else hours_in_force(work.hours, work.station, start, single=not work.name)

    def timetable(tasks: Sequence[Task]) -> Timetable:
        rules = Rules(hours, work.listed, Rehearsed(work.station, tasks, options, in_words))
        return work_out(as_given, rules, start)

    as_given = [Task(number, job, list(job.procedures)) for number, job in enumerate(work.jobs)]
    table = timetable(as_given)
    as_scheduled = _in_order_of(table, as_given)
    if any(now.pending != then.pending for now, then in zip(as_scheduled, as_given, strict=True)):
        table = timetable(as_scheduled)  # each test finds the cables and knobs as the one before left them
    leave = table.calls[-1].end if table.calls else start
    entries = work.station.file.instruments
    return {
        "format": 1,
        "simulated": True,
        "instruments": {role: entries[role].driver for job in work.jobs for role in job.roles},
        "actions": [
            {
                "seconds": round(call.start - start, 1),
                "until_seconds": round(call.end - start, 1),
                "time": _clock(call.start),
                "unit": call.unit,
                "procedure": call.procedure,
                "text": call.text,
                "off_hours": call.off_hours,
            }
            for call in table.calls
        ],
        "timetable": [
            {
                "start": _clock(entry.start),
                "end": _clock(entry.end),
                "units": entry.units,
                "procedure": entry.procedure,
                "requests": entry.requests,
            }
            for entry in table.entries
        ],
        "advice": list(_advice(work, table)),
        "operator_actions": len(table.calls),
        "leave_seconds": round(leave - start, 1),
        "bench_seconds": round(table.end - start, 1),
        "start": _clock(table.entries[0].start if table.entries else start),
        "leave": _clock(leave),
        "end": _clock(table.end),
        "misses_deadline": bool(work.deadline and table.end > work.deadline.timestamp()),
        "unfinished": [
            {"unit": str(job.unit), "procedure": result.procedure, "verdict": result.verdict, "reason": result.reason}
            for job, result in table.unfinished
        ],
    }


def _in_order_of(table: Timetable, tasks: Sequence[Task]) -> list[Task]:
    starts = {(unit, each.procedure): each.start for each in reversed(table.entries) for unit in each.units}
    return [
        replace(task, pending=sorted(task.pending, key=lambda each: starts[str(task.job.unit), each.id]))
        for task in tasks
    ]


def _clock(moment: float) -> str:
    return datetime.fromtimestamp(moment).isoformat(" ", "minutes")


def _advice(work: Work, table: Timetable) -> Iterator[str]:
    """What would let more of the work run with nobody there, or in less time."""
    units = {(each.shares, each.id, str(job.unit)) for job in work.jobs for each in job.procedures if each.shares}
    for (name, procedure), count in Counter(each[:2] for each in sorted(units)).items():
        if count > 1 and name not in work.station.file.shared:
            yield f"With `{name}` under the station's `shared`, the {count} units could wait through {procedure} together."
    for lack, count in Counter(lack for call in table.calls for lack in call.request.spared_by).most_common():
        role = lack.removeprefix("driver ")
        if role in work.station.file.instruments and lack != role and work.station.driver(role) is None:
            yield f"A driver for the {role} would spare {count} requests."
        elif lack in ADVICE and count > 1:
            yield ADVICE[lack].format(count=count)
