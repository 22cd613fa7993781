"""What `evaluate` sees: one procedure's stored readings, and the station's corrections."""

import json
from collections.abc import Callable, Iterable
from typing import Any

from testexec.method.keys import Key, key_text
from testexec.station.station import Station


class MissingStep(Exception):
    pass


class Record:
    """Readings are fetched as they are asked for, so a long run never lies in memory whole."""

    def __init__(self, keys: Iterable[str], fetch: Callable[[str], Any], station: Station) -> None:
        self._keys, self._fetch = dict.fromkeys(keys), fetch
        self.station = station

    def __contains__(self, key: Key | str) -> bool:
        return key_text(key) in self._keys

    def __getitem__(self, key: Key | str) -> Any:
        text = key_text(key)
        if text not in self._keys:
            raise MissingStep(f"the step {text} has not been taken")
        return self._fetch(text)

    def keys(self, *prefix: str | float) -> list[Key]:
        """The keys that begin with `prefix`, in the order in which their steps were taken."""
        keys = (tuple(json.loads(text)) for text in self._keys)
        return [key for key in keys if key[: len(prefix)] == prefix]
