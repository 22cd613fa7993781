"""BLT TV-09 to 17: planted values come back, each fault fails its own quantity, and a faulty bench never passes."""

import math

import numpy as np
import pytest

from procedures.blt_tv.converters import (
    power,
    tones,
    tv09_converter_gain,
    tv12_converter_intermodulation,
    tv13_image_rejection,
)
from procedures.blt_tv.converters.bench import OFF_LEVEL
from procedures.blt_tv.converters.tv14_local_oscillator import UNSETTLED
from procedures.blt_tv.converters.unit import HANDS
from procedures.techniques import noise_figure
from simulators.instruments.step_attenuator import StepAttenuator
from simulators.physics.signals import through
from testexec.api import Refused, Trace
from testexec.verdicts.types import shipped_types
from tests.support import dut, failed, measurements, simulate

SINGLE, DUAL = "CSBSA-75", "SHA-75"
NUMBERS = ("09", "10", "11", "12", "13", "14", "15", "16", "17")


@pytest.fixture
def coarse(monkeypatch):
    monkeypatch.setattr(tv09_converter_gain, "STEP_HZ", 25e6)
    monkeypatch.setattr(tv12_converter_intermodulation, "LEVELS_DBM", (-70,))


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


def doubts(stored):
    return {str(m.doubt) for m in measurements(stored)}


@pytest.mark.parametrize("type_name", [SINGLE, DUAL])
def test_a_good_converter_passes_every_test_and_each_limit_is_applied(tmp_path, coarse, type_name):
    stored = run(tmp_path, NUMBERS, type_name)
    assert [result.verdict for result in stored.results] == ["pass"] * len(NUMBERS)
    assert all(result.sheets for result in stored.results)
    applied = {(m.quantity, m.min, m.max) for m in measurements(stored)}
    rows = [row for row in shipped_types().find(type_name).limits if row.source[-7:] in ("table 8", "table 9")]
    assert len(rows) >= 13
    assert {(row.quantity, row.min, row.max) for row in rows} <= applied


def test_planted_values_come_back_in_both_polarizations(tmp_path):
    stored = run(
        tmp_path,
        ("09", "12", "13", "15", "16", "17"),
        DUAL,
        gain="50 dB",
        gain_slope="2.1 dB",
        intermodulation="57 dB",
        image_rejection="58 dB",
        lo_leakage="-59 dBm",
        lo_harmonic_leakage="-62 dBm",
        output_vswr=2.0,
        phase_noise={"1 kHz": -58, "5 kHz": -76, "10 kHz": -85},
        power="3.3 W",
    )
    for hand in HANDS:
        gains = values(stored, "converter_gain", polarization=hand)[:6]
        assert gains == pytest.approx([48.95, 49.25, 49.55, 50.05, 50.55, 51.05], abs=0.1)
        assert about(stored, "im3", 57, 0.4, input_dbm=-70, polarization=hand)
        assert about(stored, "im3", 37, 0.3, input_dbm=-60, polarization=hand)
        assert about(stored, "image_rejection", 58, 0.3, polarization=hand)
        assert values(stored, "lo_leakage", polarization=hand) == pytest.approx([-59, -62], abs=0.5)
        assert about(stored, "vswr", 2.0, 0.02, polarization=hand)
        assert values(stored, "phase_noise", polarization=hand) == pytest.approx([-58, -76, -85], abs=0.7)
    assert about(stored, "gain_deviation", 2.1, 0.15)
    assert about(stored, "band_gain_deviation", 1.0, 0.15, band="BS")
    assert about(stored, "band_gain_deviation", 1.1, 0.15, band="CS")
    assert about(stored, "power_consumption", 3.3, 0.01)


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
    assert any("in the climatic chamber" in event.text for event in stored.events)
    # 600 kHz · e^(−t/150 s) · (1 − e^−4) falls under 10 kHz at 611 s.
    assert values(stored, "lo_settling_time") == pytest.approx([660], abs=1)


def test_a_jig_that_is_changed_by_hand_gets_a_round_of_temperatures_for_each_polarization(tmp_path):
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
def test_a_fault_fails_its_own_quantity(tmp_path, coarse, number, type_name, planted, quantity):
    stored = run(tmp_path, number, type_name, **planted)
    assert failed(stored) == {quantity}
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
    assert tv09_converter_gain.worst_channel(Trace(hz, hz / 10e6, "dB"))[0] == pytest.approx(3.45)


def test_an_lo_that_never_settles_does_not_pass(tmp_path):
    stored = run(tmp_path, "14", lo_per_minute="2.5 kHz", lo_per_kelvin="0 Hz", lo_error="-1 MHz")
    assert {m.verdict for m in measurements(stored)} == {"inconclusive"}
    assert doubts(stored) == {str(UNSETTLED)}


