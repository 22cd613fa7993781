"""Uncertainty budgets, as the station file gives them."""

import math
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from testexec.files import quantities as q
from testexec.files.document import Model

Rule = Literal["simple", "guard-band", "cispr"]
DIVISORS = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "u-shaped": math.sqrt(2)}
"""From the half-width of a distribution to its standard uncertainty."""


def difference_unit(unit: str) -> str:
    """The unit in which two values of `unit` differ: dB for every level."""
    return "dB" if unit.lower().startswith("db") else "deg" if unit in q.ANGLE else unit


def _spread(text: Any) -> tuple[float, str]:
    number, unit = q.split(q.normalise(str(text)).removeprefix("±").removeprefix("+/-"))
    if number < 0:
        raise ValueError("an uncertainty is positive. Drop the minus sign")
    return number, difference_unit(unit)


Spread = Annotated[tuple[float, str], BeforeValidator(_spread)]
Coverage = Annotated[float, Field(ge=1, le=10)]


class Contribution(Model):
    name: str
    value: Spread
    distribution: Literal["normal", "rectangular", "triangular", "u-shaped"]
    k: Coverage | None = None
    sensitivity: float = 1.0

    @model_validator(mode="after")
    def _k_with_normal(self) -> "Contribution":
        if (self.distribution == "normal") != (self.k is not None):
            raise ValueError("give `k`, the coverage factor of `value`, with a normal distribution and with no other")
        return self

    @property
    def divisor(self) -> float:
        return self.k or DIVISORS[self.distribution]

    @property
    def standard(self) -> float:
        return abs(self.sensitivity) * self.value[0] / self.divisor


class Budget(Model):
    """It holds at every frequency: a procedure reports the point of least margin, which decides only if U is one."""

    quantity: str = ""
    """Without it, every quantity of the method that has no budget of its own."""
    rule: Rule | None = None
    contributions: list[Contribution] = Field(default_factory=list)
    expanded: Spread | None = None
    k: Coverage = 2.0
    u_cispr: Spread | None = None

    @model_validator(mode="after")
    def _consistent(self) -> "Budget":
        if self.contributions and self.expanded:
            raise ValueError("give `contributions` or `expanded`, not both")
        if not (self.contributions or self.expanded or self.rule == "simple"):
            raise ValueError("give `contributions` or `expanded`, or `rule: simple` for a method that has no budget")
        if len(self._units()) > 1:
            raise ValueError("write every figure of one budget in the same unit")
        return self

    def _units(self) -> set[str]:
        spreads = (self.expanded, self.u_cispr, *(each.value for each in self.contributions))
        return {spread[1] for spread in spreads if spread}

    @property
    def unit(self) -> str:
        return next(iter(self._units()), "")

    @property
    def uncertainty(self) -> float | None:
        """Expanded. The contributions are taken as uncorrelated."""
        if self.contributions:
            return self.k * math.hypot(*(each.standard for each in self.contributions))
        return self.expanded[0] if self.expanded else None

    def scale_to(self, unit: str) -> float | None:
        """From the budget's unit to that of a result, as from kHz to Hz. None if they are not of a kind."""
        if self.unit == difference_unit(unit):
            return 1.0
        for units in (q.FREQUENCY, q.POWER, q.VOLTAGE, q.CURRENT, q.RESISTANCE, q.LENGTH, q.TIME):
            own, other = units.get(self.unit), units.get(unit)
            if isinstance(own, int | float) and isinstance(other, int | float):
                return own / other
        return None

    def describe(self, default: Rule) -> dict[str, Any]:
        return {
            "quantity": self.quantity,
            "rule": self.rule or default,
            "unit": self.unit,
            "expanded": self.uncertainty,
            "k": self.k,
            "u_cispr": self.u_cispr[0] if self.u_cispr else None,
            "contributions": [
                {**each.model_dump(), "value": each.value[0], "divisor": each.divisor, "standard": each.standard}
                for each in self.contributions
            ],
        }
