"""BLT TV-20 to 27 on simulated benches. scripts/booster_matrix.py takes every type through every fault."""

from dataclasses import replace

import numpy as np
import pytest
import skrf

from procedures.blt_tv.boosters import response, supply_log, tv25_flatness, tv26_gain_stability
from testexec.api import Refused, Trace
from testexec.engine import hold
from testexec.store.folders import open_run
from tests.booster_faults import faults, load
from tests.support import cli, dut, failed, measurements, simulate, write

VNA = {"include": "vna-bench"}


def tv(*numbers):
    return [f"BLT-TV-{number}" for number in numbers]


def bench(**sections):
    return {"include": ["vna-bench", "noise-figure-bench", "wideband-booster-bench"], **sections}


def values(run, quantity):
    return [m.value for m in measurements(run, quantity)]


def requests(run):
    return [event.text for event in run.events if event.kind == "operator"]


@pytest.fixture(autouse=True)
def _short_log(monkeypatch):
    monkeypatch.setattr(hold, "EVERY_S", 8 * 3600.0)


@pytest.mark.parametrize(
    ("numbers", "quantities"),
    [
        ((20, 21, 23, 25), {"surge_change", "burn_in_undamaged", "noise_figure", "flatness"}),
        ((20, 21, 24, 26), {"surge_fuse", "burn_in_change", "control_fitted", "gain_stability"}),
        ((20, 22, 24, 27), {"surge_undamaged", "supply_voltage", "gain_range", "gain_deviation", "vswr"}),
        ((24,), {"gain"}),
    ],
)
def test_each_fault_fails_its_own_quantity_and_no_other(tmp_path, numbers, quantities):
    planted = faults(load(tmp_path, "SH-1"))
    truth = {key: value for quantity in sorted(quantities) for key, value in planted[quantity].items()}
    assert failed(simulate(tmp_path, tv(*numbers), dut("SH-1", truth), bench())) == quantities


def test_a_dip_in_the_pass_band_fails_the_gain_where_it_is(tmp_path):
    truth = {"bumps": [{"frequency": "400 MHz", "width": "10 MHz", "height": "-2.5 dB"}]}
    (found,) = (m for m in measurements(simulate(tmp_path, tv(24), dut("SH-P1", truth), VNA)) if m.verdict == "fail")
    assert (found.quantity, found.min, found.frequency_hz) == ("gain", -5, pytest.approx(400e6, abs=1e6))


def test_a_window_slides_over_every_point():
    hz = np.arange(101.0)
    assert tv25_flatness.flatness(Trace(hz, 0.1 * hz, "dB"), 6).y == pytest.approx([0.3] * 95)
    assert tv25_flatness.flatness(Trace(hz, -3.0 * (hz == 100), "dB"), 6.5).y == pytest.approx([0] * 93 + [1.5])


def test_a_slow_swell_fails_in_100_mhz_and_passes_in_6(tmp_path):
    truth = {"bumps": [{"frequency": "530 MHz", "width": "120 MHz", "height": "4.6 dB"}]}
    run = simulate(tmp_path, tv(25), dut("SH-UF-1", truth), VNA)
    found = measurements(run, "flatness")
    assert {m.where["window_hz"]: m.verdict for m in found} == {6e6: "pass", 100e6: "fail", 34.5e6: "pass"}
    assert any("common input" in text for text in requests(run))


def test_a_50_ohm_touchstone_file_is_the_unit_at_its_greatest_gain(tmp_path):
    frequency = skrf.Frequency(900, 3300, 97, "MHz")
    s = np.zeros((97, 2, 2), complex)
    s[:, 1, 0], s[:, 0, 0], s[:, 1, 1] = 10 ** (np.interp(frequency.f, (1e9, 3224e6), (38, 48)) / 20), 0.3, 0.1
    network = skrf.Network(frequency=frequency, s=s, z0=75)
    network.renormalize(50)
    network.write_touchstone(str(tmp_path / "amplifier"))
    run = simulate(tmp_path, tv(24, 27), dut("SH-1", {"touchstone": str(tmp_path / "amplifier.s2p")}), VNA)
    assert values(run, "gain") == pytest.approx([38, 48], abs=0.1)
    assert values(run, "vswr") == pytest.approx([1.3 / 0.7, 1.1 / 0.9], abs=0.03)


