"""CISPR 13, 5.7.2: whether a 3 m site is fit, by its attenuation between two tuned dipoles."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from drivers.roles.generator import Generator
from drivers.roles.motion import Mast
from drivers.roles.receiver import Scan
from procedures.cispr13.assessment import OVERLOADED
from procedures.cispr13.ground import LIGHT_M_PER_S, two_rays
from procedures.cispr13.placings import read
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import SWITCHED_OFF, arranged, receiver_role, receiving
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.forms import FREQUENCY_MHZ, VERDICT
from testexec.api import (
    Array,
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
    Setting,
    Setup,
    Sheet,
    Station,
    Text,
    Trace,
    Use,
    hertz,
)

FREQUENCIES_HZ = tuple(mhz * 1e6 for mhz in (80, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000))
SENDING_HEIGHT_M = 4.0
HEIGHTS_M, HEIGHT_STEP_M = (4.0, 1.0), 0.04
TWO_DIPOLES_DB = 4.30
GENERATOR_DBM = -10.0
CLEAR_DB = 16.0  # an ambient this far down moves a reading by at most the ±1.5 dB that the clause allows
RIPPLE_DB = 0.5  # a maximum stands this much above both its sides
DIPOLES = ("emc_sending_dipole", "emc_receiving_dipole")

ARRANGED = arranged(
    "site attenuation",
    "Clear the site. Set the sending dipole horizontal, 4 m above the unit's place, and put the receiving dipole on the mast.",
    "サイトから供試機器を除き、送信ダイポールを供試機器の位置の高さ 4 m に水平に設置し、受信ダイポールをマストに取り付けてください。",
)
WEAK = Text("The signal is not 16 dB above the ambient and noise.", "信号が周囲雑音より 16 dB 以上高くありません。")


def first_maximum(levels_db: Array) -> int:
    """Of levels in the order of a descent. If there is none, the highest."""
    lowest, top = math.inf, None
    for index, level in enumerate(levels_db):
        if top is not None and level < levels_db[top] - RIPPLE_DB:
            return top
        if level > lowest + RIPPLE_DB and (top is None or level > levels_db[top]):
            top = index
        lowest = min(lowest, level)
    return int(np.argmax(levels_db))


def modelled_db(hz: float) -> float:
    """Figure 13: a direct and a reflected ray over a perfect ground."""
    heights_m, wavelength_m = np.linspace(*HEIGHTS_M, 601), LIGHT_M_PER_S / hz
    loss_db = 20 * np.log10(4 * math.pi / (wavelength_m * two_rays(hz, SENDING_HEIGHT_M, heights_m))) - TWO_DIPOLES_DB
    return float(loss_db[first_maximum(-loss_db)])


def needs(unit: Receiver, station: Station) -> Needs:
    span = (FREQUENCIES_HZ[0], FREQUENCIES_HZ[-1])
    return Needs(
        [
            receiving(station, span),
            Use("generator", Generator, span, level_dbm=GENERATOR_DBM),
            Use("mast", Mast, travel=(1, 4)),
        ],
        {"emc_sending_cable": None, "emc_receiving_cable": None, **dict.fromkeys(DIPOLES, span)},
    )


def measure(run: Run, unit: Receiver) -> None:
    role = receiver_role(run.station)
    run.expect(2 * len(FREQUENCIES_HZ))
    joined = Setup(wiring=(Link.chain("generator", "emc_sending_cable", "emc_receiving_cable", role),))
    for hz in FREQUENCIES_HZ:
        run.step(("joined", hz), joined, read_joined, hz)
    wiring = (
        Link.chain("generator", "emc_sending_cable", DIPOLES[0]),
        Link.chain(DIPOLES[1], "emc_receiving_cable", role),
    )
    start_m, stop_m = HEIGHTS_M[::-1]
    for hz in FREQUENCIES_HZ:
        tuned = Setting(
            "dipoles",
            f"{hz:.0f}",
            Text(f"Tune both dipoles to {hertz(hz)}.", f"両方のダイポールを {hertz(hz)} に同調させてください。"),
        )
        setup = Setup(
            wiring=wiring,
            settings=(SWITCHED_OFF, ARRANGED, tuned),
            polarization="horizontal",
            positions={"mast": start_m},
        )
        run.step(("dipoles", hz), setup, read_heights, hz, start_m, stop_m)
        start_m, stop_m = stop_m, start_m


def level(bench: Bench, hz: float) -> Trace:
    return read(bench, receiver_role(bench.station), Scan(hz, 0, 1, 120e3, "average", 0.02))


def read_joined(bench: Bench, hz: float) -> dict[str, Any]:
    ambient = level(bench, hz)
    bench.generator.cw(hz, GENERATOR_DBM)
    return {"ambient": ambient, "signal": level(bench, hz)}


def read_heights(bench: Bench, hz: float, start_m: float, stop_m: float) -> dict[str, Any]:
    ambient = level(bench, hz)
    bench.generator.cw(hz, GENERATOR_DBM)
    return {
        "ambient": ambient,
        "signal": scan_axis(bench, "mast", start_m, stop_m, HEIGHT_STEP_M, "m", lambda: level(bench, hz)),
    }


def evaluate(record: Record, unit: Receiver) -> Iterator[Measurement]:
    """A = |Va − Vb| − at − ar, against the curve."""
    for hz in FREQUENCIES_HZ:
        joined, apart = record["joined", hz], record["dipoles", hz]
        heights_m, levels_dbm = apart["signal"].x[::-1], apart["signal"].y[::-1]
        top = first_maximum(levels_dbm)
        baluns_db = sum(record.station.correction(name).at(hz) for name in DIPOLES)
        measured_db = float(joined["signal"].y[0] - levels_dbm[top] - baluns_db)
        where = {"height_m": round(float(heights_m[top]), 2), "attenuation_db": round(measured_db, 2)}
        found = unit.limits["site_deviation"].judge(measured_db - modelled_db(hz), hz, **where)
        above_db = (levels_dbm[top] - apart["ambient"].y[0], joined["signal"].y[0] - joined["ambient"].y[0])
        found = found.inconclusive(OVERLOADED) if joined["signal"].overloaded or apart["signal"].overloaded else found
        yield found if np.min(above_db) >= CLEAR_DB else found.inconclusive(WEAK)


def present(record: Record, unit: Receiver, found: Sequence[Measurement]) -> Iterator[Sheet]:
    hz, title = np.array(FREQUENCIES_HZ), Text("Site attenuation", "サイトアッテネーション")
    modelled, measured = np.array([modelled_db(each) for each in hz]), [m.where["attenuation_db"] for m in found]
    labels = Text("Measured (dB)", "測定値 (dB)"), Text("Modelled (dB)", "計算値 (dB)")
    curves = [Curve.of(labels[0], hz / 1e6, measured, "points"), Curve.of(labels[1], hz / 1e6, modelled, "faint")]
    curves += [
        Curve.of(Text("Limit", "許容値"), hz / 1e6, modelled + bound, "limit")
        for bound in unit.limits["site_deviation"].bounds(hz)
    ]
    yield Plot(title, FREQUENCY_MHZ, "dB", curves, "log")
    columns = [
        FREQUENCY_MHZ,
        Text("Height (m)", "アンテナ高 (m)"),
        *labels,
        Text("Deviation (dB)", "偏差 (dB)"),
        VERDICT,
    ]
    rows = [
        [f"{at_hz / 1e6:g}", m.where["height_m"], m.where["attenuation_db"], float(model_db), m.value, m.verdict]
        for at_hz, model_db, m in zip(hz, modelled, found, strict=True)
    ]
    yield Form(title, columns, rows)


PROCEDURE = Procedure(
    id="CISPR13-5.7.2",
    title=Text("Check of the 3 m site", "3 m 測定サイトの適性確認"),
    clause="CISPR 13, 5.7.2",
    units=(Receiver,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("site_deviation",),
    exempt=lambda unit: unit.lacks("site_deviation", "table 5"),
    in_all=False,
    bench="emc-room",
    readings=(
        Text(
            "The curve of figure 13 was not available. It is modelled: two rays over a perfect ground.",
            "図 13 の曲線は入手できなかったため、完全導体大地面上の 2 波モデルで計算した値を用いる。",
        ),
    ),
)
