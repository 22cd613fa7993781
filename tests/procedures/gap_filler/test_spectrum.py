"""GF-04, 07 and 08 on the simulated bench."""

import numpy as np
import pytest

from drivers.keysight.x_series import XSeries
from procedures.techniques.power_sum import occupied_edges_hz, power_sum_dbm
from simulators.instruments import analyzer
from simulators.physics.signals import Noise, dbm, ratio, total_w
from testexec.api import Refused, Trace
from tests.procedures.gap_filler.conftest import CABLE, conditions, rows
from tests.support import cli, failed, measurements

CARRIER_HZ = 557e6 + 1e6 / 7
PEAK_ONLY = {"sites": {"gap_filler": {"rms_detector": False}}}


def places(stored, verdict):
    return {m.where["region"] for m in measurements(stored) if m.verdict == verdict}


def test_the_worked_values_of_a_flat_signal():
    hz = np.linspace(-10e6, 10e6, 20001)
    flat = Trace(hz, np.where(np.abs(hz) <= 5.5724e6 / 2, -40.0, -200), "dBm", settings={"rbw_hz": 10e3})
    low_hz, high_hz = occupied_edges_hz(flat)
    assert high_hz - low_hz == pytest.approx(5.517e6, abs=1e3)
    assert power_sum_dbm(flat, 0, 6e6) == pytest.approx(-12.54, abs=0.005)


def test_an_ideal_signal_is_5_52_mhz_wide_with_a_peak_detector_and_a_coder_too(run):
    (m,) = measurements(run("GF-04", station=PEAK_ONLY | {"instruments": {"generator": {"driver": "rs-smcv100b"}}}))
    assert (m.value, m.verdict) == (pytest.approx(5.52, abs=0.01), "pass")


def test_high_shoulders_widen_the_signal(run):
    assert failed(run("GF-04", {"lower_shoulder": "-48 dB", "upper_shoulder": "-48 dB"})) == {"occupied_bandwidth"}


def test_a_good_unit_keeps_the_mask_at_five_offsets_and_in_eight_regions_in_the_least_time(run):
    stored = run("GF-07")
    regions = places(stored, "pass")
    assert (len(regions), sum("to" in each for each in regions), len(measurements(stored))) == (18, 8, 18)
    assert all("unverified" in m.source for m in measurements(stored) if abs(m.where["offset_hz"]) < 4.36e6)
    least_s = 60 + 2 * 0.6 + 1.3 + 10 * 2.5 * 30e6 / 10e3**2  # one visit, the AGC's timing and settling, and ten sweeps
    assert least_s < stored.header["bench_seconds"] < least_s + 2
    result = stored.results[0]
    analyzer = "RBW 10 kHz, VBW 30 kHz, RMS, 6001 points, averaged, 10 sweeps, attenuation 12 dB"
    assert conditions(result)["Analyzer: fc-15 to fc+15 MHz"] == analyzer
    pc_dbm = float(dict(result.sheets[1].fields)["Pc"].removesuffix(" dBm"))
    assert pc_dbm == pytest.approx(10 - 11.2, abs=0.3)  # 10 mW, less the path
    worked_db = [row["Pb (dBm)"] - pc_dbm for row in rows(result)]
    assert worked_db == pytest.approx([m.value for m in measurements(stored)], abs=0.01)


def watched(capsys, stored, offset_hz):
    seen = cli(capsys, "watch", stored.path, "--at", f"{CARRIER_HZ + offset_hz:.0f} Hz", "--seconds", "1", "--json")[1]
    assert len(seen["readings"]) >= 4 * seen["bench_seconds"]
    return seen["max"], seen["limit"]["max"]


def test_a_shoulder_breaks_the_mask_on_its_side_only_and_can_be_watched(run, capsys):
    stored = run("GF-07", {"lower_shoulder": "-72 dB"})
    assert places(stored, "fail") == {"-4.36 MHz", "-(3.00 to 4.36) MHz", "-(4.36 to 15.00) MHz"}
    assert not places(stored, "inconclusive")
    assert watched(capsys, stored, -4.4e6) == pytest.approx((-72, -77.4), abs=1)