@pytest.mark.parametrize(
    ("truth", "vna"), [({"dead": True}, {}), ({}, {"loose": 2}), ({}, {"correction": False, "calibration_fails": True})]
)
def test_no_verdict_comes_of_a_dead_unit_a_loose_cable_or_no_calibration(tmp_path, truth, vna):
    run = simulate(tmp_path, tv(20, 24, 25, 27), dut("SH-1", truth), VNA | {"simulate": {"instruments": {"vna": vna}}})
    assert {result.verdict for result in run.results} == {"inconclusive"}
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}
    assert not any("surges" in text for text in requests(run))


def test_each_terminal_is_armed_struck_and_swept_with_no_instrument_on_the_unit(tmp_path):
    truth = {"surge_fuse": "blows with a spare", "surge_loss": {"in_if": "3 dB"}}
    run = simulate(tmp_path, tv(20), dut("SH-UF-1", truth, separate_fm_input=True), bench())
    assert sum(event.kind == "armed" for event in run.events) == 5
    swept = [(m.where["terminal"], m.where["band"]) for m in measurements(run, "surge_change") if "terminal" in m.where]
    assert swept == [("in_fm", "FM"), ("in", "UHF"), ("in_if", "IF")]
    (spoilt,) = (m for m in measurements(run) if m.verdict != "pass")
    assert (spoilt.where["terminal"], spoilt.value, spoilt.verdict) == ("in_if", pytest.approx(-3, abs=0.2), "fail")
    assert sum(text.startswith("Apply 2") for text in requests(run)) == 10
    visit = next(text for text in requests(run) if "Connect surge_generator" in text)
    assert all(f"Disconnect {port}" in visit for port in ("vna.1", "vna.2", "mains"))


def test_a_unit_that_the_surge_kills_fails_on_a_bench_that_uses_the_wall(tmp_path):
    run = simulate(tmp_path, tv(20), dut("SH-P1", {"surge_change": "-80 dB"}), VNA)
    assert failed(run) == {"surge_change"}
    assert sum("Plug the booster" in text for text in requests(run)) == 2
    assert ["vna_loss" in str(each.not_made) for each in run.results[0].checks if each.not_made] == [True]


def test_the_48_hours_start_again_after_a_power_cut_and_both_sweeps_are_of_a_warm_unit(tmp_path):
    cut = {"role": "mains", "kind": "reboot", "message": "MEAS:CURR", "after": 3}
    run = simulate(tmp_path, tv(21), dut("SH-1", {"warm_up": "-1.5 dB"}), bench(simulate={"faults": {"at": [cut]}}))
    assert run.verdict == "pass"
    assert values(run, "burn_in_change") == pytest.approx([0], abs=0.15)
    assert run.header["bench_seconds"] / 3600 == pytest.approx(24 + 48, abs=9)


def test_a_supply_that_keeps_failing_gives_no_pass():
    log = [{"sitting": 1, "began": h * 3600, "ended": (h + 30) * 3600, "volts": 110, "amperes": 0.1} for h in (0, 31)]

    def failing(log):
        return [each.unit for each in supply_log.checks(supply_log.last_stretch(log), 110, 48 * 3600) if each.failed]

    assert failing(log) == ["h"]
    log[1]["began"] = 30 * 3600
    assert failing(log) == []
    assert failing([log[0], {**log[1], "volts": 100}]) == ["V"]
    assert failing([log[0], {**log[1], "amperes": 0}]) == ["A"]


@pytest.mark.parametrize(
    ("number", "module", "name", "calls", "hours"),
    [(21, hold.Hold, "_log", 3, 24 + 48.4), (26, tv26_gain_stability, "sweeps", 2, 2.9 + 3.8)],
)
def test_a_stress_that_is_interrupted_starts_again(tmp_path, capsys, monkeypatch, number, module, name, calls, hours):
    real, left = getattr(module, name), iter(range(calls))
    truth = {"burn_in_change": "0.7 dB", "gain_stability": "3.3 dB"}
    with monkeypatch.context() as patch:
        patch.setattr(module, name, lambda *arguments: (next(left), real(*arguments))[1])
        run = simulate(tmp_path, tv(number), dut("SH-1", truth), bench())
    assert run.verdict == "error"
    monkeypatch.setattr("testexec.reports.output.html.write_report", lambda *_: None)
    assert cli(capsys, "resume", run.path.parent)[0] == 1
    assert open_run(run.path.parent).header["bench_seconds"] / 3600 == pytest.approx(hours, abs=0.6)


