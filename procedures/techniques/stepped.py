"""A generator and an analyzer stepped together, so that the analyzer cannot miss a frequency."""

from collections.abc import Sequence

import numpy as np

from drivers.roles.analyzer import Sweep
from testexec.api import Array, Bench, Trace


def stepped_traces(bench: Bench, frequencies_hz: Array, levels_dbm: Array | None, sweep: Sweep) -> Trace:
    """One narrow trace about each frequency, a row each. With no levels the generator stays off."""
    generator, centres_hz = bench.generator, frequencies_hz.tolist()

    def drive(index: int) -> None:
        if levels_dbm is not None:
            generator.cw(centres_hz[index], float(levels_dbm[index]))

    return bench.analyzer.sweep_each(sweep, centres_hz, drive)


def stacked(x: Array, traces: Sequence[Trace], x_unit: str = "Hz") -> Trace:
    """Traces of one shape, a row each."""
    settings = {name: value for name, value in traces[0].settings.items() if name != "center_hz"}
    overloaded = any(trace.overloaded for trace in traces)
    return Trace(np.asarray(x, float), np.stack([trace.y for trace in traces]), "dBm", x_unit, overloaded, settings)


def peaks_dbm(rows: Trace) -> Array:
    """The highest point of each row; NaN where a row lacks a reading."""
    return np.asarray(rows.y.max(axis=1), float)
