"""What is still to be filled in or put right in a station file. None of it is ever taken for a figure."""

import re
from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from testexec.files.document import Document, Invalid, Key
from testexec.station.schema import MANUAL, StationFile

FILL_IN = "FILL IN"
SIMULATED_TABLE = "# SIMULATED"
"""How a table begins that `sim serve` has written of its own cables and antennas."""
FOUNDATIONS = ("format", "include", "visa_library", "simulate", "simulator")
"""Without these nothing else can be checked: they say what the station is, and how it is reached."""
READ_TOGETHER = (("slots", "shared"), ("uncertainty", "decision_rule"))
STAND_INS: dict[str, dict[str, str]] = {
    "instruments": {"driver": MANUAL},
    "paths": {"loss": "0 dB"},
    "transducers": {"factor": "0 dB"},
    "sites": {},
}
"""For an entry that cannot be read, so that it is not also reported as missing. No work is done on such a station."""


@dataclass(frozen=True)
class Fault:
    key: Key
    """The entry of the station file that is at fault."""
    message: str


def entries_at_fault(faults: Iterable[Fault], *sections: str) -> set[str | int]:
    return {fault.key[1] for fault in faults if len(fault.key) > 1 and fault.key[0] in sections}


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
        data = _without_section(data, "slots")
    return Document(data, whole.places)


def without_refused_keys(whole: Document, faults: list[Fault]) -> Document:
    """Each key that is refused becomes a fault, and is taken out so that the rest of the file can be checked."""
    problems = _problems(whole)
    if not problems:
        return whole
    data = deepcopy(whole.data)
    for key, _ in problems:
        section = key[0]
        if section in FOUNDATIONS or (section in STAND_INS and len(key) < 2):
            raise Invalid(problems)
        if section not in STAND_INS:
            data = _without_section(data, section)
        elif len(key) > 2:
            data[section][key[1]].pop(key[2], None)
    for key, _ in _problems(Document(data, whole.places)):  # entries that cannot do without their key
        if key[0] in STAND_INS:
            data[key[0]][key[1]] = STAND_INS[str(key[0])]
    faults += [Fault(key, message) for key, message in problems]
    return Document(data, whole.places)


def _problems(whole: Document) -> list[tuple[Key, str]]:
    try:
        whole.parse(StationFile)
    except Invalid as invalid:
        return invalid.problems
    return []


def _without_section(data: dict[str, Any], section: str | int) -> dict[str, Any]:
    gone = next((group for group in READ_TOGETHER if section in group), (section,))
    return {name: entries for name, entries in data.items() if name not in gone}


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
