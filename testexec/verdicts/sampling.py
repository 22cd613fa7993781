"""The 80 %/80 % rule: whether, with 80 % confidence, 80 % of a type's production is within an upper limit."""

import bisect
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.result import Result

K = {3: 2.04, 4: 1.69, 5: 1.52, 6: 1.42, 7: 1.35, 8: 1.30, 9: 1.27, 10: 1.24, 11: 1.21, 12: 1.20}
"""By the size of the sample, from the non-central t distribution (CISPR 13, 6.2)."""
USUAL_SIZE = 5
EMISSION_TESTS = tuple(f"CISPR13-5.{clause}" for clause in range(3, 10))
"""No other standard here has a statistical rule: there, each unit must keep the limit."""
SAME_FREQUENCY = 0.002  # as a share of it


def factor(size: int) -> float:
    """k. The clause lets a second sample be added to the first, so beyond its table k is worked out, and rounded up."""
    if size in K:
        return K[size]
    hundredths = bisect.bisect_left(range(1000), 0.8, key=lambda each: _confidence(each / 100, size))
    return hundredths / 100


def _confidence(k: float, size: int) -> float:
    """That 80 % of the units lie under a sample's mean plus k standard deviations: the non-central t distribution.

    It is the normal chance of the mean, averaged over the chi distribution of the sample's standard deviation s.
    """
    normal, freedom = statistics.NormalDist(), size - 1
    reach = 8 / math.sqrt(freedom)
    spreads = [s for step in range(-200, 201) if (s := 1 + reach * step / 200) > 0]
    weights = [math.exp((freedom - 1) * math.log(s) - freedom * (s**2 - 1) / 2) for s in spreads]
    chances = [normal.cdf((k * s - normal.inv_cdf(0.8)) * math.sqrt(size)) for s in spreads]
    return statistics.fmean(chances, weights)


def upper_bound(levels: Sequence[float]) -> float:
    """The mean, plus k standard deviations."""
    return statistics.fmean(levels) + factor(len(levels)) * statistics.stdev(levels)


@dataclass(frozen=True)
class Finding:
    """One comparison with a limit. Where the units' limits differ, their levels are referred to the lowest."""

    procedure: str
    quantity: str
    column: str
    """Which limit, where a quantity has several: a measurement's `where["limit"]`."""
    frequency_hz: float | None
    """None: each unit's worst, at whatever frequency."""
    unit: str
    levels: tuple[float, ...]
    limit: float | None
    doubt: str = ""

    @property
    def bound(self) -> float | None:
        return upper_bound(self.levels) if self.levels else None

    @property
    def verdict(self) -> Verdict:
        if self.doubt or self.bound is None or self.limit is None:
            return Verdict.INCONCLUSIVE
        return Verdict.PASS if self.bound <= self.limit else Verdict.FAIL

    def as_json(self) -> dict[str, Any]:
        return {
            "procedure": self.procedure,
            "quantity": self.quantity,
            "column": self.column,
            "frequency_hz": self.frequency_hz,
            "unit": self.unit,
            "levels": self.levels,
            "mean": statistics.fmean(self.levels) if self.levels else None,
            "deviation": statistics.stdev(self.levels) if self.levels else None,
            "value": self.bound,
            "max": self.limit,
            "verdict": self.verdict,
            "note": self.doubt,
        }


def findings(results: Mapping[str, Result]) -> Iterator[Finding]:
    """`results` holds one procedure's result for each unit of the sample, by serial number.

    Each unit's worst is compared, and also each frequency that all the units have: one with a wide spread can fail
    although it is never a unit's worst.
    """
    procedure = next(iter(results.values())).procedure
    judged = {serial: [m for m in result.measurements if _counts(m)] for serial, result in results.items()}
    for kind in dict.fromkeys(_kind(m) for found in judged.values() for m in found):
        sample = [[m for m in found if _kind(m) == kind] for found in judged.values()]
        if lacking := [serial for serial, found in zip(judged, sample, strict=True) if not found]:
            yield Finding(
                procedure, kind[0], kind[1], None, kind[2], (), None, f"no value for no. {', '.join(lacking)}"
            )
            continue
        yield _compared(procedure, sample, None)
        done: list[float] = []
        for hz in sorted(m.frequency_hz for m in sample[0] if m.frequency_hz):
            there = [[m for m in found if _near(m.frequency_hz, hz)] for found in sample]
            if all(there) and not any(_near(each, hz) for each in done):
                done.append(hz)
                yield _compared(procedure, there, hz)
    for serial, result in results.items():
        verdicts = {m.verdict for m in result.measurements}
        unruled = any(
            m.verdict is Verdict.FAIL and not _counts(m) and m.quantity != "ambient" for m in result.measurements
        )
        if result.stopped or Verdict.INCONCLUSIVE in verdicts or unruled or not judged[serial]:
            why = result.stopped or (
                "inconclusive" if Verdict.INCONCLUSIVE in verdicts else "not one that the rule can judge"
            )
            yield Finding(procedure, "", "", None, "", (), None, f"the result of no. {serial} is {why}")


def _counts(m: Measurement) -> bool:
    """A level of the unit's, in decibels, with an upper limit."""
    upper = m.max is not None and m.min is None and m.margin is not None
    return upper and m.unit.startswith("dB") and m.quantity != "ambient" and m.verdict is not Verdict.INCONCLUSIVE


def _kind(m: Measurement) -> tuple[str, str, str]:
    return m.quantity, str(m.where.get("limit", "")), m.unit


def _near(hz: float | None, other_hz: float) -> bool:
    return hz is not None and abs(hz / other_hz - 1) <= SAME_FREQUENCY


def _compared(procedure: str, sample: Sequence[Sequence[Measurement]], hz: float | None) -> Finding:
    worst = [min(found, key=lambda m: m.margin or 0.0) for found in sample]
    limit = min(m.max or 0.0 for m in worst)
    quantity, column, unit = _kind(worst[0])
    return Finding(procedure, quantity, column, hz, unit, tuple(limit - (m.margin or 0.0) for m in worst), limit)
