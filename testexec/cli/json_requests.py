"""`--requests json`: a program stands in for the person. Requests go to standard error, and answers come on standard input."""

import json
import math
import queue
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from testexec.cli import keyboard
from testexec.cli.asking import NOT_AT_THE_TERMINAL, Asker
from testexec.cli.voice import said, tell
from testexec.engine.operator import Question
from testexec.engine.prompt import Answer, Prompt, Wrong
from testexec.engine.stops import Parked
from testexec.panel.desk import NoAnswer
from testexec.text import Text

POLL_S = 0.25
WORDS = ("done", "end", "back", "later")
SHAPE = '{"request": 7, "answer": "done"}'


class Program(Asker):
    def ask(self, question: Question) -> Any:
        if question.answer == "arm" and not self._session.station.simulated:
            raise Parked(NOT_AT_THE_TERMINAL)
        return super().ask(question)

    def converse(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        number, shown, lines = prompt.number, math.inf, keyboard.piped_lines(sys.stdin)
        tell({"request": number, "kind": prompt.kind, "text": "\n".join(self._lines(prompt)), **prompt.fields})
        while True:
            self._session.check_deadline()
            if prompt.knob:
                reading = self._knob_reading(prompt.knob)
                if not abs(reading - shown) < prompt.knob.tolerance / 2:
                    shown = reading
                    tell({"request": number, "reading": round(reading, 3) if math.isfinite(reading) else None})
            if self._desk:
                with suppress(NoAnswer):
                    return self._desk.pass_answer(take, wait_s=0)
            try:
                line = lines.get(timeout=POLL_S)
                if line is None:
                    lines.put(None)  # for the next request too
                    return take("later")
                if line.strip():
                    return take(_answer(line, number, any_text=prompt.kind == "serial"))
            except queue.Empty:
                continue
            except Wrong as wrong:
                if wrong.why:
                    tell({"request": number, "error": said(wrong.why)})


def _answer(line: bytes, number: int, any_text: bool) -> Answer:
    try:
        message = json.loads(line)
        request, answer = message["request"], message["answer"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise Wrong(
            Text(f"An answer is one line of JSON, such as {SHAPE}.", f"回答は {SHAPE} のような 1 行の JSON です。")
        ) from None
    if request != number or isinstance(request, bool):
        raise Wrong(
            Text(
                f"That answers request {request}, and request {number} is open.",
                f"依頼 {request} への回答ですが、現在の依頼は {number} です。",
            )
        )
    if isinstance(answer, bool) or answer in WORDS or (any_text and isinstance(answer, str)):
        return answer
    if isinstance(answer, int | float) and not any_text and abs(answer) < 1e300:
        return float(answer)
    allowed = ", ".join(map(json.dumps, (*WORDS, True, False)))
    raise Wrong(Text(f"An answer is a number, or one of {allowed}.", f"回答は数値か、{allowed} のいずれかです。"))
