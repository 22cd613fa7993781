"""A procedure of any size that needs little of the bench, for measuring the executive alone.

    python -m benchmarks.probe STEPS POINTS JOBS     prints the seconds taken and the peak memory in MB

With 0 points a step touches no instrument.
"""

import resource
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from drivers.roles.analyzer import Analyzer, Sweep
from testexec.api import Measurement, Needs, Procedure, Setup, Unit, Use
from testexec.engine.session import Options
from testexec.planning.job import make_job
from testexec.planning.work import Work, load_example_or_own, simulated_station
from testexec.workflows.run import execute


def run(steps, points, jobs):
    """Returns the seconds in all, and the seconds spent in steps."""
    in_steps = 0.0

    def acquire(bench):
        return bench.analyzer.sweep(Sweep(center_hz=1e9, span_hz=1e8, rbw_hz=1e6, points=points)) if points else 1.0

    def measure(run, unit):
        nonlocal in_steps
        run.step("first", Setup(), acquire)
        began = time.perf_counter()
        for index in range(steps):
            run.step((index,), Setup(), acquire)
        in_steps += time.perf_counter() - began

    def evaluate(record, unit):
        readings = (record[(index,)] for index in range(steps))
        yield Measurement("level", max(reading.peak()[1] if points else reading for reading in readings), "dBm")

    needs = Needs([Use("analyzer", Analyzer)] if points else [])
    procedure = Procedure(
        id="PROBE", title="", clause="", units=(Unit,), needs=lambda *_: needs, measure=measure, evaluate=evaluate
    )
    unit, _ = load_example_or_own(Path("booster.yaml"))
    with TemporaryDirectory(dir=".") as folder:
        file = Path(folder) / "station.yaml"
        file.write_text("instruments: {analyzer: {driver: keysight-x-series}}", encoding="utf-8")
        station = simulated_station([unit], str(file))
        work = Work(station, (make_job(unit, [procedure], station),) * jobs, name="probe")
        began = time.perf_counter()
        assert execute(work, Path(folder), Options(report=False)).verdict == "recorded"
        return time.perf_counter() - began, in_steps


if __name__ == "__main__":
    print(*run(*map(int, sys.argv[1:])), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
