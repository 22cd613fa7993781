"""BLT TV-09 to 17: planted values come back, each fault fails its own quantity, and a faulty bench never passes."""

import math

import numpy as np
import pytest

from procedures.blt_tv.converters import (
    leaks,
    oscillator,
    tones,
    tv09_converter_gain,
    tv12_converter_intermodulation,
    tv13_image_rejection,
    tv14_local_oscillator,
    tv17_phase_noise,
)
from procedures.blt_tv.converters.drive import FIGURE, OFF_LEVEL
from procedures.blt_tv.converters.oscillator import UNSETTLED
from procedures.blt_tv.dishes.unit import HANDS
from procedures.techniques import noise_figure
from simulators.instruments.step_attenuator import StepAttenuator
from simulators.instruments.vna import NetworkAnalyzer
from simulators.physics.front_end import receive
from simulators.physics.oscillator import carrier_share, skirt
from simulators.physics.signals import through
from testexec.api import Measurement, Refused, Trace, hertz
from testexec.verdicts.types import shipped_types
from tests.procedures.blt_tv.dishes.support import (
    column,
    conditions,
    failed_on_the_forms,
    fields,
    forms,
    paperwork_is_whole,
)
from tests.support import dut, failed, measurements, simulate, write

SINGLE, DUAL = "CSBSA-75", "SHA-75"
NUMBERS = ("09", "10", "11", "12", "13", "14", "15", "16", "17")


@pytest.fixture
def coarse(monkeypatch):
    monkeypatch.setattr(tv09_converter_gain, "STEP_HZ", 50e6)
    monkeypatch.setattr(tv12_converter_intermodulation, "LEVELS_DBM", (-70,))
    monkeypatch.setattr(tv14_local_oscillator, "TEMPERATURES_C", (-30,))


@pytest.fixture
def nearest_offset(monkeypatch):
    monkeypatch.setattr(tv17_phase_noise, "RBW_HZ", {1e3: 100.0})


def run(tmp_path, numbers, type_name=SINGLE, bench=None, paths=None, noise_figure=None, file=None, **planted):
    part = "12-1" if type_name.startswith("CSBSA") else "12-2"
    ids = [f"BLT-TV-{part if each == '12' else each}" for each in ([numbers] if isinstance(numbers, str) else numbers)]
    truth = {"converter": planted} | ({"noise_figure": noise_figure} if noise_figure else {})
    station = {"include": ["converter-bench"], "simulate": bench or {}, "paths": paths or {}}
    return simulate(tmp_path, ids, dut(type_name, truth, **file or {}), station)


def values(stored, quantity, **where):
    found = [m.value for m in measurements(stored, quantity) if where.items() <= m.where.items()]
    assert found
    return found


def about(stored, quantity, expected, tolerance, **where):
    return all(abs(value - expected) <= tolerance for value in values(stored, quantity, **where))


def withheld(stored, reason):
    """Whether the run is inconclusive, and says why."""
    return stored.verdict == "inconclusive" and any(str(reason) in str(m.doubt) for m in measurements(stored))


def requests(stored):
    return [event.text for event in stored.events if event.kind == "operator"]


JUST_INSIDE = {
    "noise_figure": "1.15 dB",
    "gain": "55.8 dB",
    "gain_slope": "2.1 dB",
    "intermodulation": "55.4 dB",
    "image_rejection": "55.4 dB",
    "lo_error": "1.4 MHz",
    "lo_per_kelvin": "0 Hz",
    "lo_warm_up": "50 kHz",
    "lo_leakage": "-55.5 dBm",
    "lo_harmonic_leakage": "-55.5 dBm",
    "phase_noise": {"100 Hz": -28, "1 kHz": -55.5, "5 kHz": -73.5, "10 kHz": -83.5},
    "output_vswr": 2.45,
    "power": "3.9 W",
}


def passes_with_every_limit_and_form(stored, type_name):
    assert [result.verdict for result in stored.results] == ["pass"] * len(NUMBERS)
    assert all(map(paperwork_is_whole, stored.results))
    hands = ("-1", "-2") if type_name == DUAL else ("-1",)
    both = [[f"{number}{hand}" for hand in hands] for number in (13, 15)]
    numbers = [sorted({sheet.number for sheet in result.sheets[1:]} - {""}) for result in stored.results]
    assert numbers == [["11"], ["12"], ["12"], both[0], both[0], ["14"], both[1], both[1], ["16"]]
    headed = [list(fields(result.sheets[1])) for result in stored.results]
    assert headed == [[], *[["種類", "周囲温度"]] * 2, *[["種類"]] * 2, ["偏波", "種類"], *[["種類"]] * 2, ["偏波"]]
    applied = {(m.quantity, m.min, m.max) for m in measurements(stored)}
    rows = [row for row in shipped_types().find(type_name).limits if row.source[-7:] in ("table 8", "table 9")]
    assert len(rows) >= 13
    assert {(row.quantity, row.min, row.max) for row in rows} <= applied


