"""A row of limits that holds nothing that is judged would fail nothing, unnoticed. So it is refused."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from testexec.api import Limit, Refused, Unit, hertz, shipped_type

When = Mapping[str, Sequence[str]]
"""The values that each key of a row's `when` may have. With none, it may have any."""
MOST_LISTED = 20
UNITS = {"aperture_efficiency": "", "input_vswr": "", "output_compression": "dBm", "output_lo_leakage": "dBm"}
UNITS |= {"beamwidth": "deg", "supply_voltage": "V", **dict.fromkeys(("height", "width", "depth", "screw_pitch"), "mm")}
UNITS |= dict.fromkeys(("tilt", "immunity", "spurious_suppression", "im2", "im3", "ctb", "cin", "flatness"), "dB")
"""Of the quantities that a type may have no limit for. A lab's row for any other must match the type's own."""


def never_acts(unit: Unit, row: Limit, cure: str) -> Refused:
    return unit.document.refuse(f"{row.source}: the limit of {row.quantity} could never act. {cure}", "limits")


def own_rows(unit: Unit, *quantities: str) -> list[Limit]:
    shipped = shipped_type(unit.type)
    return [row for row in unit.limits if row.quantity in quantities and not (shipped and row in shipped.limits.rows)]


def refuse_idle_rows(unit: Unit, quantity: str, judged_hz: Any = (0.0,), when: When | None = None) -> None:
    """Of a lab's own rows. The quantity is judged at these frequencies, or at none, and under these conditions."""
    for row in own_rows(unit, quantity):
        refuse_idle_row(unit, row, judged_hz, when)


def refuse_idle_row(unit: Unit, row: Limit, judged_hz: Any, when: When | None = None) -> None:
    hz, when = np.asarray(judged_hz, float), when or {}
    if row.unit != UNITS.get(row.quantity, row.unit):
        raise never_acts(unit, row, f"Write it in {UNITS[row.quantity] or 'no unit'}.")
    for name, value in {**row.when, **({"mode": row.mode} if row.mode else {})}.items():
        if name not in when:  # the row would act everywhere
            cure = f"Its test knows no `{name}`. Remove that, and narrow it by `range` if need be."
            raise unit.document.refuse(f"{row.source}: the limit of {row.quantity} cannot be applied. {cure}", "limits")
        if value not in (when[name] or [value]):
            raise never_acts(unit, row, f"In its `when`, `{name}` must be one of {', '.join(when[name])}.")
    if np.isfinite(row.bounds(hz)).any():
        return
    if not hz.any():
        raise never_acts(unit, row, "It is judged elsewhere, or for whole bands. Correct its `range`, or remove it.")
    judged = ", ".join(map(hertz, hz)) if len(hz) < MOST_LISTED else f"{hertz(hz.min())} … {hertz(hz.max())}"
    raise never_acts(unit, row, f"It holds none of the frequencies that are judged ({judged}). Correct its `range`.")
