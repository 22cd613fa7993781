"""From the arguments of `run` and `batch` to checked jobs. Nothing here touches an instrument."""

import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

import configs
from testexec.files import document
from testexec.files.errors import Refused
from testexec.files.sources import Sources, name_of
from testexec.method.part import Part
from testexec.method.unit import Unit
from testexec.planning import catalog, parts, plan_file
from testexec.planning.attendance import Attendance
from testexec.planning.job import Job, make_job
from testexec.planning.plan_file import PlanFile
from testexec.station.hours import WorkingHours
from testexec.station.station import Station, load_station, shipped

EXAMPLES = configs.ROOT / "examples"
DEFAULT_DUT = Path("dut.yaml")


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
    notices: list[str] = []
    return catalog.load_unit(example_or_own(path, notices.append), Sources()), notices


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


def for_batch(plan_path: Path, where: Where, now: datetime | None = None, attendance: Attendance | None = None) -> Work:
    station, finder = _named_station(where)
    if station is None and not where.sim:
        raise Refused("there is no station, and a batch never simulates by itself. Give --station FILE or --sim.")
    sources = Sources()
    whole = document.load(finder.find(plan_path), sources)
    plan = whole.parse(PlanFile)
    lots = plan_file.lots(plan, whole, sources, finder.notices.append)
    units = plan_file.first_units(plan, whole, sources, lots)
    if station is None:
        like = plan.simulate.like if plan.simulate else None
        if like:
            like = sources.follow(like, whole.place("simulate"), None if Path(like).suffix else shipped(like))
        station = simulated_station(units, where.like_file() or like)
    jobs = plan_file.jobs(plan, whole, units, lots, station)
    start, deadline = plan_file.start_and_deadline(plan, whole, now or datetime.now())
    return Work(
        station,
        jobs,
        notices=tuple(finder.notices),
        name=plan.name or plan_path.stem,
        start=start,
        deadline=deadline,
        hours=plan.working_hours,
        listed=plan.order == "listed",
        set_up=plan.set_up,
    ).attended(attendance)
