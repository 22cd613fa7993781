"""The live display of `watch`: the value against its limit, with a bar, the held worst and the margin."""

import math
import time
from contextlib import ExitStack, suppress

from rich.console import Group
from rich.live import Live
from rich.text import Text

from testexec.cli import keyboard
from testexec.cli.output import console, plain
from testexec.cli.results import describe
from testexec.cli.voice import said, voice
from testexec.engine.view import View
from testexec.panel.desk import Desk
from testexec.reports import cells
from testexec.verdicts.measurement import Measurement
from testexec.workflows.watch import EVERY_S, Watched

CELLS, LIMIT_AT = 60, 40
DB_PER_CELL = 0.5
FINE_DB_PER_CELL = 0.1
FINE = ("dB", "")
"""The units of gains, losses and ratios, whose margins are small."""


class Meter:
    def __init__(self, progress: View, paced: bool, desk: Desk | None) -> None:
        """`paced` slows a simulation to real time."""
        self._progress, self._paced, self._stack = progress, paced, ExitStack()
        self._desk = desk
        self._live: Live | None = None
        self._console = console(stderr=True)

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, *_: object) -> None:
        with suppress(OSError):
            self._stack.close()

    def show(self, found: Watched) -> bool:
        """Returns whether to go on."""
        on_screen = self._console.is_terminal and not voice.json_requests
        if self._paced and (on_screen or self._desk):
            time.sleep(EVERY_S)
        if self._desk and self._desk.wants_halt():
            return False
        if not on_screen:
            return True
        try:
            if self._live is None:
                self._stack.enter_context(self._progress.paused())
                self._live = self._stack.enter_context(Live(console=self._console, auto_refresh=False, transient=True))
                keyboard.discard_typed_ahead()
            self._live.update(
                Group(*_lines(found), plain("The source is on. Press Enter to end.", "dim")), refresh=True
            )
        except OSError:
            return False
        return keyboard.line_if_any() is None


def summary(found: Watched) -> list[str]:
    if found.held is None:
        return ["There was no valid reading."]
    return [
        describe(found.held),
        f"That is the worst of {len(found.readings)} readings; its margin is {cells.figure(found.held.margin)}.",
    ]


def _lines(found: Watched) -> list[Text]:
    now, held = found.readings[-1], found.held or found.readings[-1]
    colour = "green" if (now.margin or 0) >= 0 and math.isfinite(now.value) else "red"
    bar = Text("#" * _cell(now, found.point) + "." * (CELLS - _cell(now, found.point)))
    bar.stylize(colour, 0, _cell(now, found.point))
    marks = [" "] * (CELLS + 1)
    marks[LIMIT_AT], marks[_cell(held, found.point)] = "|", "^"
    figures = (cells.value(now, voice.language), cells.figure(now.margin), cells.value(held, voice.language))
    reading = said(f"Now {figures[0]}   margin {figures[1]}   held worst (^) {figures[2]}")
    title = plain(f"{found.procedure}  {describe(now)}")
    title.truncate(console(stderr=True).width - 1, overflow="ellipsis")
    return [title, Text(reading, f"bold {colour}"), bar, Text("".join(marks))]


def _cell(m: Measurement, point: Measurement) -> int:
    """Longer is worse, and the limit lies at `LIMIT_AT`. With no limit, the run's own value does."""
    beyond = m.value - point.value if m.margin is None else -m.margin
    if not math.isfinite(beyond):
        return 0
    per_cell = FINE_DB_PER_CELL if m.unit in FINE and abs(point.margin or 0) < 2 else DB_PER_CELL
    return max(0, min(CELLS, LIMIT_AT + round(beyond / per_cell)))
