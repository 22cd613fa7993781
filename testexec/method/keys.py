"""A step's key, which names it within its procedure."""

import json

from testexec.files.json_text import to_json

Key = tuple[str | int | float, ...]


def key_text(key: Key | str) -> str:
    """One spelling for each key, so that 20 and 20.0 name the same step."""
    parts = key if isinstance(key, tuple) else (key,)
    return to_json([int(part) if isinstance(part, float) and part.is_integer() else part for part in parts])


def label(text: str) -> str:
    """A stored key as a person reads it, such as `scan low azimuth vertical 45`."""
    return " ".join(f"{part:.10g}" if isinstance(part, float) else str(part) for part in json.loads(text))
