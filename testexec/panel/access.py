"""Where the panel listens, and who may look and answer."""

import ipaddress
import re
import secrets
import socket
from dataclasses import dataclass, field

from testexec.files.errors import Refused
from testexec.files.quantities import normalise

THIS_PC = "127.0.0.1"
EVERY_ADDRESS = ("0.0.0.0", "::")
HOST = r"(?:\[(?P<ipv6>[0-9a-f:.]+)\]|(?P<name>[a-z0-9_.-]{1,253}))"


def host_and_port(text: str) -> tuple[str, int]:
    """From `[HOST:]PORT`."""
    found = re.fullmatch(rf"(?:{HOST}:)?(?P<port>[0-9]{{1,5}})", normalise(text).lower())
    if not found or int(found["port"]) > 65535:
        raise Refused(f"--panel {text} is not [HOST:]PORT. Give a port such as 8080, or 192.168.1.20:8080.")
    host = found["ipv6"] or found["name"] or THIS_PC
    return THIS_PC if host == "localhost" else host, int(found["port"])


@dataclass(frozen=True)
class Access:
    host: str
    port: int
    token: str = field(default_factory=lambda: secrets.token_urlsafe(16))

    @property
    def address(self) -> str:
        host = socket.gethostname().lower() if self.host in EVERY_ADDRESS else self.host
        return f"http://{f'[{host}]' if ':' in host else host}:{self.port}/?token={self.token}"

    def may_answer(self, token: str) -> bool:
        return secrets.compare_digest(token.encode("utf-8", "replace"), self.token.encode("ascii"))

    def may_look(self, token: str) -> bool:
        return self.host == THIS_PC or self.may_answer(token)

    def is_own_host(self, header: str) -> bool:
        """A foreign page can have its own name point at this PC, and would then be let to read the panel."""
        found = re.fullmatch(rf"{HOST}(?::[0-9]{{1,5}})?", header.lower())
        if not found:
            return False
        name, own_name = found["ipv6"] or found["name"], socket.gethostname().lower()
        if self.host == THIS_PC:
            return name in (THIS_PC, "localhost")
        if name in (self.host, own_name, f"{own_name}.local"):
            return True
        return self.host in EVERY_ADDRESS and (name == "localhost" or _is_ip_address(name))


def _is_ip_address(name: str) -> bool:
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True
