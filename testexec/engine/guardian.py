"""Starts the guardian of a station: a process that outlives this one, to switch everything off if it is killed."""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from testexec.station.station import Station

MOST_STARTS = 3
DISMISSED = "dismissed"


class Guardian:
    """The guardian reads a pipe from this process. However this process ends, the system closes that pipe."""

    def __init__(self, station: Station, warn: Callable[[str], None]) -> None:
        self._station, self._warn = station, warn
        self._folder: Path | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._starts = 0

    def follow(self, folder: Path | None) -> None:
        """Say which run its deeds are to be logged with."""
        self._folder = folder and folder.resolve()
        self.keep_up()
        self._tell(self._folder)

    def keep_up(self) -> None:
        """Start it, and again if it has gone."""
        if (self._process and self._process.poll() is None) or self._starts > MOST_STARTS:
            return
        self.dismiss()
        self._starts += 1
        if self._starts > MOST_STARTS:
            self._warn("The guardian cannot be kept running. If this program is killed, the sources will stay on.")
            return
        with suppress(OSError):
            self._process = _start()
            self._tell(self._station)
            self._tell(self._folder)

    def _tell(self, message: object) -> None:
        if self._process and self._process.stdin:
            with suppress(OSError):
                self._process.stdin.write(pickle.dumps(message))
                self._process.stdin.flush()

    def dismiss(self) -> None:
        if self._process:
            self._tell(DISMISSED)
            self._process.kill()  # it may still be loading
            with suppress(OSError):
                self._process.communicate()
            self._process = None


def _start() -> "subprocess.Popen[bytes]":
    """Apart from the terminal, so that closing it, Ctrl-C or a kill of the whole group leaves the guardian alive."""
    command = [sys.executable, "-P", "-m", "testexec.engine.guard"]
    options: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    options["env"] = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
    if sys.platform != "win32":
        return subprocess.Popen(command, start_new_session=True, **options)
    apart = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP  # with a hidden console of its own
    try:
        return subprocess.Popen(command, creationflags=apart | subprocess.CREATE_BREAKAWAY_FROM_JOB, **options)
    except PermissionError:  # the job that holds this process lets none leave
        return subprocess.Popen(command, creationflags=apart, **options)
