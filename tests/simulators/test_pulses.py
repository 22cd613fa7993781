"""The detectors' time constants give the pulse responses that CISPR 16-1-1 asks of a receiver."""

import numpy as np
import pytest

from simulators.physics.pulses import KeyedCarrier, Pulses, SegmentedView
from simulators.physics.signals import Tone, View


def levels_db(repetition_hz, bandwidth_hz, detector, dwell_s=2.0, points=1):
    view = View(np.full(points, 1e6), 0, bandwidth_hz / 2**0.5, detector, dwell_s, 1e7)
    with np.errstate(divide="ignore"):
        return 10 * np.log10(Pulses(np.ones_like, repetition_hz, 0.001).seen(view)[0])


@pytest.mark.parametrize(
    ("bandwidth_hz", "at_100_hz", "relative"),
    [(9e3, 6.6, {1000: -4.5, 20: 6.5, 10: 10, 2: 20.5}), (120e3, 12.0, {1000: -8, 20: 9, 10: 14, 2: 26})],
)
def test_quasi_peak_falls_with_the_repetition_rate(bandwidth_hz, at_100_hz, relative):
    peak, reference = (levels_db(100, bandwidth_hz, detector)[0] for detector in ("peak", "quasi_peak"))
    assert peak - reference == pytest.approx(at_100_hz, abs=0.3)
    assert {hz: reference - levels_db(hz, bandwidth_hz, "quasi_peak")[0] for hz in relative} == pytest.approx(
        relative, abs=1
    )


@pytest.mark.parametrize("detector", ["average", "cispr_average"])
def test_the_average_is_the_rate_over_the_impulse_bandwidth(detector):
    below_peak_db = levels_db(500, 9e3, "peak")[0] - levels_db(500, 9e3, detector)[0]
    assert below_peak_db == pytest.approx(20 * np.log10(1.065 * 9e3 / 500), abs=0.05)


def test_a_quick_scan_meets_only_some_pulses():
    assert np.isfinite(levels_db(100, 9e3, "peak", 1e-3, 1000)).sum() == 100


def test_a_time_domain_scan_meets_a_pulse_in_a_whole_segment_or_not_at_all():
    view = SegmentedView(np.arange(100.0), 0, 85e3, "peak", 0.25, 1e7, at_once=25)
    assert np.flatnonzero(Pulses(np.ones_like, 1, 0.6).seen(view)[0]).tolist() == list(range(25, 50))


@pytest.mark.parametrize(
    ("detector", "repetition_hz", "on_s", "below_db"),
    [
        ("peak", 1, 0.01, 0),
        ("average", 1, 0.1, 20),
        ("cispr_average", 1 / 1.6, 0.16, 9.0),
        ("quasi_peak", 100, 0.005, 0.1),
    ],
)
def test_a_keyed_carrier(detector, repetition_hz, on_s, below_db):
    """CISPR 16-1-1 has its average meter read 9 dB low when a carrier is on for one time constant in each 1.6 s."""
    view = View(np.array([1e6]), 0, 9e3 / 2**0.5, detector, 2.0, 1e7)
    power_w = KeyedCarrier(Tone(1e6, 1), repetition_hz, on_s, 0.3).seen(view)[0][0]
    assert -10 * np.log10(power_w) == pytest.approx(below_db, abs=0.4)
