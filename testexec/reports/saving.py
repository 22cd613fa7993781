"""Writing a file without losing one that is there."""

import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path

from testexec.files.errors import Refused
from testexec.files.replace import replace


def write_whole(path: Path, content: str | bytes) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)
        replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def backup_name(path: Path) -> Path:
    """NAME.1.bak, or the next number that is free."""
    names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
    return next(name for name in names if not name.exists())


def save(path: Path, content: str | bytes, warn: Callable[[str], None]) -> None:
    """For a file that the user has asked for. One of that name with other content is kept as a backup."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file() and path.read_bytes() != data:
            kept = backup_name(path)
            shutil.copy2(path, kept)
            warn(f"The earlier {path} is kept as {kept.name}.")
        write_whole(path, data)
    except OSError as error:
        raise Refused(
            f"cannot write {path}: {error.strerror}. Close it if it is open, or choose another with --out."
        ) from None
