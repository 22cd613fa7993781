"""The requests that a person has answered in the procedure in hand, so that they can go back to the last."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from testexec.engine.operator import Question, Request
from testexec.method import brackets


class Answered(NamedTuple):
    step: str
    request: Request
    guiding: str
    """The setting that it was part of, if any."""


class Trail:
    def __init__(self) -> None:
        self.step = ""
        """The key of the step in hand. A request outside any step cannot be gone back to."""
        self._answered: list[Answered] = []
        self._keys: Callable[[], Sequence[str]] = list

    def begin(self, keys: Callable[[], Sequence[str]]) -> None:
        """`keys` gives the procedure's standing steps."""
        self.step, self._answered, self._keys = "", [], keys

    def note(self, request: Request, guiding: str) -> None:
        if self.step:
            self._answered.append(Answered(self.step, request, guiding))

    def undone_by_going_back(self) -> Sequence[str] | None:
        """The keys of the steps that would be void, or None if there is no request to go back to."""
        if not self._answered:
            return None
        keys, step = self._keys(), self._answered[-1].step
        places = [keys.index(step)] if step in keys else []
        if (first_open := brackets.first_open(keys)) is not None:
            places.append(first_open)
        return keys[brackets.around(keys, min(places)).start :] if places else ()

    def go_back(self) -> Answered:
        """Call it once those steps are void. Their questions will come again, and so leave the trail."""
        last, standing = self._answered.pop(), set(self._keys())
        self._answered = [
            each
            for each in self._answered
            if each.step in standing or each.guiding or not isinstance(each.request, Question)
        ]
        return last
