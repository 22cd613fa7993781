"""BLT TV-36 on a simulated chamber. Most runs visit few frequencies, which keeps them short."""

import pytest

from procedures.blt_tv.boosters import controls
from procedures.blt_tv.tv36_leakage import BOOSTER_ANGLES_DEG, field_at_3_m, ranges
from simulators.world import World
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.reports import cells
from tests.procedures.blt_tv.chamber import LEAK, booster, chamber, checks, greatest, splitter
from tests.procedures.blt_tv.sheets import conditions, fields, forms, limit_lines
from tests.support import dut, measurements, simulate, write


def test_field_strength_of_the_worked_example():
    assert field_at_3_m(-72 + 106.99, 20.5, 3.2 - 25, distance_m=5) == pytest.approx(38.13, abs=0.005)
    assert [round(field_at_3_m(0, 0, 0, d), 1) for d in (4, 5, 6, 10)] == [2.5, 4.4, 6.0, 10.5]


@pytest.mark.parametrize(
    ("type_name", "counts", "passive"),
    [("SH-UF-1", [20 + 42, 57], [False, False]), ("SH-1", [57], [False]), ("SH-P1", [26 + 113, 57], [True, False])],
)
def test_grids_are_cut_to_the_bands_and_hold_their_edges(tmp_path, type_name, counts, passive):
    spans = ranges(load_unit(str(write(tmp_path / "dut.yaml", dut(type_name))), Sources()))
    assert [len(span.frequencies_hz) for span in spans] == counts
    assert [span.passive for span in spans] == passive
    assert spans[-1].span_hz == (1000e6, 3224e6)