def test_a_person_can_be_the_meter_and_the_ac_source(tmp_path):
    station = bench(instruments={"dmm": {"driver": "manual"}, "mains": {"driver": "manual"}})
    run = simulate(tmp_path, tv(21, 22), dut("SH-1", {"supply_voltage": "16.48 V"}), station)
    assert [result.verdict for result in run.results] == ["pass", "fail"]
    assert values(run, "supply_voltage") == pytest.approx([16.44, 16.52], abs=0.005)
    assert run.header["instruments"]["dmm"]["driver"] == "manual"
    assert sum("Read the output current" in text for text in requests(run)) == 2 * 3  # each is typed twice
    assert "supply OFF" in requests(run)[-1]


def test_a_supply_whose_load_is_not_found_has_no_verdict(tmp_path):
    run = simulate(tmp_path, tv(22), dut("SH-1"), bench(simulate={"instruments": {"dmm": {"loose": True}}}))
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}


@pytest.mark.parametrize(
    ("number", "unit", "station", "words"),
    [
        (22, dut("SH-P1"), None, "supplies no converter"),
        (29, dut("SH-1"), None, "no limit on IM2 or IM3"),
        (30, dut("SH-UF-1"), None, "no limit on CTB"),
        (35, dut("CATV-1E"), None, "no limit on CIN"),
        (21, dut("SH-1"), {"include": "vna-bench"}, "has no mains"),
        (26, dut("SH-1"), {"include": "vna-bench"}, "has no climate"),
        (24, dut("SH-1"), bench(instruments={"vna": {"driver": "keysight-ena", "range": "1-3000 MHz"}}), "3224 MHz"),
        (20, dut("SH-1"), bench(cabled=["dut.out > booster_output > analyzer"]), "would reach an instrument"),
        (24, dut("SH-1", {"gain": {"UHF": "40 dB"}}), None, "has no band UHF"),
        (24, dut("SH-1"), bench(sites={"booster": {"mains_frequency": "55 Hz"}}), "mains_frequency"),
    ],
)
def test_what_cannot_be_done_is_refused_up_front(tmp_path, number, unit, station, words):
    with pytest.raises(Refused, match=words):
        simulate(tmp_path, tv(number), unit, station or VNA)


def test_a_lab_may_limit_the_tilt_the_bandwidth_and_the_flatness_in_a_window_of_its_own(tmp_path):
    def house(**when):
        flatness = [{"max": "0.15 dB", "when": when}]
        limits = {"tilt": [{"min": "13 dB"}], "bandwidth": [{"min": "2300 MHz"}], "flatness": flatness}
        entry = {"names": ["SH-1"], "source": "House", "limits": limits}
        return dut("SH-1", {"tilt": "12 dB"}, limits=str(write(tmp_path / "house.yaml", {"types": [entry]})))

    run = simulate(tmp_path, tv(24, 25), house(window="500 MHz"), VNA)
    failing = [(m.quantity, m.where.get("window_hz"), m.source) for m in measurements(run) if m.verdict == "fail"]
    assert failing == [("tilt", None, "House"), ("bandwidth", None, "House"), ("flatness", 500e6, "House")]
    with pytest.raises(Refused, match="width of its window"):
        simulate(tmp_path, tv(25), house(), VNA)


def test_the_bandwidth_holds_no_point_that_is_3_db_down(tmp_path):
    band, hz = load(tmp_path, "SH-UF-1").bands[1], np.arange(400, 801, 10) * 1e6
    wide = Trace(hz, np.where((hz >= 480e6) & (hz <= 700e6), 100.0, 1.0), "")
    assert tv25_flatness.edges_hz(band, wide) == (480e6, 700e6)


def test_a_signal_lost_at_the_least_gain_is_not_a_range_of_adjustment(tmp_path, monkeypatch):
    def cut_off_when_turned_down(bench, band, span_hz=None, points=response.POINTS):
        trace = sweep(bench, band, span_hz, points)
        lost = points == response.POINTS and response.gain_at(trace, 3224e6) < 42
        return replace(trace, y=trace.y * 1e-5) if lost else trace

    sweep = response.sweep
    monkeypatch.setattr(response, "sweep", cut_off_when_turned_down)
    run = simulate(tmp_path, tv(24), dut("SH-1", {"gain_range": "6 dB"}), VNA)
    assert [m.verdict for m in measurements(run, "gain_range")] == ["inconclusive"] * 2


def test_a_band_that_must_have_a_tilt_fails_without_one(tmp_path):
    run = simulate(tmp_path, tv(24), dut("CATV-1E", {"tilt": {"CATV": "0 dB"}}), VNA)
    assert [dict(m.where) for m in measurements(run) if m.verdict == "fail"] == [{"control": "tilt", "band": "CATV"}]


