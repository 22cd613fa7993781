"""Line-by-line TCP servers on 127.0.0.1."""

import socket
import threading
from collections.abc import Callable
from contextlib import suppress

from simulators.faults import Faults
from simulators.scpi import Instrument

HOST = "127.0.0.1"
LONGEST_MESSAGE = 1 << 24


class LineServer:
    """Gives each connection a thread, and each line to `serve`, which returns False to hang up."""

    def __init__(self, serve: Callable[[socket.socket, bytes], bool]) -> None:
        self._serve = serve
        self._listener = socket.create_server((HOST, 0))
        self.port: int = self._listener.getsockname()[1]
        self.refusals = 0
        """The number of connections that will be closed at once."""
        self._connections: set[socket.socket] = set()
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                connection, _ = self._listener.accept()
                if self.refusals:
                    self.refusals -= 1
                    hang_up(connection)
                    continue
                self._connections.add(connection)
                threading.Thread(target=self._converse, args=(connection,), daemon=True).start()

    def _converse(self, connection: socket.socket) -> None:
        with suppress(OSError), connection.makefile("rb") as lines:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while (line := lines.readline(LONGEST_MESSAGE)) and self._serve(connection, line):
                pass
        self._connections.discard(connection)
        hang_up(connection)

    def close(self) -> None:
        for each in (self._listener, *self._connections.copy()):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()


def hang_up(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()


class InstrumentServer(LineServer):
    def __init__(self, instrument: Instrument, faults: Faults, lock: threading.Lock) -> None:
        self._instrument, self._faults, self._lock = instrument, faults, lock
        self._held: dict[socket.socket, bytes] = {}
        self.messages = 0
        super().__init__(self._exchange)

    def _exchange(self, connection: socket.socket, line: bytes) -> bool:
        instrument, message = self._instrument, line.decode("latin-1").strip()
        with self._lock:
            self.messages += 1
            instrument.world.now += instrument.world.times["message"]
            fault = self._faults.choose(instrument.role, message)
            if fault in ("drop", "refuse"):
                self.refusals += fault == "refuse"
                return False
            if fault == "queued_error":
                instrument.upset()
            reply = instrument.handle(message)
            if fault == "reboot":  # the connection stays up, as it does on GPIB, so only the status tells
                instrument.reboot()
        if reply is not None:
            self._send(connection, reply + instrument.TERMINATOR, fault)
        return True

    def _send(self, connection: socket.socket, reply: bytes, fault: str | None) -> None:
        """What a fault holds back goes out ahead of the next reply, as it would after a timeout on real hardware."""
        if fault == "non_ascii":
            reply = b"\xb5" + reply
        elif fault == "no_terminator":
            reply = reply[:-1]
        sent = {"late": 0, "cut": len(reply) // 2}.get(fault or "", len(reply))
        connection.sendall(self._held.pop(connection, b"") + reply[:sent])
        if reply[sent:]:
            self._held[connection] = reply[sent:]