@pytest.mark.parametrize("number", ["10", "11"])
def test_a_y_factor_of_one_is_inconclusive_and_says_why(tmp_path, number):
    stored = run(tmp_path, number, bench={"left_off": ["noise_isolator"]})
    assert doubts(stored) == {str(noise_figure.NO_RISE)}


@pytest.mark.parametrize(
    ("celsius", "verdict"), [(23, "pass"), (12, "pass"), (6, "inconclusive"), (38, "inconclusive")]
)
def test_a_noise_figure_near_the_limit_passes_only_in_a_warm_enough_room(tmp_path, monkeypatch, celsius, verdict):
    """1.10 dB is a factor of 1.288, and 1.2 dB of 1.318. At 12 °C the room hides 0.017, and at 6 °C 0.037."""
    monkeypatch.setattr("simulators.sites.inspection.ROOM_CELSIUS", celsius)
    stored = run(tmp_path, ("10", "11"), noise_figure="1.10 dB")
    assert [result.verdict for result in stored.results] == [verdict] * 2
    assert all(f"temperature: {celsius} °C" in str(result.sheets[0].text) for result in stored.results)


def test_the_room_is_not_asked_for_where_it_cannot_matter(tmp_path):
    stored = run(tmp_path, "10", noise_figure="1 dB")
    assert (stored.verdict, stored.steps) == ("pass", 2)
    assert noise_figure.in_room_db(1.0, 5) == pytest.approx(1.139, abs=1e-3)


def test_a_loss_after_the_coupler_does_not_flatter_intermodulation(tmp_path, coarse, monkeypatch):
    emits = StepAttenuator.emits
    monkeypatch.setattr(StepAttenuator, "emits", lambda self, port: through(emits(self, port), lambda _: 0.25))
    stored = run(tmp_path, "12", intermodulation="50 dB")
    assert min(values(stored, "im3")) > 55
    assert doubts(stored) == {str(tv12_converter_intermodulation.LOW_OUTPUT)}


def test_an_lo_that_is_far_off_fails_and_a_stray_signal_is_not_taken_for_it(tmp_path):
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
    assert about(stored, "converter_gain", 52, 0.1)
    assert about(stored, "im3", 53, 0.3)
    assert doubts(run(tmp_path, "12", bench=weak(-5), intermodulation="53 dB")) == {str(OFF_LEVEL)}


def test_tones_that_drift_during_the_reading_cannot_pass(tmp_path, coarse):
    stored = run(tmp_path, "12", lo_per_minute="300 kHz")
    assert doubts(stored) == {str(tv12_converter_intermodulation.DRIFTED)}


def test_leakage_under_the_noise_passes_once_the_path_is_proven(tmp_path):
    stored = run(tmp_path, "15", lo_leakage="-130 dBm", lo_harmonic_leakage="-130 dBm")
    assert stored.results[0].verdict == "pass"
    assert {str(m.note) for m in measurements(stored)} == {str(tones.IN_NOISE)}


def test_a_noisy_analyzer_neither_fails_nor_passes_the_unit(tmp_path, coarse):
    stored = run(tmp_path, ("10", "15"), bench={"instruments": {"analyzer": {"noise_figure": 62}}})
    assert {m.verdict for m in measurements(stored)} == {"inconclusive"}


def test_the_dut_file_moves_the_start_of_the_leakage_scan(tmp_path):
    spur = {"input_spurs": [{"frequency": "5339 MHz", "level": "-50 dBm"}]}
    assert not failed(run(tmp_path, "15", **spur))
    assert failed(run(tmp_path, "15", file={"oscillator": "5339 MHz"}, **spur)) == {"lo_leakage"}
    assert not failed(run(tmp_path, "15", DUAL, file={"waveguide_cutoff": "7.87 GHz"}, **spur))


def test_a_converter_that_pulls_the_supply_down_does_not_pass_for_its_low_power(tmp_path, coarse):
    (found,) = measurements(run(tmp_path, "09", power="40 W"), "power_consumption")
    assert found.value < 4
    assert str(found.doubt) == str(power.OFF_VOLTAGE)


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
    images = [hz / 1e9 for hand in HANDS.values() for hz in tv13_image_rejection.driven_hz(hand)[1::2]]
    assert images == pytest.approx([9.606, 9.106, 8.656, 7.26, 6.76, 6.31])


def test_the_worked_y_factor():
    assert noise_figure.y_factor_figure_db(15, 6, 8.5) == pytest.approx(1.161, abs=5e-4)
    assert np.isnan(noise_figure.y_factor_figure_db(15, 6, np.array([0.0, -0.3]))).all()
