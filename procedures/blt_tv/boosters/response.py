"""A booster's frequency response on the network analyzer."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.boosters import controls
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Bench, Needs, Setting, Setup, Span, Station, Trace, Use

INPUT_DBUV = 63.8  # TV-24 to 26 ③: 60 to 70 dBµV. This is just over −45 dBm, the least that some analyzers give
POINTS, QUICK_POINTS = 1601, 101
SPARE_GAIN_DB = 5.0  # allowed for, above the standard gain


def level_dbm(station: Station) -> float:
    return round(float(dbuv_to_dbm(INPUT_DBUV, 75)) + controls.site(station).vna_loss, 2)


def needs(unit: Booster, station: Station, *more: Use) -> Needs:
    back_dbm = dbuv_to_dbm(INPUT_DBUV, 75) + max(max(band.gain) for band in unit.bands) + SPARE_GAIN_DB
    return Needs([network.use(span_of(band.range for band in unit.bands), level_dbm(station), back_dbm), *more])


def setup(station: Station, unit: Booster, settings: Iterable[Setting] = ()) -> Setup:
    return controls.powered(station, unit, network.wiring("in", "out"), settings)


def at_standard_gain(station: Station, unit: Booster, band: Band) -> Setup:
    return setup(station, unit, controls.standard([band], live_gain_db))


def forward(upstream: bool) -> str:
    """An upstream band runs from the unit's output to its input, so no cable has to be moved for it."""
    return "S12" if upstream else "S21"


def sweep(bench: Bench, band: Band, span_hz: Span | None = None, points: int = POINTS) -> Trace:
    stimulus = NetworkSweep(*(span_hz or band.range), points=points, level_dbm=level_dbm(bench.station))
    return network.transmission(bench, stimulus, forward(band.upstream))


def sweep_with_match(
    bench: Bench, span_hz: Span, upstream: bool, points: int = POINTS, bandwidth_hz: float = 1e3
) -> dict[str, Trace]:
    stimulus = NetworkSweep(*span_hz, points=points, level_dbm=level_dbm(bench.station), bandwidth_hz=bandwidth_hz)
    traces = network.scattering(bench, stimulus, ["S11", "S22", forward(upstream)])
    return {"in": traces["S11"], "out": traces["S22"], "through": traces[forward(upstream)]}


def live_gain_db(bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> list[float]:
    """With the match, so that the first calibration that is asked for is the full one that the checks need."""
    trace = sweep_with_match(bench, band.range, band.upstream, QUICK_POINTS)["through"]
    return [gain_at(trace, hz) for hz in frequencies_hz]


def gain_at(trace: Trace, frequency_hz: float) -> float:
    return network.gain_db(trace).at(frequency_hz)


def off_the_line_db(band: Band, trace: Trace) -> Array:
    """TV-24 ⑨ ※: against the line that joins the standard gains."""
    return np.asarray(network.gain_db(trace).y - band.standard_db(trace.x))


def windows_of(values: Array, frequencies_hz: Array, window_hz: float) -> Array:
    """A row for each place of a sliding window, which is never narrower than asked."""
    points = math.ceil(window_hz / (frequencies_hz[1] - frequencies_hz[0]) - 1e-9) + 1
    return sliding_window_view(values, min(len(values), points))
