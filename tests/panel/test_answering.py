"""Commands that are answered over HTTP."""

import json
import os
import re
import socket
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import pytest

from testexec.api import Measurement, Setup
from testexec.cli.person_with_panel import PersonWithPanel
from testexec.engine.operator import Question
from testexec.engine.session import Options, Session
from testexec.engine.stops import Parked
from testexec.panel.desk import Desk
from testexec.planning import catalog
from testexec.store.folders import one_run
from tests.panel.served import served
from tests.plugin import engine_probe
from tests.support import cli, dut, measurements, wait_for, write

PROBE = ("run", "PROBE-ASKING", "--practice", "--like", "like.yaml")


@pytest.fixture(autouse=True)
def _quick(monkeypatch):
    monkeypatch.setattr("testexec.panel.server.LAST_LOOK_S", 0)
    write("dut.yaml", dut("SH-D2"))


@pytest.fixture
def probe(monkeypatch):
    """Makes a procedure of the steps given. It asks for the unit to be put on the bench first."""
    monkeypatch.setattr("simulators.units.booster.Booster.answer", lambda *_: 1.0)
    write("dut.yaml", dut("SH-1"))
    write("like.yaml", {"include": "chamber"})

    def make(**steps):
        def measure(run, unit):
            for name, (setup, acquire) in steps.items():
                run.step(name, setup, acquire)

        def evaluate(record, unit):
            return (Measurement(name, record[name], "mm", max=119) for name in steps)

        made = replace(engine_probe.procedure("PROBE-ASKING"), measure=measure, evaluate=evaluate)
        monkeypatch.setitem(catalog.procedures(), made.id, made)

    return make


def asks_for(name):
    return Setup(), lambda bench: bench.ask_number(name, name, "mm", possible=(1, 2000), limit=(0, 119))


def test_answers_are_checked_confirmed_and_taken_back_as_at_the_terminal(monkeypatch, probe):
    probe(height=asks_for("height"), width=asks_for("width"))
    with served(monkeypatch, *PROBE) as panel:
        assert "on the bench" in panel.next_request()
        assert (panel.answer("done"), "height" in panel.next_request()) == (202, True)
        panel.answer(-45)
        assert "-45 mm is not possible" in panel.objection()
        panel.answer("1101")
        assert "1101 mm is outside the limit" in panel.next_request()
        panel.answer(False)
        assert "height" in panel.next_request()
        panel.answer("10 cm")
        assert "width" in panel.next_request()
        panel.answer("back")
        assert "height" in panel.next_request()
        panel.send("POST", "/halt")
        panel.answer("１１０.１")
        assert "Paused" in panel.next_request()
        panel.answer("done")
        assert "width" in panel.next_request()
        panel.answer(4.5)
        assert panel.command.result(60) == 0
    run = one_run(Path("runs"))[1]
    assert ([m.value for m in measurements(run)], run.void_steps) == ([110.1, 4.5], 1)


def test_the_first_answer_counts_and_only_the_keyboard_arms(monkeypatch, probe):
    probe(stress=(Setup(hazard="1000 V is applied."), lambda bench: 1.0), height=asks_for("height"))
    reading, writing = os.pipe()
    with os.fdopen(reading, encoding="utf-8") as stdin, served(monkeypatch, *PROBE, stdin=stdin) as panel:
        panel.next_request()
        os.write(writing, b"d\n")
        wait_for(lambda: "DANGER" in panel.state()["parts"]["request"])
        assert panel.answer("done") == 409  # too late
        assert "<button" not in panel.next_request()
        assert [panel.answer(each) for each in (True, "arm", "done", False)] == [409] * 4
        os.write(writing, b"arm\n")
        assert "height" in panel.next_request()
        panel.answer("later")
        assert panel.command.result(60) == 5
        os.close(writing)
    assert [event.kind for event in one_run(Path("runs"))[1].events].count("armed") == 1


def test_with_no_terminal_a_hazardous_step_parks():
    session = Session(None, Options())
    with pytest.raises(Parked, match="at the terminal"):
        PersonWithPanel(session, "en", Desk()).ask(Question("High voltage.", "arm"))


def test_a_lot_is_no_pass_until_it_is_ended_and_dead_clients_hold_nothing_up(monkeypatch):
    def summary():
        return json.loads(next(Path("runs").glob("*/summary.json")).read_text(encoding="utf-8"))

    with served(monkeypatch, "lot", "TV-32", "--sim") as panel, ExitStack() as dead:
        half_sent = b"POST /answer HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 99\r\n\r\n{"
        for sent in (b"", b"GET /sta", half_sent, b"GET /state HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n") * 3:
            dead.enter_context(socket.create_connection(("127.0.0.1", panel.port))).sendall(sent)
        panel.next_request()
        assert panel.answer("9" * 3000) == 413
        panel.answer("A1")
        assert "serial number" in panel.next_request()
        wait_for(lambda: summary()["passed"] == 1)
        assert (summary()["verdict"], summary()["in_progress"]) == ("incomplete", True)
        panel.answer("end")
        assert panel.command.result(60) == 0
    assert (summary()["verdict"], summary()["in_progress"]) == ("pass", False)


def test_watch_is_drawn_and_ended_from_the_panel(capsys, monkeypatch):
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda runs, path, language: path.touch())
    cli(capsys, "run", "TV-32", "--sim")
    with served(monkeypatch, "watch", "runs") as panel:
        wait_for(lambda: re.search('class="limit" d="M[^"]+L', panel.state()["parts"]["trace"]))
        assert list(Path("runs").rglob("live-*")) == []
        panel.send("POST", "/halt")
        assert panel.command.result(30) == 0


def test_a_port_in_use_is_refused_before_the_station_is_touched(capsys, monkeypatch):
    monkeypatch.setattr(Session, "__enter__", lambda _: pytest.fail("the station was touched"))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, message = cli(capsys, "run", "TV-32", "--sim", "--panel", port)
    assert (status, f"port {port} is in use" in message, Path("runs").exists()) == (2, True, False)
