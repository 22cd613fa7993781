"""BLT TV-31: the seven losses of a passive unit, between every pair of its ports and in each switch mode."""

from collections.abc import Iterator

import numpy as np

from procedures.blt_tv.passives import hookups, report, sweeps
from procedures.blt_tv.passives.hookups import Hookup
from procedures.blt_tv.passives.readings import Reading, worst_by_range
from procedures.blt_tv.passives.unit import LOSSES, Passive
from procedures.declaring import blt_test
from procedures.paperwork.tables import Found
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Parts, Probe, Record, Run, Sheet, Text, Trace, worst

SWEEP = sweeps.ContinuousSweep(
    start_hz=10e6,  # ①
    stops_hz=(2150e6, 2602e6, 3224e6),
    level_dbm=-10.0,  # ③: 98.75 dBµV is within 60 to 120 dBµV, with or without a matching pad
    bandwidth_hz=3e3,
)


def measure(run: Run, unit: Passive) -> None:
    """④: every combination of ports, two-way and one-way. `Passive.ways` says which loss lies between which."""
    plan = hookups.for_losses(unit, network.port_count(run.station))
    run.expect(len(plan))
    for hookup in plan:
        if found := worst_by_range(losses(unit, hookup, SWEEP.take(run, unit, hookup))):
            run.watch(worst(found.values()))


def losses(unit: Passive, hookup: Hookup, traces: dict[str, Trace]) -> Iterator[Reading]:
    """②: against the through, which the calibration has made 0 dB."""
    for way in hookups.ways_in(unit, hookup.mode):
        bands = unit.part.cut(way.bands)
        if bands and way.source in hookup.ports and way.sink in hookup.ports:
            forward = network.gain_db(traces[hookup.parameter(way.sink, way.source)])
            loss_db = -forward.y
            if way.quantity == "isolation":  # it has no direction, so the worse one counts
                loss_db = np.minimum(loss_db, -network.gain_db(traces[hookup.parameter(way.source, way.sink)]).y)
            limit = unit.limits.optional(way.quantity, "dB").only(hookup.mode)
            yield Reading(limit, hookup.mode, {"from": way.source, "to": way.sink}, bands, forward.x, loss_db)


def readings(record: Record, unit: Passive) -> Iterator[Reading]:
    for hookup in hookups.for_losses(unit, network.port_count(record.station)):
        yield from losses(unit, hookup, record[hookup.key])


def evaluate(record: Record, unit: Passive) -> Iterator[Measurement | CheckResult]:
    yield from sweeps.checks(record, hookups.for_losses(unit, network.port_count(record.station)))
    yield from worst_by_range(readings(record, unit)).values()


def present(record: Record, unit: Passive, found: Found) -> Iterator[Sheet]:
    first = hookups.for_losses(unit, network.port_count(record.station))[0]
    yield report.conditions(unit, record[first.key]["S21"], report.LOSS)
    yield from report.sheets(list(readings(record, unit)), found)


def watch(record: Record, unit: Passive, point: Measurement) -> Probe:
    mode, hz = point.where.get("mode"), point.frequency_hz or 0.0
    setup = sweeps.setup_for(unit, Hookup((point.where["from"], point.where["to"]), mode))
    limit = unit.limits.optional(point.quantity, "dB").only(mode)

    def judge(trace: Trace) -> Measurement:
        return limit.judge(-network.gain_db(trace).y[0], hz, **point.where)

    return network.probe(setup, SWEEP.whole(unit), "S21", hz, judge)


PROCEDURE = blt_test(
    "31",
    title=Text(
        "Losses of a passive unit",
        "挿入損失・分配損失・結合損失・端子間結合損失・逆結合損失・通過帯域減衰量・阻止帯域減衰量",
    ),
    units=(Passive,),
    needs=SWEEP.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=LOSSES,
    bench="vna",
    parts=lambda unit: Parts(where={"port": unit.ports}, ranges_hz=unit.bands),
    watch=watch,
)
