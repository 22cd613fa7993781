"""JEITA CP-5131B 5.7: the VSWR at a converter's input."""

from collections.abc import Iterator, Sequence

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.converters import tv16_output_vswr
from procedures.blt_tv.converters.bench import TERMINATED, USES_SUPPLY, powered
from procedures.blt_tv.converters.unit import BAND_HZ, WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.jeita.practice import ORDINARY_PRACTICE
from procedures.techniques import network
from procedures.techniques.forms import FREQUENCY_GHZ, limit_curves
from testexec.api import Curve, Measurement, Needs, Plot, Procedure, Record, Run, Sheet, Station, Text

OHMS = 50.0
SWEEP = NetworkSweep(*BAND_HZ, points=211, level_dbm=-50.0, bandwidth_hz=100.0)
"""Weak enough to leave the first amplifier linear."""
TITLE = Text("Converter input VSWR", "コンバータ入力 VSWR")


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    return Needs([network.use(BAND_HZ, SWEEP.level_dbm), USES_SUPPLY])


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(len(unit.hands))
    for hand in unit.hands:
        setup = powered(run.station, *network.wiring(hand.name), TERMINATED)
        run.step(("reflection", hand.name), setup, tv16_output_vswr.read, SWEEP, OHMS)


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    limit = unit.limits.optional("input_vswr", "")
    for hand in unit.hands:
        yield tv16_output_vswr.judge(limit, record["reflection", hand.name], OHMS, slice(None), polarization=hand.name)


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    traces = {hand: record["reflection", hand.name]["trace"] for hand in unit.hands}
    curves = [Curve.of(hand.title, trace.x / 1e9, network.vswr(trace.y)) for hand, trace in traces.items()]
    hz = traces[unit.hands[0]].x
    curves += limit_curves(hz / 1e9, *unit.limits.optional("input_vswr", "").bounds(hz))
    yield Plot(TITLE, FREQUENCY_GHZ, "VSWR", curves)


PROCEDURE = Procedure(
    id="JEITA-5.7",
    title=TITLE,
    clause="JEITA CP-5131B, 5.7",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("input_vswr",),
    in_all=False,
    bench="converter vna",
    readings=(
        ORDINARY_PRACTICE,
        Text(
            "The powered converter is swept at −50 dBm. The reference plane is that of the VNA's calibration.",
            "通電したコンバータを −50 dBm で掃引する。基準面は VNA の校正面とする。",
        ),
    ),
)
