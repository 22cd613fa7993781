"""What one procedure came to."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from testexec.text import Words
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.measurement import Measurement, Verdict
from testexec.verdicts.sheets import Sheet


@dataclass(frozen=True)
class Result:
    procedure: str
    title: Words
    clause: str = ""
    measurements: tuple[Measurement, ...] = ()
    sheets: tuple[Sheet, ...] = ()
    readings: tuple[Words, ...] = ()
    """The readings of the standard that touch this result."""
    stopped: Verdict | None = None
    """Error or incomplete, if the procedure did not come to its end."""
    reason: str = ""
    checks: tuple[CheckResult, ...] = ()
    partial: bool = False

    @property
    def verdict(self) -> Verdict:
        return self.stopped or Verdict.of(measurement.verdict for measurement in self.measurements)

    def as_json(self) -> dict[str, Any]:
        return {
            "procedure": self.procedure,
            "title": str(self.title),
            "verdict": self.verdict,
            "partial": self.partial,
            "reason": self.reason,
            "measurements": [measurement.as_json() for measurement in self.measurements],
            "checks": [check.as_json() for check in self.checks],
        }

    def to_stored(self) -> dict[str, Any]:
        return {**_adapter().dump_python(self, warnings=False), "verdict": self.verdict}

    @staticmethod
    def from_stored(data: dict[str, Any]) -> "Result":
        return _adapter().validate_python(data)


@cache
def _adapter() -> TypeAdapter[Result]:
    return TypeAdapter(Result)
