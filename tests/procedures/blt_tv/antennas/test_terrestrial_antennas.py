"""BLT TV-01 to 04 on a simulated range."""

from pathlib import Path

import pytest
import yaml

from procedures.blt_tv.antennas.site import Hop
from simulators.units.terrestrial_antenna import LENGTHS_MM, TerrestrialAntenna
from testexec.files.errors import Refused
from tests.procedures.blt_tv.sheets import conditions, fields, forms, limit_lines
from tests.support import cli, dut, failed, measurements, simulate, write

FOUR = [f"BLT-TV-0{number}" for number in (1, 2, 3, 4)]


def station(**sections):
    return {"include": ["antenna-range", "vna-bench"], **sections}


def slipping(*slips, **sections):
    return station(simulate={"slips": list(slips)}, **sections)


def drift(what, by, at="", lasting=True):
    return {"kind": "drift", "what": what, "by": by, "at": at, "lasting": lasting}


def states(run, name):
    return {check.state for check in run.results[0].checks if check.name == name}


def values(run, quantity):
    return [m.value for m in measurements(run, quantity)]


@pytest.mark.parametrize(
    ("name", "form", "use"),
    [("VS-FM", "1", "FM用"), ("VS-FMWS", "2", "FM用"), ("ULN-20S", "3", "UHF 低域用"), ("UWN-20", "4", "UHF 全帯域用")],
)
def test_an_antenna_just_inside_each_limit_passes_on_its_own_form(tmp_path, name, form, use):
    """scripts/antenna_types.py runs the whole type test of every type."""
    figures = (4.6, 69.5, 9.1) if name.startswith("VS") else (9.1, 49.5, 15.1)
    planted = dict(zip(("gain", "beamwidth", "front_to_back"), figures, strict=True))
    run = simulate(tmp_path, FOUR, dut(name, {**planted, "vswr": 2.48, "bends": {"reflector": "33 mm"}}))
    assert [result.verdict for result in run.results] == ["pass"] * 4
    assert [{sheet.number for sheet in result.sheets[1:]} - {""} for result in run.results] == [{form}] * 3 + [{"5"}]
    assert {fields(forms(result, form)[0])["For"].ja for result in run.results[:3]} == {use}
    assert all(conditions(result) for result in run.results)
    assert all(limit_lines(sheet) for result in run.results for sheet in result.sheets if sheet.kind == "plot")
    assert states(run, "receiving_path") == {"held"}


@pytest.mark.parametrize(("name", "megahertz"), [("UWN-20", [473, 581, 707]), ("VS-FMW", [76, 95])])
def test_planted_values_come_back(tmp_path, name, megahertz):
    """The UHF reference antenna's table is in dBi, and the FM one's over a dipole."""
    run = simulate(tmp_path, FOUR[:3], dut(name, {"gain": 10.3, "beamwidth": 43, "front_to_back": 21.5, "vswr": 2.2}))
    assert [m.frequency_hz / 1e6 for m in measurements(run, "gain")] == megahertz
    for quantity, planted, tolerance in (("gain", 10.3, 0.05), ("beamwidth", 43, 0.3), ("front_to_back", 21.5, 0.1)):
        assert values(run, quantity) == pytest.approx([planted] * len(megahertz), abs=tolerance)
    assert max(values(run, "vswr")) == pytest.approx(2.2, abs=0.01)
    for _, *terms in forms(run.results[1])[0].rows:
        low_deg, high_deg, _, ef_db, eb_db = (term.number for term in terms)
        assert (high_deg - low_deg, ef_db - eb_db) == pytest.approx((43, 21.5), abs=0.3)


@pytest.mark.parametrize(
    ("procedures", "fault", "quantity"),
    [
        (FOUR[:3], {"gain": 8.8}, "gain"),
        (FOUR[:3], {"beamwidth": 51}, "beamwidth"),
        (FOUR[:3], {"front_to_back": 14.6}, "front_to_back"),
        (FOUR[:3], {"vswr": 2.6}, "vswr"),
        (FOUR[3], {"bends": {"front": "142 mm"}}, "deflection"),
        (FOUR[3], {"breaks_at": {"reflector": "0.9 kg"}}, "load_intact"),
        (FOUR[3], {"works_loose": True}, "load_secure"),
    ],
)
def test_each_fault_fails_its_own_quantity_alone(tmp_path, procedures, fault, quantity):
    assert failed(simulate(tmp_path, procedures, dut("ULN-20", fault))) == {quantity}


