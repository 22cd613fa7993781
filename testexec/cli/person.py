"""A person at the terminal. Every answer is a typed word, so that a stray Enter answers nothing."""

import math
import select
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from rich.panel import Panel

from testexec.cli.output import plain, show
from testexec.engine.dc_lines import as_seen
from testexec.engine.operator import Knob, Operator, Question, Visit
from testexec.engine.session import Session
from testexec.engine.stops import Parked
from testexec.files import quantities
from testexec.station.wiring import diagram
from testexec.text import Text, Words, say

POLL_S = 0.3
WORDS: dict[str, dict[str, Any]] = {
    "done": {"done": None, "d": None},
    "yes_no": {"yes": True, "y": True, "はい": True, "no": False, "n": False, "いいえ": False},
    "arm": {"arm": True, "no": False},
}
HINTS = {
    "done": Text("Type d when it is done", "終わったら d を入力"),
    "yes_no": Text("Type y or n", "y か n を入力"),
    "arm": Text("DANGER. Type arm to start", "危険。開始するには arm を入力"),
    "number": Text("Type the value", "値を入力"),
    "knob": Text(
        "Type d when on target, or end if the knob goes no further", "目標に達したら d、回しきったら end を入力"
    ),
}
LATER = Text("or later to leave it for now.", "（後回しにするには later）")


class Person(Operator):
    present = True

    def __init__(self, session: Session, language: str) -> None:
        self._session, self._language = session, language

    def visit(self, visit: Visit) -> None:
        lines = [f"{number}. {say(line, self._language)}" for number, line in enumerate(visit.lines, 1)]
        if visit.cables:
            lines += ["", *diagram([as_seen(link, visit.unit) for link in visit.cables])]
        self._converse("\n".join(lines), "done", WORDS["done"].__getitem__)

    def ask(self, question: Question) -> Any:
        text = say(question.text, self._language) + (f" [{question.unit}]" if question.unit else "")
        if question.answer == "number":
            return self._converse(
                text, "number", lambda typed: quantities.parse(typed, {question.unit or "-": 1}, bare=True)
            )
        return self._converse(text, question.answer, WORDS[question.answer].__getitem__)

    def turn(self, knob: Knob) -> float:
        to_end_stop = math.isinf(knob.target)
        target = "" if to_end_stop else f"   → {knob.target:.2f} ± {knob.tolerance:g}"

        def display() -> None:
            reading = knob.read()
            mark = "OK" if abs(reading - knob.target) <= knob.tolerance else "▲ " if reading < knob.target else "▼ "
            with suppress(OSError):
                print(f"\r{reading:8.2f} {knob.unit}{target} {mark} > ", end="", file=sys.stderr, flush=True)

        def accept(typed: str) -> float:
            reading = knob.read()
            on_target = to_end_stop or abs(reading - knob.target) <= knob.tolerance
            if typed == "end" or (typed in WORDS["done"] and on_target):
                return reading
            raise ValueError(typed)

        return float(self._converse(knob.text, "knob", accept, display))

    def _converse(
        self, text: Words, kind: str, accept: Callable[[str], Any], idle: Callable[[], None] | None = None
    ) -> Any:
        hint = f"{say(HINTS[kind], self._language)} {say(LATER, self._language)}"
        with self._session.view.paused():
            _discard_typed_ahead()
            show(Panel(plain(say(text, self._language)), border_style="red" if kind == "arm" else "cyan"), stderr=True)
            while True:
                show(hint, stderr=True)
                typed = self._line(idle)
                if typed is None or typed == "later":
                    raise Parked(f"it needs a person: {say(text, 'en')}")
                with suppress(KeyError, ValueError):
                    return accept(typed if kind == "number" else typed.lower())

    def _line(self, idle: Callable[[], None] | None) -> str | None:
        """What was typed, or None if the terminal has gone."""
        try:
            while not _typing():
                self._session.check_deadline()
                if idle:
                    idle()
            line = sys.stdin.readline()
        except UnicodeDecodeError:
            return ""
        except OSError:
            return None
        return quantities.normalise(line) if line else None


if sys.platform == "win32":
    import msvcrt

    def _typing() -> bool:
        time.sleep(POLL_S)
        return msvcrt.kbhit()

    def _discard_typed_ahead() -> None:
        while msvcrt.kbhit():
            msvcrt.getwch()

else:
    import termios

    def _typing() -> bool:
        return bool(select.select([sys.stdin], [], [], POLL_S)[0])

    def _discard_typed_ahead() -> None:
        with suppress(termios.error):
            termios.tcflush(sys.stdin, termios.TCIFLUSH)


def at_a_terminal() -> bool:
    """On Windows `isatty` is true of NUL too, so the console itself is asked."""
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True
