"""BLT TV-36 on a bench that is not ideal. The limit is 34 dBµV/m up to 770 MHz, and 40.2 above 1 GHz."""

import pytest

from testexec.files.errors import Refused
from tests.procedures.blt_tv.chamber import (
    booster,
    chamber,
    checks,
    form,
    greatest,
    slipping,
    splitter,
    without_baseline,
)
from tests.procedures.blt_tv.sheets import fields
from tests.support import cli, dut, measurements, simulate, write

pytestmark = pytest.mark.usefixtures("narrow", "coarse_turns")
STATIONS = {
    "baseline": chamber,
    "no baseline": without_baseline,
    "no switch": lambda **sections: without_baseline(switch=False, **sections),
}
on_each_station = pytest.mark.parametrize("station", STATIONS.values(), ids=STATIONS)
ABOVE_1_GHZ = {"frequency": "1040 MHz"}
AUTOMATED = {"include": "automated-chamber"}


def tv36(tmp_path, unit, station=None, **options):
    return simulate(tmp_path, "BLT-TV-36", unit, station, **options)


def only(monkeypatch, **grids):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", grids)


def requests(run):
    return [event.text for event in run.events if event.kind == "operator"]


def overnight(capsys, unit, station=AUTOMATED):
    job = {
        "dut": "dut.yaml",
        "procedures": "BLT-TV-36",
        "slot": "A",
        "prepared": {"gain": "standard", "tilt": "standard"},
    }
    write("dut.yaml", unit), write("station.yaml", station), write("plan.yaml", {"jobs": [job]})
    return cli(capsys, "batch", "plan.yaml", "--sim", "--like", "station.yaml", "--unattended", "--json")[1]["runs"][0]


@on_each_station
def test_a_sound_bench_passes_a_good_unit_and_says_what_it_could_not_prove(tmp_path, station):
    run = tv36(tmp_path, splitter(32), station())
    assert (run.verdict, greatest(run).value) == ("pass", pytest.approx(32, abs=0.5))
    assert not checks(run, "failed")
    assert bool(checks(run, "not made")) == (station is not chamber)


@on_each_station
def test_a_sound_bench_fails_a_bad_unit(tmp_path, high, station):
    run = tv36(tmp_path, splitter(42.2, ABOVE_1_GHZ), station())
    assert (run.verdict, greatest(run).value) == ("fail", pytest.approx(42.2, abs=0.5))
    assert not checks(run, "failed")


@on_each_station
@pytest.mark.parametrize(
    "slip",
    [
        {"kind": "preamp_off", "what": "feeder_low"},
        {"kind": "drift", "what": "feeder_low", "by": "-6 dB"},
        {"kind": "cable_off", "what": "antenna_low"},
        {"kind": "cable_off", "what": "antenna_low", "at": "scan low elevation horizontal"},
        {"kind": "drift", "what": "antenna_low", "by": "-6 dB", "at": "scan low elevation horizontal"},
        {"kind": "cable_off", "what": "drive", "at": "scan low elevation horizontal"},
    ],
    ids=lambda slip: " ".join(slip.values()),
)
def test_a_fault_that_nobody_finds_gives_no_pass(tmp_path, low, station, slip):
    sites = {"chamber": {"distance": "3 m", "unit_height": "1.5 m", "analyzer_preamp": False}}
    run = tv36(tmp_path, splitter(36, {"face": "bottom"}), station(sites=sites, **slipping({**slip, "lasting": True})))
    assert run.verdict == "inconclusive"
    assert checks(run, "failed")


@pytest.mark.parametrize("what", ["antenna_high", "feeder_high", "analyzer", "generator"])
@pytest.mark.parametrize(("field", "by_db"), [(42.2, -6), (42.2, -2.5), (38.2, 2.5), (38.2, 6)])
def test_a_baseline_proves_the_gain_of_the_whole_path(tmp_path, high, what, field, by_db):
    slip = {"kind": "drift", "what": what, "by": by_db, "lasting": True}
    assert tv36(tmp_path, splitter(field, ABOVE_1_GHZ), chamber(**slipping(slip))).verdict == "inconclusive"


def test_a_small_error_costs_only_as_much_margin(tmp_path, low):
    run = tv36(tmp_path, splitter(30), chamber(**slipping({"kind": "drift", "what": "antenna_low", "by": -1.5})))
    assert run.verdict == "pass"
    assert max(check.margin_to_pass_db for check in checks(run, "held")) == pytest.approx(1.5, abs=0.2)


