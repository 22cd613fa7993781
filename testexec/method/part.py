"""What `--only` and `--quick` choose of a test. Such a result can be a fail, and never a pass."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from drivers.trace import Array
from testexec.verdicts.limits import EDGE_HZ


@dataclass(frozen=True, kw_only=True)
class Part:
    """The default is the whole test."""

    quick: bool = False
    only: tuple[str, ...] = ()
    """As it was typed. The rest is what that means."""
    procedures: tuple[str, ...] = ()
    ranges_hz: tuple[tuple[float, float], ...] = ()
    where: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return self.quick or bool(self.only)

    def keeps(self, **where: Any) -> bool:
        """`part.keeps(face="elevation")`. A key that was not asked about excludes nothing."""
        return all(spelt(value) in self.where[key] for key, value in where.items() if key in self.where)

    def keeps_hz(self, frequencies_hz: Any) -> Array:
        hz = np.asarray(frequencies_hz, float)
        inside = [(low - EDGE_HZ <= hz) & (hz <= high + EDGE_HZ) for low, high in self.ranges_hz]
        return np.any(inside, axis=0) if inside else np.full(hz.shape, True)

    def overlaps(self, low_hz: float, high_hz: float) -> bool:
        return not self.ranges_hz or any(low <= high_hz and low_hz <= high for low, high in self.ranges_hz)

    def cut(self, spans_hz: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
        """What is left of some bands."""
        shared = (
            (max(low, start), min(high, stop))
            for start, stop in spans_hz
            for low, high in self.ranges_hz or [(start, stop)]
        )
        return sorted((low, high) for low, high in shared if low <= high)

    def describe(self) -> dict[str, Any]:
        return {"quick": self.quick, "only": list(self.only)} if self else {}


@dataclass(frozen=True, kw_only=True)
class Parts:
    """How a procedure can be cut, for one unit. Its parts do not depend on each other."""

    where: Mapping[str, Collection[Any]] = field(default_factory=dict)
    """The values of each key."""
    ranges_hz: Collection[tuple[float, float]] = ()
    """What it covers, if it can be cut by frequency."""
    quick: bool = False
    known_as: Mapping[str, str] = field(default_factory=dict)
    """For `redo`: what the steps' keys and set-ups call a value, if not the same."""


def spelt(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value).casefold()
