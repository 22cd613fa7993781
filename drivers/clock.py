"""The one clock that all waiting goes through. It is virtual on a simulated station."""

import time
from typing import Protocol


class Clock(Protocol):
    def now(self) -> float:
        """Seconds since 1970."""

    def sleep(self, seconds: float) -> None: ...


class RealClock:
    """Wall time that never jumps, so that setting the PC's clock cannot shorten a soak."""

    def __init__(self) -> None:
        self._offset = time.time() - time.monotonic()

    def now(self) -> float:
        return self._offset + time.monotonic()

    def sleep(self, seconds: float) -> None:
        # Short naps, because Windows does not wake a sleeper for Ctrl-Break.
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            time.sleep(min(left, 0.2))
