"""BLT TV-20 to 30 and 35 as the executive knows them."""

from collections.abc import Callable, Iterator, Sequence
from types import ModuleType
from typing import Any

import numpy as np

from drivers.roles.climate import ClimateChamber
from drivers.roles.multimeter import Multimeter
from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters import (
    beats,
    controls,
    hum,
    intermodulation,
    mending,
    questions,
    report_18,
    report_distortion,
    report_response,
    response,
    tv20_surge,
    tv21_burn_in,
    tv22_supply_voltage,
    tv23_noise_figure,
    tv24_gain,
    tv25_flatness,
    tv26_gain_stability,
    tv27_vswr,
    tv28_hum,
    tv29_intermodulation,
    tv30_ctb,
    tv35_cin,
)
from procedures.blt_tv.boosters.unit import Booster
from procedures.checks.idle_limits import When, own_rows, refuse_idle_row
from procedures.declaring import blt_test
from procedures.paperwork.tables import Found
from testexec.api import Form, Limit, Measurement, Needs, Procedure, Record, Sheet, Station, Text, Use

MAINS = Use(controls.MAINS, PowerSupply)
WHEN: dict[str, When] = {
    "flatness": {"window": ()},
    "vswr": {"port": tv27_vswr.PORTS},
    "control_fitted": {"control": tuple(questions.CONTROLS)},
}


def _judged_hz(unit: Booster, row: Limit) -> list[Any]:
    """Where a row of limits could act."""
    bands, swept = unit.amplified, {band: np.linspace(*band.range, response.POINTS) for band in unit.bands}
    match row.quantity:
        case "surge_change" | "burn_in_change" | "vswr":
            return list(swept.values())
        case "noise_figure":
            return tv23_noise_figure.frequencies_hz(*bands)
        case "gain":
            return [swept[band] if band.passive else tv24_gain.gain_frequencies_hz(band) for band in unit.bands]
        case "gain_range" | "hum":
            return [band.references_hz for band in bands]
        case "gain_deviation":
            return [band.knob_hz for band in bands if np.isfinite(row.bounds(np.array(band.range))).any(axis=0).all()]
        case "tilt":
            return [band.range[0] for band in bands if band.tilt]
        case "bandwidth":
            return [band.knob_hz for band in bands]
        case "flatness":
            rows = [(swept[band], tv25_flatness.windows_hz(unit, band)) for band in bands if band.meets(row)]
            return [response.windows_of(hz, hz, widths_hz[row.when["window"]]).mean(axis=1) for hz, widths_hz in rows]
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


def _test(
    number: int,
    clause: ModuleType,
    uses: Callable[[Booster, Station], Needs],
    present: Callable[[Record, Booster, Sequence[Measurement]], Iterator[Sheet]],
    refuses: Callable[[Booster, Station], None] | None = None,
    **declared: Any,
) -> Procedure:
    """A stored run of version 1 is judged again whatever would be refused today."""

    def with_power(unit: Booster, station: Station) -> Needs:
        controls.site(station)
        own = uses(unit, station)
        if controls.MAINS in station.file.instruments and MAINS not in own.instruments:
            return Needs([*own.instruments, MAINS], own.corrections)
        return own

    def unless_refused(unit: Booster, station: Station) -> Needs:
        for row in own_rows(unit, *declared["quantities"]):
            refuse_idle_row(unit, row, np.hstack([[], *_judged_hz(unit, row)]), WHEN.get(row.quantity))
        if refuses:
            refuses(unit, station)
        return with_power(unit, station)

    def sheets(record: Record, unit: Booster, found: Found) -> Iterator[Sheet]:
        """A result with no `where` stands for what was never measured, and has no row in a form."""
        shown = present(record, unit, [m for m in found if m.where])
        return (sheet for sheet in shown if not isinstance(sheet, Form) or sheet.rows)

    steps = {"needs": unless_refused, "measure": clause.measure, "evaluate": clause.evaluate, "present": sheets}
    return blt_test(str(number), units=(Booster,), earlier={1: {"needs": with_power}}, **steps, **declared)


def _unless_limited(reason: str, *quantities: str) -> Callable[[Booster], str | None]:
    return lambda unit: None if any(each in unit.limits for each in quantities) else reason


