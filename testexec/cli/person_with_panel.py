"""The operator, who may answer at the terminal or at the panel. The first answer that is taken counts."""

import queue
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from testexec.cli import keyboard
from testexec.cli.asking import NOT_AT_THE_TERMINAL
from testexec.cli.output import plain, show
from testexec.cli.person import PAUSE, Person, show_reading
from testexec.engine.operator import Question
from testexec.engine.prompt import Answer, Prompt, Wrong
from testexec.engine.session import Session
from testexec.engine.stops import Parked
from testexec.files.quantities import normalise
from testexec.panel.desk import Desk, NoAnswer

POLL_S = 0.1


class PersonWithPanel(Person):
    _desk: Desk

    def __init__(self, session: Session, language: str, desk: Desk) -> None:
        super().__init__(session, language, desk)
        self._serials_were_piped = False

    def ask(self, question: Question) -> Any:
        if question.answer == "arm" and not (self._session.options.practice or keyboard.at_a_terminal()):
            raise Parked(NOT_AT_THE_TERMINAL)
        return super().ask(question)

    def converse(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        with self._session.view.paused():
            self._show(prompt)
            while True:
                self._session.check_deadline()
                if prompt.knob:
                    reading = self._knob_reading(prompt.knob)
                    if keyboard.at_a_terminal():
                        show_reading(prompt.knob, reading)
                with suppress(NoAnswer):
                    taken = self._desk.pass_answer(take, POLL_S)
                    show("Answered at the panel.", stderr=True)
                    return taken
                if (typed := self._typed(prompt)) != "":
                    with suppress(Wrong):
                        return self._take_typed(prompt, typed, take)

    def _hint(self, prompt: Prompt) -> None:
        if prompt.kind != "arm":  # the address has long scrolled away
            show(plain(f"The panel is at {self._desk.address}", "dim"), stderr=True)
        super()._hint(prompt)

    def _typed(self, prompt: Prompt) -> str | None:
        """Empty while there is no line. The end of a pipe is None only where the panel is not meant to go on."""
        if keyboard.at_a_terminal():
            return keyboard.finished_line()
        if prompt.kind != "serial" and not self._session.options.practice:  # a file does no work at a real bench
            return ""
        lines = keyboard.piped_lines(sys.stdin)
        try:
            line = lines.get_nowait()
        except queue.Empty:
            return ""
        if line is None:
            lines.put(None)
            if prompt.kind == "arm" or (prompt.kind == "serial" and self._serials_were_piped):
                return None
            return ""
        if prompt.kind == "serial" and line.strip():
            self._serials_were_piped = True
        return line.decode(sys.stdin.encoding, "replace").lstrip("\ufeff") if line else ""

    def wants_pause(self) -> bool:
        typed = keyboard.finished_line() if keyboard.at_a_terminal() else ""
        return self._desk.wants_halt() or normalise(typed or "").lower() in PAUSE
