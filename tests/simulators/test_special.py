import numpy as np
import pytest
from scipy import special

from simulators.physics.special import bessel_j, erf, normal_deviate


def test_the_error_function_is_scipys():
    x = np.linspace(-9, 9, 1801)
    assert erf(x) == pytest.approx(special.erf(x), abs=1e-15)


def test_the_normal_deviate_is_scipys():
    chance = np.concatenate([np.geomspace(1e-25, 0.5, 2000), 1 - np.geomspace(1e-12, 0.5, 2000)])
    assert normal_deviate(chance) == pytest.approx(special.ndtri(chance), abs=1e-6)


@pytest.mark.parametrize("order", [1, 2, 3])
def test_the_bessel_functions_are_scipys(order):
    for x in np.geomspace(1e-9, 3000, 300):
        # The models divide by xⁿ⁻¹ or more, so a small x must be right in proportion.
        assert bessel_j(order, x) == pytest.approx(special.jv(order, x), rel=1e-9, abs=1e-14 * x**order)
