"""YAML files that remember the line of each value. Every value is text until a model says what it is."""

import re
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import yaml
from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationError

from testexec.files.encoding import decode
from testexec.files.errors import Place, Refused, nearest
from testexec.files.sources import Sources
from testexec.files.typed import mend, narrow

Key = tuple[str | int, ...]
M = TypeVar("M", bound=BaseModel)
MOST_VALUES = 200_000
MOST_PROBLEMS = 30
DEEPEST = 32
SMALL_FILE = 20_000
LARGEST_FILE = 2 << 20
LONGEST_LINE = 100_000
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")

Name = Annotated[str, AfterValidator(narrow)]
"""Text that names something, and is the same name in full-width characters."""


class Model(BaseModel):
    """The base of every section of a user's file: unknown keys are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Invalid(Refused):
    """A document that does not fit its model."""

    def __init__(self, problems: list[tuple[Key, str]]) -> None:
        super().__init__("\n".join(message for _, message in problems))
        self.problems = problems


@dataclass(frozen=True)
class Document:
    data: Any
    places: dict[Key, Place]
    at: Key = ()
    """Where `data` lies in the whole document."""

    def place(self, *key: str | int) -> Place:
        """The place of a value, or of the nearest thing around it that is in the file."""
        full = (*self.at, *key)
        return next(self.places[full[:n]] for n in range(len(full), -1, -1) if full[:n] in self.places)

    def part(self, *key: str | int) -> "Document":
        data = self.data
        for step in key:
            data = data[step] if isinstance(step, int) else (data or {}).get(step)
        return Document(data, self.places, (*self.at, *key))

    def refuse(self, message: str, *key: str | int) -> Refused:
        return Refused(message, self.place(*key))

    def parse(self, model: type[M]) -> M:
        data = {} if self.data is None else self.data
        try:
            return model.model_validate(data)
        except ValidationError as invalid:
            spellings = {
                error["input"]: _respelt(error) for error in invalid.errors() if isinstance(error["input"], str)
            }
        try:
            return model.model_validate(_replaced(data, spellings))
        except ValidationError as invalid:
            errors = invalid.errors()[:MOST_PROBLEMS]
            raise Invalid([(error["loc"], self._explain(model, error)) for error in errors]) from None

    def _explain(self, model: type[BaseModel], error: Any) -> str:
        key = error["loc"]
        name = ".".join(str(step) for step in (*self.at, *key) if isinstance(step, str)) or "the file"
        if error["type"] == "extra_forbidden":
            problem = f"`{key[-1]}` is not a key here. {nearest(str(key[-1]), _keys(model, key[:-1]))}"
        elif error["type"] == "missing":
            problem = f"`{name}` is missing. Add it."
        elif error["type"] in ("model_type", "dict_type"):
            problem = f"{name} must be a set of `key: value` entries, with a space after each colon."
        elif error["type"] == "string_type":
            problem = f"{name} must be text. Put quotes round it if it holds : [ or {{."
        else:
            problem = f"{name}: {error['msg'].removeprefix('Value error, ')}."
        return f"{self.place(*key)}: {problem}"

    def over(self, base: "Document") -> "Document":
        """This document laid over another. An entry of a section replaces the entry of that name whole."""
        data, replaced = dict(base.data), set[Key]()
        for section, entries in self.data.items():
            merges = isinstance(entries, dict) and isinstance(data.get(section), dict)
            data[section] = data[section] | entries if merges else entries
            replaced |= {(section, name) for name in entries} if merges else {(section,)}
        places = {key: place for key, place in base.places.items() if replaced.isdisjoint((key[:1], key[:2]))}
        return Document(data, places | self.places)


def _respelt(error: Any) -> str:
    """A number or a choice that was refused as typed: in ASCII, and in the case of the choice that it matches."""
    typed = narrow(error["input"]).replace("−", "-")
    choices = re.findall("'([^']*)'", error.get("ctx", {}).get("expected", ""))
    return next((choice for choice in choices if choice.casefold() == typed.casefold()), typed)


def _replaced(data: Any, spellings: dict[str, str]) -> Any:
    if isinstance(data, dict):
        return {key: _replaced(value, spellings) for key, value in data.items()}
    if isinstance(data, list):
        return [_replaced(item, spellings) for item in data]
    return spellings.get(data, data) if isinstance(data, str) else data


def _keys(annotation: Any, key: Key) -> list[str]:
    """The keys that a model allows at a place inside it."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = {field.alias or name: field.annotation for name, field in annotation.model_fields.items()}
        if not key:
            return list(fields)
        return _keys(fields[str(key[0])], key[1:]) if key[0] in fields else _keys(annotation, key[1:])
    return [name for inner in get_args(annotation) for name in _keys(inner, key)]


