"""Stored runs with planted results and readings, made without a bench."""

from dataclasses import replace
from itertools import count

import pytest

from testexec.api import Needs, Procedure, Text, Unit
from testexec.method.keys import key_text
from testexec.planning import catalog
from testexec.planning.work import Where, for_run
from testexec.store import archive, codec, folders
from testexec.store.journal import Event, Journal
from testexec.store.stored import StoredRun
from testexec.verdicts.result import Result
from tests.support import write


def _procedure(name, **more):
    halves = {"measure": lambda *_: None, "evaluate": lambda *_: ()}
    return Procedure(
        id=name, title=Text("A test", "試験"), clause="", units=(Unit,), needs=lambda *_: Needs(), **halves, **more
    )


@pytest.fixture
def store(tmp_path, monkeypatch):
    """BLT-TV-09 and BLT-TV-10 are the required tests."""
    gain = _procedure("BLT-TV-09")
    installed = [
        gain,
        _procedure("BLT-TV-10"),
        _procedure("BLT-TV-11", in_all=False),
        _procedure("BLT-TV-12-1", exempt=lambda _: "it is for other types"),
        _procedure("SITE", in_all=False),
        replace(gain, id="ALIAS", in_all=False),
    ]
    monkeypatch.setattr(catalog, "procedures", lambda: {each.id: each for each in installed})
    days = count(1)
    station = write(tmp_path / "bench.yaml", {"include": ["chamber"]})

    def make(results, *, simulated=False, steps=(), events=(), header=None, archived=True, **dut):
        """`results` maps each procedure to its measurements, or to fields of its result. Each run is a day later."""
        file = write(tmp_path / "dut.yaml", {"type": "SHA-75", "serial": "0012", **dut})
        (job,) = for_run(list(results), file, Where(sim=True, like=station)).jobs
        day = next(days)
        folder = folders.create_run(tmp_path / "runs", f"{99 - day}", job)  # the names sort against the dates
        file.unlink()
        with Journal(folder) as journal:
            journal.note(created=f"2025-04-{day:02}T08:00:00+09:00", simulated=simulated, **header or {})
            for name, given in results.items():
                fields = given if isinstance(given, dict) else {"measurements": tuple(given)}
                journal.keep_result(Result(name, Text("A test", "試験"), **fields))
            for key, reading in dict(steps).items():
                journal.commit(next(iter(results)), key_text(key), 0.0, "{}", codec.encode(reading))
            for event in events:
                journal.log(Event(*event))
            if archived:
                archive.write(StoredRun.from_journal(journal), journal)
                journal.note(archived=True)
        return folder

    return make
