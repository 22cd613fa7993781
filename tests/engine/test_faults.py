"""Whatever goes wrong between the PC and an instrument, no value is wrong."""

from pathlib import Path

import pytest

from simulators.faults import KINDS
from testexec.store.folders import find_runs, open_run
from tests.support import cli

RUN = ("run", "PROBE", "--dut", "dut.yaml", "--json")


def events(kind):
    return [event.text for event in open_run(find_runs(Path("runs"))[0]).events if event.kind == kind]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("role", "message"), [("analyzer", "TRAC:DATA?"), ("generator", "OUTP ON")])
def test_a_fault_costs_one_step_and_is_logged(capsys, served, kind, role, message):
    lab = served({"faults": {"at": [{"role": role, "kind": kind, "message": message, "after": 2}]}})
    status, run, _ = cli(capsys, *RUN, "--station", "served.yaml")
    assert (status, run["steps"]) == (0, 6)
    assert lab.call("status")["faults"] == {kind: 1}
    assert events("retry")[0].startswith(role)
    assert lab.call("status")["active"] == []


def test_random_faults_leave_every_value_right(capsys, served, monkeypatch):
    monkeypatch.setenv("PROBE_STEPS", "60")
    lab = served({"faults": {"rate": 0.02}})
    status, run, _ = cli(capsys, *RUN, "--station", "served.yaml")
    assert (status, len(run["results"][0]["measurements"])) == (0, 60)
    assert sum(lab.call("status")["faults"].values()) >= 5


def test_a_sweep_longer_than_the_timeout_is_waited_for(capsys, station, monkeypatch):
    monkeypatch.setenv("PROBE_STEPS", "1")
    monkeypatch.setenv("PROBE_SWEEP", "0.8")
    assert cli(capsys, *RUN, "--station", station({"instruments": {"analyzer": {"pace": 1}}}))[0] == 0
    assert not [text for text in events("retry") if text.startswith("analyzer")]


@pytest.mark.parametrize(("stalls", "status"), [(1, 0), (99, 4)])
def test_a_stalled_turntable_is_tried_again_and_then_given_up(capsys, station, stalls, status):
    assert cli(capsys, *RUN, "--station", station({"instruments": {"turntable": {"stalls": stalls}}}))[0] == status
    assert "stalled" in events("retry")[0]
    assert len(events("retry")) <= 5


def test_a_move_that_never_ends_times_out(capsys, station):
    status, run, _ = cli(capsys, *RUN, "--station", station({"times": {"start_and_stop": "1 h"}}))
    assert status == 4
    assert "did not end in time" in run["results"][0]["reason"]


def test_a_full_disk_ends_safely_and_loses_nothing(capsys, served, monkeypatch):
    monkeypatch.setenv("PROBE_STEPS", "30")
    lab = served({"disk_full_after": 20})
    status, run, _ = cli(capsys, *RUN, "--station", "served.yaml")
    assert status == 4
    assert "full" in run["results"][0]["reason"]
    assert 20 <= run["steps"] < 30
    assert lab.call("status")["active"] == []
    status, resumed, _ = cli(capsys, "resume", "runs", "--json")
    assert (status, resumed["runs"][0]["steps"]) == (0, 30)


def test_a_station_that_does_not_answer_is_an_error_and_never_simulated(capsys, served, tmp_path):
    served().close()
    real = tmp_path / "real.yaml"
    lines = (tmp_path / "served.yaml").read_text(encoding="utf-8").splitlines()
    real.write_text("\n".join(line for line in lines if not line.startswith("simulat")), encoding="utf-8")
    status, run, messages = cli(capsys, *RUN, "--station", real)
    assert (status, run["simulated"], run["steps"]) == (4, False, 0)
    assert "The generator could NOT be made safe" in messages


def test_the_transcript_holds_every_exchange(capsys, served, tmp_path):
    lab = served(transcript=True)
    cli(capsys, *RUN, "--station", "served.yaml")
    lines = next(tmp_path.glob("runs/*/transcript.log")).read_text(encoding="ascii").splitlines()
    assert sum(line.split()[2] == ">" for line in lines) == lab.call("status")["messages"]


def test_each_instrument_has_its_own_attempts(capsys, served):
    messages = {"analyzer": "TRAC:DATA?", "generator": "OUTP ON"}
    planned = [{"role": role, "kind": "queued_error", "message": text, "times": 4} for role, text in messages.items()]
    served({"faults": {"at": planned}})
    assert cli(capsys, *RUN, "--station", "served.yaml")[0] == 0
    assert len(events("retry")) >= 8
