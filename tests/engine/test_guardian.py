"""After kill -9, a process that the run started switches everything off."""

from contextlib import ExitStack

import pytest

from testexec.engine import guard, locks
from testexec.engine.guardian import Guardian
from testexec.files.sources import Sources
from testexec.station.station import load_station
from tests.engine.kills import committed, guardians_words, kill_while_on
from tests.support import cli, wait_for

RUN = ("run", "PROBE-WARM", "--dut", "dut.yaml", "--station", "served.yaml")


def served_station(tmp_path):
    return load_station([str(tmp_path / "served.yaml")], Sources())


def switch_on(lab):
    lab.instruments["generator"].cw(1e9, 0)
    lab.instruments["mains"].power(100, 50, 1)


def test_kills_leave_nothing_on_and_lose_no_reading(capsys, served, tmp_path, monkeypatch):
    monkeypatch.setenv("PROBE_STEPS", "300")
    lab, kept = served(), {}
    for command, role in ((RUN, "generator"), (("resume", "runs"), "turntable")):
        on, _ = kill_while_on(lab, tmp_path, command, role, lambda: len(committed(tmp_path)) > len(kept) + 2)  # noqa: B023
        assert {role, "mains"} <= set(on)
        assert kept.items() <= committed(tmp_path).items()
        kept = committed(tmp_path)
        status, shown, _ = cli(capsys, "show", next(tmp_path.glob("runs/*")), "--json")
        assert (status, shown["steps"]) == (5, len(kept))
    assert ["generator" in words and "mains" in words for words in guardians_words(tmp_path)] == [True, True]
    assert cli(capsys, "resume", "runs")[0] == 0
    assert kept.items() <= committed(tmp_path).items()
    assert len(committed(tmp_path)) == 300


def test_it_leaves_alone_what_a_newer_run_has_taken(served, tmp_path):
    lab = served()
    station = served_station(tmp_path)
    switch_on(lab)
    (generators,) = (address for address, roles in locks.addresses(station).items() if roles == ["generator"])
    with locks.hold(generators, "the generator"):
        guard.guard(station, guard._ports(station), None)
    assert lab.call("status")["active"] == ["generator"]


def test_an_instrument_that_stays_on_is_named_with_the_run(capsys, served, tmp_path):
    lab = served()
    assert cli(capsys, *RUN, "--unattended")[0] == 5
    switch_on(lab)
    lab.ports["generator"].busy = True
    station, folder = served_station(tmp_path), next(tmp_path.glob("runs/*"))
    guard.guard(station, guard._ports(station), folder)
    assert lab.call("status")["active"] == ["generator"]
    assert list(cli(capsys, "show", folder, "--json")[1]["unsafe"]) == ["generator"]
    assert "The generator could NOT be made safe" in cli(capsys, "show", folder)[2]


@pytest.mark.parametrize("dismissed", [True, False])
def test_it_acts_only_if_it_was_not_dismissed_and_comes_back_if_it_is_killed(served, tmp_path, dismissed):
    lab = served()
    guardian = Guardian(served_station(tmp_path), pytest.fail)
    with ExitStack() as stack:
        stack.callback(guardian.dismiss)
        guardian.follow(None)
        first = guardian._process
        first.kill()
        first.wait()
        guardian.keep_up()
        process = guardian._process
        switch_on(lab)
        if dismissed:
            guardian.dismiss()
        else:  # as the system does when the run dies
            process.stdin.close()
            process.stdin = None
        wait_for(lambda: process.poll() is not None)
    assert lab.call("status")["active"] == (["generator", "mains"] if dismissed else [])
