"""BLT TV-17: the phase noise of a converter's LO, read beside a converted carrier."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from drivers.roles.analyzer import Sweep
from procedures.blt_tv.converters import oscillator, tones
from procedures.blt_tv.converters.bench import attenuate, driven
from procedures.blt_tv.converters.drive import Drive, levelled
from procedures.blt_tv.dishes.unit import Dish, Hand
from procedures.checks.linearity import not_overloaded
from procedures.techniques.levels import mean_dbm
from procedures.techniques.stepped import stacked
from testexec.api import Bench, CheckResult, Measurement, Record, Run, hertz

SIGNAL_HZ = 12e9  # ②
RBW_HZ = {1e3: 100.0, 5e3: 300.0, 10e3: 1e3}  # ②: by offset
INPUT_DBM = -60.0  # ③
SWEEP = Sweep(center_hz=0, span_hz=0, rbw_hz=0, points=301, detector="average", time_s=4.0)
SWEEPS, BENCH_SWEEPS = 12, 2
SPAN, WINDOW = 3.0, 0.1  # in offsets: the sweep, and what is averaged to either side of the offset


def measure(run: Run, unit: Dish) -> None:
    run.expect(1 + (1 + len(unit.hands)) * len(RBW_HZ))
    coupler = driven(run.station, unit, unit.hands[0], at_coupler=True)
    with levelled(run, unit, [SIGNAL_HZ]) as drive:
        for offset_hz in RBW_HZ:  # the generator's and the analyzer's own noise
            reading = run.step(("bench", offset_hz), coupler, read, drive, unit.hands[0], 0.0, offset_hz, BENCH_SWEEPS)
            run.check(*sound(reading))
        for hand in unit.hands:  # ①
            setup = driven(run.station, unit, hand)
            with run.checked(drive.through(unit, hand, SIGNAL_HZ, INPUT_DBM)):
                for offset_hz in RBW_HZ:
                    reading = run.step((hand.name, offset_hz), setup, read, drive, hand, hand.lo_hz, offset_hz, SWEEPS)
                    run.check(*sound(reading))


def read(bench: Bench, drive: Drive, hand: Hand, lo_hz: float, offset_hz: float, sweeps: int) -> dict[str, Any]:
    """Short sweeps, each centred on the carrier of the one before, so that a slow drift smears nothing."""
    attenuate(bench, INPUT_DBM)
    drive.send(bench, hand, SIGNAL_HZ)
    if lo_hz:
        oscillator.wait_until_steady(bench, SIGNAL_HZ - lo_hz, hz_per_s=offset_hz * oscillator.STEADY_OFFSETS_PER_S)
    reading, traces = tones.locate(bench, SIGNAL_HZ - lo_hz), []  # ④, ⑦: in 1 MHz, which holds the whole carrier
    sweep = replace(SWEEP, center_hz=reading["hz"], span_hz=SPAN * offset_hz, rbw_hz=RBW_HZ[offset_hz])
    if math.isnan(sweep.center_hz):
        return reading
    for _ in range(sweeps):  # ⑤
        traces.append(bench.analyzer.sweep(sweep))
        sweep = replace(sweep, center_hz=traces[-1].peak()[0])
    rows = stacked(np.array([trace.settings["center_hz"] for trace in traces]), traces)
    return reading | {"sweeps": rows, "noise_bandwidth_hz": sweep.rbw_hz * bench.analyzer.noise_bandwidth_ratio}


def sound(reading: Mapping[str, Any]) -> Iterator[CheckResult]:
    yield tones.is_clear(reading["trace"])
    if "sweeps" in reading:
        yield not_overloaded(reading["sweeps"])


def terms(reading: Mapping[str, Any], offset_hz: float) -> tuple[float, float, float]:
    """Po, P and P's noise bandwidth. P is the mean power of both sidebands; NaN unless most sweeps hold the carrier."""
    po = reading["trace"].peak()[1]
    sweeps = oscillator.holding_the_carrier(reading["sweeps"], po, offset_hz) if "sweeps" in reading else []
    if not sweeps:
        return po, math.nan, math.nan
    p = mean_dbm([mean_dbm(each.y[np.abs(np.abs(each.x) / offset_hz - 1) <= WINDOW * 1.001]) for each in sweeps])
    return po, p, reading["noise_bandwidth_hz"]


def dbc_per_hz(reading: Mapping[str, Any], offset_hz: float) -> float:
    """⑥: P − Po, in 1 Hz."""
    po, p, bandwidth_hz = terms(reading, offset_hz)
    return float(p - po - 10 * math.log10(bandwidth_hz))


def evaluate(record: Record, unit: Dish) -> Iterator[Measurement]:
    for hand in unit.hands:
        for offset_hz in RBW_HZ:
            limit = unit.limits.optional("phase_noise", "dBc/Hz").only(offset=hertz(offset_hz))
            noise_db = dbc_per_hz(record[hand.name, offset_hz], offset_hz)
            found = limit.judge(noise_db, SIGNAL_HZ - hand.lo_hz, polarization=hand.name, offset_hz=offset_hz)
            if math.isnan(noise_db):
                yield found.inconclusive(oscillator.WANDERS)
            else:
                yield tones.allowing_for_noise(found, noise_db - dbc_per_hz(record["bench", offset_hz], offset_hz))