def test_a_good_converter_passes(tmp_path, coarse):
    passes_with_every_limit_and_form(run(tmp_path, NUMBERS), SINGLE)


def test_values_just_inside_every_limit_come_back_in_both_polarizations_and_pass(tmp_path, coarse, monkeypatch):
    monkeypatch.setattr(tv12_converter_intermodulation, "LEVELS_DBM", (-70, -60))
    stored = run(tmp_path, NUMBERS, DUAL, **JUST_INSIDE)
    passes_with_every_limit_and_form(stored, DUAL)
    for hand in ("right", "left"):
        gains = values(stored, "converter_gain", polarization=hand)[:6]
        assert gains == pytest.approx([54.75, 55.05, 55.35, 55.85, 56.35, 56.85], abs=0.1)
        assert about(stored, "im3", 55.4, 0.4, input_dbm=-70, polarization=hand)
        assert about(stored, "im3", 35.4, 0.3, input_dbm=-60, polarization=hand)
        assert about(stored, "image_rejection", 55.4, 0.3, polarization=hand)
        assert values(stored, "lo_leakage", polarization=hand) == pytest.approx([-55.5, -55.5], abs=0.5)
        assert about(stored, "vswr", 2.45, 0.02, polarization=hand)
        assert values(stored, "phase_noise", polarization=hand) == pytest.approx([-55.5, -73.5, -83.5], abs=0.7)
    assert [m.where["combination"] for m in measurements(stored, "im3") if m.verdict == "pass"] == list("ABCDE")
    assert about(stored, "gain_deviation", 2.1, 0.15)
    assert about(stored, "band_gain_deviation", 1.0, 0.15, band="BS")
    assert about(stored, "band_gain_deviation", 1.1, 0.15, band="CS")
    assert about(stored, "power_consumption", 3.9, 0.01)
    gain, _, _, two_tones, image, _, _, vswr, phase_noise = stored.results
    assert conditions(gain)["Level at the converter's input"] == "-70.0 dBm"
    assert conditions(vswr)["Supply current"] == pytest.approx(3900 / 15, abs=1)
    assert conditions(vswr)["VNA"].startswith("75 Ω, -30 dBm")
    terms = column(forms(two_tones, "")[0])
    assert (terms["A: Po (dBm)"] - terms["A: P (dBm)"]) == pytest.approx(55.4, abs=0.4)
    image_ghz, wanted_dbm, image_dbm, po, p, _ = column(*forms(image, "13-2")).values()
    assert (image_ghz, wanted_dbm, image_dbm, po - p + 30) == pytest.approx((7.26, -70, -40, 55.4), abs=0.3)
    po, p, bandwidth_hz, printed = column(forms(phase_noise, "16")[0]).values()
    assert 100 < bandwidth_hz < 115 and p - po - 10 * math.log10(bandwidth_hz) == pytest.approx(printed)


@pytest.mark.parametrize(("planted_db", "gain"), [(0.4, "46 dB"), (1.1, "58 dB"), (3.0, "52 dB")])
def test_both_methods_find_the_planted_noise_figure(tmp_path, planted_db, gain):
    stored = run(tmp_path, ("10", "11"), DUAL, noise_figure=f"{planted_db} dB", gain=gain)
    for result in stored.results:
        assert [m.value for m in result.measurements] == pytest.approx([planted_db] * 12, abs=0.04)
        assert result.verdict == ("pass" if planted_db < 1.2 else "fail")


def test_the_lo_is_followed_from_power_on_and_over_temperature(tmp_path):
    stored = run(tmp_path, "14", lo_error="-400 kHz", lo_warm_up="-600 kHz", lo_per_kelvin="10 kHz")
    assert about(stored, "frequency_error", -400e3 - 600e3 * math.exp(-60 / 150), 1e3, after_s=60)
    assert values(stored, "frequency_error")[1:] == pytest.approx([-400e3, -650e3, -950e3, -150e3], abs=2e3)
    printed = column(forms(stored.results[0], "14")[1])  # at −30 °C
    assert (printed["f0 (MHz)"], printed["fi (MHz)"]) == pytest.approx((12000, 12000 - 10678 + 0.95), abs=0.002)
    assert any("in the climatic chamber" in event.text for event in stored.events)
    # 600 kHz · e^(−t/150 s) · (1 − e^−4) falls under 10 kHz at 611 s.
    assert values(stored, "lo_settling_time") == pytest.approx([660], abs=1)


