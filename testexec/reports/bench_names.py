"""A request in the bench's words. The run's log keeps the names that the files use."""

import re

from testexec.language import translate
from testexec.reports import glossary
from testexec.text import Words, say

NAME = re.compile(r"(?<![A-Za-z0-9_.`-])[a-z][A-Za-z0-9_]*(?:\.[a-z0-9_]+)*(?![A-Za-z0-9_`-])")
CHAIN = re.compile(r"\[[^\]]+\]|\S+(?= →)|(?<=→ )\S*[A-Za-z0-9]")
UNIT = re.compile(r"(?<=\S) no\. (\S+)")


def in_words(words: Words, language: str) -> str:
    text = translate(words, language) if isinstance(words, str) else say(words, language)
    if not (unit := UNIT.search(text)):
        return _named(text, language)
    before, after = text[: unit.start()], text[unit.end() :]  # a serial number stays as it is
    return (
        _named(before, language) + (f" 製造番号 {unit[1]}" if language == "ja" else unit[0]) + _named(after, language)
    )


def _named(text: str, language: str) -> str:
    text = re.sub(r"`(dut\.[\w.]+)`", r"\1", text)
    text = CHAIN.sub(lambda found: _link_part(found[0], language), text)
    for name in ("75 Ω load", "bias tee (DC)"):
        text = text.replace(name, glossary.bench(name, language))
    return NAME.sub(lambda found: _in_prose(found[0], language), text)


def _link_part(name: str, language: str) -> str:
    if name.startswith("["):
        return f"[{glossary.bench(name[1:-1], language)}]"
    return glossary.bench(name, language) if NAME.fullmatch(name) else name


def _in_prose(name: str, language: str) -> str:
    """An English sentence has ordinary words that are also names."""
    if "_" in name or name.startswith("dut.") or (language == "ja" and name in glossary.BENCH):
        return glossary.bench(name, language)
    return name
