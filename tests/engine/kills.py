"""Killing a run at a moment when something is on, and watching what the guardian does."""

import sqlite3
import subprocess
import time
from contextlib import closing, suppress

from tests.support import COMMAND, wait_for


def committed(top):
    for path in top.glob("runs/*/journal.sqlite"):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as journal:
            return dict(journal.execute("SELECT number, reading FROM steps"))
    return {}


def guardians_words(top):
    for path in top.glob("runs/*/journal.sqlite"):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as journal:
            return [text for (text,) in journal.execute("SELECT text FROM events WHERE kind = 'guardian'")]
    return []


def kill_while_on(lab, top, arguments, role, not_before=lambda: True):
    """Returns what was on at the kill, and the real seconds until all was off. The simulators stand still meanwhile."""
    accounts = len(guardians_words(top))
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, *arguments], cwd=top, **pipes) as process:
        try:
            wait_for(lambda: process.poll() is not None or not_before())
            while process.poll() is None:
                with lab._lock:
                    on = [name for name, each in lab.instruments.items() if each.active()]
                    if role in on:
                        process.kill()
                        killed = time.monotonic()
                        process.communicate(timeout=5)  # it returns only if the guardian holds neither pipe
                        break
                time.sleep(0.0005)
            else:
                return None
        finally:
            process.kill()
    wait_for(lambda: not lab.call("status")["active"], 30)
    seconds = time.monotonic() - killed
    wait_for(lambda: len(guardians_words(top)) > accounts, 30)
    return on, seconds
