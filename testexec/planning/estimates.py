"""How a procedure went in a rehearsal: how long it took, and when it needed a person."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Literal

from testexec.method.procedure import Procedure
from testexec.planning.job import Job
from testexec.verdicts.result import Result

LAST_CALL_S = 300.0
"""No request that can wait is made in the last minutes of the working hours: they are for switching off."""
LONG_S = 3600.0
"""A stretch this long with no request is worth keeping for the night."""
SERIAL = "\0"
"""Stands for the serial number in the text of a request."""


@dataclass(frozen=True)
class Stretch:
    """A part of a procedure."""

    kind: Literal["work", "request", "soak", "hold"]
    seconds: float
    text: str = ""
    can_wait: bool = True
    """Of a request: false if the test's own timing forces it."""
    is_visit: bool = False
    """Of a request: whether it is work on the set-up."""
    spared_by: tuple[str, ...] = ()
    """Of a request: what the station would need to do without it."""
    amperes: float = 0.0
    """Of a hold: what the unit draws."""


@dataclass(frozen=True)
class Estimate:
    stretches: tuple[Stretch, ...]
    stopped: Result | None = None
    """If it did not come to its end."""

    @cached_property
    def seconds(self) -> float:
        return sum(each.seconds for each in self.stretches)

    @cached_property
    def attended_s(self) -> float:
        """From its start until the person may first leave for long. 0 if it begins with nobody."""
        attended_s = elapsed_s = 0.0
        for each in self.stretches:
            if each.kind == "request":
                if elapsed_s - attended_s >= LONG_S:
                    break
                attended_s = elapsed_s + each.seconds
            elapsed_s += each.seconds
        return attended_s

    @cached_property
    def forced_s(self) -> list[float]:
        """When the requests come that cannot wait."""
        starts_s = accumulate((each.seconds for each in self.stretches), initial=0.0)
        return [at_s for at_s, each in zip(starts_s, self.stretches, strict=False) if not each.can_wait]

    @cached_property
    def runs_by_itself(self) -> bool:
        return not self.attended_s or self.seconds - self.attended_s >= LONG_S

    @cached_property
    def after_hold(self) -> "Estimate":
        last = max((at for at, each in enumerate(self.stretches) if each.kind == "hold"), default=-1)
        return Estimate(self.stretches[last + 1 :], self.stopped)


UNKNOWN = Estimate((Stretch("request", 60.0, is_visit=True),))
"""Of what could not be rehearsed: it may need a person at once."""
Estimates = Callable[[Job, Procedure], Estimate]
