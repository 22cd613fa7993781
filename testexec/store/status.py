"""How far a run or a batch has come."""

import time
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from testexec.files.json_text import to_json
from testexec.text import Words
from testexec.verdicts.measurement import Measurement, Verdict


class State(StrEnum):
    RUNNING = "running"
    WAITING = "waiting"
    """For a person: a request is open, or working hours have not begun."""
    STOPPED = "stopped"
    """No program is at work on it, and something is left for `resume`."""
    ENDED = "ended"


@dataclass(frozen=True)
class Worst:
    """The measurement with the least margin, and whose it is."""

    unit: str
    procedure: str
    measurement: Measurement


@dataclass(frozen=True)
class OpenRequest:
    number: int
    kind: str
    lines: tuple[Words, ...]
    fields: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Status:
    state: State
    simulated: bool = False
    job: int | None = None
    """Counted from 1, in the order of the runs' folders."""
    jobs: int = 0
    run: str = ""
    """The folder of that job, within the work's."""
    unit: str = ""
    procedure: str = ""
    step: int | None = None
    steps: int | None = None
    """About how many the procedure will take."""
    label: str = ""
    worst: Worst | None = None
    request: OpenRequest | None = None
    reason: str = ""
    """What it is waiting for, or why it stopped."""
    verdict: Verdict | None = None
    """Only when no program is at work on it."""
    at: float = 0.0
    """When this was so: on the bench's clock, in seconds since 1970."""
    ends_at: float | None = None

    @property
    def live(self) -> bool:
        return self.state in (State.RUNNING, State.WAITING)

    def expected_end(self) -> float | None:
        """As of now. An open request puts the end off for as long as it stands."""
        if self.ends_at is None or self.simulated or not self.live:
            return self.ends_at
        if self.request:
            return self.ends_at + max(0.0, time.time() - self.at)
        return max(self.ends_at, time.time())

    def to_stored(self) -> str:
        return to_json(_adapter().dump_python(self, warnings=False))

    @staticmethod
    def from_stored(text: str) -> "Status":
        return _adapter().validate_json(text)


@cache
def _adapter() -> TypeAdapter[Status]:
    return TypeAdapter(Status)
