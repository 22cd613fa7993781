"""`--requests json`: a program stands in for the person. Requests go to standard error, and answers come on standard input."""

import json
import math
import os
import queue
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import count
from typing import Any

from testexec.cli.asking import Answer, Asker, Prompt, Wrong
from testexec.cli.voice import said, tell
from testexec.engine.stops import Parked
from testexec.text import Text

POLL_S = 0.25
WORDS = ("done", "end", "back", "later")
SHAPE = '{"request": 7, "answer": "done"}'
_numbers = count(1)


class Program(Asker):
    def converse(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        if prompt.kind == "arm" and not self._session.station.simulated:
            raise Parked("it needs a person: only someone at the terminal can arm a hazardous step")
        number, shown = next(_numbers), math.inf
        tell({"request": number, "kind": prompt.kind, "text": "\n".join(prompt.lines), **prompt.fields})
        while True:
            self._session.check_deadline()
            if prompt.knob:
                reading = prompt.knob.read()
                if not abs(reading - shown) < prompt.knob.tolerance / 2:
                    shown = reading
                    tell({"request": number, "reading": round(reading, 3) if math.isfinite(reading) else None})
            try:
                line = _lines(sys.stdin).get(timeout=POLL_S)
                if line is None:
                    _lines(sys.stdin).put(None)  # for the next request too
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


@cache
def _lines(stream: Any) -> "queue.Queue[bytes | None]":
    """A thread reads them, since a pipe cannot be polled on Windows. None is the end."""
    lines: queue.Queue[bytes | None] = queue.Queue()

    def read() -> None:
        rest = b""
        with suppress(OSError, ValueError, AttributeError):
            while chunk := os.read(stream.fileno(), 65536):  # a buffer's lock would hold up the exit
                *whole, rest = (rest + chunk).split(b"\n")
                for line in whole:
                    lines.put(line)
        lines.put(rest)
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    return lines
