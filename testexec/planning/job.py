"""A job is one unit and its procedures, checked against the station. Each job becomes one run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from drivers.roles.motion import Axis
from drivers.roles.switch import Switch
from testexec.files.errors import Refused, nearest
from testexec.files.sources import Sources
from testexec.method.procedure import Needs, Procedure, Span, Use
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.attendance import Attendance
from testexec.station import calibration
from testexec.station.by_hand import workable_by_hand
from testexec.station.station import Station
from testexec.text import hertz


@dataclass(frozen=True)
class Job:
    unit: Unit
    procedures: tuple[Procedure, ...]
    station: Station
    """As seen from the job's slot."""
    roles: Mapping[str, type]
    """The instruments that it uses, each with its protocol."""
    corrections: tuple[str, ...]
    prepared: Mapping[str, str] = field(default_factory=dict)
    """The settings that a person has made beforehand, on a unit in a slot."""
    attendance: Attendance = field(default_factory=Attendance)
    uses: Mapping[str, Sequence[Use]] = field(default_factory=dict)
    """By procedure."""
    lent_slot: bool = False
    """Its slot is not the plan's: it has one for a shared wait, and a person must cable it there."""

    @property
    def seed(self) -> int:
        """Of the simulator."""
        return int(self.unit.truth().get("seed", 0))

    def equipment(self) -> list[calibration.Item]:
        return calibration.items(self.station, self.roles, self.corrections)


def make_job(
    unit: Unit, procedures: Sequence[Procedure], station: Station, prepared: Mapping[str, str] | None = None
) -> Job:
    """Raises `Refused`, with every reason, if the station cannot carry the procedures out."""
    check_budgets(procedures, station)
    helpers = {"switch": Switch, "positioner": Axis}
    roles: dict[str, type] = {role: protocol for role, protocol in helpers.items() if role in station.file.instruments}
    corrections: dict[str, None] = {}
    problems: dict[str, list[str]] = {}
    uses: dict[str, Sequence[Use]] = {}
    for procedure in procedures:
        try:
            needs = procedure.needs(unit, station)
        except Refused as refused:
            problems.setdefault(str(refused), []).append(procedure.id)
            continue
        for problem in shortfalls(needs, station):
            problems.setdefault(problem, []).append(procedure.id)
        uses[procedure.id] = needs.instruments
        roles |= {use.role: use.protocol for use in needs.instruments}
        corrections |= dict.fromkeys(needs.corrections)
    if problems:
        raise Refused("\n".join(f"{problem} (for {', '.join(ids)})" for problem, ids in problems.items()))
    return Job(unit, tuple(procedures), station, roles, tuple(corrections), prepared or {}, uses=uses)


def with_serial(job: Job, serial: str) -> Job:
    """The same job for another unit of the same DUT file."""
    name, sources = job.unit.document.place().file, job.unit.sources
    return replace(job, unit=catalog.load_unit(name, Sources(sources.contents, sources.links), serial=serial))


def check_budgets(procedures: Sequence[Procedure], station: Station) -> None:
    """A budget under a misspelt name would leave its method with no guard band."""
    for method, budgets in station.file.uncertainty.items():
        part = station.document.part("uncertainty", method)
        known = catalog.find(method, part.place()).quantities
        for quantity in (budget.quantity for budget in budgets if budget.quantity not in ("", *known)):
            raise part.refuse(f"{method} has no quantity `{quantity}`. {nearest(quantity, known)}")
    rule = station.file.decision_rule
    if rule != "simple" and (lacking := [each.id for each in procedures if not station.budgets(each.id)]):
        raise station.document.refuse(
            f"the rule `{rule}` needs an uncertainty budget for {', '.join(lacking)}. "
            "Add one under `uncertainty`, or give the method `{rule: simple}` there.",
            "decision_rule",
        )


def shortfalls(needs: Needs, station: Station) -> list[str]:
    """What the station lacks."""
    problems = [
        f"{station.document.place('instruments', use.role)}: {problem}"
        for use in needs.instruments
        if (problem := _shortfall(use, station))
    ]
    for name, span in needs.corrections.items():
        try:
            correction = station.correction(name)
            if span:
                correction.require(*span)
        except Refused as refused:
            problems.append(str(refused))
    return list(dict.fromkeys(problems))


def _shortfall(use: Use, station: Station) -> str | None:
    role = use.role
    if role not in station.file.instruments:
        return f"the station has no {role}. Add it under `instruments`."
    driver, config = station.driver(role), station.config(role)
    if driver is None and not workable_by_hand(use.protocol):
        return f"a person cannot stand in for the {role}. Give it a driver."
    if driver and use.protocol not in driver.ROLES:
        return f"{driver.NAME} cannot serve as the {role} ({use.protocol.__name__}). Choose another driver."
    if use.range_hz and config.range_hz and not _within(use.range_hz, config.range_hz):
        has, wanted = (" to ".join(map(hertz, span)) for span in (config.range_hz, use.range_hz))
        return f"the {role} covers {has}, but {wanted} is needed. Use another, or correct its `range`."
    if use.travel and config.travel and not _within(use.travel, config.travel):
        has, wanted = (f"{low:g} to {high:g}" for low, high in (config.travel, use.travel))
        return f"the {role} may travel from {has}, but {wanted} is needed. Correct its `travel`, or the site."
    if use.level_dbm is not None and config.max_level_dbm is not None and use.level_dbm > config.max_level_dbm:
        return (
            f"the {role} gives at most {config.max_level_dbm:g} dBm, but {use.level_dbm:.1f} dBm is needed. "
            "Use a path with less loss, or correct its `max_level`."
        )
    if use.input_dbm is not None and config.max_input_dbm is not None and use.input_dbm > config.max_input_dbm:
        return (
            f"the {role} is rated for {config.max_input_dbm:g} dBm, but {use.input_dbm:.1f} dBm could reach it. "
            "Add an attenuator to its path."
        )
    return None


def _within(inner: Span, outer: Span) -> bool:
    return outer[0] <= inner[0] + 1e-9 and inner[1] - 1e-9 <= outer[1]
