"""Work as it looks from a second terminal."""

import json
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from testexec.engine.view import Booking
from testexec.planning.work import Where, for_batch
from testexec.store import folders
from testexec.store.journal import Event
from testexec.store.status import OpenRequest, State, Status
from testexec.verdicts.measurement import Measurement
from testexec.verdicts.result import Result
from testexec.workflows import publishing
from testexec.workflows.progress import Progress
from tests.support import cli, dut, started, wait_for, write


@pytest.fixture(autouse=True)
def _plan(monkeypatch):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    write("dut.yaml", dut("SH-D2"))
    write("plan.yaml", {"jobs": [{"dut": "dut.yaml", "procedures": "TV-32", "serials": ["1", "2", "3"]}]})


def summary(top):
    return json.loads((top / "summary.json").read_text(encoding="utf-8"))


def verdicts(top):
    return [run["verdict"] for run in summary(top)["runs"]]


def test_a_batch_is_seen_waiting_then_killed_then_ended(capsys, monkeypatch):
    def status(path):
        code, found, _ = cli(capsys, "status", path, "--json")
        assert code == 0
        return found

    def states():
        return [each["state"] for each in cli(capsys, "runs", top, "--json")[1]]

    with started("batch", "plan.yaml", "--sim", "--requests", "json", stdin=subprocess.PIPE) as process:
        for request in (each for each in map(json.loads, process.stderr) if "kind" in each):
            (top,) = Path("runs").iterdir()
            serial = (request.get("dut") or {}).get("serial")
            if serial == "1":
                assert (verdicts(top), (top / "index.html").exists()) == (["incomplete"] * 3, True)
            if serial == "2":
                break
            print(json.dumps({"request": request["request"], "answer": "done"}), file=process.stdin, flush=True)
        wait_for(lambda: status(top)["request"] == request)
        live, (first, second, _) = status("runs"), sorted(top.glob("0*"))
        assert (live["state"], live["job"], live["jobs"], live["procedure"]) == ("waiting", 2, 3, "BLT-TV-32")
        assert live["ends_at"]
        judged = folders.open_run(first).results[0].measurements
        assert live["worst"]["margin"] == min(m.margin for m in judged)
        assert [status(each)["state"] for each in (first, second)] == ["ended", "waiting"]
        assert states() == ["ended", "waiting", "waiting"]
        code, shown, _ = cli(capsys, "show", top)
        assert (code, "resume" in shown, "being measured" in shown, "job 2 of 3" in shown) == (5, False, True, True)
        wait_for(lambda: verdicts(top) == ["pass", "incomplete", "incomplete"])
        # The files of a process that still lives, as after a restart that has given its number to another.
        assert status(shutil.copytree(top, "copy"))["state"] == "stopped"
        process.kill()
        process.wait()
    dead = status(top)
    assert (dead["state"], dead["job"], dead["request"], dead["ends_at"]) == ("stopped", 2, None, None)
    assert (states(), "testexec resume" in cli(capsys, "show", top)[1]) == (["ended", "stopped", "stopped"], True)

    monkeypatch.setattr("testexec.cli.live.PLAIN_EVERY_S", -1)
    code, _, messages = cli(capsys, "resume", top)
    assert (code, "job 3 of 3, the work ends about" in messages) == (0, True)
    assert (status(top)["state"], summary(top)["verdict"], list(top.glob("live-*"))) == ("ended", "pass", [])

    # One run that is taken again changes its batch's summary too.
    cli(capsys, "redo", second, "--reason", "loose", "--operator", "A", "--unattended")
    assert (summary(top)["verdict"], verdicts(top)) == ("incomplete", ["pass", "incomplete", "pass"])


@pytest.fixture
def following():
    """The progress of the three jobs, with the first begun at 1000 s, and the clock."""
    jobs, clock, progress = for_batch(Path("plan.yaml"), Where(sim=True)).jobs, [1000.0], Progress()
    places = [folders.create_run(Path("top"), f"{number:05}", job) for number, job in enumerate(jobs, 1)]
    progress.work(Path("top"), list(zip(jobs, places, strict=True)), lambda: clock[0])
    progress.take_up(places[0])
    progress.begin("SH-D2 no. 1", "BLT-TV-32")
    return progress, clock, places


def test_the_end_is_unknown_then_estimated_then_the_timetables(following):
    progress, clock, places = following
    assert progress.status.ends_at is None
    clock[0] = 1040.0
    progress.step("a", 4, 10, 60.0)
    assert (progress.status.step, progress.status.steps, progress.status.ends_at) == (5, 10, 1000 + 3 * 100)
    clock[0] = 1120.0
    progress.result(Result("BLT-TV-32", "", measurements=(Measurement("vswr", 1.2, "", max=1.6),)))
    assert progress.runs[places[0]].verdict == "incomplete"  # until it is safe and saved
    progress.take_up(places[1])
    progress.begin("SH-D2 no. 2", "BLT-TV-32")
    assert (progress.status.job, progress.status.ends_at) == (2, 1000 + 3 * 120)
    progress.timetable([Booking(1120, 9000, (), "BLT-TV-32", 0)])
    assert progress.status.ends_at == 9000


def test_off_hours_wait_until_the_next_step_and_a_value_that_is_taken_again_is_forgotten(following):
    progress = following[0]
    progress.event(Event(0, "off_hours", "until Monday"))
    assert (progress.status.state, progress.status.reason) == ("waiting", "until Monday")
    progress.step("a", 0, None, None)
    progress.watch(Measurement("vswr", 2.6, "", max=1.6))
    assert (progress.status.state, progress.status.worst.measurement.margin) == ("running", -1)
    progress.begin("SH-D2 no. 1", "BLT-TV-32")
    assert progress.status.worst is None


def test_an_open_request_puts_the_end_off(monkeypatch):
    monkeypatch.setattr(time, "time", lambda: 1500.0)
    waiting = Status(State.WAITING, request=OpenRequest(1, "done", ()), at=1000.0, ends_at=1200.0)
    assert Status.from_stored(waiting.to_stored()).expected_end() == 1700


def test_a_thousand_changes_do_not_write_a_thousand_summaries(following, monkeypatch):
    progress, written = following[0], []
    monkeypatch.setattr(publishing, "EVERY_S", 3600)
    monkeypatch.setattr("testexec.reports.lots.batch.write_summaries", lambda *given: written.append(given[-1]))
    place, run = next(iter(progress.runs.items()))
    with publishing.Publisher(progress, "en", pytest.fail) as publisher:
        publisher.work(Path("top"), [(None, Path("top", "run"))], time.time)
        for _ in range(1000):
            for view in (progress, publisher):
                view.put_down(place, run)
    assert written == [True, False]
