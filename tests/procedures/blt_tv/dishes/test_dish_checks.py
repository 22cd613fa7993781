"""Faults of the range that would flatter a poor dish, or wrong a good one. All at 12.75 GHz."""

import pytest

from procedures.blt_tv.antennas.site import Hop
from procedures.blt_tv.dishes import pointing
from simulators.sites.antenna_range import AntennaRange, RangeAntenna
from simulators.units.dish import Dish
from testexec.workflows.evaluate import judge_again
from tests.procedures.blt_tv.dishes.support import column, doubts, forms, on_range, station, values
from tests.support import cli, dut, measurements, simulate, write

POOR_G_OVER_T = dut("CSBSA-75", {"spillover": 0.8})
pytestmark = pytest.mark.usefixtures("short")


@pytest.fixture
def whole_aperture(monkeypatch, short):
    monkeypatch.setattr("procedures.blt_tv.dishes.horn.WIDEST_STEP_M", 0.1)


def slipping(what, by_db, at="", include="dish-range", lasting=True):
    slip = {"kind": "drift", "what": what, "by": by_db, "at": at, "lasting": lasting}
    return {"include": include, "simulate": {"slips": [{key: value for key, value in slip.items() if value != ""}]}}


def weaken(monkeypatch, device, share, when):
    emits = device.emits

    def weakened(self, port):
        return [part.through(lambda _: share) if when(self) else part for part in emits(self, port)]

    monkeypatch.setattr(device, "emits", weakened)


@pytest.mark.parametrize("procedure", ["BLT-TV-05", "BLT-TV-19"])
def test_drift_between_the_horn_and_the_dish_withholds_the_verdict(tmp_path, procedure):
    bench = slipping("microwave_generator", 1.5, at="boresight")
    assert "Drift of the generator" in doubts(simulate(tmp_path, procedure, dut("CSBSA-75", {"gain": 36}), bench))


@pytest.mark.parametrize(("true_dbi", "verdict"), [(37.2, "inconclusive"), (38.2, "pass")])
def test_a_small_drift_is_corrected_for_and_needs_as_much_margin(tmp_path, whole_aperture, true_dbi, verdict):
    """All 0.8 dB come before the dish, and half of them are taken off."""
    bench = slipping("microwave_generator", 0.8, at="boresight")
    run = simulate(tmp_path, "BLT-TV-05", dut("CSBSA-75", {"gain": true_dbi}), bench)
    assert (run.verdict, values(run, "gain")) == (verdict, pytest.approx([true_dbi + 0.4], abs=0.1))
    assert column(*forms(run.results[0], "6"))["⑤ Correction for drift (dB)"] == pytest.approx(-0.4, abs=0.03)


def test_a_person_who_mends_the_horn_has_the_test_taken_again(tmp_path, whole_aperture):
    run = simulate(tmp_path, "BLT-TV-05", dut("CSBSA-75", {"gain": 36}), slipping("standard_horn", -3, lasting=False))
    assert (run.verdict, values(run, "gain")) == ("fail", pytest.approx([36], abs=0.1))


@pytest.mark.parametrize(
    ("procedure", "include", "by_db", "words"),
    [
        ("BLT-TV-05", "dish-range", -1.7, "more than the margin"),
        ("JEITA-5.5", "dish-range", -2.5, "against the baseline"),
        ("BLT-TV-19", "dish-range", -2.5, "against the baseline"),
        ("BLT-TV-05", "antenna-range", -5, "tables predict"),
        ("BLT-TV-19", "antenna-range", -5, "tables predict"),
    ],
)
def test_a_horn_that_reads_low_cannot_pass_a_poor_dish(tmp_path, procedure, include, by_db, words):
    bench = slipping("standard_horn", by_db, include=include)
    assert words in doubts(simulate(tmp_path, procedure, dut("CSBSA-75", {"gain": 36}), bench))


