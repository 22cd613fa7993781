"""A connection that turns every kind of broken exchange into one error, and knows when it is spoilt."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from pymeasure.adapters import Adapter
from pyvisa import VisaIOError
from pyvisa.constants import ResourceAttribute, StatusCode

from drivers import port
from drivers.config import Config
from drivers.errors import LinkError

T = TypeVar("T")
Transcript = Callable[[str, bytes], None]
"""Called with ">" and each message sent, and with "<" and each reply."""
LINE_ENDS = b"\r\n"
AFTER_BLOCK_S = 0.3
LONGEST_PREFIX = 4096
CHUNK = 20 * 1024


class VisaLink(Adapter):
    """Stands in for pymeasure's VISAAdapter, whose close() also closes every other instrument's session."""

    def __init__(self, config: Config, terminators: tuple[str, str], transcript: Transcript | None) -> None:
        super().__init__()
        self.any_text = False
        """Whether a reply need not be ASCII. If it must be, other bytes mean that it was garbled."""
        self._transcript, self._timeout_s = transcript, config.timeout_s
        self._write_end, self._read_end = (end.encode("ascii") for end in terminators)
        self._blocks_end: bool | None = None
        """Whether a terminator follows a block on a stream. The first block tells."""
        address = port.resource_name(config.adapter or config.address)
        shared = bool(config.adapter) or port.is_serial(address)
        self._port = port.join(self, address, config.visa_library, config.timeout_s, config.line, shared)
        self._resource = self._port.resource

    @property
    def spoilt(self) -> bool:
        return self._port.spoilt or self not in self._port.users

    def spoil(self) -> None:
        self._port.spoilt = True

    def set_timeout(self, seconds: float) -> None:
        self._timeout_s, self._port.talker = seconds, None

    def _claim(self) -> None:
        self._resource.timeout = self._timeout_s * 1000
        self._resource.read_termination = self._read_end.decode("ascii")

    def _guarded(self, call: Callable[..., T], *arguments: Any) -> T:
        """After a timeout or an interrupt the late reply would answer the next query, so the link stays spoilt."""
        if self.spoilt:
            raise LinkError("the last exchange broke off")
        self._port.spoilt = True
        try:
            if self._port.talker is not self:
                self._claim()
                self._port.talker = self
            result = call(*arguments)
        except Exception as error:  # each of pyvisa-py's transports has errors of its own
            raise LinkError(str(error) or repr(error)) from error
        self._port.spoilt = False
        return result

    def _send(self, content: bytes) -> None:
        self._resource.write_raw(content)

    def _begin_reply(self) -> bytes:
        """For an adapter that must be told to listen. Returns any bytes that it has had to read."""
        return b""

    def _line(self) -> bytes:
        """Up to the terminator or END."""
        resource = self._resource
        with resource.ignore_warning(StatusCode.success_max_count_read):
            reply, status = resource.visalib.read(resource.session, CHUNK)
        return bytes(reply + resource.read_raw() if status == StatusCode.success_max_count_read else reply)

    def _text(self) -> bytes:
        reply = self._begin_reply()
        reply += b"" if reply.endswith(self._read_end) else self._line()
        if self._blocks_end is False and not reply.strip(LINE_ENDS):  # the last block's terminator came after all
            reply = self._line()
        return reply

    def write_bytes(self, content: bytes, **_: Any) -> None:
        if self._transcript:
            self._transcript(">", content)
        self._guarded(self._send, content)

    def write(self, command: str, **_: Any) -> None:
        self.write_bytes(command.encode("ascii") + self._write_end)

    def _received(self, read: Callable[..., bytes], *arguments: Any) -> bytes:
        reply = self._guarded(read, *arguments)
        if self._transcript:
            self._transcript("<", reply)
        return reply

    def read_bytes(self, count: int = -1, **_: Any) -> bytes:
        """`count` bytes, or with -1 everything up to the next terminator."""
        return self._received(self._text) if count < 0 else self._received(self._resource.read_bytes, count)

    def read(self, **_: Any) -> str:
        reply = self.read_bytes().removesuffix(self._read_end)
        if reply.isascii() or self.any_text:
            for encoding in ("utf-8", "cp932"):
                with suppress(UnicodeDecodeError):
                    return reply.decode(encoding)
            return reply.decode("latin-1")
        self.spoil()
        raise LinkError(f"the reply {reply[:40]!r} is not ASCII")

    def read_with_block(self) -> bytes:
        """A reply that may end in a definite-length block, whose bytes can look like the terminator."""
        return self._received(self._block_from_stream if self._port.stream else self._until_end)

    def _until_end(self) -> bytes:
        self._resource.set_visa_attribute(ResourceAttribute.termchar_enabled, False)
        reply = self._line()
        self._resource.set_visa_attribute(ResourceAttribute.termchar_enabled, True)
        return reply

    def _block_from_stream(self) -> bytes:
        reply = self._text() if self._blocks_end else self._header()
        if b"#" not in reply:
            return reply
        missing = block_span(reply)[1] - len(reply)
        if missing < 0:
            return reply
        reply += self._resource.read_bytes(missing) if missing else b""
        if self._blocks_end is None:
            self._resource.timeout, self._port.talker = min(AFTER_BLOCK_S, self._timeout_s) * 1000, None
            self._blocks_end = False
            with suppress(VisaIOError):
                reply += self._line()
                self._blocks_end = True
        elif self._blocks_end:
            reply += self._line()
        return reply

    def _header(self) -> bytes:
        """Byte by byte, as far as a block's data or the end of a reply that has none."""
        reply = self._begin_reply().lstrip(LINE_ENDS)
        while not reply.endswith(self._read_end) and len(reply) < LONGEST_PREFIX:
            reply = (reply + self._resource.read_bytes(1)).lstrip(LINE_ENDS)
            if reply[-2:-1] == b"#":
                return bytes(reply + self._resource.read_bytes(int(reply[-1:])))
        return reply

    def close(self) -> None:
        if hasattr(self, "_port"):
            port.leave(self, self._port)


