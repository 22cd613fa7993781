"""BLT TV-09: a converter's gain against frequency. The power that it draws is read on the same bench."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from procedures.blt_tv.converters import forms, power, tones
from procedures.blt_tv.converters.bench import FIFTEEN_VOLTS, Drive, attenuate, drive_needs, driven, output_dbm
from procedures.blt_tv.converters.unit import BAND_HZ, TEST_FREQUENCIES_HZ, Hand, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques.forms import FREQUENCY_GHZ, MEASURED, gigahertz, limit_curves
from procedures.techniques.stepped import stacked
from testexec.api import (
    Array,
    Bench,
    Curve,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Sheet,
    Station,
    Text,
    Trace,
    Words,
    worst,
)

INPUT_DBM = -70.0
STEP_HZ = 3.125e6  # eleven steps to a channel, and every test frequency is on the grid
CHANNEL_HZ = 34.5e6
BANDS_HZ = {"BS": (11.70e9, 12.20e9), "CS": (12.20e9, 12.75e9)}
TITLE = Text("Converter gain against frequency", "利得周波数特性")


def needs(unit: WithConverter, station: Station) -> Needs:
    return drive_needs(station, dict.fromkeys(unit.hands, BAND_HZ))


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(2 + len(unit.hands))
    hz = np.arange(BAND_HZ[0], BAND_HZ[1] + 1, STEP_HZ)
    drive = Drive.measured(run, driven(run.station, unit, unit.hands[0], at_coupler=True), hz)
    for hand in unit.hands:
        setup = driven(run.station, unit, hand)
        run.step(("output", hand.name), setup, sweep, drive, hand, hz)
    run.step("supply", setup, power.read_supply)


def sweep(bench: Bench, drive: Drive, hand: Hand, hz: Array) -> dict[str, Any]:
    attenuation_db, levels_dbm, traces = attenuate(bench, INPUT_DBM), [], []
    for frequency_hz in hz.tolist():
        levels_dbm.append(drive.send(bench, hand, frequency_hz))
        traces.append(bench.analyzer.sweep(replace(tones.TONE, center_hz=frequency_hz - hand.lo_hz)))
    return {"traces": stacked(hz, traces), "generator_dbm": levels_dbm, "attenuation_db": attenuation_db}


def gain(record: Record, hand: Hand) -> tuple[Trace, Words]:
    """④: G = P − Po + Lr − Ls. Also why it is in doubt, if it is."""
    drive, reading = Drive.recorded(record), record["output", hand.name]
    traces = reading["traces"]
    input_dbm = drive.input_dbm(hand, traces.x, reading["generator_dbm"], reading["attenuation_db"])
    gain_db = output_dbm(record.station, traces.x - hand.lo_hz, traces.y.max(axis=1)) - input_dbm
    return Trace(traces.x, gain_db, "dB"), drive.doubt or tones.doubt(traces)


def peak_to_peak(gain_db: Trace, start_hz: float, stop_hz: float) -> float:
    inside = gain_db.y[(gain_db.x > start_hz) & (gain_db.x < stop_hz)]
    return float(np.ptp([gain_db.at(start_hz), *inside, gain_db.at(stop_hz)]))


def worst_channel(gain_db: Trace) -> tuple[float, float]:
    """The greatest peak-to-peak in a window one channel wide, and that window's centre."""
    starts = np.concatenate((gain_db.x, gain_db.x - CHANNEL_HZ))
    starts = starts[(starts >= gain_db.x[0]) & (starts + CHANNEL_HZ <= gain_db.x[-1])]
    spreads = [peak_to_peak(gain_db, start, start + CHANNEL_HZ) for start in starts]
    index = int(np.argmax(spreads))
    return spreads[index], starts[index] + CHANNEL_HZ / 2


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    for hand in unit.hands:
        gain_db, doubt = gain(record, hand)
        yield from (found.inconclusive(doubt) for found in judge(unit, hand, gain_db))
    yield power.consumption(unit, record["supply"])


def judge(unit: WithConverter, hand: Hand, gain_db: Trace) -> Iterator[Measurement]:
    def judged(quantity: str, value: float, hz: float | None = None, **where: str) -> Measurement:
        return unit.limits.optional(quantity, "dB").judge(value, hz, polarization=hand.name, **where)

    yield from (judged("converter_gain", gain_db.at(hz), hz) for hz in TEST_FREQUENCIES_HZ)
    yield worst(judged("converter_gain", db, hz, band="BS/CS") for hz, db in zip(gain_db.x, gain_db.y, strict=True))
    yield judged("gain_deviation", peak_to_peak(gain_db, *BAND_HZ))
    for band, span in BANDS_HZ.items():
        yield judged("band_gain_deviation", peak_to_peak(gain_db, *span), band=band)
    yield judged("channel_gain_deviation", *worst_channel(gain_db))


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    label = Text("Gain (dB)", "利得 (dB)")
    for hand in unit.hands:
        gain_db, title = gain(record, hand)[0], forms.titled(TITLE, hand)
        points = [m for m in forms.of_hand(measurements, "converter_gain", hand) if "band" not in m.where]
        yield forms.table(title, "11", (FREQUENCY_GHZ, label), points)
        curves = [
            Curve.of(Text("Swept", "掃引"), gain_db.x / 1e9, gain_db.y),
            Curve.of(MEASURED, list(map(gigahertz, points)), [m.value for m in points], "points"),
            *limit_curves(gain_db.x / 1e9, *unit.limits.optional("converter_gain", "dB").bounds(gain_db.x)),
        ]
        yield Plot(title, FREQUENCY_GHZ, label, curves, number="11")


PROCEDURE = Procedure(
    id="BLT-TV-09",
    title=TITLE,
    clause="BLT TV:2018, 9",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=(
        "converter_gain",
        "gain_deviation",
        "band_gain_deviation",
        "channel_gain_deviation",
        "power_consumption",
    ),
    bench="converter",
    readings=(
        FIFTEEN_VOLTS,
        Text(
            "The band is swept in steps of 3.125 MHz and judged at every step. A channel is any 34.5 MHz of it.",
            "帯域を 3.125 MHz ステップで掃引し、全点で判定する。受信チャンネル帯域は任意の 34.5 MHz とする。",
        ),
        Text(
            "BS is 11.70 to 12.20 GHz and CS is 12.20 to 12.75 GHz, in either polarization. "
            "Each deviation is taken within one polarization.",
            "両偏波とも、BS 帯域は 11.70～12.20 GHz、CS 帯域は 12.20～12.75 GHz とする。利得偏差は偏波ごとに求める。",
        ),
        Text(
            "BLT TV has no method for the 4 W limit. The power is read from the supply in this test.",
            "電源 4 W 以下の試験方法は BLT TV にないため、本試験で電源の電圧と電流から求める。",
        ),
    ),
)
