"""BLT TV-29: second- and third-order intermodulation at the rated output."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from drivers.roles.generator import Generator
from procedures.blt_tv.boosters import controls, forms, loading
from procedures.blt_tv.boosters.loading import OUTPUT, TONES
from procedures.blt_tv.boosters.tone_sets import Product, ToneSet, tone_sets
from procedures.blt_tv.boosters.unit import Booster
from procedures.techniques.spans import span_of
from testexec.api import Array, Bench, Measurement, Needs, Procedure, Record, Refused, Run, Sheet, Station, Text, Use

PRODUCT = Sweep(0, 600, 30, points=201, detector="sample", mode="average", count=16)
BESIDE_STRONGER_TONES = replace(PRODUCT, rbw_hz=10, count=8)  # an FM carrier is 13 dB under its set's total
BESIDE_HZ = 5e3  # where the noise floor is read
MOST_DRIFT_HZ = 75.0  # so that no product leaves its sweep
MIXER_DBM = -32.0  # where the analyzer's noise and its own products are about equal
HARDER_DB = 10.0  # with this much less attenuation, the analyzer's own products stand out
BYPASS_BOOST_DB = 15.0
BYPASS_MIXER_DBM = -34.0
SEEN_ABOVE_NOISE_DB = 6.0


def exempt(unit: Booster) -> str | None:
    return None if "im2" in unit.limits or "im3" in unit.limits else "it has no limit on IM2 or IM3"


def sources(unit: Booster) -> tuple[loading.Source, ...]:
    return TONES[: max(len(tones.frequencies_hz) for tones in tone_sets(unit))]


def needs(unit: Booster, station: Station) -> Needs:
    sets = tone_sets(unit)
    for quantity in ("im2", "im3"):
        covered = {product.band.name for tones in sets if tones.quantity == quantity for product in tones.products}
        for band in (band for band in loading.limited(unit, quantity) if band.name not in covered):
            raise Refused(
                f"the method has no tones for {quantity} in the {band.name} band of {unit.type}. Remove that limit."
            )
    span_hz = span_of(band.range for tones in sets for band in tones.bands)
    most_dbm = max(expected_dbm(station, tones).max() for tones in sets) + loading.MOST_ABOVE_DB
    uses = [Use(source.role, Generator, span_hz, most_dbm) for source in sources(unit)]
    uses.append(loading.analyzer_use(station, span_hz, max(loading.total_db(tones.rated_dbuv) for tones in sets)))
    paths = (OUTPUT, *(source.path for source in sources(unit)))
    return controls.with_mains(station, Needs(uses, dict.fromkeys(paths, span_hz)))


def expected_dbm(station: Station, tones: ToneSet) -> Array:
    rows = zip(TONES, tones.frequencies_hz, tones.rated_dbuv, tones.bands, strict=False)
    return np.array([source.level_dbm(station, hz, dbuv - band.standard_db(hz)) for source, hz, dbuv, band in rows])


def measure(run: Run, unit: Booster) -> None:
    station, sets, used = run.station, tone_sets(unit), sources(unit)
    run.expect(2 * len(sets))
    levels_dbm = []
    for tones in sets:
        wiring = (*(source.into(tones.bands[0]) for source in used), loading.monitor(tones.bands[0]))
        knobs = TONES[0].standard(station, tones.distinct_bands, used)
        setup = controls.powered(station, unit, wiring, knobs)
        with run.checked(*TONES[0].standard_tilt(station, setup, tones.distinct_bands)):
            reading = run.step(("unit", tones.name), setup, through_unit, tones)
        levels_dbm.append(reading["generator_dbm"])
    for tones, levels in zip(sets, levels_dbm, strict=True):
        run.step(("bypass", tones.name), loading.bypassed(source.bypass() for source in used), bypass, tones, levels)


def read_carriers(bench: Bench, tones: ToneSet, total_dbm: float, levels_dbm: Array | None = None) -> dict[str, Any]:
    for source, hz, level_dbm in zip(
        TONES, tones.frequencies_hz, () if levels_dbm is None else levels_dbm, strict=False
    ):
        bench.get(source.role, Generator).cw(hz, float(level_dbm))
    sweeps = (loading.attenuated(loading.CARRIER, hz, total_dbm) for hz in tones.frequencies_hz)
    return {str(index): bench.analyzer.sweep(sweep) for index, sweep in enumerate(sweeps)}


def found_hz(carriers: Mapping[str, Any]) -> Array:
    """Each product is looked for where the carriers, as they were found, put it."""
    return np.array([trace.peak()[0] for trace in carriers.values()])


def product_sweep(tones: ToneSet) -> Sweep:
    return BESIDE_STRONGER_TONES if len(tones.distinct_bands) > 1 else PRODUCT


def through_unit(bench: Bench, tones: ToneSet) -> dict[str, Any]:
    """⑤ and ⑥."""
    station, sweep = bench.station, bench.analyzer.sweep
    reading: dict[str, Any] = {
        "gains": {str(n): TONES[0].gain_trace(bench, band, band.knob_hz) for n, band in enumerate(tones.distinct_bands)}
    }
    total_dbm = loading.total_db(loading.at_analyzer_dbm(station, np.array(tones.frequencies_hz), tones.rated_dbuv))

    def shortfall_db(levels_dbm: Array) -> Array:
        reading["carriers"] = read_carriers(bench, tones, total_dbm, levels_dbm)
        return np.asarray(tones.rated_dbuv - carriers_dbuv(station, reading["carriers"]))

    reading["generator_dbm"] = loading.level(expected_dbm(station, tones), shortfall_db)
    for product in tones.products:
        hz = product.at(found_hz(reading["carriers"]))
        usual = loading.attenuated(product_sweep(tones), hz, total_dbm, MIXER_DBM, least_db=HARDER_DB)
        reading[product.name] = {
            "usual": sweep(usual),
            "beside": sweep(replace(usual, center_hz=hz + BESIDE_HZ)),
            "harder": sweep(loading.with_attenuation(usual, usual.attenuation_db - HARDER_DB)),
        }
    return {**reading, "afterwards": read_carriers(bench, tones, total_dbm)}


def bypass(bench: Bench, tones: ToneSet, levels_dbm: Array) -> dict[str, Any]:
    """What the generators make in each other. Weak tones are raised, to lift that above the analyzer's noise."""
    station, hz = bench.station, np.array(tones.frequencies_hz)
    loss_db = [station.correction(source.path).at(each) for source, each in zip(TONES, hz, strict=False)]
    total_dbm = loading.total_db(levels_dbm - loss_db - station.correction(OUTPUT).at(hz))
    wanted_db = min(BYPASS_BOOST_DB, BYPASS_MIXER_DBM - total_dbm)
    boost_db = min(s.raised_dbm(station, dbm, wanted_db) - dbm for s, dbm in zip(TONES, levels_dbm, strict=False))
    total_dbm += boost_db
    carriers = read_carriers(bench, tones, total_dbm, levels_dbm + boost_db)
    sweeps = {
        p.name: loading.attenuated(product_sweep(tones), p.at(found_hz(carriers)), total_dbm - 0.01, BYPASS_MIXER_DBM)
        for p in tones.products
    }
    products = {name: bench.analyzer.sweep(sweep) for name, sweep in sweeps.items()}
    return {"generator_dbm": levels_dbm + boost_db, "carriers": carriers, **products}


