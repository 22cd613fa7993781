"""What BLT TV-36 does at the bench within one step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.boosters.unit import Band
from procedures.blt_tv.tv36.method import HEIGHT_STEP_M, Chamber
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.stepped import peaks_dbm, stepped_traces
from testexec.api import Array, Bench

FEEDER_TEST_DBM = -45.0
CONDUCTED = Sweep(0, 200e3, 100e3, 10e3, 11, attenuation_db=20)


def read_gains_db(bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> Array:
    """g-1: the live reading against which a booster's knobs are set."""
    hz, input_dbm = np.array(frequencies_hz), dbuv_to_dbm(band.input_level, 75)
    rows = stepped_traces(bench, hz, input_dbm + bench.station.correction("drive").at(hz), CONDUCTED)
    return np.asarray(peaks_dbm(rows) + bench.station.correction("monitor").at(hz) - input_dbm)


def scan(bench: Bench, frequencies_hz: Array, levels_dbm: Array, sweep: Sweep) -> dict[str, Any]:
    return {"traces": stepped_traces(bench, frequencies_hz, levels_dbm, sweep), "generator_dbm": levels_dbm}


def read_feeder(bench: Bench, frequencies_hz: Array) -> dict[str, Any]:
    sweep = replace(CONDUCTED, attenuation_db=0)
    floor = stepped_traces(bench, frequencies_hz, None, sweep)
    return {
        "floor": floor,
        "driven": stepped_traces(bench, frequencies_hz, np.full(len(frequencies_hz), FEEDER_TEST_DBM), sweep),
    }


def scan_height(
    bench: Bench, hz: float, level_dbm: float, site: Chamber, start_m: float, stop_m: float
) -> dict[str, Any]:
    bench.generator.cw(hz, level_dbm)
    read = partial(bench.analyzer.sweep, replace(site.sweep(), center_hz=hz))
    heights_m = site.unit_height + start_m, site.unit_height + stop_m
    return {"trace": scan_axis(bench, "mast", *heights_m, HEIGHT_STEP_M, "m", read), "generator_dbm": level_dbm}
