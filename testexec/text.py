"""Words that a person reads, in English and Japanese."""

import re
from dataclasses import dataclass

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Text:
    en: str
    ja: str

    def __str__(self) -> str:
        return self.en


Words = Text | str


def say(words: Words, language: str) -> str:
    if isinstance(words, str):
        return words
    return words.ja if language == "ja" else words.en


def printable(text: str) -> str:
    """On one line, without the characters that XML forbids or that turn the direction of what follows."""
    return UNPRINTABLE.sub(" ", text)


def file_name(*words: str) -> str:
    """A name that any system takes. Only letters and digits of the words are used, so no text becomes a path."""
    return "_".join(
        re.sub(r"[^A-Za-z0-9]+", "-", re.sub(r"(?<!\w)-(?=\d)", "m", word)).strip("-")[:40] or "x" for word in words
    )


def hertz(value_hz: float) -> str:
    """A frequency as the standards write it."""
    size = abs(value_hz)
    scale, unit = (
        (1e9, "GHz") if size >= 5e9 else (1e6, "MHz") if size >= 1e6 else (1e3, "kHz") if size >= 1e3 else (1, "Hz")
    )
    return f"{round(value_hz / scale, 6):.10g} {unit}"


def duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
