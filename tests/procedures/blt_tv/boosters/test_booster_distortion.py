"""BLT TV-28, 29, 30 and 35 on a simulated bench."""

import math
from itertools import combinations

import numpy as np
import pytest

from procedures.blt_tv.boosters import loading, tv29_intermodulation
from procedures.blt_tv.boosters.channel_load import ChannelLoad
from procedures.blt_tv.boosters.tv28_hum import hum_db
from procedures.techniques.channels import channel_plan
from simulators.instruments.generator import SignalGenerator
from simulators.physics.front_end import receive
from simulators.physics.signals import Tone, dbm, watts
from testexec.api import Measurement, Refused
from testexec.verdicts import checks
from tests.booster_faults import load
from tests.support import dut, failed, measurements, simulate, write


def run_on(tmp_path, number, type_name, truth=None, bench="wideband-booster-bench", **bench_truth):
    station = {"include": bench, "simulate": bench_truth}
    return simulate(tmp_path, f"BLT-TV-{number}", dut(type_name, truth), station)


def by_mhz(run, quantity):
    return {m.frequency_hz / 1e6: m.value for m in measurements(run, quantity)}


def own_type(tmp_path, band, limits, truth):
    entry = {"names": ["OWN"], "kind": "booster", "source": "House", "facts": {"bands": [band]}, "limits": limits}
    return dut("OWN", truth, limits=str(write(tmp_path / "own.yaml", {"types": [entry]})))


def test_hum_is_the_ratio_of_the_swings_less_the_amplifiers_gain():
    assert hum_db({"eh_v": 0.05, "e0_v": 0.5}, amplifier_db=40) == pytest.approx(-60)


@pytest.mark.parametrize(("gain", "verdict"), [("22 dB", "pass"), ("12 dB", "inconclusive")])
def test_a_hum_just_inside_its_limit_passes_if_the_detector_has_enough_signal(tmp_path, gain, verdict):
    """At 91 dBµV and with 12 dB, E₀ is 62 mV. The oscilloscope's 0.2 mV is then 0.3 dB of an Eh at the limit."""
    station = {"include": "wideband-booster-bench", "paths": {"hum_feed": {"loss": "7 dB", "gain": gain, "close": 143}}}
    run = simulate(tmp_path, "BLT-TV-28", dut("CATV-T1E", {"hum": {"upstream": -69.5, "CATV": -70.5}}), station)
    assert by_mhz(run, "hum") == pytest.approx({300: -70.5, 30: -69.5}, abs=0.4)
    assert [m.verdict for m in measurements(run)] == [verdict, "fail"]


@pytest.mark.parametrize(
    ("generator", "verdicts"), [({}, ["pass", "pass"]), ({"intermodulation": "-88 dB"}, ["inconclusive"] * 2)]
)
def test_the_analyzers_second_order_is_told_from_the_generators(tmp_path, generator, verdicts):
    """Both are some 15 dB under the limit, but only the generators' stays with more attenuation. The figure is planted at
    95 dBµV, and the tone at 450 MHz is 2.7 dB weaker: 450 − 350 is 0.5 dB inside its −74 dB."""
    truth = {"im2": {"CATV": "-71.8 dB", "upstream": "-64 dB"}, "im3": {"upstream": "-69 dB"}}
    run = run_on(tmp_path, 29, "CATV-T1E", truth, instruments={"generator": generator})
    assert [by_mhz(run, "im2")[mhz] for mhz in (100, 40, 15)] == pytest.approx([-74.5, -64, -64], abs=0.3)
    assert (by_mhz(run, "im3"), failed(run)) == (pytest.approx({15: -69, 45: -69}, abs=0.5), {"im3"})
    assert [m.verdict for m in measurements(run)[:2]] == verdicts


def test_the_tones_and_levels_are_those_of_the_clause(tmp_path):
    sets = tv29_intermodulation.sets(load(tmp_path, "CS-BS-UF-2W"))
    assert {t.name: (t.rated_dbuv.tolist(), [p.frequency_hz / 1e6 for p in t.products]) for t in sets} == {
        "80 84": ([95, 95], [76, 88]),
        "550 600": ([105, 105], [500, 650]),
        "600 650": ([105, 105], [550, 700]),
        "80 84 600": ([95, 95, 105], [596, 604]),
        "84 596 600": ([95, 105, 105], [80, 88]),
        "1000 1600": ([103, 107], [2600]),
        "2600 1600": ([113, 107], [1000]),
        "1040 1080": ([103, 103], [1000, 1120]),
        "2500 2540": ([113, 113], [2460, 2580]),
    }
    assert [t.rated_dbuv.tolist() for t in tv29_intermodulation.sets(load(tmp_path, "CATV-CS-BS-1E"))[2:6]] == [
        *([100, 100], [105, 100], [100, 100], [105, 105])
    ]


