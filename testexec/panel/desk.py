"""Where the engine's thread leaves a request, and the server's threads leave an answer.

An answer is judged in the engine's thread, by the same code as one from the terminal. Only that thread touches an instrument.
"""

import queue
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from testexec.engine.prompt import Answer, Prompt, Wrong
from testexec.engine.view import View
from testexec.text import Text, Words

LATE = Text("That request has been answered already.", "その依頼には回答済みです。")
ONLY_AT_THE_TERMINAL = Text(
    "High voltage is armed only at the PC's terminal, never from this page.",
    "高電圧の印加は PC の端末でのみ開始できます。この画面からは操作できません。",
)


class NoAnswer(Exception):
    """None has come, or it was not taken."""


@dataclass
class Posted:
    """Each request has its own place for an answer, so that none can be left over for the next."""

    prompt: Prompt
    answers: "queue.SimpleQueue[Answer]" = field(default_factory=queue.SimpleQueue)
    objection: Words = ""
    """To the last answer."""
    reading: float | None = None
    """Of a knob."""


class Desk(View):
    def __init__(self) -> None:
        self.address = ""
        self.posted: Posted | None = None
        self.can_halt = False
        """Whether anything listens for a pause, or for the end of `watch`."""
        self.halt = False

    def asking(self, prompt: Prompt | None) -> None:
        self.posted = Posted(prompt) if prompt else None

    def show_reading(self, reading: float) -> None:
        if self.posted:
            self.posted.reading = reading

    def pass_answer(self, take: Callable[[Answer], Any], wait_s: float) -> Any:
        """Returns what `take` makes of the answer that has been left, or raises `NoAnswer`."""
        assert self.posted
        try:
            return take(self.posted.answers.get(timeout=wait_s))
        except queue.Empty:
            raise NoAnswer from None
        except Wrong as wrong:
            self.posted.objection = wrong.why
            raise NoAnswer from None

    def wants_halt(self) -> bool:
        self.can_halt = True
        if not self.halt:
            return False
        self.halt = False
        return True

    def leave(self, number: int, answer: Answer) -> None:
        """The server's side. Raises `Wrong` if that request cannot be answered here."""
        posted = self.posted
        if posted is None or posted.prompt.number != number or not posted.answers.empty():
            raise Wrong(LATE)
        if posted.prompt.kind == "arm":
            raise Wrong(ONLY_AT_THE_TERMINAL)
        posted.objection = ""
        posted.answers.put(answer)
