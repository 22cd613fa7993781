"""A run's bench time. It is counted turn by turn, so that a run is not charged with the turns of others."""

import sqlite3
from contextlib import suppress

from testexec.store.journal import Journal


class BenchTime:
    def __init__(self, journal: Journal) -> None:
        self._journal, header = journal, journal.header()
        self.seconds: float = header["bench_seconds"]
        self._shared_s: float = header.get("shared_seconds", 0.0)
        if began := header.get("sitting_began"):  # a turn that was killed counts up to its last commit
            self.seconds += max(0.0, (journal.last_time() or began) - began)

    def begin_turn(self, now: float) -> None:
        with suppress(sqlite3.Error):
            self._journal.note(sitting_began=now)

    def add(self, seconds: float, shared_s: float = 0.0) -> None:
        """A turn or a shared wait has ended. `shared_s` of it is in the bench time of other runs too."""
        self.seconds += seconds
        self._shared_s += shared_s
        with suppress(sqlite3.Error):
            self._journal.note(bench_seconds=self.seconds, shared_seconds=self._shared_s, sitting_began=None)
