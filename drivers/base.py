"""What every driver has: a connection that can be made again, an identity and a safe state."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, ClassVar

from pymeasure.instruments import Instrument

from drivers.clock import Clock, RealClock
from drivers.config import Config as Config
from drivers.errors import InstrumentError, LinkError
from drivers.link import LINE_ENDS, PrologixLink, Transcript, VisaLink, block_span
from drivers.trial import Call

NO_READING = 9e37  # SCPI sends 9.9E37 for infinity and 9.91E37 for "not a number"


class Driver(Instrument):
    """A subclass with a `NAME` of its own can be chosen in a station file."""

    NAME: ClassVar[str]
    ROLES: ClassVar[tuple[type, ...]] = ()
    IDENTITY: ClassVar[str] = ""
    """A pattern that the identity of a suitable instrument holds."""
    BASIS: ClassVar[str] = ""
    """Where the commands come from."""
    UNCONFIRMED: ClassVar[tuple[str, ...]] = ()
    """The commands that no source confirms."""
    OPTIONS: ClassVar[tuple[str, ...]] = ()
    """The keys that the station may give under `options`."""
    EXTRAS: ClassVar[Mapping[str, str]] = {}
    """What the instrument can do only with an option, each with a pattern for that option in the reply to *OPT?,
    or for the models that always have it."""
    SIMULATED_AS: ClassVar[str] = ""
    """For a driver with no simulator of its own: the driver whose simulator understands its commands."""
    RANGE_HZ: ClassVar[tuple[float, float] | None] = None
    MAX_LEVEL_DBM: ClassVar[float | None] = None
    MAX_INPUT_DBM: ClassVar[float | None] = None
    TERMINATORS: ClassVar[tuple[str, str]] = ("\n", "\n")
    SAFE_ORDER: ClassVar[int] = 9
    """Lower is made safe sooner: 0 high voltage, 1 RF sources, 2 motion, 3 supplies."""

    LONGEST_MESSAGE: ClassVar[int | None] = None
    """In bytes, with the terminator. `ScpiDriver.send` splits a longer one."""
    ALWAYS_VERIFIED: ClassVar[bool] = False
    """It bears on a step that does not use it, as a source does if someone switches it on."""

    # pymeasure hooks every attribute for its dynamic properties, which no driver here has. The hooks are slow.
    __getattribute__, __setattr__ = object.__getattribute__, object.__setattr__

    def __init__(self, adapter: Any = None, config: Config | None = None, clock: Clock | None = None) -> None:
        super().__init__(adapter, self.NAME, includeSCPI=False)
        self.config = config or Config()
        self.clock = clock or RealClock()
        self.identity = ""
        self.transcript: Transcript | None = None
        self.note_call: Callable[[Call], None] | None = None
        self.live = False
        """True from just before an output goes on, or a move starts, until that is known to have ended."""
        self.used = False
        """True if a message has been sent since the engine last verified the instrument."""
        self._awaiting_reply = False
        self.forget()

    @classmethod
    def check_config(cls, config: Config) -> None:
        """Raise ValueError, with the cure, if the station's entry is not enough for this driver."""

    def open(self) -> None:
        """Connect, or connect again. Opening succeeds on a refused port, so the identity is read at once."""
        self.close()
        config = self.config
        terminators = (config.terminator, config.terminator) if config.terminator else self.terminators()
        self.adapter = (PrologixLink if config.adapter else VisaLink)(config, terminators, self.transcript)
        self._awaiting_reply = False
        self.forget()
        self.adapter.any_text = True
        identity = self.identify()
        if not identity.isascii() and self.identify() != identity:
            self.adapter.spoil()
            raise LinkError(f"the identity {identity!r} is garbled")
        self.identity, self.adapter.any_text = identity, False

    def terminators(self) -> tuple[str, str]:
        """What ends a message, and what ends a reply."""
        return self.TERMINATORS

    def close(self) -> None:
        if self.adapter is not None:
            self.adapter.close()

    @property
    def connected(self) -> bool:
        """False also when an exchange was cut short, since its reply may still arrive."""
        return self.adapter is not None and not getattr(self.adapter, "spoilt", False) and not self._awaiting_reply

    def model_name(self) -> str:
        return self.identity.partition(",")[2].partition(",")[0].strip()

    @property
    def serial(self) -> str:
        fields = [part.strip() for part in self.identity.split(",")]
        return fields[2] if len(fields) > 3 else self.identity

    def matches_identity(self) -> bool:
        return re.search(self.IDENTITY, self.identity, re.IGNORECASE) is not None

    def identify(self) -> str:
        return self.ask("*IDN?")

    def forget(self) -> None:
        """Drop what is remembered of the instrument's state."""

    def initialize(self) -> None:
        """Bring the instrument from any state to the one that the driver builds on."""

    def make_safe(self) -> None:
        """Switch outputs off and stop motion, from any state. Read the result back, and raise if it is not safe."""

    def out_of_step(self) -> None:
        """Say that replies may no longer belong to their queries. The engine then connects again."""
        if isinstance(self.adapter, VisaLink):
            self.adapter.spoil()

    def verify(self) -> None:
        """Raise if the instrument has lost its state, or a setting has been changed. Called before a step's readings are accepted."""

    def write(self, command: str, **_: Any) -> None:
        self.used = True
        self.adapter.write(command)

    def ask(self, command: str, query_delay: float | None = None) -> str:
        self._awaiting_reply = True
        self.write(command)
        reply: str = self.adapter.read()
        self._awaiting_reply = False
        return reply.strip("\0 \r\n")

    def ask_block(self, command: str) -> tuple[str, bytes]:
        """Send a query whose reply ends in a definite-length block. Returns the text before it, and its bytes."""
        self._awaiting_reply = True
        self.write(command)
        link = self.adapter
        reply: bytes = link.read_with_block() if isinstance(link, VisaLink) else link.read_bytes(-1)
        text, mark, _ = reply.partition(b"#")
        if not text.isascii():
            raise LinkError(f"the reply {reply[:40]!r} is not a block")
        start, end = block_span(reply) if mark else (len(reply), len(reply))  # with none, the text says why
        if len(reply) < end or reply[end:].strip(LINE_ENDS):
            raise LinkError("a block does not end where its header says")
        self._awaiting_reply = False
        return text.decode("ascii").strip("; \r\n"), reply[start:end]

    @contextmanager
    def patience(self, seconds: float) -> Iterator[None]:
        """Wait this much longer than usual for a reply, as for a slow sweep."""
        if seconds < self.config.timeout_s / 10 or not isinstance(self.adapter, VisaLink):
            yield
            return
        self.adapter.set_timeout(self.config.timeout_s + seconds)
        try:
            yield
        finally:
            self.adapter.set_timeout(self.config.timeout_s)


def number(reply: str) -> float:
    """A reply as a number. The codes for "no reading" become NaN, which never passes."""
    try:
        value = float(reply)
    except ValueError:
        raise InstrumentError(f"expected a number, got {reply[:40]!r}") from None
    return value if abs(value) < NO_READING else math.nan


def whole(reply: str) -> int:
    """A reply that must be a count or a register."""
    value = number(reply)
    if math.isnan(value):
        raise InstrumentError(f"expected a whole number, got {reply[:40]!r}")
    return int(value)
