"""A serial port, on a pseudo-terminal. It has no connections, so a late reply reaches whoever asks next."""

import os
import select
import sys
import threading
from contextlib import suppress

from simulators.transports.port import HangUp, RemotePort
from simulators.transports.tcp import lines


class SerialServer:
    def __init__(self, remote: RemotePort) -> None:
        if sys.platform == "win32":
            raise OSError("Windows has no pseudo-terminal on which to simulate a serial port")
        import tty

        self._remote, self._open = remote, True
        self._ours, self.theirs = os.openpty()
        tty.setraw(self.theirs)
        os.set_blocking(self._ours, False)
        self.address = f"ASRL{os.ttyname(self.theirs)}::INSTR"
        threading.Thread(target=self._talk, daemon=True).start()

    def _receive(self, count: int) -> bytes:
        while self._open:
            if select.select([self._ours], [], [], 0.1)[0]:
                with suppress(BlockingIOError):
                    return os.read(self._ours, count)
        return b""

    def _talk(self) -> None:
        for line in lines(self._receive):
            with suppress(HangUp):  # the message is lost on the way
                reply = self._remote.exchange(self, line)
                while reply and select.select([], [self._ours], [], 1.0)[1]:  # what nobody reads is lost
                    with suppress(BlockingIOError):
                        reply = reply[os.write(self._ours, reply) :]
        os.close(self._ours)
        os.close(self.theirs)

    def close(self) -> None:
        self._open = False
