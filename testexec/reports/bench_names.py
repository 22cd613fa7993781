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
        text = text.replace(name, end(name, language))
    return NAME.sub(lambda found: _in_prose(found[0], language), text)


def _link_part(name: str, language: str) -> str:
    if name.startswith("["):
        return f"[{end(name[1:-1], language)}]"
    return end(name, language) if NAME.fullmatch(name) else name


def _in_prose(name: str, language: str) -> str:
    """An English sentence has ordinary words that are also names."""
    if "_" in name or name.startswith("dut.") or (language == "ja" and name in glossary.BENCH):
        return end(name, language)
    return name


def end(name: str, language: str) -> str:
    """An instrument, a path or a transducer, perhaps with its port."""
    if name in glossary.BENCH:
        return say(glossary.BENCH[name], language)
    device, *ports = name.split(".")
    if ports:
        return " ".join([end(device, language), *(_port(port, language) for port in ports)])
    if (stem := name.rstrip("0123456789").rstrip("_")) in glossary.BENCH:
        return f"{end(stem, language)} {name.removeprefix(stem).lstrip('_')}"
    return glossary.word(name, language).replace("_", " ")


def _port(port: str, language: str) -> str:
    if port.isdigit():
        return f"ポート {port}" if language == "ja" else f"port {port}"
    return (
        end(f"port {port}", language) if f"port {port.rstrip('0123456789')}" in glossary.BENCH else end(port, language)
    )
