"""The site of BLT TV-37: its wiring, its readings and their checks."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Turntable
from procedures.blt_tv.passives.unit import Passive
from procedures.checks.bounds import only_at
from procedures.checks.drift import MOVED, SameAfterwards
from procedures.checks.linearity import not_overloaded
from procedures.checks.settling import clear_of_noise
from procedures.techniques.axis_scan import scan_axis
from testexec.api import Bench, CheckResult, Link, Needs, Setting, Setup, Text, Trace, Use

SWEEP = Sweep(center_hz=0, span_hz=4e3, rbw_hz=300, points=41, attenuation_db=0, reference_dbm=-30)
TURN_DEG = (0.0, 350.0)
STEPS = {"turntable": (10.0, "deg"), "mast": (0.1, "m")}
PO_DBM = 10.0
LEAST_P1_DBM, MOST_P1_DBM = -110.0, -30.0
MATCH_DB = 0.2
MOST_TRIALS = 4
CLEAR_OF_NOISE_DB = 15.0
MOST_DRIFT_DB = 0.5
FOUND_AGAIN_DB = 3.0

ANTENNA = "immunity_antenna"
RADIATE = Link.chain("generator", "immunity_feed", ANTENNA)
PICK_UP = Link.chain("dut.in", "immunity_pickup", "analyzer")
SUBSTITUTING = Setup(wiring=(Link.chain("generator", "immunity_feed", "immunity_pickup", "analyzer"),))
HEARD = Text(
    "Signal over ambient and noise (a very high immunity lowers it)", "信号対雑音比（イミュニティが高いと低下）"
)
FIELD_UNPROVED = CheckResult(
    name="field",
    title=Text("The field at the unit", "供試器の位置の電界"),
    not_made=Text("It rests on the table of the radiating antenna.", "ふく射アンテナの補正表によっています。"),
)
AGAIN = Text("Change of a scan's maximum when read again", "走査の最大値を読み直したときの変化")
FIXED = Text(
    "Fix the unit on the turntable with an insulating board.", "供試器を絶縁板でターンテーブルに固定してください。"
)


def needs(span_hz: tuple[float, float]) -> Needs:
    instruments = (
        Use("analyzer", Analyzer, span_hz),
        Use("generator", Generator, span_hz, level_dbm=PO_DBM),
        Use("turntable", Turntable, travel=TURN_DEG),
        Use("mast", Mast, travel=(1, 4)),
    )
    return Needs(instruments, {ANTENNA: span_hz, "immunity_feed": None, "immunity_pickup": None})


def radiating(unit: Passive) -> Setup:
    loads = (Link(f"dut.{port}", "75 Ω load") for port in unit.ports[1:])
    return Setup(wiring=(RADIATE, PICK_UP, *loads), settings=(Setting("immunity site", "on the turntable", FIXED),))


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


def heard(hz: float, reading: Mapping[str, Any]) -> Iterator[CheckResult]:
    yield only_at(
        hz, clear_of_noise(HEARD, reading["trace"].peak()[1], reading["floor"].peak()[1], hz, CLEAR_OF_NOISE_DB)
    )
    yield not_overloaded(reading["trace"])


def found_again(
    hz: float, around: Trace, up: Trace, reading: Mapping[str, Any], turned_at_m: float
) -> Iterator[CheckResult]:
    """Each scan's maximum is read again by the next step. A scan that saw nothing would end at the wrong position."""
    yield from heard(hz, reading)
    change_db = max(abs(up.at(turned_at_m) - around.peak()[1]), abs(reading["trace"].peak()[1] - up.peak()[1]))
    yield CheckResult(name="drift", title=AGAIN, value=change_db, max=FOUND_AGAIN_DB, advice=MOVED, range_hz=(hz, hz))