def test_a_range_with_no_baseline_says_what_it_has_not_proved(tmp_path):
    (result,) = simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75"), station()).results
    assert result.verdict == "pass"
    unproved = [str(check.title) for check in result.checks if check.state == "not made"]
    assert unproved == ["Level of the standard horn", "Shortfall of the noise diode"]


def test_a_wrong_table_of_the_horn_shows_when_a_run_is_judged_again(tmp_path):
    run = on_range(tmp_path, "BLT-TV-05", dut("CSBSA-75", {"gain": 35}))
    horn = {"site": "antenna_range", "gain": "26 dB", "options": {"polarization": "linear"}}
    other = write(tmp_path / "other.yaml", {"include": "dish-range", "transducers": {"standard_horn": horn}})
    _, again = judge_again(run.path, tmp_path, other)
    assert values(again, "gain")[0] > 37.4 and "against the baseline" in doubts(again)


@pytest.mark.parametrize(("procedure", "gain_dbi"), [("BLT-TV-05", 40.2), ("BLT-TV-19", 45)])
def test_more_than_a_fully_efficient_aperture_gives_is_no_pass(tmp_path, whole_aperture, procedure, gain_dbi):
    """That is 40.02 dBi, and over 30 K, 25.2 dB/K. 45 dBi over 89 K is 25.5 dB/K."""
    assert "more than fully" in doubts(on_range(tmp_path, procedure, dut("CSBSA-75", {"gain": gain_dbi})))


def test_a_noise_diode_that_is_hotter_than_its_table_is_no_pass(tmp_path):
    assert "noise diode" in doubts(simulate(tmp_path, "BLT-TV-19", POOR_G_OVER_T, slipping("noise_source", 2.5)))


