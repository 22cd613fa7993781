"""A step's reading as bytes, and back. A reading is a number, text, an array, a trace, or a dict of readings."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from drivers.trace import Trace

Key = tuple[str | int | float, ...]


def to_json(value: Any) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False).encode("utf-8", "backslashreplace").decode("utf-8")


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a {type(value).__name__} cannot be stored")


def key_text(key: Key | str) -> str:
    """One spelling for each key, so that 20 and 20.0 name the same step."""
    parts = key if isinstance(key, tuple) else (key,)
    return to_json([int(part) if isinstance(part, float) and part.is_integer() else part for part in parts])


def encode(reading: Any) -> bytes:
    chunks: list[bytes] = []

    def outline(value: Any) -> Any:
        if isinstance(value, Trace):
            return {"trace": {**vars(value), "x": outline(np.asarray(value.x)), "y": outline(np.asarray(value.y))}}
        if isinstance(value, Mapping):
            if not all(isinstance(name, str) and name.strip(".") and "/" not in name for name in value):
                raise TypeError("the parts of a reading are named by text with no slash in it")
            return {"parts": {name: outline(part) for name, part in value.items()}}
        if isinstance(value, np.ndarray | list | tuple):
            array = np.ascontiguousarray(value)
            if array.dtype.kind not in "biufc":
                raise TypeError("an array in a reading must hold numbers")
            chunks.append(array.tobytes())
            return {"array": [array.dtype.str, array.shape]}
        return value

    head = to_json(outline(reading)).encode("utf-8")
    return b"".join((head, b"\n", *chunks))


def decode(blob: bytes) -> Any:
    offset = blob.index(b"\n") + 1

    def fill(outline: Any) -> Any:
        nonlocal offset
        if not isinstance(outline, dict):
            return outline
        if "trace" in outline:
            return Trace(**{**outline["trace"], "x": fill(outline["trace"]["x"]), "y": fill(outline["trace"]["y"])})
        if "parts" in outline:
            return {name: fill(part) for name, part in outline["parts"].items()}
        dtype, shape = outline["array"]
        array = np.frombuffer(blob, dtype, int(np.prod(shape)), offset).reshape(shape)
        offset += array.nbytes
        return array.copy()

    return fill(json.loads(blob[:offset]))
