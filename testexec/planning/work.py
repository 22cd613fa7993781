"""From the arguments of `run` and `batch` to checked jobs. Nothing here touches an instrument."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

import configs
from testexec.files import document, serials
from testexec.files.dates import Moment
from testexec.files.document import Model, Name
from testexec.files.errors import Refused
from testexec.files.sources import Sources, name_of
from testexec.method.part import Part
from testexec.method.unit import Unit
from testexec.planning import catalog, parts
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job, make_job
from testexec.station.hours import WorkingHours
from testexec.station.station import Station, load_station, shipped

EXAMPLES = configs.ROOT / "examples"
DEFAULT_DUT = Path("dut.yaml")
MOST_RUNS = 100_000


@dataclass(frozen=True)
class Where:
    """The options that choose a station."""

    station: Path | None = None
    sim: bool = False
    like: Path | None = None

    def __post_init__(self) -> None:
        if self.station and self.sim:
            raise Refused("give --station or --sim, not both. To simulate your own station, use --sim --like FILE.")
        if self.like and not self.sim:
            raise Refused("--like says which station to simulate. Add --sim.")

    @classmethod
    def given(cls, station: Path | None, sim: bool, like: Path | None, practice: bool) -> "Where":
        """Practice is on the shipped stations, unless one is named or the usual one is that of `sim serve`."""
        if practice and station is None and (like or not cls()._is_served()):
            sim = True
        return cls(station, sim, like)

    def _is_served(self) -> bool:
        with suppress(Refused):
            if file := self.station_file():
                return "simulator" in document.load(name_of(file), Sources()).data
        return False

    def station_file(self) -> Path | None:
        if self.sim:
            return None
        if named := self.station or os.environ.get("TESTEXEC_STATION"):
            return Path(named)
        return Path("station.yaml") if Path("station.yaml").exists() else None

    def like_file(self) -> str | None:
        return name_of(self.like) if self.like else None

    def required_file(self) -> str:
        if (file := self.station_file()) is None:
            raise Refused("there is no station. Give --station FILE, set TESTEXEC_STATION, or add ./station.yaml.")
        return name_of(file)

    def real_or_served(self) -> Station:
        """For a command that has no use for a station that it would simulate itself."""
        return load_station([self.required_file()], Sources())


@dataclass(frozen=True)
class Work:
    station: Station
    jobs: tuple[Job, ...]
    notices: tuple[str, ...] = ()
    name: str = ""
    """Of the plan, for a batch."""
    start: datetime | None = None
    deadline: datetime | None = None
    hours: WorkingHours | None = None
    """The plan's own."""
    listed: bool = False
    set_up: bool = False

    def attended(self, attendance: Attendance | None) -> "Work":
        """Refuses equipment that is overdue on the day on which the work starts."""
        attendance = attendance or Attendance()
        if self.start:
            attendance = replace(attendance, day=max(attendance.day, self.start.date()))
        distinct = {id(job): replace(job, attendance=attendance) for job in self.jobs}
        notices = attendance.admit(item for job in distinct.values() for item in job.equipment())
        return replace(self, jobs=tuple(distinct[id(job)] for job in self.jobs), notices=(*self.notices, *notices))


def hours_in_force(own: WorkingHours | None, station: Station, start: float, *, single: bool) -> WorkingHours | None:
    """A plan's own go before the station's. Whoever starts a single run outside them is evidently there."""
    hours = own or station.file.working_hours
    if hours and single and not hours.holds(start):
        return None
    return hours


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


@dataclass
class _Finder:
    """Finds files, and keeps what the user should be told about them."""

    examples_allowed: bool
    notices: list[str] = field(default_factory=list)

    def find(self, path: Path) -> str:
        if path == DEFAULT_DUT and not path.exists():
            raise Refused("there is no ./dut.yaml. Give --dut FILE, or write one with `testexec init`.")
        example = EXAMPLES / path.name
        if self.examples_allowed and not path.exists() and len(path.parts) == 1 and example.is_file():
            self.notices.append(f"{path} is not in this folder, so the shipped example of that name is used.")
            return name_of(example)
        return name_of(path)


def example_or_own(path: Path, warn: Callable[[str], None]) -> str:
    finder = _Finder(examples_allowed=True)
    name = finder.find(path)
    for notice in finder.notices:
        warn(notice)
    return name


def load_example_or_own(path: Path) -> tuple[Unit, list[str]]:
    """A DUT file for a command that drives no real station."""
    finder = _Finder(examples_allowed=True)
    return catalog.load_unit(finder.find(path), Sources()), finder.notices


def example_units() -> list[Unit]:
    units = []
    for path in sorted(EXAMPLES.glob("*.yaml")):
        with suppress(Refused):  # a plan, not a unit
            units.append(catalog.load_unit(str(path), Sources()))
    return units


def simulated_station(units: Sequence[Unit], like: str | None) -> Station:
    names = [like] if like else list(dict.fromkeys(shipped(name) for unit in units for name in unit.STATIONS))
    if not names:
        raise Refused(f"no simulated station ships for a {units[0].KIND}. Name one with --sim --like FILE.")
    return load_station(names, Sources(), twin=True)


