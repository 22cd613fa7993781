"""Finding stored runs."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from testexec.files.dates import parse_date
from testexec.files.errors import Refused, nearest
from testexec.files.quantities import normalise
from testexec.reports.dossier import created
from testexec.store import live
from testexec.store.folders import find_runs, open_run
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict
from testexec.verdicts.types import shipped_types, spelling


@dataclass(frozen=True)
class Filter:
    serial: str | None
    type: str | None
    procedure: str | None
    verdicts: frozenset[str]
    since: date
    until: date

    @classmethod
    def typed(
        cls,
        serial: str | None,
        type_name: str | None,
        procedure: str | None,
        verdicts: Sequence[str],
        since: str | None,
        until: str | None,
    ) -> "Filter":
        """From the words of a command line."""
        wanted = frozenset(word.strip().lower() for each in verdicts for word in each.split(","))
        if unknown := wanted - set(Verdict):
            word = min(unknown)
            raise Refused(f"there is no verdict {word}. {nearest(word, Verdict)}")
        if type_name:
            with suppress(Refused):  # a lab's own type is not among the shipped ones
                type_name = shipped_types().find(type_name).name
        first, last = _day(since) if since else date.min, _day(until) if until else date.max
        if first > last:
            raise Refused(f"--since {first} is after --until {last}. Exchange them.")
        return cls(serial, type_name, procedure, wanted, first, last)

    def admits(self, run: StoredRun) -> bool:
        """With a procedure, the verdict asked for is that procedure's."""
        dut = run.header["dut"]
        verdicts = [run.verdict]
        if self.procedure:
            names = (spelling(self.procedure), spelling(f"BLT-{self.procedure}"))
            verdicts = [each.verdict for each in run.results if spelling(each.procedure) in names]
        return (
            (self.serial is None or fnmatchcase(_folded(dut["serial"]), _folded(self.serial).replace("[", "[[]")))
            and (self.type is None or spelling(self.type) == spelling(dut["type"]))
            and any(verdict in (self.verdicts or Verdict) for verdict in verdicts)
            and self.since <= created(run).date() <= self.until
        )


def _folded(text: str) -> str:
    return normalise(text).casefold()


def _day(text: str) -> date:
    try:
        return parse_date(text)
    except ValueError as error:
        raise Refused(f"{error}.") from None


def fails_left_out(runs: Sequence[StoredRun]) -> list[Path]:
    """The runs of the same unit that hold a failing value, lie beside these, and are not among them."""
    given = {run.path.resolve().parent for run in runs}
    in_folders_name = re.findall("[A-Za-z0-9]+", runs[0].header["dut"]["serial"][:32])
    pattern = "*".join(["", *in_folders_name, "_*"])
    found = []
    for folder in sorted({each for own in given for each in own.parent.glob(pattern) if each.is_dir()} - given):
        with suppress(Refused):
            other = open_run(folder)
            failed = any(m.verdict is Verdict.FAIL for result in other.results for m in result.measurements)
            would_count = not other.partial and (runs[0].simulated or not other.simulated)
            if failed and would_count and other.label == runs[0].label:
                found.append(folder)
    return found


def listing(folders: Sequence[Path], wanted: Filter) -> tuple[list[dict[str, Any]], list[str]]:
    """The runs that a filter admits, oldest first, and what is wrong with each run that cannot be read."""
    paths: dict[Path, Path] = {}
    works: list[live.LiveWork] = []
    for folder in folders:
        works += live.works_at(folder)
        with suppress(Refused):  # a folder with no run in it
            paths |= {path.resolve(): path for path in find_runs(folder)}
    found, unreadable = [], []
    for path in paths.values():
        try:
            run = open_run(path)
        except Refused as refused:
            unreadable.append(str(refused))
            continue
        if wanted.admits(run):
            found.append(
                {
                    "folder": str(run.path.parent),
                    "file": str(run.path),
                    "created": run.header["created"],
                    "dut": run.header["dut"],
                    "verdict": run.verdict,
                    "state": live.state_of(run, works),
                    "simulated": run.simulated,
                    "procedures": {each.procedure: each.verdict for each in run.results},
                }
            )
    return sorted(found, key=lambda each: datetime.fromisoformat(each["created"])), unreadable