def test_a_jig_that_is_changed_by_hand_gets_a_round_of_temperatures_for_each_polarization(tmp_path, monkeypatch):
    monkeypatch.setattr(tv14_local_oscillator, "TEMPERATURES_C", (0,))
    by_hand = {name: {"loss": "0.5 dB", "close": []} for name in ("jig_right", "jig_left")}
    stored = run(tmp_path, "14", DUAL, paths=by_hand)
    assert stored.results[0].verdict == "pass"
    assert stored.header["bench_seconds"] > 1.8 * run(tmp_path, "14").header["bench_seconds"]


@pytest.mark.parametrize(
    ("number", "type_name", "planted", "quantity"),
    [
        ("09", SINGLE, {"gain": "47.7 dB"}, "converter_gain"),
        ("09", SINGLE, {"gain": "56.3 dB"}, "converter_gain"),
        ("09", SINGLE, {"gain_slope": "6.3 dB"}, "gain_deviation"),
        ("09", DUAL, {"gain_dip": {"frequency": "12.5 GHz", "depth": 4.4, "width": "250 MHz"}}, "band_gain_deviation"),
        ("09", SINGLE, {"power": "4.1 W"}, "power_consumption"),
        ("12", SINGLE, {"intermodulation": "54 dB"}, "im3"),
        ("12", DUAL, {"intermodulation": "54 dB", "only": "left"}, "im3"),
        ("13", SINGLE, {"image_rejection": "30.5 dB"}, "image_rejection"),
        ("13", DUAL, {"image_rejection": "54.5 dB", "only": "left", "lo_error": "4 MHz"}, "image_rejection"),
        ("14", DUAL, {"lo_per_kelvin": "-25 kHz", "only": "left"}, "frequency_error"),
        ("14", SINGLE, {"lo_warm_up": "2.1 MHz"}, "frequency_error"),
        ("15", SINGLE, {"lo_leakage": "-54 dBm", "lo_error": "-3 MHz"}, "lo_leakage"),
        ("15", SINGLE, {"lo_harmonic_leakage": "-54 dBm", "lo_error": "3 MHz"}, "lo_leakage"),
        ("15", DUAL, {"input_spurs": [{"frequency": "1173 MHz", "level": "-54 dBm"}]}, "lo_leakage"),
        ("16", DUAL, {"output_vswr": 2.55, "only": "left"}, "vswr"),
        ("17", SINGLE, {"phase_noise": {"1 kHz": -54}}, "phase_noise"),
        ("17", SINGLE, {"phase_noise": {"5 kHz": -72}}, "phase_noise"),
        ("17", DUAL, {"phase_noise": {"10 kHz": -82}, "only": "left"}, "phase_noise"),
    ],
)
def test_a_fault_fails_its_own_quantity(tmp_path, coarse, monkeypatch, number, type_name, planted, quantity):
    offsets = {hz: rbw for hz, rbw in tv17_phase_noise.RBW_HZ.items() if hertz(hz) in planted.get("phase_noise", ())}
    monkeypatch.setattr(tv17_phase_noise, "RBW_HZ", offsets)
    stored = run(tmp_path, number, type_name, **planted)
    assert failed(stored) == {quantity}
    assert failed_on_the_forms(stored) == {quantity} - {"power_consumption"}  # for which the standard has no form
    if "only" in planted:
        assert {m.where["polarization"] for m in measurements(stored) if m.verdict == "fail"} == {"left"}


def test_a_narrow_dip_between_the_test_frequencies_fails_its_channel(tmp_path):
    stored = run(tmp_path, "09", gain_dip={"frequency": "12.371 GHz", "depth": "1.5 dB", "width": "15 MHz"})
    (found,) = measurements(stored, "channel_gain_deviation")
    assert failed(stored) == {"channel_gain_deviation"}
    assert found.value == pytest.approx(1.5, abs=0.1)
    assert found.frequency_hz == pytest.approx(12.371e9, abs=17.25e6)


def test_a_channel_is_exactly_34_5_mhz_wide():
    hz = np.arange(0, 101e6, 10e6)
    assert tv09_converter_gain.in_each_channel(Trace(hz, hz / 10e6, "dB"), (0, 100e6))[0] == pytest.approx(3.45)


def test_a_roll_off_outside_the_if_band_is_in_no_channel(tmp_path, monkeypatch):
    """The left-hand channels begin at 11.729 GHz, where 0.03 dB of this dip is left."""
    monkeypatch.setattr(tv09_converter_gain, "STEP_HZ", 10e6)
    dip = {"frequency": "11.70 GHz", "depth": "1.6 dB", "width": "24 MHz"}
    stored = run(tmp_path, "09", DUAL, only="left", gain_dip=dip)
    assert stored.verdict == "pass"
    assert about(stored, "gain_deviation", 1.6, 0.1, polarization="left")
    assert about(stored, "channel_gain_deviation", 0.03, 0.12, polarization="left")


