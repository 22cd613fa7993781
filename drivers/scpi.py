"""SCPI instruments: only changed settings are sent, and every message is checked for errors as it goes."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from drivers.base import NO_READING, Driver, number, whole
from drivers.errors import InstrumentError, LinkError
from drivers.trace import Array

Value = float | str | bool

ERROR_BITS = 0b0011_1100  # IEEE 488.2 event status: query, device, execution and command errors
POWER_ON_BIT = 0b1000_0000
MOST_ERRORS = 10


def text(value: Value) -> str:
    """A setting as it is sent. Fifteen digits keep a microwave frequency to well under a hertz."""
    if isinstance(value, bool):
        return "ON" if value else "OFF"
    return value if isinstance(value, str) else f"{value:.15g}"


def queries(headers: Iterable[str]) -> list[str]:
    return [f"{header}?" for header in headers]


def agrees(reply: str, value: Value) -> bool:
    """Whether a reply says what was sent."""
    if isinstance(value, bool):
        return reply.lstrip("+") in (("1", "ON") if value else ("0", "OFF"))
    if isinstance(value, str):
        return reply.strip('"').upper() == value.strip('"').upper()
    return math.isclose(number(reply), value, rel_tol=1e-9, abs_tol=1e-9)


def decode(block: bytes, dtype: str) -> Array:
    """The numbers of a binary block, with NaN for "no reading"."""
    if len(block) % np.dtype(dtype).itemsize:
        raise LinkError(f"a block of {len(block)} bytes does not hold whole numbers")
    values = np.frombuffer(block, dtype)
    return np.where(np.abs(values) < NO_READING, values, np.nan)


class ScpiDriver(Driver):
    def forget(self) -> None:
        self._known: dict[str, Value] = {}
        self._reported: dict[str, str] = {}
        """What the instrument answered for each setting just after it was sent."""

    def initialize(self) -> None:
        self.forget()
        with self.patience(10):
            self.send("*CLS", "*RST", "*OPC?")

    def verify(self) -> None:
        self.send()

    def changes(self, settings: Mapping[str, Value]) -> list[str]:
        """The commands for those settings that the instrument does not have yet. The caller must send them."""
        known = self._known
        fresh = {header: value for header, value in settings.items() if known.get(header) != value}
        known.update(fresh)
        for header in fresh:
            self._reported.pop(header, None)
        return [f"{header} {text(value)}" for header, value in fresh.items()]

    def require_unchanged(self, headers: Sequence[str], replies: Sequence[str]) -> None:
        """Raise if a setting no longer reads as it did, as when someone has pressed a key."""
        for header, reply in zip(headers, replies, strict=True):
            if reply != (was := self._reported[header]):
                self.forget()
                raise InstrumentError(f"{header} was {was}, and has been changed to {reply}")

    def send(self, *commands: str) -> list[str]:
        """Send commands as one message, raise if the instrument objects, and return the replies to the queries."""
        return self._checked(commands, self.ask(_join((*commands, "*ESR?"))))

    def send_for_block(self, *commands: str, then: Sequence[str] = ()) -> tuple[list[str], bytes]:
        """As `send`, where the last command asks for a binary block. The next message reports any error of `then`."""
        before, block = self.ask_block(_join((*commands[:-1], "*ESR?", commands[-1], *then)))
        replies = self._checked(commands[:-1], before)
        if not block:
            raise InstrumentError(f"no data for {commands[-1]}: {self._errors()}")
        return replies, block

    def _checked(self, commands: tuple[str, ...], reply: str) -> list[str]:
        *replies, last = [part.strip("\0 ") for part in reply.split(";")]
        status = 0 if last == "+0" else whole(last)
        if status & (ERROR_BITS | POWER_ON_BIT):
            self.forget()
            cause = "it has restarted" if status & POWER_ON_BIT else self._errors()
            raise InstrumentError(f"{cause} (after {_join(commands)[:200] or 'the step'})")
        if len(replies) != "".join(commands).count("?"):
            raise LinkError(f"the reply {reply[:60]!r} does not fit {_join(commands)[:200]}")
        return replies

    def _errors(self) -> str:
        errors = []
        for _ in range(MOST_ERRORS):
            error = self.ask("SYST:ERR?")
            if whole(error.partition(",")[0]) == 0:
                break
            errors.append(error)
        return "; ".join(errors) or "an error flag with an empty error queue"

    def switch_off(self, header: str = "OUTP") -> None:
        """Switch an output off whatever errors are pending, and read it back."""
        state = self.ask(f"{header} OFF;:{header}?")
        if state not in ("0", "+0", "OFF"):
            raise InstrumentError(f"{header}? answers {state!r} after {header} OFF")
        self._known[header] = False
        self.live = False

    def verify_output(self, header: str = "OUTP") -> None:
        """Raise if an output is not as commanded: it has tripped, or someone has pressed its key."""
        (state,) = self.send(f"{header}?")
        if (state in ("1", "+1", "ON")) != self.live:
            self.forget()
            raise InstrumentError(f"the output went {'off' if self.live else 'on'} by itself")


def _join(commands: tuple[str, ...]) -> str:
    return ";:".join(commands).replace(";:*", ";*")
