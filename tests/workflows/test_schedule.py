"""Shared waits and working hours, on the shipped booster stations."""

from datetime import datetime
from pathlib import Path

import pytest

from drivers.errors import InstrumentError
from simulators.lab import Lab
from testexec.engine.hold import Hold
from testexec.engine.session import Options
from testexec.engine.simulation import SimulatedOperator
from testexec.engine.stops import Parked, Stopped
from testexec.files.errors import Refused
from testexec.planning.work import Where, for_batch
from testexec.store.folders import find_runs, open_run
from testexec.workflows.rehearse import rehearse
from testexec.workflows.resume import resume
from testexec.workflows.run import execute
from tests.support import cli, dut, failed, measurements, simulate, write

NINE_TO_FIVE = {"working_hours": "Mon-Fri 9:00-17:00", "start": "2099-01-08 14:00"}  # a Thursday


def boosters(ids, *truths):
    return [
        {"dut": str(write(f"b{number}.yaml", dut("SH-1", truth, serial=f"B{number}"))), "procedures": ids}
        for number, truth in enumerate(truths, 1)
    ]


def work(jobs, station=None, **plan):
    like = write("like.yaml", {"include": ["vna-bench", "booster-racks"], **(station or {})})
    return for_batch(write("plan.yaml", {"jobs": jobs, **plan}), Where(sim=True, like=like))


def batch(jobs, station=None, **plan):
    outcome = execute(work(jobs, station, **plan), Path("runs"), Options(report=False))
    return [open_run(run.path.parent) for run in outcome.runs]


def hours_in_all(runs):
    times = [event.time for run in runs for event in run.events]
    return (max(times) - min(times)) / 3600


def requests(*runs):
    return sorted((event.time, event.text) for run in runs for event in run.events if event.kind == "operator")


def hours_on(run):
    return measurements(run, "burn_in_undamaged")[0].where["hours"]


@pytest.fixture(autouse=True)
def _short_log(monkeypatch):
    monkeypatch.setattr("testexec.engine.hold.EVERY_S", 3 * 3600.0)


@pytest.fixture
def labs(monkeypatch):
    """What each simulated bench was like when its session ended."""
    seen, close = [], Lab.close
    monkeypatch.setattr(Lab, "close", lambda lab: (seen.append(lab.call("status")), close(lab)))
    return seen


def test_three_units_have_one_burn_in_while_a_splitter_is_tested_and_each_keeps_its_own_verdict(labs):
    splitter = {"dut": str(write("s.yaml", dut("SH-D2"))), "procedures": "TV-31"}
    runs = batch([*boosters("TV-21", {}, {"burn_in_change": "0.8 dB"}, {}), splitter])
    assert [run.verdict for run in runs] == ["pass", "fail", "pass", "pass"]
    assert measurements(runs[1], "burn_in_change")[0].value == pytest.approx(0.8, abs=0.1)
    assert [hours_on(run) for run in runs[:3]] == [48.0] * 3
    assert 48 < hours_in_all(runs) < 49.5
    assert all(run.header["bench_seconds"] > 48 * 3600 for run in runs[:3])
    own_s = sum(run.header["bench_seconds"] - run.header["shared_seconds"] for run in runs)
    assert own_s / 3600 == pytest.approx(hours_in_all(runs), abs=0.15)
    assert all("UNDER POWER" in text for _, text in requests(runs[3]))
    assert (labs[-1]["active"], labs[-1]["unsafe_visits"]) == ([], 0)


@pytest.mark.parametrize("entry", [{"units": 2, "load": "4 A"}, {"units": 6, "load": "0.4 A"}])
def test_no_more_units_share_than_fit_or_than_the_supply_carries(entry):
    runs = batch(boosters("TV-21", {}, {}, {}), {"shared": {"burn-in": entry}})  # each draws 15.5 W at 110 V: 0.14 A
    assert [run.verdict for run in runs] == ["pass"] * 3
    assert 96 < hours_in_all(runs) < 97.5