def test_the_limit_changes_at_578_mhz(tmp_path):
    run = simulate(tmp_path, "BLT-TV-01", dut("UWN-20", {"gain": 8.5}))
    assert [m.verdict for m in measurements(run)] == ["pass", "fail", "fail"]


def test_lf_is_added_to_the_gain(tmp_path):
    run = simulate(tmp_path, "BLT-TV-01", dut("ULN-20", {"gain": 10}, mismatch_feeder_loss="0.3 dB"))
    assert values(run, "gain") == pytest.approx([10.3, 10.3], abs=0.05)
    assert conditions(run.results[0])["Distance"] == "100 m"
    for _, gs, alpha_1, alpha_2, lf, gain, _ in forms(run.results[0], "3")[0].rows:
        assert gs.number + alpha_2.number - alpha_1.number + lf.number == pytest.approx(gain.value)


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


@pytest.mark.parametrize(
    ("gain_db", "slip", "verdict"),
    [
        (8.0, drift("reference_uhf", -5.8), "inconclusive"),
        (8.0, drift("reference_uhf", -1.5), "inconclusive"),
        (11.0, drift("reference_uhf", -1.5), "pass"),
        (8.0, drift("generator", 1.5, "unit"), "inconclusive"),
        (10.0, drift("range_feeder", -1.5, "unit"), "inconclusive"),
        (8.0, drift("generator", 3, "unit", lasting=False), "fail"),
    ],
)
def test_a_reference_that_reads_low_or_moves_decides_no_verdict(tmp_path, gain_db, slip, verdict):
    """The limit is 9 dB. The last slip is put right when the person is told."""
    assert simulate(tmp_path, "BLT-TV-01", dut("ULN-20", {"gain": gain_db}), slipping(slip)).verdict == verdict


def test_over_ground_a_good_antenna_passes_and_a_baseline_then_proves_the_reference(capsys, monkeypatch):
    """Antennas 3 and 4 m up and 90 m apart: at 76 MHz the two rays give 2 sin(2π × 12 / 355) = −7.5 dB."""

    def run(gain_db, *slips):
        truth = {"ground_reflection": 1, "slips": list(slips)}
        write("station.yaml", station(simulate=truth, sites={"antenna_range": {"distance": "90 m"}}))
        unit = write("dut.yaml", dut("VS-FM", {"gain": gain_db}))
        found = cli(capsys, "run", "BLT-TV-01", "--dut", unit, "--json")[1]
        checks = found["results"][0]["checks"]
        return found["verdict"], {each["state"] for each in checks if "baseline" in each["title"]}

    monkeypatch.setattr("simulators.sites.antenna_range.HEIGHTS_M", (3.0, 4.0))
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)
    assert run(4.6) == ("pass", {"not made"})
    assert cli(capsys, "baseline")[0] == 0
    kept = yaml.safe_load(Path("baselines/station.yaml").read_text(encoding="utf-8"))["baselines"]
    assert kept["reference_fm, 90 m from source_fm"]["values"]["76 MHz"] == pytest.approx(-7.5, abs=0.1)
    assert run(4.6) == ("pass", {"held"})
    assert run(2.0, drift("reference_fm", -4)) == ("inconclusive", {"failed"})


def test_a_faulty_range_gives_no_baseline(capsys):
    write("station.yaml", slipping(drift("reference_uhf", -9)))
    assert (cli(capsys, "baseline", "antenna-range")[0], Path("baselines/station.yaml").exists()) == (3, False)


@pytest.mark.parametrize(("name", "gain_db", "low_db"), [("ULN-20", 5, 9), ("VS-FM", 4, 12)])
def test_with_no_baseline_a_reference_that_is_far_too_low_still_gives_no_pass(tmp_path, name, gain_db, low_db):
    """On FM the ground could explain the level, but not a gain of 16 dB."""
    slips = (drift(f"reference_{band}", -low_db) for band in ("fm", "uhf"))
    elsewhere = slipping(*slips, sites={"antenna_range": {"distance": "90 m"}})
    assert simulate(tmp_path, "BLT-TV-01", dut(name, {"gain": gain_db}), elsewhere).verdict == "inconclusive"


