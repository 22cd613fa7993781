"""Faulty units that a short cut of the search, or a loose DUT file, could let through."""

import pytest

from testexec.files.errors import Refused
from tests.procedures.cispr13.bench import (
    emission,
    final,
    planted,
    room,
    within,
)
from tests.support import dut, measurements, simulate


@pytest.mark.parametrize(("level", "repetition"), [(61, "100 Hz"), (61, "10 Hz")])
def test_a_lower_peak_of_faster_pulses_gets_its_own_final_reading(tmp_path, level, repetition):
    slow = emission("mains", 2, level, repetition=repetition, width="400 kHz")
    fast = emission("mains", 2.6, 60, repetition="400 Hz", width="300 kHz")
    assert within(tmp_path, "5.3", (1, 4), planted("associated", slow)).verdict == "pass"
    run = within(tmp_path, "5.3", (1, 4), planted("associated", slow, fast))
    worst = min(measurements(run), key=lambda m: m.margin)
    assert (run.verdict, worst.frequency_hz) == ("fail", pytest.approx(2.6e6, abs=0.1e6))


def test_a_tone_between_steps_is_found_beside_pulses_above_1_ghz(tmp_path):
    pulses = emission("antenna", 1300, 45.6, repetition="100 Hz", width="100 MHz")
    run = simulate(tmp_path, "CISPR13-5.4", planted("tv", pulses, emission("antenna", 1600.25, 46.5)))
    assert (run.verdict, final(run, 1600.25).value) == ("fail", pytest.approx(46.5, abs=0.3))


def test_a_tone_from_the_mains_is_no_sign_of_life(tmp_path):
    station = room(simulate={"instruments": {"lisn": {"frequency": "1.134 MHz", "level": 34}}})
    assert within(tmp_path, "5.3", (0.15, 2), dut("associated", {"dead": True}), station).verdict == "inconclusive"
    assert within(tmp_path, "5.3", (0.15, 2), dut("associated"), station).verdict == "pass"


def test_only_a_lead_between_units_may_shorten_the_clamps_travel(tmp_path):
    unit = planted("associated", emission("lead", 32, 38), leads=[{"name": "mains", "length": "0.8 m"}])
    with pytest.raises(Refused, match="Remove `length`"):
        simulate(tmp_path, "CISPR13-5.6", unit)


def test_a_tone_between_steps_is_found_beside_steady_broadband_emission(tmp_path):
    steady, mhz = emission("mains", 2, 45.8, repetition="20 kHz", width="400 kHz"), 0.15 + 0.0045 * 520.5
    run = simulate(tmp_path, "CISPR13-5.3", planted("associated", steady, emission("mains", mhz, 46.4, line="N")))
    assert run.verdict == "fail"
    assert final(run, mhz, detector="average").value == pytest.approx(46.4, abs=0.3)
