"""Graphs of measured points and of sweeps, with their limits."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from procedures.paperwork.tables import Found
from procedures.paperwork.words import FREQUENCY_GHZ, FREQUENCY_MHZ, LIMIT, MEASURED
from procedures.techniques import network
from testexec.api import Array, Curve, LimitLine, Plot, Text, Trace, Words


def limit_curves(x: Any, *bounds: Any) -> list[Curve]:
    """A line for each bound that is finite somewhere."""
    return [Curve.of(LIMIT, x, bound, "limit") for bound in bounds if np.isfinite(bound).any()]


def points(title: Words, x_label: Words, y_label: Words, x: Any, found: Found, number: str, scale: float = 1.0) -> Plot:
    """A limit that differs from point to point is a dash at each."""
    x, curves = np.array(x, float), [Curve.of(MEASURED, x, [m.value * scale for m in found], "points")]
    for side in ("min", "max") if found else ():
        bounds = np.array([getattr(m, side) for m in found], float) * scale
        if (bounds == bounds[0]).all():
            curves += limit_curves(x, bounds)
        else:
            dashes = x[:, None] + np.array([-1, 1, 1]) * np.ptp(x) / 30
            curves += limit_curves(dashes.ravel(), np.outer(bounds, [1, 1, np.nan]).ravel())
    return Plot(title, x_label, y_label, curves, number=number)


def against_frequency(
    title: Words, label: Words, hz: Array, limit: LimitLine, number: str, found: Found, swept: Array | None = None
) -> Plot:
    """A point for each of `found`, the limit over `hz`, and any values that were `swept` there."""
    scale_hz, x_label = (1e9, FREQUENCY_GHZ) if hz[-1] > 5e9 else (1e6, FREQUENCY_MHZ)
    curves = [] if swept is None else [Curve.of(Text("Swept", "掃引"), hz / scale_hz, swept)]
    at = [(m.frequency_hz or 0.0) / scale_hz for m in found]
    curves.append(Curve.of(MEASURED, at, [m.value for m in found], "points"))
    return Plot(title, x_label, label, curves + limit_curves(hz / scale_hz, *limit.bounds(hz)), number=number)


def vswr_plot(title: Words, traces: Sequence[Trace], limit: LimitLine, number: str, found: Found) -> Plot:
    hz, reflection = np.concatenate([each.x for each in traces]), np.concatenate([each.y for each in traces])
    return against_frequency(title, "VSWR", hz, limit, number, found, np.minimum(network.vswr(reflection), 10))
