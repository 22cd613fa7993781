"""BLT TV-37 on a simulated immunity site."""

import pytest

from testexec.files.errors import Refused
from tests.procedures.blt_tv.sheets import conditions, forms
from tests.support import dut, measurements, simulate


@pytest.fixture
def one_frequency(monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.passives.tv37_immunity.HEIGHTS_M", {600e6: (2.5, 4.0)})


def test_a_planted_immunity_comes_back_at_the_weakest_position(tmp_path):
    run = simulate(tmp_path, "BLT-TV-37", dut("CS-77FWE", {"immunity": "48 dB"}))
    found = measurements(run, "immunity")
    assert (run.verdict, run.operator_actions) == ("recorded", 3)
    assert [m.frequency_hz for m in found] == [50e6, 200e6, 600e6] * 2
    assert [m.value for m in found] == pytest.approx([48] * 6, abs=0.3)
    assert [m.where["azimuth_deg"] for m in found] == pytest.approx([130] * 3 + [250] * 3, abs=20)
    assert "RBW 300 Hz" in conditions(run.results[0])["Analyzer"]
    worked_out = [po.number - p1.number - k.number for _, _, po, p1, k, _ in forms(run.results[0])[0].rows]
    assert worked_out == pytest.approx([48] * 6, abs=0.3)


@pytest.mark.parametrize(
    ("planted", "left_off"), [({"immunity": "110 dB"}, []), ({}, ["immunity_feed"])], ids=["too good", "cable off"]
)
def test_a_signal_in_the_noise_gives_no_figure(tmp_path, one_frequency, planted, left_off):
    station = {"include": "immunity", "simulate": {"left_off": left_off}}
    run = simulate(tmp_path, "BLT-TV-37", dut("CS-7FWE", planted), station)
    assert [m.verdict for m in measurements(run)] == ["inconclusive"] * 2


def test_it_is_for_two_types_of_outlet(tmp_path):
    with pytest.raises(Refused, match="CS-7FWE and CS-77FWE"):
        simulate(tmp_path, "BLT-TV-37", dut("SH-D2"))


def test_a_generator_that_drifts_before_the_substitution_gives_no_figure(tmp_path, one_frequency):
    slip = {"kind": "drift", "what": "generator", "by": 1, "at": "substituted", "lasting": True}
    run = simulate(tmp_path, "BLT-TV-37", dut("CS-7FWE"), {"include": "immunity", "simulate": {"slips": [slip]}})
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


def test_a_turn_with_the_cable_off_does_not_leave_the_unit_on_a_better_side(tmp_path, one_frequency):
    slip = {"kind": "cable_off", "what": "immunity_pickup", "at": "turn", "until": "height"}
    unit, station = dut("CS-7FWE", {"immunity": "48 dB"}), {"include": "immunity", "simulate": {"slips": [slip]}}
    assert [m.value for m in measurements(simulate(tmp_path, "BLT-TV-37", unit, station))] == pytest.approx(
        [48] * 2, abs=0.3
    )