@pytest.mark.parametrize("what", ["drive", "antenna_low"])
def test_a_cable_that_is_off_for_one_angle_is_seen_and_the_placing_taken_again(tmp_path, low, what):
    where = "scan low azimuth horizontal"
    slip = {"kind": "cable_off", "what": what, "at": f"{where} 90", "until": f"{where} 0"}
    run = tv36(tmp_path, splitter(36), chamber(**slipping(slip)))
    assert (run.verdict, greatest(run).value) == ("fail", pytest.approx(36, abs=0.5))
    assert [void.reason.startswith("a check failed") for void in run.voids] == [True]


@pytest.mark.parametrize("station", [chamber, without_baseline])
def test_feed_through_neither_fails_a_good_unit_nor_stands_in_for_the_antenna(tmp_path, low, station):
    run = tv36(tmp_path, splitter(), station(simulate={"instruments": {"switch": {"isolation": 58}}}))
    assert run.verdict == "inconclusive"
    assert any("Feed-through from the unit" in str(check.title) for check in checks(run, "failed"))
    deaf = {"left_off": ["antenna_low"], "instruments": {"switch": {"isolation": 80}}}
    assert tv36(tmp_path, splitter(42), station(simulate=deaf)).verdict == "inconclusive"


def test_a_transmitter_that_comes_on_in_a_turn_does_not_fail_a_good_unit(tmp_path, low):
    slip = {"kind": "carrier", "frequency": "611 MHz", "field": "45 dBuV/m", "at": "scan low elevation horizontal"}
    assert tv36(tmp_path, splitter(32), chamber(**slipping(slip))).verdict == "pass"
    assert tv36(tmp_path, splitter(32), chamber(**slipping({**slip, "lasting": True}))).verdict == "inconclusive"


def test_with_no_baseline_a_silent_unit_passes_once_a_wire_is_heard(tmp_path):
    run = tv36(tmp_path, splitter(housing="-60 dBuV/m"), without_baseline())
    assert run.verdict == "pass"
    assert any("bare wire" in text for text in requests(run))
    assert all("less than this" in str(m.note) for m in measurements(run))


@pytest.mark.parametrize("unit", [splitter, booster])
def test_with_a_baseline_a_silent_unit_passes_with_nobody_there(capsys, unit):
    run = overnight(capsys, unit(housing="-60 dBuV/m"))
    assert (run["verdict"], run["operator_actions"]) == ("pass", 0)


def test_a_tilt_that_is_left_wrong_cannot_hide_a_leak(tmp_path, monkeypatch):
    only(monkeypatch, high=((1000, 3224, 1112),))
    unit = dut("SH-1", {"leaks": [{"frequency": "1000 MHz", "field": "42.2 dBuV/m"}]})
    for by_db in (5, 2.5):
        slip = {"kind": "knob", "what": "tilt:IF", "by": by_db, "at": "checked 1 0 before", "lasting": True}
        assert tv36(tmp_path, unit, chamber(**slipping(slip))).verdict != "pass"
    assert tv36(tmp_path, dut("SH-1", {"tilt": "8.5 dB"})).verdict == "pass"  # fixed, and 1.5 dB off the standard


@pytest.mark.parametrize(
    ("number", "type_name", "band", "bottom_db"),
    [(28, "SH-1", "IF", 35), (29, "CS-BS-1WE", "IF", 30), (30, "CATV-1E", "CATV", 38), (35, "SH-1", "IF", 35)],
)
def test_the_other_tests_at_standard_gain_see_a_tilt_that_is_left_wrong(tmp_path, number, type_name, band, bottom_db):
    slip = {"kind": "knob", "what": f"tilt:{band}", "by": 5, "lasting": True}
    run = simulate(tmp_path, f"BLT-TV-{number}", dut(type_name), {"include": "booster-bench", **slipping(slip)})
    assert run.verdict == "inconclusive"
    assert [check.value for check in checks(run, "failed")][:1] == pytest.approx([bottom_db - 5], abs=0.3)


