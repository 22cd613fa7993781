"""Every booster type on the shipped simulated stations, with no slip.

python scripts/booster_matrix.py [--skip-all] [TYPE ...]      from the project's root

A good unit must pass `run all`, and so must one with its values just inside their limits. Then each value is planted
alone, just inside and just past its limit, for the tests that judge it. tests/booster_faults.py holds the values.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1]))

from testexec.engine.session import Options
from testexec.method.part import Part
from testexec.planning.catalog import applicable
from testexec.planning.work import Where, for_run
from testexec.store.folders import open_run
from testexec.workflows.run import execute
from tests.booster_faults import TYPES, faults, just_inside, load
from tests.support import dut, measurements, write

NOT_TOGETHER = ("gain_deviation", "flatness")  # a bump in the response moves the distortion too


def run(unit, ids, truth, part=None):
    with TemporaryDirectory() as folder:
        work = for_run(ids, write(Path(folder, "dut.yaml"), dut(unit.type, truth)), Where(sim=True), part=part)
        return open_run(execute(work, Path(folder), Options(report=False)).folder)


def together(sections):
    merged = {}
    for key, value in (item for section in sections for item in section.items()):
        merged[key] = merged.get(key, {}) | value if isinstance(value, dict) else value
    return merged


def whole_cases(unit):
    inside = together(truth for name, truth in just_inside(unit).items() if name not in NOT_TOGETHER)
    for kind, truth in (("good", {}), ("all inside", inside)):
        done = run(unit, ["all"], truth)
        yield kind, "all", done, done.verdict == "pass"


def single_cases(unit):
    for kind, cases in (("inside", just_inside(unit)), ("past", faults(unit))):
        for seed, (quantity, truth) in enumerate(cases.items()):
            if (kind, quantity) == ("inside", "leakage"):
                continue  # only a whole scan can pass, and `run all` has made one
            ids = [each.id for each in applicable(unit) if each.in_all and quantity in each.quantities]
            top_hz = unit.amplified[-1].range[1]
            part = Part(only=("the top",), ranges_hz=((top_hz - 1e6, top_hz),)) if quantity == "leakage" else None
            done = run(unit, ids, {**truth, "seed": seed}, part)
            yield (
                kind,
                quantity,
                done,
                done.verdict == "pass" if kind == "inside" else fails_alone(unit, quantity, done),
            )


def fails_alone(unit, quantity, done):
    """And in every band that has such a limit; a leak is planted in one."""
    failing = [m for m in measurements(done) if m.verdict == "fail"]
    banded = quantity != "leakage" and any(row.start_hz for row in unit.limits[quantity].rows)
    bands = unit.bands_limited_in(quantity) if banded else []
    in_each = all(any(band.holds(m.frequency_hz) for m in failing) for band in bands)
    return done.verdict == "fail" and {m.quantity for m in failing} == {quantity} and in_each


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("types", nargs="*", default=TYPES)
    parser.add_argument("--skip-all", action="store_true", help="leave out `run all`, which takes most of the time")
    arguments, cases, wrong = parser.parse_args(), Counter(), Counter()
    for type_name in arguments.types:
        with TemporaryDirectory() as scratch:
            booster = load(Path(scratch), type_name)
        for each in (single_cases,) if arguments.skip_all else (whole_cases, single_cases):
            for kind, quantity, done, right in each(booster):
                cases[kind] += 1
                margins = [m.margin for m in measurements(done, quantity) if m.margin is not None]
                margin = f", least margin {min(margins):.2f}" if margins else ""
                print(f"{type_name}, {kind}, {quantity}: {done.verdict}{margin}", flush=True)
                if not right:
                    wrong[kind] += 1
                    print("  WRONG", *(result.reason for result in done.results if result.stopped))
                    for m in measurements(done):
                        if m.verdict in ("fail", "inconclusive"):
                            print(f"  {m.quantity} {m.value:.2f} {m.frequency_hz} {m.where}: {m.verdict} {m.doubt}")
    for kind, count in cases.items():
        print(f"{kind}: {count - wrong[kind]} of {count} right")
    sys.exit(bool(wrong))
