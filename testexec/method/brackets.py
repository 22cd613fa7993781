"""A bracket as it is stored among a procedure's steps.

    ["checked", 3, "open"]            its checks, and what they cover
    ["checked", 3, 0, "before"]       a reading of its first check; also "after", or the number of the step before it
    ["checked", 3, "close"]           "held", "failed", or "abandoned" if the procedure went no further

The steps between the first and the last are inside it.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from testexec.files.json_text import to_json
from testexec.method.check import Check, describe, described
from testexec.method.keys import Key, key_text
from testexec.method.unit import Unit
from testexec.station.station import Station
from testexec.verdicts.checks import CheckResult

MARK = "checked"
ABANDONED = "abandoned"
_PREFIX = f'["{MARK}", '


@dataclass(frozen=True)
class Bracket:
    number: int
    checks: tuple[Check, ...]
    known: tuple[CheckResult, ...] = ()
    """Results that need no reading, such as a check that the station cannot make."""
    range_hz: tuple[float, float] | None = None
    quantities: tuple[str, ...] = ()

    def key(self, *parts: str | int) -> Key:
        return (MARK, self.number, *parts)

    def to_stored(self) -> str:
        known = _results().dump_python(self.known)
        checks = [describe(check) for check in self.checks]
        return to_json({"checks": checks, "known": known, "range_hz": self.range_hz, "quantities": self.quantities})

    @classmethod
    def from_stored(cls, number: int, text: str) -> "Bracket":
        data = json.loads(text)
        checks, known = tuple(map(described, data["checks"])), _results().validate_python(data["known"])
        range_hz = (data["range_hz"][0], data["range_hz"][1]) if data["range_hz"] else None
        return cls(number, checks, known, range_hz, tuple(data["quantities"]))

    def judge(self, index: int, reading: Any, first: Any, station: Station, unit: Unit) -> list[CheckResult]:
        """`first` is the check's first reading in the bracket, or None if this is the first."""
        check = self.checks[index]
        results = list(check.judge(reading, station, unit))
        if first is not None:
            results += check.compare(first, reading)
        return self.covering(results)

    def covering(self, results: Iterable[CheckResult]) -> list[CheckResult]:
        """A result that does not say what it covers, covers what the bracket does."""
        return [
            replace(each, range_hz=each.range_hz or self.range_hz, quantities=each.quantities or self.quantities)
            for each in results
        ]


@cache
def _results() -> TypeAdapter[tuple[CheckResult, ...]]:
    return TypeAdapter(tuple[CheckResult, ...])


def is_check(key: str) -> bool:
    return key.startswith(_PREFIX)


def first_open(keys: Sequence[str]) -> int | None:
    """The place among the keys at which a bracket was opened and never closed. Nothing counts from there on."""
    stored = set(keys)
    for place, text in enumerate(keys):
        if (
            is_check(text)
            and (key := json.loads(text))[2] == "open"
            and key_text((MARK, key[1], "close")) not in stored
        ):
            return place
    return None


def around(keys: Sequence[str], place: int) -> range:
    """The places of the outermost bracket that holds a step, or the step's own."""
    depth = start = 0
    for at, text in enumerate(keys):
        start = start if depth else at
        if is_check(text):
            depth += {"open": 1, "close": -1}.get(json.loads(text)[2], 0)
        if at >= place and not depth:
            return range(start, at + 1)
    return range(start, len(keys))


def abandoned(keys: Iterable[str], fetch: Callable[[str], Any]) -> bool:
    """Whether a failed check ended the procedure."""
    return any(is_check(text) and json.loads(text)[2] == "close" and fetch(text) == ABANDONED for text in keys)


def results(keys: Iterable[str], fetch: Callable[[str], Any], station: Station, unit: Unit) -> Iterator[CheckResult]:
    """Of every stored check, judged with the station's tables as they are given."""
    brackets: dict[int, Bracket] = {}
    firsts: dict[tuple[int, int], Any] = {}
    for text in filter(is_check, keys):
        _, number, part, *_ = json.loads(text)
        if part == "open":
            bracket = brackets[number] = Bracket.from_stored(number, fetch(text))
            yield from bracket.covering(bracket.known)
        elif part != "close":
            reading = fetch(text)
            yield from brackets[number].judge(part, reading, firsts.get((number, part)), station, unit)
            firsts.setdefault((number, part), reading)
