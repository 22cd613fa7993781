"""Emissions that are not always there."""

import pytest

from tests.procedures.cispr13.bench import (
    ON_AN_ANALYZER,
    check,
    conditions,
    emission,
    final,
    planted,
    room,
    within,
)
from tests.procedures.cispr13.pulse_trains import train
from tests.support import measurements, simulate

WITHOUT_K53 = room(simulate={"instruments": {"receiver": {"lacks": ["K53"]}}})
SLOW = emission("antenna", 200, 91, repetition="1 Hz", width="1 MHz")  # CISPR 16-1-1: 40.5 ± 2 dB over quasi-peak


def test_a_train_fails_3_db_over_its_limit_and_passes_3_db_under(tmp_path):
    """One of those of scripts/pulse_audit.py."""
    assert [simulate(tmp_path, *train(7, over_db)).verdict for over_db in (3, -3)] == ["fail", "pass"]


@pytest.mark.parametrize("station", [None, WITHOUT_K53, ON_AN_ANALYZER])
def test_one_pulse_a_second_is_found_with_any_receiver(tmp_path, station):
    run = within(tmp_path, "5.4", (150, 250), planted("car-fm", SLOW), station)
    assert (run.verdict, max(m.value for m in measurements(run))) == ("fail", pytest.approx(91 - 40.5, abs=2))
    assert "down to 1 Hz" in conditions(run)["Repetition"]
    assert run.header["bench_seconds"] < 1680 / 2  # half of what 1 s at each step of 60 kHz takes


def test_a_keyed_carrier_is_followed_in_height_and_azimuth(tmp_path):
    keyed = emission("radiated", 600, 52, repetition="1 Hz", duration="5 ms", azimuth=90)
    run = within(tmp_path, "5.7", (590, 610), planted("tv", keyed))
    found = final(run, 600)
    assert (run.verdict, found.where["spectrum"], found.where["azimuth_deg"]) == (
        "fail",
        "narrowband",
        pytest.approx(90, abs=10),
    )


def test_a_faster_search_is_named_in_the_report(tmp_path):
    unit = planted("associated", emission("mains", 1, 40))
    run = within(tmp_path, "5.3", (0.9, 1.1), unit, room(sites={"emc_room": {"slowest_repetition": "50 Hz"}}))
    assert (run.verdict, check(run, "cispr13-repetition").state) == ("pass", "not made")
    assert "down to 50 Hz. The lab has chosen" in conditions(run)["Repetition"]
