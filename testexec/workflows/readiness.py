"""Which tests a station can run, as far as its file tells."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from testexec.files.document import Invalid
from testexec.files.errors import Refused
from testexec.files.tables import Table
from testexec.method.procedure import Needs, Procedure
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import check_budgets, shortfalls
from testexec.planning.work import simulated_station
from testexec.station.station import Station
from testexec.station.unfilled import Fault, entries_at_fault


def procedures(station: Station, units: Sequence[Unit], faults: Sequence[Fault]) -> list[dict[str, Any]]:
    """Each procedure is tried for the first of the units that it applies to."""
    found = []
    for procedure in catalog.procedures().values():
        if unit := next((unit for unit in units if procedure.why_not(unit) is None), None):
            tried = _tried(procedure, unit, station, faults)
            found.append({"id": procedure.id, "type": unit.type, "in_all": procedure.in_all, **tried})
    return found


def falls_short(tried: Sequence[dict[str, Any]]) -> dict[str, list[str]]:
    """What holds up the tests of `all` that the bench is equipped for, each with the IDs of those tests."""
    found: dict[str, list[str]] = {}
    for each in tried:
        if each["in_all"] and not each["lacks"]:
            for reason in each["reasons"]:
                found.setdefault(reason, []).append(each["id"])
    return found


def _tried(procedure: Procedure, unit: Unit, station: Station, faults: Sequence[Fault]) -> dict[str, Any]:
    """`roles` is None where the procedure cannot even say what it needs. `lacks` has what is not on the bench at all."""
    reasons = []
    try:
        needs = procedure.needs(unit, station)
    except Refused as refused:  # perhaps at the first of several tables
        reasons = str(refused).splitlines()
        try:
            needs = _without_levels(procedure.needs(unit, _with_any_tables(station)))
        except Refused as still_refused:
            unknown = _needs_unknown(str(still_refused), station, faults)
            if isinstance(still_refused, Invalid) and not unknown["lacks"]:
                unknown["faults"] = unknown["reasons"]
                unknown["reasons"] = [*unknown["reasons"], *_short_at_any_site(procedure, unit, station)]
            return unknown
    roles = list(dict.fromkeys(use.role for use in needs.instruments))
    lacks = [role for role in roles if role not in station.file.instruments]
    lacks = lacks or [name for name in needs.corrections if name not in station.corrections]
    found = shortfalls(_known_despite(faults, needs, station) if faults else needs, station)
    reasons = [line for each in found for line in each.splitlines()] or reasons
    try:
        check_budgets([procedure], station)
    except Refused as refused:
        reasons.append(str(refused))
    runnable = not reasons and not faults
    return {"runnable": runnable, "reasons": reasons, "roles": roles, "tables": list(needs.corrections), "lacks": lacks}


def _needs_unknown(refusal: str, station: Station, faults: Sequence[Fault]) -> dict[str, Any]:
    listed_already = [f"`{'.'.join(map(str, fault.key))}`" for fault in faults if fault.key]
    listed_already += [f"`instruments.{role}." for role in entries_at_fault(faults, "instruments")]
    reasons = [line for line in refusal.splitlines() if not any(key in line for key in listed_already)]
    sites = dict.fromkeys(re.findall(r"`sites\.(\w+)\.", refusal))
    lacks = re.findall("has no path or transducer `(.+?)`", refusal)
    lacks += [f"sites.{site}" for site in sites if site not in station.file.sites]
    return {"runnable": False, "reasons": reasons, "roles": None, "tables": [], "lacks": lacks}


def _short_at_any_site(procedure: Procedure, unit: Unit, station: Station) -> list[str]:
    """A shipped site stands in for the mistyped one, so that the tables' faults are in the same list."""
    try:
        sites = simulated_station([unit], None).document.data.get("sites")
        document = replace(station.document, data={**station.document.data, "sites": sites})
        needs = procedure.needs(unit, replace(_with_any_tables(station), document=document))
    except Refused:
        return []
    tables = Needs(corrections={name: span for name, span in needs.corrections.items() if name in station.corrections})
    return [line for each in shortfalls(tables, station) for line in each.splitlines()]


def _with_any_tables(station: Station) -> Station:
    """Each table is 0 dB at every frequency, so that a procedure can name all that it needs."""
    flat = Table("", (), (0.0,))
    corrections = {
        name: replace(correction, terms=tuple((kind, flat) for kind, _ in correction.terms))
        for name, correction in station.corrections.items()
    }
    return replace(station, corrections=corrections)


def _known_despite(faults: Sequence[Fault], needs: Needs, station: Station) -> Needs:
    """An instrument whose entry is at fault may be a stand-in, of which nothing is to be asked."""
    at_fault = entries_at_fault(faults, "instruments")
    unknown = {role for role in station.file.instruments if role in at_fault and station.driver(role) is None}
    return _without_levels(replace(needs, instruments=[use for use in needs.instruments if use.role not in unknown]))


def _without_levels(needs: Needs) -> Needs:
    """They are worked out from tables, of which some are not to be believed."""
    return replace(needs, instruments=[replace(use, level_dbm=None, input_dbm=None) for use in needs.instruments])
