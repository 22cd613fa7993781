"""A step's reading as bytes, and back. A reading is a number, text, an array, a trace, or a dict of readings."""

import io
import json
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from drivers.trace import Trace
from testexec.files.json_text import to_json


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