def test_a_booster_2_db_over_the_limit_fails_where_it_leaks(tmp_path, narrow, monkeypatch):
    assert [list(angles) for angles in BOOSTER_ANGLES_DEG.values()] == [list(range(0, 360, 15))] * 3
    for plane in ("elevation", "rotation"):  # the plane of the leak is turned as the clause says
        monkeypatch.setitem(BOOSTER_ANGLES_DEG, plane, (0, 180))
    run = simulate(tmp_path, "BLT-TV-36", booster(36), report=True)
    found = greatest(run)
    assert run.verdict == "fail"
    assert found.value == pytest.approx(36, abs=0.5)
    assert (found.frequency_hz, found.max, found.source) == (617e6, 34, "BLE TV:2018 table 14")
    assert (found.where["polarization"], found.where["azimuth_deg"]) == ("horizontal", 135)
    assert found.where["height_m"] == pytest.approx(2.2, abs=0.15)
    assert run.operator_actions == 6 + 3  # three placings for each antenna, two gain knobs and the tilt
    first = next(event.text for event in run.events if event.kind == "operator")
    assert first.index("converter supply OFF") < first.index("Connect generator")
    page = run.path.with_name("report.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("SIMULATED", "28-1", "28-2", "Height scan", "AF is for terminated voltage"))
    (result,) = run.results
    said, (low,), (high,) = conditions(result), forms(result, "28-1"), forms(result, "28-2")
    assert said["Input level, 470 to 710 MHz"] == "65 dBµV (CW)" and "RBW 100 kHz" in said["Analyzer"]
    gains = {name: value for name, value in said.items() if "(standard" in value}
    assert all(name.startswith("Gain at") for name in gains)
    for name, standard_db in (("Gain at 617 MHz", 40), ("Gain at 1000 MHz", 35)):
        assert float(gains[name].split()[0]) == pytest.approx(standard_db, abs=0.3)
        assert gains[name].endswith(f"(standard {standard_db}.0 dB)")
    assert [(row[2] is not None, row[3].verdict) for row in low.rows] == [
        (True, "fail"),
        (False, "pass"),
        (False, "pass"),
    ]
    assert [row[-2] for row in (*low.rows, *high.rows)] == list(result.measurements)
    assert [limit_lines(sheet) for sheet in result.sheets if sheet.kind == "plot"] == [{34}] * 3 + [{40.2}] * 2


@pytest.mark.parametrize(
    "station",
    [
        chamber(
            sites={"chamber": {"distance": "5 m", "unit_height": "1.5 m", "rbw": "300 kHz", "analyzer_preamp": True}}
        ),
        chamber(sites={"chamber": {"distance": "3 m", "unit_height": "1.5 m", "excess_input": "2 dB"}}),
        chamber(transducers={"antenna_low": {"site": "chamber", "factor": "13 dB", "voltage": "open-circuit"}}),
        chamber(paths={"feeder_low": {"measured": True, "gain": "28 dB", "loss": "3 dB", "close": 102}}),
    ],
    ids=["5 m", "excess input", "open circuit", "measured feeder"],
)
def test_a_planted_leak_comes_back(tmp_path, low, coarse_turns, station):
    run = simulate(tmp_path, "BLT-TV-36", splitter(32), station)
    found = greatest(run)
    assert run.verdict == "pass" and not checks(run, "failed")
    assert found.value == pytest.approx(32, abs=0.5)
    assert (found.frequency_hz, found.where["face"], found.where["polarization"]) == (617e6, "right", "horizontal")
    assert "右側面" in cells.where(found, "ja")
    (form,), (terms,) = forms(run.results[0], "28-1"), forms(run.results[0])
    open_circuit, distance, excess = (getattr(each, "number", 0) for each in list(fields(terms).values())[:3])
    for row, (_, e1, af, lr, _) in zip(form.rows, terms.rows, strict=True):  # as an assessor would
        assert e1.number + open_circuit + af.number + lr.number + distance - excess == pytest.approx(
            row[3].value, abs=0.02
        )


def test_a_leak_in_the_bottom_face_above_1_ghz_meets_its_own_limit(tmp_path, narrow):
    run = simulate(tmp_path, "BLT-TV-36", splitter(42.2, {"frequency": "1040 MHz", "face": "bottom"}))
    found = greatest(run)
    assert (run.verdict, found.max, found.where["face"]) == ("fail", 40.2, "bottom")
    assert found.value == pytest.approx(42.2, abs=0.5)
    assert run.operator_actions == 4


@pytest.mark.parametrize("type_name", ["SH-M", "CS-77F-7SWE"])
def test_each_form_of_passive_unit_is_driven_at_its_own_level_and_ports(tmp_path, narrow, coarse_turns, type_name):
    run = simulate(tmp_path, "BLT-TV-36", {**splitter(36), "type": type_name})
    assert [m.verdict for m in measurements(run)] == ["fail", "pass"]
    assert greatest(run).value == pytest.approx(36, abs=0.5)


def test_a_labs_own_type_with_no_leakage_limit_is_recorded(tmp_path, low, coarse_turns):
    entry = {"names": ["XS-2"], "kind": "passive", "source": "Data sheet"}
    facts = {"bands": ["470-710 MHz"], "input_level": "113 dBuV"}
    own = write(tmp_path / "own.yaml", {"types": [{**entry, "facts": facts}]})
    run = simulate(tmp_path, "BLT-TV-36", {**splitter(36, {"height": "0 m"}), "type": "XS-2", "limits": str(own)})
    assert (run.verdict, greatest(run).value) == ("recorded", pytest.approx(36, abs=0.5))


def test_a_lesser_peak_that_grows_with_height_is_found(tmp_path, monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((605, 629, 6),)})
    level = {**LEAK, "azimuth": "0 deg", "frequency": "605 MHz", "field": "33 dBuV/m", "height": "0 m"}
    lobed = {**level, "frequency": "629 MHz", "field": "35 dBuV/m", "height": "2 m"}
    run = simulate(tmp_path, "BLT-TV-36", dut("SH-D2", {"leaks": [level, lobed]}))
    assert (run.verdict, greatest(run).frequency_hz) == ("fail", 629e6)


def test_a_passive_unit_is_measured_from_70_mhz_and_judged_from_76(tmp_path, monkeypatch, coarse_turns):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((70, 77, 1),)})
    run = simulate(tmp_path, "BLT-TV-36", splitter(38, {"frequency": "62 MHz", "height": "0 m"}))
    assert run.verdict == "pass"
    assert (greatest(run).verdict, greatest(run).frequency_hz) == ("recorded", 70e6)
    assert greatest(run).value > 34
    assert [limit_lines(sheet) for sheet in run.results[0].sheets if sheet.kind == "plot"] == [{34}] * 3


