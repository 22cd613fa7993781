"""run.h5. It is written beside the journal and renamed into place, since HDF5 does not survive its writer's death."""

import json
import os
import sqlite3
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from drivers.trace import Trace
from testexec.files.json_text import to_json
from testexec.files.replace import replace
from testexec.store import checksum, codec, hdf5
from testexec.store.journal import FORMAT, Event, Journal, Step, Void, check_format
from testexec.store.stored import StoredRun
from testexec.verdicts.result import Result

EVENT = np.dtype([("time", float), ("kind", h5py.string_dtype()), ("text", h5py.string_dtype())])


ALTERED = "The file has been ALTERED since it was written: its checksum does not match."


class Contents:
    """The files and raw readings of an open run.h5, as a journal gives them."""

    def __init__(self, file: h5py.File) -> None:
        self._file = file
        self.stored_files = {each.attrs["name"]: each[()].tobytes() for each in file["files"].values()}
        self._steps = {
            procedure: {
                step.attrs["key"]: step
                for _, step in sorted(group.get("steps", {}).items(), key=lambda item: int(item[0]))
            }
            for procedure, group in file["procedures"].items()
        }

    def files(self) -> dict[str, bytes]:
        return self.stored_files

    def keys(self, procedure: str) -> list[str]:
        return list(self._steps[procedure])

    def reading(self, procedure: str, key: str) -> Any:
        return read_reading(self._steps[procedure][key]["reading"])

    def steps(self) -> Iterator[Step]:
        """Void ones too."""
        for number, procedure, step in _numbered(self._file, "steps", "void"):
            attrs, blob = step.attrs, codec.encode(read_reading(step["reading"]))
            void = attrs.get("void", ""), attrs.get("void_time")
            yield Step(number, procedure, attrs["key"], attrs["time"], attrs["setup"], blob, *void)


def _numbered(file: h5py.File, *parts: str) -> Iterator[tuple[int, str, h5py.Group]]:
    """The steps under some parts of each procedure's group, in the order in which they were taken."""
    procedures = file["procedures"]
    places = sorted(
        (int(name), procedure, f"{part}/{name}")
        for procedure, group in procedures.items()
        for part in parts
        for name in group.get(part, ())
    )
    return ((number, procedure, procedures[procedure][place]) for number, procedure, place in places)


def _voids(file: h5py.File) -> list[Void]:
    marks = Counter(
        (procedure, step.attrs["void"], float(step.attrs["void_time"]))
        for _, procedure, step in _numbered(file, "void")
    )
    return [Void(*mark, count) for mark, count in marks.items()]


@contextmanager
def opened(path: Path) -> Iterator[Contents]:
    with path.open("rb") as raw, h5py.File(raw, "r") as file:
        yield Contents(file)


def write(run: StoredRun, journal: Journal | Contents) -> None:
    draft = run.path.with_suffix(".part")
    try:
        # Through a Python file, so that a full disk is an ordinary OSError and any path works on Windows.
        with draft.open("w+b") as raw:
            with h5py.File(raw, "w") as file:
                offset = checksum.reserve(file)
                _write_run(file, run, journal)
            checksum.seal(raw, offset)
            raw.flush()
            os.fsync(raw.fileno())
        replace(draft, run.path)
    finally:
        draft.unlink(missing_ok=True)
    if isinstance(journal, Journal) and checksum.journal_is_intact(journal):
        with suppress(sqlite3.Error):  # on a full disk, run.h5 and the report matter more
            journal.note(checksum=checksum.of_journal(journal))


def _write_run(file: h5py.File, run: StoredRun, journal: Journal | Contents) -> None:
    header = run.header
    file.attrs.update(format=FORMAT, verdict=str(run.verdict), simulated=run.simulated, steps=run.steps)
    file.attrs["void_steps"] = run.void_steps
    file.attrs["imported"] = run.imported
    file["header"] = to_json(header)
    file["limits"] = to_json(header["limits"])
    file["events"] = np.array([(time, kind, text.replace("\0", "")) for time, kind, text in run.events], EVENT)
    for role, instrument in header["instruments"].items():
        file.require_group(f"instruments/{role}").attrs.update(instrument)
    for index, (name, content) in enumerate(journal.files().items()):
        file.create_dataset(f"files/{index}", data=np.frombuffer(content, np.uint8)).attrs["name"] = name
    for name, tables in header["corrections"].items():
        for index, table in enumerate(tables):
            group = file.require_group(f"corrections/{name}/{index}")
            group.attrs.update(
                kind=table["kind"], source=table["source"], log_frequency=table.get("log_frequency", False)
            )
            group["frequency_hz"], group["value_db"] = np.array(table["hz"], float), np.array(table["db"], float)
    for result in run.results:
        file[f"procedures/{result.procedure}/result"] = to_json(result.to_stored())
    for step in journal.steps():
        group = file.create_group(f"procedures/{step.procedure}/{'void' if step.void else 'steps'}/{step.number:06}")
        if step.void:
            group.attrs.update(void=step.void, void_time=step.void_time)
        hdf5.note(group.id, key=step.key, time=step.time, setup=step.setup)
        _write_reading(group, "reading", codec.decode(step.reading))


def _write_reading(parent: h5py.Group, name: str, value: Any) -> None:
    if isinstance(value, Trace):
        group = parent.create_group(name)
        hdf5.note(group.id, kind="trace", overloaded=value.overloaded, settings=to_json(value.settings))
        hdf5.note(hdf5.numbers(group, "x", value.x), unit=value.x_unit)
        hdf5.note(hdf5.numbers(group, "y", value.y), unit=value.unit)
    elif isinstance(value, Mapping):
        group = parent.create_group(name, track_order=True)
        for part, item in value.items():
            _write_reading(group, part, item)
    else:
        parent[name] = h5py.Empty("f") if value is None else value


def read_reading(node: h5py.Group | h5py.Dataset) -> Any:
    if isinstance(node, h5py.Dataset):
        value = node[()]
        if isinstance(value, bytes):
            return value.decode("utf-8")
        if isinstance(value, h5py.Empty):
            return None
        return value.item() if isinstance(value, np.generic) else value
    if node.attrs.get("kind") != "trace":
        return {name: read_reading(part) for name, part in node.items()}
    x, y, attrs = node["x"], node["y"], node.attrs
    return Trace(
        x[()], y[()], y.attrs["unit"], x.attrs["unit"], bool(attrs["overloaded"]), json.loads(attrs["settings"])
    )


def read(path: Path) -> StoredRun:
    with path.open("rb") as raw, h5py.File(raw, "r") as file:
        check_format(int(file.attrs["format"]), path)
        header = json.loads(file["header"][()])
        stored = (file[f"procedures/{each['id']}/result"][()] for each in header["procedures"])
        results = [Result.from_stored(json.loads(text)) for text in stored]
        events = [
            Event(float(time), kind.decode("utf-8"), text.decode("utf-8")) for time, kind, text in file["events"][()]
        ]
        run = StoredRun(path, header, results, events, int(file.attrs["steps"]), voids=_voids(file))
        return run if checksum.is_intact(raw, file) else run.distrusted(ALTERED)
