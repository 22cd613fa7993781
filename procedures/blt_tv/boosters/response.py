"""A booster's frequency response on the network analyzer."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.boosters import controls, forms
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from procedures.techniques.levels import dbuv_to_dbm
from testexec.api import (
    Array,
    Bench,
    Measurement,
    Needs,
    Record,
    Run,
    Setting,
    Setup,
    Sheet,
    Station,
    Text,
    Trace,
    Words,
)

INPUT_DBUV = 62.0  # TV-24 ③: 60 to 70 dBµV
POINTS = 1601
LIVE_POINTS = 101
SPARE_GAIN_DB = 5.0  # allowed for, above the standard gain
WIRING = network.wiring("in", "out")

AGAINST_THE_LINE = Text(
    "The deviation over a whole band is taken against the line of the standard gain in BLE TV's table. For 2150 MHz "
    "that is 35/40 dB, though the method prints 30/40.",
    "全帯域の偏差は BLE TV の表の標準利得を結ぶ直線に対して求める。2150 MHz 対応は、試験方法の 30/40 dB ではなく 35/40 dB とする。",
)
NO_CHANGE = Text(
    "The standard asks for no change in the response. A change of up to 0.5 dB anywhere in a band counts as none.",
    "規格は周波数特性に変化がないことを求める。帯域内のどの点でも 0.5 dB 以内なら変化なしとする。",
)
OPEN = Text("A test cable is not on the unit.", "測定ケーブルが供試器に接続されていません。")


def level_dbm(station: Station) -> float:
    return round(float(dbuv_to_dbm(INPUT_DBUV, 75)) + controls.site(station).vna_loss, 2)


def needs(unit: Booster, station: Station) -> Needs:
    span_hz = min(band.range[0] for band in unit.bands), max(band.range[1] for band in unit.bands)
    back_dbm = dbuv_to_dbm(INPUT_DBUV, 75) + max(max(band.gain) for band in unit.bands) + SPARE_GAIN_DB
    return controls.with_mains(station, network.needs(span_hz, level_dbm(station), back_dbm))


def setup(station: Station, unit: Booster, knobs: Iterable[Setting] = ()) -> Setup:
    return controls.powered(station, unit, WIRING, knobs)


def standard(station: Station, unit: Booster, *bands: Band) -> Setup:
    return setup(station, unit, controls.standard(bands, live_gain_db))


def forward(band: Band) -> str:
    """An upstream band runs from the unit's output to its input, so no cable has to be moved for it."""
    return "S12" if band.upstream else "S21"


def sweep(bench: Bench, band: Band, span_hz: tuple[float, float] | None = None, points: int = POINTS) -> Trace:
    stimulus = NetworkSweep(*(span_hz or band.range), points, level_dbm(bench.station))
    return network.transmission(bench, stimulus, forward(band))


def sweep_with_match(bench: Bench, band: Band, bandwidth_hz: float = 1e3) -> dict[str, Trace]:
    stimulus = NetworkSweep(*band.range, POINTS, level_dbm(bench.station), bandwidth_hz)
    traces = network.scattering(bench, stimulus, ["S11", "S22", forward(band)])
    return {"in": traces["S11"], "out": traces["S22"], "through": traces[forward(band)]}


def live_gain_db(bench: Bench, band: Band, frequencies_hz: Sequence[float]) -> list[float]:
    gain = network.gain_db(sweep(bench, band, points=LIVE_POINTS))
    return [gain.at(hz) for hz in frequencies_hz]


def gain_at(trace: Trace, frequency_hz: float) -> float:
    return network.gain_db(trace).at(frequency_hz)


def carries_signal(band: Band, trace: Trace) -> bool:
    return controls.gets_through(band, float(np.max(network.gain_db(trace).y)))


def sound(measurement: Measurement, band: Band, trace: Trace) -> Measurement:
    """A sweep must be corrected, and must show a signal."""
    measurement = network.judged(measurement, trace)
    return measurement if carries_signal(band, trace) else measurement.inconclusive(controls.NO_SIGNAL)


