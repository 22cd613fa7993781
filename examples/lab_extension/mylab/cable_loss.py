"""MYLAB-01: a morning check that the `reference` cable still loses what its table says."""

from collections.abc import Iterator

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.generator import Generator
from testexec.api import Bench, Link, Measurement, Needs, Procedure, Record, Run, Setup, Station, Trace, Unit, Use

FREQUENCIES_HZ = (100e6, 1e9, 2e9)
LEVEL_DBM = -20.0
TOLERANCE_DB = 0.5


def needs(unit: Unit, station: Station) -> Needs:
    span = min(FREQUENCIES_HZ), max(FREQUENCIES_HZ)
    return Needs([Use("generator", Generator, span, LEVEL_DBM), Use("analyzer", Analyzer, span)], {"reference": span})


def measure(run: Run, unit: Unit) -> None:
    setup = Setup(wiring=(Link.chain("generator", "reference", "analyzer"),))
    for frequency_hz in FREQUENCIES_HZ:
        run.step(("level", frequency_hz), setup, read_level, frequency_hz)


def read_level(bench: Bench, frequency_hz: float) -> Trace:
    bench.generator.cw(frequency_hz, LEVEL_DBM)
    return bench.analyzer.sweep(Sweep(center_hz=frequency_hz, span_hz=1e6, rbw_hz=100e3))


def evaluate(record: Record, unit: Unit) -> Iterator[Measurement]:
    for frequency_hz in FREQUENCIES_HZ:
        loss_db = LEVEL_DBM - record["level", frequency_hz].peak()[1]
        drift_db = loss_db - record.station.correction("reference").at(frequency_hz)
        yield Measurement("cable_drift", drift_db, "dB", min=-TOLERANCE_DB, max=TOLERANCE_DB, frequency_hz=frequency_hz)


PROCEDURE = Procedure(
    id="MYLAB-01",
    title="Reference cable check",
    clause="The lab's own",
    units=(Unit,),
    needs=needs,
    measure=measure,
    evaluate=evaluate,
    in_all=False,
)
