"""Checksums that show whether a run has changed since it was written. They are no signature: anyone can compute one."""

import hashlib
from itertools import islice
from typing import IO, Any

import h5py
import numpy as np

from testexec.files.json_text import to_json
from testexec.store.journal import Journal

NAME = "sha256"
BLANK = b"0" * 64


def reserve(file: h5py.File) -> int:
    """Make room for the checksum, and return where it lies in the file."""
    return int(file.create_dataset(NAME, data=np.bytes_(BLANK)).id.get_offset())


def seal(raw: IO[bytes], offset: int) -> None:
    digest = _digest(raw, offset)
    raw.seek(offset)
    raw.write(digest)


def is_intact(raw: IO[bytes], file: h5py.File) -> bool:
    stored = file.get(NAME)
    offset = stored.id.get_offset() if isinstance(stored, h5py.Dataset) else None
    if offset is None:
        return False
    raw.seek(offset)
    return raw.read(len(BLANK)) == _digest(raw, offset)


def _digest(raw: IO[bytes], offset: int) -> bytes:
    """Of every byte of the file but the checksum's own."""
    raw.seek(0)
    digest = hashlib.sha256(raw.read(offset))
    raw.seek(offset + len(BLANK))
    while block := raw.read(1 << 20):
        digest.update(block)
    return digest.hexdigest().encode("ascii")


def of_journal(journal: Journal, earlier: dict[str, Any] | None = None) -> dict[str, Any]:
    """Of the steps and the finished results; with `earlier`, of those that it covers, since a journal grows."""
    results = journal.results()
    count = earlier["steps"] if earlier else journal.step_count()
    finished = earlier["results"] if earlier else sorted(name for name, each in results.items() if not each.stopped)
    digest, void = hashlib.sha256(), []
    void_then = set(earlier.get("void", ())) if earlier else None
    for step in islice(journal.steps(), count):
        if step.void and (void_then is None or step.number in void_then):
            void.append(step.number)
            digest.update(step.void.encode("utf-8"))
        digest.update(to_json([step.procedure, step.key]).encode("utf-8") + step.reading)
    for result in (results[name] for name in finished if name in results):
        figures = [(m.quantity, m.value, m.min, m.max, m.verdict) for m in result.measurements]
        digest.update(to_json([result.procedure, result.verdict, figures]).encode("utf-8"))
    return {"steps": count, "results": finished, "void": void, NAME: digest.hexdigest()}


def journal_is_intact(journal: Journal) -> bool:
    """As far as it had come when run.h5 was last written."""
    earlier = journal.header().get("checksum")
    return not earlier or of_journal(journal, earlier)[NAME] == earlier[NAME]