def connected(measurement: Measurement, traces: Mapping[str, Trace]) -> Measurement:
    """For a `sweep_with_match`, which tells a cable that is off from a unit that has died."""
    measurement = network.judged(measurement, *traces.values())
    return (
        measurement.inconclusive(OPEN)
        if network.is_open(traces["in"]) or network.is_open(traces["out"])
        else measurement
    )


def at_standard_gain(measurement: Measurement, band: Band, trace: Trace) -> Measurement:
    return controls.at_standard_gain(network.judged(measurement, trace), band, gain_at(trace, band.knob_hz))


def off_the_line_db(band: Band, trace: Trace) -> Array:
    return np.asarray(network.gain_db(trace).y - band.standard_db(trace.x))


def deviation(unit: Booster, band: Band, trace: Trace) -> Measurement:
    """TV-24 ⑨ and TV-25 ⑥: half of the greatest less the least."""
    off_db = off_the_line_db(band, trace)
    furthest_hz = trace.x[np.argmax(np.abs(off_db))]
    found = unit.limits.optional("gain_deviation", "dB").judge(np.ptp(off_db) / 2, furthest_hz, band=band.name)
    return at_standard_gain(found, band, trace)


def sliding_deviation(gain: Trace, window_hz: float) -> Trace:
    """Half of the greatest less the least in each window, at its centre. A window is never narrower than asked."""
    points = min(len(gain.x), math.ceil(window_hz / (gain.x[1] - gain.x[0]) - 1e-9) + 1)
    centres_hz = sliding_window_view(gain.x, points).mean(axis=1)
    return Trace(centres_hz, np.ptp(sliding_window_view(gain.y, points), axis=1) / 2, "dB")


def survey(run: Run, unit: Booster, moment: str) -> bool:
    """TV-20 and 21: every band, before or after a stress. Returns whether the sweeps are fit to compare with.

    The knobs are at their end stops. Setting the standard gain again would hide the very change that is looked for.
    """
    at_rest = setup(run.station, unit, controls.end_stops(unit.bands))
    readings = [run.step((moment, band.name), at_rest, sweep_with_match, band) for band in unit.bands]
    return not any(unfit(band, traces) for band, traces in zip(unit.bands, readings, strict=True))


def unfit(band: Band, traces: Mapping[str, Trace]) -> Words:
    return sound(connected(Measurement("", 0.0, ""), traces), band, traces["through"]).doubt


def unfit_before(record: Record, unit: Booster) -> Words:
    return next(filter(None, (unfit(band, record["before", band.name]) for band in unit.bands)), "")


def changes(record: Record, unit: Booster, quantity: str) -> Iterator[Measurement]:
    """The greatest change in each band. A unit that has died fails; a cable that is off proves nothing."""
    for band in unit.bands:
        before, after = record["before", band.name], record["after", band.name]
        change_db = network.gain_db(after["through"]).y - network.gain_db(before["through"]).y
        found = unit.limits[quantity].worst(change_db, after["through"].x, band=band.name)
        yield connected(connected(found, before), after)


def not_stressed(unit: Booster, quantities: Iterable[str], why: Words) -> Iterator[Measurement]:
    """With no sound response to compare with, the unit is spared the stress."""
    for quantity in (quantity for quantity in quantities if quantity in unit.limits):
        yield unit.limits[quantity].judge(math.nan).inconclusive(why)


def before_and_after(record: Record, unit: Booster, found: Iterable[Measurement]) -> Iterator[Sheet]:
    title = Text("Greatest change in the response", "周波数特性の最大変化")
    yield forms.table(title, "18", "dB", found, {"band": forms.BAND})
    labels = {"before": Text("Before", "試験前"), "after": Text("After", "試験後")}
    for band in unit.bands:
        curves = [
            forms.curve(label, network.gain_db(record[moment, band.name]["through"]))
            for moment, label in labels.items()
            if (moment, band.name) in record
        ]
        yield forms.plot(Text("Frequency response", "周波数特性"), band, forms.GAIN, curves, "18")
