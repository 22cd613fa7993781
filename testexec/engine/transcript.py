"""Every exchange with the instruments, as lines in a file."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from drivers.clock import Clock
from testexec.engine.instruments import Instruments


class Transcript:
    def __init__(self, instruments: Instruments, clock: Clock, from_the_start: bool) -> None:
        self._instruments, self._clock = instruments, clock
        self._early_lines: list[str] = []
        """From before there is a run to keep them with."""
        if from_the_start:
            instruments.transcript = lambda *exchange: self._early_lines.append(self._line(*exchange))

    @contextmanager
    def added_to(self, path: Path) -> Iterator[None]:
        """A full disk must not stand in the way of the safe state."""
        file = path.open("a", encoding="ascii", errors="backslashreplace", buffering=1)

        def record(role: str, direction: str, message: bytes) -> None:
            with suppress(OSError):
                file.write(self._line(role, direction, message))

        with suppress(OSError):
            file.writelines(self._early_lines)
        self._early_lines.clear()
        self._instruments.transcript = record
        try:
            yield
        finally:
            self._instruments.transcript = None
            with suppress(OSError):
                file.close()

    def _line(self, role: str, direction: str, message: bytes) -> str:
        return f"{self._clock.now():.3f} {role} {direction} {repr(message)[2:-1]}\n"