@pytest.mark.parametrize(("per_minute", "verdict"), [("1.1 kHz", "pass"), ("2.5 kHz", "inconclusive")])
def test_an_lo_that_never_settles_passes_only_if_it_cannot_reach_the_limit(tmp_path, coarse, per_minute, verdict):
    """In 8 hours it moves by 0.53 or 1.2 MHz, and it starts 0.7 MHz from the limit."""
    stored = run(tmp_path, "14", lo_per_minute=per_minute, lo_per_kelvin="0 Hz", lo_warm_up="0 Hz", lo_error="-0.8 MHz")
    assert [m.verdict for m in measurements(stored)] == [verdict, "pass"]
    assert withheld(stored, UNSETTLED) == (verdict != "pass")


def test_an_lo_that_creeps_up_to_the_limit_at_a_temperature_does_not_pass():
    found = Measurement("frequency_error", 1.45e6, "Hz", max=1.5e6)
    assert oscillator.allowing_for_drift(found, np.arange(11) * 1.1e3, hours=1).verdict == "inconclusive"
    assert oscillator.allowing_for_drift(found, np.arange(11) * 0.9e3, hours=1).verdict == "pass"


@pytest.mark.parametrize("number", ["10", "11"])
def test_a_y_factor_of_one_is_inconclusive_and_says_why(tmp_path, number):
    stored = run(tmp_path, number, bench={"left_off": ["noise_isolator"]})
    assert withheld(stored, noise_figure.NO_RISE)


@pytest.mark.parametrize(
    ("celsius", "verdict"), [(23, "pass"), (12, "pass"), (6, "inconclusive"), (38, "inconclusive")]
)
def test_a_noise_figure_near_the_limit_passes_only_in_a_warm_enough_room(tmp_path, monkeypatch, celsius, verdict):
    """1.10 dB is a factor of 1.288, and 1.2 dB of 1.318. At 12 °C the room hides 0.017, and at 6 °C 0.037."""
    monkeypatch.setattr("simulators.sites.inspection.ROOM_CELSIUS", celsius)
    stored = run(tmp_path, ("10", "11"), noise_figure="1.10 dB")
    assert [result.verdict for result in stored.results] == [verdict] * 2
    assert {fields(*forms(result, "12"))["周囲温度"] for result in stored.results} == {f"{celsius:.1f} °C"}


def test_the_room_is_not_asked_for_where_it_cannot_matter(tmp_path):
    stored = run(tmp_path, "10", noise_figure="1 dB")
    assert stored.verdict == "pass"
    assert not any("temperature" in text for text in requests(stored))
    assert noise_figure.in_room_db(1.0, 5) == pytest.approx(1.139, abs=1e-3)


@pytest.mark.parametrize(
    ("number", "celsius", "percent", "verdict"),
    [("10", -5, 50, "inconclusive"), ("11", 23, 10, "inconclusive"), ("10", 23, 50, "pass")],
)
def test_the_room_of_a_noise_figure_is_held(tmp_path, monkeypatch, number, celsius, percent, verdict):
    monkeypatch.setattr(
        "testexec.engine.runner.rooms", lambda _: [{"temperature_c": celsius, "humidity_percent": percent}]
    )
    (result,) = run(tmp_path, number).results
    assert (result.verdict, fields(*forms(result, "12"))["周囲温度"]) == (verdict, f"{celsius:.1f} °C")


def test_the_meter_needs_a_source_of_about_5_db(tmp_path):
    source = {"low_enr_source": {"site": "noise", "enr": {"10 MHz": "15 dB", "18 GHz": "15 dB"}}}
    stored = simulate(tmp_path, "BLT-TV-11", dut(SINGLE), {"include": ["converter-bench"], "transducers": source})
    assert withheld(stored, "ENR of the source: 15.00 dB")


def test_the_report_has_the_terms_of_each_formula(tmp_path, coarse):
    """At 11.70 GHz, from the tables of the shipped bench."""
    stored = run(tmp_path, ("09", "10", "11"), gain="52 dB")
    gain, y_factor, meter = (column(result.sheets[1]) for result in stored.results)
    expected = {"P (dBm)": -18, "Po (dBm)": -28.41, "Lr (dB)": 50 + 2.37 + 0.42, "Ls (dB)": 11.2, "Gain G (dB)": 52}
    assert gain == pytest.approx(expected, abs=0.1)
    assert (y_factor["En (dB)"], y_factor["L (dB)"]) == pytest.approx((15.50, 0.37 + 0.42), abs=0.01)
    assert y_factor["P (dBm)"] - y_factor["Po (dBm)"] == pytest.approx(14.18, abs=0.05)
    assert (meter["En (dB)"], meter["Loss before, L (dB)"]) == pytest.approx((5.72, 0.79), abs=0.01)
    _, before, after, fm, fs, g, nf = 10 ** (np.array(list(meter.values())) / 10)
    assert fs / before - (after * fm - 1) / g == pytest.approx(nf)
    assert all("after the jig" in str(result.readings) for result in stored.results)


