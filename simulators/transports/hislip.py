"""HiSLIP. Like many instruments, it says that it prefers overlapped mode."""

import socket
import struct

from simulators.transports.port import RemotePort
from simulators.transports.tcp import HOST, TcpServer, exactly

HEADER = struct.Struct("!2sBBIQ")
INITIALIZE, DATA, DATA_END, CLEAR_COMPLETE, LARGEST_MESSAGE, ASYNC_INITIALIZE, ASYNC_CLEAR = 0, 6, 7, 8, 15, 17, 19
ASYNC_CLEAR_ACKNOWLEDGE = 23
OVERLAPPED = 1
VERSION_AND_SESSION = 0x0100_0001


class HislipServer(TcpServer):
    def __init__(self, remote: RemotePort) -> None:
        self._remote = remote
        super().__init__(self._talk, remote.refuses)
        self.address = f"TCPIP0::{HOST}::hislip0,{self.port}::INSTR"

    def _talk(self, connection: socket.socket) -> None:
        """Either channel. The answer to most kinds of message has the next number."""

        def send(kind: int, control: int = 0, parameter: int = 0, payload: bytes = b"") -> None:
            connection.sendall(HEADER.pack(b"HS", kind, control, parameter, len(payload)) + payload)

        message = b""
        while True:
            _, kind, _, parameter, size = HEADER.unpack(exactly(connection, HEADER.size))
            payload = exactly(connection, size)
            if kind == DATA:
                message += payload
            elif kind == DATA_END:
                reply, message = self._remote.exchange(connection, message + payload), b""
                if reply:
                    send(DATA if self._remote.holds_back(connection) else DATA_END, 0, parameter, reply)
            elif kind == INITIALIZE:
                send(kind + 1, OVERLAPPED, VERSION_AND_SESSION)
            elif kind == ASYNC_CLEAR:
                self._remote.clear()
                send(ASYNC_CLEAR_ACKNOWLEDGE)
            elif kind in (ASYNC_INITIALIZE, LARGEST_MESSAGE, CLEAR_COMPLETE):
                send(kind + 1, payload=payload)
