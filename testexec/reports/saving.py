"""Writing a file that the user has asked for, without losing one that is there."""

import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path

from testexec.files.errors import Refused
from testexec.reports.html import write_whole


def save(path: Path, content: str | bytes, warn: Callable[[str], None]) -> None:
    """A file of that name with other content is kept as NAME.1.bak, or the next number that is free."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file() and path.read_bytes() != data:
            names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
            kept = next(name for name in names if not name.exists())
            shutil.copy2(path, kept)
            warn(f"The earlier {path} is kept as {kept.name}.")
        write_whole(path, data)
    except OSError as error:
        raise Refused(
            f"cannot write {path}: {error.strerror}. Close it if it is open, or choose another with --out."
        ) from None
