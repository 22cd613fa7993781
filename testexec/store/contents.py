"""The files and raw readings inside a stored run, from its run.h5 or, while that lags behind, its journal."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import h5py

from testexec.files.errors import Place, Refused
from testexec.files.sources import Sources
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.store import archive, journal
from testexec.store.journal import Journal
from testexec.store.stored import StoredRun


@contextmanager
def newest(run: StoredRun) -> Iterator[h5py.File | Journal]:
    has_journal = run.path.with_name(journal.NAME).exists()  # opening one that is missing would make an empty one
    if run.path.exists() or not has_journal:
        with run.path.open("rb") as raw, h5py.File(raw, "r") as file:
            current = (file.attrs["steps"], file.attrs.get("void_steps", 0)) == (run.steps, run.void_steps)
            if current or not has_journal:
                yield file
                return
    with Journal(run.path.parent) as opened:
        yield opened


@contextmanager
def refusing_the_unreadable(run: StoredRun) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.Error, KeyError) as error:
        raise Refused(f"its files cannot be read ({error}). Restore it from a copy.", Place(str(run.path))) from None


@contextmanager
def contents(run: StoredRun) -> Iterator[Journal | archive.Contents]:
    if run.altered:
        raise Refused(f"{run.altered} Restore it from a copy.", Place(str(run.path)))
    with newest(run) as store:
        yield store if isinstance(store, Journal) else archive.Contents(store)


def stored_unit(run: StoredRun) -> Unit:
    """The unit as the run's own copy of the DUT file describes it."""
    with refusing_the_unreadable(run), contents(run) as store:
        files = store.files()
    return catalog.unit_of_run(run.header, Sources(files, run.header["links"]))
