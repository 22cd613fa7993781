"""However a run ends, the sources are off and nothing that was committed is lost."""

import json
import os
import signal
import subprocess
import time

import h5py
import pytest

from testexec.engine.stops import Signals, Stopped
from tests.engine.kills import committed
from tests.support import cli, started, wait_for

RUN = ("run", "PROBE-WARM", "--dut", "dut.yaml", "--station", "served.yaml", "--json")
POSIX = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


@POSIX
@pytest.mark.parametrize("names", [["SIGINT"] * 3, ["SIGTERM"], ["SIGHUP"]], ids=lambda names: "+".join(names))
def test_a_signal_leaves_every_source_off_and_the_run_resumable(served, tmp_path, monkeypatch, names):
    monkeypatch.setenv("PROBE_STEPS", "300")
    lab = served()
    with started(*RUN) as process:
        wait_for(lambda: len(committed(tmp_path)) > 3)
        with lab._lock:  # the simulators stand still, so that the run cannot end by itself
            assert lab.instruments["mains"].active()
            for name in names:
                process.send_signal(getattr(signal, name))
                time.sleep(0.002)
        output, _ = process.communicate(timeout=60)
    assert (process.returncode, json.loads(output)["verdict"]) == (5, "incomplete")
    assert lab.call("status")["active"] == []
    with h5py.File(json.loads(output)["file"]) as file:
        assert len(file["procedures/PROBE-WARM/steps"]) == len(committed(tmp_path))


def test_a_signal_during_a_rehearsal_stops_the_work_too():
    with Signals() as of_the_work:
        with Signals():
            signal.raise_signal(signal.SIGTERM)
        with pytest.raises(Stopped, match="SIGTERM"), of_the_work.interruptible():
            pass


def test_a_crash_in_a_procedure_leaves_every_source_off(capsys, served, monkeypatch):
    monkeypatch.setenv("PROBE_CRASH", "3")
    lab = served()
    status, run, messages = cli(capsys, *RUN)
    assert (status, run["steps"]) == (4, 3)
    assert "Traceback" not in messages
    assert lab.call("status")["active"] == []


def test_a_source_that_will_not_go_off_is_named_and_does_not_hold_up_the_rest(capsys, served):
    stuck = {"role": "generator", "kind": "drop", "message": "OUTP OFF", "after": 4, "times": 999}
    lab = served({"faults": {"at": [stuck]}})
    status, run, messages = cli(capsys, *RUN)
    assert (status, list(run["unsafe"])) == (4, ["generator"])
    assert "The generator could NOT be made safe" in messages
    assert lab.call("status")["active"] == ["generator"]


def test_a_source_left_on_by_another_is_switched_off_at_the_start(capsys, served):
    lab = served()
    lab.instruments["generator"].cw(1e9, 0)
    lab.instruments["mains"].power(100, 50, 1)
    assert cli(capsys, "run", "PROBE", *RUN[2:], "--unattended")[0] == 5
    assert lab.call("status")["active"] == []


def test_a_station_that_a_run_holds_is_refused(capsys, served, tmp_path, monkeypatch):
    monkeypatch.setenv("PROBE_STEPS", "300")
    monkeypatch.setattr("testexec.engine.locks.HANDOVER_S", 0.05)
    served()
    with started(*RUN, "--requests", "json", stdin=subprocess.PIPE) as process:
        next(line for line in process.stderr if '"kind"' in line)  # it waits for its first answer
        status, _, message = cli(capsys, *RUN)
    assert (status, f"process {process.pid}" in message) == (2, True)
