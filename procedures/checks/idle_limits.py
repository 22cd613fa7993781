"""A limit holds at some frequency that is judged. One that does not would fail nothing, unnoticed."""

from typing import Any

import numpy as np

from testexec.api import Unit, hertz, shipped_type


def refuse_idle_rows(unit: Unit, quantity: str, frequencies_hz: Any) -> None:
    hz, shipped = np.asarray(frequencies_hz, float), shipped_type(unit.type)
    for row in (row for row in unit.limits if not shipped or row not in shipped.limits.rows):
        if row.quantity == quantity and not np.isfinite(row.bounds(hz)).any():
            judged = ", ".join(map(hertz, hz)) if len(hz) < 10 else f"{len(hz)} from {hertz(hz[0])} to {hertz(hz[-1])}"
            problem = f"lies outside the bands, or holds none of the frequencies that are judged ({judged})"
            raise unit.document.refuse(
                f"{row.source}: the limit of {quantity} {problem}. Correct its `range`.", "limits"
            )
