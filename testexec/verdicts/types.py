"""Types of equipment and their limits, from the shipped limit files and a lab's own."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

import configs
from testexec.files import document, quantities as q
from testexec.files.document import Document, Model
from testexec.files.errors import Place, Refused, nearest
from testexec.files.sources import Sources
from testexec.verdicts.limits import Limit, Limits


def parse_bound(text: Any) -> tuple[float, float | None, str]:
    """`34 dBuV/m`, or `35/45 dB` for a limit that slopes from one end of its range to the other."""
    sloped = re.fullmatch(rf"({q.NUMBER})\s*/\s*({q.NUMBER}.*)", q.normalise(str(text)))
    if not sloped:
        value, unit = q.split(text)
        return value, None, unit
    return float(sloped[1]), *q.split(sloped[2])


Bound = Annotated[tuple[float, float | None, str], BeforeValidator(parse_bound)]


class LimitEntry(Model):
    range: q.FrequencyRange | None = None
    min: Bound | None = None
    max: Bound | None = None
    slope: Literal["linear", "log"] = "linear"
    mode: Literal["two-way", "one-way"] | None = None
    when: dict[str, str] = Field(default_factory=dict)
    source: str = ""
    note: str = ""

    @model_validator(mode="after")
    def _consistent(self) -> "LimitEntry":
        bounds = [bound for bound in (self.min, self.max) if bound]
        if len({unit for _, _, unit in bounds}) != 1:
            raise ValueError("give min, max, or both in the same unit")
        if not self.range and any(last is not None for _, last, _ in bounds):
            raise ValueError("a sloped limit needs a range")
        if self.min and self.max and self.min[0] > self.max[0]:
            raise ValueError("min is above max. Exchange them")
        return self

    def limit(self, quantity: str, source: str) -> Limit:
        (low, low_end, low_unit), (high, high_end, high_unit) = (b or (None, None, "") for b in (self.min, self.max))
        start_hz, stop_hz = self.range or (None, None)
        return Limit(
            quantity=quantity,
            unit=low_unit or high_unit,
            source=self.source or source,
            min=low,
            max=high,
            start_hz=start_hz,
            stop_hz=stop_hz,
            min_at_stop=low_end,
            max_at_stop=high_end,
            log_slope=self.slope == "log",
            mode=self.mode,
            when=self.when,
            note=self.note,
        )


class TypeEntry(Model):
    names: Annotated[list[str], Field(min_length=1)]
    source: str
    kind: str | None = None
    """Given where the types are defined. An entry without it adds limits to types defined elsewhere."""
    aliases: dict[str, str] = Field(default_factory=dict)
    facts: dict[str, Any] = Field(default_factory=dict)
    limits: dict[str, list[LimitEntry]] = Field(default_factory=dict)


class LimitFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    types: list[TypeEntry]


@dataclass(frozen=True)
class UnitType:
    name: str
    kind: str
    facts: Document
    """Bands, ports and levels. The kind of unit says what they mean."""
    limits: Limits
    aliases: tuple[str, ...] = ()


def spelling(name: str) -> str:
    """What the ways of typing one name have in common: SH・UF-1, SH-UF-1 and sh.uf-1."""
    return re.sub(r"[\W_ー]+", "-", q.normalise(name).upper()).strip("-")


@dataclass(frozen=True)
class Types:
    by_spelling: dict[str, UnitType]

    def find(self, name: str, cited: Place | None = None) -> UnitType:
        wanted = spelling(name)
        for key, unit_type in self.by_spelling.items():
            if wanted == key or wanted in unit_type.aliases:
                return unit_type
        names = (unit_type.name for unit_type in self.by_spelling.values())
        raise Refused(f"there is no type {name}. {nearest(name, names)}", cited)

    def extended(self, documents: Iterable[Document]) -> "Types":
        """With more files. They can add types and add limits, and since the stricter limit holds, never loosen one."""
        types = Types(dict(self.by_spelling))
        entries = [
            (entry, each.part("types", index))
            for each in documents
            for index, entry in enumerate(each.parse(LimitFile).types)
        ]
        for entry, part in sorted(entries, key=lambda pair: pair[0].kind is None):
            for name in entry.names:
                types._add(name, entry, part)
        return types

    def _add(self, name: str, entry: TypeEntry, part: Document) -> None:
        if entry.kind is None:
            known = self.find(name, part.place("names"))
            if entry.facts:
                raise part.refuse("`facts` belong where a type is defined. Add `kind` and a new name.", "facts")
        elif spelling(name) in self.by_spelling:
            raise part.refuse(f"{name} is defined already. To add limits to it, leave `kind` out.", "kind")
        else:
            aliases = tuple(spelling(alias) for alias, target in entry.aliases.items() if target == name)
            known = UnitType(name, entry.kind, part.part("facts"), Limits(), aliases)
        rows = list(known.limits)
        for quantity, limits in entry.limits.items():
            for index, limit in enumerate(limits):
                row = limit.limit(quantity, entry.source)
                unit = next((other.unit for other in rows if other.quantity == quantity), row.unit)
                if row.unit != unit:
                    raise part.refuse(f"write {quantity} in {unit or 'no unit'}.", "limits", quantity, index)
                rows.append(row)
        self.by_spelling[spelling(known.name)] = replace(known, limits=Limits(tuple(rows)))


@cache
def shipped_types() -> Types:
    paths = sorted((configs.ROOT / "limits").rglob("*.yaml"))
    return Types({}).extended(document.load(str(path), Sources()) for path in paths)


def shipped_type(name: str) -> UnitType | None:
    """The type as its standard has it, without a lab's own limits."""
    return shipped_types().by_spelling.get(spelling(name))
