"""One open VISA resource, and what each transport needs when it is opened and closed."""

import io
import socket
import threading
from contextlib import nullcontext, redirect_stdout, suppress
from dataclasses import dataclass
from typing import Any

import pyvisa
from pyvisa.constants import ControlFlow, Parity, StopBits

from drivers.errors import LinkError

QUIET_S = 0.2
MOST_LATE_BYTES = 1 << 20
STOP_BITS = {1: StopBits.one, 2: StopBits.two}


@dataclass(frozen=True)
class SerialLine:
    baud_rate: int = 9600
    data_bits: int = 8
    stop_bits: int = 1
    parity: str = "none"
    handshake: str = "none"


def is_serial(address: str) -> bool:
    return address.upper().startswith(("ASRL", "COM"))


def resource_name(address: str) -> str:
    """A Prologix adapter may be written as pyvisa-py names it."""
    if not address.upper().startswith("PRLGX-"):
        return address
    name = address[len("PRLGX-") :].rpartition("::")[0]
    return name + ("::INSTR" if is_serial(name) else "::SOCKET" if name.count("::") == 2 else "::1234::SOCKET")


class Port:
    """A serial port or an adapter takes one connection only, so the instruments behind it share the port."""

    def __init__(self, address: str, library: str, timeout_s: float, line: SerialLine) -> None:
        self.spoilt = False
        self.users: set[object] = set()
        self.talker: object = None
        """The user whose timeout, terminator and bus address the port has."""
        self.stream = is_serial(address) or address.upper().endswith("::SOCKET")
        """Nothing but a terminator marks the end of a reply, and there is no device clear."""
        # pyvisa-py prints a HiSLIP server's preferences. Threads that swapped the stream at once could lose it.
        in_main = threading.current_thread() is threading.main_thread()
        try:
            with redirect_stdout(io.StringIO()) if in_main else nullcontext():
                self.resource: Any = pyvisa.ResourceManager(library).open_resource(
                    address, open_timeout=int(timeout_s * 1000)
                )
            self.resource.timeout = timeout_s * 1000
            if is_serial(address):
                self._set_line(line)
        except Exception as error:  # pyvisa-py raises a bare Exception for a host that it cannot reach
            self.close()
            raise LinkError(f"cannot open {address}: {error}{_what_to_install(address, library)}") from error
        if raw := self._socket():
            # With Nagle's algorithm a write followed by a query takes 44 ms. pyvisa-py's attribute for it is broken.
            with suppress(OSError):  # a refused connection shows itself at the first write
                raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if is_serial(address):
            self._read_until_quiet()
        elif not self.stream:
            with suppress(Exception):  # it ends an operation under way, but not every instrument takes it
                self.resource.clear()

    def _set_line(self, line: SerialLine) -> None:
        self.resource.baud_rate = line.baud_rate
        self.resource.stop_bits = STOP_BITS[line.stop_bits]
        self.resource.flow_control = ControlFlow[line.handshake]
        self.resource.data_bits = line.data_bits
        self.resource.parity = Parity[line.parity]

    def _read_until_quiet(self) -> None:
        """A serial line still delivers the reply that an earlier connection gave up on."""
        self.resource.timeout = QUIET_S * 1000
        with suppress(Exception):
            for _ in range(MOST_LATE_BYTES):
                self.resource.read_bytes(max(1, self.resource.bytes_in_buffer))

    def _socket(self) -> socket.socket | None:
        session = getattr(self.resource.visalib, "sessions", {}).get(self.resource.session)
        interface = getattr(session, "interface", None)
        raw = getattr(interface, "sock", interface)
        return raw if isinstance(raw, socket.socket) else None

    def close(self) -> None:
        if hasattr(self, "resource"):
            with suppress(Exception):
                if self.spoilt and (raw := self._socket()):  # or VXI-11 waits 5 s for a dead peer's goodbye
                    raw.shutdown(socket.SHUT_RDWR)
            with suppress(Exception):
                self.resource.close()
        self.spoilt = True


_shared: dict[str, Port] = {}


def join(user: object, address: str, library: str, timeout_s: float, line: SerialLine, shared: bool) -> Port:
    port = _shared.get(address) if shared else None
    if port is None or port.spoilt:
        if port:
            port.close()
        port = Port(address, library, timeout_s, line)
    if shared:
        _shared[address] = port
    port.users.add(user)
    return port


def leave(user: object, port: Port) -> None:
    port.users.discard(user)
    if port.spoilt or not port.users:
        port.close()


def _what_to_install(address: str, library: str) -> str:
    vendors = 'Install a vendor\'s VISA and set `visa_library: "@ivi"`'
    if library == "@py" and address.upper().startswith("GPIB"):
        return f". {vendors}, or name a Prologix `adapter`"
    if library == "@py" and address.upper().startswith("USB"):
        return f". {vendors}, or install pyusb and libusb"
    return ""
