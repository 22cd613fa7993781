"""One run at a time holds an instrument, and one writes a run's folder. The system frees a dead holder's lock."""

import hashlib
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from drivers.port import resource_name
from testexec.files.errors import Refused
from testexec.station.station import Station

GUARDIAN = ", a guardian"
HANDOVER_S, GUARDIAN_S = 0.3, 60.0


def _folder() -> Path:
    """The same for every user of the PC."""
    folder = (
        Path(os.environ.get("PROGRAMDATA") or ("/tmp" if os.name == "posix" else tempfile.gettempdir()))
        / "testexec-locks"
    )
    folder.mkdir(exist_ok=True)
    with suppress(OSError):
        folder.chmod(0o777)
    return folder


@contextmanager
def hold(name: str, what: str, *, guardian: bool = False) -> Iterator[None]:
    """A lock that is just changing hands is waited for, and so is a guardian, which holds it only to switch off."""
    path = _folder() / hashlib.sha256(name.casefold().encode("utf-8", "replace")).hexdigest()[:24]
    lock, holder = FileLock(path.with_suffix(".lock"), mode=0o666, thread_local=False), path.with_suffix(".pid")
    for patience_s in (HANDOVER_S, GUARDIAN_S):
        with suppress(Timeout):
            lock.acquire(timeout=patience_s)
            break
        process = ""
        with suppress(OSError):
            process = holder.read_text(encoding="ascii", errors="replace")
        if patience_s == GUARDIAN_S or not process.endswith(GUARDIAN):
            named = f" (process {process})" if process else ""
            raise Refused(f"{what} is held by another testexec{named}. Wait for it, or stop it with Ctrl-C.")
    try:
        with suppress(OSError):
            holder.write_text(f"{os.getpid()}{GUARDIAN if guardian else ''}", encoding="ascii")
        yield
    finally:
        with suppress(OSError):
            holder.unlink()
        lock.release()


def hold_run(folder: Path) -> AbstractContextManager[None]:
    return hold(str(folder.resolve()), f"the run {folder}")


def addresses(station: Station) -> dict[str, list[str]]:
    """The roles at each address, or behind each adapter."""
    roles: dict[str, list[str]] = {}
    for role, entry in station.file.instruments.items():
        if address := resource_name(entry.adapter or entry.address).upper():
            roles.setdefault(re.sub(r"^([A-Z]+)0?::", r"\1::", address), []).append(role)
    return roles


@contextmanager
def hold_station(station: Station) -> Iterator[None]:
    """Locks go by address, so two station files that share an instrument exclude each other too."""
    with ExitStack() as stack:
        for address in () if station.twin else sorted(addresses(station)):
            stack.enter_context(hold(address, f"the station {station.name}"))
        yield