PROCEDURES = (
    _test(
        20, tv20_surge, tv20_surge.needs, present=report_18.surge, bench="vna",
        title=Text("Surge withstand", "耐衝撃波試験"),
        quantities=("surge_undamaged", "surge_fuse", "surge_change"),
        exempt=_unless_limited("it has no limit on surge_change", "surge_change"),
    ),
    _test(
        21, tv21_burn_in, lambda unit, station: response.needs(unit, station, MAINS), present=report_18.burn_in, bench="vna",
        title=Text("Burn-in", "通電試験"),
        quantities=("burn_in_undamaged", "burn_in_change"), shares="burn-in",
        exempt=_unless_limited("it has no limit on burn_in_change", "burn_in_change"),
    ),
    _test(
        22, tv22_supply_voltage, lambda *_: Needs([MAINS, Use(tv22_supply_voltage.METER, Multimeter)]),
        present=report_18.supply_voltage, bench="booster supply",
        title=Text("Converter supply voltage", "出力電圧試験"),
        quantities=("supply_voltage",),
        exempt=lambda unit: None if unit.feeds_converter else "it supplies no converter",
    ),
    _test(
        23, tv23_noise_figure, lambda unit, _: tv23_noise_figure.METER.needs(tv23_noise_figure.frequencies_hz(*unit.amplified)),
        present=report_18.noise_figure, bench="noise figure",
        title=Text("Noise figure", "雑音指数"),
        quantities=("noise_figure",),
    ),
    _test(
        24, tv24_gain, response.needs, present=report_response.gain, parts=mending.parts, watch=mending.watch_gain,
        bench="vna", version=3,
        title=Text("Gain, range of adjustment, deviation and tilt", "利得・利得調整範囲・帯域内利得偏差・チルト特性"),
        quantities=("gain", "gain_range", "gain_deviation", "tilt", "control_fitted"),
    ),
    _test(
        25, tv25_flatness, tv25_flatness.needs, present=report_response.flatness, bench="vna",
        title=Text("Bandwidth and flatness", "周波数帯域幅・帯域内周波数特性"),
        quantities=("bandwidth", "gain_deviation", "flatness"),
    ),
    _test(
        26, tv26_gain_stability, lambda unit, station: response.needs(unit, station, Use("climate", ClimateChamber)),
        present=report_response.gain_stability, bench="vna", version=3,
        title=Text("Gain stability", "利得安定度"),
        quantities=("gain_stability",), shares="climate",
    ),
    _test(
        27, tv27_vswr, response.needs, present=report_response.match, parts=mending.parts, watch=mending.watch_vswr, bench="vna",
        title=Text("VSWR of a booster", "電圧定在波比（ブースタ）"),
        quantities=("vswr",),
    ),
    _test(
        28, tv28_hum, hum.needs, present=report_distortion.hum, bench="booster",
        title=Text("Hum modulation", "ハム変調"),
        quantities=("hum",),
    ),
    _test(
        29, tv29_intermodulation, lambda unit, station: intermodulation.needs(station, tv29_intermodulation.sets(unit)),
        present=report_distortion.intermodulation, bench="booster",
        title=Text("Intermodulation", "相互変調"),
        quantities=("im2", "im3"),
        exempt=_unless_limited("it has no limit on IM2 or IM3", "im2", "im3"),
    ),
    _test(
        30, tv30_ctb, lambda unit, station: tv30_ctb.channel_load(unit).needs(station, beats.FILTER),
        refuses=lambda unit, station: tv30_ctb.channel_load(unit).refuse_a_narrow_source(station),
        present=report_distortion.ctb, bench="booster",
        title=Text("Composite triple beat", "CTB"),
        quantities=("ctb",),
        exempt=_unless_limited("it has no limit on CTB", "ctb"),
    ),
    _test(
        35, tv35_cin, lambda unit, station: tv35_cin.method(unit).load.needs(station),
        refuses=lambda unit, station: tv35_cin.method(unit).load.refuse_a_narrow_source(station),
        present=report_distortion.cin, bench="booster",
        title=Text("Composite intermodulation noise", "CIN"),
        quantities=("cin",),
        exempt=_unless_limited("it has no limit on CIN", "cin"),
    ),
)  # fmt: skip
