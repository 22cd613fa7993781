"""The unit's power: DC on RF ports, open ports, warm-up, and what a power cut makes it forget."""

from dataclasses import replace
from datetime import timedelta

import pytest

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters.unit import Booster
from testexec.api import Link, Measurement, Setting, Setup, Supply, Use
from testexec.planning import catalog
from testexec.store.folders import open_run
from tests.plugin import engine_probe
from tests.support import cli

MAINS = Supply("mains", 100, 50, warm_up=timedelta(minutes=10))
POWER = Link("mains", "dut.power")
INPUT, OUTPUT = Link.chain("generator", "reference", "dut.in"), Link("dut.out", "analyzer")
FIRST, SECOND = Setup(wiring=(INPUT, POWER), supply=MAINS), Setup(wiring=(OUTPUT, POWER), supply=MAINS)


@pytest.fixture
def steps(capsys, monkeypatch, served, tmp_path):
    """Takes a step in each set-up, and returns the run. `served` holds that nobody touches a live bench."""

    def run(*setups, acquire=lambda bench: bench.now()):
        def measure(run, unit):
            for number, setup in enumerate(setups):
                run.step(("step", number), setup, acquire)

        def evaluate(record, unit):
            for key in record.keys("step"):
                yield Measurement("time", record[key], "s")

        probe = engine_probe.procedure("PROBE-POWER", [Use("mains", PowerSupply)])
        monkeypatch.setitem(catalog.procedures(), probe.id, replace(probe, measure=measure, evaluate=evaluate))
        served()
        cli(capsys, "run", probe.id, "--dut", "dut.yaml", "--station", "served.yaml")
        return open_run(next(tmp_path.glob("runs/*")))

    return run


def requests(run):
    return [event.text for event in run.events if event.kind == "operator"]


@pytest.mark.parametrize(("stays_warm", "apart_s"), [(False, 60 + 600), (True, 60 + 60)])
def test_after_a_visit_of_a_minute_a_unit_that_stays_warm_waits_a_minute(steps, stays_warm, apart_s):
    supply = replace(MAINS, stays_warm=stays_warm)
    run = steps(replace(FIRST, supply=supply), replace(SECOND, supply=supply))
    first, second = (m.value for m in run.results[0].measurements)
    assert second - first == pytest.approx(apart_s, abs=3)
    assert run.header["bench_seconds"] == pytest.approx(60 + 600 + apart_s, abs=5)


def test_the_supply_is_off_for_a_calibration_and_on_again_afterwards(steps):
    def calibrate(bench):
        bench.recable("off", "Calibrate.", "generator")
        return bench.get("mains", PowerSupply).volts()

    run = steps(FIRST, acquire=calibrate)
    assert run.results[0].measurements[0].value == pytest.approx(100, abs=1)
    assert run.header["bench_seconds"] == pytest.approx(2 * (60 + 600), abs=5)


@pytest.mark.parametrize(("lost", "times"), [(False, 1), (True, 2)])
def test_a_mode_from_the_menu_is_asked_for_with_the_power_on(steps, lost, times):
    mode = (Setting("mode", "test", "Choose the test mode.", needs_power=True, lost_without_power=lost),)
    asked = requests(steps(*(replace(setup, settings=mode) for setup in (FIRST, FIRST, SECOND))))
    assert (asked[1], asked.count("Choose the test mode.")) == ("Choose the test mode.", times)


def test_a_transmitter_is_not_powered_with_a_port_open(steps, monkeypatch):
    monkeypatch.setattr(Booster, "ports_never_open", lambda _: ("out",))
    run = steps(SECOND, FIRST)
    assert (run.verdict, run.steps) == ("error", 1)
    assert "nothing on dut.out" in run.results[0].reason


def test_requests_name_the_bias_tee_and_the_dc_block(steps, monkeypatch):
    monkeypatch.setattr(Booster, "powered_through", lambda _: "out")
    monkeypatch.setattr(Booster, "ports_giving_dc", lambda _: ("in",))
    first, second = requests(steps(FIRST, SECOND))
    assert first.index("Fit a DC block") < first.index("Connect generator")
    assert second.index("Keep the bias tee") < second.index("Connect dut.out")
    assert ("mains → bias tee (DC)" in first, "dut.power" in first + second) == (True, False)


def test_a_key_pressed_during_a_visit_is_undone_before_the_next_step(steps, monkeypatch):
    from simulators.lab import Desk

    visit = Desk.visit

    def pressing(desk, *arguments):
        visit(desk, *arguments)
        desk._lab.instruments["analyzer"].press("DISP:WIND:TRAC:Y:RLEV:OFFS -10")

    monkeypatch.setattr(Desk, "visit", pressing)
    direct = Setup(wiring=engine_probe.WIRING)
    run = steps(direct, SECOND, direct, acquire=lambda bench: engine_probe.read(bench, 0)["trace"].peak()[1])
    assert run.results[0].measurements[2].value == pytest.approx(-21, abs=0.1)
    assert "retry" not in {event.kind for event in run.events}
