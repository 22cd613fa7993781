"""Every booster type on the simulated bench: a good unit through `all`, then each fault through TV-20 to 30 and 35.

python scripts/booster_matrix.py [TYPE ...]      from the project's root; some minutes of CPU for all types
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).parents[1]))

from testexec.planning.catalog import applicable
from tests.booster_faults import ELECTRICAL, TYPES, faults, load
from tests.support import dut, failed, measurements, simulate


def check(type_name: str, folder: Path) -> int:
    """Returns the number of cases that go wrong."""
    unit = load(folder, type_name)
    good = simulate(folder, "all", dut(type_name))
    hours = good.header["bench_seconds"] / 3600
    print(f"{unit.type}: {good.verdict}, {len(good.results)} tests, {hours:.1f} h, {good.operator_actions} actions")
    wrong = int(good.verdict != "pass")
    ids = [procedure.id for procedure in applicable(unit) if procedure.id in ELECTRICAL]
    for seed, (quantity, (truth, bands)) in enumerate(faults(unit).items()):
        run = simulate(folder, ids, dut(type_name, {**truth, "seed": seed}))
        failing = [unit.band_at(m.frequency_hz or 0) for m in measurements(run) if m.verdict == "fail"]
        doubtful = sorted({m.quantity for m in measurements(run) if m.verdict == "inconclusive"})
        right = failed(run) == {quantity} and bands <= {band.name for band in failing if band}
        wrong += not right
        print(
            f"  {quantity}: {'ok' if right else f'WRONG, {failed(run)}'}",
            f"(inconclusive: {doubtful})" * bool(doubtful),
        )
    return wrong


if __name__ == "__main__":
    total = 0
    for name in sys.argv[1:] or TYPES:
        with TemporaryDirectory() as scratch:
            total += check(name, Path(scratch))
    print(f"{total} wrong")
    sys.exit(bool(total))
