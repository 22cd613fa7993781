"""The simulated analyzer on noise-like signals, against theory and against a sample-by-sample model."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter
from scipy.special import ndtr

from simulators.physics.detection import detect
from simulators.physics.signals import Modulated, Noise, Tone, View, dbm, total_w
from simulators.waveforms.isdbt import Isdbt, ofdm

RBW_HZ = 10e3
NOISE_BANDWIDTH_HZ = 1.0645 * RBW_HZ
FLAT = Noise(lambda hz: 1e-3 / NOISE_BANDWIDTH_HZ)  # 0 dBm in the filter
VIEW = View(500e6 + 5e3 * np.arange(4000), 5e3, RBW_HZ, "sample", 1e-5, 1e6)


def shown_dbm(signal=(FLAT,), **changes):
    return dbm(detect(signal, 1e-30, replace(VIEW, **changes), np.random.default_rng(1)))


def test_single_samples_have_the_mean_power_and_scatter_of_noise():
    levels = shown_dbm()
    assert dbm(np.mean(10 ** (levels / 10 - 3))) == pytest.approx(0, abs=0.15)
    assert (levels.mean(), levels.std()) == pytest.approx((-2.51, 5.57), abs=0.25)


@pytest.mark.parametrize(("averaging", "level_dbm"), [("power", 0), ("voltage", -1.05), ("log", -2.51)])
@pytest.mark.parametrize(
    "way", [{"detector": "average", "dwell_s": 0.1}, {"video_hz": 4.8}, {"hold": "average", "count": 1000}]
)
def test_each_way_of_averaging_has_the_bias_of_its_scale(averaging, level_dbm, way):
    levels = shown_dbm(averaging=averaging, **way)
    assert levels.mean() == pytest.approx(level_dbm, abs=0.03)
    assert levels.std() == pytest.approx(4.34 / math.sqrt(1000), rel=0.35)


def test_max_hold_rises_as_the_largest_of_its_samples():
    for count in (10, 100):
        harmonic = sum(1 / k for k in range(1, count + 1))
        held = 10 ** (shown_dbm(hold="max_hold", count=count) / 10)
        assert held.mean() == pytest.approx(harmonic, rel=0.03)


def test_averaged_peaks_keep_their_level_and_lose_their_scatter():
    one, many = (shown_dbm(detector="peak", dwell_s=0.01, hold="average", count=count) for count in (1, 100))
    assert (many.mean(), many.std()) == pytest.approx((one.mean(), one.std() / 10), abs=0.05)


@pytest.mark.parametrize(("video_hz", "averaging"), [(300, "power"), (300, "log"), (30e3, "power")])
def test_a_held_peak_agrees_with_filtered_noise_sample_by_sample(video_hz, averaging):
    """The settings of the spectrum mask: ten sweeps with 8 ms on each point."""
    rate_hz, points, samples = 80e3, 60, 6400
    rng, hz = np.random.default_rng(2), np.fft.fftfreq(points * samples, 1 / rate_hz)
    spectrum = (rng.normal(size=len(hz)) + 1j * rng.normal(size=len(hz))) * np.exp(
        -2 * math.log(2) * (hz / RBW_HZ) ** 2
    )
    power = np.abs(np.fft.ifft(spectrum)) ** 2
    power /= power.mean()
    pole = math.exp(-2 * math.pi * video_hz / rate_hz)
    video = lfilter([1 - pole], [1, -pole], 10 * np.log10(power) if averaging == "log" else power)
    peaks = video.reshape(points, samples).max(axis=1)[1:]
    expected_dbm = np.mean(peaks if averaging == "log" else 10 * np.log10(peaks))
    view = {"detector": "peak", "dwell_s": 0.008, "video_hz": video_hz, "hold": "max_hold", "count": 10}
    assert shown_dbm(averaging=averaging, **view).mean() == pytest.approx(expected_dbm, abs=0.6)


def test_a_tone_reads_the_same_on_every_scale():
    for averaging in ("power", "log", "voltage"):
        levels = shown_dbm([Tone(505e6, 1e-3)], detector="peak", averaging=averaging, video_hz=300)
        assert levels.max() == pytest.approx(0, abs=0.01)


def test_the_edge_of_a_signal_has_the_shape_of_the_filter():
    block = Modulated(lambda hz: 1 / NOISE_BANDWIDTH_HZ, 490e6, 500e6)
    beyond_hz = np.array([-20e3, -3e3, 0, 3.8e3, 10e3, 15e3])
    _, passed = block.seen(replace(VIEW, frequencies_hz=500e6 + beyond_hz))
    assert passed == pytest.approx(ndtr(-beyond_hz / (RBW_HZ / 2.3548)), rel=1e-3)


@pytest.mark.parametrize("detector", ["peak", "average"])
def test_a_narrow_signal_is_not_lost_in_a_wide_bin(detector):
    narrow = Modulated(lambda hz: 1 / 100e3, 503.31e6, 503.41e6)
    view = replace(VIEW, frequencies_hz=500e6 + 10e6 * np.arange(3), bin_hz=10e6, detector=detector)
    spread_hz = 100e3 if detector == "peak" else 10e6
    assert narrow.seen(view)[1][0] == pytest.approx(NOISE_BANDWIDTH_HZ / spread_hz, rel=0.01)


def test_a_filter_wider_than_the_signal_passes_all_of_it():
    view = replace(VIEW, frequencies_hz=np.full(3, 500e6), bin_hz=0, width_hz=8e6)
    assert Modulated(lambda hz: 1 / 100e3, 499.95e6, 500.05e6).seen(view)[1] == pytest.approx(1, rel=1e-3)


def test_the_top_of_isdbt_lies_27_46_db_under_its_power():
    signal = ofdm(510e6, 1e-3, {})
    assert total_w(signal) == pytest.approx(1e-3, rel=1e-3)
    top = shown_dbm(signal, detector="average", dwell_s=1.0)[1500:2500].mean()
    assert top == pytest.approx(-27.46 + 10 * math.log10(1.0645), abs=0.01)


def test_a_waveform_of_several_channels_shares_the_power_as_its_name_says():
    signal = Isdbt.signal(re.fullmatch(Isdbt.WAVEFORM, "ISDBT_H10L"), 500e6, 11.1, {})
    found = {round((p.start_hz + p.stop_hz) / 2e6): p.total_w() for p in signal if p.stop_hz - p.start_hz < 6e6}
    assert found == pytest.approx({491: 10, 497: 1, 509: 0.1})