def test_a_gain_left_too_high_in_a_slot_does_not_fail_a_good_unit(capsys, monkeypatch):
    only(monkeypatch, high=((1000, 3224, 1112),))
    unit = dut("SH-1", {"gain": "50 dB", "leaks": [{"frequency": "2112 MHz", "field": "37 dBuV/m"}]})
    run = overnight(capsys, unit, AUTOMATED | slipping({"kind": "knob", "what": "gain:IF", "by": 5}))
    failed = {each["title"]: each["value"] for each in run["results"][0]["checks"] if each["state"] == "failed"}
    assert (run["verdict"], failed["Gain at 3224 MHz"]) == ("inconclusive", pytest.approx(50, abs=0.2))


@pytest.mark.parametrize(
    ("unit", "face", "where"),
    [
        (booster, "rotation", ("rotation", 135)),
        (booster, "elevation", ("elevation", 135)),
        (splitter, "top", ("top", 90)),
    ],
)
def test_a_diagonal_positioner_shows_every_face(capsys, monkeypatch, unit, face, where):
    only(monkeypatch, low=((617, 623, 6),))
    leak = {"frequency": "617 MHz", "field": "36 dBuV/m", "azimuth": "135 deg", "face": face}
    (found,) = (
        m for m in overnight(capsys, unit(leaks=[leak]))["results"][0]["measurements"] if m["verdict"] == "fail"
    )
    assert (found["where"]["face"], found["where"]["azimuth_deg"], found["value"]) == (
        *where,
        pytest.approx(36, abs=0.5),
    )


def test_faces_half_a_turn_apart_are_refused_but_two_placings_of_a_passive_unit_are_not(tmp_path, low):
    faces = {"azimuth": 0, "elevation": 90, "rotation": 180}
    positioner = {"driver": "ets-emcontrol-turntable", "device": "7A", "travel": "0 to 180 deg", "faces": faces}
    station = chamber(instruments={"positioner": positioner})
    with pytest.raises(Refused, match=r"station.yaml, line \d+: `azimuth` and `rotation` are 180° apart"):
        tv36(tmp_path, booster(), station)
    assert greatest(tv36(tmp_path, splitter(36, {"face": "bottom"}), station)).where["face"] == "bottom"


@pytest.mark.parametrize(("type_name", "switch"), [("SH-D2", False), ("SH-M", True)])
def test_no_output_is_left_open(tmp_path, type_name, switch):
    """An open port on this drive would radiate about 38 dBµV/m."""
    run = tv36(tmp_path, dut(type_name), without_baseline(switch))
    assert run.verdict == "pass"
    assert any("→ 75 Ω load" in text for text in requests(run))


def test_the_horn_and_its_distance_are_asked_for_and_a_unit_is_laid_with_the_table_at_0_degrees(tmp_path):
    run = tv36(
        tmp_path, booster(leaks=[{"frequency": "617 MHz", "field": "36 dBuV/m", "azimuth": 135, "face": "rotation"}])
    )
    assert (greatest(run).where["azimuth_deg"], greatest(run).value) == (135, pytest.approx(36, abs=0.5))
    (change,) = (text for text in requests(run) if "horn" in text)
    assert "aperture 3 m from" in change and "Connect antenna_high" in change


def test_a_permitted_broadcast_is_neither_scanned_in_height_nor_certified(tmp_path, monkeypatch):
    only(monkeypatch, low=((605, 629, 6),))
    station = chamber(simulate={"ambient": [{"frequency": "605 MHz", "field": "27.5 dBuV/m"}]})
    run = tv36(tmp_path, splitter(32, {"frequency": "629 MHz", "height": "1.5 m", "depth": "8 dB"}), station)
    six_faces, over_height = form(run, "28-1").rows
    assert (six_faces[1], six_faces[3].value) == ("629", pytest.approx(24, abs=0.5))
    assert (over_height[1], over_height[2].number) == ("629", pytest.approx(3.0, abs=0.15))
    assert over_height[3].value == pytest.approx(32, abs=0.5)


def test_the_form_marks_what_is_ambient_and_what_has_no_limit(tmp_path, monkeypatch):
    only(monkeypatch, low=((70, 82, 1),))
    station = chamber(simulate={"ambient": [{"frequency": "80 MHz", "field": "45 dBuV/m"}]})
    sheet = form(tv36(tmp_path, splitter(38, {"frequency": "60 MHz"}), station), "28-1")
    assert fields(sheet)["Frequencies tested"].en == "76 to 82 MHz"
    assert [(row[1], row[3].verdict) for row in sheet.rows] == [
        ("76", "pass"),
        ("76", "pass"),
        ("80", "inconclusive"),
        ("70", "recorded"),
    ]
    assert "ambient" in sheet.rows[2][0].en
