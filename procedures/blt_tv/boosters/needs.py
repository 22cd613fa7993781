"""What the boosters' tests need of a station, and which rows of a lab's limit file they refuse."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters import (
    controls,
    questions,
    response,
    tv23_noise_figure,
    tv24_gain,
    tv25_flatness,
    tv26_gain_stability,
    tv27_vswr,
    tv29_intermodulation,
    tv30_ctb,
    tv35_cin,
)
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.checks.idle_limits import refuse_idle_range, refuse_idle_when
from procedures.techniques import network
from procedures.techniques.levels import dbuv_to_dbm
from procedures.techniques.spans import span_of
from testexec.api import Array, Limit, Needs, Refused, Station, Use

MAINS = Use(controls.MAINS, PowerSupply)
SPARE_GAIN_DB = 5.0  # allowed for, above the standard gain
LEAST_POINTS_IN_A_WINDOW = 10
CONDITIONS = {"vswr": ("port", tv27_vswr.PORTS), "control_fitted": ("control", tuple(questions.CONTROLS))}


def vna(unit: Booster, station: Station, *more: Use) -> Needs:
    back_dbm = dbuv_to_dbm(response.INPUT_DBUV, 75) + max(max(band.gain) for band in unit.bands) + SPARE_GAIN_DB
    return Needs(
        [network.use(span_of(band.range for band in unit.bands), response.level_dbm(station), back_dbm), *more]
    )


def surge(unit: Booster, station: Station) -> Needs:
    for link in sorted(station.cabled(), key=str):
        if "dut" in (link.source.partition(".")[0], link.sink.partition(".")[0]):
            raise Refused(f"the surge would reach an instrument by the fixed cable {link}. Test the unit off any slot.")
    return vna(unit, station)


def flatness(unit: Booster, station: Station) -> Needs:
    for band in unit.amplified:
        least_hz = LEAST_POINTS_IN_A_WINDOW * (band.range[1] - band.range[0]) / (response.POINTS - 1)
        for name, width_hz in tv25_flatness.windows_hz(unit, band).items():
            if width_hz < least_hz:
                cure = f"Give {least_hz / 1e6:.3g} MHz or more."
                raise Refused(f"a flatness window of {name} is too narrow for the {band.name} sweep. {cure}")
    return vna(unit, station)


def refuse_idle_limits(unit: Booster, quantities: Sequence[str]) -> None:
    for row in (row for row in unit.limits if row.quantity in quantities):
        if row.quantity in CONDITIONS:
            refuse_idle_when(unit, row, dict([CONDITIONS[row.quantity]]))
        refuse_idle_range(unit, row, np.hstack([[], *_judged_hz(unit, row)]))


def _swept_hz(band: Band) -> Array:
    return np.linspace(*band.range, response.POINTS)


def _judged_hz(unit: Booster, row: Limit) -> list[Any]:
    bands = unit.amplified
    match row.quantity:
        case "surge_change" | "burn_in_change" | "vswr":
            return [_swept_hz(band) for band in unit.bands]
        case "noise_figure":
            return tv23_noise_figure.frequencies_hz(*bands)
        case "gain":
            return [_swept_hz(band) if band.passive else tv24_gain.gain_frequencies_hz(band) for band in unit.bands]
        case "gain_range" | "hum":
            return [band.references_hz for band in bands]
        case "gain_deviation":
            return [band.knob_hz for band in bands if np.isfinite(row.bounds(np.array(band.range))).any(axis=0).all()]
        case "tilt":
            return [band.range[0] for band in bands if band.tilt]
        case "bandwidth":
            return [band.knob_hz for band in bands]
        case "flatness":
            swept = [(_swept_hz(band), tv25_flatness.windows_hz(unit, band)) for band in bands if band.meets(row)]
            return [response.windows_of(hz, hz, widths_hz[row.when["window"]]).mean(axis=1) for hz, widths_hz in swept]
        case "gain_stability":
            return [tv26_gain_stability.reference_hz(band) for band in bands]
        case "im2" | "im3":
            sets = [tones for tones in tv29_intermodulation.sets(unit) if tones.quantity == row.quantity]
            return [product.frequency_hz for tones in sets for product in tones.products]
        case "ctb":
            return [tv30_ctb.channel_load(unit).channels[tv30_ctb.CHANNEL]]
        case "cin":
            return [tv35_cin.method(unit).load.channels[channel] for channel in tv35_cin.SWITCHED_OFF]
    return [0.0]  # it has no frequency, and only a row with no range holds it