@pytest.mark.parametrize(
    ("number", "loss_db", "planted"),
    [
        ("12", 8, {"gain": "56 dB", "intermodulation": "42 dB"}),
        ("12", 1.5, {"intermodulation": "54.5 dB"}),
        ("09", 3, {"gain": "58 dB"}),
        ("09", 3, {"gain": "50 dB"}),
    ],
)
def test_a_loss_after_the_coupler_shows_against_the_converters_noise(
    tmp_path, coarse, monkeypatch, number, loss_db, planted
):
    emits = StepAttenuator.emits
    monkeypatch.setattr(
        StepAttenuator, "emits", lambda self, port: through(emits(self, port), lambda _: 10 ** (-loss_db / 10))
    )
    stored = run(tmp_path, number, **planted)
    assert stored.verdict == "inconclusive"
    (check,) = {round(each.value) for each in stored.results[0].checks if each.title == FIGURE}
    assert check == round(0.7 + loss_db)


@pytest.mark.parametrize(("error_db", "ratio", "noise_figure"), [(2.8, 50, 0.7), (0.9, 54, 0.3), (-1.0, 56, 1.1)])
def test_an_analyzer_that_is_off_gives_no_false_verdict_on_intermodulation(
    tmp_path, coarse, error_db, ratio, noise_figure
):
    bench = {"instruments": {"analyzer": {"level_error": error_db}}}
    stored = run(tmp_path, "12", bench=bench, noise_figure=noise_figure, gain="48.2 dB", intermodulation=ratio)
    assert about(stored, "im3", ratio + 2 * error_db, 0.6)
    assert stored.verdict == "inconclusive"
    trims = [each.value for each in stored.results[0].checks if "Trim" in str(each.title)]
    assert trims and trims == pytest.approx([-error_db] * len(trims), abs=0.1)


def test_a_product_of_the_generators_is_not_blamed_on_the_converter(tmp_path, coarse):
    stored = run(tmp_path, "12", bench={"instruments": {"microwave_generator": {"intermodulation": -50}}})
    assert withheld(stored, tones.IN_NOISE)


@pytest.mark.parametrize(("rejection_db", "verdicts"), [(62, {"pass"}), (54, {"fail", "inconclusive"})])
def test_a_jig_under_its_cut_off_serves_for_the_image(tmp_path, rejection_db, verdicts):
    """It passes the generator's harmonic of 6.31 GHz, which presses the gain down by about 8 dB."""
    loss = {"6 GHz": 47, "6.31 GHz": 43, "6.76 GHz": 37, "7.26 GHz": 28, "8 GHz": 2, "13 GHz": 0.6}
    stored = run(tmp_path, "13", DUAL, paths={"jig_left": {"loss": loss}}, only="left", image_rejection=rejection_db)
    left = [m for m in measurements(stored) if m.where["polarization"] == "left"]
    assert {m.verdict for m in left} == verdicts
    assert [m.value for m in left[:2]] == pytest.approx([rejection_db] * 2, abs=0.5)


def test_an_analyzer_that_reads_high_at_the_image_does_not_flatter_its_rejection(tmp_path, monkeypatch):
    def reads_high_under_10_ghz(signal, *settings):
        return receive(through(signal, lambda hz: np.where((hz > 6e9) & (hz < 10e9), 10**0.2, 1)), *settings)

    monkeypatch.setattr("simulators.instruments.analyzer.receive", reads_high_under_10_ghz)
    stored = run(tmp_path, "13", image_rejection="30 dB")
    assert about(stored, "image_rejection", 32, 0.2)
    assert stored.verdict == "inconclusive"


@pytest.mark.parametrize(("dbc", "verdict"), [(-56, "pass"), (-54.5, "fail")])
def test_phase_noise_is_against_the_whole_carrier(tmp_path, nearest_offset, dbc, verdict):
    """On the limit line's slope of 28 dB a decade, a 100 Hz filter holds 1.5 dB less than that."""
    stored = run(tmp_path, "17", phase_noise={"100 Hz": dbc + 28, "1 kHz": dbc})
    assert about(stored, "phase_noise", dbc, 0.4, offset_hz=1e3)
    assert stored.verdict == verdict