def test_a_unit_that_goes_off_leaves_no_pass_and_each_run_says_why():
    fault = {"instruments": {"mains": {"outlet_fails": {"number": 2, "after": "20 h"}}}}
    runs = batch(boosters("TV-21", {}, {}), {"simulate": fault})
    assert [run.verdict for run in runs] == ["inconclusive"] * 2
    assert all("One of the units on the supply went off" in str(measurements(run)[0].doubt) for run in runs)
    assert hours_in_all(runs) < 22


def test_a_stopped_burn_in_is_safe_and_counts_for_nothing(monkeypatch, labs):
    real, calls = Hold.tend, iter(range(9))

    def tend(hold):
        if next(calls, None) is None:
            raise Stopped("stopped by SIGTERM")
        real(hold)

    with monkeypatch.context() as patch:
        patch.setattr(Hold, "tend", tend)
        assert [run.verdict for run in batch(boosters("TV-21", {}, {}))] == ["incomplete"] * 2
    assert labs[-1]["active"] == []
    assert resume(Path("runs"), Options(report=False)).verdict == "pass"
    runs = [open_run(each) for each in find_runs(Path("runs"))]
    assert [hours_on(run) for run in runs] == [48.0] * 2
    assert all(48 + 15 < run.header["bench_seconds"] / 3600 < 48 + 28 for run in runs)  # with the hours that were lost


@pytest.mark.parametrize("fault", [False, True])
def test_a_burn_in_is_logged_and_ended_while_a_request_stands(monkeypatch, fault):
    sessions, on, visit = [], [], SimulatedOperator.visit

    def fail():
        raise InstrumentError("it has tripped")

    def three_days_late(operator, request):
        (session,) = sessions
        if "UNDER POWER" in str(request):
            if fault:
                monkeypatch.setattr(session.instruments.drivers["mains"], "verify", fail)
            for _ in range(72):
                session.clock.sleep(3600)
                session.check_deadline()  # as the terminal, the panel and --requests json do
                on.append("mains" in session.simulation.call("status")["active"])
        visit(operator, request)

    monkeypatch.setattr(SimulatedOperator, "visit", three_days_late)
    jobs = [*boosters("TV-21", {}), {"dut": str(write("s.yaml", dut("SH-D2"))), "procedures": "TV-31"}]
    outcome = execute(work(jobs), Path("runs"), Options(report=False, person=sessions.append))
    booster, splitter = (open_run(run.path.parent) for run in outcome.runs)
    hours = 3 if fault else 48  # after a fault nothing is switched on, since a person may be at the bench
    assert on == [True] * (hours - 1) + [False] * (73 - hours)
    assert (booster.verdict, splitter.verdict) == ("error" if fault else "pass", "pass")
    if fault:
        assert "the mains failed" in booster.results[0].reason
    else:
        assert hours_on(booster) == 48.0


def test_a_reading_of_a_shared_supply_that_is_put_off_parks_the_burn_in(monkeypatch, labs):
    ask, readings = SimulatedOperator.ask, iter(range(4))  # each unit's own current, typed twice

    def later(operator, question):
        if question.name == "amperes" and next(readings, None) is None:
            raise Parked(f"it needs a person: {question}")
        return ask(operator, question)

    monkeypatch.setattr(SimulatedOperator, "ask", later)
    runs = batch(boosters("TV-21", {}, {}), {"instruments": {"mains": {"driver": "manual"}}})
    assert [run.results[0].verdict for run in runs] == ["incomplete"] * 2
    assert labs[-1]["active"] == []


def test_three_units_have_each_soak_once_and_read_what_each_does_alone(tmp_path, labs):
    truths = [{"gain_stability": f"{change} dB"} for change in (1.0, 3.4, 2.0)]
    runs = batch(boosters("TV-26", *truths))
    assert [failed(run) for run in runs] == [set(), {"gain_stability"}, set()]
    assert [measurements(run)[0].value for run in runs] == pytest.approx([1.0, 3.4, 2.0], abs=0.06)
    assert [(len(requests(run)), run.void_steps) for run in runs] == [(3, 0)] * 3  # the slot, the tilt and the gain
    assert labs[-1]["unsafe_visits"] == 0
    alone = simulate(tmp_path, "TV-26", dut("SH-1"))
    assert sum(run.header["bench_seconds"] for run in runs) < alone.header["bench_seconds"] + 900


