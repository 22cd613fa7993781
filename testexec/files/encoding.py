"""Bytes to text, as lab PCs save it."""

import codecs
import re

from testexec.files.errors import Place, Refused

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
WESTERN_SIGNS = b"\xa0\xb0\xb1\xb2\xb5\xba"  # a fixed space, °, ±, ², µ and º; in cp932, half-width kana


def decode(content: bytes, name: str, last_resort: str | None = None) -> str:
    """Text whose lines end in LF. `last_resort` is for files in which only the numbers matter."""
    line = None
    for encoding in _candidates(content, last_resort):
        try:
            text = content.decode(encoding).rstrip("\x1a\0")  # Ctrl-Z ends a file on DOS
        except UnicodeDecodeError as error:
            line = max(line or 0, content.count(b"\n", 0, error.start) + 1)
            continue
        # Another country's code page often decodes as cp932 too, but into its unassigned characters.
        if stray := re.search("[\0\x80\ue000-\uf8ff]" if encoding == "cp932" else "\0", text):
            line = text.count("\n", 0, stray.start()) + 1
            continue
        text = text.replace("\ufeff", "").replace("\u200b", "")
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise Refused("this is not text in UTF-8, UTF-16 or Shift_JIS. Retype it, and save as UTF-8.", Place(name, line))


def without_padding(content: bytes) -> bytes:
    """Some analyzers fill their fields up with NULs. In UTF-16 a NUL is half of a character, and stays."""
    return content.replace(b"\0", b"") if _candidates(content, None)[0] == "utf-8" else content


def check_line_lengths(name: str, text: str, longest: int) -> None:
    """Before anything splits a line, which takes many times its size."""
    if found := re.search(rf"(?m)^.{{{longest + 1}}}", text):
        line = text.count("\n", 0, found.start()) + 1
        raise Refused(f"this line is longer than {longest} characters. Check the file.", Place(name, line))


def _candidates(content: bytes, last_resort: str | None) -> list[str]:
    if marked := [encoding for mark, encoding in MARKS if content.startswith(mark)]:
        return marked[:1]
    head = content[:4096].rstrip(b"\0")
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 2:
        return ["utf-16-be" if even > odd else "utf-16-le"]
    if last_resort and content.translate(None, WESTERN_SIGNS).isascii():
        return ["utf-8", last_resort]
    return ["utf-8", "cp932", *filter(None, [last_resort])]
