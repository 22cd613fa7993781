"""Bytes to text, as lab PCs save it."""

import codecs

from testexec.files.errors import Place, Refused


def decode(content: bytes, name: str) -> str:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if utf16 else ("utf-8-sig", "cp932"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise Refused("this is not text in UTF-8, UTF-16 or Shift_JIS. Save it as UTF-8.", Place(name))