def test_simulated_phase_noise_takes_its_power_from_the_carrier():
    """By hand, for a density that is flat to 100 Hz and then falls by 28 dB a decade: σ² = 0.32."""
    density = skirt({100: -28, 10e6: -168})
    assert 10 * math.log10(carrier_share(density, 100)) == pytest.approx(-1.4, abs=0.05)
    assert carrier_share(density, 1e6) == pytest.approx(1, abs=1e-3)


def test_the_warm_up_is_waited_once_and_an_lo_that_has_cooled_is_waited_for(tmp_path, coarse, nearest_offset):
    """The power comes on five times. One warm-up, the visits and the sweeps take less than four warm-ups."""
    stored = run(tmp_path, ("16", "12", "15", "17"), lo_warm_up="1 MHz")
    assert stored.verdict == "pass"
    assert 900 < stored.header["bench_seconds"] < 4 * 900


def test_the_vna_is_calibrated_before_the_supply_comes_on(tmp_path, monkeypatch):
    calibrate, supplies = NetworkAnalyzer.calibrate, []

    def noting(self, **arguments):
        supplies.append((self.world.supply().active(), self.world.now < 900))
        calibrate(self, **arguments)

    monkeypatch.setattr(NetworkAnalyzer, "calibrate", noting)
    for procedure in ("BLT-TV-16", "JEITA-5.7"):
        station = {"include": ["converter-bench"], "simulate": {"instruments": {"vna": {"correction": False}}}}
        stored = simulate(tmp_path, procedure, dut(SINGLE), station)
        assert stored.verdict in ("pass", "recorded")
        assert "bias tee" in requests(stored)[0] and "dut.power" not in requests(stored)[0]
    assert supplies == [(False, True)] * 2


def test_a_dead_lo_does_not_pass_for_its_silence(tmp_path):
    assert withheld(run(tmp_path, "15", DUAL, only="left", dead=True), tones.NO_SIGNAL)


def test_an_lo_that_is_far_off_fails_and_a_stray_signal_is_not_taken_for_it(tmp_path, monkeypatch):
    monkeypatch.setattr(tv14_local_oscillator, "TEMPERATURES_C", (0,))
    stored = run(tmp_path, "14", lo_error="-60 MHz", lo_warm_up="0 Hz", lo_per_kelvin="0 Hz")
    assert stored.verdict == "fail"
    assert about(stored, "frequency_error", -60e6, 2e3)
    stray = [{"frequency": "1400 MHz", "level": "-10 dBm"}]
    assert run(tmp_path, "14", bench={"left_off": ["jig_right"]}, output_spurs=stray).verdict == "inconclusive"


def test_a_dead_converter_passes_no_test_of_a_signal(tmp_path, coarse):
    stored = run(tmp_path, NUMBERS, dead=True)
    assert {result.verdict for result in stored.results} == {"inconclusive"}


@pytest.mark.parametrize(
    ("path", "numbers"),
    [
        ("jig_right", ("09", "10", "11", "12", "13", "14", "17")),
        ("converter_if", ("09", "10", "12", "13", "14", "17")),
        ("mw_coupled", ("09", "12", "13", "14", "17")),
        ("mw_second", ("12",)),
        ("leak_adapter", ("15",)),
        ("leak_taper", ("15",)),
    ],
)
def test_a_cable_left_off_is_inconclusive(tmp_path, coarse, path, numbers):
    stored = run(tmp_path, numbers, bench={"left_off": [path]})
    assert [result.verdict for result in stored.results] == ["inconclusive"] * len(numbers)


def test_a_weak_generator_is_levelled_at_the_coupler_and_does_not_flatter(tmp_path, coarse):
    def weak(db):
        return {"instruments": {role: {"level_error": db} for role in ("microwave_generator", "microwave_generator2")}}

    stored = run(tmp_path, ("09", "12"), bench=weak(-2), gain="52 dB", intermodulation="53 dB")
    assert stored.results[0].verdict == "pass"
    assert about(stored, "converter_gain", 52, 0.1)
    assert about(stored, "im3", 53, 0.3)
    assert withheld(run(tmp_path, "12", bench=weak(-5), intermodulation="53 dB"), OFF_LEVEL)


def test_tones_that_drift_during_the_reading_cannot_pass(tmp_path, coarse):
    stored = run(tmp_path, "12", lo_per_minute="300 kHz")
    assert withheld(stored, "Drift of the LO")


def test_leakage_under_the_noise_passes_once_the_path_is_proven(tmp_path):
    stored = run(tmp_path, "15", lo_leakage="-130 dBm", lo_harmonic_leakage="-130 dBm")
    assert stored.results[0].verdict == "pass"
    assert {str(m.note) for m in measurements(stored)} == {str(tones.IN_NOISE)}


