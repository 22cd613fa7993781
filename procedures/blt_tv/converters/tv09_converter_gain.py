"""BLT TV-09: a converter's gain against frequency. The power that it draws is read on the same bench."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.generator import Generator
from procedures.blt_tv.converters import tones
from procedures.blt_tv.converters.bench import attenuate, driven, loss_db, measure_supply
from procedures.blt_tv.converters.drive import Drive, WeakInput, levelled
from procedures.blt_tv.dishes.unit import BAND_HZ, TEST_FREQUENCIES_HZ, Dish, Hand
from procedures.techniques.stepped import peaks_dbm
from testexec.api import Array, Bench, CheckResult, Measurement, Record, Run, Span, Trace, worst

STEP_HZ = 3.125e6  # ⑤: eleven steps to a channel, and each frequency of ⑥ is on the grid
INPUT_DBM = -70.0  # ⑦
CHANNEL_HZ = 34.5e6  # BLE TV tables 8 and 9
BANDS_HZ = {"BS": (11.70e9, 12.20e9), "CS": (12.20e9, 12.75e9)}
WEAK_INPUT = WeakInput("converter_gain", better_db=1, worse_db=1)


def frequencies_hz() -> Array:
    return np.arange(BAND_HZ[0], BAND_HZ[1] + 1, STEP_HZ)


def measure(run: Run, unit: Dish) -> None:
    run.expect(2 + len(unit.hands))
    measure_supply(run, driven(run.station, unit, unit.hands[0], at_coupler=True))  # ⑧
    with levelled(run, unit, frequencies_hz()) as drive, run.checked(*drive.unchanged(unit)):  # ②
        for hand in unit.hands:  # ①
            with run.checked(drive.through(unit, hand, TEST_FREQUENCIES_HZ[2], INPUT_DBM, WEAK_INPUT)):
                reading = run.step(("output", hand.name), driven(run.station, unit, hand), sweep, drive, hand)  # ③, ⑤
                run.check(tones.is_clear(reading["traces"]))


def sweep(bench: Bench, drive: Drive, hand: Hand) -> dict[str, Any]:
    hz, generator = frequencies_hz(), bench.get(drive.role, Generator)
    attenuation_db, levels_dbm = attenuate(bench, INPUT_DBM), drive.setting_dbm(hand, hz).tolist()
    if_hz = (hz - hand.lo_hz).tolist()
    traces = bench.analyzer.sweep_each(tones.TONE, if_hz, lambda at: generator.cw(float(hz[at]), levels_dbm[at]))
    return {"traces": replace(traces, x=hz), "generator_dbm": levels_dbm, "attenuation_db": attenuation_db}


def terms(record: Record, hand: Hand) -> dict[str, Array]:
    """④, over frequency."""
    station, reading = record.station, record["output", hand.name]
    hz = reading["traces"].x
    p = peaks_dbm(reading["traces"]) + loss_db(station, hz - hand.lo_hz, "converter_if")
    po = Drive.recorded(record).coupled_dbm(hz, reading["generator_dbm"])
    lr = reading["attenuation_db"] + loss_db(station, hz, "mw_through", hand.jig)
    ls = loss_db(station, hz, "mw_coupled")
    return {"P": p, "Po": po, "Lr": lr, "Ls": ls, "G": p - po + lr - ls}


def peak_to_peak(gain_db: Trace, start_hz: float, stop_hz: float) -> float:
    inside = gain_db.y[(gain_db.x > start_hz) & (gain_db.x < stop_hz)]
    return float(np.ptp([gain_db.at(start_hz), *inside, gain_db.at(stop_hz)]))


def in_each_channel(gain_db: Trace, channels_hz: Span) -> tuple[Array, Array]:
    """The peak-to-peak in each window one channel wide, and the windows' centres."""
    starts_hz = np.unique(np.clip([gain_db.x, gain_db.x - CHANNEL_HZ], channels_hz[0], channels_hz[1] - CHANNEL_HZ))
    return np.array([peak_to_peak(gain_db, hz, hz + CHANNEL_HZ) for hz in starts_hz]), starts_hz + CHANNEL_HZ / 2


def consumption(unit: Dish, supply: Mapping[str, float]) -> Measurement:
    limit = unit.limits.optional("power_consumption", "W")
    return limit.judge(supply["volts"] * supply["amperes"], supply_v=round(supply["volts"], 2))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement | CheckResult]:
    def judged(quantity: str, hand: Hand, value: float, hz: float | None = None, **where: str) -> Measurement:
        return unit.limits.optional(quantity, "dB").judge(value, hz, polarization=hand.name, **where)

    yield consumption(unit, record["supply"])
    yield Drive.recorded(record).trim()
    for hand in unit.hands:
        g = Trace(record["output", hand.name]["traces"].x, terms(record, hand)["G"], "dB")
        yield from (judged("converter_gain", hand, g.at(hz), hz) for hz in TEST_FREQUENCIES_HZ)  # ⑥
        yield worst(judged("converter_gain", hand, db, hz, band="BS/CS") for hz, db in zip(g.x, g.y, strict=True))
        yield judged("gain_deviation", hand, peak_to_peak(g, *BAND_HZ))
        for band, span_hz in BANDS_HZ.items():
            yield judged("band_gain_deviation", hand, peak_to_peak(g, *span_hz), band=band)
        channels_hz = hand.lo_hz + hand.if_hz[0], hand.lo_hz + hand.if_hz[1]  # what comes out in the IF band
        limit = unit.limits.optional("channel_gain_deviation", "dB")
        yield limit.worst(*in_each_channel(g, channels_hz), polarization=hand.name)
