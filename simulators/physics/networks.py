"""S-parameters from a file, at the impedance of the bench."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from simulators.physics.signals import Array

OHMS = 75.0


def at_75_ohms(network: Mapping[str, Any]) -> tuple[Array, Array]:
    """Each port's waves at 75 Ω are a' = t(a − γb) and b' = t(b − γa), and b = Sa."""
    s = np.array(network["real"]) + 1j * np.array(network["imaginary"])
    gamma = (OHMS - np.array(network["ohms"])) / (OHMS + np.array(network["ohms"]))
    g, t = np.diag(gamma), np.diag(1 / np.sqrt(1 - gamma**2))
    return np.array(network["hz"]), t @ (s - g) @ np.linalg.inv(t - t @ g @ s)
