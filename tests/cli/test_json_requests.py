import pytest

from tests.cli.program import converse, obedient
from tests.support import cli, dut, write

GAIN = ("run", "TV-27", "--dut", "dut.yaml", "--sim")


@pytest.fixture(autouse=True)
def _unit():
    write("dut.yaml", dut("SH-1"))


def requests(heard):
    return [each for each in heard if "kind" in each]


def test_a_program_takes_a_unit_through_its_test_and_wrong_answers_are_named():
    wrong = [b"done", b'{"request": 99, "answer": "done"}', b'{"request": 1, "answer": NaN}', 3.0, "back"]
    status, run, heard = converse(GAIN, lambda request: wrong.pop(0) if wrong else obedient(request))
    assert (status, run["verdict"]) == (0, "pass")
    errors = [each["error"] for each in heard if "error" in each]
    expected = ("one line of JSON", "request 1 is open", "a number, or one of", "no other answer", "no earlier request")
    assert [part in error for part, error in zip(expected, errors, strict=True)] == [True] * 5
    first = requests(heard)[0]
    assert (first["kind"], first["dut"]["serial"], ["vna.1", "dut.in"] in first["connect"]) == ("visit", "T1", True)
    knob = next(each for each in heard if each.get("name") == "gain:IF")
    assert (knob["kind"], knob["unit"], "reading" in heard[heard.index(knob) + 1]) == ("knob", "dB", True)


def test_the_end_of_input_parks_the_work_and_a_resume_keeps_its_language(capsys):
    status, run, heard = converse((*GAIN, "--lang", "ja"), lambda _: None)
    assert (status, run["verdict"], len(requests(heard))) == (5, "incomplete", 1)
    status, _, heard = converse(("resume", "runs"))
    assert (status, "設置してください" in requests(heard)[0]["text"]) == (0, True)


def test_a_program_cannot_arm_a_real_station(monkeypatch):
    from types import SimpleNamespace

    from testexec.cli.json_requests import Program
    from testexec.engine.operator import Question
    from testexec.engine.stops import Parked

    real = SimpleNamespace(station=SimpleNamespace(simulated=False))
    with pytest.raises(Parked, match="at the terminal"):
        Program(real, "en").ask(Question("High voltage.", "arm"))


def test_practice_is_refused_on_a_real_station(capsys):
    entry = {"driver": "keysight-ena", "address": "TCPIP0::127.0.0.1::1::SOCKET"}
    write("real.yaml", {"instruments": {"vna": entry}})
    write("dut.yaml", dut("SH-D2"))
    status, _, messages = cli(capsys, "run", "TV-31", "--station", "real.yaml", "--practice")
    assert (status, "this one is real" in messages) == (2, True)
