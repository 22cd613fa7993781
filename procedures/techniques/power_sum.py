"""Power and occupied bandwidth from the points of a trace. Points are summed in watts."""

import math

import numpy as np

from procedures.techniques.levels import mean_dbm, to_watts
from testexec.api import Trace

SLACK_HZ = 1.0


def power_sum_dbm(trace: Trace, centre_hz: float, width_hz: float) -> float:
    """(ΣE)·Sw/(RBW·n) over a band. It takes the RBW for the noise bandwidth, which cancels in a ratio to the trace."""
    inside = np.abs(trace.x - centre_hz) <= width_hz / 2 + SLACK_HZ
    return mean_dbm(trace.y[inside]) + 10 * math.log10(width_hz / float(trace.settings["rbw_hz"] or math.nan))


def occupied_edges_hz(trace: Trace, share: float = 0.005) -> tuple[float, float]:
    """The frequencies below and above which `share` of the power lies. Each point stands for its whole bin."""
    summed = np.concatenate(([0.0], np.cumsum(to_watts(np.asarray(trace.y, float)))))
    if not np.isfinite(summed[-1]):
        return math.nan, math.nan
    half_bin_hz = (trace.x[1] - trace.x[0]) / 2
    borders_hz = np.append(trace.x - half_bin_hz, trace.x[-1] + half_bin_hz)
    low_hz, high_hz = np.interp((share, 1 - share), summed / summed[-1], borders_hz)
    return float(low_hz), float(high_hz)
