"""A measured value with its limit. The verdict follows from the two, and cannot be set."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any

from testexec.text import Words


class Verdict(StrEnum):
    """In the order in which one stands for several."""

    ERROR = "error"
    INCOMPLETE = "incomplete"
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"
    PASS = "pass"
    RECORDED = "recorded"

    @classmethod
    def of(cls, verdicts: Iterable["Verdict"]) -> "Verdict":
        """The verdict that stands for all. Of nothing, it is incomplete."""
        return min(verdicts, key=list(cls).index, default=cls.INCOMPLETE)

    @property
    def exit_status(self) -> int:
        return {"error": 4, "incomplete": 5, "fail": 1, "inconclusive": 3}.get(self, 0)


@dataclass(frozen=True)
class Measurement:
    quantity: str
    value: float
    unit: str
    min: float | None = None
    max: float | None = None
    frequency_hz: float | None = None
    where: Mapping[str, Any] = field(default_factory=dict)
    source: str = ""
    note: Words = ""
    doubt: Words = ""
    """Why the bench cannot support a verdict. Empty if it can."""
    uncertainty: float | None = None
    """Expanded, from the station's budget: in dB for a level, and otherwise in `unit`."""
    excess: float = 0.0
    """What the decision rule takes off the margin."""
    partial: bool = False
    """Only a part of its test was measured, so inside its limit it is merely recorded."""

    @property
    def margin(self) -> float | None:
        """How far the value is inside its nearer limit; negative outside."""
        margins = [] if self.min is None else [self.value - self.min]
        margins += [] if self.max is None else [self.max - self.value]
        return min(margins) - abs(self.excess) if margins and math.isfinite(self.value) else None

    @property
    def verdict(self) -> Verdict:
        if self.doubt or not math.isfinite(self.value):
            return Verdict.INCONCLUSIVE
        if self.margin is None:
            return Verdict.RECORDED
        if self.margin < 0:
            return Verdict.FAIL
        return Verdict.RECORDED if self.partial else Verdict.PASS

    def inconclusive(self, reason: Words) -> "Measurement":
        """The same, with a doubt that spoils a pass and a fail alike."""
        return replace(self, doubt=self.doubt or reason)

    def cannot_pass(self, reason: Words) -> "Measurement":
        """The same, with a doubt that could only have flattered the unit: a fail stands."""
        return self if self.verdict is Verdict.FAIL else self.inconclusive(reason)

    def as_json(self) -> dict[str, Any]:
        return {
            "quantity": self.quantity,
            "value": self.value if math.isfinite(self.value) else None,
            "unit": self.unit,
            "min": self.min,
            "max": self.max,
            "margin": self.margin,
            "uncertainty": self.uncertainty,
            "verdict": self.verdict,
            "frequency_hz": self.frequency_hz,
            "where": dict(self.where),
            "source": self.source,
            "note": " ".join(str(words) for words in (self.doubt, self.note) if words),
        }


def worst(measurements: Iterable[Measurement]) -> Measurement:
    """The one with the gravest verdict, and of those the least margin, or with no limit the highest value."""
    order = list(Verdict)
    return min(measurements, key=lambda m: (order.index(m.verdict), -m.value if m.margin is None else m.margin))
