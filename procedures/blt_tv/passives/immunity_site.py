"""The site of BLT TV-37: its wiring, its readings and their checks, and its sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Polarization, Turntable
from procedures.checks.drift import SameAfterwards
from procedures.checks.linearity import not_overloaded
from procedures.checks.settling import clear_of_noise
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.forms import FREQUENCY_MHZ
from testexec.api import Bench, CheckResult, Curve, Form, Link, Measurement, Needs, Plot, Setup, Sheet, Text, Trace, Use

SWEEP = Sweep(center_hz=0, span_hz=4e3, rbw_hz=300, points=41, attenuation_db=0, reference_dbm=-30)
TURN_DEG = (0.0, 350.0)
STEPS = {"turntable": (10.0, "deg"), "mast": (0.1, "m")}
PO_DBM = 10.0
LEAST_P1_DBM, MOST_P1_DBM = -110.0, -30.0
MATCH_DB = 0.2
MOST_TRIALS = 4
CLEAR_OF_NOISE_DB = 15.0
MOST_DRIFT_DB = 0.5

ANTENNA = "immunity_antenna"
RADIATE = Link.chain("generator", "immunity_feed", ANTENNA)
PICK_UP = Link.chain("dut.in", "immunity_pickup", "analyzer")
SUBSTITUTING = Setup(wiring=(Link.chain("generator", "immunity_feed", "immunity_pickup", "analyzer"),))
TITLE = Text("Immunity (reference test)", "イミュニティ（参考試験）")
HEARD = Text(
    "Signal over ambient and noise (a very high immunity lowers it)", "信号対雑音比（イミュニティが高いと低下）"
)
NAMES = {"horizontal": Text("Horizontal", "水平偏波"), "vertical": Text("Vertical", "垂直偏波")}


def needs(span_hz: tuple[float, float]) -> Needs:
    instruments = (
        Use("analyzer", Analyzer, span_hz),
        Use("generator", Generator, span_hz, level_dbm=PO_DBM),
        Use("turntable", Turntable, travel=TURN_DEG),
        Use("mast", Mast, travel=(1, 4)),
    )
    return Needs(instruments, {ANTENNA: span_hz, "immunity_feed": None, "immunity_pickup": None})


def _read(bench: Bench, hz: float) -> Trace:
    return bench.analyzer.sweep(replace(SWEEP, center_hz=hz))


def scan(bench: Bench, hz: float, role: str, start: float, stop: float) -> Trace:
    bench.generator.cw(hz, PO_DBM)
    return scan_axis(bench, role, start, stop, *STEPS[role], partial(_read, bench, hz))


def radiated(bench: Bench, hz: float, positions: Mapping[str, float]) -> dict[str, Any]:
    """VI and Po, after a reading with the generator off."""
    floor = _read(bench, hz)
    bench.generator.cw(hz, PO_DBM)
    return {"floor": floor, "trace": _read(bench, hz), "generator_dbm": PO_DBM, **positions}


def substituted(bench: Bench, hz: float, vi_dbm: float) -> dict[str, Any]:
    """The generator level P1 that gives VI again."""
    floor, level_dbm, miss_db = _read(bench, hz), MOST_P1_DBM, 0.0
    for _ in range(MOST_TRIALS):
        level_dbm = round(min(max(level_dbm + miss_db, LEAST_P1_DBM), MOST_P1_DBM), 2)
        bench.generator.cw(hz, level_dbm)
        trace = _read(bench, hz)
        miss_db = vi_dbm - trace.peak()[1]
        if not abs(miss_db) > MATCH_DB:
            break
    return {"floor": floor, "trace": trace, "generator_dbm": level_dbm}


def same_afterwards(hz: tuple[float, ...]) -> SameAfterwards:
    levels_dbm = (MOST_P1_DBM - 10,) * len(hz)
    return SameAfterwards(
        setup=SUBSTITUTING, frequencies_hz=hz, levels_dbm=levels_dbm, sweep=SWEEP, change_within_db=MOST_DRIFT_DB
    )


def heard(hz: float, *readings: Mapping[str, Any]) -> Iterator[CheckResult]:
    for each in readings:
        levels = (np.array([value]) for value in (each["trace"].peak()[1], each["floor"].peak()[1], hz))
        yield replace(clear_of_noise(HEARD, *levels, by_db=CLEAR_OF_NOISE_DB), range_hz=(hz, hz))
        yield not_overloaded(int(each["trace"].overloaded))


def sheets(found: Sequence[Measurement], terms: Callable[[Polarization, float], Sequence[float]]) -> Iterator[Sheet]:
    immunity = Text("Immunity (dB)", "イミュニティ (dB)")
    points = [(m.where["polarization"], m.frequency_hz or 0.0, m.value) for m in found if m.where]
    rows = [(NAMES[side], f"{hz / 1e6:g}", *terms(side, hz), value) for side, hz, value in points]
    yield Form(TITLE, (Text("Polarization", "偏波"), FREQUENCY_MHZ, "Po (dBm)", "P1 (dBm)", "K (dB)", immunity), rows)
    curves = []
    for side, name in NAMES.items():
        own = [(hz / 1e6, value) for at, hz, value in points if at == side]
        curves.append(Curve.of(name, [mhz for mhz, _ in own], [value for _, value in own], "points"))
    yield Plot(TITLE, FREQUENCY_MHZ, immunity, curves, x_range=(0, 700))
