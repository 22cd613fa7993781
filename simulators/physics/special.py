"""The few special functions that the models need. SciPy has them, but is 140 MB; a test holds these to its values."""

import math
from functools import cache
from typing import Any

import numpy as np

_erf = np.frompyfunc(math.erf, 1, 1)
ERF_IS_ONE = 6.0  # to the last bit of a float
HANKEL_FROM, HANKEL_TERMS, POISSON_STEPS = 30.0, 10, 32


def erf(x: Any) -> Any:
    """Of an array."""
    values, near = np.sign(x), np.abs(x) < ERF_IS_ONE
    values[near] = _erf(x[near])
    return values


@cache
def _normal_table() -> tuple[Any, Any]:
    """The normal deviate against the logarithm of the odds, on which it is nearly straight."""
    deviates = np.linspace(-12, 12, 6001)
    below = np.array([math.erfc(-z / math.sqrt(2)) for z in deviates])
    return np.log(below / below[::-1]), deviates


def normal_deviate(chance: Any) -> Any:
    """The value that a standard normal sample stays under with this chance, within 1e-6."""
    with np.errstate(divide="ignore"):
        return np.interp(np.log(chance / (1 - chance)), *_normal_table())


def bessel_j(order: int, x: Any) -> Any:
    """Jₙ(x), for x ≥ 0."""
    x = np.asarray(x, float)
    values, far = np.empty_like(x), x > HANKEL_FROM
    values[far], values[~far] = _by_hankel(order, x[far]), _by_poisson(order, x[~far])
    return values[()]


def _by_poisson(order: int, x: Any) -> Any:
    """The integrand is periodic, so the mean over even steps is exact."""
    theta = (np.arange(POISSON_STEPS) + 0.5) * (math.pi / POISSON_STEPS)
    mean = np.cos(np.multiply.outer(x, np.cos(theta))) @ np.sin(theta) ** (2 * order) / POISSON_STEPS
    return x**order * mean / math.prod(range(1, 2 * order, 2))


def _by_hankel(order: int, x: Any) -> Any:
    """The asymptotic series, summed from its last term."""
    series, step = np.ones(x.shape, complex), 0.125j / x
    for k in range(HANKEL_TERMS, 0, -1):
        series = 1 + series * step * ((4 * order**2 - (2 * k - 1) ** 2) / k)
    return np.sqrt(2 / (math.pi * x)) * (series * np.exp(1j * (x - order * math.pi / 2 - math.pi / 4))).real
