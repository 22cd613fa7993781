"""The formulas and the limits of the antenna tests, against worked values and the tables of BLE TV."""

import numpy as np
import pytest

from procedures.blt_tv.dishes import merit, turns
from procedures.blt_tv.dishes.tv08_dish_load import LOADINGS, load_kg
from procedures.jeita.j05_05_aperture_efficiency import efficiency
from procedures.techniques.bo1213 import Envelope
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from tests.support import dut, write

TURN = np.arange(-180.0, 181, 5)


def unit_of(tmp_path, type_name):
    return load_unit(str(write(tmp_path / "dut.yaml", dut(type_name))), Sources())


def test_g_over_t_of_the_worked_example():
    p = (33, 3.5, 0, 14, 4, 15.5, 4.2)
    assert merit.g_over_t(20, 0.1, 15, 0.2, p, linear_horn=False) == pytest.approx(14.89, abs=0.005)
    assert merit.g_over_t(20, 0.1, 15, 0.2, p, linear_horn=True) == pytest.approx(11.88, abs=0.005)


@pytest.mark.parametrize("p6", [4.2, 4.0])
def test_a_y_factor_at_or_below_1_gives_no_g_over_t(p6):
    assert np.isnan(merit.g_over_t(20, 0.1, 15, 0.2, (33, 3.5, 0, 14, 4, p6, 4.2), linear_horn=False))


def test_the_non_linearity_is_the_shortfall_from_the_proportional_line():
    sent = np.array([0.0, -5, -10, -15, -20, -25])
    received = 10 * np.log10(10 ** ((sent + 30) / 10) + 1) - [0.8, 0.2, 0.05, 0, 0, 0]
    assert merit.non_linearity_db(sent, received, 0.0) == pytest.approx((0.8, 0), abs=1e-9)


def test_loads_of_the_worked_example():
    assert load_kg(LOADINGS["reflector_front"], 0.45) == pytest.approx(201.6)
    assert load_kg(LOADINGS["arm_vertical"], 0.05) == pytest.approx(16)


def test_aperture_efficiency_of_the_worked_example():
    assert efficiency(37.9, 0.75, 0.025) == pytest.approx(0.694, abs=0.0005)


def test_bo1213_of_the_worked_example():
    envelope, angles = Envelope(0.6, 12.1e9), [0, 1, -2, 3.9, 8]
    assert envelope.co_polar(angles) == pytest.approx([35.75, 34.29, 29.89, 14.16, 6.42], abs=0.011)
    assert envelope.cross_polar(angles) == pytest.approx([10.75, 14.95, 18.75, 10.07, -1.58], abs=0.011)


def test_bo1213_far_from_the_axis():
    envelope = Envelope(0.75, 12e9)
    assert envelope.co_polar([10, 22.909, 50, 70, 71, 180]) == pytest.approx([4, -5, -5, -5, 0, 0], abs=0.001)
    assert envelope.cross_polar([10, 10.965, 70, 71]) == pytest.approx([-4, -5, -5, 0], abs=0.001)


def test_the_turns_of_a_dish_cover_every_angle_and_leave_no_idle_move():
    plan = turns.plan([1, 2, 3, 4, 5, 6])
    assert [stop for _, _, stop in plan[:-1]] == [start for _, start, _ in plan[1:]]
    for hz in range(1, 7):
        spans = [sorted((start, stop)) for each, start, stop in plan if each == hz]
        assert all(any(low <= angle <= high for low, high in spans) for angle in TURN)


@pytest.mark.parametrize(("size", "gain", "merit_db"), [(75, 37.4, 14.1), (90, 39.0, 15.7), (100, 39.9, 16.6)])
def test_tables_7_and_10(tmp_path, size, gain, merit_db):
    for family, hands in (("CSBSA", ["right"]), ("SHA", ["right", "left"])):
        unit = unit_of(tmp_path, f"{family}-{size}")
        assert (unit.facts.diameter, [hand.name for hand in unit.hands]) == (size / 100, hands)
        assert (unit.facts.near_axis_cross_polar is None) == (family == "SHA")
        for hz in (11.7e9, 12.75e9):
            assert [unit.limits[name].judge(0, hz).min for name in ("gain", "g_over_t")] == [gain, merit_db]
            assert unit.limits["antenna_vswr"].judge(0, hz).max == 1.3
