"""Who answers the requests of a command, and where its progress goes."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from testexec.cli import keyboard
from testexec.cli.asking import Asker
from testexec.cli.json_requests import Program
from testexec.cli.live import TerminalView
from testexec.cli.options import Channel
from testexec.cli.output import show, warn
from testexec.cli.person import Person
from testexec.cli.person_with_panel import PersonWithPanel
from testexec.cli.voice import said, tell, voice
from testexec.engine.operator import Operator
from testexec.engine.session import Options, Session
from testexec.engine.view import View, Views
from testexec.files import serials
from testexec.files.errors import Refused
from testexec.panel.desk import Desk
from testexec.store import folders
from testexec.store.stored import StoredRun
from testexec.workflows.progress import Progress
from testexec.workflows.publishing import Publisher


@dataclass
class Attending:
    unattended: bool = False
    practice: bool = False
    requests: Channel = Channel.TERMINAL
    panel: str | None = None
    """Its `[HOST:]PORT`."""
    desk: Desk | None = field(default=None, init=False)
    """The panel's, once that is open."""

    def __post_init__(self) -> None:
        voice.json_requests = self.requests is Channel.JSON
        if self.unattended and (self.practice or voice.json_requests):
            raise Refused("with --unattended nobody answers. Leave it out, or leave out --practice and --requests.")

    def require_simulation(self, simulated: bool) -> None:
        if self.practice and not simulated:
            raise Refused("--practice is for a simulated station, and this one is real. Give --sim.")

    @contextmanager
    def options(self, watching: bool = False) -> Iterator[Options]:
        """`watch` stores nothing, not even its progress."""
        progress = Progress()
        with ExitStack() as stack:
            views: list[View] = [progress]
            if self.panel is not None:
                views += self._open_panel(stack, self.panel, progress, watching)
            if not watching:
                views.append(stack.enter_context(Publisher(progress, voice.language, warn)))
            views.append(stack.enter_context(TerminalView(progress)))
            yield Options(
                unattended=self.unattended,
                view=Views(*views),
                person=self._person(),
                practice=self.practice or voice.json_requests,
                language=voice.language,
            )

    def _open_panel(self, stack: ExitStack, where: str, progress: Progress, watching: bool) -> list[View]:
        from testexec.panel.page import Page
        from testexec.panel.server import serving
        from testexec.panel.traces import Traces

        self.desk, traces = Desk(), Traces()
        page = Page(progress, traces, self.desk, voice.language, watching)
        address = self.desk.address = stack.enter_context(serving(where, page))
        if voice.json_requests:
            tell({"message": said(f"The panel is at {address}"), "panel": address})
        else:
            show(f"The panel is at {address}", stderr=True)
        return [traces, self.desk]

    def _person(self) -> Callable[[Session], Operator] | None:
        if voice.json_requests:
            return partial(Program, language=voice.language, desk=self.desk)
        if self.desk:
            return partial(PersonWithPanel, language=voice.language, desk=self.desk)
        if self.practice or keyboard.at_a_terminal():
            return partial(Person, language=voice.language)
        return None


def keep_language_of(path: Path) -> StoredRun:
    """Go on in the language in which the work was begun, unless another is asked for. Returns its last run."""
    run = folders.open_run(folders.find_runs(path)[-1])
    if not voice.chosen:
        voice.language = run.header.get("language", "en")
    return run


def next_serial(session: Session) -> str | None:
    """From whoever answers, or else from the lines of standard input."""
    if isinstance(session.person, Asker):
        return session.person.serial()
    while sys.stdin and (line := keyboard.line()) is not None:
        if line.strip().lower() == "end":
            break
        try:
            if line.strip():
                return serials.checked(line.lstrip("\ufeff"))
        except Refused as refused:
            warn(refused)
    return None
