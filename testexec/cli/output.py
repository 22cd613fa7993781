"""Printing. Users' text is never read as markup, and a closed terminal never raises."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from testexec.cli.voice import said, tell, voice

COLOURS = {"pass": "green", "recorded": "cyan", "fail": "red", "error": "red"}
CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        self.quiet = True


def console(stderr: bool = False) -> Console:
    piped = not (sys.stderr if stderr else sys.stdout).isatty()
    return _Console(stderr=stderr, markup=False, highlight=False, emoji=False, width=200 if piped else None)


def plain(words: object, style: str = "") -> Text:
    return Text(CONTROLS.sub(" ", said(words)), style)


def verdict_text(verdict: str) -> Text:
    from testexec.reports import glossary

    return Text(glossary.verdict(verdict, voice.language), f"bold {COLOURS.get(verdict, 'yellow')}")


def standing_text(verdict: str, state: str) -> Text:
    """A run's verdict, or its state while a program is at work on it."""
    from testexec.reports.progress_words import STATES

    if state in ("running", "waiting"):
        return plain(STATES[state], "bold blue")
    return verdict_text(verdict)


def show(*items: RenderableType, stderr: bool = False) -> None:
    with suppress(OSError):
        for item in items:
            shown = plain(item) if isinstance(item, str) else item
            if stderr and voice.json_requests:
                tell({"message": str(shown)})
            else:
                console(stderr).print(shown, soft_wrap=isinstance(shown, Text))


def warn(message: object) -> None:
    show(plain(message, "bold yellow"), stderr=True)


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> Table:
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column in columns:
        result.add_column(said(column), overflow="fold")
    for row in rows:
        result.add_row(*(cell if isinstance(cell, Text) else plain(cell) for cell in row))
    return result


def print_json(value: Any) -> None:
    """ASCII, so that it reads the same under any code page."""
    with suppress(OSError):
        print(json.dumps(value, indent=1, allow_nan=False), flush=True)
