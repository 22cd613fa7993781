"""Lines from the terminal, on Linux and Windows, without blocking."""

import os
import queue
import select
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from typing import Any

_finished: list[str] = []
"""On Windows, a line that `typing` has put together."""

if sys.platform == "win32":
    import msvcrt

    _begun: list[str] = []

    def typing(wait_s: float) -> bool:
        """Whether a whole line waits. Keys are taken one by one, since after a stray one `readline` would hold up the run."""
        time.sleep(wait_s)
        if not at_a_terminal():
            return True
        while msvcrt.kbhit() and not _finished:
            _take(msvcrt.getwch())
        return bool(_finished)

    def discard_typed_ahead() -> None:
        _begun.clear()
        _finished.clear()
        while msvcrt.kbhit():
            msvcrt.getwch()

    def _take(key: str) -> None:
        if key in ("\0", "\xe0"):  # the first half of an arrow or function key
            msvcrt.getwch()
        elif key == "\r":
            _finished.append("".join(_begun) + "\n")
            _begun.clear()
            print(file=sys.stderr)
        elif key != "\b":
            _begun.append(key)
            msvcrt.putwch(key)
        elif _begun:
            _begun.pop()
            print("\b \b", end="", file=sys.stderr, flush=True)

else:
    import termios

    def _in_background() -> bool:
        """Touching the terminal would then stop the program."""
        with suppress(OSError):
            return os.tcgetpgrp(sys.stdin.fileno()) != os.getpgrp()
        return False

    def typing(wait_s: float) -> bool:
        if not wait_s and _in_background():
            return False
        return bool(select.select([sys.stdin], [], [], wait_s)[0])

    def discard_typed_ahead() -> None:
        with suppress(termios.error):
            if not _in_background():
                termios.tcflush(sys.stdin, termios.TCIFLUSH)


def at_a_terminal() -> bool:
    """On Windows `isatty` is true of NUL too, so the console itself is asked."""
    if not (sys.stdin and sys.stdin.isatty()):
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdin.fileno()))
        return bool(ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(ctypes.c_ulong())))
    return True


def line() -> str | None:
    """None if the terminal has gone."""
    if _finished:
        return _finished.pop()
    try:
        return sys.stdin.readline() or None
    except UnicodeDecodeError:
        return "?"
    except OSError:
        return None


def finished_line() -> str | None:
    """At once: empty if there is none yet, and None at the end of input."""
    return line() if typing(0) else ""


def line_if_any() -> str | None:
    return line() if at_a_terminal() and typing(0) else None


@cache
def piped_lines(stream: Any) -> "queue.Queue[bytes | None]":
    """A thread reads them, since a pipe cannot be polled on Windows. None is the end."""
    lines: queue.Queue[bytes | None] = queue.Queue()

    def read() -> None:
        rest = b""
        with suppress(OSError, ValueError, AttributeError):
            while chunk := os.read(stream.fileno(), 65536):  # a buffer's lock would hold up the exit
                *whole, rest = (rest + chunk).split(b"\n")
                for line in whole:
                    lines.put(line)
        lines.put(rest)
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    return lines
