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

if sys.platform == "win32":
    import msvcrt

    _begun: list[str] = []

    def typing(wait_s: float) -> bool:
        time.sleep(wait_s)
        return msvcrt.kbhit() or not at_a_terminal()

    def discard_typed_ahead() -> None:
        _begun.clear()
        while msvcrt.kbhit():
            msvcrt.getwch()

    def finished_line() -> str | None:
        """Key by key, since `readline` would wait for the rest of a line and keep the panel's answer waiting too."""
        while msvcrt.kbhit():
            key = msvcrt.getwch()
            if key in ("\0", "\xe0"):  # the first half of an arrow or function key
                msvcrt.getwch()
            elif key == "\r":
                typed = "".join(_begun)
                _begun.clear()
                print(file=sys.stderr)
                return typed + "\n"
            elif key != "\b":
                _begun.append(key)
                msvcrt.putwch(key)
            elif _begun:
                _begun.pop()
                print("\b \b", end="", file=sys.stderr, flush=True)
        return ""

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

    def finished_line() -> str | None:
        """At once: empty if there is none yet, and None at the end of input."""
        return line() if typing(0) else ""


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
    try:
        return sys.stdin.readline() or None
    except UnicodeDecodeError:
        return "?"
    except OSError:
        return None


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
