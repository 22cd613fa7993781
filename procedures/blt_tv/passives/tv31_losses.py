"""BLT TV-31: the seven losses of a passive unit, between every pair of its ports and in each switch mode."""

from collections.abc import Iterator, Sequence

import numpy as np

from procedures.blt_tv.passives import hookups, report, sweeps
from procedures.blt_tv.passives.hookups import Hookup
from procedures.blt_tv.passives.sweeps import Reading
from procedures.blt_tv.passives.unit import LOSSES, Passive
from procedures.techniques import network
from testexec.api import Measurement, Procedure, Record, Run, Sheet, Text, Trace, worst


def measure(run: Run, unit: Passive) -> None:
    plan = hookups.for_losses(unit, network.port_count(run.station))
    run.expect(len(plan))
    for hookup in plan:
        traces = sweeps.take(run, unit, hookup)
        if found := list(sweeps.worst_by_range(losses(unit, hookup, traces))):
            run.watch(worst(found))


def losses(unit: Passive, hookup: Hookup, traces: dict[str, Trace]) -> Iterator[Reading]:
    doubt = sweeps.doubt(traces, hookup)
    for way in hookups.ways_in(unit, hookup.mode):
        if way.source in hookup.ports and way.sink in hookup.ports:
            forward = network.gain_db(traces[hookup.parameter(way.sink, way.source)])
            loss_db = -forward.y
            if way.quantity == "isolation":  # it has no direction, so the worse one counts
                loss_db = np.minimum(loss_db, -network.gain_db(traces[hookup.parameter(way.source, way.sink)]).y)
            limit = unit.limits.optional(way.quantity, "dB").only(hookup.mode)
            yield Reading(
                limit, hookup.mode, {"from": way.source, "to": way.sink}, way.bands, forward.x, loss_db, doubt
            )


def readings(record: Record, unit: Passive) -> Iterator[Reading]:
    for hookup in hookups.for_losses(unit, network.port_count(record.station)):
        yield from losses(unit, hookup, record[hookup.key])


def evaluate(record: Record, unit: Passive) -> Iterator[Measurement]:
    return sweeps.worst_by_range(readings(record, unit))


def present(record: Record, unit: Passive, _: Sequence[Measurement]) -> Iterator[Sheet]:
    return report.sheets(readings(record, unit))


PROCEDURE = Procedure(
    id="BLT-TV-31",
    title=Text(
        "Losses of a passive unit",
        "挿入損失・分配損失・結合損失・端子間結合損失・逆結合損失・通過帯域減衰量・阻止帯域減衰量",
    ),
    clause="BLT TV:2018, 31",
    units=(Passive,),
    needs=sweeps.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=LOSSES,
    bench="vna",
    readings=(
        Text(
            "The continuous sweep has a point every 1 MHz. The analyzer's calibration gives the 0 dB reference line.",
            "連続掃引は 1 MHz 間隔とする。基準ライン（0 dB）はネットワークアナライザの校正による。",
        ),
        Text(
            "At a frequency shared by two ranges the stricter limit holds.",
            "二つの範囲に属する周波数では厳しい方の規格値を適用する。",
        ),
        Text(
            "Isolation is the worse of its two directions. It is measured one-way too where the table sets a limit for that.",
            "端子間結合損失は両方向の悪い方とする。表に規格値がある場合は片方向でも測定する。",
        ),
        Text(
            "A mixer's stop-band limit for a range holds at the port that does not pass that range.",
            "混合器の阻止帯域減衰量は、その周波数範囲を通さない側の端子に適用する。",
        ),
    ),
)
