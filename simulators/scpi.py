"""A strict SCPI parser, and the IEEE 488.2 behaviour that instruments share."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, ClassVar, TypeVar

from simulators.world import Device, Spec, World

F = TypeVar("F", bound=Callable[..., Any])
Reply = str | bytes | None
SUFFIXES = {
    "GHZ": 1e9,
    "MHZ": 1e6,
    "KHZ": 1e3,
    "HZ": 1,
    "DBM": 1,
    "DB": 1,
    "MS": 1e-3,
    "S": 1,
    "KV": 1e3,
    "V": 1,
    "": 1,
}
_UNQUOTED_SEMICOLON = re.compile(r""";(?=(?:[^"']|"[^"]*"|'[^']*')*$)""")


class Instrument(Device):
    """A device with a remote port. `spec` is its entry in the station, and `truth` its planted faults."""

    NAME: ClassVar[str]
    TERMINATOR: ClassVar[bytes] = b"\n"

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        self.world, self.role, self.spec = world, role, spec
        self.truth: Spec = world.truth.get("instruments", {}).get(role, {})
        self.serial = str(self.truth.get("serial", f"SIM-{role}"))

    def lacks(self, name: str) -> bool:
        """An option or a waveform."""
        return name in self.truth.get("lacks", ())

    def handle(self, message: str) -> bytes | None:
        """The reply to one message, without its terminator."""
        raise NotImplementedError

    def press(self, command: str) -> bool:
        """Do at the front panel what a command does. Returns whether the instrument has such a key."""
        return False

    def reboot(self) -> None:
        """Lose the settings, as after a power cut."""

    def upset(self) -> None:
        """Report an error that no command caused."""

    def active(self) -> bool:
        """Whether an output is on, or something moves."""
        return False


class ScpiError(Exception):
    def __init__(self, code: int, text: str) -> None:
        super().__init__(f'{code},"{text}"')
        self.code = code


def parse_number(argument: str) -> float:
    match = re.fullmatch(r"([-+]?[\d.]+(?:E[-+]?\d+)?)\s*([A-Z]*)", argument.upper())
    if not match or match[2] not in SUFFIXES:
        raise ScpiError(-104, "Data type error")
    return float(match[1]) * SUFFIXES[match[2]]


@dataclass(frozen=True)
class Setting:
    """A stored value with a command and a query. The type of `preset` decides how an argument is read."""

    header: str
    preset: float | bool | str
    low: float = -float("inf")
    high: float = float("inf")
    choices: tuple[str, ...] = ()

    def parse(self, argument: str) -> float | bool | str:
        word = argument.upper()
        if isinstance(self.preset, bool):
            if word not in ("ON", "OFF", "1", "0"):
                raise ScpiError(-224, "Illegal parameter value")
            return word in ("ON", "1")
        if isinstance(self.preset, str):
            if not self.choices:
                return argument.strip("\"'")
            for choice in self.choices:
                if word in (choice.upper(), short := re.sub("[a-z]", "", choice)):
                    return short
            raise ScpiError(-224, "Illegal parameter value")
        value = parse_number(argument)
        if not self.low <= value <= self.high:
            raise ScpiError(-222, "Data out of range")
        return value


def command(*headers: str) -> Callable[[F], F]:
    """Mark a method as the handler of headers written as manuals do: `[SENSe]:FREQuency:CENTer?`."""

    def mark(method: F) -> F:
        method.headers = headers  # type: ignore[attr-defined]
        return method

    return mark


def block(data: bytes) -> bytes:
    length = str(len(data))
    return f"#{len(length)}{length}".encode() + data


@cache
def _pattern(header: str) -> re.Pattern[str]:
    parts = []
    for optional, short, rest, suffix in re.findall(r"(\[?):?([A-Z*]+)([a-z]*)(\d*)\]?", header):
        node = f":{re.escape(short)}(?:{rest.upper()})?" + ("1?" if suffix == "1" else suffix)
        parts.append(f"(?:{node})?" if optional else node)
    return re.compile("".join(parts) + (r"\?" if header.endswith("?") else ""))


@cache
def _lookup(cls: Any, header: str) -> tuple[str, str] | None:
    """What a header means to a class: ("call", method), ("get", setting) or ("set", setting)."""
    for base in cls.__mro__:
        for name, member in vars(base).items():
            if any(_pattern(known).fullmatch(header) for known in getattr(member, "headers", ())):
                return "call", name
    for name, setting in cls.SETTINGS.items():
        if _pattern(setting.header).fullmatch(header.removesuffix("?")):
            return "get" if header.endswith("?") else "set", name
    return None


@lru_cache(maxsize=4096)
def _commands(message: str) -> list[tuple[str, str]]:
    """Each whole header, and its argument."""
    commands, path = [], ":"
    for part in _UNQUOTED_SEMICOLON.split(message) if '"' in message or "'" in message else message.split(";"):
        header, _, argument = part.strip().partition(" ")
        if header.startswith("*"):
            header = ":" + header
        else:  # without a leading colon, a header continues from the one before
            header = header if header.startswith(":") else path + header
            path = header[: header.rindex(":") + 1]
        commands.append((header.upper(), argument.strip()))
    return commands


class ScpiInstrument(Instrument):
    IDENTITY: ClassVar[str]
    """With {serial} where the serial number goes."""
    SETTINGS: ClassVar[dict[str, Setting]] = {}
    LONGEST_MESSAGE: ClassVar[int] = 1 << 20
    OPTIONS: ClassVar[tuple[str, ...]] = ()
    """Those that it has, unless its `truth` says that it `lacks` them."""

    def __init__(self, world: World, role: str, spec: Spec) -> None:
        super().__init__(world, role, spec)
        self.reboot()

    def reboot(self) -> None:
        self.errors: list[str] = []
        self.events = 0x80  # power on
        self.preset()

    def press(self, command: str) -> bool:
        """A key leaves no trace in the status registers."""
        errors, events = self.errors, self.events
        self.handle(command)
        taken, self.errors, self.events = self.errors is errors, errors, events
        return taken

    def require(self, option: str) -> None:
        if self.lacks(option):
            raise ScpiError(-241, "Hardware missing; option not installed")

    def upset(self) -> None:
        self.report(ScpiError(-310, "System error"))

    def preset(self) -> None:
        self.state: dict[str, Any] = {name: setting.preset for name, setting in self.SETTINGS.items()}
        self.busy_until = 0.0

    def changed(self, name: str) -> None:
        """Called after a setting has been stored."""

    def report(self, error: ScpiError) -> None:
        self.errors = [*self.errors[:29], str(error)]
        self.events |= {1: 0x20, 2: 0x10, 4: 0x04}.get(-error.code // 100, 0x08)

    def handle(self, message: str) -> bytes | None:
        replies = []
        for header, argument in _commands(message):
            try:
                reply = self._execute(header, argument)
            except ScpiError as error:
                self.report(error)
                continue
            if reply is not None:
                replies.append(reply.encode("cp932") if isinstance(reply, str) else reply)
        return b";".join(replies) if replies else None

    def _execute(self, header: str, argument: str) -> Reply:
        kind, name = _lookup(type(self), header) or ("", "")  # type: ignore[arg-type]
        if kind == "call":
            reply: Reply = getattr(self, name)(argument)
            return reply
        if kind == "get":
            value = self.state[name]
            return str(int(value)) if isinstance(value, bool) else value if isinstance(value, str) else f"{value:+.14E}"
        if kind == "set":
            self.state[name] = self.SETTINGS[name].parse(argument)
            self.changed(name)
            return None
        raise ScpiError(-113, "Undefined header")

    @command("*IDN?")
    def _identify(self, _: str) -> str:
        return str(self.truth.get("identity", self.IDENTITY)).format(serial=self.serial)

    @command("*OPT?")
    def _options(self, _: str) -> str:
        return ",".join(option for option in self.OPTIONS if not self.lacks(option)) or "0"

    @command("*RST")
    def _reset(self, _: str) -> None:
        self.preset()

    @command("*CLS")
    def _clear(self, _: str) -> None:
        self.errors, self.events = [], 0

    @command("*WAI")
    def _wait(self, _: str) -> None:
        self.world.wait_until(self.busy_until)

    @command("*OPC?")
    def _complete(self, _: str) -> str:
        self.world.wait_until(self.busy_until)
        return "1"

    @command("*ESR?")
    def _event_status(self, _: str) -> str:
        events, self.events = self.events, 0
        return f"+{events}"

    @command("SYSTem:ERRor:[NEXT]?")
    def _next_error(self, _: str) -> str:
        return self.errors.pop(0) if self.errors else '+0,"No error"'
