"""Who answers the requests of a command, and where its progress goes."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from testexec.cli import keyboard
from testexec.cli.asking import Asker
from testexec.cli.json_requests import Program
from testexec.cli.live import TerminalView
from testexec.cli.options import Channel
from testexec.cli.output import warn
from testexec.cli.person import Person
from testexec.cli.voice import voice
from testexec.engine.session import Options, Session
from testexec.files import serials
from testexec.files.errors import Refused
from testexec.store import folders
from testexec.store.stored import StoredRun


@dataclass(frozen=True)
class Attending:
    unattended: bool = False
    practice: bool = False
    requests: Channel = Channel.TERMINAL

    def __post_init__(self) -> None:
        voice.json_requests = self.requests is Channel.JSON
        if self.unattended and (self.practice or voice.json_requests):
            raise Refused("with --unattended nobody answers. Leave it out, or leave out --practice and --requests.")

    def require_simulation(self, simulated: bool) -> None:
        if self.practice and not simulated:
            raise Refused("--practice is for a simulated station, and this one is real. Give --sim.")

    @contextmanager
    def options(self) -> Iterator[Options]:
        kind = Program if voice.json_requests else Person
        present = voice.json_requests or self.practice or keyboard.at_a_terminal()
        with TerminalView() as view:
            yield Options(
                unattended=self.unattended,
                view=view,
                person=partial(kind, language=voice.language) if present else None,
                practice=self.practice or voice.json_requests,
                language=voice.language,
            )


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
