"""Putting a finished draft in a file's place."""

import time
from pathlib import Path

TRIES, PAUSE_S = 10, 0.2


class HeldOpen(PermissionError):
    """Its `strerror` names the cure."""


def replace(draft: Path, path: Path) -> None:
    """On Windows this fails while another program has the file open. A virus scanner soon lets go; a viewer does not."""
    for _ in range(TRIES):
        try:
            draft.replace(path)
        except PermissionError as error:
            number = error.errno
            time.sleep(PAUSE_S)
        else:
            return
    raise HeldOpen(number, f"{path.name} is open in another program, or is read-only. Close it")
