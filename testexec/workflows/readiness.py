"""Which tests a station can run, as far as its file tells."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from testexec.files.errors import Refused
from testexec.method.procedure import Needs, Procedure
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.planning.job import check_budgets, shortfalls
from testexec.station.station import Station
from testexec.station.unfilled import Fault


def procedures(station: Station, units: Sequence[Unit], faults: Sequence[Fault]) -> list[dict[str, Any]]:
    """Each procedure is tried for the first of the units that it applies to."""
    found = []
    for procedure in catalog.procedures().values():
        if unit := next((unit for unit in units if procedure.why_not(unit) is None), None):
            found.append({"id": procedure.id, "type": unit.type, **_tried(procedure, unit, station, faults)})
    return found


def _tried(procedure: Procedure, unit: Unit, station: Station, faults: Sequence[Fault]) -> dict[str, Any]:
    """`roles` is None where the procedure cannot even say what it needs. `lacks` has what is not on the bench at all."""
    try:
        needs = procedure.needs(unit, station)
    except Refused as refused:
        unfilled = [f"`{'.'.join(map(str, fault.key))}`" for fault in faults if fault.key]
        reasons = [line for line in str(refused).splitlines() if not any(key in line for key in unfilled)]
        lacks = re.findall("has no path or transducer `(.+?)`", str(refused))
        return {"runnable": False, "reasons": reasons, "roles": None, "tables": [], "lacks": lacks}
    roles = list(dict.fromkeys(use.role for use in needs.instruments))
    lacks = [role for role in roles if role not in station.file.instruments]
    lacks = lacks or [name for name in needs.corrections if name not in station.corrections]
    reasons = shortfalls(_without_levels(needs) if faults else needs, station)
    try:
        check_budgets([procedure], station)
    except Refused as refused:
        reasons.append(str(refused))
    runnable = not reasons and not faults
    return {"runnable": runnable, "reasons": reasons, "roles": roles, "tables": list(needs.corrections), "lacks": lacks}


def _without_levels(needs: Needs) -> Needs:
    """They are worked out from tables, of which some may not be filled in."""
    return replace(needs, instruments=[replace(use, level_dbm=None, input_dbm=None) for use in needs.instruments])
