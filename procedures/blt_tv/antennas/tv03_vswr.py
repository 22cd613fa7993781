"""BLT TV-03: the VSWR of a terrestrial antenna."""

from collections.abc import Iterator, Sequence

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.antennas import matching
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.techniques import network
from testexec.api import Measurement, Needs, Procedure, Record, Run, Setup, Sheet, Station, Text

STEP_HZ = 0.25e6
LEVEL_DBM = -10.0  # well above the broadcasts that an antenna in the open receives


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    return network.needs(unit.facts.range, LEVEL_DBM)


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    sweep = NetworkSweep(*unit.facts.range, network.points_for(*unit.facts.range, STEP_HZ), LEVEL_DBM)
    run.step(
        "reflection", Setup(wiring=network.wiring("out"), settings=(matching.IN_THE_OPEN,)), network.reflection, sweep
    )


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement]:
    return matching.judge(record["reflection"], unit.limits["vswr"], unit.facts.frequencies, network.TV_OHMS)


def present(record: Record, unit: TerrestrialAntenna, found: Sequence[Measurement]) -> Iterator[Sheet]:
    return matching.present(matching.VSWR, record["reflection"], unit.limits["vswr"], found, unit.form)


PROCEDURE = Procedure(
    id="BLT-TV-03",
    title=Text("VSWR (antenna)", "電圧定在波比 (VSWR)"),
    clause="BLT TV:2018, 3",
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("vswr",),
    bench="vna",
    readings=(matching.WHOLE_BAND,),
)