@pytest.mark.parametrize(("planted_db", "verdict"), [(-76.9, "fail"), (-78.4, "pass")])
def test_near_the_limit_averaging_goes_on_until_the_verdict_is_sure(run, planted_db, verdict):
    stored = run("GF-07", {"upper_shoulder": f"{planted_db} dB"})
    (m,) = (m for m in measurements(stored) if m.where["region"] == "+4.36 MHz")
    assert (m.value, stored.results[0].verdict) == (pytest.approx(planted_db, abs=0.7), verdict)


def test_shoulders_grow_by_2_db_for_each_db_of_drive_as_a_peak_detector_sees_too(run, capsys):
    stored = run("GF-07", {"upper_shoulder": "-76 dB", "gain_error": "3 dB"}, station=PEAK_ONLY, overdrive="saturation")
    (m,) = (m for m in measurements(stored) if m.where["region"] == "+4.36 MHz")
    assert m.value == pytest.approx(-76 + 2 * 3, abs=0.7)
    assert places(stored, "fail") == {"+4.36 MHz", "+(3.00 to 4.36) MHz", "+(4.36 to 15.00) MHz"}
    assert watched(capsys, stored, 4.4e6) == pytest.approx((-70, -77.4), abs=1)


def test_a_declared_relaxation_passes_what_the_strict_mask_fails_about_a_carrier_that_is_15_khz_high(run):
    result = run("GF-07", {"upper_shoulder": "-72 dB", "frequency_error": "15 kHz"}, mask="40 dB").results[0]
    assert result.verdict == "pass"
    assert conditions(result)["Mask, at ±4.36 MHz"] == "40 dB, -67.4 dB/10 kHz"
    assert conditions(result)["Provision for it"] == "Not stated"


@pytest.mark.parametrize("points", [3001, 751])
def test_an_analyzer_with_few_points_holds_the_peak_in_two_spans(run, monkeypatch, points):
    monkeypatch.setattr(XSeries, "max_points", points)
    stored = run("GF-07", {"spurs": [{"frequency": CARRIER_HZ - 12.345e6, "power": "-55 dBm"}]})
    (m,) = (m for m in measurements(stored) if m.verdict != "pass")
    assert (m.verdict, m.where["offset_hz"]) == ("fail", pytest.approx(-12.345e6, abs=30e3))
    assert stored.header["bench_seconds"] > 10 * 2.5 * (10e6 + 30e6) / (10e3 * 300)


def test_intermodulation_shows_only_with_nine_channels_on(run, lowest_channel_only):
    stored = run("GF-07", {"intermodulation": "-68 dB"}, channels="20-29", common_amplifier=True)
    assert {m.where["signal"] for m in measurements(stored) if m.verdict == "fail"} == {"ch 20-24, 26-29"}
    assert "+(4.36 to 6.00) MHz" in places(stored, "fail")
    towards_25 = [m for m in measurements(stored) if m.where["channel"] == 24 and m.where["signal"] != "single"]
    assert {m.max for m in towards_25 if m.where["offset_hz"] < 0} == {-27.4}


@pytest.mark.parametrize("figure_db", [42, 60])
def test_an_analyzer_too_noisy_for_the_mask_is_inconclusive(run, figure_db):
    stored = run("GF-07", bench={"instruments": {"analyzer": {"noise_figure": figure_db}}})
    assert stored.results[0].verdict == "inconclusive"
    assert "+(4.36 to 15.00) MHz" in places(stored, "inconclusive")


def test_a_gross_fault_fails_even_on_a_noisy_analyzer(run):
    stored = run("GF-07", {"lower_shoulder": "-55 dB"}, {"instruments": {"analyzer": {"noise_figure": 47}}})
    assert "-4.36 MHz" in places(stored, "fail")
    assert "+(4.36 to 15.00) MHz" in places(stored, "inconclusive")