def test_a_listed_order_shares_nothing():
    assert hours_in_all(batch(boosters("TV-21", {}, {}), order="listed")) > 96


def test_no_request_falls_outside_the_working_hours_and_the_burn_in_has_the_weekend():
    jobs = boosters(["TV-21", "TV-22", "TV-24", "TV-26"], {}, {})
    runs = batch(jobs, **NINE_TO_FIVE)
    assert [run.verdict for run in runs] == ["pass"] * 2
    moments = [datetime.fromtimestamp(time) for time, _ in requests(*runs)]
    assert all(each.weekday() < 5 and 9 <= each.hour < 17 for each in moments)
    found = rehearse(work(jobs, **NINE_TO_FIVE), unattended=False)
    assert not any(each["off_hours"] for each in found["actions"])
    assert (found["operator_actions"], found["actions"][0]["text"]) == (len(moments), requests(*runs)[0][1])
    assert found["actions"][-1]["time"][:10] == f"{moments[-1]:%Y-%m-%d}" == "2099-01-12"  # Monday


def test_a_test_that_is_longer_than_the_day_breaks_off_with_everything_off(monkeypatch):
    live_at_night, sleep = [], Lab.call

    def call(lab, name, *arguments):
        if name == "sleep" and arguments[0] > 3600:
            live_at_night.append(sleep(lab, "status")["active"])
        return sleep(lab, name, *arguments)

    monkeypatch.setattr(Lab, "call", call)
    (run,) = batch(boosters("TV-20", {}), working_hours="Mon-Sun 9:00-9:40", start="2099-01-08 9:00")
    assert run.verdict == "pass"
    moments = [datetime.fromtimestamp(time) for time, _ in requests(run)]
    assert {each.day for each in moments} == {8, 9}
    assert all(each.hour == 9 and each.minute < 40 for each in moments)
    assert live_at_night and not any(live_at_night)


def test_a_reading_that_the_clause_times_is_forced_only_if_no_morning_avoids_that_and_the_plan_says_so(capsys):
    by_hand = {"instruments": {"mains": {"driver": "manual"}}}  # it is read once a day
    found = rehearse(work(boosters("TV-21", {}), by_hand, **NINE_TO_FIVE), unattended=False)
    assert (found["start"], any(each["off_hours"] for each in found["actions"])) == ("2099-01-12 09:00", False)
    work(boosters("TV-21", {}), by_hand, **NINE_TO_FIVE | {"working_hours": "Thu-Fri 9:00-17:00"})
    status, printed, _ = cli(capsys, "plan", "plan.yaml", "--sim", "--like", "like.yaml")
    forced = printed.partition("outside the working hours:")[2]
    assert (status, "01-10" in forced, "01-09" in forced) == (0, True, False)  # Saturday's reading, not Friday's
    assert "A driver for the mains would spare" in printed


def test_two_hundred_jobs_are_planned_from_two_rehearsals(labs):
    job = {"dut": str(write("s.yaml", dut("SH-D2"))), "procedures": "TV-31", "serials": [f"N{n}" for n in range(200)]}
    found = rehearse(work([job], **NINE_TO_FIVE), unattended=False)
    assert len({each["unit"] for each in found["actions"]}) == 200
    assert "no. N199 on the bench" in found["actions"][-3]["text"]
    assert found["end"].startswith("2099-01-09") and labs[-1]["messages"] < 1000  # 200 units of three minutes


@pytest.mark.parametrize(
    ("shared", "message"),
    [
        ({"burnin": {"units": 2, "load": "1 A"}}, "burn-in"),
        ({"climate": {"slots": ["C1", "D"], "load": "1 A"}}, "no slot D"),
        ({"climate": {"units": 2, "load": "1 A"}}, "`slots` for the others"),
        ({"burn-in": {"slots": ["C1", "C2"], "load": "1 A"}}, "`units` for a burn-in"),
    ],
)
def test_a_shared_wait_that_cannot_be_is_refused(shared, message):
    with pytest.raises(Refused, match=message):
        work(boosters("TV-21", {}), {"shared": shared})
