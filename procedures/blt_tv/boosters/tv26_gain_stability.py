"""BLT TV-26: how far a booster's gain moves between −10 °C and +40 °C."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from drivers.roles.climate import ClimateChamber
from procedures.blt_tv.boosters import controls, forms, response
from procedures.blt_tv.boosters.response import gain_at
from procedures.blt_tv.boosters.unit import Band, Booster
from procedures.techniques import network
from testexec.api import Bench, Climate, Measurement, Needs, Procedure, Record, Run, Setting, Sheet, Station, Text, Use

REFERENCE_C = 20
EXTREMES_C = (-10, 40)
SOAK = timedelta(minutes=30)  # ⑤, counted from thermal equilibrium
IF_HZ = 1550e6  # ②(d)
INSIDE = Setting(
    "place",
    "climatic chamber",
    Text(
        "Put the booster in the climatic chamber. Once its gain is set, leave its knobs alone until this test ends.",
        "ブースタを恒温槽に入れてください。利得設定後は、この試験が終わるまで調整器に触れないでください。",
    ),
)


def needs(unit: Booster, station: Station) -> Needs:
    rf = response.needs(unit, station)
    return Needs([*rf.instruments, Use("climate", ClimateChamber)], rf.corrections)


def measure(run: Run, unit: Booster) -> None:
    """The gain is set once, before the soak: setting it again would hide the drift. So a cycle that was interrupted
    starts again, since a knob or a cable may have moved meanwhile."""
    if any(run.done(("gain", sitting, EXTREMES_C[-1])) for sitting in range(1, run.sitting)):
        return
    run.expect(len(EXTREMES_C) + 2)
    knobs = controls.standard(unit.amplified, response.live_gain_db)
    run.step(("set", run.sitting), response.setup(run.station, unit, (INSIDE, *knobs)), lambda _: True)
    for celsius in (REFERENCE_C, *EXTREMES_C):
        setup = replace(response.setup(run.station, unit, [INSIDE]), climate=Climate(celsius, SOAK))
        run.step(("gain", run.sitting, celsius), setup, sweeps, unit)


def sweeps(bench: Bench, unit: Booster) -> dict[str, Any]:
    return {band.name: response.sweep_with_match(bench, band) for band in unit.amplified}


def reference_hz(band: Band) -> float:
    return IF_HZ if band.holds(IF_HZ) else band.knob_hz


def last_cycle(record: Record) -> dict[int, Any]:
    sitting = max((int(key[1]) for key in record.keys("set")), default=1)
    return {celsius: record["gain", sitting, celsius] for celsius in (REFERENCE_C, *EXTREMES_C)}


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    readings = last_cycle(record)
    for band in unit.amplified:
        hz, reference = reference_hz(band), readings[REFERENCE_C][band.name]["through"]
        for celsius in EXTREMES_C:
            traces = readings[celsius][band.name]
            drift_db = gain_at(traces["through"], hz) - gain_at(reference, hz)  # ⑥
            found = unit.limits.optional("gain_stability", "dB").judge(drift_db, hz, band=band.name, celsius=celsius)
            yield response.at_standard_gain(response.connected(found, traces), band, reference)


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    where = {"band": forms.BAND, "celsius": Text("Temperature (°C)", "温度 (°C)")}
    yield forms.table(PROCEDURE.title, "19-2", Text("Change of gain (dB)", "利得変動 (dB)"), measurements, where)
    for band in unit.amplified:
        traces = {celsius: reading[band.name]["through"] for celsius, reading in last_cycle(record).items()}
        curves = [forms.curve(f"{celsius:+d} °C", network.gain_db(trace)) for celsius, trace in traces.items()]
        yield forms.plot(PROCEDURE.title, band, forms.GAIN, curves, "19-2")


PROCEDURE = Procedure(
    id="BLT-TV-26",
    title=Text("Gain stability", "利得安定度"),
    clause="BLT TV:2018, 26",
    units=(Booster,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("gain_stability",),
    bench="vna",
    readings=(
        Text(
            "The method names no gain setting. The standard gain is set once, at room temperature.",
            "試験方法に利得の指定はない。常温で一度だけ標準利得に設定する。",
        ),
    ),
)