def _named_station(where: Where) -> tuple[Station | None, _Finder]:
    file = where.station_file()
    station = load_station([name_of(file)], Sources()) if file else None
    return station, _Finder(examples_allowed=station is None or station.simulated)


def for_run(
    ids: Sequence[str],
    dut: Path,
    where: Where,
    slot: str = "",
    attendance: Attendance | None = None,
    serial: str = "",
    part: Part | None = None,
) -> Work:
    station, finder = _named_station(where)
    unit = catalog.load_unit(finder.find(dut), Sources(), serial=serial)
    procedures = catalog.select(ids, unit)
    if part:
        procedures, notices = parts.having(part, catalog.among(procedures, part.procedures), unit)
        finder.notices += notices
        unit.part = part
    if station is None:
        if not where.sim and unit.file.simulate is None:
            raise Refused(
                "there is no station. Give --station FILE, set TESTEXEC_STATION, add ./station.yaml, or give --sim."
            )
        if not where.sim:
            finder.notices.append(
                "NO STATION was given and the DUT file has a `simulate` section, so this run is SIMULATED."
            )
        station = simulated_station([unit], where.like_file())
    job = make_job(unit, procedures, station.for_slot(slot))
    return Work(station, (job,), tuple(finder.notices)).attended(attendance)


def with_serial(job: Job, serial: str) -> Job:
    """The same job for another unit of the same DUT file."""
    name, sources = job.unit.document.place().file, job.unit.sources
    return replace(job, unit=catalog.load_unit(name, Sources(sources.contents, sources.links), serial=serial))


def for_batch(plan_path: Path, where: Where, now: datetime | None = None, attendance: Attendance | None = None) -> Work:
    station, finder = _named_station(where)
    if station is None and not where.sim:
        raise Refused("there is no station, and a batch never simulates by itself. Give --station FILE or --sim.")
    sources = Sources()
    whole = document.load(finder.find(plan_path), sources)
    plan = whole.parse(PlanFile)
    places = [whole.place("jobs", index, "dut") for index in range(len(plan.jobs))]
    lots = [_serials(entry, whole.part("jobs", index), sources, finder) for index, entry in enumerate(plan.jobs)]
    if sum(entry.repeat * len(lot) for entry, lot in zip(plan.jobs, lots, strict=True)) > MOST_RUNS:
        raise whole.refuse(f"the plan holds more than {MOST_RUNS} runs. Split it.", "jobs")
    units = [
        catalog.load_unit(sources.follow(entry.dut, place), Sources(), place, serial=lot[0])
        for entry, place, lot in zip(plan.jobs, places, lots, strict=True)
    ]
    if station is None:
        like = plan.simulate.like if plan.simulate else None
        if like:
            like = sources.follow(like, whole.place("simulate"), None if Path(like).suffix else shipped(like))
        station = simulated_station(units, where.like_file() or like)
    jobs = _jobs(plan, whole, units, lots, station)
    now = now or datetime.now()
    start = _start(plan.start, now)
    deadline = _next(plan.deadline, max(start or now, now)) if plan.deadline else None
    if deadline and deadline <= max(start or now, now):
        raise whole.refuse("the deadline is not after the start. Give a later one.", "deadline")
    work = Work(station, jobs, tuple(finder.notices), plan.name or plan_path.stem, start, deadline)
    return replace(work, hours=plan.working_hours, listed=plan.order == "listed", set_up=plan.set_up).attended(
        attendance
    )


def _serials(entry: JobEntry, part: document.Document, sources: Sources, finder: _Finder) -> list[str]:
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
    return serials.each_once(listed, finder.notices.append)


def _jobs(
    plan: PlanFile, whole: document.Document, units: list[Unit], lots: list[list[str]], station: Station
) -> tuple[Job, ...]:
    jobs: list[Job] = []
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
            jobs += [job] * entry.repeat
    if plan.order == "listed":
        return tuple(jobs)
    # Units that a person must connect go first, and each unit's jobs on one bench go together.
    first_seen: dict[object, int] = {}

    def rank(job: Job) -> tuple[bool, int, int]:
        keys = (str(job.unit), (str(job.unit), job.procedures[0].bench))
        unit_rank, bench_rank = (first_seen.setdefault(key, len(first_seen)) for key in keys)
        return bool(job.station.slot), unit_rank, bench_rank

    return tuple(sorted(jobs, key=rank))


def _start(moment: datetime | time | None, now: datetime) -> datetime | None:
    """A time of day that passed within the last 12 hours means at once, not tomorrow."""
    return _next(moment, now - timedelta(hours=12)) if moment else None


def _next(moment: datetime | time, after: datetime) -> datetime:
    if isinstance(moment, datetime):
        return moment
    same_day = datetime.combine(after.date(), moment)
    return same_day if same_day > after else same_day + timedelta(days=1)
