"""A batch's plan file, and the jobs and times that it gives."""

from collections.abc import Callable
from datetime import datetime, time, timedelta
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from testexec.files import serials
from testexec.files.dates import Moment
from testexec.files.document import Document, Model, Name
from testexec.files.sources import Sources
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import Job, make_job, with_serial
from testexec.station.hours import WorkingHours
from testexec.station.station import Station

MOST_RUNS = 100_000


class JobEntry(Model):
    dut: str
    procedures: Annotated[list[str], BeforeValidator(lambda ids: ids if isinstance(ids, list) else [ids])]
    serials: Annotated[list[Name], Field(min_length=1)] | str | None = None
    """Or the name of a file that lists them."""
    repeat: Annotated[int, Field(ge=1, le=10_000)] = 1
    slot: Name = ""
    prepared: dict[str, Name] = Field(default_factory=dict)


class PlanSimulation(Model):
    like: str


class PlanFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    name: str = ""
    start: Moment | None = None
    deadline: Moment | None = None
    order: Literal["free", "listed"] = "free"
    working_hours: WorkingHours | None = None
    set_up: bool = False
    simulate: PlanSimulation | None = None
    jobs: Annotated[list[JobEntry], Field(min_length=1)]


def lots(plan: PlanFile, whole: Document, sources: Sources, warn: Callable[[str], None]) -> list[list[str]]:
    """The serial numbers of each entry."""
    found = [_serials(entry, whole.part("jobs", index), sources, warn) for index, entry in enumerate(plan.jobs)]
    if sum(entry.repeat * len(lot) for entry, lot in zip(plan.jobs, found, strict=True)) > MOST_RUNS:
        raise whole.refuse(f"the plan holds more than {MOST_RUNS} runs. Split it.", "jobs")
    return found


def _serials(entry: JobEntry, part: Document, sources: Sources, warn: Callable[[str], None]) -> list[str]:
    """With none, one "" for the DUT file's own."""
    if entry.serials is None:
        return [""]
    if entry.slot:
        raise part.refuse("a slot holds one unit. Remove `serials` or `slot`.", "serials")
    if isinstance(entry.serials, str):
        name = sources.follow(entry.serials, part.place("serials"))
        listed = serials.read(name, sources.read(name, part.place("serials")))
    else:
        listed = [(serials.checked(each, part.place("serials")), part.place("serials")) for each in entry.serials]
    return serials.each_once(listed, warn)


def first_units(plan: PlanFile, whole: Document, sources: Sources, lots: list[list[str]]) -> list[Unit]:
    places = [whole.place("jobs", index, "dut") for index in range(len(plan.jobs))]
    return [
        catalog.load_unit(sources.follow(entry.dut, place), Sources(), place, serial=lot[0])
        for entry, place, lot in zip(plan.jobs, places, lots, strict=True)
    ]


def jobs(
    plan: PlanFile, whole: Document, units: list[Unit], lots: list[list[str]], station: Station
) -> tuple[Job, ...]:
    found: list[Job] = []
    occupants: dict[str, str] = {}
    for index, (entry, unit) in enumerate(zip(plan.jobs, units, strict=True)):
        part = whole.part("jobs", index)
        if entry.prepared and not entry.slot:
            raise part.refuse("`prepared` is for a unit that waits in a slot. Add its `slot`.", "prepared")
        if entry.slot and occupants.setdefault(entry.slot, str(unit)) != str(unit):
            raise part.refuse(f"slot {entry.slot} holds {occupants[entry.slot]} already. Choose another.", "slot")
        procedures = catalog.select(entry.procedures, unit, part.place("procedures"))
        view = station.for_slot(entry.slot, part.place("slot"))
        first = make_job(unit, procedures, view, entry.prepared)
        for job in (first, *(with_serial(first, serial) for serial in lots[index][1:])):
            found += [job] * entry.repeat
    if plan.order == "listed":
        return tuple(found)
    # Units that a person must connect go first, and each unit's jobs on one bench go together.
    first_seen: dict[object, int] = {}

    def rank(job: Job) -> tuple[bool, int, int]:
        keys = (str(job.unit), (str(job.unit), job.procedures[0].bench))
        unit_rank, bench_rank = (first_seen.setdefault(key, len(first_seen)) for key in keys)
        return bool(job.station.slot), unit_rank, bench_rank

    return tuple(sorted(found, key=rank))


def start_and_deadline(plan: PlanFile, whole: Document, now: datetime) -> tuple[datetime | None, datetime | None]:
    """To start at a time of day that passed within the last 12 hours means at once, not tomorrow."""
    start = _next(plan.start, now - timedelta(hours=12)) if plan.start else None
    begins = max(start or now, now)
    deadline = _next(plan.deadline, begins) if plan.deadline else None
    if deadline and deadline <= begins:
        raise whole.refuse("the deadline is not after the start. Give a later one.", "deadline")
    return start, deadline


def _next(moment: datetime | time, after: datetime) -> datetime:
    if isinstance(moment, datetime):
        return moment
    same_day = datetime.combine(after.date(), moment)
    return same_day if same_day > after else same_day + timedelta(days=1)
