"""Quick ways to write the many small nodes of a run. They give what h5py's own calls do, in a third of the time."""

from functools import cache
from typing import Any

import h5py
import numpy as np
from h5py import h5a, h5d, h5p, h5s, h5t

_SCALAR = h5s.create(h5s.SCALAR)
_TEXT = h5py.string_dtype()
_UNTIMED = h5p.create(h5p.DATASET_CREATE)
_UNTIMED.set_obj_track_times(False)


@cache
def _types(dtype: np.dtype) -> tuple[Any, Any]:
    """In the file, and in memory."""
    return h5t.py_create(dtype, logical=True), h5t.py_create(dtype)


def note(node: Any, **attributes: str | float | bool) -> None:
    """Give a new group or dataset, by its identifier, some attributes."""
    for name, value in attributes.items():
        data = np.array(value, _TEXT if isinstance(value, str) else None)
        stored, held = _types(data.dtype)
        h5a.create(node, name.encode("ascii"), stored, _SCALAR).write(data, held)


def numbers(parent: h5py.Group, name: str, values: Any) -> Any:
    """A dataset of numbers, whose identifier is returned."""
    data = np.asarray(values, order="C")
    dataset = h5d.create(
        parent.id, name.encode("ascii"), _types(data.dtype)[0], h5s.create_simple(data.shape), _UNTIMED
    )
    dataset.write(h5s.ALL, h5s.ALL, data)
    return dataset
