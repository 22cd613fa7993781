"""What BLT TV-36 does at the bench within one step."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.equipment import DrivenBand
from procedures.blt_tv.tv36.method import HEIGHT_STEP_M, Chamber, Range
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.stepped import stepped_traces
from testexec.api import Array, Bench, Setting, Text

FEEDER_TEST_DBM = -45.0
CONDUCTED = Sweep(0, 200e3, 100e3, 10e3, 11, attenuation_db=20)


def standard_gain(band: DrivenBand, span: Range) -> Setting:
    """g-1: the knob is set at the top of the band, against a live reading."""

    def gain_db(bench: Bench) -> float:
        hz, input_dbm = band.stop_hz, dbuv_to_dbm(band.input_dbuv, 75)
        bench.generator.cw(hz, input_dbm + bench.station.correction("drive").at(hz))
        output_dbm = bench.analyzer.sweep(replace(CONDUCTED, center_hz=hz)).peak()[1]
        return float(output_dbm + bench.station.correction("monitor").at(hz) - input_dbm)

    def guide(bench: Bench) -> None:
        assert band.gain_db
        request = Text(
            f"Power the booster, and set its {band.name} gain to the standard gain.",
            f"ブースタの電源を入れ、{band.name} を標準利得に合わせてください。",
        )
        bench.adjust(f"gain:{band.name}", request, partial(gain_db, bench), band.gain_db[1], tolerance=0.2)

    return Setting(f"gain:{band.name}", "standard", guide=guide, wiring=(span.drive, span.monitor))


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
