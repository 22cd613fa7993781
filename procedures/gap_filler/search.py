"""The search that chapters 5, 6 and 11 share: the clause's sweep, slow sweeps for what is not always there, and means.

An emission that repeats every second is met only by a filter that stays on it for a second. The slow sweeps therefore
start with a wide filter, and narrow it only where something shows.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.gap_filler.carrier import RMS, attenuated, attenuation_db, site
from procedures.techniques.wide_trace import stitched, unclipped
from testexec.api import Array, Bench, Span, Trace

POINTS_PER_RBW = 2  # a tone between two points then loses under 0.8 dB even to a detector that only samples
FEWEST_POINTS = 401
SAME_RBWS = 1.5  # points this near are one reading
MOST_AVERAGED = 40
SLOW_RBWS_HZ = (3e6, 1e6, 300e3, 100e3, 30e3, 10e3)
# How many RBWs a slow sweep moves on in one period. A burst then shows within SLOW_LOSS_DB of its mean power, or of its
# peak: a short one may fall further down the filter's slope, but is that much stronger than its mean.
RBWS_FOR_MEAN, RBWS_FOR_PEAK, SLOW_LOSS_DB = 2.0, 0.3, 1.0
RBWS_IN_ONE_SWEEP = 300
MEAN_PERIODS = 20  # one burst more or less is then 0.2 dB
MEAN_SAMPLES = 10001
Threshold = Callable[[Array], Array]  # in dBm at the analyzer, by frequency


def ends_hz(sweep: Sweep) -> Span:
    return sweep.center_hz - sweep.span_hz / 2, sweep.center_hz + sweep.span_hz / 2


def read_floor(bench: Bench, bands: Sequence[Sweep]) -> dict[str, Trace]:
    """The mean noise of the analyzer and its path with no attenuation."""
    sweeps = (attenuated(replace(band, detector="sample", points=FEWEST_POINTS), 0) for band in bands)
    return {str(index): stitched(bench.analyzer, sweep) for index, sweep in enumerate(sweeps)}


def search(
    bench: Bench,
    bands: Sequence[Sweep],
    zero_span: Callable[[float], Sweep] | None,
    over_dbm: Threshold,
    slow_over_dbm: Threshold,
) -> dict[str, Any]:
    """With `zero_span` the limit is on mean power, which is read for each peak over `over_dbm`, highest first."""
    traces = []
    for band in bands:
        trace = unclipped(bench.analyzer, _with_points(band))
        ranged = attenuated(band, attenuation_db(trace))
        traces.append(_with_bursts(bench, trace, ranged, RBWS_FOR_MEAN if zero_span else RBWS_FOR_PEAK, slow_over_dbm))
    hz, owner = np.concatenate([t.x for t in traces]), np.repeat(np.arange(len(traces)), [len(t.x) for t in traces])
    excess_db = np.nan_to_num(np.concatenate([trace.y for trace in traces]) - over_dbm(hz) + SLOW_LOSS_DB, nan=-1.0)
    averaged: dict[str, Trace] = {}
    while zero_span and excess_db.max() > 0 and len(averaged) < MOST_AVERAGED:
        index = int(np.argmax(excess_db))
        band = attenuated(bands[owner[index]], attenuation_db(traces[owner[index]]))
        sweep = attenuated(zero_span(_located_hz(bench, band, float(hz[index]))), band.attenuation_db)
        averaged[str(index)] = _mean(bench, sweep)
        excess_db[(owner == owner[index]) & (np.abs(hz - hz[index]) <= SAME_RBWS * band.rbw_hz)] = -1.0
    peaks = {str(index): trace for index, trace in enumerate(traces)}
    return {"peaks": peaks, "averaged": averaged, "slowest_hz": site(bench.station).slowest_repetition}


def _with_points(sweep: Sweep) -> Sweep:
    return replace(sweep, points=max(FEWEST_POINTS, math.ceil(POINTS_PER_RBW * sweep.span_hz / sweep.rbw_hz) + 1))


def _with_bursts(bench: Bench, trace: Trace, band: Sweep, pace: float, over_dbm: Threshold) -> Trace:
    """The trace, raised wherever the slow sweeps show something over the threshold in the band's own RBW."""
    (low_hz, high_hz), overloaded, levels_dbm = ends_hz(band), trace.overloaded, trace.y.copy()
    spans = [(low_hz, high_hz)]
    for rbw_hz in (each for each in SLOW_RBWS_HZ if each >= band.rbw_hz):
        wider = replace(band, rbw_hz=rbw_hz, vbw_hz=rbw_hz)
        slow = [part for span in spans for part in _slowly(bench, wider, span, pace)]
        overloaded = overloaded or any(part.overloaded for part in slow)
        hz = np.clip(np.concatenate([part.x for part in slow]), low_hz, high_hz)
        shown_dbm = np.concatenate([part.y for part in slow])
        over = shown_dbm > over_dbm(hz) - SLOW_LOSS_DB
        if not over.any():
            break
        if rbw_hz == band.rbw_hz:
            nearest = np.rint(np.interp(hz[over], trace.x, np.arange(len(trace.x)))).astype(int)
            np.maximum.at(levels_dbm, nearest, shown_dbm[over])
        hits_hz, reach_hz = np.sort(hz[over]), (pace + 1) / 2 * rbw_hz
        groups = np.split(hits_hz, np.flatnonzero(np.diff(hits_hz) > 2 * reach_hz) + 1)
        spans = [(max(low_hz, group[0] - reach_hz), min(high_hz, group[-1] + reach_hz)) for group in groups]
    return replace(trace, y=levels_dbm, overloaded=overloaded)