def test_a_noise_diode_that_does_not_light_is_inconclusive(tmp_path, monkeypatch):
    monkeypatch.setattr("simulators.sites.noise_sources.NoiseSource.emits", lambda *_: [])
    assert "P6 − P7" in doubts(simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75"), station()))


def test_a_cable_that_works_loose_as_the_dish_tilts_does_not_pass_for_a_cold_sky(tmp_path):
    assert "Change of P2" in doubts(simulate(tmp_path, "BLT-TV-19", POOR_G_OVER_T, slipping("range_if", -3, at="P3")))


def test_a_horn_that_is_knocked_just_for_p4_does_not_raise_g_over_t(tmp_path, monkeypatch):
    """P4 is the only reading of the horn with so weak a wave."""
    weaken(monkeypatch, RangeAntenna, 0.5, lambda horn: all(w.isotropic_w < 1e-14 for w in horn.site.waves()))
    assert "P4, against" in doubts(on_range(tmp_path, "BLT-TV-19", POOR_G_OVER_T))


@pytest.mark.parametrize("procedure", ["BLT-TV-06", "BLT-TV-07"])
def test_a_cable_that_is_pulled_out_late_in_a_turn_and_put_back(tmp_path, monkeypatch, procedure):
    turn, begun = Hop.turn, []
    monkeypatch.setattr(Hop, "turn", lambda *given: begun.append(True) or turn(*given))
    weaken(monkeypatch, Dish, 1e-12, lambda unit: len(begun) == 1 and unit.world.devices["rotator"].position() > 90)
    run = on_range(tmp_path, procedure, dut("CSBSA-75", {"side_lobes": [{"angle": 140, "level": -30}]}))
    assert "end of the turn" in doubts(run)


def test_a_run_that_stopped_before_its_second_hand_still_shows_its_first(tmp_path, monkeypatch):
    search = pointing.search
    monkeypatch.setattr(
        pointing, "search", lambda bench, hop, gap: search(bench, hop, gap) if "right" in hop.source else 1 / 0
    )
    run = on_range(tmp_path, "BLT-TV-06", dut("SHA-75"))
    assert (run.verdict, [m.where["polarization"] for m in measurements(run, "beamwidth")]) == ("error", ["right"])


def test_a_crossed_source_that_does_not_radiate_is_no_pass(tmp_path):
    unit, bench = dut("CSBSA-75", {"cross_polar": -10}), station(simulate={"left_off": ["to_source_left"]})
    assert "may not be radiating" in doubts(simulate(tmp_path, "BLT-TV-07", unit, bench))


def test_a_weak_crossed_source_does_not_flatter_the_unit(tmp_path):
    """It is corrected for. With no baseline it may have weakened after the turns, so only a fail by more than 3 dB stands."""
    bench = slipping("to_source_left", -3, include="antenna-range")
    (found,) = measurements(simulate(tmp_path, "BLT-TV-07", dut("CSBSA-75", {"cross_polar": -16}), bench))
    assert (found.verdict, found.value) == ("fail", pytest.approx(4, abs=0.25))


def test_a_crossed_source_that_comes_back_to_strength_between_the_turns_is_no_pass(tmp_path):
    bench = slipping("to_source_left", 3, at="turn right 12750000000 -180", include="antenna-range")
    assert "cross-polar lobes" in doubts(simulate(tmp_path, "BLT-TV-07", dut("CSBSA-75", {"cross_polar": -18}), bench))


def test_a_horn_left_in_the_wrong_hand_does_not_raise_the_cross_polar_reference(tmp_path, monkeypatch):
    """A real horn rejects the other hand by some 20 dB, which leaves the signal well clear of the noise."""
    weaken(monkeypatch, RangeAntenna, 0.01, lambda horn: horn.site.setting("horn polarization") == "right")
    horn = {"site": "antenna_range", "gain": "20 dB", "options": {"polarization": "circular"}}
    unit, bench = dut("CSBSA-75", {"cross_polar": -15}), station(transducers={"standard_horn": horn})
    assert "tables predict" in doubts(simulate(tmp_path, "BLT-TV-07", unit, bench))


@pytest.mark.parametrize(("loss_db", "written"), [(1.5, True), (6, False)])
def test_a_baseline_takes_in_a_small_error_of_the_tables_and_no_fault(tmp_path, capsys, monkeypatch, loss_db, written):
    setting = AntennaRange.setting
    on_an_empty_range = {"test position": "standard_horn", "horn polarization": "horizontal"}
    monkeypatch.setattr(
        AntennaRange, "setting", lambda site, name: setting(site, name) if site.world.unit else on_an_empty_range[name]
    )
    lab = write(tmp_path / "lab.yaml", slipping("range_receiver", -loss_db, include="antenna-range"))
    cli(capsys, "baseline", "standard-horn", "noise-diode", "--station", lab)
    assert (tmp_path / "baselines" / "lab.yaml").exists() == written
    if written:
        (result,) = simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75"), {"include": str(lab)}).results
        assert {(check.state, check.margin_to_pass_db) for check in result.checks} == {("held", 0)}


@pytest.mark.parametrize(("cross_polar", "source"), [("-18 dB", "to_source_right"), ("-22 dB", "to_source_left")])
def test_with_no_baseline_a_source_that_falls_after_the_turns_decides_nothing(tmp_path, cross_polar, source):
    """The limit is −20 dB, so 3.5 dB would turn either verdict."""
    bench = slipping(source, -3.5, at="source right", include="antenna-range")
    assert (
        simulate(tmp_path, "BLT-TV-07", dut("CSBSA-75", {"cross_polar": cross_polar}), bench).verdict == "inconclusive"
    )


def test_with_no_baseline_a_weak_noise_diode_does_not_fail_a_good_dish(tmp_path):
    bench = slipping("noise_source", -6, include="antenna-range")
    assert "Shortfall of the noise diode" in doubts(simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75"), bench))


def test_an_area_that_is_mistyped_once_does_not_lighten_the_load(tmp_path):
    bench = {"include": "antenna-range", "simulate": {"slips": [{"kind": "mistype", "factor": 1 / 3, "at": "area A2"}]}}
    assert (
        simulate(tmp_path, "BLT-TV-08", dut("CSBSA-75", {"breaks_at": {"arm_vertical": "8 kg"}}), bench).verdict
        == "fail"
    )
