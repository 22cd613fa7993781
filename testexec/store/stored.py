"""A run as it is stored, finished or not."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from testexec.store.journal import Event, Journal, Void
from testexec.text import Text
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.result import Result

ARCHIVE = "run.h5"
REPORT = "report.html"
JSON_FORMAT = 1


@dataclass(frozen=True)
class StoredRun:
    path: Path
    """Its run.h5, which an unfinished run may not have yet."""
    header: Mapping[str, Any]
    results: Sequence[Result]
    events: Sequence[Event]
    steps: int
    """Those of checks too, but no void ones."""
    altered: str = ""
    """Why the stored data cannot be trusted. Empty if it is as it was written."""
    voids: Sequence[Void] = ()

    @classmethod
    def from_journal(cls, journal: Journal, unsaved: Mapping[str, Result] | None = None) -> "StoredRun":
        """`unsaved` holds the results that the journal could not take."""
        header, known = journal.header(), journal.results() | dict(unsaved or {})
        results = [
            known.get(each["id"])
            or Result(each["id"], Text(*each["title"]), stopped=Verdict.INCOMPLETE, reason="it has not come to its end")
            for each in header["procedures"]
        ]
        voids = journal.voids()
        standing = journal.step_count() - sum(void.steps for void in voids)
        return cls(journal.folder / ARCHIVE, header, results, journal.events(), standing, voids=voids)

    def distrusted(self, reason: str) -> "StoredRun":
        """The run with no verdict left that could be taken for a pass, and no report form."""
        doubt = Text("The stored run has been altered.", "保存データが変更されています。")
        results = [
            replace(
                result,
                measurements=tuple(each.inconclusive(doubt) for each in result.measurements),
                sheets=(),
                checks=(),
                stopped=Verdict.ERROR,
                reason=reason,
            )
            for result in self.results
        ]
        return replace(self, results=results, altered=reason)

    @property
    def simulated(self) -> bool:
        return bool(self.header["simulated"])

    @property
    def imported(self) -> bool:
        return bool(self.header.get("imported"))

    @property
    def partial(self) -> bool:
        return bool(self.header.get("part"))

    @property
    def unsafe(self) -> Mapping[str, str]:
        """The instruments that could not be made safe at the end, each with the reason."""
        return self.header.get("unsafe") or {}

    @property
    def verdict(self) -> Verdict:
        return Verdict.ERROR if self.unsafe or self.altered else Verdict.of(result.verdict for result in self.results)

    @property
    def operator_actions(self) -> int:
        return sum(event.kind == "operator" for event in self.events)

    @property
    def void_steps(self) -> int:
        return sum(void.steps for void in self.voids)

    @property
    def label(self) -> str:
        return "{type} no. {serial}".format(**self.header["dut"])

    def as_json(self) -> dict[str, Any]:
        again = {"judged_again": self.header["judged_again"]} if "judged_again" in self.header else {}
        return {
            "format": JSON_FORMAT,
            "verdict": self.verdict,
            "simulated": self.simulated,
            "imported": self.imported,
            "partial": self.partial,
            "file": str(self.path),
            "bench_seconds": round(self.header["bench_seconds"], 3),
            "operator_actions": self.operator_actions,
            "steps": self.steps,
            "void_steps": self.void_steps,
            "unsafe": dict(self.unsafe),
            "altered": bool(self.altered),
            "redone": self.header.get("redone") or [],
            **again,
            "dut": self.header["dut"],
            "results": [result.as_json() for result in self.results],
        }


def rooms(header: Mapping[str, Any]) -> list[Mapping[str, float]]:
    """The room's conditions at each sitting."""
    return [sitting["room"] for sitting in header.get("attendance") or ()]
