"""Ways in which work ends early and can be resumed."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")


class Parked(BaseException):
    """The procedure waits for a person. Other work may go on. No `except Exception` in a procedure can swallow it."""


class Back(BaseException):
    """The person asks for the request before this one."""


class OffHours(BaseException):
    """A request must wait until a person is at work."""


class Waiting(BaseException):
    """The procedure has come to a wait that it shares with other units, and is called again after it."""

    def __init__(self, need: Any) -> None:
        self.need = need


class Stopped(BaseException):
    """A signal or the deadline has ended all work."""


class Signals:
    """Turns the first signal into `Stopped`, but only inside `interruptible`. Later signals are ignored, so that
    nothing breaks into switching off or saving."""

    def __init__(self) -> None:
        self.received = ""
        self._open = False
        self._previous: dict[int, Any] = {}

    def __enter__(self) -> "Signals":
        if threading.current_thread() is threading.main_thread():
            for number in (getattr(signal, name) for name in SIGNALS if hasattr(signal, name)):
                if number != getattr(signal, "SIGHUP", None) or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                    self._previous[number] = signal.signal(number, self)
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._previous.items():
            signal.signal(number, handler)

    def __call__(self, number: int, _: object) -> None:
        self.received = self.received or signal.Signals(number).name
        if isinstance(outer := self._previous.get(number), Signals):  # a rehearsal's signal is meant for the work too
            outer.received = outer.received or self.received
        self._raise_if_due()

    def _raise_if_due(self) -> None:
        if self.received and self._open:
            self._open = False
            raise Stopped(f"stopped by {'Ctrl-C' if self.received == 'SIGINT' else self.received}")

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        self._open = True
        try:
            self._raise_if_due()
            yield
        finally:
            self._open = False

    @contextmanager
    def deferred(self) -> Iterator[None]:
        was_open, self._open = self._open, False
        try:
            yield
        finally:
            self._open = was_open
        self._raise_if_due()
