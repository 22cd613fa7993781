"""An instrument's remote port, whatever carries its messages: its faults, and its habits."""

import threading

from simulators.faults import Faults
from simulators.scpi import Instrument, ScpiError, ScpiInstrument

ENDS = {"LF": b"\n", "CR": b"\r", "CRLF": b"\r\n", "none": b""}


class HangUp(Exception):
    """The link breaks."""


class RemotePort:
    """The instrument's `truth` may hold the `reply_end` and the `block_end`, each one of `ENDS`.
    Otherwise a reply ends as its entry in the station says."""

    def __init__(self, instrument: Instrument, faults: Faults, lock: threading.Lock) -> None:
        self.instrument, self._faults, self._lock = instrument, faults, lock
        self.messages = self.clears = 0
        self.refusals = 0
        """The number of connections that will be closed at once."""
        self.busy = False
        """It is held in an operation, and hears nothing until a device clear."""
        self._held: dict[object, bytes] = {}

    def refuses(self) -> bool:
        if self.refusals <= 0:
            return False
        self.refusals -= 1
        return True

    def clear(self) -> None:
        self.clears += 1
        self.busy = False

    def exchange(self, client: object, line: bytes) -> bytes:
        """What goes back. What a fault holds back goes out ahead of the client's next reply, as after a timeout."""
        instrument, message = self.instrument, line.decode("latin-1").strip()
        with self._lock:
            self.messages += 1
            instrument.world.now += instrument.world.times["message"]
            fault = self._faults.choose(instrument.role, message)
            self.busy |= fault == "busy"
            if self.busy:
                return b""
            if fault == "refuse":
                self.refusals += 1
            if fault in ("drop", "refuse"):
                raise HangUp
            if fault == "queued_error":
                instrument.upset()
            if isinstance(instrument, ScpiInstrument) and len(line) > instrument.LONGEST_MESSAGE:
                instrument.report(ScpiError(-363, "Input buffer overrun"))
                return b""
            reply = instrument.handle(message)
            if fault == "reboot":  # the connection stays up, as it does on GPIB, so only the status tells
                instrument.reboot()
        if reply is None:
            return b""
        reply = (b"\xb5" if fault == "non_ascii" else b"") + reply + self._end(reply)
        sent = {"late": 0, "cut": len(reply) // 2, "no_terminator": len(reply) - 1}.get(fault or "", len(reply))
        now = self._held.pop(client, b"") + reply[:sent]
        if reply[sent:]:
            self._held[client] = reply[sent:]
        return now

    def holds_back(self, client: object) -> bool:
        return client in self._held

    def _end(self, reply: bytes) -> bytes:
        truth = self.instrument.truth
        name = (
            truth.get("block_end")
            if "block_end" in truth and b"#" in reply
            else truth.get("reply_end", self.instrument.spec.get("terminator"))
        )
        return ENDS[name] if name else self.instrument.TERMINATOR
