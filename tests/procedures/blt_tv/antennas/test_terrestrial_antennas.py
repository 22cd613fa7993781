"""BLT TV-01 to 04 on a simulated range."""

import pytest

from simulators.sites import antenna_range
from simulators.units.terrestrial_antenna import LENGTHS_MM, TerrestrialAntenna
from testexec.files.errors import Refused
from tests.support import dut, failed, measurements, simulate, write

FOUR = [f"BLT-TV-0{number}" for number in (1, 2, 3, 4)]


def station(**sections):
    return {"include": ["antenna-range", "vna-bench"], **sections}


def values(run, quantity):
    return [m.value for m in measurements(run, quantity)]


@pytest.mark.parametrize("name", ["VS-FM", "VS-FMWS", "ULN-20S", "UWN-20"])
def test_a_good_antenna_passes(tmp_path, name):
    """scripts/antenna_types.py runs the whole type test of every type."""
    run = simulate(tmp_path, FOUR, dut(name))
    assert [result.verdict for result in run.results] == ["pass"] * 4


@pytest.mark.parametrize(("name", "megahertz"), [("UWN-20", [473, 581, 707]), ("VS-FMW", [76, 95])])
def test_planted_values_come_back(tmp_path, name, megahertz):
    """The UHF reference antenna's table is in dBi, and the FM one's over a dipole."""
    run = simulate(tmp_path, FOUR[:3], dut(name, {"gain": 10.3, "beamwidth": 43, "front_to_back": 21.5, "vswr": 2.2}))
    assert [m.frequency_hz / 1e6 for m in measurements(run, "gain")] == megahertz
    for quantity, planted, tolerance in (("gain", 10.3, 0.05), ("beamwidth", 43, 0.3), ("front_to_back", 21.5, 0.1)):
        assert values(run, quantity) == pytest.approx([planted] * len(megahertz), abs=tolerance)
    assert max(values(run, "vswr")) == pytest.approx(2.2, abs=0.01)


@pytest.mark.parametrize(
    ("fault", "quantity"),
    [
        ({"gain": 8.8}, "gain"),
        ({"beamwidth": 51}, "beamwidth"),
        ({"front_to_back": 14.6}, "front_to_back"),
        ({"vswr": 2.6}, "vswr"),
        ({"bends": {"front": "142 mm"}}, "deflection"),
        ({"breaks_at": {"reflector": "0.9 kg"}}, "load_intact"),
        ({"works_loose": True}, "load_secure"),
    ],
)
def test_each_fault_fails_its_own_quantity_alone(tmp_path, fault, quantity):
    assert failed(simulate(tmp_path, FOUR, dut("ULN-20", fault))) == {quantity}


def test_the_limit_changes_at_578_mhz(tmp_path):
    run = simulate(tmp_path, "BLT-TV-01", dut("UWN-20", {"gain": 8.5}))
    assert [m.verdict for m in measurements(run)] == ["pass", "fail", "fail"]


def test_lf_is_added_to_the_gain(tmp_path):
    run = simulate(tmp_path, "BLT-TV-01", dut("ULN-20", {"gain": 10}, mismatch_feeder_loss="0.3 dB"))
    assert values(run, "gain") == pytest.approx([10.3, 10.3], abs=0.05)


def test_a_pattern_with_no_half_power_point_fails_and_says_so(tmp_path):
    run = simulate(tmp_path, "BLT-TV-02", dut("VS-FM", {"beamwidth": 500}))
    for width in measurements(run, "beamwidth"):
        assert (width.verdict, width.value > 355) == ("fail", True)
        assert "no −3 dB point" in str(width.note)


@pytest.mark.parametrize("cable", ["range_feeder", "to_source_uhf"])
def test_a_cable_left_off_is_inconclusive(tmp_path, cable):
    run = simulate(tmp_path, FOUR[:2], dut("ULN-20"), station(simulate={"left_off": [cable]}))
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


def test_a_broadcast_on_a_test_frequency_is_inconclusive_there(tmp_path):
    ambient = [{"frequency": "473 MHz", "field": "60 dBuV/m"}]
    run = simulate(tmp_path, "BLT-TV-01", dut("ULN-20"), station(simulate={"ambient": ambient}))
    assert [m.verdict for m in measurements(run)] == ["inconclusive", "pass"]


