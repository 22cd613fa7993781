"""A generator and an analyzer stepped together, so that the analyzer cannot miss a frequency."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from testexec.api import Array, Bench, Trace


def stepped_traces(
    bench: Bench, frequencies_hz: Any, levels_dbm: Any, sweep: Sweep, source: str = "generator"
) -> Trace:
    """One narrow trace about each frequency, a row each. With no levels the generator stays off."""
    centres_hz = np.asarray(frequencies_hz, float).tolist()

    def drive(index: int) -> None:
        if levels_dbm is not None:
            bench.get(source, Generator).cw(centres_hz[index], float(levels_dbm[index]))

    return bench.analyzer.sweep_each(sweep, centres_hz, drive)


def stacked(x: Array, traces: Sequence[Trace], x_unit: str = "Hz") -> Trace:
    """Traces of one shape, a row each."""
    settings = {name: value for name, value in traces[0].settings.items() if name != "center_hz"}
    overloaded = any(trace.overloaded for trace in traces)
    return Trace(np.asarray(x, float), np.stack([trace.y for trace in traces]), "dBm", x_unit, overloaded, settings)


def peaks_dbm(rows: Trace) -> Array:
    """The highest point of each row; NaN where a row lacks a reading."""
    return np.asarray(rows.y.max(axis=1), float)


def valid_peaks_dbm(rows: Trace) -> Array:
    """As `peaks_dbm`, but NaN throughout if the analyzer was overloaded."""
    return peaks_dbm(rows) + (np.nan if rows.overloaded else 0.0)


def spread(count: int, most: int) -> list[int]:
    """Up to `most` of `count` places, evenly apart, with the first and the last."""
    return sorted({round(place) for place in np.linspace(0, count - 1, min(count, most)).tolist()})
