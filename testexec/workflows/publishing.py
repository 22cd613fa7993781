"""Keeps the status and a batch's summaries current on the disk. Threads write them, so that no step waits for that."""

import re
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from testexec.engine.view import View
from testexec.files.errors import Refused
from testexec.planning.job import Job
from testexec.reports.lots import batch
from testexec.store import folders
from testexec.store.live import Sign
from testexec.store.status import Status
from testexec.store.stored import StoredRun
from testexec.workflows.progress import Progress
from testexec.workflows.run import brief

EVERY_S = 0.2
REST_FACTOR = 20
"""A summary takes longer to write as a lot grows. Resting this many times as long keeps it to 5 % of the time."""
IN_A_BATCH = re.compile(r"\d{5,6}_")


class Repeater:
    """Calls `write` again and again in a thread of its own. What a full disk refuses is tried again the next time."""

    def __init__(self, write: Callable[[], None]) -> None:
        self._write, self._ending = write, threading.Event()
        self._thread = threading.Thread(target=self._repeat, daemon=True)
        self._thread.start()

    def _repeat(self) -> None:
        rest_s = EVERY_S
        while not self._ending.wait(rest_s):
            began = time.thread_time()
            with suppress(OSError):
                self._write()
            rest_s = max(EVERY_S, REST_FACTOR * (time.thread_time() - began))

    def end(self) -> None:
        self._ending.set()
        self._thread.join()


class Publisher(View):
    """It must hear of the work after `progress` has."""

    def __init__(self, progress: Progress, language: str, warn: Callable[[str], None]) -> None:
        self._progress, self._language, self._warn = progress, language, warn
        self._stack = ExitStack()
        self._folder: Path | None = None
        self._sign: Sign | None = None
        self._shown: Status | None = None
        self._summarised, self._summarising = -1, False
        self._batches: dict[Path, dict[Path, StoredRun]] = {}
        """Those other than the work's own folder, as they were at the start: `redo` may be given one run of a batch."""

    def __enter__(self) -> "Publisher":
        return self

    def __exit__(self, *_: object) -> None:
        """The summaries are final before `status` says that the work is over."""
        try:
            self._stack.close()
            with suppress(OSError):
                self._summarise(in_progress=False)
        finally:
            if self._sign:
                self._sign.take_down()

    def work(self, folder: Path, jobs: Sequence[tuple[Job, Path]], now: Callable[[], float]) -> None:
        first, self._folder = self._folder is None, folder
        try:
            if first:
                self._sign = Sign(folder)
            if self._sign:
                self._sign.add(place for _, place in jobs)
            if first:
                self._show_status()
        except OSError as error:
            self._warn(
                f"The progress cannot be written to {folder}: {error.strerror}. `status` will not see this work."
            )
        for _, place in jobs:
            self._find_batch(place.resolve())
        if jobs and not self._summarising:
            self._summarising = True
            with suppress(OSError):
                self._keep_summaries()
            self._stack.callback(Repeater(self._keep_summaries).end)
        if first:
            self._stack.callback(Repeater(self._show_status).end)

    def _find_batch(self, run: Path) -> None:
        top = run.parent
        if top in self._batches or (self._folder and top == self._folder.resolve()):
            return
        if IN_A_BATCH.match(run.name) and (top / batch.SUMMARY).exists():
            with suppress(Refused):
                self._batches[top] = {each: brief(folders.open_run(each)) for each in folders.find_runs(top)}

    def _show_status(self) -> None:
        status = self._progress.status
        if self._sign and status is not self._shown:
            self._sign.show(status)
            self._shown = status

    def _keep_summaries(self) -> None:
        changes = self._progress.changes
        if changes != self._summarised:
            self._summarise(in_progress=True)
            self._summarised = changes

    def _summarise(self, in_progress: bool) -> None:
        runs = self._progress.runs.copy()
        if self._folder and not folders.is_run(self._folder):
            unfinished = in_progress or self._progress.unreadable
            batch.write_summaries(self._folder, list(runs.values()), self._language, unfinished)
        if self._batches:
            current = {place.resolve(): replace(run, path=run.path.resolve()) for place, run in runs.items()}
            for top, earlier in self._batches.copy().items():
                own = [current.get(place, run) for place, run in earlier.items()]
                batch.write_summaries(top, own, self._language, in_progress)