def test_one_full_calibration_is_asked_for(tmp_path):
    station = VNA | {"simulate": {"instruments": {"vna": {"correction": False}}}}
    run = simulate(tmp_path, tv(24, 27), dut("SH-1"), station)
    assert ["full calibration" in text for text in requests(run) if "calibrat" in text] == [True]


def test_the_noise_of_a_vna_does_not_fail_a_good_match(tmp_path, monkeypatch):
    unit = dut("SH-1", {"vswr": 2.45})
    assert simulate(tmp_path, tv(27), unit, VNA).verdict == "pass"
    monkeypatch.setattr("simulators.instruments.vna.NOISE_DBM_PER_HZ", -112.0)
    run = simulate(tmp_path, tv(27), unit, VNA)
    assert (max(values(run, "vswr")) > 2.5, run.verdict) == (True, "inconclusive")


def with_house_row(tmp_path, quantity, row):
    entry = {"names": ["SH-UF-1"], "source": "House", "limits": {quantity: [row]}}
    return dut("SH-UF-1", limits=str(write(tmp_path / "house.yaml", {"types": [entry]})))


@pytest.mark.parametrize(
    ("number", "quantity", "row"),
    [
        (23, "noise_figure", {"range": "650-710 MHz", "max": "1 dB"}),
        (24, "gain", {"range": "470-600 MHz", "min": "60 dB"}),
        (24, "gain_range", {"range": "470-600 MHz", "min": "40 dB"}),
        (24, "gain_deviation", {"range": "1500-1600 MHz", "max": "0.001 dB"}),
        (24, "tilt", {"range": "470-710 MHz", "min": "3 dB"}),
        (24, "control_fitted", {"min": 1, "when": {"control": "mute"}}),
        (25, "flatness", {"range": "470-480 MHz", "max": "0.001 dB", "when": {"window": "100 MHz"}}),
        (26, "gain_stability", {"range": "3000-3224 MHz", "max": "0.1 dB"}),
        (27, "vswr", {"range": "800-900 MHz", "max": 1.1}),
        (27, "vswr", {"max": 1.1, "when": {"port": "monitor"}}),
        (28, "hum", {"range": "1500-1600 MHz", "max": "-90 dB"}),
        (29, "im2", {"range": "470-710 MHz", "max": "-90 dB"}),
        (35, "cin", {"range": "1100-1200 MHz", "max": "-50 dB"}),
        (36, "leakage", {"range": "800-900 MHz", "max": "0 dBuV/m"}),
    ],
)
def test_a_house_limit_that_could_never_act_is_refused(tmp_path, number, quantity, row):
    with pytest.raises(Refused, match=f"House: the limit of {quantity}"):
        simulate(
            tmp_path,
            tv(number),
            with_house_row(tmp_path, quantity, row),
            {"include": "chamber"} if number == 36 else VNA,
        )


def test_a_house_limit_acts_at_a_frequency_that_is_judged_and_does_not_stop_other_tests(tmp_path):
    unit = with_house_row(tmp_path, "noise_figure", {"range": "600-710 MHz", "max": "1 dB"})
    assert failed(simulate(tmp_path, tv(23), unit, bench())) == {"noise_figure"}
    idle = with_house_row(tmp_path, "noise_figure", {"range": "650-710 MHz", "max": "1 dB"})
    assert simulate(tmp_path, tv(22), idle, bench()).verdict == "pass"


def test_the_gain_is_judged_when_the_unit_is_warm(tmp_path):
    """45.5 dB when cold, and 1.5 dB less when warm, against at least 45 dB."""
    run = simulate(tmp_path, tv(24), dut("SH-1", {"gain": "45.5 dB", "warm_up": "-1.5 dB"}), VNA)
    assert (failed(run), max(values(run, "gain"))) == ({"gain"}, pytest.approx(44.0, abs=0.2))


def test_a_through_does_not_pass_the_surge_test_as_a_booster_with_no_gain(tmp_path):
    through = write(tmp_path / "through.s2p", "# MHz S MA R 75\n1 0 0 1 0 1 0 0 0\n4000 0 0 1 0 1 0 0 0\n")
    assert simulate(tmp_path, tv(20), dut("SH-P1", {"touchstone": str(through)}), VNA).verdict == "inconclusive"


def test_no_terminator_is_on_an_input_while_it_gives_15_volts(tmp_path):
    said = " ".join(requests(simulate(tmp_path, tv(22), dut("SH-UF-1"), bench())))
    assert said.index("Take every terminator off") < said.index("converter supply ON")
    assert "Terminate" not in said
