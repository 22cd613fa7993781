"""The files in ja/, each of which maps English templates to Japanese ones.

The Japanese says what becomes of each placeholder:

    {name}          stays as it is
    {name:text}     is translated, if it is a message itself
    {name:message}  is translated, and the template fits only if it can be
    {name:items}    is several messages, with commas between them
    {name:role}     is one role or several, which get their Japanese names
    {name:unit}     is a unit's type and serial number, of which only the `no.` is translated
    {name:list}     stays, but for the `or`, `and` and `to` between its items
    {name:own}      is a path, or an instrument's or a person's own words: no message is looked for in it
    {name:dropped}  is left out: it is the English of a request, which `resume` makes again in Japanese
    {name:number}   stays, and the template fits only if it begins with a figure
    {name:word}     stays, and the template fits only if it holds no space
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import yaml

FOLDER = Path(__file__).with_name("ja")
PLACEHOLDER = re.compile(r"\{(\w+)(?::(text|message|items|role|unit|list|own|dropped|number|word))?\}")


class Entry:
    def __init__(self, english: str, japanese: str) -> None:
        pieces = PLACEHOLDER.split(english)
        self.japanese = japanese
        self.literals, self.names = pieces[::3], pieces[1::3]
        self.kinds = dict(PLACEHOLDER.findall(japanese))
        self.quotes = bool(self.literals[0]) and not {"own", "dropped"}.isdisjoint(self.kinds.values())
        self.longest = max(self.literals, key=len)

    def fits(self, text: str) -> Iterator[list[str]]:
        """The placeholders' values, with each literal as early as it can be, and then as late."""
        first, *inner, last = self.literals
        if len(text) < len(first) + len(last) or not (text.startswith(first) and text.endswith(last)):
            return
        middle = text[len(first) : len(text) - len(last)]
        if early := _cut(middle, inner):
            yield early
            backwards = _cut(middle[::-1], [literal[::-1] for literal in reversed(inner)])
            if (late := [value[::-1] for value in reversed(backwards)]) != early:
                yield late

    def filled(self, values: dict[str, str]) -> str:
        return PLACEHOLDER.sub(lambda found: values.get(found[1], ""), self.japanese)


def _cut(text: str, literals: list[str]) -> list[str]:
    values, start = [], 0
    for literal in literals:
        end = text.find(literal, start)
        if end < 0:
            return []
        values.append(text[start:end])
        start = end + len(literal)
    return [*values, text[start:]]


def read(path: Path) -> dict[str, str]:
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)) or {}


def files() -> dict[str, dict[str, str]]:
    return {path.stem: read(path) for path in sorted(FOLDER.glob("*.yaml"))}


class Catalogue:
    def __init__(self) -> None:
        pairs = {english: japanese for file in files().values() for english, japanese in file.items() if japanese}
        self.fixed = {english: japanese for english, japanese in pairs.items() if not PLACEHOLDER.search(english)}
        self.templates = [Entry(english, japanese) for english, japanese in pairs.items() if english not in self.fixed]
        self.roles = read(FOLDER.with_name("roles.yaml"))


@cache
def shipped() -> Catalogue:
    return Catalogue()
