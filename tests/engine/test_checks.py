"""Brackets, on a probe that reads a generator through a cable of 1 dB."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

import h5py
import pytest

from drivers.roles.analyzer import Sweep
from testexec.api import Check, CheckResult, Measurement, Setup
from testexec.engine.session import Options
from testexec.engine.stops import Stopped
from testexec.engine.view import View
from testexec.planning import catalog
from testexec.planning.work import Where, for_run
from testexec.store.folders import open_run
from testexec.store.journal import Journal
from testexec.workflows.evaluate import judge_again
from testexec.workflows.resume import resume
from testexec.workflows.run import execute
from tests.plugin import engine_probe
from tests.support import cli, measurements

SETUP = Setup(wiring=engine_probe.WIRING)
OFF = {"kind": "cable_off", "what": "reference", "at": "level 3"}


@dataclass(frozen=True, kw_only=True)
class CableIsWhole(Check):
    NAME = "probe-cable"
    side: str = "both"

    def read(self, bench, setup):
        bench.generator.cw(1e9, -20)
        return bench.analyzer.sweep(Sweep(1e9, 200e3, 100e3, points=11)).peak()[1]

    def judge(self, reading, station, unit):
        excess_db = -20 - reading - station.correction("reference").at(1e9)
        yield CheckResult(name=self.NAME, title="Cable", value=excess_db, max=0.5, side=self.side, advice="Refit <it>.")


@pytest.fixture
def run(monkeypatch, station):
    """Two brackets of two steps. A loss over 1.1 dB fails."""

    def go(*slips, when=("before", "after"), side="both", more=(), **options):
        def measure(run, unit):
            for pair in ((0, 1), (2, 3)):
                with run.checked(CableIsWhole(setup=SETUP, when=when, side=side), *more):
                    for index in pair:
                        run.step(("level", index), SETUP, engine_probe.read, index)

        def evaluate(record, unit):
            for key in record.keys("level"):
                yield Measurement("loss", record[key]["sent_dbm"] - record[key]["trace"].peak()[1], "dB", max=1.1)

        probe = replace(catalog.find("PROBE"), measure=measure, evaluate=evaluate)
        monkeypatch.setitem(catalog.procedures(), "PROBE", probe)
        bench = station({"slips": list(slips)}, cabled=["generator > reference > analyzer"])
        work = for_run(["PROBE"], Path("dut.yaml"), Where(bench))
        return open_run(execute(work, Path("runs"), Options(**{"report": False} | options)).folder)

    return go


class StopAt(View):
    def __init__(self, label):
        self.label = label

    def step(self, label, *_):
        if label == self.label:
            raise Stopped("stopped by Ctrl-C")


def test_checks_that_hold_are_listed_and_change_nothing(run):
    stored = run()
    (check,) = stored.results[0].checks
    assert (stored.verdict, check.state, check.times, check.value) == ("pass", "held", 4, pytest.approx(0, abs=0.05))


def test_a_person_is_told_what_is_wrong_and_the_bracket_is_taken_again(run, capsys):
    stored = run(OFF, report=True)
    assert (stored.verdict, len(measurements(stored))) == ("pass", 4)
    offer = next(event.text for event in stored.events if "take this part again" in event.text)
    assert "Cable:" in offer and "Refit <it>." in offer
    with h5py.File(stored.path) as file:
        void = {tuple(json.loads(each.attrs["key"])): each for each in file["procedures/PROBE/void"].values()}
        assert [key for key in void if key[0] == "level"] == [("level", 2), ("level", 3)]
        assert void["level", 3].attrs["void"].startswith("a check failed: Cable")
        assert void["level", 3]["reading/trace/y"][:].max() < -70
        assert len(file["procedures/PROBE/steps"]) == stored.steps
    page = stored.path.with_name("report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Checks of the bench", "Void steps", "Refit &lt;it&gt;."))
    assert cli(capsys, "export", stored.path, "--out", "raw")[0] == 0
    assert len(list(Path("raw").rglob("*level-3*VOID*"))) == 1
    again = judge_again(stored.path, Path("out"))[1]
    assert (again.verdict, open_run(again.path).voids) == ("pass", stored.voids)


@pytest.mark.parametrize(
    ("side", "verdicts"),
    [
        ("both", ["inconclusive"] * 4),
        ("pass", ["inconclusive"] * 3 + ["fail"]),
        ("fail", ["pass"] * 3 + ["inconclusive"]),
    ],
)
def test_a_failed_check_spoils_its_side(run, side, verdicts):
    stored = run({**OFF, "lasting": True}, side=side)
    assert ([m.verdict for m in measurements(stored)], stored.voids) == (verdicts, [])


def test_a_failed_opening_check_ends_the_procedure_and_no_other_table_makes_that_a_pass(run, station):
    stored = run({"kind": "drift", "what": "reference", "by": -3, "at": "checked 2", "lasting": True})
    assert (stored.verdict, len(measurements(stored, "loss"))) == ("inconclusive", 2)
    again = judge_again(stored.path, Path("out"), station(paths={"reference": {"loss": "4 dB"}}))[1]
    assert ({check.state for check in again.results[0].checks}, again.verdict) == ({"held"}, "inconclusive")


def test_checks_are_judged_again_with_the_new_tables(run, station):
    again = judge_again(run().path, Path("out"), station(paths={"reference": {"loss": "0.2 dB"}}))[1]
    assert (again.verdict, again.results[0].checks[0].value) == ("inconclusive", pytest.approx(0.8, abs=0.05))


def test_an_open_bracket_does_not_count_and_is_taken_again_on_resume(run):
    stopped = run({**OFF, "at": "level 2"}, view=StopAt("level 3"))
    assert (stopped.verdict, [m.verdict for m in measurements(stopped)]) == ("incomplete", ["pass", "pass"])
    ended = open_run(resume(stopped.path.parent, Options(report=False)).folder)
    assert (ended.verdict, len(measurements(ended))) == ("pass", 4)
    assert [(void.steps, "interrupted" in void.reason) for void in ended.voids] == [(3, True)]


def test_only_a_check_of_each_step_sees_a_cable_that_goes_back_on(run):
    brief = {**OFF, "at": "level 2", "until": "level 3"}
    assert run(brief).verdict == "fail"
    assert run(brief, when=("before", "each step")).verdict == "pass"


def test_a_check_that_cannot_be_made_is_listed_and_spoils_nothing(run):
    stored = run(more=[CheckResult(name="x", title="Room", not_made="No thermometer.")])
    assert (stored.verdict, stored.as_json()["results"][0]["checks"][0]["state"]) == ("pass", "not made")


def test_a_void_mark_that_is_taken_off_shows_as_an_alteration(run):
    folder = run(OFF).path.parent
    (folder / "run.h5").unlink()
    with Journal(folder) as journal:
        journal._db.execute("UPDATE steps SET void = 'nothing much' WHERE void != ''")
    assert open_run(folder).altered


def test_two_kinds_of_check_cannot_share_a_name():
    with pytest.raises(TypeError, match="already"):
        type("Other", (Check,), {"NAME": "probe-cable"})
