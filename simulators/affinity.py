"""Keeping a program and its simulators on one core."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

PROCESSOR_FIELD = 36  # of /proc/…/stat, counted from the end of the program's name


@contextmanager
def one_core() -> Iterator[None]:
    """On Linux, hold this thread, and those that it starts, to the core that it is on.

    A driver and its simulator take turns, so a second core adds nothing, and waking it for each message adds half
    again to a dry run.
    """
    with ExitStack() as stack:
        if sys.platform == "linux":
            with suppress(OSError):
                allowed = os.sched_getaffinity(0)
                fields = Path("/proc/thread-self/stat").read_bytes().rpartition(b")")[2].split()
                os.sched_setaffinity(0, {int(fields[PROCESSOR_FIELD])})
                stack.callback(os.sched_setaffinity, 0, allowed)
        yield
