"""`back` and `pause`, with an operator who follows a script."""

from dataclasses import replace

import pytest

from testexec.api import CheckResult, Link, Measurement, Setting, Setup
from testexec.cli.asking import Asker, Wrong
from testexec.planning import catalog
from tests.plugin import engine_probe
from tests.support import dut, simulate

DIRECT, OTHER = Setup(wiring=engine_probe.WIRING), Setup(wiring=(Link("generator", "dut.in"),))


class Scripted(Asker):
    def converse(self, prompt, take):
        while True:
            self.asked.append(prompt.fields.get("name", prompt.kind))
            try:
                return take(self.script.pop(0))
            except Wrong as wrong:
                self.refusals.append(str(wrong.why))

    def wants_pause(self):
        return self.script[:1] == ["pause"] and bool(self.script.pop(0))


@pytest.fixture
def follow(tmp_path, monkeypatch):
    """Returns the run, the names of what was asked, and why answers were refused."""
    monkeypatch.setattr("simulators.units.booster.Booster.answer", lambda *_: 1.0)

    def run(measure, *script):
        def evaluate(record, unit):
            return (Measurement(str(key[0]), record[key], "mm") for key in record.keys())  # noqa: SIM118

        def person(session):
            made = Scripted(session, "en")
            made.script, made.asked, made.refusals = left, asked, refusals
            return made

        left, asked, refusals = list(script), [], []
        probe = replace(engine_probe.procedure("PROBE-ASKING"), measure=measure, evaluate=evaluate)
        monkeypatch.setitem(catalog.procedures(), probe.id, probe)
        stored = simulate(tmp_path, probe.id, dut("SH-1"), {"include": "chamber"}, practice=True, person=person)
        assert left == []
        return stored, asked, refusals

    return run


def length(bench, name):
    return bench.ask_number(name, "Measure it.", "mm", possible=(10, 500), limit=(0, 119))


def lengths(run, unit):
    for name in ("height", "width", "depth"):
        run.step(name, Setup(), length, name)


def values(run):
    return {m.quantity: m.value for m in run.results[0].measurements}


def test_back_asks_again_and_keeps_the_first_answer_as_void(follow):
    run, asked, _ = follow(lengths, "done", 11.0, 22.0, "back", "back", "4.0 cm", 50.0, 60.0)
    assert asked == ["visit", "height", "width", "depth", "width", "height", "width", "depth"]
    assert (values(run), run.void_steps) == ({"height": 40, "width": 50, "depth": 60}, 2)
    assert {void.reason for void in run.voids} == {"the operator went back"}


def test_an_impossible_value_is_refused_and_a_failing_one_is_confirmed(follow):
    run, asked, refusals = follow(lengths, "done", 1101.0, "4 V", 200.0, False, 110.1, 120.0, True, 50.0)
    assert values(run) == {"height": 110.1, "width": 120, "depth": 50}
    assert (asked.count("confirm"), "not possible" in refusals[0], "m, cm, mm" in refusals[1]) == (2, True, True)


def test_back_to_a_visit_voids_what_was_measured_since_with_its_bracket(follow):
    def measure(run, unit):
        setup = replace(DIRECT, settings=(Setting("lid", "on", "Fit the lid."),))
        with run.checked(CheckResult(name="known", title="Known", value=0, max=1)):
            for number in range(5):
                run.step((f"first{number}",), setup, lambda bench: 1.0)
        run.step("last", OTHER, lambda bench: 2.0)

    run, asked, _ = follow(measure, "done", "back", False, "back", True, "done", "done")
    assert asked == ["visit", "visit", "confirm", "visit", "confirm", "visit", "visit"]
    assert (len(values(run)), run.void_steps) == (6, 5 + 2)
    assert sum("Fit the lid" in event.text for event in run.events if event.kind == "operator") == 2


def test_a_pause_loses_no_step(follow):
    run, asked, _ = follow(lengths, "done", 11.0, "pause", "done", 22.0, 33.0)
    assert (asked[2], len(values(run)), run.void_steps) == ("pause", 3, 0)
