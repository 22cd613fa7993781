"""A request as it is put to a person: one model behind the terminal, the panel and `--requests json`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from testexec.engine.operator import Knob, Visit
from testexec.text import Words

Answer = str | bool | float
"""One of "done", "end", "back" and "later"; yes or no; a number; or other words, as they were given."""


class Wrong(Exception):
    """An answer that is not taken. The request stands."""

    def __init__(self, why: Words) -> None:
        self.why = why


@dataclass(frozen=True)
class Prompt:
    kind: str
    lines: tuple[Words, ...]
    take: Callable[[Answer], Any]
    """Gives what an answer means, or raises `Wrong`."""
    fields: dict[str, Any] = field(default_factory=dict)
    """The same request, for a program."""
    visit: Visit | None = None
    knob: Knob | None = None
    number: int = 0
    """An answer names it, so that a late one cannot be taken for the next request's."""