def load(name: str, sources: Sources, cited: Place | None = None) -> Document:
    """Read a file whose top level is a mapping."""
    content = sources.read(name, cited)
    if len(content) > LARGEST_FILE:
        raise Refused(f"this is larger than {LARGEST_FILE >> 20} MB. Check that it is the file meant.", Place(name))
    parsed = _parse(content, name) if len(content) > SMALL_FILE else _parse_once(content, name)
    return Document(deepcopy(parsed.data), parsed.places)


def _parse(content: bytes, name: str) -> Document:
    text = decode(content, name)
    _check_lines(text, name)
    text = mend(text)
    try:
        _check_size(text, name)
        root = yaml.compose(text, LOADER)
    except yaml.YAMLError as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", None) or error
        if "nesting" in str(problem):  # libyaml's own limit, where it has one
            raise _too_large(Place(name, mark and mark.line + 1)) from None
        opened = getattr(error, "context_mark", None)
        since = f" (in what begins on line {opened.line + 1})" if mark and opened and opened.line != mark.line else ""
        cure = "Indent with spaces, not tabs, and put 'single quotes' round text that holds : # [ { or a backslash."
        raise Refused(
            f"this is not valid YAML: {problem}{since}. {cure}", Place(name, mark and mark.line + 1)
        ) from None
    places: dict[Key, Place] = {(): Place(name, 1)}
    data = _plain(root, (), places, name) if root else None
    if not isinstance(data, dict):
        raise Refused("the file must hold `key: value` lines, with a space after each colon.", Place(name, 1))
    return Document(data, places)


_parse_once = lru_cache(maxsize=64)(_parse)
"""A lot reads its DUT file and its station again for each unit."""


def read_yaml(path: Path) -> Document:
    """A file that ships with a procedure."""
    return load(str(path), Sources())


def _check_lines(text: str, name: str) -> None:
    if text.count("\n") > MOST_VALUES:
        raise Refused(f"this has more than {MOST_VALUES} lines. Check that it is the file meant.", Place(name))
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > LONGEST_LINE:
            raise Refused(f"this line is longer than {LONGEST_LINE} characters. Break it.", Place(name, number))
        if control := CONTROL.search(line):
            raise Refused(f"this line holds the control character {control[0]!r}. Remove it.", Place(name, number))


def _check_size(text: str, name: str) -> None:
    """From the parser's events, since composing recurses, and an alias counts as all that it stands for."""
    total, opened = 0, []
    anchored: dict[str | None, int] = {}
    for event in yaml.parse(text, LOADER):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, total))
            total += 1
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            anchored[anchor] = total - before
        elif isinstance(event, yaml.ScalarEvent):
            anchored[event.anchor] = 1 + len(event.value) // 100
            total += anchored[event.anchor]
        elif isinstance(event, yaml.AliasEvent):
            total += anchored.get(event.anchor, 1)
        if len(opened) > DEEPEST or total > MOST_VALUES:
            raise _too_large(Place(name, event.start_mark.line + 1 if event.start_mark else None))


def _too_large(place: Place) -> Refused:
    problem = (
        f"the file nests deeper than {DEEPEST} or, with its aliases written out, holds more than {MOST_VALUES} values."
    )
    return Refused(f"{problem} Put a long table in a file of its own.", place)


def _plain(node: yaml.Node, key: Key, places: dict[Key, Place], name: str) -> Any:
    place = places.setdefault(key, Place(name, node.start_mark.line + 1))
    if len(key) > DEEPEST or len(places) > MOST_VALUES:  # an alias inside its own anchor
        raise _too_large(place)
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*key, index), places, name) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and node.value in ("", "~", "null") else node.value
    assert isinstance(node, yaml.MappingNode)
    mapping = {}
    for label_node, value in node.value:
        here = Place(name, label_node.start_mark.line + 1)
        if not isinstance(label_node, yaml.ScalarNode):
            raise Refused("a key must be plain text.", here)
        label = narrow(label_node.value)
        if label in mapping:
            raise Refused(f"`{label}` is given twice; see line {places[*key, label].line}. Keep one.", here)
        places[*key, label] = here
        mapping[label] = _plain(value, (*key, label), places, name)
        # In braces, a decimal comma or a comma in a name would otherwise cut the value short unseen.
        if mapping[label] is None and (label[:1].isdigit() or (node.flow_style and not value.value)):
            raise Refused(
                f"`{label}` has no value. Give it one; use a decimal point, and quote text with a comma.", here
            )
    return {label: value for label, value in mapping.items() if value is not None}