def test_products_follow_their_order_from_a_generator_that_is_off_frequency(tmp_path):
    """The figures are planted at 113 dBµV. IM3 falls 2 dB, and IM2 1 dB, for each dB below that."""
    truth = {"im2": "-30 dB", "im3": "-55 dB"}
    generators = {"generator": {"harmonic": "-70 dB"}, "generator2": {"harmonic": "-70 dB", "frequency_error": "4 kHz"}}
    run = run_on(tmp_path, 29, "CS-BS-1WE", truth, instruments=generators)
    assert by_mhz(run, "im2") == pytest.approx({2600: -36, 1000: -30}, abs=0.5)
    assert by_mhz(run, "im3") == pytest.approx({1000: -75, 1120: -75, 2460: -55, 2580: -55}, abs=0.5)
    assert {m.frequency_hz / 1e6 for m in measurements(run) if m.verdict == "fail"} == {1000, 2460, 2580}


def test_fm_and_uhf_products_meet_the_limit_of_the_band_they_fall_in(tmp_path):
    run = run_on(tmp_path, 29, "SH-UF-1", {"im3": {"FM": "-75.2 dB", "UHF": "-75.2 dB"}})
    found = measurements(run)
    assert [m.value for m in found[:6]] == pytest.approx([-75.2] * 6, abs=0.5)
    assert [(m.max, m.verdict) for m in found] == [(-76, "fail")] * 2 + [(-71, "pass")] * 6 + [(-76, "pass")] * 2


@pytest.mark.parametrize(("planted", "verdict"), [(-86, "pass"), (-84, "fail")])
def test_a_ctb_under_the_units_own_noise_comes_back(tmp_path, planted, verdict):
    (found,) = measurements(run_on(tmp_path, 30, "CATV-T1E", {"ctb": planted, "noise_figure": "9.5 dB"}))
    assert (found.value, found.verdict) == (pytest.approx(planted, abs=0.5), verdict)


@pytest.mark.parametrize("count", [57, 74])
def test_ctb_is_the_sum_of_the_beats_that_fall_on_c35(tmp_path, count):
    """A triple beat is 6 dB over a two-tone product, and beats averaged in dB read 2.5 dB low."""
    on = {hz for name, hz in channel_plan(f"catv-{count}").items() if name != "C35"}
    beats = 4 * sum(a + b - 295.25e6 in on for a, b in combinations(on, 2)) + sum(2 * a - 295.25e6 in on for a in on)
    band = {"name": "CATV", "range": "70-770 MHz", "input_level": "69 dBuV", "gain": "38 dB", "plan": f"catv-{count}"}
    unit = own_type(tmp_path, band, {"ctb": [{"max": "-60 dB"}]}, {"im3": "-100 dB"})
    (found,) = measurements(simulate(tmp_path, "BLT-TV-30", unit, {"include": "wideband-booster-bench"}))
    assert found.where["carriers"] == count
    assert found.value == pytest.approx(-100 + 10 * math.log10(beats) - 2.5, abs=0.5)


def test_a_cin_just_past_its_limit_fails(tmp_path):
    run = run_on(tmp_path, 35, "SH-P1", {"cin": -27})
    assert [m.where["channel"] for m in measurements(run)] == ["BS1", "ND24", "BS24", "ND23"]
    assert (measurements(run)[0].value, run.verdict) == (pytest.approx(-27, abs=0.5), "fail")


