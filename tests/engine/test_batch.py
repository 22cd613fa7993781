import json
import sys
import threading
import time
from datetime import datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml

from procedures.blt_tv.boosters.unit import Booster
from testexec.engine.session import Options
from testexec.planning.work import Where, for_run
from testexec.store.folders import find_runs, open_run
from testexec.workflows.progress import Progress
from testexec.workflows.run import execute
from tests.engine.conftest import INSTRUMENTS
from tests.support import cli, dut, write

CABLE = ["generator > reference > analyzer"]
AUTOMATED = {
    "instruments": {**INSTRUMENTS, "switch": {"driver": "scpi-switch"}},
    "slots": {"A": {"close": 1, "cabled": CABLE}, "B": {"close": 2, "cabled": CABLE}},
}


def job(name="PROBE", unit="dut.yaml", **more):
    return {"dut": unit, "procedures": [name], **more}


@pytest.fixture
def batch(capsys, tmp_path):
    write(tmp_path / "other.yaml", {**dut("SH-1"), "serial": "T2"})

    def run(bench, jobs, *options, command="batch", **more):
        plan = write(tmp_path / "plan.yaml", {"jobs": jobs, **more})
        return cli(capsys, command, plan, "--station", bench, "--json", *options)

    return run


def verdicts(summary):
    return [(run["dut"]["serial"], run["verdict"]) for run in summary["runs"]]


def test_an_error_does_not_stop_the_rest_and_the_summaries_agree(batch, station, tmp_path):
    status, summary, _ = batch(station(), [job("PROBE-MUTE"), job(repeat=2)])
    assert (status, verdicts(summary)) == (4, [("T1", "error"), ("T1", "pass"), ("T1", "pass")])
    assert [run["operator_actions"] for run in summary["runs"]] == [1, 0, 0]
    (top,) = tmp_path.glob("runs/*")
    assert json.loads((top / "summary.json").read_text(encoding="utf-8")) == summary
    assert [suite.get("errors") for suite in ElementTree.parse(top / "junit.xml").getroot()] == ["1", "0", "0"]
    assert (top / "index.html").read_text(encoding="utf-8").count("report.html") == 3


def test_the_whole_plan_is_checked_first(batch, station, tmp_path):
    status, _, message = batch(station(), [job(), job("PROBEE")])
    assert status == 2
    assert "Did you mean PROBE" in message
    assert not (tmp_path / "runs").exists()


def test_a_batch_never_simulates_by_itself(capsys, tmp_path):
    assert cli(capsys, "batch", write(tmp_path / "plan.yaml", {"jobs": [job()]}))[0] == 2


def test_unattended_work_goes_on_round_what_needs_a_person(capsys, batch, station):
    jobs = [job(unit="other.yaml"), job("PROBE-HAZARD", slot="A"), job(slot="A")]
    status, summary, _ = batch(station(**AUTOMATED), jobs, "--unattended")
    assert (status, verdicts(summary)) == (5, [("T2", "incomplete"), ("T1", "incomplete"), ("T1", "pass")])
    assert [run["steps"] for run in summary["runs"]] == [0, 0, 6]
    status, summary, _ = cli(capsys, "resume", summary["folder"], "--json")
    assert (status, [run["steps"] for run in summary["runs"]]) == (0, [6, 6, 6])


def test_a_unit_is_taken_off_before_the_next_is_measured_and_a_person_comes_first(batch, station, tmp_path):
    status, summary, _ = batch(station(**AUTOMATED), [job(slot="A"), job(unit="other.yaml"), job(slot="A")])
    assert (status, [serial for serial, _ in verdicts(summary)]) == (0, ["T2", "T1", "T1"])
    requests = [[e.text for e in open_run(run).events if e.kind == "operator"] for run in find_runs(tmp_path / "runs")]
    assert requests[1][0].startswith("Disconnect the last unit")
    assert requests[2] == []


def test_the_request_for_a_slot_names_the_dc_block(capsys, batch, station, tmp_path, monkeypatch):
    monkeypatch.setattr(Booster, "ports_giving_dc", lambda _: ("in",))
    _, summary, _ = batch(station(**AUTOMATED), [job("PROBE-HAZARD", slot="A")], "--unattended")
    assert cli(capsys, "resume", summary["folder"])[0] == 0
    (run,) = find_runs(tmp_path / "runs")
    asked = next(e.text for e in open_run(run).events if e.kind == "operator")
    assert asked.index("Fit a DC block") < asked.index("is cabled in slot A")


