"""What a procedure shows of its readings. A run stores these, so its report can be made without the procedure."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from testexec.text import Words
from testexec.verdicts.measurement import Measurement

MOST_POINTS = 2000
Style = Literal["line", "points", "limit", "faint"]


@dataclass(frozen=True)
class Note:
    text: Words
    kind: Literal["note"] = "note"


@dataclass(frozen=True)
class Figure:
    """A number that is not judged, with the digits that its resolution gives."""

    number: float
    decimals: int
    unit: str = ""


@dataclass(frozen=True)
class LimitOf:
    """A measurement's limit, written as every table writes it."""

    limit_of: Measurement


Field = tuple[Words, Words | Figure]


@dataclass(frozen=True)
class Conditions:
    """How the test was really made: levels, settings, and the terms of its formula."""

    entries: Sequence[Field]
    kind: Literal["conditions"] = "conditions"


@dataclass(frozen=True)
class Form:
    """A table. A float is printed to two decimals, None as a dash, and text as it is.

    A measurement is printed without its unit, and is marked unless it passes.
    """

    title: Words
    columns: Sequence[Words]
    rows: Sequence[Sequence[Words | int | float | Figure | Measurement | LimitOf | None]]
    number: str = ""
    """The number of the standard's report form that it belongs to."""
    kind: Literal["form"] = "form"
    fields: Sequence[Field] = ()
    """Those that head the standard's form, beyond the unit's names and the date: 種類, 利得：標準 and the like."""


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


Sheet = Note | Conditions | Form | Plot