def carriers_dbuv(station: Station, carriers: Mapping[str, Any]) -> Array:
    return np.array([peak_dbuv(station, trace, loading.center_hz(trace)) for trace in carriers.values()])


def peak_dbuv(station: Station, trace: Any, nominal_hz: float) -> float:
    return float(loading.output_dbuv(station, nominal_hz, trace.peak()[1]))


def judge(record: Record, unit: Booster, tones: ToneSet, product: Product) -> Measurement:
    station, reading, direct = record.station, record["unit", tones.name], record["bypass", tones.name]
    hz, levels_dbuv, traces = product.frequency_hz, carriers_dbuv(station, reading["carriers"]), reading[product.name]
    wanted = min((n for n, band in enumerate(tones.bands) if band == product.band), key=levels_dbuv.__getitem__)
    value, floor, harder = (
        peak_dbuv(station, traces[k], hz) - levels_dbuv[wanted] for k in ("usual", "beside", "harder")
    )
    found = unit.limits.optional(tones.quantity, "dB").judge(value, hz, band=product.band.name, product=product.name)

    off_db = np.array([levels_dbuv, carriers_dbuv(station, reading["afterwards"])]) - tones.rated_dbuv
    found = loading.at_rated_output(found, off_db, *reading["carriers"].values(), *traces.values())
    if not (np.abs(found_hz(reading["afterwards"]) - found_hz(reading["carriers"])) <= MOST_DRIFT_HZ).all():
        found = found.inconclusive(
            Text(
                "A generator drifted. Lock the generators and the analyzer to one reference.",
                "信号発生器の周波数が変動しました。信号発生器とアナライザの基準周波数を共通にしてください。",
            )
        )

    growth = loading.amplitude(HARDER_DB * (tones.order - 1))
    analyzer = abs(loading.amplitude(harder) - loading.amplitude(value)) / (growth - 1)
    tilt_db = product.band.standard_db(hz) - product.band.standard_db(tones.frequencies_hz[wanted])
    source = peak_dbuv(station, direct[product.name], hz) - carriers_dbuv(station, direct["carriers"])[wanted] + tilt_db
    stands_out = direct[product.name].peak()[1] > np.median(direct[product.name].y) + SEEN_ABOVE_NOISE_DB
    bench_db = loading.total_db([floor, source, 20 * math.log10(analyzer + 1e-12)])
    found = loading.above_the_bench(found, bench_db, analyzer + loading.amplitude(source) * stands_out)

    for band, trace in zip(tones.distinct_bands, reading["gains"].values(), strict=True):
        found = controls.at_standard_gain(found, band, loading.gain_db(station, band, trace))
    return found


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    for tones in tone_sets(unit):
        yield from (judge(record, unit, tones, product) for product in tones.products)


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    where = {"band": forms.BAND, "product": Text("Tones (MHz)", "発振基準周波数 (MHz)"), "bench_db": forms.BENCH}
    for quantity, name in (("im2", "IM₂"), ("im3", "IM₃")):
        if found := forms.of(quantity, measurements):
            yield forms.table(name, "23", f"{name} (dB)", found, where)


PROCEDURE = Procedure(
    id="BLT-TV-29",
    title=Text("Intermodulation", "相互変調"),
    clause="BLT TV:2018, 29",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("im2", "im3"),
    exempt=exempt,
    bench="booster",
    version=2,
    earlier={1: {}},
    readings=(
        Text(
            "A product is taken relative to the weakest carrier in its own band, and meets that band's limit in BLE TV.",
            "歪み成分は、それが落ちる帯域内で最も低い搬送波を基準とし、BLE TV のその帯域の規格値で判定する。",
        ),
        Text(
            "The FM/UHF products are those of the method, not of form 23.",
            "FM/UHF の測定周波数は様式 23 ではなく試験方法による。",
        ),
        Text(
            "The method gives no tones for upstream IM3. Where the type has such a limit, 25 and 35 MHz are used.",
            "上り帯域の IM₃ の発振周波数は試験方法にない。規格値のある型式では 25 MHz と 35 MHz を用いる。",
        ),
        loading.BENCH_RULE,
    ),
)
