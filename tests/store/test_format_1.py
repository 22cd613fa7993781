"""Runs and stations of format 1 still open. The archive was written by commit 74a436f, with a lab's narrow type."""

import json
import sqlite3
import tarfile
from contextlib import closing
from pathlib import Path

import h5py
import pytest

from testexec.store.folders import open_run
from testexec.store.journal import Journal
from tests.procedures.blt_tv.chamber import splitter
from tests.support import cli, write

VERDICTS = {"pass": "pass", "fail": "fail", "deaf": "inconclusive", "weak": "inconclusive", "cin": "pass"}


@pytest.fixture(autouse=True)
def _unpacked(_own_folder):
    with tarfile.open(Path(__file__).with_name("format-1.tar.xz")) as archive:
        archive.extractall(filter="data")


def shown_then(name):
    return json.loads(Path("runs", name, "shown.json").read_bytes())


def holds(now, then):
    """Whether `now` has all that `then` had. It may have more keys."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items() if key != "file")
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def format_of(name):
    with closing(sqlite3.connect(Path("runs", name, "journal.sqlite"))) as journal:
        return journal.execute("PRAGMA user_version").fetchone()[0]


@pytest.mark.parametrize("name", [*VERDICTS, "unfinished-36", "unfinished-22"])
def test_show_prints_what_it_did(capsys, name):
    assert holds(cli(capsys, "show", Path("runs", name), "--json")[1], shown_then(name))


def test_report_and_export_have_every_step(capsys):
    assert cli(capsys, "report", "runs/fail", "--out", "paper")[0] == 0
    assert "28-1" in next(Path("paper").rglob("*.html")).read_text(encoding="utf-8")
    assert cli(capsys, "export", "runs/fail", "--out", "raw")[0] == 0
    rows = next(Path("raw").rglob("index.csv")).read_text(encoding="utf-8-sig").splitlines()[1:]
    assert len({row.split(",")[2] for row in rows}) == shown_then("fail")["steps"]


@pytest.mark.parametrize(("name", "verdict"), VERDICTS.items())
def test_evaluate_comes_to_the_same_verdict(capsys, monkeypatch, name, verdict):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)
    now, then = cli(capsys, "evaluate", Path("runs", name), "--json")[1], shown_then(name)
    assert (now["verdict"], now["steps"]) == (verdict, then["steps"])
    assert now.keys() >= then.keys()
    if verdict != "inconclusive":
        assert holds(now["results"], then["results"])


def test_no_part_of_a_changed_procedure_is_taken_again_and_its_run_stays_readable(capsys):
    status, _, err = cli(capsys, "redo", "runs/unfinished-36", "--reason", "a loose cable")
    assert (status, "BLT-TV-36 was version 1 and is now version 2" in err) == (2, True)
    Path("runs/unfinished-36/run.h5").unlink()
    assert cli(capsys, "export", "runs/unfinished-36", "--out", "raw")[0] == 0
    assert len(list(Path("raw").rglob("*traces*.csv"))) >= 5
    assert format_of("unfinished-36") == 1


def test_an_unfinished_run_is_migrated_and_its_changed_test_is_begun_again(capsys):
    folder = Path("runs/unfinished-22")
    with Journal(folder) as journal:
        (before,) = journal.steps()
    _, run, said = cli(capsys, "resume", folder, "--json")
    assert (run["verdict"], run["void_steps"], "is begun again" in said) == ("pass", 1, True)
    with Journal(folder) as journal, h5py.File(folder / "run.h5") as file:
        assert (next(journal.steps()).reading, format_of(folder.name), file.attrs["format"]) == (before.reading, 2, 2)
    assert cli(capsys, "evaluate", folder, "--out", "again", "--json")[1]["verdict"] == "pass"
    (folder / "run.h5").unlink()
    assert open_run(folder).verdict == "pass"


@pytest.mark.parametrize(("file", "slot"), [("chamber.yaml", ()), ("automated.yaml", ("--slot", "A", "--unattended"))])
def test_a_station_file_runs_and_the_report_says_what_it_could_not_prove(capsys, monkeypatch, file, slot):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1080, 40),)})
    unit = write("dut.yaml", splitter())
    status, run, _ = cli(capsys, "run", "BLT-TV-36", "--dut", unit, "--station", file, *slot, "--json")
    page = Path(run["file"]).with_name("report.html").read_text(encoding="utf-8")
    assert (status, "Not proved: Gain of the receiving path" in page) == (0, True)
