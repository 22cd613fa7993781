"""SCPI instruments: only changed settings are sent, each is read back, and every message is checked for errors."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import ClassVar, NamedTuple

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


class Within(NamedTuple):
    """How far an instrument may round a setting: by an amount, or by a share of it."""

    amount: float = 1e-9
    share: float = 1e-9


EXACT = Within()
ANY = Within(amount=math.inf)
"""For a setting that the reading carries as reported, whatever was asked."""


def agrees(reply: str, value: Value, within: Within = EXACT) -> bool:
    """Whether a reply says what was sent. A word may come back in its long form, or in quotes."""
    if isinstance(value, bool):
        return reply.lstrip("+") in (("1", "ON") if value else ("0", "OFF"))
    if isinstance(value, str):
        said, sent = (re.sub(r"[\"' +]", "", each).upper() for each in (reply, value))
        return said == sent or (said.startswith(sent) and said[len(sent) :].isalpha() and sent.isalpha())
    return math.isclose(number(reply), value, rel_tol=within.share, abs_tol=within.amount)


def decode(block: bytes, dtype: str) -> Array:
    """The numbers of a binary block, with NaN for "no reading"."""
    if len(block) % np.dtype(dtype).itemsize:
        raise LinkError(f"a block of {len(block)} bytes does not hold whole numbers")
    values = np.frombuffer(block, dtype)
    return np.where(np.abs(values) < NO_READING, values, np.nan)


class ScpiDriver(Driver):
    """A setting made with `set_checked` is read as it is made, before it is replaced, and by `verify`. So whenever it was
    changed from outside, the step is not accepted."""

    FIXED: ClassVar[Mapping[str, Value]] = {}
    """What would spoil every reading, and may have been left by the last user. It goes with the first `set_checked`."""
    ROUNDED: ClassVar[Mapping[str, Within]] = {}
    """The settings that need not read back exactly."""
    COUPLED: ClassVar[bool] = True
    """One setting can move another, so all are read again when any is made."""

    _installed = ""

    def forget(self) -> None:
        self._known: dict[str, Value] = {}
        self._reported: dict[str, str] = {}
        """What the instrument answered for each setting just after it was sent."""

    def initialize(self) -> None:
        self.forget()
        with self.patience(10):
            self.send("*CLS", "*RST", "*OPC?")

    def read_options(self) -> None:
        (self._installed,) = self.send("*OPT?")

    def has(self, extra: str) -> bool:
        """After `read_options`: whether one of `EXTRAS` is installed, or comes with the model."""
        return re.search(self.EXTRAS[extra], f"{self._installed} {self.model_name()}") is not None

    def verify(self) -> None:
        headers = list(self._reported)
        self.require_unchanged(headers, self.send(*queries(headers)))

    def changes(self, settings: Mapping[str, Value]) -> list[str]:
        """The commands for those settings that the instrument does not have yet. The caller must send them, and
        nothing reads them back."""
        known = self._known
        fresh = {header: value for header, value in settings.items() if known.get(header) != value}
        known.update(fresh)
        for header in fresh:
            self._reported.pop(header, None)
        return [f"{header} {text(value)}" for header, value in fresh.items()]

    def set_checked(self, settings: Mapping[str, Value], *then: str) -> list[str]:
        """In one message: the settings that differ, the commands `then`, and the read-back. Returns the replies to
        `then`."""
        known, reported = self._known, self._reported
        if not self.FIXED.keys() <= known.keys():
            settings = {**self.FIXED, **settings}
        fresh = {header: value for header, value in settings.items() if known.get(header) != value}
        if not fresh:
            return self.send(*then) if then else []
        before = list(reported) if self.COUPLED else [header for header in fresh if header in reported]
        after = list({**reported, **fresh} if self.COUPLED else fresh)
        commands = [f"{header} {text(value)}" for header, value in fresh.items()]
        replies = self.send(*queries(before), *commands, *then, *queries(after))
        self.require_unchanged(before, replies[: len(before)])
        known.update(fresh)
        for header, reply in zip(after, replies[-len(after) :], strict=True):
            if header in known and not agrees(reply, known[header], self._rounding(header)):
                self.forget()
                raise InstrumentError(f"it sets {header} to {_plain(reply)}, not {text(known[header])}")
            reported[header] = reply
        return replies[len(before) : -len(after)]

    def _rounding(self, header: str) -> Within:
        return self.ROUNDED.get(header, EXACT)

    def release(self, *headers: str) -> None:
        """Stop watching settings that are about to move by design. They are sent again when next asked for."""
        for header in headers:
            self._known.pop(header, None)
            self._reported.pop(header, None)

    def reported(self, header: str) -> float:
        return number(self._reported[header])

    def require_unchanged(self, headers: Sequence[str], replies: Sequence[str]) -> None:
        """Raise if a setting no longer reads as it did, as when someone has pressed a key."""
        for header, reply in zip(headers, replies, strict=True):
            if reply != (was := self._reported[header]):
                self.forget()
                raise InstrumentError(f"{header} was {_plain(was)}, and has been changed to {_plain(reply)}")

    def send(self, *commands: str) -> list[str]:
        """Send commands as one message, raise if the instrument objects, and return the replies to the queries."""
        if self.LONGEST_MESSAGE is None:
            return self._checked(commands, self.ask(_join((*commands, "*ESR?"))))
        parts = _split(commands, self.LONGEST_MESSAGE - len(";*ESR?\r\n"))
        return [reply for part in parts for reply in self._checked(part, self.ask(_join((*part, "*ESR?"))))]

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
            sent = tuple(command for command in commands if not command.endswith("?")) or commands
            raise InstrumentError(f"{cause} (after {_join(sent)[:200] or 'the step'})")
        if len(replies) != "".join(commands).count("?"):
            self.forget()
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

    def end_output(self) -> None:
        """Make it safe within a step, and raise if it had not stayed as it was set until now."""
        try:
            self.verify()
        finally:
            if self.connected:
                self.make_safe()

    def verify_output(self, header: str = "OUTP") -> None:
        """As `verify`, and raise if an output is not as commanded: it has tripped, or someone has pressed its key."""
        headers = list(self._reported)
        state, *replies = self.send(f"{header}?", *queries(headers))
        if (state in ("1", "+1", "ON")) != self.live:
            self.forget()
            raise InstrumentError(f"the output went {'off' if self.live else 'on'} by itself")
        self.require_unchanged(headers, replies)


def _join(commands: tuple[str, ...]) -> str:
    return ";:".join(commands).replace(";:*", ";*")


def _split(commands: tuple[str, ...], longest: int) -> Iterator[tuple[str, ...]]:
    part: tuple[str, ...] = ()
    for command in commands:
        if part and len(_join((*part, command))) > longest:
            yield part
            part = ()
        part += (command,)
    yield part


def _plain(reply: str) -> str:
    try:
        return text(float(reply))
    except ValueError:
        return reply
