"""What `testexec init` leaves for the lab to fill in. None of it is ever taken for a figure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from testexec.files.document import Document, Key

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
