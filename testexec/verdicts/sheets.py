"""What a procedure shows of its readings. A run stores these, so its report can be made without the procedure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from testexec.text import Words

MOST_POINTS = 2000
Style = Literal["line", "points", "limit", "faint"]


@dataclass(frozen=True)
class Note:
    text: Words
    kind: Literal["note"] = "note"


@dataclass(frozen=True)
class Form:
    """A table. A float is printed to two decimals, None as a dash, and text as it is."""

    title: Words
    columns: Sequence[Words]
    rows: Sequence[Sequence[Words | int | float | None]]
    number: str = ""
    """The number of the standard's report form that it belongs to."""
    kind: Literal["form"] = "form"


@dataclass(frozen=True)
class Curve:
    label: Words
    x: Sequence[float]
    y: Sequence[float]
    """NaN leaves a gap."""
    style: Style = "line"

    @classmethod
    def of(cls, label: Words, x: Any, y: Any, style: Style = "line") -> "Curve":
        """From arrays. A long trace is thinned to the lowest and highest point of each stretch."""
        x, y = np.asarray(x, float), np.asarray(y, float)
        y = np.where(np.isfinite(y), y, np.nan)
        if len(x) > MOST_POINTS:
            starts = np.linspace(0, len(x), MOST_POINTS // 2 + 1).astype(int)
            stretches = np.minimum(starts[:-1, None] + np.arange(np.diff(starts).max()), starts[1:, None] - 1)
            rows = np.arange(len(stretches))
            keep = np.unique([stretches[rows, pick(y[stretches], axis=1)] for pick in (np.argmin, np.argmax)])
            x, y = x[keep], y[keep]
        return cls(label, x.tolist(), y.tolist(), style)


@dataclass(frozen=True)
class Plot:
    """In a polar plot, x is the angle in degrees."""

    title: Words
    x_label: Words
    y_label: Words
    curves: Sequence[Curve]
    axes: Literal["linear", "log", "polar"] = "linear"
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    number: str = ""
    kind: Literal["plot"] = "plot"
    x_step: float | None = None
    """One division of the grid, counted from the start of `x_range`, where the standard's form prescribes it."""
    y_step: float | None = None


Sheet = Note | Form | Plot
