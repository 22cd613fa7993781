"""How this command speaks: its language, and whether a program reads its standard error."""

import codecs
import json
import sys
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from testexec.text import Text, say

LANGUAGES = ("en", "ja")
STAND_INS = {
    "≤": ("≦", "<="),
    "≥": ("≧", ">="),
    "µ": ("μ", "u"),
    "−": ("-",),
    "–": ("-",),
    "·": ("・", "."),
    "²": ("2",),
    "→": ("->",),
    "…": ("...",),
    "±": ("+/-",),
    "Ω": ("ohm",),
    "°": ("deg",),
}


@dataclass
class Voice:
    language: str = "en"
    chosen: bool = False
    """Whether the language was asked for, and is not just the default."""
    json_requests: bool = False


voice = Voice()


def said(words: object) -> str:
    """In the command's language."""
    if isinstance(words, Text):
        return say(words, voice.language)
    if voice.language == "en":
        return str(words)
    from testexec.language import translate

    return translate(str(words), voice.language)


def tell(message: dict[str, Any]) -> None:
    """One line of JSON on standard error."""
    from testexec.files.json_text import strictly_json

    with suppress(OSError):
        print(json.dumps(strictly_json(message)), file=sys.stderr, flush=True)


def nearest_sign(error: UnicodeError) -> tuple[str, int]:
    """For a stream whose code page lacks a sign: cp932 has ≦ and μ, but neither ≤ nor µ."""
    assert isinstance(error, UnicodeEncodeError)
    for each in STAND_INS.get(error.object[error.start], ()):
        with suppress(UnicodeError, LookupError):
            each.encode("ascii" if error.encoding == "charmap" else error.encoding)
            return each, error.start + 1
    return "?", error.start + 1


codecs.register_error("nearest_sign", nearest_sign)