def block_span(reply: bytes) -> tuple[int, int]:
    """Where the data of a block such as `#3104…` starts and ends."""
    digits = reply.index(b"#") + 2
    try:
        start = digits + int(reply[digits - 1 : digits])
        return start, start + int(reply[digits:start])
    except ValueError:
        raise LinkError(f"the reply {reply[:40]!r} is not a block") from None


class PrologixLink(VisaLink):
    """A GPIB instrument behind a Prologix adapter. pyvisa-py's own support gives up on a reply after 50 ms."""

    LISTEN_S = 1.0
    SET_UP = b"++savecfg 0\n++mode 1\n++auto 0\n++eoi 1\n++eos 3\n++eot_enable 0\n++read_tmo_ms 1000\n"

    def __init__(self, config: Config, terminators: tuple[str, str], transcript: Transcript | None) -> None:
        self._bus_address = config.address.split("::")[1]
        super().__init__(config, terminators, transcript)
        self._guarded(self._resource.write_raw, self.SET_UP + b"++clr\n")

    def _claim(self) -> None:
        super()._claim()
        self._resource.write_raw(f"++addr {self._bus_address}\n".encode("ascii"))

    def _send(self, content: bytes) -> None:
        self._resource.write_raw(re.sub(rb"[\r\n\x1b+]", b"\x1b\\g<0>", content) + b"\n")

    def _begin_reply(self) -> bytes:
        """The adapter stops listening after a silence, so it is told again until a slow instrument speaks."""
        deadline = time.monotonic() + self._timeout_s
        self._resource.timeout = min(1.5 * self.LISTEN_S, self._timeout_s) * 1000
        try:
            while True:
                self._resource.write_raw(b"++read eoi\n")
                try:
                    return bytes(self._resource.read_bytes(1))
                except VisaIOError:
                    if time.monotonic() > deadline:
                        raise
        finally:
            self._resource.timeout = self._timeout_s * 1000