@pytest.mark.parametrize("put_back", [True, False])
def test_a_cable_that_is_pulled_out_late_in_a_turn_cannot_hide_a_back_lobe(tmp_path, monkeypatch, put_back):
    turn, emits, turns = Hop.turn, TerrestrialAntenna.emits, []

    def counted(*given):
        turns.append("begun")
        trace = turn(*given)
        turns.append("ended")
        return trace

    def pulled(unit, port):
        late = len(turns) == 1 and unit.world.devices["rotator"].position() > 90
        return [] if late or (len(turns) > 1 and not put_back) else emits(unit, port)

    monkeypatch.setattr("simulators.units.terrestrial_antenna.BACK_LOBE_DEG", 142.0)
    monkeypatch.setattr(Hop, "turn", counted)
    monkeypatch.setattr(TerrestrialAntenna, "emits", pulled)
    first, second = measurements(simulate(tmp_path, "BLT-TV-02", dut("ULN-20", {"front_to_back": 13})), "front_to_back")
    assert (first.value > 15, first.verdict) == (True, "inconclusive")
    assert second.verdict == ("fail" if put_back else "inconclusive")


def test_a_calibration_load_left_on_the_cable_is_no_perfect_antenna(tmp_path):
    assert simulate(tmp_path, "BLT-TV-03", dut("UWN-20", {"vswr": 1.005})).verdict == "inconclusive"


@pytest.mark.parametrize(("part", "length_mm", "bend"), [("reflector", 1900, "100 mm"), ("front", 8000, "200 mm")])
def test_a_length_that_is_always_typed_ten_times_too_great_cannot_pass(tmp_path, monkeypatch, part, length_mm, bend):
    monkeypatch.setitem(LENGTHS_MM["uhf"], part, length_mm)
    assert simulate(tmp_path, "BLT-TV-04", dut("UWN-20", {"bends": {part: bend}})).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("at", "factor", "bend_mm", "verdict"),
    [
        ("length rear", 10, 20, "fail"),
        ("length rear", 0.1, 10, "pass"),
        ("deflection rear", 0.1, 20, "fail"),
        ("deflection rear", 10, 10, "pass"),
    ],
)
def test_a_slipped_decimal_is_put_right_by_asking_again(tmp_path, monkeypatch, at, factor, bend_mm, verdict):
    """The clamp is 80 mm from the rear tip, which may then stay 14.1 mm out of line."""
    monkeypatch.setitem(LENGTHS_MM["uhf"], "rear", 80)
    unit, slip = dut("UWN-20", {"bends": {"rear": f"{bend_mm} mm"}}), {"kind": "mistype", "factor": factor, "at": at}
    rear = measurements(simulate(tmp_path, "BLT-TV-04", unit, slipping(slip)), "deflection")[-1]
    assert (rear.where["length_mm"], rear.value, rear.verdict) == (80, pytest.approx(bend_mm), verdict)


def test_form_5_fails_a_part_that_broke(tmp_path):
    run = simulate(tmp_path, "BLT-TV-04", dut("VS-FMW", {"breaks_at": {"front": "4 kg"}}))
    ((_, _, *marks, remarks),) = forms(run.results[0], "5")[0].rows
    assert (marks, remarks.en) == (["○", "×", "×"], "The arm broke.")


@pytest.mark.parametrize(
    ("procedure", "limits"),
    [
        ("BLT-TV-01", {"gain": [{"range": "500-550 MHz", "min": "30 dB"}]}),
        ("BLT-TV-02", {"front_to_back": [{"range": "500-550 MHz", "min": "60 dB"}]}),
        ("BLT-TV-03", {"vswr": [{"range": "650-700 MHz", "max": 1.1}]}),
    ],
)
def test_a_house_limit_that_holds_no_judged_frequency_is_refused_by_its_own_test(tmp_path, procedure, limits):
    house = write(tmp_path / "house.yaml", {"types": [{"names": ["ULN-20"], "source": "House", "limits": limits}]})
    with pytest.raises(Refused, match="none of the frequencies that are judged"):
        simulate(tmp_path, procedure, dut("ULN-20", limits=str(house)))
    assert simulate(tmp_path, "BLT-TV-04", dut("ULN-20", limits=str(house))).verdict == "pass"