@pytest.mark.parametrize(
    ("truth", "words"),
    [
        ({"ambient": [{"frequency": "611 MHz", "field": "29 dBuV/m"}]}, "Ambient"),
        ({"ambient": [{"frequency": "900 MHz", "field": "85 dBuV/m"}]}, "overloaded"),
        ({"left_off": ["drive"]}, "does not get through"),
        ({"left_off": ["feeder_low"]}, "preamplifier"),
    ],
    ids=["ambient", "overload", "drive cable", "feeder"],
)
def test_a_bench_that_cannot_see_never_passes(tmp_path, low, coarse_turns, truth, words):
    run = simulate(tmp_path, "BLT-TV-36", splitter(), chamber(simulate=truth))
    assert run.verdict == "inconclusive"
    assert any(words in str(m.doubt) for m in measurements(run))


@pytest.mark.parametrize("type_name", ["SH-D2", "SH-M", "SH-7FS(1)", "SH-P1"])
def test_a_weak_drive_does_not_hide_a_leak_in_a_passive_band(tmp_path, narrow, type_name):
    station = chamber(simulate={"instruments": {"generator": {"level_error": -6}}})
    run = simulate(tmp_path, "BLT-TV-36", {**splitter(36), "type": type_name}, station)
    assert run.verdict == "inconclusive"
    assert "does not get through" in str(measurements(run)[0].doubt)


def test_a_drive_cable_that_comes_off_in_the_last_placing_is_noticed_without_a_switch(tmp_path, monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"high": ((1000, 1080, 40),)})
    in_place = World.live_cables

    def live_cables(world):
        if world.by_hand.get("face") == "elevation" and world.devices["mast"].polarization() == "vertical":
            world.pulled = True
        return [cable for cable in in_place(world) if not ("drive" in cable.via and hasattr(world, "pulled"))]

    monkeypatch.setattr(World, "live_cables", live_cables)
    leak = {"frequency": "1040 MHz", "face": "bottom", "polarization": "vertical"}
    run = simulate(tmp_path, "BLT-TV-36", splitter(44, leak), chamber(paths={"monitor": {"loss": "8 dB"}}))
    assert run.verdict == "inconclusive"


def test_after_a_high_voltage_test_the_booster_is_plugged_in_again_with_its_15_v_off(tmp_path, narrow):
    run = simulate(tmp_path, ["BLT-TV-27", "BLT-TV-34", "BLT-TV-36"], booster(dead=True))
    said = " ".join(event.text for event in run.events)
    assert str(controls.PLUGGED.request) in said[said.rindex("Unplug the booster") :]
    alone = " ".join(event.text for event in simulate(tmp_path, "BLT-TV-36", booster(dead=True)).events)
    assert "converter supply OFF" in alone


def test_a_dead_booster_is_inconclusive_at_once(tmp_path, narrow):
    run = simulate(tmp_path, "BLT-TV-36", booster(dead=True))
    assert (run.verdict, run.steps) == ("inconclusive", 3)  # a bracket's opening, one reading, and its close


def test_a_chamber_worked_by_hand_finds_the_same_leak(tmp_path, low):
    station = chamber(
        instruments={"mast": {"driver": "manual", "polarizer": False}, "turntable": {"driver": "manual"}},
        paths={"monitor": {"loss": "8 dB"}, "feeder_low": {"gain": "28 dB"}, "feeder_high": {"gain": "30 dB"}},
    )
    found = greatest(simulate(tmp_path, "BLT-TV-36", splitter(36), station))
    assert (found.verdict, found.value) == ("fail", pytest.approx(36, abs=0.5))


def test_a_table_is_never_extrapolated(tmp_path):
    station = chamber(
        transducers={"antenna_low": {"site": "chamber", "factor": {"290 MHz": "13 dB", "400 MHz": "15 dB"}}}
    )
    with pytest.raises(Refused, match="covers 290 MHz to 400 MHz, but 76 MHz to 710 MHz is needed"):
        simulate(tmp_path, "BLT-TV-36", booster(), station)


def test_a_booster_that_droops_within_its_flatness_is_judged_after_its_other_tests(tmp_path, monkeypatch, coarse_turns):
    monkeypatch.setattr("procedures.blt_tv.tv36_leakage.GRIDS_MHZ", {"low": ((590, 710, 120),)})
    droop = {"frequency": "710 MHz", "width": "60 MHz", "height": "-1.8 dB"}
    run = simulate(tmp_path, ["BLT-TV-27", "BLT-TV-36"], booster(bumps=[droop]))
    assert [result.verdict for result in run.results] == ["pass", "pass"]
