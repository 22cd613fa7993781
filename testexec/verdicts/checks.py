"""What a check of the bench found, and what that does to the measurements that it covers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from testexec.text import Text, Words, hertz, say
from testexec.verdicts.limits import EDGE_HZ
from testexec.verdicts.measurement import Measurement, Verdict

Side = Literal["pass", "fail", "both"]
State = Literal["held", "failed", "not made"]


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """Whether it holds follows from its value and its bounds, and cannot be set. NaN does not hold."""

    name: str
    """Of its kind, for programs."""
    title: Words
    value: float = math.nan
    unit: str = "dB"
    min: float | None = None
    max: float | None = None
    side: Side = "both"
    """The verdict that it spoils if it does not hold."""
    advice: Words = ""
    """What is likely wrong if it does not hold."""
    frequency_hz: float | None = None
    """Where the value was found."""
    range_hz: tuple[float, float] | None = None
    """With `quantities`, the measurements that it covers. By default, all."""
    quantities: tuple[str, ...] = ()
    margin_to_pass_db: float = 0.0
    """It holds, but the bench may have read this much too well. A pass then needs that margin."""
    margin_to_fail_db: float = 0.0
    not_made: Words = ""
    """Why this station cannot make it. It then spoils nothing, and the report says so."""
    times: int = 1
    """How many results this one is the worst of."""

    @property
    def room(self) -> float:
        """How far the value is inside its nearer bound."""
        if not math.isfinite(self.value):
            return -math.inf
        low, high = -math.inf if self.min is None else self.min, math.inf if self.max is None else self.max
        return min(self.value - low, high - self.value)

    @property
    def state(self) -> State:
        if self.not_made:
            return "not made"
        return "held" if self.room >= 0 else "failed"

    @property
    def failed(self) -> bool:
        return self.state == "failed"

    @property
    def at_one_frequency(self) -> bool:
        return self.range_hz is not None and self.range_hz[0] == self.range_hz[1]

    def covers(self, measurement: Measurement) -> bool:
        if self.quantities and measurement.quantity not in self.quantities:
            return False
        if self.range_hz is None or measurement.frequency_hz is None:
            return True
        return self.range_hz[0] - EDGE_HZ <= measurement.frequency_hz <= self.range_hz[1] + EDGE_HZ

    def complaint(self) -> Text:
        """What was found, against what, and what is likely wrong."""
        unit = f" {self.unit}".rstrip().replace("dBu", "dBµ").replace("degC", "°C")
        at = f" ({hertz(self.frequency_hz)})" if self.frequency_hz else ""
        if not math.isfinite(self.value):
            found = Text(
                f"no valid reading{at}. The instrument is overloaded, or a correction is unknown.",
                f"有効な測定値がありません{at}。測定器が過入力か、補正値が不明です。",
            )
        elif (self.value, self.max, unit) == (1, 0, ""):  # one case of what the title names
            title, advice = self.title, self.advice
            return Text(f"{say(title, 'en')}. {say(advice, 'en')}".strip(), f"{say(title, 'ja')}。{say(advice, 'ja')}")
        elif self.min is not None and self.value < self.min:
            value, bound = f"{self.value:.2f}{unit}{at}", f"{self.min:.2f}{unit}"
            found = Text(f"{value}, and should be at least {bound}.", f"{value}。{bound} 以上が必要です。")
        else:
            value, bound = f"{self.value:.2f}{unit}{at}", f"{self.max or 0:.2f}{unit}"
            found = Text(f"{value}, and should be at most {bound}.", f"{value}。{bound} 以下が必要です。")
        return Text(
            f"{say(self.title, 'en')}: {found.en} {say(self.advice, 'en')}".strip(),
            f"{say(self.title, 'ja')}：{found.ja}{say(self.advice, 'ja')}",
        )

    def as_json(self) -> dict[str, Any]:
        return {
            "check": self.name,
            "title": str(self.title),
            "state": self.state,
            "value": self.value if math.isfinite(self.value) else None,
            "unit": self.unit,
            "min": self.min,
            "max": self.max,
            "side": self.side,
            "frequency_hz": self.frequency_hz,
            "times": self.times,
            "margin_to_pass_db": self.margin_to_pass_db,
            "margin_to_fail_db": self.margin_to_fail_db,
            "note": str(self.advice if self.failed else self.not_made),
        }


def summarised(results: Iterable[CheckResult]) -> list[CheckResult]:
    """Of the results of one check that came out alike, the worst, with the greatest margins that any asks for."""
    groups: dict[object, list[CheckResult]] = {}
    for each in results:
        side = each.side if each.failed else None
        groups.setdefault((each.name, each.title, each.range_hz, each.quantities, each.state, side), []).append(each)
    return [
        replace(
            min(group, key=lambda each: each.room),
            times=sum(each.times for each in group),
            margin_to_pass_db=max(each.margin_to_pass_db for each in group),
            margin_to_fail_db=max(each.margin_to_fail_db for each in group),
        )
        for group in groups.values()
    ]


def apply(checks: Sequence[CheckResult], measurements: Sequence[Measurement]) -> list[Measurement]:
    """A failed check that covers no measurement spoils every pass, so that none can fail unnoticed."""
    astray = [
        replace(check, side="pass")
        for check in checks
        if check.failed and check.side != "fail" and not any(map(check.covers, measurements))
    ]
    return [_checked(m, [*(check for check in checks if check.covers(m)), *astray]) for m in measurements]


def _checked(measurement: Measurement, checks: Sequence[CheckResult]) -> Measurement:
    failing = measurement.verdict is Verdict.FAIL
    for check in checks:
        if check.failed and check.side in ("both", "fail" if failing else "pass"):
            return measurement.inconclusive(check.complaint())
    # Checks of one kind see the same error, so the greatest counts. The errors of different kinds add.
    errors_db: dict[str, float] = {}
    for check in checks:
        error_db = check.margin_to_fail_db if failing else check.margin_to_pass_db
        errors_db[check.name] = max(error_db, errors_db.get(check.name, 0.0))
    total_db = sum(errors_db.values())
    if total_db == 0 or measurement.margin is None or abs(_margin_db(measurement)) >= total_db:
        return measurement
    return measurement.inconclusive(
        Text(
            f"The checks show that the bench may be off by {total_db:.1f} dB, which is more than the margin.",
            f"測定系の確認で {total_db:.1f} dB の誤差の可能性があり、規格値に対する余裕を上回ります。",
        )
    )


def _margin_db(measurement: Measurement) -> float:
    """A quantity that is not in dB counts as a power."""
    margin = measurement.margin or 0.0
    if measurement.unit.startswith("dB"):
        return margin
    nearer_max = measurement.max is not None and math.isclose(
        measurement.max - measurement.value - abs(measurement.excess), margin
    )
    limit = measurement.value + margin if nearer_max else measurement.value - margin
    return 10 * math.log10(limit / measurement.value) if limit * measurement.value > 0 else math.inf
