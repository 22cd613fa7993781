"""Input that is refused before anything is switched on."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}" if self.line else self.file


class Refused(Exception):
    """A user's mistake. The message says what is wrong and how to mend it; the exit status is 2."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(f"{place}: {message}" if place else message)


def nearest(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known words nearest to a misspelt one."""
    by_key = {name.casefold(): name for name in known}
    begun = [key for key in by_key if len(word) > 2 and key.startswith(word.casefold())]
    similar = difflib.get_close_matches(word.casefold(), by_key, n=3, cutoff=0.6)
    if close := list(dict.fromkeys([*begun[:2], *similar]))[:3]:
        return f"Did you mean {' or '.join(by_key[key] for key in close)}?"
    names = list(by_key.values())
    return f"Choose from {', '.join(names[:12])}{', …' if len(names) > 12 else ''}." if names else "There are none."
