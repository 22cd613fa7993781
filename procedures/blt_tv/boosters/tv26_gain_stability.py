"""BLT TV-26: how far a booster's gain moves between −10 °C and +40 °C. ③ is that of TV-24."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any

from procedures.blt_tv.boosters import checks, controls, response
from procedures.blt_tv.boosters.questions import IN_THE_CHAMBER
from procedures.blt_tv.boosters.unit import Band, Booster
from testexec.api import Bench, CheckResult, Climate, Measurement, Record, Run

IF_HZ = 1550e6  # ②(d); the other bands have their reference frequency
REFERENCE_C, EXTREMES_C = 20, (-10, 40)  # ⑤
SOAK = timedelta(minutes=30)  # ⑤, counted from thermal equilibrium


def reference_hz(band: Band) -> float:
    return IF_HZ if band.holds(IF_HZ) else band.knob_hz


def measure(run: Run, unit: Booster) -> None:
    """The gain is set once: setting it again would hide the drift. Back at +20 °C it must be what it was."""
    knobs = controls.standard(unit.amplified, response.live_gain_db)
    setup = response.setup(run.station, unit, (IN_THE_CHAMBER, *knobs))
    in_the_room = [replace(checks.steady(setup, band), when=("before",)) for band in unit.amplified]
    at_reference = [checks.steady(replace(setup, climate=Climate(REFERENCE_C, SOAK)), band) for band in unit.amplified]
    warm = checks.warm(response.setup(run.station, unit, [IN_THE_CHAMBER]), unit.bands[-1])
    with run.checked(warm, *in_the_room, *at_reference):
        for celsius in (REFERENCE_C, *EXTREMES_C):  # ⑤
            reading = run.step(("gain", celsius), replace(setup, climate=Climate(celsius, SOAK)), sweeps, unit)
            if celsius == REFERENCE_C:
                for band in unit.amplified:
                    run.check(*checks.standard_gain(band, reading[band.name]["through"]))


def sweeps(bench: Bench, unit: Booster) -> dict[str, Any]:
    return {band.name: response.sweep_with_match(bench, band.range, band.upstream) for band in unit.amplified}  # ④


def sweeps_at(record: Record, celsius: int) -> Any:
    """Version 1 kept a cycle for each sitting. The last counts."""
    return record[next((key for key in reversed(record.keys("gain")) if key[-1] == celsius), ("gain", celsius))]


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement | CheckResult]:
    limit = unit.limits.optional("gain_stability", "dB")
    for band in unit.amplified:
        hz = reference_hz(band)
        gs_db = response.gain_at(sweeps_at(record, REFERENCE_C)[band.name]["through"], hz)
        for celsius in EXTREMES_C:  # ⑥: ΔG₁ = G₃ − Gs, ΔG₂ = G₄ − Gs
            traces = sweeps_at(record, celsius)[band.name]
            yield limit.judge(response.gain_at(traces["through"], hz) - gs_db, hz, band=band.name, celsius=celsius)
            yield from checks.sound_sweep(traces, None)
