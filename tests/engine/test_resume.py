from dataclasses import replace

import h5py
import pytest

from testexec.planning import catalog
from testexec.store.folders import open_run
from tests.support import cli, write


@pytest.fixture
def broken(capsys, monkeypatch, station, tmp_path):
    """Runs a procedure that crashes in its fourth step, and returns its folder."""

    def run(name="PROBE"):
        with monkeypatch.context() as patch:
            patch.setenv("PROBE_CRASH", "3")
            assert cli(capsys, "run", name, "--dut", "dut.yaml", "--station", station())[0] == 4
        return next(tmp_path.glob("runs/*"))

    return run


def texts(folder, kind):
    return [event.text for event in open_run(folder).events if event.kind == kind]


def times(folder, name):
    with h5py.File(folder / "run.h5") as file:
        return [step["reading/time"][()] for step in file[f"procedures/{name}/steps"].values()]


def test_resume_asks_for_the_set_up_again_and_takes_only_the_missing_steps(capsys, broken):
    folder = broken()
    before = times(folder, "PROBE")
    assert cli(capsys, "resume", folder, "--unattended")[0] == 5
    assert cli(capsys, "resume", folder)[0] == 0
    assert (times(folder, "PROBE")[:3], len(times(folder, "PROBE"))) == (before, 6)
    assert sum("Connect generator" in text for text in texts(folder, "operator")) == 2


def test_resume_of_a_finished_run_touches_nothing(capsys, broken):
    folder = broken()
    cli(capsys, "resume", folder)
    stored = (folder / "run.h5").read_bytes()
    assert cli(capsys, "resume", folder)[0] == 0
    assert (folder / "run.h5").read_bytes() == stored


@pytest.mark.parametrize(("name", "least_s"), [("PROBE-COLD", (32 + 30) * 60), ("PROBE-WARM", 10 * 60)])
def test_a_soak_or_warm_up_is_waited_for_once_and_again_after_a_resume(capsys, broken, name, least_s):
    folder = broken(name)
    assert least_s < open_run(folder).header["bench_seconds"] < least_s + 240
    assert cli(capsys, "resume", folder)[0] == 0
    assert 2 * least_s < open_run(folder).header["bench_seconds"] < 2 * least_s + 480


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"simulate": {"instruments": {"analyzer": {"serial": "SIM-OTHER"}}}}, "SIM-OTHER"),
        ({"paths": {"reference": {"loss": "1.5 dB"}}}, "correction `reference` has changed"),
    ],
)
def test_resume_refuses_another_bench(capsys, broken, station, change, words):
    folder = broken()
    station(**change)
    status, _, message = cli(capsys, "resume", folder)
    assert (status, open_run(folder).steps) == (2, 3)
    assert words in message


@pytest.mark.parametrize("included", [False, True])
def test_an_upgrade_that_changes_a_shipped_station_does_not_stop_a_resume(
    capsys, monkeypatch, station, tmp_path, included
):
    shipped = tmp_path / "shipped"
    shipped.mkdir()
    monkeypatch.setattr("testexec.station.station.SHIPPED", shipped)
    monkeypatch.setattr("testexec.workflows.stored_job.SHIPPED", shipped)
    station().replace(shipped / "probe.yaml")
    where = ("--station", write("lab.yaml", {"include": "probe"})) if included else ("--sim", "--like", "probe")
    assert cli(capsys, "run", "PROBE", "--dut", "dut.yaml", *where, "--unattended")[0] == 5
    station(paths={"reference": {"loss": "11 dB"}}).replace(shipped / "probe.yaml")
    if included:  # the lab's own change is still noticed
        write("lab.yaml", {"include": "probe", "paths": {"reference": {"loss": "2 dB"}}})
        assert "`reference` has changed" in cli(capsys, "resume", "runs")[2]
        write("lab.yaml", {"include": "probe"})
    assert cli(capsys, "resume", "runs")[0] == 0


def test_resume_never_mixes_the_steps_of_two_versions(capsys, broken, monkeypatch):
    folder = broken()
    monkeypatch.setitem(catalog.procedures(), "PROBE", replace(catalog.find("PROBE"), version=2))
    status, _, message = cli(capsys, "resume", folder)
    assert (status, open_run(folder).void_steps) == (0, 3)
    assert "version 1 and is now version 2" in message


def test_a_hazardous_step_is_armed_each_time_and_says_that_it_is_a_repeat(capsys, broken):
    folder = broken("PROBE-HAZARD")
    assert cli(capsys, "resume", folder)[0] == 0
    armings = [text for text in texts(folder, "operator") if "High voltage" in text]
    assert ["armed before" in text for text in armings] == [False] * 4 + [True, False, False]


def test_a_hazardous_step_is_never_retried(capsys, station, tmp_path):
    bench = station({"faults": {"at": [{"role": "analyzer", "kind": "queued_error", "message": "TRAC:DATA?"}]}})
    status, run, _ = cli(capsys, "run", "PROBE-HAZARD", "--dut", "dut.yaml", "--station", bench, "--json")
    assert (status, run["steps"]) == (4, 0)
    assert len(texts(next(tmp_path.glob("runs/*")), "armed")) == 1


def test_a_procedure_that_gives_no_value_cannot_pass(capsys, station):
    assert cli(capsys, "run", "PROBE-MUTE", "--dut", "dut.yaml", "--station", station())[0] == 4
