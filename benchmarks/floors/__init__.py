"""Bench time on the virtual clock, against what each method requires and against a plain nested loop.

A floor is arithmetic on the clause, the example unit and the shipped station. It knows nothing of the procedure or of
the run. It has the work in the cheapest order that the clause allows, with no time for messages and none for a check
that the clause does not ask for. A loop is the obvious script: the clause's order, every setting sent again for each
reading, a stop at each position, the table unwound after each turn, and one visit for each change.

`python -m benchmarks.floors` prints the terms. Each module here has `METHODS`: by ID, the example and its terms.
"""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from tempfile import TemporaryDirectory

from testexec.engine.session import Options
from testexec.planning.work import EXAMPLES, Where, for_run
from testexec.workflows.run import execute


def methods():
    modules = [import_module(f"{__name__}.{each.name}") for each in iter_modules(__path__) if each.name != "__main__"]
    return {procedure: each for module in modules for procedure, each in getattr(module, "METHODS", {}).items()}


def taken_s(procedure: str, example: str) -> float:
    """The bench time of a simulated run, which must pass: one that stops early would look fast."""
    with TemporaryDirectory() as folder:
        work = for_run([procedure], EXAMPLES / example, Where(sim=True))
        (run,) = execute(work, Path(folder), Options(report=False)).runs
    if run.verdict != "pass":
        raise RuntimeError(f"{procedure} on {example} ends as {run.verdict}")
    return float(run.header["bench_seconds"])


def compare():
    """For each method: its ID, and the seconds of a simulated run, of the floor and of the loop."""
    for procedure, (example, terms) in methods().items():
        floor, loop = terms()
        yield procedure, taken_s(procedure, example), sum(floor.values()), sum(loop.values())
