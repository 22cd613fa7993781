"""The ESR and the clamp slide against their simulators, and the X-Series in an EMI receiver's place."""

from dataclasses import replace

import pytest

from drivers.errors import InstrumentError
from drivers.roles.analyzer import Sweep
from drivers.roles.receiver import Scan
from tests.procedures.cispr13.bench import ON_AN_ANALYZER, instrument, room

TONE = {
    "simulate": {"instruments": {"lisn": {"frequency": "1 MHz", "level": 76.89}}},
    "cabled": ["emc_lisn > receiver"],
}
TONE_DBM = 76.89 - 106.99 - 9.9  # less the LISN's loss
STILL = Scan(1e6, 0, 1, 9e3, "quasi_peak", 1.0)


@pytest.mark.parametrize("station", [room(), ON_AN_ANALYZER])
def test_the_filter_is_6_db_down_at_its_edges_and_the_meter_takes_time(tmp_path, station):
    with instrument(tmp_path, "receiver", station | TONE) as (receiver, _, _):
        assert receiver.scan(STILL).y[0] == pytest.approx(TONE_DBM, abs=0.2)
        assert receiver.scan(replace(STILL, start_hz=1.0045e6)).y[0] == pytest.approx(TONE_DBM - 6, abs=0.2)
        assert receiver.scan(replace(STILL, dwell_s=0.1)).y[0] < TONE_DBM - 15
        assert receiver.scan(Scan(0.91e6, 4500, 41, 9e3, "peak", 1e-3)).peak() == pytest.approx(
            (1e6, TONE_DBM), abs=0.2
        )
        with pytest.raises(InstrumentError, match="conflict"):
            receiver.scan(replace(STILL, bandwidth_hz=10e3))


def test_an_overload_does_not_outlast_its_scan(tmp_path):
    truth = {"instruments": TONE["simulate"]["instruments"] | {"receiver": {"overload": "-45 dBm"}}}
    with instrument(tmp_path, "receiver", room(**TONE) | {"simulate": truth}) as (receiver, _, _):
        assert [receiver.scan(replace(STILL, attenuation_db=db)).overloaded for db in (0, 10)] == [True, False]


def test_the_x_series_drops_its_preamplifier_when_it_leaves_the_cispr_filters(tmp_path):
    with instrument(tmp_path, "receiver", ON_AN_ANALYZER) as (analyzer, _, _):
        analyzer.scan(replace(STILL, preamp=True))
        analyzer.sweep(Sweep(1e6, 1e5, 1e4))
        assert analyzer.send("POW:GAIN:STAT?", "EMC:STAN?") == ["0", "NONE"]


def test_a_slide_that_is_not_homed_is_not_moved(tmp_path):
    station = room(simulate={"instruments": {"slide": {"homed": False}}})
    with pytest.raises(InstrumentError, match="homed"), instrument(tmp_path, "slide", station):
        pass


def test_the_time_domain_scan_takes_one_dwell_and_loses_little_between_steps(tmp_path):
    scan = Scan(150e3 + 2250, 4500, 6000, 9e3, "peak", 1.0)
    with instrument(tmp_path, "receiver", room(**TONE)) as (receiver, clock, _):
        began, trace = clock.now(), receiver.time_domain_scan(scan)
        assert clock.now() - began < 1.1
    assert trace.peak() == (pytest.approx(1e6, abs=4500), pytest.approx(TONE_DBM, abs=0.5))


def test_an_esr_without_the_option_says_so_and_passes_the_trial_of_its_settings(tmp_path):
    scan = Scan(150e3, 4500, 100, 9e3, "peak", 1.0)
    with instrument(tmp_path, "receiver", room(simulate={"instruments": {"receiver": {"lacks": ["K53"]}}})) as (
        receiver,
        _,
        _,
    ):
        receiver.set_up(scan, True)
        assert (receiver.time_domain_scan(scan), receiver.send("FREQ:MODE?")) == (None, ["SCAN"])
