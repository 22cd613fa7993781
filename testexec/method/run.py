"""What `measure` sees: steps that are taken once, committed, and from then on only read back."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Concatenate, ParamSpec, Protocol, TypeVar

from drivers.trace import Array
from testexec.method.bench import Bench
from testexec.method.check import Check
from testexec.method.keys import Key
from testexec.method.setup import Setup
from testexec.station.station import Station
from testexec.verdicts.checks import CheckResult
from testexec.verdicts.limits import LimitLine
from testexec.verdicts.measurement import Measurement

P = ParamSpec("P")
T = TypeVar("T")


class Run(Protocol):
    station: Station
    sitting: int
    """1 at first, and one more at each resume. In a key, it makes a step that is taken again after a resume."""

    def step(
        self,
        key: Key | str,
        setup: Setup,
        acquire: Callable[Concatenate[Bench, P], T],
        *args: P.args,
        **named: P.kwargs,
    ) -> T:
        """Bring the bench to `setup`, call `acquire` and commit what it returns; or return what was committed before.

        `acquire` may be called again after a fault, and finds every source off but those that the set-up holds.
        """

    def checked(
        self,
        *checks: Check | CheckResult,
        range_hz: tuple[float, float] | None = None,
        quantities: tuple[str, ...] = (),
    ) -> AbstractContextManager[None]:
        """Bracket some steps with checks, which cover the measurements in `range_hz` of `quantities`: by default, all.

        The steps count once the bracket has closed, and a resume takes an open bracket again. If a check fails, a
        person may put the bench right and have it taken again: `measure` then starts from the top.
        """

    def check(self, *results: CheckResult) -> None:
        """Act at once on what the steps so far have shown, as on a check of the brackets around them."""

    def keep_on(self, name: str, setup: Setup, duration_s: float) -> None:
        """Keep the unit on the set-up's supply for a time on end, with other units if the procedure `shares` that.

        The supply is logged in the steps (name, 0), (name, 1) and so on. Each has `volts`, `amperes`, the stretch of
        time from `began` to `ended` that it vouches for, and `since` when the power has been on. With other units
        it also has their number, `units`, and `least_amperes`, under which one of them may be off.
        """

    def take_over(self, key: Key | str, procedure: str, its_key: Key | str) -> bool:
        """Commit a copy of a reading of another procedure of this run, if that has ended with every check held.

        Returns whether `key` is now done, so that `step` returns its reading without touching the bench.
        """

    def done(self, key: Key | str) -> bool: ...

    def expect(self, steps: int) -> None:
        """Say about how many steps there are in all, for the progress bar and the time left."""

    def trace(self, limit: LimitLine, values: Array, frequencies_hz: Array) -> None:
        """Offer a corrected trace to the panel, which draws it against its limit. It has no bearing on the result."""

    def watch(self, measurement: Measurement) -> None:
        """Offer a provisional value to the live view. It has no bearing on the result."""
