"""What `evaluate` sees: one procedure's stored readings, and the station's corrections."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from testexec.method import brackets
from testexec.method.keys import Key, key_text
from testexec.method.unit import Unit
from testexec.station.station import Station
from testexec.verdicts.checks import CheckResult, summarised


class MissingStep(Exception):
    pass


class Record:
    """Void steps are not in it, nor those of a bracket that was never closed.

    Readings are fetched as they are asked for, so a long run never lies in memory whole.
    """

    def __init__(
        self,
        keys: Iterable[str],
        fetch: Callable[[str], Any],
        station: Station,
        unit: Unit,
        rooms: Sequence[Mapping[str, float]] = (),
    ) -> None:
        keys = list(keys)
        self._counted, self._fetch, self._unit = keys[: brackets.first_open(keys)], fetch, unit
        self._keys = {text: tuple(json.loads(text)) for text in self._counted if not brackets.is_check(text)}
        self.unclosed = len(self._counted) < len(keys)
        self.station = station
        self.rooms = rooms
        """What `--room` gave at each sitting: any of temperature_c, humidity_percent and pressure_hpa."""

    def __contains__(self, key: Key | str) -> bool:
        return key_text(key) in self._keys

    def __getitem__(self, key: Key | str) -> Any:
        text = key_text(key)
        if text not in self._keys:
            raise MissingStep(f"the step {text} has not been taken")
        return self._fetch(text)

    def keys(self, *prefix: str | float) -> list[Key]:
        """The keys that begin with `prefix`, in the order in which their steps were taken."""
        return [key for key in self._keys.values() if key[: len(prefix)] == prefix]

    @cached_property
    def checks(self) -> list[CheckResult]:
        """What the brackets' checks found. The engine applies these; `evaluate` need not."""
        return summarised(brackets.results(self._counted, self._fetch, self.station, self._unit))

    @cached_property
    def abandoned(self) -> bool:
        """Whether a failed check ended the procedure before all its steps were taken."""
        return brackets.abandoned(self._counted, self._fetch)
