"""Takes the checks of a procedure's brackets, and acts on one that fails."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from testexec.engine.operator import TAKE_AGAIN, Question
from testexec.engine.steps import Steps
from testexec.method.brackets import ABANDONED, Bracket
from testexec.method.check import Moment
from testexec.method.setup import Setup
from testexec.text import Text
from testexec.verdicts.checks import CheckResult

MOST_COMPLAINTS = 3


class TakeAgain(BaseException):
    """A bracket is void, and `measure` must start from the top."""


class Abandoned(BaseException):
    """A check has failed and stays failed, so further steps could not give a pass."""


@dataclass
class _Open:
    bracket: Bracket
    firsts: dict[int, Any] = field(default_factory=dict)
    """Each check's first reading."""
    steps: int = 0
    failed: bool = False


class Checking:
    def __init__(self, steps: Steps, accepted: set[object]) -> None:
        """`accepted` holds the failures that the operator has chosen to go on with, who is not asked about them twice."""
        self._steps, self._accepted = steps, accepted
        self._open: list[_Open] = []
        self._closed: list[Bracket] = []
        """Those that are only being read back."""

    def reopen(self) -> None:
        """After a `redo`, a closed bracket may call for other steps than it holds. They must not go unchecked."""
        if self._closed and self._steps.redone:
            self._steps.void_bracket(self._closed[0].key("open"), "an earlier part was taken again")
            raise TakeAgain

    @contextmanager
    def bracket(self, bracket: Bracket) -> Iterator[None]:
        steps = self._steps
        if steps.done(bracket.key("close")):
            self._closed.append(bracket)
            if steps.reading(bracket.key("open")) != bracket.to_stored():
                self.reopen()
            if steps.reading(bracket.key("close")) == ABANDONED:
                raise Abandoned
            yield
            self._closed.pop()
            return
        self.reopen()
        if not steps.done(bracket.key("open")):  # it stays open during a shared wait
            steps.commit(bracket.key("open"), Setup(), bracket.to_stored())
        opened, abandoned = _Open(bracket), False
        self._open.append(opened)
        try:
            if not self._act_on(opened, bracket.covering(bracket.known)):
                raise Abandoned
            if not all(self._take(opened, "before")):
                raise Abandoned
            yield
        except Abandoned:
            abandoned = True
        finally:
            self._open.pop()
        if opened.steps:  # a fail that was seen before the procedure was abandoned may still stand
            list(self._take(opened, "after"))
        if abandoned:
            steps.commit(bracket.key("close"), Setup(), ABANDONED)
            raise Abandoned
        steps.commit(bracket.key("close"), Setup(), "failed" if opened.failed else "held")

    def after_step(self, step: Setup) -> None:
        for opened in self._open:
            opened.steps += 1
        worth_going_on = [each for opened in self._open for each in self._take(opened, "each step", step)]
        if not all(worth_going_on):
            raise Abandoned

    def _take(self, opened: _Open, moment: Moment, step: Setup | None = None) -> Iterator[bool]:
        """Takes each check that is due, and yields whether a pass can still come of going on."""
        bracket, job = opened.bracket, self._steps.job
        due = [(index, check) for index, check in enumerate(bracket.checks) if moment in check.when]
        if moment == "after":  # so that the cables go back the way they came
            due.reverse()
        for index, check in due:
            setup = replace(check.setup, polarization=step.polarization, positions={}) if step else check.setup
            key = bracket.key(index, opened.steps if step else moment)
            if self._steps.done(key):
                reading = self._steps.reading(key)
            else:
                reading = self._steps.take(key, setup, partial(check.read, setup=setup))
            results = bracket.judge(index, reading, opened.firsts.get(index), job.station, job.unit)
            opened.firsts.setdefault(index, reading)
            yield self._act_on(opened, results)

    def _act_on(self, opened: _Open, results: Sequence[CheckResult]) -> bool:
        failures = [each for each in results if each.failed]
        if failures:
            opened.failed = True
        if new := [each for each in failures if _identity(each) not in self._accepted]:
            complaints = [each.complaint() for each in sorted(new, key=lambda each: each.room)[:MOST_COMPLAINTS]]
            complaint = Text("\n".join(each.en for each in complaints), "\n".join(each.ja for each in complaints))
            self._steps.session.log("check", complaint.en.replace("\n", " "))
            self._steps.keep_japanese(complaint)
            self._steps.session.view.check_failed(complaint)
            if self._is_put_right(complaint):
                self._void([each.bracket for each in (*self._open, opened)], complaint)
                raise TakeAgain
            self._accepted.update(map(_identity, new))
        return all(each.side == "fail" or each.at_one_frequency for each in failures)

    def _is_put_right(self, complaint: Text) -> bool:
        session = self._steps.session
        if not session.operator.present:
            return False
        session.retrying(session.rig.safe_to_touch)
        offer = Text(
            f"A check of the bench has failed. Every source is off.\n{complaint.en}\n"
            "Put it right, and answer yes to take this part again. With no, it may stay inconclusive.",
            f"測定系の確認が不成立です。信号源はすべて OFF です。\n{complaint.ja}\n"
            "原因を直してから y と答えると、この部分を測定し直します。n の場合は判定不能になることがあります。",
        )
        question = Question(offer, "yes_no", TAKE_AGAIN)
        return bool(session.in_working_hours(partial(session.operator.ask, question), Question))

    def _void(self, nested: Sequence[Bracket], complaint: Text) -> None:
        """From the outermost, since whoever has put the bench right may have touched any of it."""
        self._steps.void_from(nested[0].key("open"), "a check failed: " + complaint.en.replace("\n", " "))
        # A knob that was set against a false reading, or has moved, must be set again.
        for check in (check for bracket in nested for check in bracket.checks):
            for setting in check.setup.settings:
                if setting.guide:
                    self._steps.session.rig.state.forget(self._steps.job, setting.name)


def _identity(result: CheckResult) -> object:
    """A carrier that spoils one frequency is the same failure whichever blank sees it."""
    return result.name, None if result.at_one_frequency else result.title, result.range_hz
