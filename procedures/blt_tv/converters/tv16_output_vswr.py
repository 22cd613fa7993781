"""BLT TV-16: the VSWR at a converter's output."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.converters import forms, power
from procedures.blt_tv.converters.bench import USES_SUPPLY, powered
from procedures.blt_tv.converters.unit import WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques import network
from procedures.techniques.forms import FREQUENCY_MHZ, MEASURED, limit_curves
from testexec.api import Bench, Curve, LimitLine, Measurement, Needs, Plot, Procedure, Record, Run, Sheet, Station, Text

LEVEL_DBM = -30.0
STEP_HZ = 1e6  # holds each of the method's 25 MHz steps, and the edges of both bands
TITLE = Text("Converter output VSWR", "出力電圧定在波比（出力 VSWR）")
OPEN = Text(
    "The port reflects everything. Check that the test cable is on the converter.",
    "全反射しています。測定ケーブルがコンバータに接続されているか確認してください。",
)


def stretches(unit: WithConverter) -> list[tuple[float, float]]:
    """Each IF band, and the gap between them."""
    return list(pairwise(hz for hand in unit.hands for hz in hand.if_hz))


def needs(unit: WithConverter, station: Station) -> Needs:
    powered(station)
    return Needs([network.use((unit.hands[0].if_hz[0], unit.hands[-1].if_hz[1]), LEVEL_DBM), USES_SUPPLY])


def measure(run: Run, unit: WithConverter) -> None:
    run.expect(len(stretches(unit)))
    for span in stretches(unit):
        sweep = NetworkSweep(*span, network.points_for(*span, STEP_HZ), LEVEL_DBM)
        run.step(("reflection", span[0]), powered(run.station, *network.wiring("out")), read, sweep, network.TV_OHMS)


def read(bench: Bench, sweep: NetworkSweep, ohms: float) -> dict[str, Any]:
    return {"trace": network.reflection(bench, sweep, ohms=ohms), "supply": power.read_supply(bench)}


def judge(limit: LimitLine, reading: dict[str, Any], ohms: float, inner: slice, **where: str) -> Measurement:
    trace = reading["trace"]
    found = network.judged(limit.worst(network.vswr(trace.y[inner]), trace.x[inner], **where), trace, ohms=ohms)
    found = network.unless_loaded(found, trace)
    return found.inconclusive(power.unpowered(reading["supply"]) or (OPEN if network.is_open(trace) else ""))


def output_limit(unit: WithConverter) -> LimitLine:
    return unit.limits.optional("vswr", "").only(port="output")


def evaluate(record: Record, unit: WithConverter) -> Iterator[Measurement]:
    bands = {hand.if_hz: hand.name for hand in unit.hands}
    for span in stretches(unit):
        inner, where = (slice(None), {"polarization": bands[span]}) if span in bands else (slice(1, -1), {})
        yield judge(output_limit(unit), record["reflection", span[0]], network.TV_OHMS, inner, port="output", **where)


def present(record: Record, unit: WithConverter, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    for hand in unit.hands:
        starts = [start for start, stop in stretches(unit) if hand.if_hz[0] in (start, stop)]
        traces = [record["reflection", start]["trace"] for start in starts]
        hz, vswr = (
            np.concatenate([each.x for each in traces]),
            np.concatenate([network.vswr(each.y) for each in traces]),
        )
        curves = [
            Curve.of(MEASURED, hz / 1e6, vswr),
            *limit_curves(hz / 1e6, *output_limit(unit).bounds(hz)),
        ]
        number = "15" + forms.NUMBER_SUFFIX[hand.name]
        yield Plot(forms.titled(TITLE, hand), FREQUENCY_MHZ, "VSWR", curves, number=number)


PROCEDURE = Procedure(
    id="BLT-TV-16",
    title=TITLE,
    clause="BLT TV:2018, 16",
    units=(Dish,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("vswr",),
    bench="converter vna",
    readings=(
        Text(
            "The sweep has steps of 1 MHz and is judged at each. Between the IF bands, 2072 to 2224 MHz, it is recorded.",
            "1 MHz ステップで掃引し、全点で判定する。中間周波数帯の間（2072～2224 MHz）は記録とする。",
        ),
    ),
)
