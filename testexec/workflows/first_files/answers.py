"""What the lab says of itself: in options, or else in answer to a question."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel, ValidationError

from testexec.files.errors import Refused, nearest
from testexec.files.typed import narrow
from testexec.text import UNPRINTABLE, Words

NONE = "none"
"""The answer for what the lab does not have."""
SPELLINGS = {
    "y": "yes",
    "はい": "yes",
    "あり": "yes",
    "n": NONE,
    "no": NONE,
    "いいえ": NONE,
    "なし": NONE,
    "手動": "manual",
}


@dataclass(frozen=True)
class Question:
    key: str
    """As `--set` names it, such as `mast.travel`."""
    text: Words
    default: str = ""
    """What Enter means. With none, Enter leaves the entry to be filled in."""
    example: str = ""
    """Shown, and never taken."""
    choices: Sequence[str] = ()


@dataclass
class Answers:
    given: Mapping[str, str]
    ask: Callable[[Question], str] | None
    """None if there is nobody to ask."""
    tell: Callable[[Words], None]
    taken: set[str] = field(default_factory=set)

    def to(self, question: Question, check: Callable[[str], object] | None = None) -> str:
        """An option that `check` refuses ends the command. A typed answer is asked for again."""
        self.taken.add(question.key)
        if question.key in self.given:
            try:
                return _accepted(question, self.given[question.key], check)
            except Refused as refused:
                raise Refused(f"{question.key}: {refused}") from None
        while self.ask:
            try:
                return _accepted(question, self.ask(question), check)
            except Refused as refused:
                self.tell(str(refused))
        return question.default

    def require_known(self, keys: Collection[str]) -> None:
        for key in self.given:
            if key not in keys and key not in self.taken:
                raise Refused(f"`init` has no use for `{key}`. {nearest(key, keys)}")

    def unused(self) -> list[str]:
        return [key for key, value in self.given.items() if key not in self.taken and value != NONE]


def _accepted(question: Question, typed: str, check: Callable[[str], object] | None) -> str:
    answer = narrow(typed).strip() or question.default
    if UNPRINTABLE.search(answer):
        raise Refused("this holds a character that cannot be printed. Type it again.")
    if question.choices:
        numbered = {str(number): choice for number, choice in enumerate(question.choices, 1)}
        answer = numbered.get(answer) or SPELLINGS.get(answer.lower(), answer.lower())
        if answer not in question.choices:
            raise Refused(f"{typed} is not one of the choices. {nearest(answer, question.choices)}")
    elif answer.lower() in (NONE, "なし"):
        answer = NONE
    if answer and check:
        check(answer)
    return answer


def check_value(model: type[BaseModel], key: Sequence[str], value: Any) -> None:
    """One value of a section, whatever else the section still lacks."""
    for step in reversed(key):
        value = {step: value}
    try:
        model.model_validate(value)
    except ValidationError as invalid:
        for error in invalid.errors():
            if error["loc"][: len(key)] == tuple(key):
                raise Refused(f"{error['msg'].removeprefix('Value error, ')}.") from None


def leaves(data: Mapping[str, Any], at: tuple[str, ...] = ()) -> dict[tuple[str, ...], Any]:
    """Every value of nested mappings, by the keys that lead to it."""
    found: dict[tuple[str, ...], Any] = {}
    for key, value in data.items():
        found |= leaves(value, (*at, key)) if isinstance(value, dict) else {(*at, key): value}
    return found


def put(data: dict[str, Any], key: Sequence[str], value: Any) -> None:
    for step in key[:-1]:
        data = data.setdefault(step, {})
    data[key[-1]] = value
