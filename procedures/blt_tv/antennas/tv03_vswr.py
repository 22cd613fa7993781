"""BLT TV-03: the VSWR of a terrestrial antenna."""

from collections.abc import Iterator

import numpy as np

from drivers.roles.vna import NetworkSweep
from procedures.blt_tv.antennas import matching, report, requests, site
from procedures.blt_tv.antennas.unit import TerrestrialAntenna
from procedures.checks.bounds import act_on_failures
from procedures.checks.idle_limits import refuse_idle_rows
from procedures.declaring import blt_test
from procedures.techniques import network
from testexec.api import CheckResult, Measurement, Needs, Record, Run, Setting, Setup, Station, Text

STEP_HZ = 0.25e6
LEVEL_DBM = -10.0  # well above the broadcasts that an antenna in the open receives
SETUP = Setup(wiring=network.wiring("out"), settings=(Setting(site.POSITION, "in the open", requests.IN_THE_OPEN),))


def sweep(unit: TerrestrialAntenna) -> NetworkSweep:
    return NetworkSweep(*unit.facts.range, points=network.points_for(*unit.facts.range, STEP_HZ), level_dbm=LEVEL_DBM)


def needs(unit: TerrestrialAntenna, station: Station) -> Needs:
    refuse_idle_rows(unit, "vswr", np.union1d(np.linspace(*unit.facts.range, sweep(unit).points), unit.frequencies_hz))
    return network.needs(unit.facts.range, LEVEL_DBM)


def measure(run: Run, unit: TerrestrialAntenna) -> None:
    with run.checked():
        reflection = run.step("reflection", SETUP, network.reflection, sweep(unit))  # ②
        act_on_failures(run, matching.checks(reflection, network.TV_OHMS))


def evaluate(record: Record, unit: TerrestrialAntenna) -> Iterator[Measurement | CheckResult]:
    return matching.judge(record["reflection"], unit.limits["vswr"], unit.frequencies_hz, network.TV_OHMS)  # ①


PROCEDURE = blt_test(
    "03",
    title=Text("VSWR (antenna)", "電圧定在波比 (VSWR)"),
    units=(TerrestrialAntenna,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    present=report.vswr,
    quantities=("vswr",),
    bench="vna",
    watch=lambda record, unit, point: network.vswr_probe(SETUP, sweep(unit), "S11", unit.limits["vswr"], point),
)
