"""The journal: an SQLite file to which each step is committed before the next begins."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from testexec.files.errors import Place, Refused
from testexec.files.json_text import to_json
from testexec.files.replace import replace
from testexec.store import codec
from testexec.verdicts.result import Result

FORMAT = 2
NAME = "journal.sqlite"
STEPS = """
CREATE TABLE steps (number INTEGER PRIMARY KEY, procedure TEXT, key TEXT, time REAL, setup TEXT, reading BLOB,
                    void TEXT NOT NULL DEFAULT '', void_time REAL);
CREATE UNIQUE INDEX standing ON steps (procedure, key) WHERE void = '';
"""
SCHEMA = f"""
CREATE TABLE header (name TEXT PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE files (name TEXT PRIMARY KEY, content BLOB NOT NULL);
{STEPS}
CREATE TABLE events (number INTEGER PRIMARY KEY, time REAL, kind TEXT, text TEXT);
CREATE TABLE results (procedure TEXT PRIMARY KEY, json TEXT NOT NULL);
"""
# Format 1 had no void steps. It is read through a view, and rewritten only when it is resumed.
READ_FORMAT_1 = """
PRAGMA temp_store = MEMORY;
CREATE TEMP VIEW steps AS SELECT *, '' AS void, NULL AS void_time FROM main.steps;
"""
MIGRATE_FORMAT_1 = f"""
BEGIN;
DROP VIEW temp.steps;
ALTER TABLE steps RENAME TO earlier;
{STEPS}
INSERT INTO steps SELECT *, '', NULL FROM earlier;
DROP TABLE earlier;
PRAGMA user_version = 2;
COMMIT;
"""


class Step(NamedTuple):
    number: int
    procedure: str
    key: str
    time: float
    setup: str
    reading: bytes
    void: str = ""
    """Why it does not count. Empty if it does."""
    void_time: float | None = None


class Void(NamedTuple):
    """Steps that were made void together."""

    procedure: str
    reason: str
    time: float
    steps: int


class Event(NamedTuple):
    time: float
    kind: str
    text: str


def check_format(found: int, path: Path) -> None:
    if found > FORMAT:
        raise Refused(f"this run has format {found}, from a later testexec. Upgrade to open it.", Place(str(path)))


class Journal:
    def __init__(self, folder: Path, name: str = NAME) -> None:
        self.folder = folder
        self._db = sqlite3.connect(folder / name, isolation_level=None)
        self._writing = False
        try:
            if self._format() == 1:
                self._db.executescript(READ_FORMAT_1)
        except BaseException:
            self._db.close()
            raise

    def _format(self) -> int:
        return int(self._db.execute("PRAGMA user_version").fetchone()[0])

    @classmethod
    def create(cls, folder: Path, header: Mapping[str, Any], files: Mapping[str, bytes]) -> None:
        """The journal appears whole or not at all."""
        draft = NAME + ".part"
        with cls(folder, draft) as journal:
            journal._db.executescript(f"BEGIN; {SCHEMA} PRAGMA user_version = {FORMAT};")
            journal.note(**header)
            journal.keep_files(files)
            journal._db.execute("COMMIT")
        replace(folder / draft, folder / NAME)

    def __enter__(self) -> "Journal":
        return self

    def __exit__(self, *_: object) -> None:
        if self._writing:
            with suppress(sqlite3.Error):  # leaves one file, which can be read where it cannot be written
                self._db.execute("PRAGMA busy_timeout = 0")
                self._db.execute("PRAGMA journal_mode = DELETE")
        self._db.close()

    def start_writing(self) -> None:
        if self._format() == 1:
            try:
                self._db.executescript(MIGRATE_FORMAT_1)
            finally:
                self._db.rollback()  # of one that a full disk has cut short
        self._db.execute("PRAGMA journal_mode = WAL")
        self._db.execute("PRAGMA synchronous = FULL")
        self._writing = True

    def fill_disk(self) -> None:
        """For the simulator: from now on SQLite finds the disk full."""
        self._db.execute("PRAGMA max_page_count = 1")

    def header(self) -> dict[str, Any]:
        check_format(self._format(), self.folder / NAME)
        return {name: json.loads(text) for name, text in self._db.execute("SELECT name, json FROM header")}

    def note(self, **entries: Any) -> None:
        """Set entries of the header, all or none."""
        values = [part for name, value in entries.items() for part in (name, to_json(value))]
        self._db.execute(f"REPLACE INTO header VALUES {', '.join(['(?, ?)'] * len(entries))}", values)

    def keep_files(self, files: Mapping[str, bytes]) -> None:
        self._db.executemany("REPLACE INTO files VALUES (?, ?)", files.items())

    def files(self) -> dict[str, bytes]:
        return dict(self._db.execute("SELECT name, content FROM files"))

    def commit(self, procedure: str, key: str, time: float, setup: str, reading: bytes) -> None:
        self._db.execute(
            "INSERT INTO steps VALUES (NULL, ?, ?, ?, ?, ?, '', NULL)", (procedure, key, time, setup, reading)
        )

    def void_from(self, procedure: str, key: str, reason: str, time: float) -> None:
        """Mark a step, and each later one of its procedure, as void. Their readings stay."""
        standing = "procedure = :procedure AND void = ''"
        self._db.execute(
            f"UPDATE steps SET void = :reason, void_time = :time "
            f"WHERE {standing} AND number >= (SELECT number FROM steps WHERE {standing} AND key = :key)",
            {"procedure": procedure, "key": key, "reason": reason, "time": time},
        )

    def void(self, procedure: str, keys: Iterable[str], reason: str, time: float) -> None:
        query = "UPDATE steps SET void = ?, void_time = ? WHERE procedure = ? AND void = '' AND key IN (SELECT value FROM json_each(?))"
        self._db.execute(query, (reason, time, procedure, json.dumps(list(keys))))

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        self._db.execute("BEGIN")
        with self._db:
            yield

    def voids(self) -> list[Void]:
        query = """SELECT procedure, void, void_time, count(*) FROM steps WHERE void != ''
                   GROUP BY procedure, void, void_time ORDER BY min(number)"""
        return [Void(*row) for row in self._db.execute(query)]

    def keys(self, procedure: str, void_too: bool = False) -> list[str]:
        query = "SELECT key FROM steps WHERE procedure = ? AND (void = '' OR ?) ORDER BY number"
        return [key for (key,) in self._db.execute(query, (procedure, void_too))]

    def reading(self, procedure: str, key: str) -> Any:
        query = "SELECT reading FROM steps WHERE procedure = ? AND key = ? AND void = ''"
        return codec.decode(self._db.execute(query, (procedure, key)).fetchone()[0])

    def steps(self) -> Iterator[Step]:
        return map(Step._make, self._db.execute("SELECT * FROM steps ORDER BY number"))

    def step_count(self) -> int:
        return int(self._db.execute("SELECT count(*) FROM steps").fetchone()[0])

    def last_time(self) -> float | None:
        query = "SELECT max(time) FROM (SELECT time FROM steps UNION ALL SELECT time FROM events)"
        time: float | None = self._db.execute(query).fetchone()[0]
        return time

    def log(self, event: Event) -> None:
        self._db.execute("INSERT INTO events VALUES (NULL, ?, ?, ?)", event)

    def events(self) -> list[Event]:
        return [Event(*row) for row in self._db.execute("SELECT time, kind, text FROM events ORDER BY number")]

    def keep_result(self, result: Result) -> None:
        self._db.execute("REPLACE INTO results VALUES (?, ?)", (result.procedure, to_json(result.to_stored())))

    def drop_result(self, procedure: str) -> None:
        self._db.execute("DELETE FROM results WHERE procedure = ?", (procedure,))

    def finished(self) -> set[str]:
        """The procedures that have come to their end."""
        rows = self._db.execute("SELECT procedure, json FROM results")
        return {procedure for procedure, text in rows if not json.loads(text).get("stopped")}

    def results(self) -> dict[str, Result]:
        rows = self._db.execute("SELECT procedure, json FROM results")
        return {procedure: Result.from_stored(json.loads(text)) for procedure, text in rows}
