"""What jobs will ask of each instrument, learnt by skimming through them on the station's simulated twin."""

import pickle
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, is_dataclass, replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from drivers.trial import Call
from testexec.engine.run import Acquisition, measure
from testexec.engine.session import Options, Session
from testexec.engine.steps import Steps
from testexec.engine.stops import Parked, Stopped
from testexec.files.errors import Refused
from testexec.method.bench import Bench
from testexec.method.keys import Key
from testexec.method.setup import Setup
from testexec.planning.job import Job
from testexec.store import folders
from testexec.store.journal import Journal

PATIENCE = 1000
"""A procedure whose calls differ only in their numbers for this many steps is taken to have shown all."""
MANY_VALUES = 12


@dataclass
class Demands:
    """On one instrument."""

    calls: dict[str, Call] = field(default_factory=dict)
    askers: dict[str, str] = field(default_factory=dict)
    """The first procedure to make each call."""
    commands: set[str] = field(default_factory=set)

    def sample(self, reads: bool) -> list[tuple[Call, str]]:
        """Each kind of call, with its asker, in the order of the work. Of a number with many values, such as a frequency, only the ends."""
        chosen: set[str] = set()
        for method in dict.fromkeys(call.method for call in self.calls.values() if call.reads == reads):
            rows = {key: dict(_fields(call.arguments)) for key, call in self.calls.items() if call.method == method}
            chosen.update(_covering(rows))
        return [(self.calls[key], self.askers[key]) for key in self.calls if key in chosen]


def _fields(value: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    if is_dataclass(value) or isinstance(value, Mapping | tuple):
        parts = vars(value) if is_dataclass(value) else value if isinstance(value, Mapping) else dict(enumerate(value))
        for key, part in parts.items():
            yield from _fields(part, f"{name}.{key}")
    else:
        yield name, value if isinstance(value, int | float) else repr(value)


def _covering(rows: Mapping[str, Mapping[str, Any]]) -> list[str]:
    numbers: dict[str, dict[float, str]] = defaultdict(dict)
    for key, row in rows.items():
        for name, value in row.items():
            if not isinstance(value, str):
                numbers[name].setdefault(value, key)
    many = {name: keys for name, keys in numbers.items() if len(keys) > MANY_VALUES}
    kinds = {repr([item for item in row.items() if item[0] not in many]): key for key, row in rows.items()}
    return list(dict.fromkeys([*kinds.values(), *(keys[end(keys)] for keys in many.values() for end in (min, max))]))


def commands_of(message: bytes) -> Iterator[str]:
    """Without their numbers and names."""
    for command in message.decode("latin-1").strip().split(";"):
        bare = re.sub(r"""(?<=[ ,@])S?[-+]?\d[\d.e+-]*|"[^"]*"|'[^']*'""", "…", command.lstrip(":"))
        yield re.sub("…(,…)+", "…", bare)


def rehearse_demands(jobs: Iterable[Job]) -> dict[str, Demands]:
    """By role. What the twin cannot run, such as a procedure with no simulated unit, is left out."""
    demands: dict[str, Demands] = defaultdict(Demands)
    for job in {(repr(job.unit), *(each.id for each in job.procedures)): job for job in jobs}.values():
        sound = job.station.file.model_copy(update={"simulate": None})
        twin = replace(job, station=replace(job.station, file=sound, twin=True))
        with suppress(Refused), TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            _Rehearsal(demands).of(twin, Path(scratch))
    return dict(demands)


class _Rehearsal:
    def __init__(self, demands: Mapping[str, Demands]) -> None:
        self._demands, self._procedure = demands, ""
        self._messages: set[tuple[str, bytes]] = set()
        self._kinds: set[tuple[str, str]] = set()
        self.readings: dict[bytes, Any] = {}
        self.steps_since_news = 0

    def of(self, job: Job, scratch: Path) -> None:
        with Session(job.station, Options()) as session, Journal(folders.create_run(scratch, "twin", job)) as journal:
            journal.start_writing()
            session.declare_slots([job])
            session.instruments.want(job.roles)
            session.instruments.transcript = self._note_message
            for role, driver in session.instruments.drivers.items():
                driver.note_call = partial(self._note_call, role)
            for procedure in job.procedures:
                self._procedure, self.steps_since_news = procedure.id, 0
                with suppress(Exception, Parked), session.signals.interruptible():
                    measure(procedure, session, job, journal, 1, partial(_Skimming, self))
                session.make_safe()
        for role, message in self._messages:
            self._demands[role].commands.update(commands_of(message))
        if session.signals.received:
            raise Stopped(f"stopped by {session.signals.received}")

    def _note_message(self, role: str, direction: str, message: bytes) -> None:
        if direction == ">":
            self._messages.add((role, message))

    def _note_call(self, role: str, call: Call) -> None:
        demands, key = self._demands[role], repr(call)
        if key not in demands.calls:
            demands.calls[key], demands.askers[key] = call, self._procedure
            if (kind := (role, re.sub(r"-?[\d.]+", "", key))) not in self._kinds:
                self._kinds.add(kind)
                self.steps_since_news = 0


class _Skimming(Steps):
    """A step that differs from an earlier one only in where things stand is given that one's reading."""

    def __init__(self, rehearsal: _Rehearsal, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._rehearsal = rehearsal

    def take(self, key: Key | str, setup: Setup, acquire: Callable[[Bench], Any]) -> Any:
        readings, likeness = self._rehearsal.readings, _likeness(setup, acquire)
        if likeness in readings:
            return self.commit(key, setup, readings[likeness])
        self._rehearsal.steps_since_news += 1
        if self._rehearsal.steps_since_news > PATIENCE:
            raise Parked("it has shown enough")
        reading = super().take(key, setup, acquire)
        if likeness:
            readings[likeness] = reading
        return reading


def _likeness(setup: Setup, acquire: Callable[[Bench], Any]) -> bytes:
    if isinstance(acquire, Acquisition):
        with suppress(Exception):  # a lambda cannot be compared
            return pickle.dumps((acquire, replace(setup, positions={}).describe()))
    return b""
