"""BLT TV-24: a booster's gain, its range of adjustment, its deviation from the tilt line, and its tilt.

The reference frequencies of ② are in `unit.py`, and the input level of ③ in `response.py`.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from procedures.blt_tv.boosters import checks, controls, questions, response
from procedures.blt_tv.boosters.controls import gain_knob, tilt_knob
from procedures.blt_tv.boosters.response import gain_at, live_gain_db
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Record, Run, Setting, Trace

TILT_REQUIRED_BY = "BLE TV:2018, tables 11 to 18"


def states(band: Band) -> dict[str, list[Setting]]:
    """The standard gain comes last, since the other tests need it."""
    if band.passive:
        return {"maximum": []}
    tilt = [tilt_knob(band, "standard", live_gain_db)] if band.tilt else []
    knobs = {end: [*tilt, gain_knob(band, end, live_gain_db)] for end in ("maximum", "minimum")}  # ⑤(a), ⑦
    if band.tilt:  # ⑩
        at_the_top = gain_knob(band, "standard at the top", live_gain_db)
        knobs["tilted"] = [tilt_knob(band, "maximum", live_gain_db), at_the_top]
    return {**knobs, "standard": controls.standard([band], live_gain_db)}  # ⑤(b)


def required_controls(unit: Booster) -> list[str]:
    """What the type's table asks of its controls, which a sweep cannot show."""
    return [name for name in questions.CONTROLS if unit.limits.optional("control_fitted", "").only(control=name)]


def measure(run: Run, unit: Booster) -> None:
    run.expect(sum(len(states(band)) for band in unit.asked_bands) + len(required_controls(unit)))
    if not unit.part:
        checks.wait_until_warm(run, response.setup(run.station, unit), unit.bands[-1])
    for band in unit.asked_bands:
        for state, knobs in states(band).items():
            setup = response.setup(run.station, unit, knobs)
            with run.checked(checks.steady(setup, band, turned_down=state == "minimum")):
                run.step((band.name, state), setup, response.sweep, band)  # ④, ⑥
    for control in required_controls(unit):
        run.step(("control", control), response.setup(run.station, unit), questions.has_control, control)


def gain_frequencies_hz(band: Band) -> list[float]:
    """②, and both ends of a standard gain that slopes."""
    if band.gain[0] == band.gain[1]:
        return list(band.references_hz)
    return sorted({*band.references_hz, *band.range})


def standard_and_least_db(band: Band, sweeps: Mapping[str, Trace], hz: float) -> tuple[float, float]:
    """⑦. A knob left above the standard gain earns nothing."""
    return min(gain_at(sweeps["standard"], hz), band.standard_db(hz)), gain_at(sweeps["minimum"], hz)


def deviation(unit: Booster, band: Band, standard: Trace) -> Measurement:
    """⑨: ±ΔG = (G₃ − G₄) / 2."""
    off_db = response.off_the_line_db(band, standard)
    g3_db, g4_db, furthest_hz = off_db.max(), off_db.min(), standard.x[np.argmax(np.abs(off_db))]
    return unit.limits.optional("gain_deviation", "dB").judge((g3_db - g4_db) / 2, furthest_hz, band=band.name)


def tilt_db(band: Band, trace: Trace) -> float:
    """⑩: the lowest frequency against the highest."""
    return gain_at(trace, band.range[1]) - gain_at(trace, band.range[0])


def results(unit: Booster, band: Band, sweeps: Mapping[str, Trace]) -> Iterator[Measurement]:
    limit = unit.limits.optional
    if band.passive:
        yield limit("gain", "dB").worst(network.gain_db(sweeps["maximum"]).y, sweeps["maximum"].x, band=band.name)
        return
    for hz in gain_frequencies_hz(band):  # ⑤(a)
        yield limit("gain", "dB").judge(gain_at(sweeps["maximum"], hz), hz, band=band.name)
    for hz in band.references_hz:
        g1_db, g2_db = standard_and_least_db(band, sweeps, hz)
        yield limit("gain_range", "dB").judge(g1_db - g2_db, hz, band=band.name)  # ⑧: G_R = G₁ − G₂
    yield deviation(unit, band, sweeps["standard"])
    if band.tilt:
        greatest_db, standard_db = tilt_db(band, sweeps["tilted"]), tilt_db(band, sweeps["standard"])
        yield limit("tilt", "dB").judge(greatest_db, band.range[0], band=band.name)
        fitted, where = checks.has_a_tilt(band, greatest_db, standard_db), {"control": "tilt", "band": band.name}
        yield Measurement("control_fitted", float(fitted), "", min=1, where=where, source=TILT_REQUIRED_BY)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    for band in unit.asked_bands:
        sweeps = {state: record[band.name, state] for state in states(band)}
        yield from results(unit, band, sweeps)
        yield from checks.gain_sweeps(band, sweeps)
    for control in required_controls(unit):
        yield unit.limits["control_fitted"].only(control=control).judge(record["control", control], control=control)
