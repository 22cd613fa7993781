"""A row of limits that holds nothing that is judged would fail nothing, unnoticed. So it is refused."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from testexec.api import Limit, Refused, Unit, hertz, shipped_type

MOST_LISTED = 20


def never_acts(unit: Unit, row: Limit, cure: str) -> Refused:
    return unit.document.refuse(f"{row.source}: the limit of {row.quantity} could never act. {cure}", "limits")


def refuse_idle_when(unit: Unit, row: Limit, known: Mapping[str, Sequence[str]]) -> None:
    for name, values in known.items():
        if name in row.when and row.when[name] not in values:
            raise never_acts(unit, row, f"In its `when`, `{name}` must be one of {', '.join(values)}.")


def refuse_idle_range(unit: Unit, row: Limit, frequencies_hz: Any) -> None:
    hz = np.asarray(frequencies_hz, float)
    if np.isfinite(row.bounds(hz)).any():
        return
    if not hz.any():
        raise never_acts(unit, row, "It is judged elsewhere, or for whole bands. Correct its `range`, or remove it.")
    judged = ", ".join(map(hertz, hz)) if len(hz) < MOST_LISTED else f"{hertz(hz.min())} … {hertz(hz.max())}"
    raise never_acts(unit, row, f"It holds none of the frequencies that are judged ({judged}). Correct its `range`.")


def refuse_idle_rows(unit: Unit, quantity: str, frequencies_hz: Any) -> None:
    """Of a lab's own rows."""
    shipped = shipped_type(unit.type)
    for row in unit.limits:
        if row.quantity == quantity and not (shipped and row in shipped.limits.rows):
            refuse_idle_range(unit, row, frequencies_hz)
