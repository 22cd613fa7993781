"""A generator and an analyzer stepped together, so that the analyzer cannot miss a frequency."""

from dataclasses import replace

import numpy as np

from drivers.roles.analyzer import Sweep
from testexec.api import Array, Bench, Trace


def stepped_traces(bench: Bench, frequencies_hz: Array, levels_dbm: Array | None, sweep: Sweep) -> Trace:
    """One narrow trace about each frequency, a row each. With no levels the generator stays off."""
    analyzer, traces = bench.analyzer, []
    generator = bench.generator
    for index, frequency_hz in enumerate(frequencies_hz.tolist()):
        if levels_dbm is not None:
            generator.cw(frequency_hz, float(levels_dbm[index]))
        traces.append(analyzer.sweep(replace(sweep, center_hz=frequency_hz)))
    settings = {name: value for name, value in traces[0].settings.items() if name != "center_hz"}
    overloaded = any(trace.overloaded for trace in traces)
    return Trace(frequencies_hz, np.stack([trace.y for trace in traces]), "dBm", "Hz", overloaded, settings)


def peaks_dbm(rows: Trace) -> Array:
    """The highest point of each row; NaN where a row lacks a reading."""
    return np.asarray(rows.y.max(axis=1), float)