@pytest.mark.parametrize(("generator", "channels"), [("generator", 27), ("generator2", "20-21")])
def test_a_generator_that_breaks_the_mask_itself_does_not_fail_the_unit(run, lowest_channel_only, generator, channels):
    stored = run("GF-07", bench={"instruments": {generator: {"shoulder": -72}}}, channels=channels)
    assert stored.results[0].verdict == "inconclusive"
    assert any("generator's own" in str(m.doubt) for m in measurements(stored))


def test_a_generator_whose_signal_is_too_wide_does_not_fail_the_unit(run):
    assert run("GF-04", bench={"instruments": {"generator": {"shoulder": -49}}}).results[0].verdict == "inconclusive"


@pytest.mark.parametrize(("planted_db", "verdict"), [(-87, "pass"), (-75, "fail")])
def test_the_analyzers_own_intermodulation_is_not_charged_to_the_unit(run, monkeypatch, planted_db, verdict):
    receive = analyzer.receive

    def distorting(signal, attenuation_db, *more):
        """7 dB over the mask with -12 dBm on the mixer."""
        received, power_w = receive(signal, attenuation_db, *more), total_w(signal)
        density = power_w * ratio(-70.4 + 2 * (dbm(power_w) - attenuation_db + 12)) / 10e3
        return received._replace(signal=[*received.signal, Noise(lambda _: density, 549e6, 565e6)])

    monkeypatch.setattr(analyzer, "receive", distorting)
    assert run("GF-07", {"upper_shoulder": f"{planted_db} dB"}).results[0].verdict == verdict


@pytest.mark.parametrize(("error", "verdict"), [("-19.5 kHz", "pass"), ("50 kHz", "fail")])
def test_the_mask_follows_a_carrier_that_is_within_its_tolerance(run, error, verdict):
    assert run("GF-07", {"frequency_error": error}).results[0].verdict == verdict


def test_a_drive_that_is_too_gentle_cannot_pass_high_shoulders(run):
    slip = {"kind": "drift", "what": "gf_drive", "by": -1.5, "lasting": True}
    stored = run("GF-07", {"upper_shoulder": "-76 dB"}, {"slips": [slip]}, overdrive="saturation")
    assert stored.results[0].verdict == "inconclusive"


@pytest.mark.parametrize(
    ("test", "truth", "bench"),
    [
        ("GF-04", {}, {"instruments": {"analyzer": {"noise_figure": 70}}}),
        ("GF-04", {"dead": True}, {}),
        ("GF-07", {}, {"left_off": ["gf_analyzer"]}),
        ("GF-07", {}, {"instruments": {"analyzer": {"overload": -45}}}),
    ],
)
def test_a_bench_that_cannot_see_the_signal_gives_no_verdict(run, test, truth, bench):
    assert {m.verdict for m in measurements(run(test, truth, bench))} == {"inconclusive"}


def test_a_unit_that_shuts_down_is_measured_just_before_it_does(run):
    stored = run("GF-04", {"gain_error": "2 dB"}, overdrive="shutdown")
    assert stored.results[0].verdict == "pass"
    assert "just before shut-down" in conditions(stored.results[0])["Input level: declared gain"]
    never = run("GF-04", {"power": "1 W"}, overdrive="shutdown")
    assert "did not shut down" in str(measurements(never)[0].doubt)


def test_nine_channels_are_refused_without_an_arb_generator(run):
    coders = {role: {"driver": "rs-smcv100b"} for role in ("generator", "generator2", "generator3")}
    with pytest.raises(Refused, match="cannot give ISDB-T on channels 20-24, 26-29 at once"):
        run("GF-07", station={"instruments": coders}, channels="20-29")


def test_on_a_cable_system_stronger_neighbours_find_a_poor_filter(run):
    stored = run("GF-08", {"rejection": "52 dB"}, cable=CABLE, severest_input="maximum")
    verdicts = {m.where["signal"]: m.verdict for m in measurements(stored) if m.where["region"] == "+4.36 MHz"}
    assert verdicts == {"single": "pass", "adjacent +10 dB": "fail", "adjacent -10 dB": "pass"}
