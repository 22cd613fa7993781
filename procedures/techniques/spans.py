"""Frequency ranges."""

from typing import Any

import numpy as np

from testexec.api import Span


def span_of(frequencies_hz: Any) -> Span:
    """From the lowest to the highest of some frequencies, or of some ranges."""
    hz = np.array(list(frequencies_hz), float)
    return float(hz.min()), float(hz.max())