@pytest.mark.parametrize(
    ("number", "type_name", "truth", "words"),
    [
        (28, "SH-1", {"instruments": {"hum_amplifier": {"gain_error": "-3 dB"}}}, "battery"),
        (28, "SH-1", {"instruments": {"generator": {"hum": "-66 dB"}}}, "bench's own"),
        (28, "SH-1", {"left_off": ["hum_feed"]}, "no modulation"),
        (29, "CATV-1E", {"instruments": {"generator": {"intermodulation": "-62 dB"}}}, "bench's own"),
        (29, "CATV-1E", {"instruments": {"analyzer": {"ip2": "25 dBm"}}}, "bench's own"),
        (29, "CATV-1E", {"left_off": ["tone_2"]}, "rated level"),
        (30, "CATV-1E", {"instruments": {"multicarrier": {"ctb": "-60 dB"}}}, "bench's own"),
        (30, "CATV-1E", {"instruments": {"multicarrier": {"bandwidth": "400 MHz"}}}, "missing"),
        (30, "CATV-1E", {"left_off": ["c35_filter"]}, "filter"),
        (35, "SH-1", {"instruments": {"multicarrier": {"cin": "-27 dB"}}}, "bench's own"),
        (35, "SH-1", {"instruments": {"analyzer": {"ip3": "0 dBm"}}}, "bench's own"),
        (35, "SH-1", {"instruments": {"multicarrier": {"bandwidth": "160 MHz"}}}, "rated level"),
    ],
)
def test_a_poor_bench_neither_passes_nor_fails_a_good_unit(tmp_path, number, type_name, truth, words):
    run = run_on(tmp_path, number, type_name, **truth)
    assert run.verdict == "inconclusive"
    assert any(words in str(m.doubt) for m in measurements(run))


def test_the_generators_harmonics_are_counted_to_the_bench(tmp_path):
    """At 103 dBµV the second order is −39 dB. A harmonic of −35 dBc has 6.2 dB more gain than its tone, and 0.7 dB more loss."""
    found = measurements(run_on(tmp_path, 29, "CS-BS-1WE", {"im2": "-29 dB", "im3": "-67 dB"}), "im3")[0]
    assert (found.frequency_hz, found.verdict) == (1000e6, "inconclusive")
    assert [found.value, found.where["bench_db"]] == pytest.approx([-39 - 35 + 6.2 - 0.7] * 2, abs=0.5)
    assert "harmonic" in str(found.doubt)


def test_a_unit_just_inside_its_second_order_passes_in_spite_of_the_harmonics(tmp_path):
    assert run_on(tmp_path, 29, "CS-BS-1WE", {"im2": "-31.3 dB"}).verdict == "pass"


@pytest.mark.parametrize(
    ("number", "type_name", "truth"),
    [(29, "CATV-1E", {"im2": -62}), (30, "CATV-1E", {"ctb": -58}), (35, "SH-1", {"cin": -20})],
)
def test_an_analyzer_that_reads_high_is_not_hidden_by_the_levelling(tmp_path, number, type_name, truth):
    run = run_on(tmp_path, number, type_name, truth, instruments={"analyzer": {"level_error": "1.5 dB"}})
    assert all(m.margin > 0 for m in measurements(run) if m.margin is not None)
    assert run.verdict == "inconclusive"


@pytest.mark.parametrize(("number", "type_name"), [(30, "CATV-1E"), (35, "SH-1")])
def test_a_source_too_narrow_for_the_load_is_refused(tmp_path, number, type_name):
    station = {"include": "booster-bench", "instruments": {"multicarrier": {"driver": "keysight-mxg"}}}
    with pytest.raises(Refused, match="160 MHz, too narrow"):
        simulate(tmp_path, f"BLT-TV-{number}", dut(type_name), station)


def test_a_bank_of_modulators_is_asked_for_by_channel_and_carrier_and_is_switched_off(tmp_path):
    """69 dBµV is −39.75 dBm, and the path loses 7.75 dB, and the levelling starts 10 dB low."""
    run = run_on(tmp_path, 30, "CATV-1E", {"ctb": "-57.5 dB"}, "booster-bench")
    asked = [event.text for event in run.events if event.kind == "operator" and "On the multicarrier" in event.text]
    assert by_mhz(run, "ctb") == pytest.approx({295.25: -57.5}, abs=0.5)
    assert "all 74 channels, ch1 to U25, at -42.00 dBm for each carrier" in asked[0]
    assert any("switch off C35." in text for text in asked)
    assert not any("waveform" in text or "unmodulated" in text for text in asked)
    assert "Switch the output off" in asked[-1]


def test_a_load_left_on_during_the_noise_reading_is_not_taken_off_itself(tmp_path, monkeypatch):
    off = SignalGenerator.off

    def only_without_the_filter(self):
        if not any("c35_filter" in cable.via and cable.source == "dut.out" for cable in self.world.live_cables()):
            off(self)

    monkeypatch.setattr(SignalGenerator, "off", only_without_the_filter)
    run = run_on(tmp_path, 30, "CATV-1E", {"ctb": "-57.5 dB"}, "booster-bench")
    assert run.verdict == "inconclusive"
    assert "not switched as asked" in str(measurements(run)[0].doubt)


