"""YAML files that remember the line of each value. Every value is text until a model says what it is."""

import re
from dataclasses import dataclass
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from testexec.files.encoding import decode
from testexec.files.errors import Place, Refused, nearest
from testexec.files.sources import Sources

Key = tuple[str | int, ...]
M = TypeVar("M", bound=BaseModel)
MOST_VALUES = 200_000
DEEPEST = 32


class Model(BaseModel):
    """The base of every section of a user's file: unknown keys are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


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
        try:
            return model.model_validate({} if self.data is None else self.data)
        except ValidationError as invalid:
            raise Refused("\n".join(self._explain(model, error) for error in invalid.errors()[:10])) from None

    def _explain(self, model: type[BaseModel], error: Any) -> str:
        key = error["loc"]
        name = ".".join(str(step) for step in (*self.at, *key) if isinstance(step, str)) or "the file"
        if error["type"] == "extra_forbidden":
            problem = f"`{key[-1]}` is not a key here. {nearest(str(key[-1]), _keys(model, key[:-1]))}"
        elif error["type"] == "missing":
            problem = f"`{name}` is missing. Add it."
        elif error["type"] in ("model_type", "dict_type"):
            problem = f"{name} must be a set of `key: value` entries, with a space after each colon."
        else:
            problem = f"{name}: {error['msg'].removeprefix('Value error, ')}."
        return f"{self.place(*key)}: {problem}"

    def over(self, base: "Document") -> "Document":
        """This document laid over another. An entry of a section replaces the entry of that name whole."""
        data, places = dict(base.data), dict(base.places)
        for section, entries in self.data.items():
            merges = isinstance(entries, dict) and isinstance(data.get(section), dict)
            data[section] = data[section] | entries if merges else entries
        return Document(data, places | self.places)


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
    text = decode(sources.read(name, cited), name)
    try:
        root = yaml.compose(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or error
        cure = "Check the indentation, and put quotes round text that holds : # [ or {."
        raise Refused(f"this is not valid YAML: {problem}. {cure}", Place(name, mark and mark.line + 1)) from None
    places: dict[Key, Place] = {(): Place(name, 1)}
    data = _plain(root, (), places, name) if root else None
    if not isinstance(data, dict):
        raise Refused("the file must hold `key: value` lines, with a space after each colon.", Place(name, 1))
    return Document(data, places)


def _plain(node: yaml.Node, key: Key, places: dict[Key, Place], name: str) -> Any:
    place = places.setdefault(key, Place(name, node.start_mark.line + 1))
    if len(key) > DEEPEST or len(places) > MOST_VALUES:
        raise Refused(f"the file nests deeper than {DEEPEST} or holds more than {MOST_VALUES} values.", place)
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*key, index), places, name) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and re.fullmatch("|~|null", node.value) else node.value
    mapping = {}
    for label, value in node.value:
        here = Place(name, label.start_mark.line + 1)
        if not isinstance(label, yaml.ScalarNode):
            raise Refused("a key must be plain text.", here)
        if label.value in mapping:
            raise Refused(f"`{label.value}` is given twice; see line {places[*key, label.value].line}. Keep one.", here)
        places[*key, label.value] = here
        mapping[label.value] = _plain(value, (*key, label.value), places, name)
    return {label: value for label, value in mapping.items() if value is not None}
