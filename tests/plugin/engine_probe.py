"""Small procedures that exercise the engine. Each reads a generator through a cable, so its true value is known."""

import os
from dataclasses import replace
from datetime import timedelta

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.climate import ClimateChamber
from drivers.roles.generator import Generator
from drivers.roles.motion import Turntable
from drivers.roles.supply import PowerSupply
from testexec.api import Climate, Link, Measurement, Needs, Procedure, Setup, Supply, Unit, Use

WIRING = (Link.chain("generator", "reference", "analyzer"),)
USES = (Use("analyzer", Analyzer), Use("generator", Generator), Use("turntable", Turntable))
LOSS_DB = 1.0  # of the shipped chamber's `reference` path


def steps():
    return range(int(os.environ.get("PROBE_STEPS", 6)))


def read(bench, index):
    """Each step has its own frequency and level, so an answer that belongs to another step shows."""
    frequency_hz, level_dbm = 100e6 + index * 1e6, -20 - index % 7 * 3
    bench.generator.cw(frequency_hz, level_dbm)
    trace = bench.analyzer.sweep(
        Sweep(frequency_hz, 200e3, 100e3, 10e3, 11, time_s=float(os.environ.get("PROBE_SWEEP", 0.01)))
    )
    if os.environ.get("PROBE_CRASH") == str(index):
        raise ZeroDivisionError
    return {"sent_dbm": level_dbm, "trace": trace, "time": bench.now()}


def procedure(name, uses=(), **setup):
    def measure(run, unit):
        for index in steps():
            run.step(
                ("level", index), Setup(wiring=WIRING, positions={"turntable": index % 20 * 15}, **setup), read, index
            )

    def evaluate(record, unit):
        for index in steps():
            reading = record["level", index]
            yield Measurement(
                "loss", reading["sent_dbm"] - reading["trace"].peak()[1], "dB", LOSS_DB - 0.1, LOSS_DB + 0.1
            )

    needs = Needs((*USES, *uses), {"reference": None})
    return Procedure(
        id=name,
        title=name,
        clause="",
        units=(Unit,),
        needs=lambda *_: needs,
        measure=measure,
        evaluate=evaluate,
        in_all=False,
    )


PROCEDURES = (
    procedure("PROBE"),
    procedure("PROBE-HAZARD", hazard="High voltage."),
    procedure("PROBE-COLD", [Use("climate", ClimateChamber)], climate=Climate(-10, timedelta(minutes=30))),
    replace(
        procedure(
            "PROBE-WARM", [Use("mains", PowerSupply)], supply=Supply("mains", 100, 50, warm_up=timedelta(minutes=10))
        ),
        shares="warm-up",
    ),
    replace(procedure("PROBE-MUTE"), evaluate=lambda *_: ()),
)
