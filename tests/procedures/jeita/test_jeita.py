"""JEITA CP-5131B: the other names of BLT TV procedures, and the converter items of its own."""

import pytest

from procedures.jeita.items import ORDINARY_PRACTICE
from procedures.jeita.j05_09_linearity import NOT_REACHED
from testexec.files.sources import Sources
from testexec.planning.catalog import applicable, find, load_unit
from tests.procedures.blt_tv.dishes.support import paperwork_is_whole
from tests.support import dut, failed, measurements, simulate, write

BENCH = {"include": "converter-bench"}
OWN = ("JEITA-5.7", "JEITA-5.9", "JEITA-5.14", "JEITA-5.17", "JEITA-5.19")
COUNTERPARTS = {
    1: "19",
    2: "06",
    3: "07",
    4: "05",
    8: "16",
    10: "09",
    11: "10",
    12: "12-1",
    13: "13",
    15: "14",
    16: "15",
    18: "17",
}
PLANTED = {
    "input_vswr": 2.2,
    "gain": "52 dB",
    "compression": "3 dBm",
    "output_spurs": [{"frequency": "1173 MHz", "level": "-50 dBm"}],
    "lo_at_output": "-41 dBm",
    "power": "3.1 W",
}


@pytest.mark.parametrize(("clause", "number"), COUNTERPARTS.items())
def test_a_counterpart_is_the_same_code_and_stays_out_of_all(clause, number):
    item, method = find(f"JEITA-5.{clause}"), find(f"BLT-TV-{number}")
    assert (item.measure, item.evaluate, item.in_all) == (method.measure, method.evaluate, False)
    assert "was not used" in str(item.readings[0])


def test_intermodulation_takes_the_part_of_tv_12_that_fits_the_type(tmp_path, monkeypatch):
    """Other tests show that it is the same code as TV-12-2, and that it applies to a type for both polarizations."""
    monkeypatch.setattr("procedures.blt_tv.converters.tv12_converter_intermodulation.LEVELS_DBM", (-70,))
    stored = simulate(tmp_path, "JEITA-5.12", dut("CSBSA-90"), BENCH)
    assert [m.where["combination"] for m in measurements(stored) if m.verdict == "pass"] == ["A", "B"]


def test_the_converter_items_record_the_planted_values(tmp_path):
    stored = simulate(tmp_path, OWN, dut("SHA-75", {"converter": PLANTED}), BENCH)
    assert [result.verdict for result in stored.results] == ["recorded"] * 4 + ["pass"]
    assert all(str(result.readings[0]) == str(ORDINARY_PRACTICE) for result in stored.results)
    assert all(map(paperwork_is_whole, stored.results))
    expected = {
        "input_vswr": ([2.2] * 2, 0.03),
        "output_compression": ([3] * 2, 0.3),
        "spurious_suppression": ([-60 + 52 + 50] * 2, 0.4),
        "output_lo_leakage": ([-41] * 2, 0.2),
        "power_consumption": ([3.1], 0.01),
    }
    for quantity, (values, tolerance) in expected.items():
        assert [m.value for m in measurements(stored, quantity)] == pytest.approx(values, abs=tolerance), quantity
    assert measurements(stored, "spurious_suppression")[0].frequency_hz == pytest.approx(1173e6, abs=0.6e6)


def test_a_labs_own_limits_are_judged(tmp_path):
    limits = {
        "input_vswr": [{"max": 2}],
        "output_compression": [{"min": "5 dBm"}],
        "spurious_suppression": [{"min": "45 dB"}],
        "output_lo_leakage": [{"max": "-45 dBm"}],
        "power_consumption": [{"max": "3 W"}],
    }
    own = str(write(tmp_path / "own.yaml", {"types": [{"names": ["CSBSA-75"], "source": "Lab", "limits": limits}]}))
    assert failed(simulate(tmp_path, OWN, dut("CSBSA-75", {"converter": PLANTED}, limits=own), BENCH)) == limits.keys()
    assert {result.verdict for result in simulate(tmp_path, OWN, dut("CSBSA-75", limits=own), BENCH).results} == {
        "pass"
    }


def test_a_dead_converter_records_nothing(tmp_path):
    stored = simulate(tmp_path, OWN, dut("CSBSA-75", {"converter": {"dead": True}}), BENCH)
    assert {result.verdict for result in stored.results} == {"inconclusive"}


def test_silence_on_a_path_that_is_left_off_is_not_recorded(tmp_path):
    station = {"include": ["converter-bench"], "simulate": {"left_off": ["converter_lo"]}}
    assert simulate(tmp_path, "JEITA-5.17", dut("CSBSA-75"), station).results[0].verdict == "inconclusive"


@pytest.mark.parametrize(("least", "verdict"), [("0 dBm", "pass"), ("29 dBm", "inconclusive")])
def test_a_compression_point_out_of_reach_is_only_a_lower_bound(tmp_path, least, verdict):
    house = {"types": [{"names": ["CSBSA-75"], "source": "House", "limits": {"output_compression": [{"min": least}]}}]}
    unit = dut("CSBSA-75", {"converter": {"compression": "30 dBm"}}, limits=str(write(tmp_path / "house.yaml", house)))
    (found,) = measurements(simulate(tmp_path, "JEITA-5.9", unit, BENCH))
    assert (found.verdict, str(found.doubt or found.note)) == (verdict, str(NOT_REACHED))


def test_all_nineteen_items_apply_to_a_dish(tmp_path):
    unit = load_unit(str(write(tmp_path / "dut.yaml", dut("SHA-75"))), Sources())
    items = [each for each in applicable(unit) if each.id.startswith("JEITA")]
    assert [each.id for each in items] == [f"JEITA-5.{clause}" for clause in range(1, 20)]
    assert [each.id for each in items if each.in_all] == [
        "JEITA-5.6"
    ]  # BLE TV table 7 has a limit, and BLT TV no method
