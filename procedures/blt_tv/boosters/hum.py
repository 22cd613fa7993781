"""BLT TV-28: the detector's circuit, and its checks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from drivers.roles.oscilloscope import Oscilloscope
from procedures.blt_tv.boosters import controls, loading
from procedures.blt_tv.boosters.loading import decibels
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.checks.level import level_result
from testexec.api import Array, Bench, CheckResult, Link, Needs, Setup, Station, Text, Use

SOURCE = loading.TONES[0]
FEED, DETECTOR, AMPLIFIER, SCOPE = "hum_feed", "hum_detector", "hum_amplifier", "oscilloscope"
DIRECT, AMPLIFIED = 1, 2  # the oscilloscope's channels
BASEBAND = (Link(DETECTOR, f"{SCOPE}.{DIRECT}"), Link(DETECTOR, AMPLIFIER), Link(AMPLIFIER, f"{SCOPE}.{AMPLIFIED}"))
BYPASSED = loading.bypassed(SOURCE.bypass(FEED, DETECTOR), *BASEBAND)
WINDOW_S = 0.1
KNOWN_PERCENT, KNOWN_HZ, KNOWN_WITHIN_DB = 1.0, 100.0, 1.0  # a hum that must come back
LEAST_SWING_DB, NO_SWING_DB = 29.5, 9.5  # E₀ over what the same channel shows without modulation

SWING = Text("E₀ above the noise", "雑音に対する E₀")
NO_MODULATION = Text(
    "The detector shows little or no modulation. Check its cables.",
    "検波出力が不足しています。ケーブルを確認してください。",
)
KNOWN = Text("Error in a known hum", "既知のハムの測定誤差")
WEAK_AMPLIFIER = Text(
    "Check the low-frequency amplifier's battery and gain.", "低周波増幅器の電池と利得を確認してください。"
)


def needs(unit: Booster, station: Station) -> Needs:
    most_dbm = max(SOURCE.standard_dbm(station, band, band.range[1]) for band in unit.amplified)
    most_dbuv = max(max(band.rated_ends_dbuv) for band in unit.amplified)
    tone = loading.needs(station, unit.amplified, {SOURCE: most_dbm}, most_dbuv)
    baseband = {FEED: None, DETECTOR: None, AMPLIFIER: (KNOWN_HZ, KNOWN_HZ)}
    return Needs([*tone.instruments, Use(SCOPE, Oscilloscope)], {**tone.corrections, **baseband})


def setups(station: Station, unit: Booster, bands: Sequence[Band]) -> tuple[Setup, Setup]:
    """With the unit's output on the analyzer, and on the detector."""
    feed = Link.chain(f"dut.{bands[0].ports[1]}", FEED, DETECTOR)
    on_analyzer = replace(SOURCE.at_standard_gain(station, unit, bands, BASEBAND), standby=(feed,))
    return on_analyzer, controls.powered(station, unit, (SOURCE.into(bands[0]), feed, *BASEBAND))


def set_level(bench: Bench, band: Band, hz: float) -> dict[str, Any]:
    reading = {}

    def shortfall_db(levels_dbm: Array) -> float:
        reading["carrier"] = SOURCE.carrier(bench, band, hz, levels_dbm[0])
        return float(band.rated_dbuv(hz) - loading.peak_dbuv(bench.station, reading["carrier"]))

    levels_dbm = loading.level(SOURCE.standard_dbm(bench.station, band, hz), shortfall_db)
    return {**reading, "generator_dbm": float(levels_dbm[0])}


def amplifier_db(station: Station) -> float:
    return station.correction(AMPLIFIER).at(KNOWN_HZ)


def detector_works(station: Station, reading: Any, hz: float, depth_percent: float) -> Iterator[CheckResult]:
    swing_db = decibels(reading["e0_v"]) - decibels(reading["unmodulated_v"])
    swing = CheckResult(name="clear_of_noise", title=SWING, value=swing_db, min=LEAST_SWING_DB, advice=NO_MODULATION)
    # A strong hum lessens the swing too, and must still fail.
    yield replace(swing, side="pass" if swing_db >= NO_SWING_DB else "both", range_hz=(hz, hz))
    known_v = reading["e0_v"] * KNOWN_PERCENT / depth_percent * loading.amplitude(amplifier_db(station))
    # The hum that is there already may have added to the known one, or taken from it.
    nearest_v = min(max(known_v, reading["check_v"] - reading["eh_v"]), reading["check_v"] + reading["eh_v"])
    error_db = decibels(nearest_v) - decibels(known_v)
    known = level_result("known_hum", KNOWN, error_db, KNOWN_WITHIN_DB, WEAK_AMPLIFIER)
    yield replace(known, side="both", range_hz=(hz, hz), margin_to_pass_db=max(0.0, -error_db))
