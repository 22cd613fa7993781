"""Readings that travel with their axis and units."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Trace:
    """Values `y` along an axis `x`. `y` may be complex, and may have more dimensions after the first."""

    x: Array
    y: Array
    unit: str
    x_unit: str = "Hz"
    overloaded: bool = False
    settings: Mapping[str, float | str | bool | None] = field(default_factory=dict)

    def at(self, x: float) -> float:
        """The value at `x` on a rising axis, on a straight line between points. NaN outside the axis."""
        return float(np.interp(x, self.x, self.y, left=np.nan, right=np.nan))

    def peak(self) -> tuple[float, float]:
        """The position and value of the highest point. The value is NaN if any point is."""
        index = int(np.argmax(self.y))
        return float(self.x[index]), float(self.y[index])
