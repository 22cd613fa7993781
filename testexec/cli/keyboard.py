"""Lines from the terminal, on Linux and Windows, without blocking."""

import os
import select
import sys
import time
from contextlib import suppress

if sys.platform == "win32":
    import msvcrt

    def typing(wait_s: float) -> bool:
        time.sleep(wait_s)
        return msvcrt.kbhit() or not at_a_terminal()

    def discard_typed_ahead() -> None:
        while msvcrt.kbhit():
            msvcrt.getwch()

else:
    import termios

    def typing(wait_s: float) -> bool:
        with suppress(OSError):
            if not wait_s and os.tcgetpgrp(sys.stdin.fileno()) != os.getpgrp():  # reading would stop a background job
                return False
        return bool(select.select([sys.stdin], [], [], wait_s)[0])

    def discard_typed_ahead() -> None:
        with suppress(termios.error):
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
    try:
        return sys.stdin.readline() or None
    except UnicodeDecodeError:
        return "?"
    except OSError:
        return None


def line_if_any() -> str | None:
    return line() if at_a_terminal() and typing(0) else None
