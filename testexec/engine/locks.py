"""One run at a time holds an instrument, and one writes a run's folder. The system frees a dead holder's lock."""

import hashlib
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from testexec.files.errors import Refused
from testexec.station.station import Station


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
def hold(name: str, what: str) -> Iterator[None]:
    path = _folder() / hashlib.sha256(name.casefold().encode("utf-8", "replace")).hexdigest()[:24]
    lock, holder = FileLock(path.with_suffix(".lock"), mode=0o666), path.with_suffix(".pid")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        process = ""
        with suppress(OSError):
            process = f" (process {holder.read_text(encoding='ascii', errors='replace')})"
        raise Refused(f"{what} is held by another testexec{process}. Wait for it, or stop it with Ctrl-C.") from None
    try:
        with suppress(OSError):
            holder.write_text(str(os.getpid()), encoding="ascii")
        yield
    finally:
        with suppress(OSError):
            holder.unlink()
        lock.release()


@contextmanager
def hold_station(station: Station) -> Iterator[None]:
    """Locks go by address, so two station files that share an instrument exclude each other too."""
    entries = () if station.twin else station.file.instruments.values()
    with ExitStack() as stack:
        for address in sorted({re.sub(r"^([A-Z]+)0?::", r"\1::", entry.address.upper()) for entry in entries} - {""}):
            stack.enter_context(hold(address, f"the station {station.name}"))
        yield
