"""The sign that a program is at work on some runs, and how others read it.

The program keeps three files in the work's folder: `live-ID.lock`, which it holds locked; `live-ID.runs`, the runs
that it will carry out; and `live-ID.json`, its status. The system frees the lock however the program ends, so neither a
restart of the PC nor a process number that is used again can make dead work look alive. The ID is new each time, and
the lock is taken before the status appears, so one who looks can never stand in the way of this work or the next.
"""

import os
import secrets
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from testexec.files.replace import replace
from testexec.store.status import State, Status
from testexec.store.stored import StoredRun

PATTERN = "live-*.json"
TRIES, PAUSE_S = 5, 0.02

# Not `filelock`, which cannot test a lock without writing to its folder.
if sys.platform == "win32":
    import msvcrt

    def _lock(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

    def _is_locked(descriptor: int) -> bool:
        for _ in range(TRIES):  # another who looks holds it for an instant
            with suppress(PermissionError):
                msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
                msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
                return False
            time.sleep(PAUSE_S)
        return True

else:
    import fcntl

    def _lock(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _is_locked(descriptor: int) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except BlockingIOError:
            return True
        return False


class Sign:
    """The working program's side. Its methods raise `OSError` if the folder cannot be written."""

    def __init__(self, folder: Path) -> None:
        for left in folder.glob(PATTERN):
            if not _is_alive(left):
                _remove(left)
        self._folder, self._file = folder, folder / f"live-{secrets.token_hex(4)}.json"
        self._descriptor = os.open(self._file.with_suffix(".lock"), os.O_RDWR | os.O_CREAT | os.O_EXCL, 0o666)
        try:
            _lock(self._descriptor)
        except OSError:
            self.take_down()
            raise

    def add(self, runs: Iterable[Path]) -> None:
        with self._file.with_suffix(".runs").open("a", encoding="utf-8", errors="surrogateescape") as listed:
            listed.writelines(f"{run.relative_to(self._folder).as_posix()}\n" for run in runs)

    def show(self, status: Status) -> None:
        draft = self._file.with_suffix(".part")
        draft.write_text(status.to_stored(), encoding="utf-8", errors="replace")
        replace(draft, self._file)

    def take_down(self) -> None:
        os.close(self._descriptor)
        _remove(self._file)


@dataclass(frozen=True)
class LiveWork:
    folder: Path
    runs: frozenset[Path]
    """Resolved, as `folder` is."""
    status: Status

    @property
    def in_hand(self) -> Path | None:
        return self.folder / self.status.run if self.status.run else None


def works_at(path: Path) -> list[LiveWork]:
    """The live work in or below `path`, or that has a run there."""
    path = path.resolve()
    if path.is_file():
        path = path.parent
    files: list[Path] = []
    with suppress(OSError):
        files += sorted(path.rglob(PATTERN))
    for parent in path.parents:
        with suppress(OSError):
            files += parent.glob(PATTERN)
    works = filter(None, map(_read, files))
    return [each for each in works if any(place.is_relative_to(path) for place in (each.folder, *each.runs))]


def is_unfinished(run: StoredRun) -> bool:
    """Whether `resume` has something to do."""
    if run.altered or run.imported or run.header.get("judged_again"):
        return False
    return bool(run.unsafe) or any(result.stopped for result in run.results)


def state_of(run: StoredRun, works: Iterable[LiveWork]) -> State:
    """A run that waits for its turn has the state of its batch."""
    folder = run.path.resolve().parent
    for work in works:
        if folder == work.in_hand or (folder in work.runs and is_unfinished(run)):
            return work.status.state
    return State.STOPPED if is_unfinished(run) else State.ENDED


def _read(file: Path) -> LiveWork | None:
    for _ in range(TRIES):  # on Windows a file cannot be opened while it is being replaced
        if not _is_alive(file):
            return None
        with suppress(OSError, ValueError):
            status = Status.from_stored(file.read_text(encoding="utf-8"))
            names = file.with_suffix(".runs").read_text(encoding="utf-8", errors="surrogateescape").splitlines()
            return LiveWork(file.parent, frozenset(file.parent / name for name in names), status)
        time.sleep(PAUSE_S)
    return None


def _is_alive(file: Path) -> bool:
    try:
        with file.with_suffix(".lock").open("rb") as lock:
            return _is_locked(lock.fileno())
    except OSError:
        return False


def _remove(file: Path) -> None:
    for suffix in (".json", ".part", ".runs", ".lock"):
        with suppress(OSError):
            file.with_suffix(suffix).unlink()
