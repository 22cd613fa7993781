"""BLT TV-32: the VSWR of a passive unit, at every port and in each switch mode."""

from collections.abc import Iterator
from dataclasses import replace

from procedures.blt_tv.passives import hookups, report, sweeps
from procedures.blt_tv.passives.hookups import Hookup
from procedures.blt_tv.passives.readings import Reading, worst_by_range
from procedures.blt_tv.passives.tv31_losses import SWEEP  # ① and ② are ① and ③ of TV-31
from procedures.blt_tv.passives.unit import Passive
from procedures.declaring import blt_test
from procedures.paperwork.tables import Found
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Parts, Probe, Record, Run, Sheet, Text, Trace, worst


def measure(run: Run, unit: Passive) -> None:
    """③: every port, two-way and one-way. The limit files leave out 10 to 55 MHz at a one-way outlet."""
    shared = hookups.among_losses(unit, network.port_count(run.station))
    if shared and all(run.take_over(each.key, "BLT-TV-31", replace(each, taken_from=None).key) for each in shared):
        return
    own = hookups.for_reflections(unit, network.port_count(run.station))
    run.expect(len(own))
    for hookup in own:
        if found := worst_by_range(ratios(unit, hookup, SWEEP.take(run, unit, hookup))):
            run.watch(worst(found.values()))


def plan(record: Record, unit: Passive) -> list[Hookup]:
    """The hookups that `measure` has used."""
    shared = hookups.among_losses(unit, network.port_count(record.station))
    if shared and all(each.key in record for each in shared):
        return shared
    return hookups.for_reflections(unit, network.port_count(record.station))


def ratios(unit: Passive, hookup: Hookup, traces: dict[str, Trace]) -> Iterator[Reading]:
    for port in hookup.ports:
        trace = traces[hookup.parameter(port, port)]
        limit = unit.limits.optional("vswr", "").only(hookup.mode, port=port)
        if unit.part.keeps(port=port) and (bands := unit.part.cut(unit.bands_at(port))):
            yield Reading(limit, hookup.mode, {"port": port}, bands, trace.x, network.vswr(trace.y))


def readings(record: Record, unit: Passive) -> list[Reading]:
    found = [reading for hookup in plan(record, unit) for reading in ratios(unit, hookup, record[hookup.key])]
    return sorted(found, key=lambda each: (unit.modes.index(each.mode), unit.ports.index(each.where["port"])))


def evaluate(record: Record, unit: Passive) -> Iterator[Measurement | CheckResult]:
    yield from sweeps.checks(record, plan(record, unit))
    yield from worst_by_range(readings(record, unit)).values()


def present(record: Record, unit: Passive, found: Found) -> Iterator[Sheet]:
    first = plan(record, unit)[0]
    source = report.SHARED if first.taken_from else report.OWN
    yield report.conditions(unit, record[first.key]["S11"], (Text("Readings", "測定データ"), source), report.VSWR)
    yield from report.sheets(readings(record, unit), found)


def watch(record: Record, unit: Passive, point: Measurement) -> Probe:
    port, mode = point.where["port"], point.where.get("mode")
    setup, limit = sweeps.setup_for(unit, Hookup((port,), mode)), unit.limits.optional("vswr", "").only(mode, port=port)
    return network.vswr_probe(setup, SWEEP.whole(unit), "S11", limit, point)


PROCEDURE = blt_test(
    "32",
    title=Text("VSWR of a passive unit", "電圧定在波比（ブースタ以外の受信機器）"),
    units=(Passive,),
    needs=SWEEP.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("vswr",),
    bench="vna",
    parts=lambda unit: Parts(where={"port": unit.ports}, ranges_hz=unit.bands),
    watch=watch,
)
