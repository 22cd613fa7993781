"""BLT TV-33 and TV-34 on a simulated high-voltage tester."""

import pytest

from simulators.instruments.hipot import Tos5300
from simulators.world import World
from testexec.engine.simulation import SimulatedOperator
from tests.procedures.blt_tv.sheets import conditions, forms
from tests.support import dut, failed, measurements, simulate

BOTH = ["BLT-TV-33", "BLT-TV-34"]


def booster(**insulation):
    return dut("SH-UF-1", {"insulation": insulation})


def bench(driver="kikusui-tos5300", faults=None, **truth):
    simulated = {"instruments": {"hipot": truth}, "faults": {"at": faults or []}}
    return {"instruments": {"hipot": {"driver": driver}}, "simulate": simulated}


@pytest.fixture
def testers(monkeypatch):
    """The simulated tester, once for each time that it was told to apply a voltage."""
    seen, execute = [], Tos5300._load
    monkeypatch.setattr(Tos5300, "_load", lambda self, hertz: (seen.append(self), execute(self, hertz))[1])
    return seen


@pytest.mark.parametrize("driver", ["kikusui-tos5300", "manual"])
def test_a_good_booster_passes_at_both_poles(tmp_path, testers, driver):
    run = simulate(tmp_path, BOTH, booster(resistance="470 Mohm", current="0.83 mA"), bench(driver))
    assert run.verdict == "pass"
    assert [(m.where["port"], m.value, m.min or m.max) for m in measurements(run)] == [
        ("pole1", 470, 1),
        ("pole2", 470, 1),
        ("pole1", pytest.approx(0.83), 10),
        ("pole2", pytest.approx(0.83), 10),
    ]
    assert len(testers) == 6 and not testers[0].active()
    assert (testers[0].test.volts, testers[0].test.ends - testers[0].test.began) == (1000, pytest.approx(60))
    assert [conditions(result)["Voltage"] for result in run.results] == ["DC 500 V", "AC 1000 V (60 Hz)"]


@pytest.mark.parametrize(
    ("fault", "quantity", "value"),
    [
        ({"resistance": "0.98 Mohm"}, "insulation_resistance", 0.98),
        ({"resistance": "200 kohm"}, "insulation_resistance", 0.2),
        ({"current": "10.1 mA"}, "leakage_current", 10.1),
        ({"breakdown": "900 V"}, "leakage_current", 15),
    ],
)
def test_a_fault_at_the_second_pole_fails_its_own_quantity(tmp_path, fault, quantity, value):
    run = simulate(tmp_path, BOTH, booster(pole="pole2", **fault), bench())
    assert failed(run) == {quantity}
    assert [(m.where["port"], m.value) for m in measurements(run) if m.verdict == "fail"] == [
        ("pole2", pytest.approx(value))
    ]
    rows = [row for result in run.results for row in forms(result, "26")[0].rows]
    assert [(row[1], row[2].quantity) for row in rows if row[3].ja != "良"] == [("1' – 2", quantity)]


def test_a_resistance_over_range_is_the_top_of_the_range(tmp_path):
    run = simulate(tmp_path, "BLT-TV-33", booster(resistance="9000 Mohm"), bench())
    assert (run.verdict, measurements(run)[0].value) == ("pass", 5000)


def test_after_a_breakdown_the_voltage_is_not_applied_again(tmp_path, testers):
    run = simulate(tmp_path, "BLT-TV-34", booster(breakdown="900 V"), bench())
    assert (run.verdict, len(testers)) == ("fail", 1)


def test_a_lead_that_is_off_never_passes(tmp_path):
    run = simulate(tmp_path, BOTH, booster(breakdown="100 V"), bench(loose_lead=True))
    assert [result.verdict for result in run.results] == ["inconclusive"] * 2


def test_a_lead_that_breaks_after_its_check_never_passes(tmp_path, monkeypatch):
    load = Tos5300._load

    def breaks_after_one_test(tester, hertz):
        tester.truth = {"loose_lead": tester.test is not None}
        return load(tester, hertz)

    monkeypatch.setattr(Tos5300, "_load", breaks_after_one_test)
    assert simulate(tmp_path, "BLT-TV-33", booster(resistance="200 kohm"), bench()).verdict == "inconclusive"


def test_a_clip_that_slips_off_one_pole_never_passes(tmp_path, monkeypatch):
    cables = World.live_cables
    monkeypatch.setattr(World, "live_cables", lambda world: [c for c in cables(world) if c.sink != "dut.pole2"])
    run = simulate(tmp_path, "BLT-TV-33", booster(pole="pole2", resistance="200 kohm"), bench())
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


@pytest.mark.parametrize(
    "station",
    [
        bench(stops_after=30),
        bench(voltage_error=-0.1),
        bench(faults=[{"role": "hipot", "kind": "queued_error", "message": "TEST:COND", "after": 5}]),
    ],
    ids=["stopped early", "low voltage", "instrument error"],
)
def test_a_spoilt_test_is_an_error_that_is_never_retried_and_leaves_no_voltage(tmp_path, testers, station):
    run = simulate(tmp_path, "BLT-TV-34", booster(), station)
    assert (run.verdict, len(testers)) == ("error", 1)
    assert not testers[0].active()


def test_no_voltage_is_applied_unless_a_person_arms_it(tmp_path, testers, monkeypatch):
    monkeypatch.setattr(SimulatedOperator, "ask", lambda self, question: False)
    assert simulate(tmp_path, BOTH, booster(), bench()).verdict == "incomplete"
    assert not testers


@pytest.mark.parametrize(
    ("procedure", "truth", "factor", "value"),
    [("BLT-TV-33", {"resistance": "0.5 Mohm"}, 10, 0.5), ("BLT-TV-34", {"current": "12 mA"}, 0.1, 12)],
)
def test_a_slipped_decimal_at_a_tester_worked_by_hand_does_not_pass_an_unsafe_unit(
    tmp_path, procedure, truth, factor, value
):
    station = bench("manual") | {"simulate": {"slips": [{"kind": "mistype", "factor": factor, "at": "pole1"}]}}
    first, *_ = measurements(simulate(tmp_path, procedure, booster(pole="pole1", **truth), station))
    assert (first.verdict, first.value) == ("fail", pytest.approx(value, rel=0.02))
