"""The files of an import, each with what the command line and its own comments say of it."""

import hashlib
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from testexec.files.errors import Place, Refused, nearest
from testexec.files.quantities import normalise
from testexec.files.sources import name_of
from testexec.files.touchstone import SUFFIX

State = Mapping[str, str]
NONE = "-"
MOST_FILES = 1000


@dataclass(frozen=True)
class Given:
    name: str
    ports: tuple[str, ...] = ()
    state: State = field(default_factory=dict)
    settings: State = field(default_factory=dict)
    in_folder: bool = False


@dataclass(kw_only=True, eq=False)
class Saved:
    """A file that has been read."""

    given: Given
    content: bytes
    ports: tuple[str, ...]
    state: State
    simulated: bool
    read_as: str
    used: bool = False

    @property
    def short_name(self) -> str:
        return Path(self.given.name).name

    def stated(self, name: str) -> str | None:
        """`gain` stands for `gain:UHF` and its like."""
        known = {key.casefold(): value for key, value in self.state.items()}
        return known.get(name.casefold(), known.get(name.casefold().partition(":")[0]))

    def is_in(self, state: State, varying: Collection[str]) -> bool:
        """What has one value throughout a test need not be stated."""
        for name, value in state.items():
            stated = self.stated(name)
            if stated is None and name in varying:
                return False
            if stated is not None and stated.casefold() != value.casefold():
                return False
        return True

    def describe(self) -> dict[str, Any]:
        return {
            "name": self.given.name,
            "sha256": hashlib.sha256(self.content).hexdigest(),
            "ports": list(self.ports),
            "state": dict(self.given.state),
            "read_as": self.read_as,
            "used": self.used,
        }


def pair_up(files: Sequence[Path], ports: Sequence[str], states: Sequence[str], settings: Sequence[str]) -> list[Given]:
    """The nth of each option belongs to the nth file. One --state or --settings holds for all."""
    if ports and len(ports) != len(files):
        raise Refused(f"there are {len(files)} --from and {len(ports)} --ports. Give one for each file, in its order.")
    for option, values in (("--state", states), ("--settings", settings)):
        if len(values) not in (0, 1, len(files)):
            raise Refused(f"there are {len(files)} --from and {len(values)} {option}. Give one, or one for each file.")

    def nth(values: Sequence[str], index: int) -> str:
        return normalise(values[index % len(values)]) if values else ""

    found = []
    for index, file in enumerate(files):
        names = tuple(filter(None, re.split(r"[,、\s]+", nth(ports, index).lower())))
        state, stated = entries(nth(states, index), "--state"), entries(nth(settings, index), "--settings")
        inside = sorted(each for each in file.rglob("*") if SUFFIX.search(each.name)) if file.is_dir() else [file]
        if not inside:
            raise Refused("this folder holds no Touchstone file. Name each file with --from.", Place(str(file)))
        names = () if names == (NONE,) else names
        found += [Given(name_of(each), names, state, stated, file.is_dir()) for each in inside]
    if len(found) > MOST_FILES:
        raise Refused(f"there are more than {MOST_FILES} files. Name those of one unit.")
    return found


def entries(text: str, option: str) -> dict[str, str]:
    """`name=value, name=value`. A value may hold a comma."""
    found = {}
    for part in re.split(r"[,;、]\s*(?=[^,;、=]+=)", text) if text not in ("", NONE) else ():
        name, _, value = (each.strip() for each in part.partition("="))
        if not name or not value or name in found:
            raise Refused(f"{option}: {part!r} cannot be read. Write NAME=VALUE, each name once, with commas between.")
        found[name] = value
    return found


def check_state(given: Given, states: Sequence[State]) -> None:
    """A misspelt name would be passed over, and its file judged in a state that it was not in."""
    known: dict[str, dict[str, None]] = {}
    for name, value in (entry for state in states for entry in state.items()):
        for spelling in (name.partition(":")[0], name):
            known.setdefault(spelling.casefold(), {})[value.casefold()] = None
    for name, value in given.state.items():
        if name.casefold() not in known:
            raise Refused(f"--state: these tests have no `{name}`. {nearest(name, known)}", Place(given.name))
        if value.casefold() not in (values := known[name.casefold()]):
            cure = f"Choose from {'; '.join(values)}."
            raise Refused(f"--state: in these tests `{name}` is never `{value}`. {cure}", Place(given.name))


def options(ports: Sequence[str], state: State, varying: Collection[str]) -> str:
    """What to type beside --from."""
    words = [f"--ports {','.join(ports)}"] if ports else []
    if needed := [f"{name}={value}" for name, value in state.items() if name in varying]:
        words.append(f'--state "{",".join(needed)}"')
    return " ".join(["--from FILE", *words])