def test_a_badly_connected_reference_antenna_cannot_pass_a_poor_unit(tmp_path, monkeypatch):
    emits = antenna_range.RangeAntenna.emits
    monkeypatch.setattr(
        antenna_range.RangeAntenna, "emits", lambda *given: [tone.through(lambda _: 0.2) for tone in emits(*given)]
    )
    run = simulate(tmp_path, "BLT-TV-01", dut("ULN-20", {"gain": 5}))
    assert min(values(run, "gain")) > 9
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


def test_a_cable_that_drops_off_in_the_last_turn_cannot_hide_a_back_lobe(tmp_path, monkeypatch):
    emits, lost = TerrestrialAntenna.emits, []

    def failing(unit, port):
        tones = emits(unit, port)
        if any(tone.frequency_hz == 599e6 for tone in tones) and unit.world.devices["rotator"].position() < -60:
            lost.append(True)
        return [] if lost else tones

    monkeypatch.setattr(TerrestrialAntenna, "emits", failing)
    last = measurements(simulate(tmp_path, "BLT-TV-02", dut("ULN-20", {"front_to_back": 13})), "front_to_back")[-1]
    assert last.value > 15 and last.verdict == "inconclusive"


def test_a_rotator_worked_by_hand_is_stopped_every_5_degrees(tmp_path):
    by_hand = station(instruments={"rotator": {"driver": "manual"}})
    run = simulate(tmp_path, "BLT-TV-02", dut("ULN-20", {"beamwidth": 43, "front_to_back": 20}), by_hand)
    assert values(run, "beamwidth") == pytest.approx([43, 43], abs=0.5)
    assert values(run, "front_to_back") == pytest.approx([20, 20], abs=0.3)
    assert 2 * 73 <= run.operator_actions <= 2 * 73 + 8


def test_a_reference_antenna_must_say_what_its_gain_is_over(tmp_path):
    bare = station(transducers={"reference_uhf": {"site": "antenna_range", "gain": "7 dB"}})
    with pytest.raises(Refused, match="relative_to: dipole"):
        simulate(tmp_path, "BLT-TV-01", dut("ULN-20"), bare)


def test_vswr_between_the_reference_frequencies_is_judged(tmp_path):
    """A return loss of 9.54 dB is a VSWR of 2, and one of 6.02 dB a VSWR of 3."""
    lines = (f"{mhz} {-6.02 if mhz == 540 else -9.54} 0" for mhz in range(460, 640, 20))
    file = write(tmp_path / "yagi.s1p", "# MHz S DB R 75\n" + "\n".join(lines))
    *spots, worst = measurements(simulate(tmp_path, "BLT-TV-03", dut("ULN-20", {"touchstone": str(file)})))
    assert [m.value for m in spots] == pytest.approx([2, 2], abs=0.005)
    assert (worst.verdict, worst.frequency_hz, worst.value) == ("fail", 540e6, pytest.approx(3, abs=0.005))
    with pytest.raises(Refused, match="covers 470 MHz to 710 MHz"):
        simulate(tmp_path, "BLT-TV-03", dut("UWN-20", {"touchstone": str(file)}))


def test_a_loose_vna_cable_is_inconclusive(tmp_path):
    run = simulate(tmp_path, "BLT-TV-03", dut("ULN-20"), station(simulate={"instruments": {"vna": {"loose": 1}}}))
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


def test_the_permitted_deflection_follows_from_the_length(tmp_path):
    run = simulate(tmp_path, "BLT-TV-04", dut("UWN-20S", {"bends": {"front": "140 mm"}}))
    (front,) = (m for m in measurements(run, "deflection") if m.where["part"] == "front")
    assert (front.value, front.verdict, front.where["load_kg"]) == (140, "pass", 8.8)
    assert front.max == pytest.approx(141.1, abs=0.05)


def test_a_length_typed_ten_times_too_great_cannot_pass(tmp_path, monkeypatch):
    monkeypatch.setitem(LENGTHS_MM["uhf"], "front", 8000)
    assert simulate(tmp_path, "BLT-TV-04", dut("UWN-20", {"bends": {"front": "200 mm"}})).verdict == "inconclusive"
