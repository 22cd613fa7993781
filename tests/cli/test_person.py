"""A person at a terminal."""

import os
import sys
from types import SimpleNamespace

import pytest

from testexec.cli.person import Person
from testexec.engine.operator import Knob, Question, Visit
from testexec.engine.stops import Parked
from testexec.engine.view import View
from testexec.station.wiring import Link
from testexec.text import Text

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")


@pytest.fixture
def typing(monkeypatch):
    """Makes a person who types one line each time that they are waited for, after `ahead` was typed too early."""
    keyboard, terminal = os.openpty()
    monkeypatch.setattr("testexec.cli.person.POLL_S", 0.02)

    def person(*lines, ahead="", language="en"):
        pending = list(lines)
        os.write(keyboard, ahead.encode())
        session = SimpleNamespace(
            view=View(), check_deadline=lambda: os.write(keyboard, pending.pop(0).encode()) if pending else None
        )
        return Person(session, language)

    with os.fdopen(terminal, encoding="utf-8") as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        yield person
    os.close(keyboard)


def test_a_stray_enter_or_an_earlier_word_answers_nothing(typing):
    assert typing("\n", "maybe\n", "ｎ\n", ahead="y\n").ask(Question("Is it lit?", "yes_no")) is False


def test_only_the_word_arm_arms(typing):
    assert typing("y\n", "d\n", "no\n").ask(Question("High voltage.", "arm")) is False
    assert typing("ARM\n").ask(Question("High voltage.", "arm")) is True


def test_a_number_may_carry_its_own_unit_and_no_other(typing):
    assert typing("15 A\n", "nan\n", "１５.２ V\n").ask(Question("Read it.", "number", unit="V")) == 15.2


@pytest.mark.parametrize("typed", ["later\n", "\x04"])
def test_a_request_that_is_put_off_parks_the_work(typing, typed):
    with pytest.raises(Parked):
        typing(typed).ask(Question("Do it.", "done"))


def test_a_visit_is_shown_in_japanese_with_its_diagram(typing, capsys):
    visit = Visit(
        (Text("Connect it.", "接続してください。"),), None, cables=(Link.chain("generator", "drive", "dut.in"),)
    )
    typing("d\n", language="ja").visit(visit)
    shown = capsys.readouterr().err
    assert "1. 接続してください。" in shown
    assert "[信号発生器]-- 入力ケーブル -->[供試機 入力端子]" in shown


def test_a_knob_is_not_done_until_it_is_on_target(typing):
    assert typing("d\n", "end\n").turn(Knob("Turn it.", "gain", lambda: 37.0, 40, 0.2, "dB")) == 37.0
    assert typing("d\n").turn(Knob("Turn it.", "gain", lambda: 40.1, 40, 0.2, "dB")) == 40.1
    with pytest.raises(Parked):
        typing("d\n", "later\n").turn(Knob("Turn it.", "gain", lambda: 37.0, 40, 0.2, "dB"))
