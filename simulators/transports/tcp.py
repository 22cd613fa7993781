"""TCP servers on 127.0.0.1, and the raw socket among them."""

import re
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress

from simulators.transports.port import HangUp, RemotePort

HOST = "127.0.0.1"
LINE = re.compile(rb"[^\r\n]+(?:\r\n|\r|\n)")


class TcpServer:
    """Gives each connection a thread, in which `converse` runs until either side hangs up."""

    def __init__(self, converse: Callable[[socket.socket], None], refuses: Callable[[], bool] = lambda: False) -> None:
        self._converse, self._refuses = converse, refuses
        self._listener = socket.create_server((HOST, 0))
        self.port: int = self._listener.getsockname()[1]
        self._connections: set[socket.socket] = set()
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                connection, _ = self._listener.accept()
                if self._refuses():
                    _hang_up(connection)
                    continue
                self._connections.add(connection)
                threading.Thread(target=self._serve, args=(connection,), daemon=True).start()

    def _serve(self, connection: socket.socket) -> None:
        with suppress(OSError, HangUp):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._converse(connection)
        self._connections.discard(connection)
        _hang_up(connection)

    def close(self) -> None:
        for each in (self._listener, *self._connections.copy()):
            _hang_up(each)


def _hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()


def lines(receive: Callable[[int], bytes]) -> Iterator[bytes]:
    """The messages of a stream, each with its CR, LF or both."""
    pending = b""
    while data := receive(1 << 16):
        pending += data
        whole = max(pending.rfind(b"\n"), pending.rfind(b"\r")) + 1
        yield from LINE.findall(pending, 0, whole)
        pending = pending[whole:]


def exactly(connection: socket.socket, count: int) -> bytes:
    data = b""
    while len(data) < count:
        if not (more := connection.recv(count - len(data))):
            raise HangUp
        data += more
    return data


class SocketServer(TcpServer):
    def __init__(self, remote: RemotePort) -> None:
        self._remote = remote
        super().__init__(self._talk, remote.refuses)
        self.address = f"TCPIP0::{HOST}::{self.port}::SOCKET"

    def _talk(self, connection: socket.socket) -> None:
        for line in lines(connection.recv):
            if reply := self._remote.exchange(connection, line):
                connection.sendall(reply)
