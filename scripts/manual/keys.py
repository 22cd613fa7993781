"""The tables of keys in docs/, from the models that read the files.

In a page, `<!-- keys: MODULE.MODEL -->` stands above a table. Its keys and their values are written from the model, and the
last column, which says what a key means, is written by hand and kept. Keys that the model inherits from one with a table of its
own are left to that table. Keys with the same value and meaning share a row.
"""

import importlib
import inspect
import re
import types
import typing
from datetime import date

from pydantic import BaseModel, BeforeValidator

from procedures.cispr13.twin import Emission
from scripts.manual.markdown import gathered, names, table
from testexec.files import quantities as q
from testexec.station.schema import TableEntry
from testexec.text import hertz

TABLE = re.compile(r"^<!-- keys: (\S+) -->\n((?:\|.*\n)*)", re.M)
# For each quantity, what it is called and the unit of its default.
QUANTITIES = {
    q.Hertz: ("frequency", "Hz"),
    q.FrequencyRange: ("frequency range", ""),
    q.Metres: ("length", "m"),
    q.Degrees: ("angle", "deg"),
    q.Seconds: ("time", "s"),
    q.Decibels: ("dB", "dB"),
    q.Dbm: ("dBm", "dBm"),
    q.Dbuv: ("dBµV", "dBuV"),
    q.DbuvPerMetre: ("dBµV/m", "dBuV/m"),
    q.Watts: ("power", "W"),
    q.Volts: ("voltage", "V"),
    q.Amperes: ("current", "A"),
    q.Ohms: ("resistance", "ohm"),
    q.Percent: ("%", "%"),
    q.Speed: ("speed", ""),
}
IN_EVERY_FILE = "format"
SPELT_OTHERWISE = {TableEntry: "tables", Emission: ""}
PLAIN = {str: "text", int: "number", float: "number", bool: "true/false"}


def models_of(page):
    return [_model(path) for path, _ in TABLE.findall(page)]


def filled(page, listed):
    """`listed` are the models that have a table, on any page."""

    def rewritten(match):
        model = _model(match[1])
        rows = [line.strip("|").split("|") for line in match[2].splitlines()[2:]]
        meanings = {key.strip(" `"): cells[-1].strip() for cells in rows for key in cells[0].split(",")}
        inherited = {key for base in model.__mro__[1:] if base in listed for key in base.model_fields}
        fields = {key: field for key, field in model.model_fields.items() if key not in (*inherited, IN_EVERY_FILE)}
        if gone := meanings.keys() - fields.keys():
            raise ValueError(f"{match[1]} has no key {', '.join(sorted(gone))}. Delete its row.")
        keys = dict.fromkeys([*meanings, *fields])  # the page's order, and then whatever is new
        alike = gathered(((_value(fields[key], listed), meanings.get(key, "")), key) for key in keys)
        rows = [(names(own), *cells) for cells, own in alike.items()]
        return f"<!-- keys: {match[1]} -->\n" + table(("Key", "Value", "Meaning"), rows)

    return TABLE.sub(rewritten, page)


def _model(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def _value(field, listed):
    """A default shows by itself what kind of value it is."""
    kind, unit = _kind(field.annotation, field.metadata, listed)
    default = field.default
    if field.is_required():
        return f"{kind}; **required**".removeprefix("; ")
    if isinstance(default, bool):
        return f"`{str(default).lower()}`"
    if isinstance(default, str) and default:
        written = f"`{default}`"
        return kind.replace(written, f"{written} (default)") if written in kind else written
    if isinstance(default, int | float) and kind:
        return f"`{hertz(default) if unit == 'Hz' else f'{default:g} {unit}'.strip()}`"
    return kind


def _kind(annotation, rules, listed):
    """What is written there, and the unit of its default. It is empty where the model does not tell."""
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    for quantity, described in QUANTITIES.items():
        if any(rule is quantity.__metadata__[0] for rule in rules):
            return described
    if origin is typing.Annotated:
        return _kind(arguments[0], [*rules, *arguments[1:]], listed)
    if origin in (typing.Union, types.UnionType):
        kinds = [_kind(each, rules, listed) for each in arguments if each is not type(None)]
        return " or ".join(kind for kind, _ in kinds if kind), kinds[0][1]
    if annotation is date:
        return "date", ""
    if origin is typing.Literal and all(isinstance(each, str) for each in arguments):
        return names(arguments), ""
    if origin is list:
        item = _kind(arguments[0], (), listed)[0]
        return ("list" if item in ("", "section") or item.startswith("list") else f"list of {item}"), ""
    if origin is dict:
        key, item = (_kind(each, (), listed)[0] for each in arguments)
        if key == "text" and item in ("", "section", "list"):
            return "section", ""
        return f"{item} by {'name' if key == 'text' else key}".strip(), ""
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        if annotation in SPELT_OTHERWISE:
            return SPELT_OTHERWISE[annotation], ""
        if annotation in listed:
            return "section", ""
        return "`{" + ", ".join(annotation.model_fields) + "}`", ""
    if any(isinstance(rule, BeforeValidator) for rule in rules):  # it has a spelling of its own
        return "", ""
    return PLAIN.get(annotation, ""), ""
