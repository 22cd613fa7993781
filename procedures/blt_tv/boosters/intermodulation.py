"""BLT TV-29: reading a product, and telling it from those of the generators and the analyzer."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.boosters import loading
from procedures.blt_tv.boosters.loading import CARRIER, OUTPUT, TONES, Source, amplitude, attenuated, decibels
from procedures.blt_tv.boosters.tone_sets import Product, ToneSet
from procedures.blt_tv.boosters.unit import Booster
from procedures.checks.blank import UNDER_LIMIT_DB
from procedures.techniques.levels import total_db
from testexec.api import Array, Bench, CheckResult, Measurement, Needs, Record, Setting, Setup, Station, Text, Trace

PRODUCT = Sweep(center_hz=0, span_hz=600, rbw_hz=30, points=201, detector="sample", mode="average", count=16)
BESIDE_STRONGER_TONES = replace(PRODUCT, rbw_hz=10, count=8)  # an FM carrier is 13 dB under its set's total
MOST_DRIFT_HZ = 75.0  # so that no product leaves its sweep
MIXER_DBM = -32.0  # where the analyzer's noise and its own products are about equal
HARDER_DB = 10.0  # with this much less attenuation, the analyzer's own products stand out
BYPASS_BOOST_DB, BYPASS_MIXER_DBM = 15.0, -34.0
CLOSER = replace(PRODUCT, span_hz=180, rbw_hz=10, count=32)
NEAR_LIMIT_DB = 3.5  # a bench that is 10 dB under the limit can move a reading by 3.3 dB
NOISE_PEAK_DB = 2.5  # over the median of a trace
SEEN_DB, SEEN_CLOSER_DB = 6.0, 3.0  # a peak this far over the median is a product; more sweeps leave less scatter

COMBINER = Text(
    "Join the generators in the combiner that the tables of tone_1 to tone_3 were made with, and terminate its free ports. "
    "Its output is the one cable to the unit.",
    "tone_1〜tone_3 の補正表を作成したときの混合器で信号発生器を合成し、空き端子を終端してください。その出力 1 本を供試器につなぎます。",
)
DRIFT = Text("Drift of a generator", "信号発生器の周波数変動")
UNLOCKED = Text(
    "Lock the generators and the analyzer to one reference.", "信号発生器とアナライザの基準周波数を共通にしてください。"
)
HARMONIC = Text("Product of a generator's second harmonic", "信号発生器の第 2 高調波による歪み")
UNFILTERED = Text(
    "It mixes with the other tone in the unit. Use a generator with less harmonic, or with a tracking low-pass filter.",
    "高調波が供試器内で他方の信号と混合します。高調波の少ない信号発生器か、周波数に追従するローパスフィルタを使用してください。",
)


def sources(sets: Sequence[ToneSet]) -> tuple[Source, ...]:
    return TONES[: max(len(tones.bands) for tones in sets)]


def needs(station: Station, sets: Sequence[ToneSet]) -> Needs:
    levels_dbm = dict.fromkeys(sources(sets), max(_expected_dbm(station, tones).max() for tones in sets))
    total_dbuv = max(total_db(tones.rated_dbuv) for tones in sets)
    return loading.needs(station, [band for tones in sets for band in tones.bands], levels_dbm, total_dbuv)


def combined(station: Station, unit: Booster, tones: ToneSet, used: Sequence[Source]) -> Setup:
    setup = TONES[0].at_standard_gain(station, unit, tones.distinct_bands, (each.into(tones.bands[0]) for each in used))
    return replace(setup, settings=(Setting("combiner", "fitted", COMBINER), *setup.settings))


def _expected_dbm(station: Station, tones: ToneSet) -> Array:
    rows = zip(TONES, tones.frequencies_hz, tones.rated_dbuv, tones.bands, strict=False)
    return np.array([source.level_dbm(station, hz, dbuv - band.standard_db(hz)) for source, hz, dbuv, band in rows])


def _losses_db(station: Station, tones: ToneSet) -> Array:
    """From each generator to the analyzer, with the unit bypassed."""
    own_db = [station.correction(source.path).at(hz) for source, hz in zip(TONES, tones.frequencies_hz, strict=False)]
    return np.asarray(own_db + station.correction(OUTPUT).at(tones.frequencies_hz))


def _switch_on(bench: Bench, tones: ToneSet, levels_dbm: Array) -> None:
    for source, hz, level_dbm in zip(TONES, tones.frequencies_hz, levels_dbm, strict=False):
        bench.get(source.role, Generator).cw(float(hz), float(level_dbm))


def _lines(bench: Bench, frequencies_hz: Any, total_dbm: float) -> dict[str, Any]:
    sweeps = (attenuated(CARRIER, float(hz), total_dbm) for hz in frequencies_hz)
    return {str(index): bench.analyzer.sweep(sweep) for index, sweep in enumerate(sweeps)}


def _found_hz(lines: Mapping[str, Any]) -> Array:
    return np.array([trace.peak()[0] for trace in lines.values()])


def _dbuv(station: Station, lines: Mapping[str, Any]) -> Array:
    return np.array([loading.peak_dbuv(station, trace) for trace in lines.values()])


def _product_sweep(tones: ToneSet, product: Product, carriers: Mapping[str, Any]) -> Sweep:
    """Where the carriers, as they were found, put the product."""
    beside_stronger = max(product.band.rated_ends_dbuv) < tones.rated_dbuv.max()
    hz = float(np.dot(product.multiples, _found_hz(carriers)))
    return replace(BESIDE_STRONGER_TONES if beside_stronger else PRODUCT, center_hz=hz)


def _harmonics_matter(tones: ToneSet) -> bool:
    """A harmonic in the band mixes with the other tone, and falls exactly on 2f₁ − f₂."""
    return tones.order == 3 and len(tones.bands) == 2 and tones.bands[0].holds(2 * tones.frequencies_hz[0])


def _near_the_limit(station: Station, tones: ToneSet, product: Product, reading: Mapping[str, Any]) -> bool:
    """Of the second order only. The analyzer's own third order is under its noise."""
    product_dbuv, carrier_dbuv = levels_dbuv(station, tones, product, reading)
    if tones.order != 2 or product.limit_db is None:
        return False
    return abs(product_dbuv - carrier_dbuv - product.limit_db) < NEAR_LIMIT_DB


