"""Plain data as JSON text."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np


def to_json(value: Any) -> str:
    return json.dumps(value, default=_plain, ensure_ascii=False).encode("utf-8", "backslashreplace").decode("utf-8")


def strictly_json(value: Any) -> Any:
    """Plain values that any program can read: NaN and infinity become None."""
    return json.loads(to_json(value), parse_constant=lambda _: None)


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"a {type(value).__name__} cannot be stored")