def test_a_tilt_that_is_left_wrong_gives_a_failing_cin_no_pass(tmp_path):
    slip = {"kind": "knob", "what": "tilt:IF", "by": 2.9, "lasting": True}
    assert run_on(tmp_path, 35, "SH-1", {"cin": "-21.7 dB"}, slips=[slip]).verdict == "inconclusive"


def test_a_c35_above_the_rated_level_does_not_flatter_ctb(tmp_path):
    truth = {"ctb": "-58.5 dB", "bumps": [{"frequency": "295.25 MHz", "width": "6 MHz", "height": "3 dB"}]}
    (found,) = measurements(run_on(tmp_path, 30, "CATV-1E", truth))
    assert (found.value, found.verdict) == (pytest.approx(-58.5, abs=0.5), "fail")


def test_weak_carriers_that_hide_a_failing_ctb_give_no_pass(tmp_path):
    truth = {"ctb": "-59.5 dB", "bumps": [{"frequency": "170 MHz", "width": "160 MHz", "height": "-4.5 dB"}]}
    (found,) = measurements(run_on(tmp_path, 30, "CATV-1E", truth))
    assert found.value < -60
    assert "more than the margin" in str(found.doubt)


def test_a_notched_waveform_that_plays_low_gives_a_failing_cin_no_pass(tmp_path, monkeypatch):
    play = ChannelLoad.play
    monkeypatch.setattr(
        ChannelLoad, "play", lambda self, bench, dbm, *gap: play(self, bench, dbm - 1.2 * bool(gap), *gap)
    )
    found = measurements(run_on(tmp_path, 35, "SH-P1", {"cin": -26.5}))[0]
    assert "Change of the other channels" in str(found.doubt)


def test_an_amplifier_that_is_a_little_weak_gives_a_failing_hum_no_pass(tmp_path):
    weak = {"hum_amplifier": {"gain_error": "-0.9 dB"}}
    found = measurements(run_on(tmp_path, 28, "SH-1", {"hum": "-59.6 dB"}, instruments=weak))
    assert [(m.value < -60, m.verdict) for m in found] == [(True, "inconclusive")] * 2


def test_a_unit_that_compresses_is_not_pushed_to_its_rated_output(tmp_path):
    run = run_on(tmp_path, 28, "SH-1", {"compression": "103 dBuV"})
    assert run.verdict == "inconclusive"


@pytest.mark.parametrize(
    ("output_db", "highest_dbm"),
    [(lambda dbm: dbm - 2, 2), (lambda dbm: -90, -10), (lambda dbm: math.nan, -10), (lambda dbm: min(dbm, -2), 4)],
    ids=["low gain", "cable off", "no reading", "saturated"],
)
def test_levelling_rises_from_below_and_stops_at_its_ceiling(output_db, highest_dbm):
    applied = []
    last = loading.level(0.0, lambda levels: applied.append(levels[0]) or -output_db(levels[0]))
    assert (applied[0], max(applied), last[0]) == (-10, highest_dbm, applied[-1])


@pytest.mark.parametrize(
    ("value", "bench_db", "opposed", "verdict"),
    [
        (-61, -70, 0, "pass"),
        (-80, -69, 0, "inconclusive"),
        (-60.5, -75, 10 ** (-75 / 20), "inconclusive"),
        (-59.5, -75, 10 ** (-75 / 20), "inconclusive"),
        (-59, -65, 0, "inconclusive"),
        (-50, -65, 0, "fail"),
        (-70, math.nan, 0, "inconclusive"),
    ],
)
def test_a_verdict_needs_a_bench_that_cannot_explain_it(value, bench_db, opposed, verdict):
    found = Measurement("im3", value, "dB", max=-60)
    assert checks.apply([loading.bench_alone(found, bench_db, opposed)], [found])[0].verdict == verdict


@pytest.mark.parametrize(("attenuation_db", "im3_dbm", "im2_dbm"), [(0, -90, -96), (10, -110, -106)])
def test_the_simulated_mixer_keeps_to_its_intercepts(attenuation_db, im3_dbm, im2_dbm):
    """Two tones of −20 dBm, against +15 dBm and +56 dBm."""
    received = receive([Tone(100e6, watts(-20)), Tone(110e6, watts(-20))], attenuation_db, False, {})
    found = {tone.frequency_hz: dbm(tone.power_w) for tone in received.signal}
    assert np.array([found[90e6], found[210e6]]) == pytest.approx([im3_dbm, im2_dbm])
