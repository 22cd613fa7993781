"""CISPR 13, 5.7.2: whether a 3 m site is fit, by its attenuation between two tuned dipoles."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from procedures.cispr13 import site_checks, site_report, texts
from procedures.cispr13.assessment import Findings
from procedures.cispr13.emission import procedure
from procedures.cispr13.prescan import two_rays
from procedures.cispr13.receiver import Receiver
from procedures.cispr13.room import receiver_role
from procedures.cispr13.site_checks import carrier
from procedures.techniques.axis_scan import scan_axis
from procedures.techniques.field import SPEED_OF_LIGHT
from testexec.api import Array, Bench, Link, Needs, Record, Run, Setup, Span, Station, Text

FREQUENCIES_HZ = tuple(mhz * 1e6 for mhz in (80, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000))
SENDING_HEIGHT_M = 4.0
HEIGHTS_M, HEIGHT_STEP_M = (4.0, 1.0), 0.04  # down to the first maximum
TWO_DIPOLES_DB = 4.30
GENERATOR_DBM = -10.0
ABOVE_AMBIENT_DB = 16.0  # which then moves a reading by at most the ±1.5 dB that the clause allows
RIPPLE_DB = 0.5  # a maximum stands this much above both its sides
CABLES, DIPOLES = ("emc_sending_cable", "emc_receiving_cable"), ("emc_sending_dipole", "emc_receiving_dipole")


def needs(unit: Receiver, station: Station) -> Needs:
    span = (FREQUENCIES_HZ[0], FREQUENCIES_HZ[-1])
    instruments = site_checks.instruments(station, "generator", span, GENERATOR_DBM, heights_m=(1, 4))
    return Needs(instruments, dict.fromkeys(CABLES) | dict.fromkeys(DIPOLES, span))


def measure(run: Run, unit: Receiver) -> None:
    role, ends_m = receiver_role(run.station), HEIGHTS_M[::-1]
    run.expect(2 * len(FREQUENCIES_HZ))
    joined = Setup(wiring=(Link.chain("generator", *CABLES, role),))
    apart = Setup(wiring=(Link.chain("generator", CABLES[0], DIPOLES[0]), Link.chain(DIPOLES[1], CABLES[1], role)))
    with run.checked(site_checks.same_afterwards(joined, "generator", FREQUENCIES_HZ, GENERATOR_DBM)):
        for hz in FREQUENCIES_HZ:  # b)
            run.step(("joined", hz), joined, read_levels, hz, None)
        for hz in FREQUENCIES_HZ:  # a)
            settings = (texts.SWITCHED_OFF, texts.DIPOLES, texts.dipoles_tuned(hz))
            setup = replace(apart, settings=settings, polarization="horizontal", positions={"mast": ends_m[0]})
            run.step(("dipoles", hz), setup, read_levels, hz, ends_m)
            ends_m = ends_m[::-1]


def read_levels(bench: Bench, hz: float, heights_m: Span | None) -> dict[str, Any]:
    ambient = carrier(bench, hz)
    bench.generator.cw(hz, GENERATOR_DBM)
    if heights_m is None:
        return {"ambient": ambient, "signal": carrier(bench, hz)}
    signal = scan_axis(bench, "mast", *heights_m, HEIGHT_STEP_M, "m", lambda: carrier(bench, hz))
    return {"ambient": ambient, "signal": signal}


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
    heights_m, wavelength_m = np.linspace(*HEIGHTS_M, 601), SPEED_OF_LIGHT / hz
    loss_db = 20 * np.log10(4 * math.pi / (wavelength_m * two_rays(hz, SENDING_HEIGHT_M, heights_m))) - TWO_DIPOLES_DB
    return float(loss_db[first_maximum(-loss_db)])


def terms(record: Record, hz: float) -> tuple[float, ...]:
    """The height of the first maximum, Va, Vb, at and ar."""
    descent, joined = record["dipoles", hz]["signal"], record["joined", hz]["signal"]
    top = first_maximum(descent.y[::-1])
    at, ar = (record.station.correction(each).at(hz) for each in DIPOLES)
    return descent.x[::-1][top], descent.y[::-1][top], joined.y[0], at, ar


def evaluate(record: Record, unit: Receiver) -> Findings:
    """A = |Va − Vb| − at − ar, within ±3 dB of the curve."""
    for hz in FREQUENCIES_HZ:
        a, b = record["dipoles", hz], record["joined", hz]
        height_m, va, vb, at, ar = terms(record, hz)
        attenuation_db = float(vb - va - at - ar)
        where = {"height_m": round(float(height_m), 2), "attenuation_db": round(attenuation_db, 2)}
        yield unit.limits["site_deviation"].judge(attenuation_db - modelled_db(hz), hz, **where)
        ambients_dbm = [a["ambient"].y[0], b["ambient"].y[0]]
        yield from site_checks.readable(hz, [va, vb], ambients_dbm, ABOVE_AMBIENT_DB, a["signal"], b["signal"])


PROCEDURE = procedure(
    "5.7.2",
    Text("Check of the 3 m site", "3 m 測定サイトの適性確認"),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=partial(site_report.attenuation, terms, GENERATOR_DBM, SENDING_HEIGHT_M),
    quantities=("site_deviation",),
    exempt=lambda unit: unit.lacks("site_deviation", "table 5"),
    in_all=False,
)
