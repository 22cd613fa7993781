"""The files and raw readings inside a stored run, from its run.h5 or, while that lags behind, its journal."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import h5py

from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources
from testexec.planning import catalog
from testexec.planning.unit import Unit
from testexec.store import archive, codec, journal
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun


class Taken(NamedTuple):
    number: int
    procedure: str
    key: str
    time: float
    setup: str
    reading: Any


@contextmanager
def _opened(run: StoredRun) -> Iterator[Journal | h5py.File]:
    try:
        if run.path.exists():
            with run.path.open("rb") as raw, h5py.File(raw, "r") as file:
                if file.attrs["steps"] == run.steps:
                    yield file
                    return
        if not run.path.with_name(journal.NAME).exists():
            raise FileNotFoundError(journal.NAME)
        with Journal(run.path.parent) as opened:
            yield opened
    except (OSError, sqlite3.Error, KeyError) as error:
        raise Refused(
            f"this run's data cannot be read ({error}). Restore it from a copy.", Place(str(run.path))
        ) from None


def stored_unit(run: StoredRun) -> Unit:
    """The unit as the run's own copy of the DUT file describes it."""
    with _opened(run) as store:
        files = store.files() if isinstance(store, Journal) else _files(store)
    return catalog.load_unit(run.header["dut_file"], Sources(files, run.header["links"]))


def _files(file: h5py.File) -> dict[str, bytes]:
    return {each.attrs["name"]: each[()].tobytes() for each in file["files"].values()}


def taken(run: StoredRun) -> Iterator[Taken]:
    """Every step, one at a time."""
    with _opened(run) as store:
        if isinstance(store, Journal):
            for step in store.steps():
                yield Taken(*step[:5], codec.decode(step.reading))
            return
        for result in run.results:
            for number, group in store.get(f"procedures/{result.procedure}/steps", {}).items():
                key, time, setup = (group.attrs[name] for name in ("key", "time", "setup"))
                yield Taken(
                    int(number), result.procedure, key, float(time), setup, archive.read_reading(group["reading"])
                )
