"""A generator and an analyzer stepped together, so that the analyzer cannot miss a frequency."""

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


def peaks_dbm(rows: Trace) -> Array:
    """The highest point of each row; NaN where a row lacks a reading."""
    return np.asarray(rows.y.max(axis=1), float)
