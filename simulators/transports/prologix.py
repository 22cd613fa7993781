"""A Prologix GPIB-Ethernet adapter, with instruments on its bus."""

import re
import socket

from simulators.transports.port import RemotePort
from simulators.transports.tcp import HOST, TcpServer

LINE = re.compile(rb"((?:\x1b.|[^\x1b\r\n])*)[\r\n]", re.DOTALL)


class PrologixServer(TcpServer):
    """An instrument speaks only when the adapter is told to read."""

    def __init__(self) -> None:
        self._bus: list[RemotePort] = []
        self._output: dict[RemotePort, bytes] = {}
        super().__init__(self._talk)
        self.address = f"TCPIP0::{HOST}::{self.port}::SOCKET"

    def attach(self, remote: RemotePort) -> str:
        self._bus.append(remote)
        return f"GPIB0::{len(self._bus)}::INSTR"

    def _talk(self, connection: socket.socket) -> None:
        pending, remote = b"", None
        while data := connection.recv(1 << 16):
            pending += data
            while match := LINE.match(pending):
                line, pending = match[1], pending[match.end() :]
                if line.startswith(b"++addr "):
                    remote = dict(enumerate(self._bus, 1)).get(int(line.split()[1]))
                elif remote and line == b"++clr":
                    remote.clear()
                    self._output.pop(remote, None)
                elif remote and line.startswith(b"++read "):
                    connection.sendall(self._output.pop(remote, b""))
                elif remote and line and not line.startswith(b"++"):
                    reply = remote.exchange(connection, re.sub(rb"(?s)\x1b(.)|\+", rb"\1", line))
                    self._output[remote] = self._output.get(remote, b"") + reply
