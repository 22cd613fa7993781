"""BLT TV-37, a reference test: how much less of a field a TV outlet picks up than a half-wave dipole does."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from drivers.roles.motion import Mast, Polarization, Turntable
from procedures.blt_tv.passives.unit import Passive
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.forms import FREQUENCY_MHZ, OVERLOADED
from testexec.api import (
    Bench,
    Curve,
    Form,
    Link,
    Measurement,
    Needs,
    Plot,
    Procedure,
    Record,
    Run,
    Setup,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
)

HEIGHTS_M = {50e6: (1.0, 4.0), 200e6: (1.0, 4.0), 600e6: (2.5, 4.0)}  # ② and ⑤
START_HEIGHT_M = 2.5  # ③
POLARIZATIONS: dict[Polarization, float] = {"horizontal": 0.0, "vertical": 3.0}  # ⑩: what is added to K
STEPS = {"turntable": (10.0, "deg"), "mast": (0.1, "m")}
RADIATED_DBM = 10.0
SUBSTITUTE_DBM = (-110.0, -30.0)
MATCH_DB = 0.2
MOST_TRIALS = 4
LEAST_SNR_DB = 15.0
SWEEP = Sweep(0, 4e3, 300, points=41, attenuation_db=0, reference_dbm=-30)

ANTENNA = "immunity_antenna"
RADIATE = Link.chain("generator", "immunity_feed", ANTENNA)
PICK_UP = Link.chain("dut.in", "immunity_pickup", "analyzer")
SUBSTITUTE = Link.chain("generator", "immunity_feed", "immunity_pickup", "analyzer")


def needs(unit: Passive, station: Station) -> Needs:
    span = (min(HEIGHTS_M), max(HEIGHTS_M))
    instruments = (
        Use("analyzer", Analyzer, span),
        Use("generator", Generator, span, level_dbm=RADIATED_DBM),
        Use("turntable", Turntable, travel=(0, 350)),
        Use("mast", Mast, travel=(1, 4)),
    )
    return Needs(instruments, {ANTENNA: span, "immunity_feed": None, "immunity_pickup": None})


def measure(run: Run, unit: Passive) -> None:
    run.expect(4 * len(POLARIZATIONS) * len(HEIGHTS_M))
    loads = tuple(Link(f"dut.{port}", "75 Ω load") for port in unit.ports[1:])
    received, turn = {}, (0.0, 350.0)
    for polarization in POLARIZATIONS:
        site = Setup(wiring=(RADIATE, PICK_UP, *loads), polarization=polarization)
        for hz, heights in HEIGHTS_M.items():
            at = {"turntable": turn[0], "mast": START_HEIGHT_M}
            around = run.step(("turn", polarization, hz), replace(site, positions=at), scan, hz, "turntable", *turn)
            at, turn = {"turntable": round(around.peak()[0], 1), "mast": heights[0]}, turn[::-1]
            up = run.step(("height", polarization, hz), replace(site, positions=at), scan, hz, "mast", *heights)
            at = {**at, "mast": round(up.peak()[0], 2)}
            worst = run.step(("radiated", polarization, hz), replace(site, positions=at), radiated, hz, at)
            received[polarization, hz] = worst["trace"].peak()[1]
    for (polarization, hz), level_dbm in received.items():
        run.step(("substituted", polarization, hz), Setup(wiring=(SUBSTITUTE,)), substituted, hz, level_dbm)


def read(bench: Bench, hz: float) -> Trace:
    return bench.analyzer.sweep(replace(SWEEP, center_hz=hz))


def scan(bench: Bench, hz: float, role: str, start: float, stop: float) -> Trace:
    """⑤"""
    bench.generator.cw(hz, RADIATED_DBM)
    return scan_axis(bench, role, start, stop, *STEPS[role], partial(read, bench, hz))


def radiated(bench: Bench, hz: float, at: dict[str, float]) -> dict[str, Any]:
    """⑥: VI and Po, after a look at what is there with the generator off."""
    floor = read(bench, hz)
    bench.generator.cw(hz, RADIATED_DBM)
    return {"floor": floor, "trace": read(bench, hz), "generator_dbm": RADIATED_DBM, **at}


def substituted(bench: Bench, hz: float, target_dbm: float) -> dict[str, Any]:
    """⑦ and ⑧: the generator level P1 that gives VI again."""
    floor, level_dbm, miss_db = read(bench, hz), SUBSTITUTE_DBM[1], 0.0
    for _ in range(MOST_TRIALS):
        level_dbm = round(min(max(level_dbm + miss_db, SUBSTITUTE_DBM[0]), SUBSTITUTE_DBM[1]), 2)
        bench.generator.cw(hz, level_dbm)
        trace = read(bench, hz)
        miss_db = target_dbm - trace.peak()[1]
        if not abs(miss_db) > MATCH_DB:
            break
    return {"floor": floor, "trace": trace, "generator_dbm": level_dbm}


def terms(record: Record, polarization: Polarization, hz: float) -> tuple[float, float, float]:
    """Po, P1 and K. What the substitution misses VI by is added to P1."""
    through_air, direct = record["radiated", polarization, hz], record["substituted", polarization, hz]
    p1_dbm = direct["generator_dbm"] + through_air["trace"].peak()[1] - direct["trace"].peak()[1]
    return through_air["generator_dbm"], p1_dbm, record.station.correction(ANTENNA).at(hz) + POLARIZATIONS[polarization]


def evaluate(record: Record, unit: Passive) -> Iterator[Measurement]:
    limit = unit.limits.optional("immunity", "dB")
    for polarization in POLARIZATIONS:
        for hz in HEIGHTS_M:
            po_dbm, p1_dbm, k_db = terms(record, polarization, hz)
            both = [record[step, polarization, hz] for step in ("radiated", "substituted")]
            where = {"polarization": polarization, "azimuth_deg": both[0]["turntable"], "height_m": both[0]["mast"]}
            found = limit.judge(po_dbm - p1_dbm - k_db, hz, **where)  # ⑨
            if any(each["trace"].overloaded for each in both):
                found = found.inconclusive(OVERLOADED)
            if not all(each["trace"].peak()[1] - each["floor"].peak()[1] >= LEAST_SNR_DB for each in both):
                found = found.inconclusive(
                    Text(
                        "The signal is not 15 dB above ambient and noise: the immunity is higher than this site can "
                        "measure, or a cable is off.",
                        "信号が潜在電界と雑音より 15 dB 以上高くありません。測定限界を超えているか、ケーブルが外れています。",
                    )
                )
            yield found


def present(record: Record, unit: Passive, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    names = {"horizontal": Text("Horizontal", "水平偏波"), "vertical": Text("Vertical", "垂直偏波")}
    frequency, immunity = FREQUENCY_MHZ, Text("Immunity (dB)", "イミュニティ (dB)")
    points = [(m.where["polarization"], m.frequency_hz or 0.0, m.value) for m in measurements]
    rows = [(names[side], f"{hz / 1e6:g}", *terms(record, side, hz), value) for side, hz, value in points]
    yield Form(
        PROCEDURE.title, (Text("Polarization", "偏波"), frequency, "Po (dBm)", "P1 (dBm)", "K (dB)", immunity), rows
    )
    curves = [
        Curve.of(name, [hz / 1e6 for hz in HEIGHTS_M], [value for at, _, value in points if at == side], "points")
        for side, name in names.items()
    ]
    yield Plot(PROCEDURE.title, frequency, immunity, curves, x_range=(0, 700))


PROCEDURE = Procedure(
    id="BLT-TV-37",
    title=Text("Immunity (reference test)", "イミュニティ（参考試験）"),
    clause="BLT TV:2018, 37",
    units=(Passive,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("immunity",),
    exempt=lambda unit: None if unit.facts.immunity else "the method is for the TV outlets CS-7FWE and CS-77FWE",
    bench="immunity",
    readings=(
        Text(
            "K is the table of `immunity_antenna` in the station file. BLE TV sets no limit, so the result is recorded.",
            "K はステーションファイルの immunity_antenna の表による。規格値がないため結果は記録のみとする。",
        ),
        Text(
            "The height range that the method gives for 500 MHz is used at 600 MHz. The turntable is scanned first, then the height.",
            "500 MHz 用とされた高さの範囲は 600 MHz に適用する。ターンテーブル、アンテナ高の順に走査する。",
        ),
        Text(
            "The carrier is not modulated: it is told from ambient signals by a reading with the generator off. "
            "The substitution goes through the unit's cable too, so that its loss does not count as immunity.",
            "信号は無変調とし、SG 停止時の読みで外来波と区別する。置換は供試器側のケーブルも通して行い、その損失を結果に含めない。",
        ),
    ),
)