def _slowly(bench: Bench, like: Sweep, span_hz: Span, pace: float) -> Iterator[Trace]:
    """At `pace` RBWs to a period. Each sweep overruns its part by half a period, so that the ends are covered too."""
    period_hz, top_hz = pace * like.rbw_hz, (bench.station.config("analyzer").range_hz or (0, math.inf))[1]
    count = max(1, math.ceil((span_hz[1] - span_hz[0]) / (RBWS_IN_ONE_SWEEP * like.rbw_hz)))
    for low_hz, high_hz in pairwise(np.linspace(*span_hz, count + 1).tolist()):
        low_hz, high_hz = round(low_hz - period_hz / 2), round(min(high_hz + period_hz / 2, top_hz))
        time_s = (high_hz - low_hz) / period_hz / site(bench.station).slowest_repetition
        sweep = replace(like, center_hz=(low_hz + high_hz) / 2, span_hz=high_hz - low_hz, time_s=time_s)
        yield bench.analyzer.sweep(_with_points(sweep))


def _located_hz(bench: Bench, band: Sweep, near_hz: float) -> float:
    """5.4(3): the middle of the peak's upper half. The highest point alone would wander with the noise."""
    reach_hz = SAME_RBWS * band.rbw_hz
    (narrow,) = _slowly(bench, band, (near_hz - reach_hz, near_hz + reach_hz), RBWS_FOR_PEAK)
    peak_hz, peak_dbm = narrow.peak()
    upper = (narrow.y > peak_dbm - 3) & (np.abs(narrow.x - peak_hz) <= 0.7 * band.rbw_hz)
    return float(np.clip(narrow.x[upper].mean(), *ends_hz(band)))


def _mean(bench: Bench, sweep: Sweep) -> Trace:
    """5.6(2), 11.6(4): RMS may stand for the sample detector, and misses nothing between the points."""
    own = site(bench.station)
    sweep = replace(sweep, detector=RMS) if own.rms_detector else replace(sweep, points=MEAN_SAMPLES)
    return stitched(bench.analyzer, replace(sweep, time_s=MEAN_PERIODS / own.slowest_repetition))