def _closer(sweep: Sweep, first: Trace) -> Sweep:
    """About the peak that `sweep` found. More attenuation takes the analyzer's own product down by as much, and a
    narrower filter with more sweeps makes up for the noise. It takes minutes, so it is kept for a marginal unit."""
    return loading.with_attenuation(replace(CLOSER, center_hz=first.peak()[0]), sweep.attenuation_db + HARDER_DB)


def _is_seen(trace: Trace) -> bool:
    above_db = SEEN_CLOSER_DB if trace.settings["count"] == CLOSER.count else SEEN_DB
    return bool(trace.peak()[1] > np.median(trace.y) + above_db)


def read_at_rated_output(bench: Bench, tones: ToneSet) -> dict[str, Any]:
    station, sweep = bench.station, bench.analyzer.sweep
    total_dbm = total_db(loading.at_analyzer_dbm(station, tones.frequencies_hz, tones.rated_dbuv))
    reading: dict[str, Any] = {}

    def shortfall_db(levels_dbm: Array) -> Array:
        _switch_on(bench, tones, levels_dbm)
        reading["carriers"] = _lines(bench, tones.frequencies_hz, total_dbm)
        return np.asarray(tones.rated_dbuv - _dbuv(station, reading["carriers"]))

    def at_two_attenuations(usual: Sweep) -> dict[str, Trace]:
        harder = loading.with_attenuation(replace(usual, count=usual.count // 4), usual.attenuation_db - HARDER_DB)
        return {"usual": sweep(usual), "harder": sweep(harder)}

    reading["generator_dbm"] = loading.level(_expected_dbm(station, tones), shortfall_db)
    for product in tones.products:
        narrow = _product_sweep(tones, product, reading["carriers"])
        usual = attenuated(narrow, narrow.center_hz, total_dbm, MIXER_DBM, least_db=HARDER_DB)
        reading[product.name] = at_two_attenuations(usual)
        if _near_the_limit(station, tones, product, reading):
            reading[product.name] = at_two_attenuations(_closer(usual, reading[product.name]["usual"]))
    if _harmonics_matter(tones):
        f1_hz, f2_hz = tones.frequencies_hz
        reading["second order"] = _lines(bench, filter(tones.bands[0].holds, (f2_hz + f1_hz, f2_hz - f1_hz)), total_dbm)
    return {**reading, "afterwards": _lines(bench, tones.frequencies_hz, total_dbm)}


def read_the_generators(bench: Bench, tones: ToneSet, with_unit: Mapping[str, Any]) -> dict[str, Any]:
    """What they make in each other. Weak tones are raised, to lift that above the analyzer's noise."""
    station, levels_dbm = bench.station, with_unit["generator_dbm"]
    total_dbm = total_db(levels_dbm - _losses_db(station, tones))
    wanted_db = min(BYPASS_BOOST_DB, BYPASS_MIXER_DBM - total_dbm)
    boost_db = min(s.raised_dbm(station, dbm, wanted_db) - dbm for s, dbm in zip(TONES, levels_dbm, strict=False))
    levels_dbm, total_dbm = levels_dbm + boost_db, round(total_dbm + boost_db, 2)
    _switch_on(bench, tones, levels_dbm)
    reading = {"generator_dbm": levels_dbm, "carriers": _lines(bench, tones.frequencies_hz, total_dbm)}
    for product in tones.products:
        narrow = _product_sweep(tones, product, reading["carriers"])
        sweep = attenuated(replace(narrow, count=narrow.count // 2), narrow.center_hz, total_dbm, BYPASS_MIXER_DBM)
        reading[product.name] = own = bench.analyzer.sweep(sweep)
        if _is_seen(own) and _near_the_limit(station, tones, product, with_unit):
            reading[product.name] = bench.analyzer.sweep(_closer(sweep, own))
    if _harmonics_matter(tones):
        reading["harmonics"] = _lines(bench, filter(tones.bands[0].holds, 2 * tones.frequencies_hz), total_dbm)
    return reading


def carriers_are_rated(station: Station, tones: ToneSet, reading: Mapping[str, Any]) -> Iterator[CheckResult]:
    before, after = reading["carriers"], reading["afterwards"]
    traces = [*before.values(), *(trace for product in tones.products for trace in reading[product.name].values())]
    drift_hz = float(np.max(np.abs(_found_hz(after) - _found_hz(before))))
    for result in (
        *loading.at_rated_output(np.array([_dbuv(station, before), _dbuv(station, after)]) - tones.rated_dbuv, *traces),
        CheckResult(name="drift", title=DRIFT, value=drift_hz, unit="Hz", max=MOST_DRIFT_HZ, advice=UNLOCKED),
    ):
        for product in tones.products:
            yield replace(result, range_hz=(product.frequency_hz, product.frequency_hz), quantities=(tones.quantity,))


def _carrier(station: Station, tones: ToneSet, product: Product, reading: Mapping[str, Any]) -> int:
    """A product is taken against the weakest carrier in its own band."""
    own = [index for index, band in enumerate(tones.bands) if band == product.band]
    return own[np.argmin(_dbuv(station, reading["carriers"])[own])]


def levels_dbuv(station: Station, tones: ToneSet, product: Product, reading: Mapping[str, Any]) -> tuple[float, float]:
    """Of the product and of its carrier, at the unit's output."""
    carrier_dbuv = _dbuv(station, reading["carriers"])[_carrier(station, tones, product, reading)]
    return loading.peak_dbuv(station, reading[product.name]["usual"], product.frequency_hz), float(carrier_dbuv)


def with_checks(
    record: Record, tones: ToneSet, product: Product, found: Measurement
) -> Iterator[Measurement | CheckResult]:
    station, reading = record.station, record["unit", tones.name]
    yield from carriers_are_rated(station, tones, reading)
    direct = record["bypass", tones.name]
    usual, harder = reading[product.name]["usual"], reading[product.name]["harder"]
    to_db = found.value - usual.peak()[1]  # from the analyzer's dBm
    noise_db = float(np.median(usual.y)) + NOISE_PEAK_DB + to_db
    moved = abs(amplitude(harder.peak()[1] + to_db) - amplitude(found.value))
    analyzer = moved / (amplitude(HARDER_DB * (tones.order - 1)) - 1)

    own, hz, carrier = direct[product.name], product.frequency_hz, _carrier(station, tones, product, reading)
    slope_db = product.band.standard_db(hz) - product.band.standard_db(tones.frequencies_hz[carrier])
    generators_db = loading.peak_dbuv(station, own, hz) - _dbuv(station, direct["carriers"])[carrier] + slope_db
    generators = amplitude(generators_db) if _is_seen(own) else 0.0

    bench_db = total_db([noise_db, generators_db, decibels(analyzer)])
    harmonic_db = _harmonic_db(station, tones, product, reading, direct)
    checks = [loading.bench_alone(found, bench_db, coherent=analyzer + generators + amplitude(harmonic_db))]
    if found.max is not None and harmonic_db != -math.inf:
        result = CheckResult(name="harmonic", title=HARMONIC, value=harmonic_db, max=found.max - UNDER_LIMIT_DB)
        checks.append(replace(result, side="pass", advice=UNFILTERED))

    # An error of the analyzer is in every tone. What is in one alone is its generator's, and was levelled out.
    expected_dbm = direct["generator_dbm"] - _losses_db(station, tones)
    high_db = [trace.peak()[1] for trace in direct["carriers"].values()] - expected_dbm
    checks.append(loading.read_as_tabled(min(high_db, key=abs), slope=tones.order - 1))
    yield from loading.reported(found, total_db([bench_db, harmonic_db]), *checks)


def _harmonic_db(station: Station, tones: ToneSet, product: Product, reading: Any, direct: Any) -> float:
    """Its product is as far under the unit's own f₂ ± f₁ as the amplified harmonic is under its tone."""
    if "harmonics" not in direct or (index := product.multiples.index(2)) >= len(direct["harmonics"]):
        return -math.inf
    harmonic_dbc = _dbuv(station, direct["harmonics"])[index] - _dbuv(station, direct["carriers"])[index]
    second_db = _dbuv(station, reading["second order"]).max() - levels_dbuv(station, tones, product, reading)[1]
    hz = tones.frequencies_hz[index]
    return float(second_db + harmonic_dbc + product.band.standard_db(2 * hz) - product.band.standard_db(hz))
