"""BLT TV-28: the mains hum that a booster puts on a carrier at its rated output."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from drivers.roles.generator import Generator
from drivers.roles.oscilloscope import Oscilloscope
from procedures.blt_tv.boosters import controls, forms, loading
from procedures.blt_tv.boosters.loading import OUTPUT
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques.spans import span_of
from testexec.api import (
    Array,
    Bench,
    Link,
    Measurement,
    Needs,
    Procedure,
    Record,
    Run,
    Setting,
    Sheet,
    Station,
    Text,
    Use,
)

SOURCE = loading.TONES[0]
FEED, DETECTOR, AMPLIFIER, SCOPE = "hum_feed", "hum_detector", "hum_amplifier", "oscilloscope"
DIRECT, AMPLIFIED = 1, 2  # the oscilloscope's channels for 1-1' and 2-2'
BASEBAND = (Link(DETECTOR, f"{SCOPE}.{DIRECT}"), Link(DETECTOR, AMPLIFIER), Link(AMPLIFIER, f"{SCOPE}.{AMPLIFIED}"))
REFERENCE = (50.0, 1e3)  # ⑦: per cent, and hertz
CHECK = (1.0, 100.0)  # a known hum, which must come back
CHECK_WITHIN_DB = 1.0
LEAST_SWING = 30.0  # E₀ over what the same channel shows without modulation
WINDOW_S = 0.1
WEAK_AMPLIFIER = Text(
    "A known hum does not come back through the low-frequency amplifier. Check its battery and its gain.",
    "既知のハムが低周波増幅器を通して正しく測れません。電池と利得を確認してください。",
)


def needs(unit: Booster, station: Station) -> Needs:
    span_hz = span_of(band.range for band in unit.amplified)
    most_dbm = max(SOURCE.level_dbm(station, band.range[1], band.input_level) for band in unit.amplified)
    uses = (
        Use(SOURCE.role, Generator, span_hz, most_dbm + loading.MOST_ABOVE_DB),
        loading.analyzer_use(station, span_hz, max(max(band.rated_ends_dbuv) for band in unit.amplified)),
        Use(SCOPE, Oscilloscope),
    )
    corrections = {SOURCE.path: span_hz, OUTPUT: span_hz, FEED: None, DETECTOR: None, AMPLIFIER: (CHECK[1], CHECK[1])}
    return controls.with_mains(station, Needs(uses, corrections))


def points(unit: Booster) -> list[tuple[Band, float]]:
    return [(band, hz) for band in loading.upstream_last(unit) for hz in band.references_hz]


def measure(run: Run, unit: Booster) -> None:
    station, found = run.station, {}
    run.expect(3 * len(points(unit)))
    for upstream in (False, True):
        here = [(band, hz) for band, hz in points(unit) if band.upstream == upstream]
        for band, hz in here:
            setup = controls.powered(
                station, unit, (SOURCE.into(band), loading.monitor(band), *BASEBAND), knobs(station, band), [feed(band)]
            )
            with run.checked(*SOURCE.standard_tilt(station, setup, [band]), range_hz=band.range):
                found[hz] = run.step(("level", band.name, hz), setup, set_level, band, hz)["generator_dbm"]
        for band, hz in here:
            setup = controls.powered(station, unit, (SOURCE.into(band), feed(band), *BASEBAND), knobs(station, band))
            run.step(("hum", band.name, hz), setup, demodulate, hz, found[hz])
    for band, hz in points(unit):
        level_dbm = SOURCE.raised_dbm(station, found[hz], float(band.standard_db(hz)))
        setup = loading.bypassed((SOURCE.bypass(FEED, DETECTOR), *BASEBAND))
        run.step(("bypass", band.name, hz), setup, demodulate, hz, level_dbm)


def feed(band: Band) -> Link:
    return Link.chain(f"dut.{band.ports[1]}", FEED, DETECTOR)


def knobs(station: Station, band: Band) -> list[Setting]:
    wiring = controls.with_power(station, (SOURCE.into(band), loading.monitor(band), *BASEBAND))
    return controls.standard([band], SOURCE.live_gain_db, wiring)


def set_level(bench: Bench, band: Band, hz: float) -> dict[str, Any]:
    """⑥."""
    station, rated_dbuv = bench.station, band.rated_dbuv(hz)
    reading: dict[str, Any] = {"gain": SOURCE.gain_trace(bench, band, band.knob_hz)}
    sweep = loading.attenuated(loading.CARRIER, hz, loading.at_analyzer_dbm(station, hz, rated_dbuv))

    def shortfall_db(levels_dbm: Array) -> float:
        bench.generator.cw(hz, float(levels_dbm[0]))
        reading["carrier"] = bench.analyzer.sweep(sweep)
        return float(rated_dbuv - loading.peak_dbuv(station, reading["carrier"]))

    levels_dbm = loading.level(SOURCE.level_dbm(station, hz, band.input_level), shortfall_db)
    return {**reading, "generator_dbm": float(levels_dbm[0])}


def demodulate(bench: Bench, hz: float, level_dbm: float) -> dict[str, float]:
    """⑦ and ⑧, and a known hum through the amplifier: with a flat battery it would show no hum at all."""
    generator, read = bench.generator, bench.get(SCOPE, Oscilloscope).peak_to_peak_v
    generator.am(hz, level_dbm, *REFERENCE)
    reading = {"generator_dbm": level_dbm, "e0_v": read(DIRECT, WINDOW_S)}
    generator.am(hz, level_dbm, *CHECK)
    reading["check_v"] = read(AMPLIFIED, WINDOW_S)
    generator.cw(hz, level_dbm)
    return {**reading, "eh_v": read(AMPLIFIED, WINDOW_S), "unmodulated_v": read(DIRECT, WINDOW_S)}


def hum_db(eh_v: float, e0_v: float, amplifier_db: float) -> float:
    """⑨."""
    return 20 * math.log10(eh_v / e0_v) - amplifier_db if eh_v > 0 and e0_v > 0 else math.nan


def checked(measurement: Measurement, reading: Mapping[str, float], amplifier_db: float) -> Measurement:
    """The unit's own hum may add to the known one or take from it."""
    expected_v = reading["e0_v"] * CHECK[0] / REFERENCE[0] * loading.amplitude(amplifier_db)
    slack = loading.amplitude(CHECK_WITHIN_DB)
    if not reading["e0_v"] >= 3 * reading["unmodulated_v"]:
        return measurement.inconclusive(
            Text(
                "The detector shows no modulation. Check its cables.",
                "検波出力がありません。ケーブルを確認してください。",
            )
        )
    if not expected_v / slack - reading["eh_v"] <= reading["check_v"] <= expected_v * slack + reading["eh_v"]:
        return measurement.inconclusive(WEAK_AMPLIFIER)
    if not reading["e0_v"] >= LEAST_SWING * reading["unmodulated_v"]:
        return measurement.cannot_pass(Text("E₀ is too near the noise.", "E₀ が雑音に近すぎます。"))
    return measurement


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    station = record.station
    amplifier_db = station.correction(AMPLIFIER).at(CHECK[1])
    for band, hz in points(unit):
        level, reading, bypass = (record[step, band.name, hz] for step in ("level", "hum", "bypass"))
        value, own = (hum_db(each["eh_v"], each["e0_v"], amplifier_db) for each in (reading, bypass))
        found = unit.limits.optional("hum", "dB").judge(value, hz, band=band.name)
        off_db = loading.peak_dbuv(station, level["carrier"]) - band.rated_dbuv(hz)
        found = loading.at_rated_output(found, off_db, level["carrier"])
        found = checked(checked(found, reading, amplifier_db), bypass, amplifier_db)
        known_db = 20 * math.log10(CHECK[0] / REFERENCE[0])
        lost_db = known_db - hum_db(bypass["check_v"], bypass["e0_v"], amplifier_db)
        found = loading.unless_flattered(found, lost_db, WEAK_AMPLIFIER)
        found = loading.above_the_bench(found, own, opposed=loading.amplitude(own))
        yield controls.at_standard_gain(found, band, loading.gain_db(station, band, level["gain"]))


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    where = {"band": forms.BAND, "bench_db": forms.BENCH}
    yield forms.table(TITLE, "22", Text("Hum modulation (dB)", "ハム変調 (dB)"), measurements, where)


TITLE = Text("Hum modulation", "ハム変調")
PROCEDURE = Procedure(
    id="BLT-TV-28",
    title=TITLE,
    clause="BLT TV:2018, 28",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("hum",),
    bench="booster",
    version=2,
    earlier={1: {}},
    readings=(
        Text(
            "HM = 20 log(Eh/E₀) less the gain of the low-frequency amplifier, which is in the path of Eh alone.",
            "HM は 20 log(Eh/E₀) から低周波増幅器の利得を引く。増幅器は Eh の経路にのみ入る。",
        ),
        Text(
            "The limit is that of BLE TV, not the one that form 22 prints.",
            "規格値は様式 22 の記載ではなく BLE TV による。",
        ),
        loading.BENCH_RULE,
    ),
)
