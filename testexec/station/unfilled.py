"""What is still to be filled in or put right in a station file. None of it is ever taken for a figure."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from testexec.files.document import Document, Invalid, Key
from testexec.station.schema import StationFile

FILL_IN = "FILL IN"
SIMULATED_TABLE = "# SIMULATED"
"""How a table begins that `sim serve` has written of its own cables and antennas."""


@dataclass(frozen=True)
class Fault:
    key: Key
    """The entry of the station file that is at fault."""
    message: str


def is_template(content: bytes) -> bool:
    """A template holds no figure, however a spreadsheet has saved it since."""
    return re.search(rb"\d", content) is None and not re.search("[０-９]", _as_japanese(content))


def _as_japanese(content: bytes) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode("cp932", "ignore")


def without_unfilled(whole: Document, faults: list[Fault]) -> Document:
    """Each FILL IN becomes a fault, and is taken out so that the rest of the file can be checked."""
    keys = list(_unfilled(whole.data, ()))
    if not keys:
        return whole
    for key in keys:
        name = ".".join(map(str, key))
        faults.append(Fault(key, str(whole.refuse(f"`{name}` is not filled in yet. Give your own bench's.", *key))))
    data = _without(whole.data)
    if any(key[0] in ("slots", "shared") for key in keys):  # they cannot be read in part
        data = {section: entries for section, entries in data.items() if section not in ("slots", "shared")}
    return Document(data, whole.places)


def without_refused_keys(whole: Document, faults: list[Fault]) -> Document:
    """A key of an instrument, path or transducer that is refused becomes a fault, so that the rest can be checked."""
    try:
        whole.parse(StationFile)
    except Invalid as invalid:
        rest = Document(deepcopy(whole.data), whole.places)
        for key, _ in invalid.problems:
            if len(key) < 3 or key[0] not in ("instruments", "paths", "transducers"):
                raise
            rest.data[key[0]][key[1]].pop(key[2], None)
        try:
            rest.parse(StationFile)
        except Invalid:  # the entry cannot do without that key
            raise invalid from None
        faults += [Fault(key, message) for key, message in invalid.problems]
        return rest
    return whole


def _unfilled(data: Any, at: Key) -> Iterator[Key]:
    if data == FILL_IN:
        yield at
    elif isinstance(data, dict):
        for key, value in data.items():
            yield from _unfilled(value, (*at, key))


def _without(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without(value) for key, value in data.items() if value != FILL_IN}
    return data