def test_the_start_is_waited_for_and_the_deadline_is_kept(batch, station, tmp_path):
    start = datetime.now() + timedelta(hours=2)
    times = {"start": f"{start:%H:%M}", "deadline": f"{start + timedelta(minutes=15):%H:%M}"}
    status, summary, _ = batch(station(), [job("PROBE-WARM", repeat=3)], **times)
    assert (status, [verdict for _, verdict in verdicts(summary)]) == (5, ["pass", "incomplete", "incomplete"])
    assert open_run(find_runs(tmp_path / "runs")[0]).events[0].time > start.timestamp() - 60


def test_a_rehearsal_says_when_the_person_may_leave(batch, served, tmp_path):
    lab = served(**AUTOMATED)
    status, plan, _ = batch("served.yaml", [job("PROBE-WARM", slot="A"), job(unit="other.yaml")], command="plan")
    assert (status, plan["operator_actions"], lab.call("status")["messages"]) == (0, 2, 0)
    assert 120 < plan["leave_seconds"] < 150  # two visits of a minute, and six short steps
    assert 600 < plan["bench_seconds"] - plan["leave_seconds"] < 630  # the warm-up
    assert set(plan["instruments"]) == {"analyzer", "generator", "turntable", "mains", "switch"}
    assert not (tmp_path / "runs").exists()


def test_notifications_fire_and_their_failure_harms_nothing(batch, station, tmp_path):
    received = []

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            received.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_error(500)

    with HTTPServer(("127.0.0.1", 0), Hook) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        command = [sys.executable, "-c", "import sys; open('told', 'ab').write(sys.stdin.buffer.read()); sys.exit(1)"]
        bench = station(**AUTOMATED, notify={"webhook": f"http://127.0.0.1:{server.server_port}/", "command": command})
        _, summary, _ = batch(bench, [job(unit="other.yaml"), job(slot="A")], "--unattended")
        server.shutdown()
    assert verdicts(summary) == [("T2", "incomplete"), ("T1", "pass")]
    assert [message["event"] for message in received] == ["needs_person", "ended"]
    assert (tmp_path / "told").read_text(encoding="utf-8").count("[SIMULATED]") == 2


def test_a_report_that_cannot_be_made_stops_no_other_job_and_is_made_by_resume(capsys, batch, station, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("testexec.reports.output.html.write_report", lambda *_: 1 / 0)
        status, summary, _ = batch(station(), [job(repeat=2)])
    assert (status, [run["steps"] for run in summary["runs"]]) == (4, [6, 6])
    assert cli(capsys, "resume", summary["folder"])[0] == 0
    assert all((run / "report.html").exists() for run in find_runs(Path(summary["folder"])))


@pytest.mark.parametrize("slots", [("A", "B"), ("", "")])
def test_units_in_shared_slots_warm_up_once(station, batch, slots):
    bench = station(**AUTOMATED, shared={"warm-up": {"slots": ["A", "B"], "load": "2 A"}})
    jobs = [job("PROBE-WARM", unit, slot=slot) for unit, slot in zip(("dut.yaml", "other.yaml"), slots, strict=True)]
    _, summary, _ = batch(bench, jobs)
    assert verdicts(summary) == [("T1", "pass"), ("T2", "pass")]
    assert 600 < sum(run["bench_seconds"] for run in summary["runs"]) < 800


def test_only_the_first_set_up_is_taken_on_the_users_word(station, batch):
    _, summary, _ = batch(station(), [job(), job(unit="other.yaml")], "--unattended", set_up=True)
    assert verdicts(summary) == [("T1", "pass"), ("T2", "incomplete")]


def test_a_single_run_of_several_tests_on_a_real_station_knows_its_end_from_the_start(served):
    served()
    station = yaml.safe_load(Path("served.yaml").read_text(encoding="utf-8"))
    write("real.yaml", {key: value for key, value in station.items() if key not in ("simulator", "simulate")})
    ends = []

    class Watching(Progress):
        def take_up(self, folder):
            ends.append(self.status.ends_at)

    work = for_run(["PROBE", "PROBE-WARM"], Path("dut.yaml"), Where(Path("real.yaml")))
    execute(work, Path("runs"), Options(view=Watching(), report=False))
    assert 10 * 60 < ends[0] - time.time() < 20 * 60  # the warm-up, and a few visits
