"""The core channel of VXI-11, on a port of its own and with no port mapper."""

import socket
import struct
import time

from simulators.transports.port import RemotePort
from simulators.transports.tcp import HOST, TcpServer, exactly

CREATE_LINK, WRITE, READ, CLEAR, DESTROY_LINK = 10, 11, 12, 15, 23
NOT_SUPPORTED, TIMED_OUT = 8, 15
FLAG_END, FLAG_TERMINATOR = 0x08, 0x80
REASON_COUNT, REASON_TERMINATOR, REASON_END = 1, 2, 4
LAST_FRAGMENT = 1 << 31
LARGEST_TRANSFER = 1 << 14
CALL_HEADER = 40  # bytes, with no credentials


class Vxi11Server(TcpServer):
    def __init__(self, remote: RemotePort) -> None:
        self._remote = remote
        super().__init__(self._talk, remote.refuses)
        self.address = f"TCPIP0::{HOST},{self.port}::inst0::INSTR"

    def _talk(self, connection: socket.socket) -> None:
        link = _Link(self._remote)
        while True:
            call, mark = b"", 0
            while not mark & LAST_FRAGMENT:
                (mark,) = struct.unpack("!I", exactly(connection, 4))
                call += exactly(connection, mark & ~LAST_FRAGMENT)
            number, *_, procedure = struct.unpack_from("!6I", call)
            reply = struct.pack("!6I", number, 1, 0, 0, 0, 0) + link.answer(procedure, call[CALL_HEADER:])
            connection.sendall(struct.pack("!I", LAST_FRAGMENT | len(reply)) + reply)


class _Link:
    def __init__(self, remote: RemotePort) -> None:
        self._remote, self._input, self._output = remote, b"", b""

    def answer(self, procedure: int, arguments: bytes) -> bytes:
        if procedure == CREATE_LINK:
            return struct.pack("!4I", 0, 1, 0, LARGEST_TRANSFER)
        if procedure == WRITE:
            *_, flags, size = struct.unpack_from("!5I", arguments)
            self._input += arguments[20 : 20 + size]
            if flags & FLAG_END:
                message, self._input = self._input, b""
                self._output += self._remote.exchange(self, message)
            return struct.pack("!2I", 0, size)
        if procedure == READ:
            _, size, timeout_ms, _, flags, terminator = struct.unpack_from("!6I", arguments)
            return self._read(size, timeout_ms, bytes([terminator]) if flags & FLAG_TERMINATOR else b"")
        if procedure == CLEAR:
            self._remote.clear()
            self._input = self._output = b""
        return struct.pack("!I", 0 if procedure in (CLEAR, DESTROY_LINK) else NOT_SUPPORTED)

    def _read(self, size: int, timeout_ms: int, terminator: bytes) -> bytes:
        if not self._output:
            time.sleep(timeout_ms / 1000)
            return struct.pack("!3I", TIMED_OUT, 0, 0)
        data, reason = self._output[:size], 0
        if terminator and terminator in data:
            data, reason = data[: data.index(terminator) + 1], REASON_TERMINATOR
        self._output = self._output[len(data) :]
        if not self._output and not self._remote.holds_back(self):
            reason |= REASON_END
        if len(data) == size:
            reason |= REASON_COUNT
        return struct.pack("!3I", 0, reason, len(data)) + data + b"\0" * (-len(data) % 4)
