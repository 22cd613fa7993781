"""Every booster type on the shipped simulated stations, with no slip.

python scripts/booster_matrix.py [--case CASE]... [--no-scans] [TYPE ...]      from the project's root

good:     `run all` passes a good unit.
together: and one with its values just inside their limits, all at once.
inside:   each value alone, just inside its limit, passes the tests that judge it.
past:     each value alone, just past its limit, fails them in that quantity and no other.

tests/booster_faults.py holds the values. TV-36 takes most of the first two cases' time, and --no-scans leaves it out.
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1]))

from testexec.engine.session import Options
from testexec.method.part import Part
from testexec.planning.catalog import applicable, select
from testexec.planning.work import Where, for_run
from testexec.store.folders import open_run
from testexec.workflows.run import execute
from tests.booster_faults import TYPES, faults, just_inside, load
from tests.support import dut, measurements, write

CASES = ("good", "together", "inside", "past")
NOT_TOGETHER = ("gain_deviation", "flatness", "im2")
"""A bump in the response moves the distortion too, and the second order mixes a generator's harmonic into IM3."""


def run(unit, ids, truth, part=None):
    with TemporaryDirectory() as folder:
        work = for_run(ids, write(Path(folder, "dut.yaml"), dut(unit.type, truth)), Where(sim=True), part=part)
        return open_run(execute(work, Path(folder), Options(report=False)).folder)


def together(sections):
    merged = {}
    for key, value in (item for section in sections for item in section.items()):
        merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
    return merged


def runs(unit, case, scans):
    """Each run, with the quantity that it is about."""
    whole = ["all"] if scans else [each.id for each in select(["all"], unit) if "leakage" not in each.quantities]
    if case == "good":
        yield None, run(unit, whole, {})
    elif case == "together":
        inside = (truth for name, truth in just_inside(unit).items() if name not in NOT_TOGETHER)
        yield None, run(unit, whole, together(inside))
    else:
        for seed, (quantity, truth) in enumerate((just_inside if case == "inside" else faults)(unit).items()):
            if (case, quantity) == ("inside", "leakage"):
                continue  # only a whole scan can pass, and `together` makes one
            ids = [each.id for each in applicable(unit) if each.in_all and quantity in each.quantities]
            top_hz = unit.amplified[-1].range[1]
            part = Part(only=("the top",), ranges_hz=((top_hz - 50e6, top_hz),)) if quantity == "leakage" else None
            yield quantity, run(unit, ids, {**truth, "seed": seed}, part)


def fails_alone(unit, quantity, done):
    """And in every band that has such a limit; a leak is planted in one."""
    failing = [m for m in measurements(done) if m.verdict == "fail"]
    banded = quantity != "leakage" and any(row.start_hz for row in unit.limits[quantity].rows)
    bands = unit.bands_limited_in(quantity) if banded else []
    in_each = all(any(band.holds(m.frequency_hz) for m in failing) for band in bands)
    return done.verdict == "fail" and {m.quantity for m in failing} == {quantity} and in_each


def is_right(unit, case, quantity, done):
    margins = [m.margin for m in measurements(done, quantity) if quantity and m.margin is not None]
    margin = f" in {quantity}, by {abs(min(margins)):.2f}" if margins else ""
    print(f"{unit.type}, {case}: {done.verdict}{margin}", flush=True)
    if fails_alone(unit, quantity, done) if case == "past" else done.verdict == "pass":
        return True
    print("  WRONG", *(result.reason for result in done.results if result.stopped))
    for m in measurements(done):
        if m.verdict in ("fail", "inconclusive"):
            print(f"  {m.quantity} {m.value:.2f} {m.frequency_hz} {m.where}: {m.verdict} {m.doubt}", flush=True)
    return False


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("types", nargs="*", default=TYPES)
    parser.add_argument("--case", action="append", choices=CASES)
    parser.add_argument("--no-scans", dest="scans", action="store_false")
    arguments, wrong = parser.parse_args(), 0
    with TemporaryDirectory() as scratch:
        units = [load(Path(scratch), name) for name in arguments.types]
    for name in arguments.case or CASES:
        right = [is_right(unit, name, *each) for unit in units for each in runs(unit, name, arguments.scans)]
        print(f"{name}: {right.count(True)} of {len(right)} right", flush=True)
        wrong += right.count(False)
    sys.exit(bool(wrong))
