"""A VISA connection that turns every kind of broken exchange into one error, and knows when it is spoilt."""

import socket
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import pyvisa
from pymeasure.adapters import Adapter

from drivers.errors import LinkError

T = TypeVar("T")
Transcript = Callable[[str, bytes], None]
"""Called with ">" and each message sent, and with "<" and each reply."""


class VisaLink(Adapter):
    """Stands in for pymeasure's VISAAdapter, whose close() also closes every other instrument's session."""

    def __init__(
        self, address: str, library: str, timeout_s: float, terminators: tuple[str, str], transcript: Transcript | None
    ) -> None:
        super().__init__()
        self.spoilt = False
        self._transcript = transcript
        self._write_end, self._read_end = (end.encode("ascii") for end in terminators)
        try:
            self.connection: Any = pyvisa.ResourceManager(library).open_resource(
                address, open_timeout=int(timeout_s * 1000), read_termination=terminators[1]
            )
            self.set_timeout(timeout_s)
        except Exception as error:  # pyvisa-py raises a bare Exception for a host that it cannot reach
            raise LinkError(f"cannot open {address}: {error}") from error
        self._tune_socket(timeout_s)

    def _tune_socket(self, timeout_s: float) -> None:
        # With Nagle's algorithm a write followed by a query takes 44 ms. pyvisa-py's attribute for it is broken.
        session = getattr(self.connection.visalib, "sessions", {}).get(self.connection.session)
        interface = getattr(session, "interface", None)
        raw = getattr(interface, "sock", interface)
        if isinstance(raw, socket.socket):
            with suppress(OSError):  # a refused connection shows itself at the first write
                raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def set_timeout(self, seconds: float) -> None:
        self.connection.timeout = seconds * 1000

    def _guarded(self, call: Callable[..., T], *arguments: Any) -> T:
        """After a timeout or an interrupt the late reply would answer the next query, so the link stays spoilt."""
        if self.spoilt:
            raise LinkError("the last exchange broke off")
        self.spoilt = True
        try:
            result = call(*arguments)
        except (pyvisa.Error, OSError, EOFError) as error:
            raise LinkError(str(error)) from error
        self.spoilt = False
        return result

    def write_bytes(self, content: bytes, **_: Any) -> None:
        if self._transcript:
            self._transcript(">", content)
        self._guarded(self.connection.write_raw, content)

    def write(self, command: str, **_: Any) -> None:
        self.write_bytes(command.encode("ascii") + self._write_end)

    def read_bytes(self, count: int = -1, **_: Any) -> bytes:
        """`count` bytes, or with -1 everything up to the next terminator."""
        link = self.connection
        reply: bytes = self._guarded(link.read_raw) if count < 0 else self._guarded(link.read_bytes, count)
        if self._transcript:
            self._transcript("<", reply)
        return reply

    def read(self, **_: Any) -> str:
        reply = self.read_bytes()
        if not reply.isascii():
            self.spoilt = True
            raise LinkError(f"the reply {reply[:40]!r} is not ASCII")
        return reply.removesuffix(self._read_end).decode("ascii")

    def close(self) -> None:
        connection, self.connection = getattr(self, "connection", None), None
        self.spoilt = True
        if connection is not None:
            with suppress(Exception):
                connection.close()
