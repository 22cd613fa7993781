"""Every procedure on every shipped example, on a bench that is made worse. It takes too long for the test suite.

python scripts/audit.py cables [ID...]    with each of its paths left off, a procedure must not pass
python scripts/audit.py resume [ID...]    broken off twice and resumed, it comes to the unbroken verdict
python scripts/audit.py faults [ID...]    likewise with a fault on 1 message in 1,000, unless a hazardous step stops it
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

import yaml

from procedures.blt_tv import tv36_leakage as method
from testexec.engine.session import Options
from testexec.engine.stops import Stopped
from testexec.engine.view import View
from testexec.planning import catalog
from testexec.planning.job import make_job
from testexec.planning.work import Work, simulated_station
from testexec.store.journal import Journal
from testexec.workflows.check import example_units
from testexec.workflows.resume import resume
from testexec.workflows.run import execute

IDLE = {
    "gf_check_analyzer": ("GF-04", "GF-07"),
    "gf_check_meter": ("GF-09",),
    "mw_second": (*(f"BLT-TV-{n}" for n in ("09", 13, 14, 17)), *(f"JEITA-5.{n}" for n in (9, 10, 13, 14, 15, 18))),
}
"""Paths that these procedures have connected, and send nothing through."""
QUIET = Options(report=False)
# The leakage test's whole grid adds nothing here.
method.GRIDS_MHZ = {"low": ((605, 617, 6),), "high": ((1000, 1040, 40),)}


class BreakingOff(View):
    def __init__(self, after):
        self.after = after

    def step(self, label, done, *_):
        if done >= self.after:
            raise Stopped("broken off")


def run(top, unit, procedure, options=QUIET, **sections):
    folder = Path(mkdtemp(dir=top))
    (folder / "station.yaml").write_text(yaml.safe_dump({"include": list(unit.STATIONS), **sections}), encoding="utf-8")
    station = simulated_station([unit], str(folder / "station.yaml"))
    return execute(Work(station, (make_job(unit, [procedure], station),)), folder, options)


def cables(top, unit, procedure):
    station = simulated_station([unit], None)
    for path in procedure.needs(unit, station).corrections:
        if path in station.paths:
            outcome = run(top, unit, procedure, simulate={"left_off": [path]})
            with Journal(outcome.folder) as journal:
                used = any(f"[{path}]" in step.setup for step in journal.steps())
            if used and procedure.id not in IDLE.get(path, ()):
                yield f"without {path}: {outcome.verdict}", outcome.verdict in ("inconclusive", "fail")


def resumed(top, unit, procedure):
    (whole,) = run(top, unit, procedure).runs
    folder = run(top, unit, procedure, Options(report=False, view=BreakingOff(whole.steps // 3))).folder
    resume(folder, Options(report=False, view=BreakingOff(2 * whole.steps // 3)))
    (ended,) = resume(folder, QUIET).runs
    yield f"{whole.verdict}, and resumed {ended.verdict} {ended.results[0].reason}", ended.verdict == whole.verdict


def faults(top, unit, procedure):
    entries = simulated_station([unit], None).document.data["instruments"]
    quick = {role: {**entry, "timeout": "0.3 s"} for role, entry in entries.items()}
    (whole,), (faulty,) = (
        run(top, unit, procedure, instruments=quick, simulate={"faults": {"rate": rate}}).runs for rate in (0, 0.001)
    )
    yield (
        f"{whole.verdict}, and with faults {faulty.verdict} {faulty.results[0].reason}",
        faulty.verdict == whole.verdict or "hazardous" in faulty.results[0].reason,
    )


if __name__ == "__main__":
    audit = {"cables": cables, "resume": resumed, "faults": faults}[sys.argv[1]]
    wanted, findings = tuple(sys.argv[2:]), []
    for unit in example_units():
        for procedure in (each for each in catalog.applicable(unit) if each.id.startswith(wanted or "")):
            with TemporaryDirectory() as top:
                for finding, sound in audit(top, unit, procedure):
                    findings.append(sound)
                    print("ok " if sound else "BAD", unit.type, procedure.id, finding, flush=True)
    print(f"{sum(findings)} of {len(findings)} as they should be")
    sys.exit(not all(findings))
