import pytest

from procedures.techniques.field import field_dbuv_per_m


def test_field_strength_of_the_worked_example():
    assert field_dbuv_per_m(-72, 20.5, 3.2 - 25, distance_m=5) == pytest.approx(38.13, abs=0.005)
    assert field_dbuv_per_m(-72, 20.5, 3.2 - 25, 5, open_circuit=True) == pytest.approx(44.13, abs=0.005)
