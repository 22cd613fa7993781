"""Slips on the antenna range that flatter a poor unit and then heal, so that only a check at that moment sees them."""

import pytest

from procedures.blt_tv.antennas.site import Hop
from simulators.sites.antenna_range import RangeAntenna
from simulators.units.dish import Dish
from tests.support import dut, measurements, simulate

CIRCULAR_HORN = {"site": "antenna_range", "gain": "20 dB", "options": {"polarization": "circular"}}


@pytest.fixture(autouse=True)
def one_frequency(monkeypatch):
    monkeypatch.setattr("procedures.blt_tv.dishes.pointing.TEST_FREQUENCIES_HZ", (12.75e9,))


def weaken(monkeypatch, device, share, when):
    emits = device.emits

    def weakened(self, port):
        return [part.through(lambda _: share) if when(self) else part for part in emits(self, port)]

    monkeypatch.setattr(device, "emits", weakened)


def pull_the_cable_in_the_first_turn(monkeypatch, device, beyond_deg):
    """It is pushed home again before the next turn."""
    turn, turns = Hop.turn, []

    def counted(*given):
        turns.append("begun")
        trace = turn(*given)
        turns.append("ended")
        return trace

    monkeypatch.setattr(Hop, "turn", counted)
    weaken(monkeypatch, device, 1e-12, lambda u: len(turns) == 1 and u.world.devices["rotator"].position() > beyond_deg)


@pytest.mark.parametrize("procedure", ["BLT-TV-06", "BLT-TV-07"])
def test_a_dish_whose_cable_is_pulled_out_late_in_a_turn(tmp_path, monkeypatch, procedure):
    pull_the_cable_in_the_first_turn(monkeypatch, Dish, 90)
    run = simulate(tmp_path, procedure, dut("CSBSA-75", {"side_lobes": [{"angle": 140, "level": -30}]}))
    assert run.verdict == "inconclusive"
    assert "end of the turn" in str(measurements(run)[0].doubt)


def test_a_horn_left_in_the_wrong_hand_does_not_raise_the_cross_polar_reference(tmp_path, monkeypatch):
    """A real horn rejects the other hand by some 20 dB, which leaves the signal well clear of the noise."""
    weaken(monkeypatch, RangeAntenna, 0.01, lambda horn: horn.site.setting("horn polarization") == "right")
    station = {"include": "antenna-range", "transducers": {"standard_horn": CIRCULAR_HORN}}
    (found,) = measurements(simulate(tmp_path, "BLT-TV-07", dut("CSBSA-75", {"cross_polar": -15}), station))
    assert found.verdict == "inconclusive"
    assert "tables predict" in str(found.doubt)


def test_a_cable_that_works_loose_as_the_dish_tilts_does_not_pass_for_a_cold_sky(tmp_path, monkeypatch):
    tilted = []

    def loose(unit):
        if unit.world.devices["elevator"].position() > 20:
            tilted.append(True)
        return bool(tilted)

    weaken(monkeypatch, Dish, 0.5, loose)
    (found,) = measurements(simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75", {"spillover": 0.8})))
    assert found.value > found.min
    assert found.verdict == "inconclusive"


def test_a_horn_that_is_knocked_just_for_p4_does_not_raise_g_over_t(tmp_path, monkeypatch):
    """P4 is the only reading of the horn with so weak a wave."""
    weaken(monkeypatch, RangeAntenna, 0.5, lambda horn: all(w.isotropic_w < 1e-14 for w in horn.site.waves()))
    (found,) = measurements(simulate(tmp_path, "BLT-TV-19", dut("CSBSA-75", {"spillover": 0.8})))
    assert found.value > found.min
    assert found.verdict == "inconclusive"


def test_no_efficiency_is_recorded_from_a_weak_horn_though_the_gain_fails(tmp_path, monkeypatch):
    weaken(monkeypatch, RangeAntenna, 0.2, lambda _: True)
    (found,) = measurements(simulate(tmp_path, "JEITA-5.5", dut("CSBSA-75", {"gain": 29})))
    assert found.verdict == "inconclusive"
    assert "tables predict" in str(found.doubt)