def test_a_noisy_analyzer_neither_fails_nor_passes_the_unit(tmp_path, coarse):
    stored = run(tmp_path, ("10", "15"), bench={"instruments": {"analyzer": {"noise_figure": 62}}})
    assert {m.verdict for m in measurements(stored)} == {"inconclusive"}


def test_the_dut_file_moves_the_start_of_the_leakage_scan(tmp_path):
    spur = {"input_spurs": [{"frequency": "5339 MHz", "level": "-50 dBm"}]}
    assert withheld(run(tmp_path, "15", **spur), leaks.UNDECLARED)
    assert failed(run(tmp_path, "15", file={"oscillator": "5339 MHz"}, **spur)) == {"lo_leakage"}
    assert not failed(run(tmp_path, "15", DUAL, file={"waveguide_cutoff": "7.87 GHz"}, **spur))


def test_a_converter_that_pulls_the_supply_down_does_not_pass_for_its_low_power(tmp_path, coarse):
    stored = run(tmp_path, "09", power="40 W")
    assert values(stored, "power_consumption")[0] < 4
    assert withheld(stored, "Supply voltage")
    assert run(tmp_path, "09", power="8 W").verdict == "fail"


@pytest.mark.parametrize(
    ("number", "limits"),
    [
        ("17", {"phase_noise": [{"max": "-95 dBc/Hz", "when": {"offset": "100 kHz"}}]}),
        ("12-1", {"im3": [{"min": "60 dB", "when": {"input": "-72 dBm"}}]}),
        ("16", {"vswr": [{"max": 2, "when": {"port": "input"}}]}),
        ("10", {"noise_figure": [{"max": "0.5 dB", "range": "1032-2072 MHz"}]}),
    ],
)
def test_a_labs_limit_that_can_never_act_is_refused(tmp_path, number, limits):
    own = write(tmp_path / "own.yaml", {"types": [{"names": [SINGLE], "source": "Lab", "limits": limits}]})
    with pytest.raises(Refused, match="could never act"):
        simulate(tmp_path, f"BLT-TV-{number}", dut(SINGLE, limits=str(own)))


def test_a_meter_that_restarts_loses_no_calibration(tmp_path):
    fault = {"role": "nf_meter", "kind": "reboot", "message": "INIT:IMM", "after": 8}
    stored = run(tmp_path, "11", bench={"faults": {"at": [fault]}}, noise_figure="0.9 dB")
    assert about(stored, "noise_figure", 0.9, 0.04)


def test_a_station_that_cannot_do_the_test_is_refused_up_front(tmp_path):
    with pytest.raises(Refused, match=r"jig_left.*never extrapolated"):
        run(tmp_path, "13", DUAL, paths={"jig_left": {"loss": [{"8 GHz": 1, "13 GHz": 1}]}})
    with pytest.raises(Refused, match="BLT-TV-12-2 applies"):
        simulate(tmp_path, "BLT-TV-12-1", dut(DUAL))
    with pytest.raises(Refused, match="does not receive left-hand"):
        run(tmp_path, "13", only="left")


def test_a_person_can_work_the_attenuator_and_the_noise_source(tmp_path):
    by_hand = {role: {"driver": "manual"} for role in ("attenuator", "noise_switch")}
    unit = dut(SINGLE, {"noise_figure": "1 dB", "converter": {"image_rejection": "40 dB"}})
    stored = simulate(
        tmp_path, ["BLT-TV-10", "BLT-TV-13"], unit, {"include": "converter-bench", "instruments": by_hand}
    )
    assert about(stored, "noise_figure", 1, 0.04)
    assert about(stored, "image_rejection", 40, 0.1)


@pytest.mark.parametrize("size", [75, 90, 100])
@pytest.mark.parametrize(("family", "table"), [("CSBSA", 8), ("SHA", 9)])
def test_the_limits_are_those_of_tables_8_and_9(family, table, size):
    limits, dual = shipped_types().find(f"{family}-{size}").limits, table == 9

    def bounds(quantity, hz=12e9, **when):
        found = (
            limits.optional(quantity, next((r.unit for r in limits if r.quantity == quantity), ""))
            .only(**when)
            .judge(0, hz)
        )
        assert found.source in ("", f"BLE TV:2018 table {table}")
        return found.min, found.max

    assert bounds("noise_figure", 11.7e9) == bounds("noise_figure", 12.75e9) == (None, 1.2)
    assert bounds("converter_gain", 11.7e9) == bounds("converter_gain", 12.2e9) == (52 - 4, 52 + 4)
    assert bounds("converter_gain", 12.75e9) == ((52 - 6, 52 + 6) if dual else (52 - 4, 52 + 4))
    assert bounds("gain_deviation") == (None, 6)
    assert bounds("band_gain_deviation") == (None, 4 if dual else None)
    assert bounds("channel_gain_deviation") == (None, 1.3)
    assert bounds("vswr", 1032e6) == bounds("vswr", 2072e6) == (None, 2.5)
    assert bounds("vswr", 2224e6) == bounds("vswr", 3224e6) == (None, 2.5 if dual else None)
    assert bounds("im3", input="-70 dBm") == (55, None)
    assert bounds("image_rejection") == (55 if dual else 31, None)
    assert bounds("frequency_error") == (-1.5e6, 1.5e6)
    assert bounds("lo_leakage") == (None, -55)
    assert [bounds("phase_noise", offset=f"{khz} kHz")[1] for khz in (1, 5, 10)] == [-55, -73, -83]
    assert bounds("power_consumption") == (None, 4)


