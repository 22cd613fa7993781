"""Progress on standard error: a live view on a terminal, and plain lines elsewhere."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from rich.console import Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.text import Text

from testexec.cli.bench_words import request_in_words
from testexec.cli.output import console, plain, verdict_text
from testexec.cli.voice import said, tell, voice
from testexec.engine.operator import Request
from testexec.engine.view import View
from testexec.reports import cells, glossary, progress_words
from testexec.reports.bench_names import in_words
from testexec.store.journal import Event
from testexec.text import Words, duration
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result
from testexec.workflows.progress import Progress

PLAIN_EVERY_S = 10.0
STYLES = {
    "unsafe": "bold white on red",
    "retry": "yellow",
    "warning": "yellow",
    "stop": "yellow",
    "error": "red",
}


class TerminalView(View):
    def __init__(self, whole: Progress | None = None) -> None:
        self._whole = whole
        self._console = console(stderr=True)
        self._title = self._label = ""
        self._done = 0
        self._expected: int | None = None
        self._left_s: float | None = None
        self._worst: Measurement | None = None
        self._printed_at = time.monotonic()
        self._live: Live | None = None

    def __enter__(self) -> "TerminalView":
        if self._console.is_terminal and not voice.json_requests:
            self._live = Live(console=self._console, get_renderable=self._panel, transient=True, redirect_stdout=False)
            with suppress(OSError):
                self._live.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            with suppress(OSError):
                self._live.stop()
        self._live = None

    @contextmanager
    def paused(self) -> Iterator[None]:
        self.__exit__()
        try:
            yield
        finally:
            self.__enter__()

    def _status(self) -> str:
        parts = [f"step {self._done + 1} of about {self._expected}" if self._expected else f"step {self._done + 1}"]
        if self._left_s is not None:
            parts.append(f"{duration(self._left_s)} of bench time left")
        if worst := self._worst:
            parts.append(f"worst margin {cells.figure(worst.margin)} ({cells.value(worst, voice.language)})")
        return ", ".join(map(said, parts))

    def _of_the_whole(self) -> str:
        """Which job this is, and when the last one ends."""
        if self._whole is None or not self._whole.jobs:
            return ""
        status = self._whole.status
        return progress_words.joined([progress_words.job(status), progress_words.end(status)], voice.language)

    def _panel(self) -> RenderableType:
        bar = ProgressBar(total=self._expected, completed=self._done, width=60)
        title = plain(f"{self._title}  {self._label}", "bold")
        return Group(title, bar, Text(), plain(self._status()), Text(self._of_the_whole()))

    def _print(self, line: Text) -> None:
        if voice.json_requests:
            tell({"message": str(line)})
            return
        with suppress(OSError):
            self._console.print(line, soft_wrap=True)

    def begin(self, unit: str, procedure: str) -> None:
        self._title, self._label, self._done = f"{procedure}  {in_words(unit, voice.language)}", "", 0
        self._expected = self._left_s = self._worst = None

    def step(self, label: str, done: int, expected: int | None, left_s: float | None) -> None:
        words = glossary.step(label, voice.language)
        self._label, self._done, self._left_s = words, done, left_s
        self._expected = max(expected, done + 1) if expected else None  # a search may add steps
        if not self._console.is_terminal and time.monotonic() - self._printed_at > PLAIN_EVERY_S:
            self._printed_at = time.monotonic()
            self._print(plain(f"{self._title}: {self._status()}: {self._label}  {self._of_the_whole()}".rstrip()))

    def watch(self, measurement: Measurement) -> None:
        least = self._worst.margin if self._worst else None
        if measurement.margin is not None and (least is None or measurement.margin < least):
            self._worst = measurement

    def event(self, event: Event) -> None:
        if event.kind not in ("request", "operator", "traceback", "armed", "check"):
            kind = glossary.word(event.kind, voice.language)
            self._print(plain(f"{kind}: {said(event.text)}", STYLES.get(event.kind, "dim")))

    def simulated_answer(self, request: Request, answer: Any) -> None:
        shown = {True: said("yes"), False: said("no")}[answer] if isinstance(answer, bool) else answer
        reply = "" if answer is None else f" → {shown:.6g}" if isinstance(shown, float) else f" → {shown}"
        self._print(plain(f"{glossary.word('operator', voice.language)}: {request_in_words(request)}{reply}", "dim"))

    def check_failed(self, complaint: Words) -> None:
        self._print(plain(f"{glossary.word('check', voice.language)}: {said(complaint)}", "yellow"))

    def result(self, result: Result) -> None:
        self._print(Text.assemble(plain(f"{self._title}: "), verdict_text(result.verdict)))
