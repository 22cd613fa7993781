"""Every file that a run reads passes through here, so that the run can store it and read it back later."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from testexec.files.errors import Place, Refused

LARGEST_FILE = 64 << 20


class Stored(bytes):
    """A file of a stored run. What the run was made with must open again, even if a new run would refuse it."""


class Sources:
    """Reads files by name. Names already in `contents` are not read from the disk again."""

    def __init__(self, contents: Mapping[str, bytes] | None = None, links: Mapping[str, str] | None = None) -> None:
        self.contents = dict(contents or {})
        self._stored = frozenset(self.contents)
        self.links = dict(links or {})
        """Where each reference in a file led, since a stored run may be opened on another system."""

    def stored(self, name: str) -> bool:
        """Whether a file comes from a stored run, and not from the disk."""
        return name in self._stored

    def follow(self, reference: str, place: Place, meaning: str | None = None) -> str:
        """The name of the file that `reference`, written at `place`, means: `meaning`, or one relative to it."""
        link = f"{place.file}\n{reference}"
        if link not in self.links:  # Japanese Windows shows a backslash as a yen sign
            self.links[link] = meaning or name_of(Path(place.file).parent / re.sub(r"[\\¥￥]", "/", reference))
        return self.links[link]

    def read(self, name: str, cited: Place | None = None) -> bytes:
        if name not in self.contents:
            try:
                with Path(name).open("rb") as file:
                    content = file.read(LARGEST_FILE + 1)
            except (OSError, ValueError) as error:
                reason = getattr(error, "strerror", None) or error
                raise Refused(f"cannot read {name}: {reason}. Check the name and the folder.", cited) from None
            if len(content) > LARGEST_FILE:
                raise Refused(f"{name} is larger than {LARGEST_FILE >> 20} MB. Check that it is the file meant.", cited)
            self.contents[name] = content
        return Stored(self.contents[name]) if self.stored(name) else self.contents[name]


def name_of(path: Path) -> str:
    return os.path.normpath(path.absolute())