def test_the_frequencies_are_those_that_the_method_prints():
    module = tv12_converter_intermodulation
    printed_mhz = [
        (1813, 1773, 1733),
        (1813, 1853, 1893),
        (1050, 1090, 1130),
        (1350, 1390, 1430),
        (1930, 1970, 2010),
        (2510, 2550, 2590),
        (3080, 3120, 3160),
    ]
    assert printed_mhz == [
        tuple(round((hz - each.hand.lo_hz) / 1e6) for hz in (each.wanted_hz, each.near_hz, each.far_hz))
        for each in module.RIGHT_ONLY + module.BOTH_HANDS
    ]
    images = [hz / 1e9 for hand in HANDS for hz in tv13_image_rejection.driven_hz(hand)[1::2]]
    assert images == pytest.approx([9.606, 9.106, 8.656, 7.26, 6.76, 6.31])


def test_the_worked_y_factor():
    assert noise_figure.y_factor_figure_db(15, 6, 8.5) == pytest.approx(1.161, abs=5e-4)
    assert np.isnan(noise_figure.y_factor_figure_db(15, 6, np.array([0.0, -0.3]))).all()


@pytest.mark.parametrize(
    ("type_name", "planted", "slip"),
    [
        (SINGLE, {"gain": "46 dB"}, {"what": "analyzer", "by": 2.5, "at": "checked 7 0 before"}),
        (
            DUAL,
            {"gain": "59 dB", "only": "left"},
            {"what": "converter_if", "by": -4, "at": "output right", "over": "1 s"},
        ),
    ],
)
def test_a_level_that_moves_after_the_coupler_was_read_gives_no_pass(tmp_path, coarse, type_name, planted, slip):
    stored = run(tmp_path, "09", type_name, bench={"slips": [{"kind": "drift", "lasting": True, **slip}]}, **planted)
    assert stored.verdict == "inconclusive"


def test_a_house_limit_on_some_channels_acts_there(tmp_path, coarse):
    """A slope of 3 dB in 1050 MHz is 0.1 dB in a channel. The dip elsewhere is wider than that, and within BLE TV."""
    row = {"range": "12.4-12.5 GHz", "max": "0.01 dB"}
    house = {"types": [{"names": [SINGLE], "source": "House", "limits": {"channel_gain_deviation": [row]}}]}
    file, dip = {"limits": str(write(tmp_path / "house.yaml", house))}, {"frequency": "11.9 GHz", "depth": "0.5 dB"}
    stored = run(tmp_path, "09", file=file, gain_slope="3 dB", gain_dip=dip)
    (found,) = measurements(stored, "channel_gain_deviation")
    assert (found.verdict, 12.4e9 <= found.frequency_hz <= 12.5e9) == ("fail", True)


def test_leakage_is_heard_once_a_loose_cable_has_been_plugged_in_again(tmp_path):
    slip = {"kind": "cable_off", "what": "leak_adapter", "at": "leak_adapter right", "until": "converted right"}
    stored = run(tmp_path, "15", bench={"slips": [slip]}, lo_leakage="-25 dBm")
    assert (stored.verdict, max(values(stored, "lo_leakage"))) == ("fail", pytest.approx(-25, abs=0.5))


def test_generators_that_fall_after_their_trim_do_not_pass_a_poor_intermodulation(tmp_path, coarse):
    """0.9 dB less of each makes 53.5 dB read 55.3, against at least 55."""
    fall = {"kind": "drift", "by": -0.9, "at": "A bench", "lasting": True}
    slips = [{**fall, "what": role} for role in ("microwave_generator", "microwave_generator2")]
    stored = run(tmp_path, "12", bench={"slips": slips}, noise_figure="0.4 dB", intermodulation="53.5 dB")
    assert withheld(stored, "Change of the level at the coupler")
