"""A step's reading as bytes, and back. A reading is a number, text, an array, a trace, or a dict of readings."""

import io
import json
import math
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
    """A line of JSON that outlines the reading, then the bytes of its arrays in order."""
    chunks: list[bytes] = []
    head = to_json(_outline(reading, chunks)).encode("utf-8")
    return b"".join((head, b"\n", *chunks))


def _outline(value: Any, chunks: list[bytes]) -> Any:
    if isinstance(value, Trace):
        x, y = (_outline(np.asarray(axis), chunks) for axis in (value.x, value.y))
        return {"trace": {**vars(value), "x": x, "y": y}}
    if isinstance(value, Mapping):
        if not all(isinstance(name, str) and name.strip(".") and "/" not in name for name in value):
            raise TypeError("the parts of a reading are named by text with no slash in it")
        return {"parts": {name: _outline(part, chunks) for name, part in value.items()}}
    if isinstance(value, np.ndarray | list | tuple):
        array = np.ascontiguousarray(value)
        if array.dtype.kind not in "biufc":
            raise TypeError("an array in a reading must hold numbers")
        chunks.append(array.tobytes())
        return {"array": [array.dtype.str, array.shape]}
    return value


def decode(blob: bytes) -> Any:
    stream = io.BytesIO(blob)
    return _fill(json.loads(stream.readline()), stream)


def _fill(outline: Any, stream: io.BytesIO) -> Any:
    if not isinstance(outline, dict):
        return outline
    if "trace" in outline:
        trace = outline["trace"]
        return Trace(**{**trace, "x": _fill(trace["x"], stream), "y": _fill(trace["y"], stream)})
    if "parts" in outline:
        return {name: _fill(part, stream) for name, part in outline["parts"].items()}
    dtype, shape = outline["array"]
    return np.frombuffer(stream.read(np.dtype(dtype).itemsize * math.prod(shape)), dtype).reshape(shape).copy()
