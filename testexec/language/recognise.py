"""Recognises a finished English line. Of all the ways to read it, the one that explains the most characters wins."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from testexec.language.catalogue import Entry, shipped

LONGEST_LINE = 5000
MOST_PIECES = 200
"""Of one line. With these bounds, the time is linear in the length of any text."""
DEEPEST = 12
MOST_JOINTS = 8
JOINT = re.compile(r"(?<=[.?。])(?<!\bno\.) |[:;] ")
FIGURE = re.compile(r"[-+−–.\d]")
CONJUNCTIONS = {" or ": " または ", " and for ": "、", " and ": " と ", " to ": "～"}


class Reading(NamedTuple):
    explained: int
    text: str


@lru_cache(maxsize=1024)
def japanese(line: str) -> str:
    if len(line) > LONGEST_LINE:
        return line
    return _Line().read(line, 0).text


class _Line:
    def __init__(self) -> None:
        self._catalogue = shipped()
        self._read: dict[str, Reading] = {}

    def read(self, text: str, depth: int) -> Reading:
        if text in self._catalogue.fixed:
            return Reading(len(text), self._catalogue.fixed[text])
        if text not in self._read:
            self._read[text] = Reading(0, text)
            if depth < DEEPEST and len(self._read) <= MOST_PIECES and re.search("[A-Za-z]{2}", text):
                readings = [self._read[text], *self._readings(text, depth + 1)]
                self._read[text] = max(readings, key=lambda each: each.explained)
        return self._read[text]

    def _readings(self, text: str, depth: int) -> Iterator[Reading]:
        if (bare := text.strip(" ")) != text:
            inner = self.read(bare, depth)
            yield Reading(inner.explained, text.replace(bare, inner.text, 1))
            return
        quotes = False
        for entry in [each for each in self._catalogue.templates if each.longest in text]:
            for reading in filter(None, (self._fill(entry, values, depth) for values in entry.fits(text))):
                quotes |= entry.quotes
                yield reading
        if not quotes:
            yield from self._joined(text, depth)

    def _joined(self, text: str, depth: int) -> Iterator[Reading]:
        if text.endswith(".") and (inner := self._piece(text[:-1], depth)).explained:
            yield Reading(inner.explained, inner.text + ("." if inner.text[-1].isascii() else "。"))
        for joint in islice(JOINT.finditer(text), MOST_JOINTS):
            left, right = self._piece(text[: joint.start()], depth), self._piece(text[joint.end() :], depth)
            if explained := left.explained + right.explained:
                between = "" if joint[0] == " " and left.text.endswith(("。", "？")) else joint[0]
                if joint[0] == ": " and not left.explained:  # a file's name before a message is the likelier reading
                    explained += 1
                yield Reading(explained, left.text + between + right.text)

    def _piece(self, text: str, depth: int) -> Reading:
        """One word beside a message is a name, whatever else it could mean."""
        return self.read(text, depth) if " " in text else Reading(0, text)

    def _fill(self, entry: Entry, values: list[str], depth: int) -> Reading | None:
        explained = sum(map(len, entry.literals))
        filled = {}
        for name, value in zip(entry.names, values, strict=True):
            part = self._value(value, entry.kinds.get(name, ""), depth)
            if part is None:
                return None
            explained, filled[name] = explained + part.explained, part.text
        return Reading(explained, entry.filled(filled))

    def _value(self, value: str, kind: str, depth: int) -> Reading | None:
        if kind == "text":
            return self.read(value, depth)
        if kind == "message":
            sentence = self.read(f"{value}.", depth)  # the template may have taken its full stop
            found = max(self.read(value, depth), Reading(sentence.explained - 1, sentence.text))
            return found if found.explained else None
        if kind == "items":
            items = [self.read(item, depth) for item in value.split(", ", MOST_JOINTS)]
            return Reading(sum(item.explained for item in items), "、".join(item.text for item in items))
        if kind == "unit":
            return Reading(0, value.replace(" no. ", " 製造番号 "))
        if kind == "word" and " " in value:
            return None
        if kind == "dropped":
            return Reading(0, "")
        if kind == "number" and not FIGURE.match(value):
            return None
        if kind == "role":
            return None if " " in value.replace(", ", "") else Reading(0, "、".join(map(self._role, value.split(", "))))
        if kind == "list":
            for english, sign in CONJUNCTIONS.items():
                value = value.replace(english, sign)
        return Reading(0, value)

    def _role(self, role: str) -> str:
        stem = role.rstrip("0123456789")
        if stem not in self._catalogue.roles:
            return role
        return f"{self._catalogue.roles[stem]} {role.removeprefix(stem)}".strip()
