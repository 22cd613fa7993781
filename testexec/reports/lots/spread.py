"""The figures of several runs: the yield of their units, and each quantity's spread. Brief runs are enough."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from testexec.reports.dossier import Attempt, Standing, created, identity, judged_again
from testexec.store.stored import StoredRun
from testexec.text import Text, say
from testexec.verdicts.measurement import Measurement, Verdict, worst

Key = tuple[str, str, str]
"""A procedure, a quantity and its unit."""


@dataclass(frozen=True)
class TestedUnit:
    runs: Sequence[StoredRun]
    """Those that count, oldest first."""
    verdict: Verdict
    """Of the tests that it has taken, which need not be all that its type requires."""


@dataclass(frozen=True)
class Lot:
    units: Sequence[TestedUnit]

    def count(self, verdict: Verdict) -> int:
        return sum(unit.verdict is verdict for unit in self.units)

    @property
    def judged(self) -> int:
        """All the units, finished or not, but for those whose tests have no limit."""
        return len(self.units) - self.count(Verdict.RECORDED)

    @property
    def fraction(self) -> float | None:
        return self.count(Verdict.PASS) / self.judged if self.judged else None


@dataclass(frozen=True)
class Statistics:
    min: float
    mean: float
    max: float
    standard_deviation: float | None
    """Of a sample, with n − 1."""

    @classmethod
    def of(cls, values: Sequence[float]) -> "Statistics":
        deviation = statistics.stdev(values) if len(values) > 1 else None
        return cls(min(values), statistics.fmean(values), max(values), deviation)


@dataclass(frozen=True)
class Spread:
    type: str
    key: Key
    measurements: Sequence[Measurement]
    """The worst of each run."""

    @property
    def values(self) -> Statistics:
        return Statistics.of([m.value for m in self.measurements])

    @property
    def margins(self) -> Statistics | None:
        margins = [m.margin for m in self.measurements if m.margin is not None]
        return Statistics.of(margins) if margins else None

    @property
    def failed(self) -> int:
        return sum(m.verdict is Verdict.FAIL for m in self.measurements)

    def as_json(self) -> dict[str, Any]:
        procedure, quantity, unit = self.key
        margins = self.margins
        return {
            "type": self.type,
            "procedure": procedure,
            "quantity": quantity,
            "unit": unit,
            "count": len(self.measurements),
            "failed": self.failed,
            **asdict(self.values),
            "margin": asdict(margins) if margins else None,
        }


def one_limit(measurements: Iterable[Measurement]) -> bool:
    """If not, the values lie in different bands or at different ports, and only their margins compare."""
    return len({(m.min, m.max) for m in measurements}) <= 1


def counted(runs: Sequence[StoredRun]) -> list[StoredRun]:
    return [run for run in _comparable(runs) if not run.partial]


def _comparable(runs: Sequence[StoredRun]) -> list[StoredRun]:
    """Each run once, and no simulated one beside a real one."""
    real = not all(run.simulated for run in runs)
    kept = (run for run in runs if not (real and run.simulated))
    return list({run.path.resolve(): run for run in kept}.values())


def lot(runs: Sequence[StoredRun]) -> Lot:
    units: dict[tuple[str, str], list[StoredRun]] = {}
    for run in counted(runs):
        units.setdefault(identity(run), []).append(run)
    oldest_first = (sorted(own, key=lambda run: (created(run), judged_again(run))) for own in units.values())
    return Lot([TestedUnit(own, _verdict(own)) for own in oldest_first])


def _verdict(runs: Sequence[StoredRun]) -> Verdict:
    """By the dossier's rule: a later pass does not cancel a fail."""
    if any(run.altered or run.unsafe for run in runs):
        return Verdict.ERROR
    attempts: dict[str, list[Attempt]] = {}
    for number, run in enumerate(runs, 1):
        for result in run.results:
            attempts.setdefault(result.procedure, []).append(Attempt(number, run, result))
    verdicts = [Standing(name, name, required=True, attempts=own, real=False).verdict for name, own in attempts.items()]
    return Verdict.FAIL if Verdict.FAIL in verdicts else Verdict.of(verdicts)


def worst_values(run: StoredRun) -> dict[Key, Measurement]:
    """A test that was stopped has not found its worst value, so it gives only those that fail."""
    groups: dict[Key, list[Measurement]] = {}
    for result in () if run.altered else run.results:
        for m in result.measurements:
            if not result.stopped or m.verdict is Verdict.FAIL:
                groups.setdefault((result.procedure, m.quantity, m.unit), []).append(m)
    return {key: worst(group) for key, group in groups.items()}


def spreads(runs: Sequence[StoredRun]) -> list[Spread]:
    """For each type apart. An inconclusive value tells of the bench and not of the unit, and is left out."""
    groups: dict[tuple[str, Key], list[Measurement]] = {}
    for run in counted(runs) or _comparable(runs):  # partial runs have a spread only among themselves
        for key, m in worst_values(run).items():
            if m.verdict is not Verdict.INCONCLUSIVE:
                groups.setdefault((run.header["dut"]["type"], key), []).append(m)
    return [Spread(type_name, key, group) for (type_name, key), group in groups.items()]


def figures(runs: Sequence[StoredRun]) -> dict[str, Any]:
    """For JSON."""
    tested = lot(runs)
    return {
        "units": len(tested.units),
        "passed": tested.count(Verdict.PASS),
        "failed": tested.count(Verdict.FAIL),
        "yield": tested.fraction,
        "spread": [each.as_json() for each in spreads(runs)],
    }


def yield_line(runs: Sequence[StoredRun], language: str = "en") -> str:
    """Such as `20 units: 17 passed, 2 failed, 1 undecided. Yield 85 %.`"""
    tested = lot(runs)
    units, passed, failed = len(tested.units), tested.count(Verdict.PASS), tested.count(Verdict.FAIL)
    if not units:
        return say(Text("No yield: no run counts.", "歩留まり：対象となる測定がありません。"), language)
    counts = [Text(f"{passed} passed", f"合格 {passed}"), Text(f"{failed} failed", f"不合格 {failed}")]
    if undecided := tested.judged - passed - failed:
        counts.append(Text(f"{undecided} undecided", f"未確定 {undecided}"))
    if recorded := tested.count(Verdict.RECORDED):
        counts.append(Text(f"{recorded} without a limit", f"規格値なし {recorded}"))
    ending = Text("No yield", "歩留まりなし")
    if tested.judged:
        percent = math.floor(1000 * passed / tested.judged) / 10  # never rounded up to 100
        ending = Text(f"Yield {percent:g} %", f"歩留まり {percent:g} %")
    line = Text(
        f"{units} {'unit' if units == 1 else 'units'}: {', '.join(each.en for each in counts)}. {ending.en}.",
        f"{units} 台：{'、'.join(each.ja for each in counts)}。{ending.ja}。",
    )
    return say(line, language)
